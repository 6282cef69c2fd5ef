"""Local value numbering: within a block, computes no value twice."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, and neither read nor write memory.
PURE = {"copy", "add", "sub", "mul", "neg", "and", "or", "xor", "not", "shl", "shr", "cast", "select"}
PURE |= {"eq", "ne", "lt", "le", "gt", "ge"}
COMMUTATIVE = {"add", "mul", "and", "or", "xor", "eq", "ne"}


def number(instrs: list[Json]) -> None:
    numbers: dict[object, int] = {}
    holds: dict[str, int] = {}

    def number_of(key: object) -> int:
        return numbers.setdefault(key, len(numbers))

    def value_of(arg: str | Json) -> int:
        if isinstance(arg, str):
            return holds.setdefault(arg, number_of(arg))
        return number_of(json.dumps(arg))

    for instr in instrs:
        operands = [value_of(arg) for arg in instr["args"]]
        if instr["op"] not in PURE:
            holds.update({dest["name"]: number_of(object()) for dest in instr["dests"]})
            continue
        dest = instr["dests"][0]
        if instr["op"] in COMMUTATIVE:
            operands.sort()
        value = operands[0] if instr["op"] == "copy" else number_of((instr["op"], dest["type"], *operands))
        # The variable that first had the value may have been assigned since.
        if holder := next((name for name, held in holds.items() if held == value), None):
            instr.update(op="copy", args=[holder])
        holds[dest["name"]] = value


program = json.load(sys.stdin)
for function in program["functions"]:
    for block in function["blocks"]:
        number(block["instrs"])
json.dump(program, sys.stdout)
