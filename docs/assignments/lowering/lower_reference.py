"""Lowers the tree of a Little program to the text of rnr's IR."""

import itertools
import json
import sys
from collections import ChainMap
from typing import Any, NamedTuple

Node = dict[str, Any]

ARITHMETIC = {"+": "add", "-": "sub", "*": "mul", "/": "div.checked", "%": "rem.checked"}
COMPARISONS = {"==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}


class Value(NamedTuple):
    """A variable or a constant of the IR."""

    text: str
    type: str


NOTHING = Value("", "")
Scope = ChainMap[str, Value]
numbers = itertools.count()


def fresh(stem: str) -> str:
    return f"{stem}.{next(numbers)}"


def assign(target: Value, operation: str) -> Value:
    print(f"    {target.text}: {target.type} = {operation}" if target.type else f"    {operation}")
    return target


def compute(type: str, operation: str) -> Value:
    return assign(Value(fresh("t"), type) if type else NOTHING, operation)


def end_block(transfer: str, next_label: str) -> None:
    print(f"    {transfer}\n{next_label}:")


class Lowerer:
    def __init__(self, functions: list[Node]) -> None:
        self.results: dict[str, str] = {it["name"]: it.get("result", {}).get("name", "") for it in functions}

    def function(self, node: Node) -> None:
        scope: Scope = ChainMap()
        for parameter in node.get("parameters", []):
            name = parameter["pattern"]["name"]
            scope[name] = Value(fresh(name), parameter["type"]["name"])
        parameters = ", ".join(f"{value.text}: {value.type}" for value in scope.values())
        result = self.results[node["name"]]
        print(f"fn {node['name']}({parameters}){result and ' -> ' + result} {{\nentry:")
        value = self.lower(node["body"], scope)
        # A body that should have a value and has none has returned on every path.
        print("    unreachable\n}" if value.type != result else f"    return {value.text}\n}}")

    def lower(self, node: Node, scope: Scope) -> Value:
        match node["kind"]:
            case "Integer":
                return Value(str(node["value"]), "i32")
            case "Bool":
                return Value(json.dumps(node["value"]), "bool")
            case "Name":
                # A later operand may assign the variable before this value is used.
                return compute(scope[node["name"]].type, f"copy {scope[node['name']].text}")
            case "Unary":
                operand = self.lower(node["operand"], scope)
                return compute(operand.type, f"{'neg' if node['operator'] == '-' else 'not'} {operand.text}")
            case "Binary" if node["operator"] == "&&":
                return self.choice(node["left"], node["right"], {"kind": "Bool", "value": False}, scope)
            case "Binary" if node["operator"] == "||":
                return self.choice(node["left"], {"kind": "Bool", "value": True}, node["right"], scope)
            case "Binary":
                operands = f"{self.lower(node['left'], scope).text}, {self.lower(node['right'], scope).text}"
                if node["operator"] in COMPARISONS:
                    return compute("bool", f"{COMPARISONS[node['operator']]} {operands}")
                return compute("i32", f"{ARITHMETIC[node['operator']]} {operands}")
            case "Call":
                name = node["callee"]["name"]
                arguments = ", ".join(self.lower(it, scope).text for it in node.get("arguments", []))
                return compute(self.results[name], f"call {name}({arguments})")
            case "If":
                return self.choice(
                    node["condition"], node["then"], node.get("else", {"kind": "Block"}), scope
                )
            case "Block":
                inner = scope.new_child()
                for statement in node.get("statements", []):
                    self.lower(statement, inner)
                return self.lower(node["result"], inner) if "result" in node else NOTHING
            case "Statement":
                self.lower(node["expression"], scope)
            case "Let":
                name, value = node["pattern"]["name"], self.lower(node["value"], scope)
                scope[name] = assign(Value(fresh(name), value.type), f"copy {value.text}")
            case "Assign":
                target, value = scope[node["target"]["name"]], self.lower(node["value"], scope)
                operation = ARITHMETIC.get(node["operator"][0])
                assign(
                    target, f"{operation} {target.text}, {value.text}" if operation else f"copy {value.text}"
                )
            case "While":
                test, body, end = fresh("while"), fresh("body"), fresh("end")
                end_block(f"jump {test}", test)
                end_block(f"branch {self.lower(node['condition'], scope).text}, {body}, {end}", body)
                self.lower(node["body"], scope)
                end_block(f"jump {test}", end)
            case "Return":
                value = self.lower(node["value"], scope) if "value" in node else NOTHING
                end_block(f"return {value.text}", fresh("dead"))
            case "Macro":
                template, *arguments_given = node["arguments"]
                self.println(template["value"], [self.lower(it, scope) for it in arguments_given])
        return NOTHING

    def choice(self, condition: Node, if_true: Node, if_false: Node, scope: Scope) -> Value:
        first, second, end, name = fresh("then"), fresh("else"), fresh("end"), fresh("t")
        end_block(f"branch {self.lower(condition, scope).text}, {first}, {second}", first)
        result = NOTHING
        for arm, next_label in ((if_true, second), (if_false, end)):
            if (value := self.lower(arm, scope)).type:
                result = assign(Value(name, value.type), f"copy {value.text}")
            end_block(f"jump {end}", next_label)
        return result

    def println(self, template: str, values: list[Value]) -> None:
        for text, value in zip((template + "\n").split("{}"), [*values, NOTHING], strict=True):
            print(f"    call print_str({json.dumps(text)}, {len(text)})")
            if value.type:
                print(f"    call print_{value.type}({value.text})")


items = json.load(sys.stdin)["tree"]["items"]
for item in items:
    Lowerer(items).function(item)
