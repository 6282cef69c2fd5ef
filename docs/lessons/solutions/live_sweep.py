"""Removes each harmless instruction whose result is not live after it. The IR must have no phis."""

import json
import sys
from typing import Any

Json = dict[str, Any]

HARMLESS = {"copy", "cast", "select", "element", "load", "not", "neg"}
HARMLESS |= {"add", "sub", "mul", "and", "or", "xor", "eq", "ne", "lt", "le", "gt", "ge"}


def walk(block: Json, live_in: dict[str, set[str]]) -> tuple[list[Json], set[str]]:
    """Gives the instructions that are needed, and what is live before them. A dead one reads nothing."""
    live = {name for label in block["instrs"][-1].get("labels", []) for name in live_in[label]}
    needed = []
    for instr in reversed(block["instrs"]):
        dests = {dest["name"] for dest in instr["dests"]}
        if instr["op"] not in HARMLESS or dests & live:
            live = (live - dests) | {arg for arg in instr["args"] if isinstance(arg, str)}
            needed.append(instr)
    return needed[::-1], live


def sweep(blocks: list[Json]) -> None:
    live_in: dict[str, set[str]] = {block["label"]: set() for block in blocks}
    while (grown := {block["label"]: walk(block, live_in)[1] for block in blocks}) != live_in:
        live_in = grown
    for block in blocks:
        block["instrs"] = walk(block, live_in)[0]


program = json.load(sys.stdin)
for function in program["functions"]:
    sweep(function["blocks"])
json.dump(program, sys.stdout)
