"""What a user waits for: whole commands, each from the start of Python to its end."""

import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from benchmarks.baseline import baseline
from benchmarks.growth import growth
from benchmarks.processes import ROOT, Failed, Run, python
from benchmarks.workbench import redraw

EXAMPLES = ROOT / "structures" / "examples"
SPRENGEL = ("-m", "sprengel")
FLEET = 36
Figures = dict[str, dict[str, Any]]


def _best(commands: Mapping[str, Sequence[object]], rounds: int) -> Figures:
    """The commands take turns, and each keeps its quickest run."""
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    figures: Figures = {name: {} for name in commands}
    for name in [*commands] * rounds:
        try:
            runs[name].append(python(*commands[name], keep_output=False))
            best = min(runs[name], key=lambda run: run.seconds)
            figures[name] = {"seconds": round(best.seconds, 3), "megabytes": round(best.megabytes)}
        except Failed as failure:
            if tuple(commands[name][:2]) == SPRENGEL:
                raise
            figures[name] = {"seconds": None, "reason": str(failure)}
    return figures


def start_up() -> Figures:
    solve = (*SPRENGEL, "solve", EXAMPLES / "truss-24.toml")
    peer = ("-c", "import anastruct")
    return _best({"solve truss-24": solve, "solve truss-24 --json": (*solve, "--json"), "import anastruct": peer}, 9)


def scaling() -> Figures:
    figures: Figures = {}
    with tempfile.TemporaryDirectory() as scratch:
        for kind in ("toml", "json"):
            commands = {}
            for members in (10_000, 100_000):
                python("-m", "benchmarks.grid", members, path := Path(scratch, f"{members}.{kind}"))
                commands[f"{kind}, {members:,} members"] = (*SPRENGEL, "solve", path, "--json")
            figures |= (found := _best(commands, 2))
            small, large = found.values()
            figures[f"{kind}, growth"] = {name: round(large[name] / small[name], 1) for name in small}
    return figures


def pipelines() -> Figures:
    jobs = [f"assess {name} --no-figures" for name in ("truss-24", "bridge", "girder", "space-bridge")]
    jobs += ["assess truss-24", "reinforce truss-24 --no-figures"]
    with tempfile.TemporaryDirectory() as scratch:
        commands = {}
        for number, job in enumerate(jobs):
            command, name, *options = job.split()
            out = Path(scratch, str(number))
            commands[job] = (*SPRENGEL, command, EXAMPLES / f"{name}.toml", *options, "--out", out)
        return _best(commands, 1)


def fleet() -> Figures:
    lines = python("-m", "benchmarks.fleet", FLEET).output.splitlines()
    runs = (line.split(": ") for line in lines if "peak memory" in line)
    return {f"{FLEET} bridges, {name}": {"elapsed": figures} for name, figures in runs}


COMMANDS: dict[str, Callable[[], Figures]] = {
    each.__name__: each for each in (start_up, scaling, growth, pipelines, baseline, fleet, redraw)
}
