"""Local value numbering: within a block, computes no value twice. So far it changes nothing."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, and neither read nor write memory.
PURE = {"copy", "add", "sub", "mul", "neg", "and", "or", "xor", "not", "shl", "shr", "cast", "select"}
PURE |= {"eq", "ne", "lt", "le", "gt", "ge"}


def number(instrs: list[Json]) -> None:
    for instr in instrs:
        # Your work starts here: find a variable that already holds this instruction's value.
        holder: str | None = None
        if instr["op"] in PURE and holder:
            instr.update(op="copy", args=[holder])


program = json.load(sys.stdin)
for function in program["functions"]:
    for block in function["blocks"]:
        number(block["instrs"])
json.dump(program, sys.stdout)
