"""A type checker for Little. So far it finds only a function that is defined twice."""

import json
import sys
from typing import Any

Node = dict[str, Any]


class Rejected(Exception):
    def __init__(self, node: Node) -> None:
        self.line: int = node["span"][0]


def check(file: Node) -> None:
    functions: dict[str, Node] = {}
    for function in file["items"]:
        if function["name"] in functions:
            raise Rejected(function)
        functions[function["name"]] = function
    # Your work starts here: find the type of each function's body, in a scope that has its parameters.


try:
    check(json.load(sys.stdin)["tree"])
    json.dump({"accepted": True}, sys.stdout)
except Rejected as error:
    json.dump({"accepted": False, "line": error.line}, sys.stdout)
