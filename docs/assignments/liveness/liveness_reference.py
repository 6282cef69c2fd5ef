"""Finds the variables that are live at the start and the end of each block."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def live_before(block: Json, live_out: set[str]) -> set[str]:
    live = set(live_out)
    for instr in reversed(block["instrs"]):
        live -= {dest["name"] for dest in instr["dests"]}
        live |= {arg for arg in instr["args"] if isinstance(arg, str)}
    return live


def analyse(blocks: list[Json]) -> list[Json]:
    live_in: dict[str, set[str]] = {block["label"]: set() for block in blocks}
    live_out = dict(live_in)
    has_changed = True
    while has_changed:
        has_changed = False
        for block in reversed(blocks):
            label, successors = block["label"], block["instrs"][-1].get("labels", [])
            live_out[label] = {name for successor in successors for name in live_in[successor]}
            live = live_before(block, live_out[label])
            has_changed |= live != live_in[label]
            live_in[label] = live
    return [{"block": it, "live_in": sorted(live_in[it]), "live_out": sorted(live_out[it])} for it in live_in]


functions = json.load(sys.stdin)["functions"]
json.dump(
    {"functions": [{"name": it["name"], "blocks": analyse(it["blocks"])} for it in functions]}, sys.stdout
)
