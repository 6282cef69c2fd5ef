"""Finds the variables that are live at the start and the end of each block."""

import json
import sys
from typing import Any

Json = dict[str, Any]


def analyse(blocks: list[Json]) -> list[Json]:
    live_in: dict[str, set[str]] = {block["label"]: set() for block in blocks}
    live_out = dict(live_in)
    # Your work starts here: grow the sets until none changes.
    return [{"block": it, "live_in": sorted(live_in[it]), "live_out": sorted(live_out[it])} for it in live_in]


functions = json.load(sys.stdin)["functions"]
json.dump(
    {"functions": [{"name": it["name"], "blocks": analyse(it["blocks"])} for it in functions]}, sys.stdout
)
