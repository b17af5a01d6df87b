"""Whole assessments beside those of version 0.1, which is taken from the repository's history."""

import io
import subprocess
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.processes import ROOT, python

COMMIT = "40abb98"
ROUNDS = 5
# The greatest share of that commit's processor time that each command may take.
TARGETS = {"assess bridge --no-figures": 1.0, "assess space-bridge --no-figures": 1.0, "assess truss-24": 0.7}


def _unpack(folder: Path) -> bool:
    """Whether the commit could be unpacked there: a shallow clone or a source archive does not hold it."""
    try:
        archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        for entry in tar:
            if entry.isfile() and (content := tar.extractfile(entry)):
                (folder / entry.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / entry.name).write_bytes(content.read())
    return True


def baseline() -> dict[str, dict[str, Any]]:
    """Both versions assess that commit's own examples, taking turns, and each keeps its quickest run."""
    figures: dict[str, dict[str, Any]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        old = Path(scratch, "old")
        if not _unpack(old):
            return {job: {"share": None, "reason": f"git cannot give commit {COMMIT}"} for job in TARGETS}
        # Both start with their bytecode cached, in a folder that leaves the sources as they are.
        cache = {"PYTHONPYCACHEPREFIX": str(Path(scratch, "bytecode")), "PYTHONDONTWRITEBYTECODE": ""}
        for job, target in TARGETS.items():
            command, name, *options = job.split()
            arguments = ("-m", "sprengel", command, old / "structures" / "examples" / f"{name}.toml", *options)
            seconds: dict[Path, list[float]] = {old: [], ROOT: []}
            for turn, source in enumerate([old, ROOT] * ROUNDS):
                out = Path(scratch, f"{name}-{turn}")
                seconds[source].append(python(*arguments, "--out", out, source=source, settings=cache).seconds)
            before, now = min(seconds[old]), min(seconds[ROOT])
            figures[job] = {
                "seconds": round(now, 2),
                f"seconds at {COMMIT}": round(before, 2),
                "share": round(now / before, 2),
                "target": target,
                "met": now <= target * before,
            }
    return figures
