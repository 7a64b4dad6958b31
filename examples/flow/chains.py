"""Print groups for netpart's --groups that keep each iCE40 carry chain whole.

A chain is placed as one column, so it cannot lie in two regions. Each line
holds a carry and its neighbours in the chain; netpart joins groups that overlap.

usage: chains.py NETLIST.json
"""
import json
import sys
from collections import defaultdict


def top_cells(path):
    with open(path, encoding="utf-8") as file:
        modules = json.load(file)["modules"].values()
    return next(m for m in modules if "top" in m["attributes"])["cells"]


def main(path):
    carries = {}
    takes_carry = defaultdict(list)  # by net
    adds = defaultdict(list)  # by pair of nets: the LUTs that can share a cell with their carry
    for name, cell in top_cells(path).items():
        pins = {port: bits[0] for port, bits in cell["connections"].items() if bits}
        if cell["type"] == "SB_CARRY":
            carries[name] = pins
            takes_carry[pins["CI"]].append(name)
        elif cell["type"] == "SB_LUT4":
            takes_carry[pins["I3"]].append(name)
            adds[pins["I1"], pins["I2"]].append(name)
    for name, pins in carries.items():
        print(name, *takes_carry[pins["CO"]], *adds[pins["I0"], pins["I1"]])


if __name__ == "__main__":
    main(*sys.argv[1:])
