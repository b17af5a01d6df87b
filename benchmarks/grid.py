"""`python -m benchmarks.grid MEMBERS FILE` writes a braced wall of about so many bars as a .toml or .json model."""

import math
import sys
from pathlib import Path
from typing import Any

from structures.files.documents import to_json, to_toml


def grid(members: int) -> dict[str, Any]:
    """Square, pinned along its foot, and loaded by its own weight and by a force on each top node."""
    side = round(math.sqrt(members / 3) + 2 / 3)
    number = {(i, k): 1 + i * side + k for i in range(side) for k in range(side)}
    bars = [
        (node, number[i + right, k + up], group)
        for (i, k), node in number.items()
        for right, up, group in ((1, 0, "rails"), (0, 1, "posts"), (1, 1, "braces"))
        if (i + right, k + up) in number
    ]
    top = [{"node": number[i, side - 1], "fx": 1, "fz": -10} for i in range(side)]
    return {
        "units": {"length": "m", "force": "kN"},
        "nodes": [{"id": node, "x": 2.0 * i, "z": 1.5 * k} for (i, k), node in number.items()],
        "members": [{"id": row, "nodes": ends, "group": group} for row, (*ends, group) in enumerate(bars, 1)],
        "supports": [{"node": number[i, 0], "fix": ["ux", "uz"]} for i in range(side)],
        "groups": {
            group: {"type": "truss", "section": section, "material": "ВСт3сп5"}
            for group, section in (("rails", "20Ш1"), ("posts", "30Ш1"), ("braces", "20Ш1"))
        },
        "load_cases": [{"name": "load", "self_weight": 1, "nodal": top}],
    }


if __name__ == "__main__":
    path = Path(sys.argv[2])
    path.write_text((to_json if path.suffix == ".json" else to_toml)(grid(int(sys.argv[1]))), encoding="utf-8")
