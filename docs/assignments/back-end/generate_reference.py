"""A MIPS back end. The variables that are used most live in `$s` registers, and the others in the frame."""

import json
import sys
from collections import Counter
from typing import Any

Json = dict[str, Any]

BINARY = {"add": "addu", "sub": "subu", "mul": "mul", "div": "div", "rem": "rem", "and": "and", "or": "or"}
BINARY |= {"xor": "xor", "eq": "seq", "ne": "sne", "lt": "slt", "le": "sle", "gt": "sgt", "ge": "sge"}
strings: list[str] = []


def emit(mnemonic: str, *operands: object) -> None:
    print(f"        {mnemonic:8}{', '.join(map(str, operands))}")


class Generator:
    def __init__(self, function: Json) -> None:
        self.function = function
        instrs = [instr for block in function["blocks"] for instr in block["instrs"]]
        uses = Counter(param["name"] for param in function["params"])
        uses.update(dest["name"] for instr in instrs for dest in instr["dests"])
        uses.update(arg for instr in instrs for arg in instr["args"] if isinstance(arg, str))
        ranked = [name for name, _ in uses.most_common()]
        self.registers = {name: f"$s{index}" for index, name in enumerate(ranked[:8])}
        self.saved = ["$ra", *self.registers.values()]
        self.slots = {name: f"{4 * index}($sp)" for index, name in enumerate(self.saved + ranked[8:])}
        self.frame_size = (4 * len(self.slots) + 7) // 8 * 8

    def label(self, block: str) -> str:
        return f"{self.function['name']}.{block}"

    def read(self, arg: str | Json, scratch: str) -> str:
        """Gives a register that holds the operand: its own, or else `scratch`."""
        if isinstance(arg, str) and arg in self.registers:
            return self.registers[arg]
        if isinstance(arg, str):
            emit("lw", scratch, self.slots[arg])
        elif "text" in arg:
            emit("la", scratch, f"string.{len(strings)}")
            strings.append(arg["text"])
        else:
            emit("li", scratch, int(arg["const"]))
        return scratch

    def read_into(self, register: str, arg: str | Json) -> None:
        if (source := self.read(arg, register)) != register:
            emit("move", register, source)

    def write(self, name: str, source: str) -> None:
        if name not in self.registers:
            emit("sw", source, self.slots[name])
        elif source != self.registers[name]:
            emit("move", self.registers[name], source)

    def generate(self) -> None:
        print(f"{self.function['name']}:")
        emit("addiu", "$sp", "$sp", -self.frame_size)
        for register in self.saved:
            emit("sw", register, self.slots[register])
        for index, param in enumerate(self.function["params"]):
            self.write(param["name"], f"$a{index}")
        blocks = self.function["blocks"]
        labels = [block["label"] for block in blocks]
        for block, following in zip(blocks, [*labels[1:], None], strict=True):
            print(f"{self.label(block['label'])}:")
            for instr in block["instrs"][:-1]:
                self.instruction(instr)
            self.transfer(block["instrs"][-1], following)

    def instruction(self, instr: Json) -> None:
        op, args = instr["op"], instr["args"]
        dest = instr["dests"][0] if instr["dests"] else {}
        result = self.registers.get(dest.get("name", ""), "$t0")
        if op == "call":
            for index, arg in enumerate(args[1:]):
                self.read_into(f"$a{index}", arg)
            emit("jal", args[0]["address"])
            result = "$v0"
        elif op == "copy":
            result = self.read(args[0], result)
        elif op == "neg":
            emit("negu", result, self.read(args[0], "$t0"))
        elif op == "not":
            emit("xor", result, self.read(args[0], "$t0"), 1 if dest["type"] == "bool" else -1)
        else:
            # The assembler takes a number in place of the last register.
            right = self.read(args[1], "$t1") if isinstance(args[1], str) else int(args[1]["const"])
            emit(BINARY[op], result, self.read(args[0], "$t0"), right)
        if dest:
            self.write(dest["name"], result)

    def transfer(self, instr: Json, following: str | None) -> None:
        if instr["op"] == "return":
            for arg in instr["args"]:
                self.read_into("$v0", arg)
            for register in self.saved:
                emit("lw", register, self.slots[register])
            emit("addiu", "$sp", "$sp", self.frame_size)
            emit("jr", "$ra")
            return
        if instr["op"] == "branch":
            emit("beqz", self.read(instr["args"][0], "$t0"), self.label(instr["labels"][1]))
        if instr["labels"][0] != following:
            emit("j", self.label(instr["labels"][0]))


for function in json.load(sys.stdin)["functions"]:
    Generator(function).generate()
emit(".data")
for number, text in enumerate(strings):
    print(f"string.{number}: .ascii {json.dumps(text)}")
