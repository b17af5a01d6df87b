"""Python run as a process of its own, on one BLAS thread, and what that cost."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "OPENTURNS_NUM_THREADS"), "1")


class Failed(Exception):
    """The process gave no result, for the reason given."""


@dataclass(frozen=True)
class Run:
    """`seconds` is processor time, and `megabytes` the peak resident memory."""

    seconds: float
    megabytes: float
    output: str


def python(
    *arguments: object,
    limit: float = 600,
    keep_output: bool = True,
    source: Path = ROOT,
    settings: Mapping[str, str] | None = None,
) -> Run:
    """Run in the folder `source`, whose packages it then imports, with these further environment `settings`.

    A child's peak memory counts from its parent's, so the caller must stay small.
    """
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        command, start = [sys.executable, *map(str, arguments)], time.perf_counter()
        environment = os.environ | ONE_THREAD | dict(settings or {})
        process = subprocess.Popen(command, cwd=source, env=environment, stdout=output, stderr=errors)
        alarm = threading.Timer(limit, process.kill)
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            alarm.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode and time.perf_counter() - start >= limit:
            raise Failed(f"did not finish in {limit:.0f} s")
        if process.returncode:
            said = [line for line in errors.read().decode(errors="replace").splitlines() if "Error" in line]
            raise Failed(said[-1] if said else f"ended with code {process.returncode}")
        megabytes = usage.ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10)
        return Run(usage.ru_utime + usage.ru_stime, megabytes, output.read().decode() if keep_output else "")
