"""A parser for Little. So far it knows only functions with empty bodies."""

import json
import re
import sys
from collections.abc import Callable
from typing import Any

Node = dict[str, Any]

TOKEN = re.compile(r'//.*|"[^"]*"|\w+|->|&&|\|\||[-+*<>=!]=|\S')
KEYWORDS = {"fn", "let", "mut", "if", "else", "while", "return", "true", "false"}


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
        # Your work starts here: statements, and then expressions.
        self.expect("}")
        return {"kind": "Block"}


try:
    json.dump({"tree": Parser(sys.stdin.read()).file()}, sys.stdout)
except Rejected:
    json.dump({"accepted": False}, sys.stdout)
