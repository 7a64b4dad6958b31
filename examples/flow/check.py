"""Check that nextpnr put each logic cell in the region of its block.

usage: check.py PLACED.json BLOCKS.tsv REGIONS.py
"""
import ast
import json
import re
import sys

LEAST_CONSTRAINED = 0.95


def placed_cells(path):
    with open(path, encoding="utf-8") as file:
        (module,) = json.load(file)["modules"].values()
    return module["cells"]


def tile(cell):
    x, y = re.match(r"X(\d+)/Y(\d+)/", cell["attributes"]["NEXTPNR_BEL"]).groups()
    return int(x), int(y)


def read_blocks(path):
    with open(path, encoding="utf-8") as file:
        return {name: int(block) for name, block in (line.rsplit("\t", 1) for line in file)}


def read_regions(path):
    with open(path, encoding="utf-8") as file:
        return ast.literal_eval(re.search(r"^REGIONS = ({.*?})", file.read(), re.M | re.S)[1])


def main(placed_path, blocks_path, regions_path):
    blocks, regions = read_blocks(blocks_path), read_regions(regions_path)
    logic = {name: cell for name, cell in placed_cells(placed_path).items() if cell["type"] == "ICESTORM_LC"}
    constrained = outside = 0
    for name, cell in logic.items():
        block = blocks.get(re.sub(r"(_LC|_DFFLC|\$CARRY)$", "", name))
        if block is None:  # the packer's own
            continue
        constrained += 1
        (x, y), (x0, y0, x1, y1) = tile(cell), regions[block]
        if not (x0 <= x <= x1 and y0 <= y <= y1):
            outside += 1
            print(f"{name} of block {block} is at {x},{y}")
    print(f"{constrained} of {len(logic)} logic cells have a region; {outside} lie outside it")
    return 0 if outside == 0 and constrained >= LEAST_CONSTRAINED * len(logic) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
