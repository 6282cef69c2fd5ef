"""A parser for Little: recursive descent for statements, and Pratt's method for operators."""

import json
import re
import sys
from collections.abc import Callable
from typing import Any

Node = dict[str, Any]

TOKEN = re.compile(r'//.*|"[^"]*"|\w+|->|&&|\|\||[-+*<>=!]=|\S')
KEYWORDS = {"fn", "let", "mut", "if", "else", "while", "return", "true", "false"}
ASSIGNMENTS = {"=", "+=", "-=", "*="}
COMPARISONS = {"==", "!=", "<", "<=", ">", ">="}
LEVELS = [ASSIGNMENTS, {"||"}, {"&&"}, COMPARISONS, {"+", "-"}, {"*", "/", "%"}]
POWER = {operator: power for power, level in enumerate(LEVELS, 1) for operator in level}
PREFIX_POWER = len(LEVELS) + 1


class Rejected(Exception):
    """The text is not Little."""


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = [token for token in TOKEN.findall(text) if not token.startswith("//")]
        self.at = 0

    def peek(self) -> str:
        return self.tokens[self.at] if self.at < len(self.tokens) else ""

    def take(self) -> str:
        token = self.peek()
        self.at += 1
        return token

    def eat(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.eat(token):
            raise Rejected

    def name(self) -> str:
        if not self.peek().isidentifier() or self.peek() in KEYWORDS:
            raise Rejected
        return self.take()

    def listed(self, element: Callable[[], Node]) -> list[Node]:
        self.expect("(")
        elements = []
        while not self.eat(")"):
            elements.append(element())
            if self.peek() != ")":
                self.expect(",")
        return elements

    def file(self) -> Node:
        items = []
        while self.peek():
            items.append(self.function())
        return {"kind": "File", "items": items}

    def function(self) -> Node:
        self.expect("fn")
        node = {"kind": "Function", "name": self.name(), "parameters": self.listed(self.parameter)}
        return node | {"result": self.type() if self.eat("->") else None, "body": self.block()}

    def parameter(self) -> Node:
        pattern = self.binding()
        self.expect(":")
        return {"kind": "Parameter", "pattern": pattern, "type": self.type()}

    def binding(self) -> Node:
        return {"kind": "Binding", "mut": self.eat("mut"), "name": self.name()}

    def type(self) -> Node:
        return {"kind": "Name", "name": self.name()}

    def block(self) -> Node:
        self.expect("{")
        statements = []
        while not self.eat("}"):
            if self.eat("let"):
                statements.append(self.let())
                continue
            ends_in_block = self.peek() in ("{", "if", "while")
            expression = self.primary() if ends_in_block else self.expression()
            if self.eat("}"):
                return {"kind": "Block", "statements": statements, "result": expression}
            if self.eat(";"):
                statements.append({"kind": "Statement", "expression": expression})
            elif ends_in_block:
                statements.append(expression)
            else:
                raise Rejected
        return {"kind": "Block", "statements": statements}

    def let(self) -> Node:
        node = {"kind": "Let", "pattern": self.binding(), "type": self.type() if self.eat(":") else None}
        self.expect("=")
        node["value"] = self.expression()
        self.expect(";")
        return node

    def expression(self, floor: int = 0) -> Node:
        """Takes the operators that bind more tightly than `floor`."""
        left = self.primary()
        while (power := POWER.get(self.peek(), 0)) > floor:
            operator = self.take()
            if operator in ASSIGNMENTS:
                left = {"kind": "Assign", "operator": operator, "target": left, "value": self.expression()}
                continue
            left = {"kind": "Binary", "operator": operator, "left": left, "right": self.expression(power)}
            if operator in COMPARISONS and self.peek() in COMPARISONS:
                raise Rejected
        return left

    def primary(self) -> Node:
        token = self.peek()
        if token == "{":
            return self.block()
        if token in ("-", "!"):
            return {"kind": "Unary", "operator": self.take(), "operand": self.expression(PREFIX_POWER)}
        if token in ("true", "false"):
            return {"kind": "Bool", "value": self.take() == "true"}
        if token.isdecimal():
            return {"kind": "Integer", "value": int(self.take())}
        if token.startswith('"'):
            return {"kind": "String", "value": self.take()[1:-1]}
        if self.eat("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.eat("if"):
            node = {"kind": "If", "condition": self.expression(), "then": self.block()}
            if self.eat("else"):
                node["else"] = self.primary() if self.peek() == "if" else self.block()
            return node
        if self.eat("while"):
            return {"kind": "While", "condition": self.expression(), "body": self.block()}
        if self.eat("return"):
            return {"kind": "Return", "value": None if self.peek() == ";" else self.expression()}
        name = {"kind": "Name", "name": self.name()}
        if self.eat("!"):
            return {"kind": "Macro", "names": [name["name"]], "arguments": self.listed(self.expression)}
        if self.peek() == "(":
            return {"kind": "Call", "callee": name, "arguments": self.listed(self.expression)}
        return name


try:
    json.dump({"tree": Parser(sys.stdin.read()).file()}, sys.stdout)
except Rejected:
    json.dump({"accepted": False}, sys.stdout)
