"""A type checker for Little. It stops at the first error."""

import json
import sys
from collections import ChainMap
from dataclasses import dataclass
from typing import Any

Node = dict[str, Any]

# Besides "i32" and "bool": the type of a statement, and that of `return`, which fits anywhere.
UNIT, NEVER = "()", "!"


class Rejected(Exception):
    def __init__(self, node: Node) -> None:
        self.line: int = node["span"][0]


@dataclass
class Variable:
    type: str
    is_mut: bool


Scope = ChainMap[str, Variable]


def result_of(function: Node) -> str:
    return str(function["result"]["name"]) if "result" in function else UNIT


def declare(scope: Scope, binding: Node, type: str) -> None:
    scope[binding["name"]] = Variable(type, binding.get("mut", False))


@dataclass
class Checker:
    functions: dict[str, Node]
    result: str

    def expect(self, node: Node, wanted: str, scope: Scope) -> None:
        if self.type_of(node, scope) not in (wanted, NEVER):
            raise Rejected(node.get("result", node))

    def variable(self, name: Node, scope: Scope) -> Variable:
        if name.get("name") not in scope:
            raise Rejected(name)
        return scope[name["name"]]

    def type_of(self, node: Node, scope: Scope) -> str:
        match node["kind"]:
            case "Integer":
                return "i32"
            case "Bool":
                return "bool"
            case "Name":
                return self.variable(node, scope).type
            case "Unary":
                operand = self.type_of(node["operand"], scope)
                if operand != "i32" and (operand, node["operator"]) != ("bool", "!"):
                    raise Rejected(node)
                return operand
            case "Binary":
                return self.binary(node, scope)
            case "Call":
                return self.call(node, scope)
            case "Block":
                inner = scope.new_child()
                types = [self.type_of(statement, inner) for statement in node.get("statements", [])]
                if "result" in node:
                    return self.type_of(node["result"], inner)
                return NEVER if NEVER in types else UNIT
            case "If":
                return self.choice(node, scope)
            case "Return":
                if "value" in node:
                    self.expect(node["value"], self.result, scope)
                elif self.result != UNIT:
                    raise Rejected(node)
                return NEVER
            case "Statement":
                return NEVER if self.type_of(node["expression"], scope) == NEVER else UNIT
            case "Let":
                if "type" in node:
                    self.expect(node["value"], node["type"]["name"], scope)
                declare(scope, node["pattern"], self.type_of(node["value"], scope))
            case "Assign":
                target = self.variable(node["target"], scope)
                self.expect(node["value"], target.type, scope)
                if not target.is_mut or (node["operator"] != "=" and target.type != "i32"):
                    raise Rejected(node)
            case "While":
                self.expect(node["condition"], "bool", scope)
                self.expect(node["body"], UNIT, scope)
            case "Macro":
                template, *values = node["arguments"]
                if template["value"].count("{}") != len(values):
                    raise Rejected(template)
                for value in values:
                    if self.type_of(value, scope) == UNIT:
                        raise Rejected(value)
        return UNIT

    def binary(self, node: Node, scope: Scope) -> str:
        if node["operator"] in ("+", "-", "*", "/", "%"):
            operands = result = "i32"
        elif node["operator"] in ("&&", "||"):
            operands = result = "bool"
        else:
            operands, result = self.type_of(node["left"], scope), "bool"
        self.expect(node["left"], operands, scope)
        self.expect(node["right"], operands, scope)
        return result

    def call(self, node: Node, scope: Scope) -> str:
        name = node["callee"]["name"]
        if name in scope or name not in self.functions:
            raise Rejected(node)
        parameters, arguments = self.functions[name].get("parameters", []), node.get("arguments", [])
        if len(parameters) != len(arguments):
            raise Rejected(node)
        for parameter, argument in zip(parameters, arguments, strict=True):
            self.expect(argument, parameter["type"]["name"], scope)
        return result_of(self.functions[name])

    def choice(self, node: Node, scope: Scope) -> str:
        self.expect(node["condition"], "bool", scope)
        if "else" not in node:
            self.expect(node["then"], UNIT, scope)
            return UNIT
        first = self.type_of(node["then"], scope)
        if first == NEVER:
            return self.type_of(node["else"], scope)
        self.expect(node["else"], first, scope)
        return first


def check(file: Node) -> None:
    functions = {function["name"]: function for function in file["items"]}
    for function in file["items"]:
        if functions[function["name"]] is not function:
            raise Rejected(functions[function["name"]])
        scope: Scope = ChainMap()
        for parameter in function.get("parameters", []):
            declare(scope, parameter["pattern"], parameter["type"]["name"])
        Checker(functions, result_of(function)).expect(function["body"], result_of(function), scope)


try:
    check(json.load(sys.stdin)["tree"])
    json.dump({"accepted": True}, sys.stdout)
except Rejected as error:
    json.dump({"accepted": False, "line": error.line}, sys.stdout)
