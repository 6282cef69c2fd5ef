"""Constant propagation on SSA form."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# What is known of a variable. One that has no entry yet may still turn out to be any constant.
VARIES = "varies"
Fact = int | str


def wrapped(number: int) -> int:
    return (number + 2**31) % 2**32 - 2**31


def quotient(a: int, b: int) -> int:
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def fold(op: str, operands: list[int]) -> Fact:
    match op, operands:
        case "copy", [a]:
            return a
        case "neg", [a]:
            return wrapped(-a)
        case "add" | "sub" | "mul", [a, b]:
            return wrapped({"add": a + b, "sub": a - b, "mul": a * b}[op])
        case "eq" | "ne" | "lt" | "le" | "gt" | "ge", [a, b]:
            return {"eq": a == b, "ne": a != b, "lt": a < b, "le": a <= b, "gt": a > b, "ge": a >= b}[op]
        # A division that would panic must be left to do so.
        case "div.checked" | "rem.checked", [a, b] if b != 0 and (a, b) != (-(2**31), -1):
            return quotient(a, b) if op == "div.checked" else a - b * quotient(a, b)
    return VARIES


def evaluate(instr: Json, facts: dict[str, Fact]) -> Fact | None:
    def fact_of(arg: str | Json) -> Fact | None:
        if isinstance(arg, str):
            return facts.get(arg)
        return int(arg["const"]) if arg.get("type") in ("i32", "bool") else VARIES

    operands = [fact_of(arg) for arg in instr["args"]]
    if instr["op"] == "phi":
        known = {fact for fact in operands if fact is not None}
        return VARIES if len(known) > 1 else next(iter(known), None)
    if VARIES in operands:
        return VARIES
    numbers = [fact for fact in operands if isinstance(fact, int)]
    return fold(instr["op"], numbers) if len(numbers) == len(operands) else None


def propagate(function: Json) -> None:
    instrs = [instr for block in function["blocks"] for instr in block["instrs"]]
    facts: dict[str, Fact] = {param["name"]: VARIES for param in function["params"]}
    before = None
    while facts != before:
        before = dict(facts)
        for instr in instrs:
            if (fact := evaluate(instr, facts)) is not None:
                facts.update({dest["name"]: fact for dest in instr["dests"]})
    constants = {
        dest["name"]: {"const": bool(fact) if dest["type"] == "bool" else fact, "type": dest["type"]}
        for instr in instrs
        for dest in instr["dests"]
        if isinstance(fact := facts.get(dest["name"]), int)
    }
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
