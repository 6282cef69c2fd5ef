"""Lowers the tree of a Little program to the text of rnr's IR. So far it knows only sums of numbers."""

import itertools
import json
import sys
from typing import Any

Node = dict[str, Any]

numbers = itertools.count()


def lower(node: Node) -> str:
    """Prints the instructions that compute an expression, and gives the operand that holds its value."""
    match node["kind"]:
        case "Integer":
            return str(node["value"])
        case "Binary" if node["operator"] == "+":
            left, right, result = lower(node["left"]), lower(node["right"]), f"t{next(numbers)}"
            print(f"    {result}: i32 = add {left}, {right}")
            return result
        case "Block":
            for statement in node.get("statements", []):
                lower(statement)
            return lower(node["result"]) if "result" in node else ""
    # Your work starts here.
    raise NotImplementedError(node["kind"])


for function in json.load(sys.stdin)["tree"]["items"]:
    print(f"fn {function['name']}() {{\nentry:")
    print(f"    return {lower(function['body'])}\n}}")
