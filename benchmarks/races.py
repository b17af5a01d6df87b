"""Which programs race on which problem, and the race itself.

`python -m benchmarks.races KEY SECONDS ENTRANT...` runs one race and prints it as JSON. An entrant is a module and
its settings: "ours", or "peers.opensees BandSPD Plain".
"""

import json
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from itertools import product
from typing import Any

import numpy as np

from benchmarks.problems import lattice, limit_states, pratt, random_truss

OURS = "ours"
# The first round also pays for imports, and the best of one more is still a matter of luck.
LEAST_ROUNDS = 4
SYSTEMS = ("ProfileSPD", "BandSPD", "BandGeneral", "SparseSYM", "UmfPack", "Mumps")


@dataclass(frozen=True)
class Race:
    """`job` names the function in each program's module. `peers` has each one's settings, the likeliest first.

    The first peer is the one that `target` refers to. `tolerance` is a share of the largest answer.
    """

    job: str
    problem: Callable[[], tuple[Any, ...]]
    peers: dict[str, list[str]]
    target: float | None = None
    tolerance: float = 1e-8


def _opensees(*likeliest: str) -> dict[str, list[str]]:
    every = (" ".join(pair) for pair in product(SYSTEMS, ("Plain", "RCM")))
    return {"opensees": list(dict.fromkeys([*likeliest, *every]))}


_PYNITE = {"pynite": ["sparse"]}
_SMALL = {"pynite": ["sparse", "dense"], "anastruct": [""]}
_SLENDER = _opensees("ProfileSPD Plain", "BandSPD Plain")
_LONG = _opensees("BandGeneral Plain", "BandSPD Plain")

RACES = {
    # The truss is 3,300 times as long as it is deep, and the peers, which do not refine, keep few digits.
    "truss": Race("static", lambda: (pratt(2500),), _LONG | _PYNITE | {"anastruct": [""]}, 7, 1e-3),
    "girder": Race("static", lambda: (lattice(521, 4, 4),), _SLENDER | _PYNITE, 3, 1e-6),
    "envelope": Race("envelope", lambda: (pratt(50),), _SLENDER | _SMALL, 6),
    "monte_carlo": Race("monte_carlo", lambda: random_truss(8, 10_000), _opensees("ProfileSPD RCM"), 50),
    "form": Race("form", lambda: (limit_states(40),), {"openturns": ["AbdoRackwitz", "Cobyla", "SQP"]}, 150, 1e-4),
    "small_truss": Race("static", lambda: (pratt(8),), _SLENDER | _SMALL),
    "lattice": Race("static", lambda: (lattice(21, 20, 20),), _opensees("Mumps Plain") | _PYNITE),
}


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least processor time of one turn, and the answer. A turn is three calls, more if short, fewer if long."""
    times: list[float] = []
    while sum(times) < (0.8 if len(times) < 3 else 0.03):
        start = time.process_time()
        answer = work()
        times.append(time.process_time() - start)
    return min(times), answer


def run(race: Race, entrants: list[str], seconds: float) -> dict[str, dict[str, float]]:
    """Each entrant's best time, and how far its answer is from the first's. They take turns for so many seconds."""
    problem, works = race.problem(), {}
    for entrant in entrants:
        module, *settings = entrant.split()
        works[entrant] = partial(getattr(import_module(f"benchmarks.{module}"), race.job), *problem, *settings)
    best, answers = dict.fromkeys(works, np.inf), {}
    start, rounds = time.perf_counter(), 0
    while rounds < (LEAST_ROUNDS if len(works) > 1 else 1) or time.perf_counter() - start < seconds:
        for entrant, work in works.items():
            taken, answers[entrant] = _timed(work)
            best[entrant] = min(best[entrant], taken)
        rounds += 1
    first = answers[entrants[0]]
    return {
        entrant: {"seconds": best[entrant], "difference": float(abs(answers[entrant] - first).max() / abs(first).max())}
        for entrant in entrants
    }


if __name__ == "__main__":
    # The peers write to the standard output, some from C++ and as they exit.
    with os.fdopen(os.dup(1), "w") as results:
        os.dup2(2, 1)
        json.dump(run(RACES[sys.argv[1]], sys.argv[3:], float(sys.argv[2])), results)
