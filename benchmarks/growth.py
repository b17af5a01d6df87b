"""How a whole assessment with a trolley grows when the same bridge is divided into ten times the members."""

import json
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from benchmarks.processes import ROOT, python

# The panels that give each example about 50, 500, 200 and 2,000 members.
PANELS = {"bridge": ((12, 132), (50, 512)), "space-bridge": ((4, 48), (16, 168))}


def _assessed(example: str, panels: int, folder: Path) -> tuple[int, dict[str, float]]:
    """The count of members, and what the command cost."""
    model = tomllib.loads((ROOT / "structures" / "examples" / f"{example}.toml").read_text(encoding="utf-8"))
    model["bridge"]["panels"] = panels
    path, out = folder / f"{example}-{panels}.json", folder / f"{example}-{panels}"
    path.write_text(json.dumps(model), encoding="utf-8")
    run = python("-m", "sprengel", "assess", path, "--no-figures", "--out", out, keep_output=False)
    count = "import sys, sprengel; print(len(sprengel.load(sys.argv[1]).frame.ends))"
    return int(python("-c", count, path).output), {"seconds": run.seconds, "megabytes": run.megabytes}


def growth() -> dict[str, dict[str, Any]]:
    figures = {}
    with tempfile.TemporaryDirectory() as scratch:
        for example, pairs in PANELS.items():
            for pair in pairs:
                (few, small), (many, large) = (_assessed(example, panels, Path(scratch)) for panels in pair)
                figures[f"{example}, {few:,} members"] = small
                figures[f"{example}, {many:,} members"] = large
                figures[f"{example}, {many / few:.1f} times the members"] = {
                    key: large[key] / small[key] for key in small
                }
    return {name: {key: round(value, 1) for key, value in each.items()} for name, each in figures.items()}
