"""Removes the instructions whose results no effect depends on. So far it changes nothing."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, and neither read nor write memory.
PURE = {"copy", "add", "sub", "mul", "neg", "and", "or", "xor", "not", "shl", "shr", "cast", "select"}
PURE |= {"eq", "ne", "lt", "le", "gt", "ge"}


def sweep(blocks: list[Json]) -> None:
    instrs = [instr for block in blocks for instr in block["instrs"]]
    # Your work starts here: keep only the variables that are needed.
    needed = {dest["name"] for instr in instrs for dest in instr["dests"]}
    for block in blocks:
        block["instrs"] = [
            it for it in block["instrs"] if it["op"] not in PURE or it["dests"][0]["name"] in needed
        ]


program = json.load(sys.stdin)
for function in program["functions"]:
    sweep(function["blocks"])
json.dump(program, sys.stdout)
