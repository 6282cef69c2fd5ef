"""Loop-invariant code motion on SSA form."""

import json
import sys
from typing import Any

Json = dict[str, Any]

# These cannot panic, and neither read nor write memory.
PURE = {"copy", "add", "sub", "mul", "neg", "and", "or", "xor", "not", "shl", "shr", "cast", "select"}
PURE |= {"eq", "ne", "lt", "le", "gt", "ge"}


def predecessors_of(blocks: dict[str, Json]) -> dict[str, set[str]]:
    successors = {label: block["instrs"][-1].get("labels", []) for label, block in blocks.items()}
    return {label: {source for source in blocks if label in successors[source]} for label in blocks}


def dominators_of(predecessors: dict[str, set[str]]) -> dict[str, set[str]]:
    dominators = {label: set(predecessors) if sources else {label} for label, sources in predecessors.items()}
    before = None
    while dominators != before:
        before = dict(dominators)
        for label, sources in predecessors.items():
            if sources:
                dominators[label] = {label} | set.intersection(*(dominators[source] for source in sources))
    return dominators


def natural_loops(predecessors: dict[str, set[str]]) -> dict[str, set[str]]:
    """The blocks of each loop, by its header."""
    dominators = dominators_of(predecessors)
    loops: dict[str, set[str]] = {}
    for header, sources in predecessors.items():
        pending = [source for source in sources if header in dominators[source]]
        while pending:
            label, body = pending.pop(), loops.setdefault(header, {header})
            if label not in body:
                body.add(label)
                pending += predecessors[label]
    return loops


def hoist_from(body: list[Json], preheader: Json) -> None:
    varying = {dest["name"] for block in body for instr in block["instrs"] for dest in instr["dests"]}
    count = None
    while len(varying) != count:
        count = len(varying)
        for block in body:
            for instr in list(block["instrs"]):
                if instr["op"] in PURE and not any(
                    isinstance(it, str) and it in varying for it in instr["args"]
                ):
                    block["instrs"].remove(instr)
                    preheader["instrs"].insert(-1, instr)
                    varying.remove(instr["dests"][0]["name"])


def hoist(blocks: dict[str, Json]) -> None:
    predecessors = predecessors_of(blocks)
    # Inner loops go first, so that what leaves one can leave the next too.
    for header, body in sorted(natural_loops(predecessors).items(), key=lambda loop: len(loop[1])):
        entries = predecessors[header] - body
        if len(entries) == 1:
            hoist_from([block for label, block in blocks.items() if label in body], blocks[entries.pop()])


program = json.load(sys.stdin)
for function in program["functions"]:
    hoist({block["label"]: block for block in function["blocks"]})
json.dump(program, sys.stdout)
