"""Constant propagation on SSA form. So far it changes nothing."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def propagate(function: Json) -> None:
    # Your work starts here: for each variable that is a constant, an entry such as {"const": 7, "type": "i32"}.
    constants: dict[str, Json] = {}
    for block in function["blocks"]:
        block["instrs"] = [
            it for it in block["instrs"] if not any(d["name"] in constants for d in it["dests"])
        ]
        for instr in block["instrs"]:
            instr["args"] = [
                constants.get(arg, arg) if isinstance(arg, str) else arg for arg in instr["args"]
            ]


program = json.load(sys.stdin)
for function in program["functions"]:
    propagate(function)
json.dump(program, sys.stdout)
