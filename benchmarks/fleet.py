"""Time `sprengel fleet` on generated bridges, all different, and watch its memory.

python benchmarks/fleet.py [COUNT] [--workers N] [--keep FOLDER]
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from structures.files.documents import to_toml

SEED = 756


def bridge(number: int) -> dict[str, Any]:
    """Two trusses to each box girder, of 16 to 34 m and 10 to 50 t; most are past their design life."""
    rng = random.Random(SEED * 1_000_000 + number)
    span = round(rng.uniform(16, 34), 2)
    common = {"span": span, "material": rng.choice(["ВСт3сп5", "09Г2С"])}
    if number % 3:
        truss = {
            "depth": round(span / rng.uniform(9, 13), 2),
            "panels": rng.choice([8, 10, 12]),
            "web": rng.choice(["warren", "pratt"]),
            "sprengels": rng.random() < 0.25,
        }
        groups = {
            "top-chord": rng.choice(["26Ш1", "30Ш1", "35Ш1"]),
            "bottom-chord": rng.choice(["35Ш1", "40Ш1"]),
            "diagonals": rng.choice(["20Ш1", "26Ш1"]),
            "posts": "20Ш1",
        }
        steelwork = {"bridge": common | truss, "groups": groups}
    else:
        box = {"shape": "box", "h": round(span / rng.uniform(15, 20), 2), "b": 0.55, "tw": 0.014, "tf": 0.02}
        steelwork = {"bridge": common | {"type": "girder"}, "groups": {"girder": "box"}, "sections": {"box": box}}
    rated = rng.choice([10, 16, 20, 32, 50])
    return {
        "title": f"crane {number}",
        "units": {"length": "m", "force": "kN"},
        **steelwork,
        "crane": {
            "rated_load": f"{rated} t",
            "trolley_mass": f"{0.3 * rated:.1f} t",
            "wheelbase": round(rng.uniform(1.8, 3.2), 2),
            "hoisting_speed": f"{rng.randint(4, 16)} m/min",
            "girders": 2,
        },
        "duty": {
            "cycles_per_day": rng.randint(20, 150),
            "years": 20,
            "age": rng.randint(14, 45),
            "further_years": 5,
            "spectrum": [{"load": 1, "share": 0.2}, {"load": 0.5, "share": 0.8}],
        },
        "assessment": {"loss": rng.randint(5, 500)},
    }


def timed(command: list[str]) -> tuple[float, float, float]:
    """Seconds, and the peak resident memory in MB of the command alone and together with its workers."""
    start, alone, together = time.perf_counter(), 0, 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [each.memory_info().rss for each in (process, *process.children(recursive=True))]
            alone, together = max(alone, sizes[0]), max(together, sum(sizes))
        time.sleep(0.1)
    if process.returncode:
        sys.exit(f"the command failed with exit code {process.returncode}")
    return time.perf_counter() - start, alone / 2**20, together / 2**20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=756)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--keep", type=Path, help="a new folder in which to keep the models and results")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        models, out = ((options.keep or Path(scratch)) / name for name in ("models", "out"))
        models.mkdir(parents=True)
        for number in range(1, options.count + 1):
            (models / f"crane-{number:04}.toml").write_text(to_toml(bridge(number)), encoding="utf-8")
        command = [sys.executable, "-m", "sprengel", "fleet", str(models), "--out", str(out), "--no-figures"]
        print(f"{options.count} bridges, {options.workers} workers, {os.cpu_count()} cores")
        for label in ("first run", "resumed"):
            seconds, alone, together = timed([*command, "--workers", str(options.workers)])
            print(f"{label}: {seconds:.1f} s; peak memory {alone:.0f} MB, with the workers {together:.0f} MB")
        cranes = json.loads((out / "fleet.json").read_bytes())["cranes"]
        print(dict(Counter(crane["verdict"] for crane in cranes)))


if __name__ == "__main__":
    main()
