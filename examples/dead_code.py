"""A dead-code pass for rnr: rnr FILE --pass-command 'python3 dead_code.py' --print-changes"""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, write or print, so they matter only for their results.
HARMLESS = {"copy", "phi", "cast", "select", "element", "load", "not", "neg"}
HARMLESS |= {"add", "sub", "mul", "and", "or", "xor", "eq", "ne", "lt", "le", "gt", "ge"}


def is_dead(instr: Json, used: set[str]) -> bool:
    return instr["op"] in HARMLESS and instr["dests"][0]["name"] not in used


def sweep(blocks: list[Json]) -> bool:
    """Removes what nothing reads, and tells whether there was any."""
    instrs = [instr for block in blocks for instr in block["instrs"]]
    used = {arg for instr in instrs for arg in instr["args"] if isinstance(arg, str)}
    for block in blocks:
        block["instrs"] = [it for it in block["instrs"] if not is_dead(it, used)]
    return any(is_dead(instr, used) for instr in instrs)


program = json.load(sys.stdin)
for function in program["functions"]:
    while sweep(function["blocks"]):
        pass
json.dump(program, sys.stdout)
