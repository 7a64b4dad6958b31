"""Compare the placed wire length with netpart's regions, random ones and none.

usage: compare.py BUILD 'NETPART EVAL COMMAND' 'NEXTPNR COMMAND' SECONDS
"""
import random
import shlex
import statistics
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from check import placed_cells, read_blocks, tile

SEEDS = range(1, 7)


def wire_length(path):
    """Sum the half perimeters of the nets, in tiles, leaving out the global ones."""
    tiles, global_nets = defaultdict(list), set()
    for cell in placed_cells(path).values():
        global_nets.update(cell["connections"].get("GLOBAL_BUFFER_OUTPUT", ()))
        for bits in cell["connections"].values():
            for net in bits:
                tiles[net].append(tile(cell))
    return sum(max(axis) - min(axis) for net in tiles.keys() - global_nets for axis in zip(*tiles[net]))


def random_blocks(build, seed):
    """Deal the cells out evenly at random, keeping the carry chains whole."""
    blocks = read_blocks(build / "blocks.tsv")
    together = {name: frozenset([name]) for name in blocks}
    for line in (build / "chains.txt").read_text().splitlines():
        group = frozenset().union(*(together[name] for name in line.split()))
        together.update(dict.fromkeys(group, group))
    groups = sorted(map(sorted, set(together.values())))
    random.Random(seed).shuffle(groups)
    dealt = [[] for _ in set(blocks.values())]
    for group in sorted(groups, key=len, reverse=True):
        min(dealt, key=len).extend(group)
    return "".join(f"{name}\t{block}\n" for block, names in enumerate(dealt) for name in names)


def main(build, evaluate, nextpnr, patience):
    build = Path(build)
    netlist, placed = build / "netlist.json", build / "compared.json"

    def run(command, *arguments):
        subprocess.run([*shlex.split(command), *map(str, arguments)], check=True, capture_output=True, timeout=float(patience))

    def place(seed, regions):
        try:
            run(nextpnr, "--json", netlist, "--no-route", "--seed", seed, "--write", placed, *regions)
        except subprocess.TimeoutExpired:  # nextpnr never gives up on regions that it cannot fill
            return None
        return wire_length(placed)

    def random_regions(seed):
        (build / "random.tsv").write_text(random_blocks(build, seed))
        run(evaluate, netlist, build / "random.tsv", "-o", build / "random.py")
        return ["--pre-place", build / "random.py"]

    variants = {
        "none": lambda seed: [],
        "netpart": lambda seed: ["--pre-place", build / "regions.py"],
        "random": random_regions,
    }
    for name, regions in variants.items():
        lengths = [place(seed, regions(seed)) for seed in SEEDS]
        mean = statistics.mean([length for length in lengths if length] or [0])
        print(f"{name:8} mean {mean:5.0f}  by seed", *(length or "stalled" for length in lengths))


if __name__ == "__main__":
    main(*sys.argv[1:])
