"""Puts a copy of the result in place of each `add`, `sub` or `mul` of two `i32` constants."""

import json
import operator
import sys

OPERATIONS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul}

program = json.load(sys.stdin)
blocks = [block for function in program["functions"] for block in function["blocks"]]
for instr in (instr for block in blocks for instr in block["instrs"]):
    match instr["args"]:
        case [{"const": a, "type": "i32"}, {"const": b}] if instr["op"] in OPERATIONS:
            wrapped = (OPERATIONS[instr["op"]](a, b) + 2**31) % 2**32 - 2**31
            instr.update(op="copy", args=[{"const": wrapped, "type": "i32"}])
json.dump(program, sys.stdout)
