"""Removes the instructions whose results no effect depends on."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, and neither read nor write memory.
PURE = {"copy", "add", "sub", "mul", "neg", "and", "or", "xor", "not", "shl", "shr", "cast", "select"}
PURE |= {"eq", "ne", "lt", "le", "gt", "ge"}


def has_effect(instr: Json) -> bool:
    return instr["op"] not in PURE | {"phi"}


def sweep(blocks: list[Json]) -> None:
    instrs = [instr for block in blocks for instr in block["instrs"]]
    definitions = {dest["name"]: instr for instr in instrs for dest in instr["dests"]}
    needed: set[str] = set()
    pending = [instr for instr in instrs if has_effect(instr)]
    while pending:
        for arg in pending.pop()["args"]:
            if isinstance(arg, str) and arg in definitions and arg not in needed:
                needed.add(arg)
                pending.append(definitions[arg])
    for block in blocks:
        block["instrs"] = [it for it in block["instrs"] if has_effect(it) or it["dests"][0]["name"] in needed]


program = json.load(sys.stdin)
for function in program["functions"]:
    sweep(function["blocks"])
json.dump(program, sys.stdout)
