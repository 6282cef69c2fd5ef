"""Loop-invariant code motion on SSA form. So far it changes nothing."""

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


def natural_loops(predecessors: dict[str, set[str]]) -> dict[str, set[str]]:
    """The blocks of each loop, by its header."""
    # Your work starts here: dominators, then back edges, then the blocks that reach one.
    return {}


def hoist(blocks: dict[str, Json]) -> None:
    for header, body in natural_loops(predecessors_of(blocks)).items():
        # And it goes on here. What you print to stderr is shown beside a mistake.
        print(f"the loop at {header} has {sorted(body)}", file=sys.stderr)


program = json.load(sys.stdin)
for function in program["functions"]:
    hoist({block["label"]: block for block in function["blocks"]})
json.dump(program, sys.stdout)
