"""A MIPS back end that keeps every variable in the frame. So far it knows only `copy`, `add` and `return`."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def emit(mnemonic: str, *operands: object) -> None:
    print(f"        {mnemonic:8}{', '.join(map(str, operands))}")


def generate(function: Json) -> None:
    dests = [dest for block in function["blocks"] for instr in block["instrs"] for dest in instr["dests"]]
    names = dict.fromkeys(variable["name"] for variable in function["params"] + dests)
    slots = {name: f"{4 * index}($sp)" for index, name in enumerate(names)}
    frame_size = (4 * len(slots) + 7) // 8 * 8

    def load(register: str, arg: str | Json) -> None:
        if isinstance(arg, str):
            emit("lw", register, slots[arg])
        else:
            emit("li", register, int(arg["const"]))

    print(f"{function['name']}:")
    emit("addiu", "$sp", "$sp", -frame_size)
    for block in function["blocks"]:
        print(f"{function['name']}.{block['label']}:")
        for instr in block["instrs"]:
            match instr["op"], instr["args"]:
                case "copy", [value]:
                    load("$t0", value)
                case "add", [left, right]:
                    load("$t0", left)
                    load("$t1", right)
                    emit("addu", "$t0", "$t0", "$t1")
                case "return", []:
                    emit("addiu", "$sp", "$sp", frame_size)
                    emit("jr", "$ra")
                case op, _:
                    # Your work starts here.
                    raise NotImplementedError(op)
            for dest in instr["dests"]:
                emit("sw", "$t0", slots[dest["name"]])


for each in json.load(sys.stdin)["functions"]:
    generate(each)
