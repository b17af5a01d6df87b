"""Failures and repairs of a machine (Khozyaev, Koledov and Vazhenin, 2016).

Every part starts new, ages whether or not the machine runs, and is as good as new after its own repair.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats, chunks, totals
from probabilistic.distributions import Distribution
from probabilistic.errors import ProbabilityError, non_negative, positive, whole

MOST_FAILURES = 10_000_000
MOST_FAILURES_A_RUN = 20_000
MOST_RUNS = 10_000
_RUNS_AT_ONCE = 100
_NEGATIVE_SHARE = 0.025

Layout = Sequence[Sequence[Sequence[int]]]
"""Stages in series, each of branches in parallel, each of parts in series."""
_Spells = tuple[Floats, Floats]
"""Starts and ends of outages, with the runs laid end to end."""


@dataclass(frozen=True)
class Part:
    """A law that reaches below zero is cut off there."""

    life: Distribution
    repair: Distribution

    def __post_init__(self) -> None:
        for name, law in (("life", self.life), ("repair time", self.repair)):
            positive(f"the mean {name}", law.mean)
            if (share := float(law.cdf(0.0))) > _NEGATIVE_SHARE:
                raise ProbabilityError(
                    f"by this law the {name} is negative in {share:.0%} of cases; choose lognormal or weibull"
                )


@dataclass(frozen=True)
class Runs:
    """A row for each run: every part's failures, and the machine's stops and time down."""

    failures: Floats
    stops: Floats
    downtime: Floats


def simulate(parts: Sequence[Part], layout: Layout, period: float, runs: int = 1000, seed: int = 1) -> Runs:
    """Each place in `parts` has its own random numbers, so that two variants differ only where they do."""
    positive("the period", period)
    whole("the number of runs", runs, 2, MOST_RUNS)
    whole("the seed", seed, 0)
    if sorted(index for stage in layout for branch in stage for index in branch) != list(range(len(parts))):
        raise ProbabilityError("the layout must hold every part once")
    budget = min(MOST_FAILURES_A_RUN, MOST_FAILURES / runs)
    if sum(period / (part.life.mean + part.repair.mean) for part in parts) > budget:
        raise _too_many()
    result = Runs(np.zeros((runs, len(parts))), np.zeros(runs), np.zeros(runs))
    for rows in chunks(runs, _RUNS_AT_ONCE):
        count, spells = rows.stop - rows.start, []
        for index, part in enumerate(parts):
            left = budget - result.failures[rows].sum() / count
            spells.append(_outages(part, period, count, (seed, index, rows.start), left))
            result.failures[rows, index] = np.bincount(_run(spells[-1][0], period), minlength=count)
        stages = [
            _overlap([_overlap([spells[index] for index in branch], 1) for branch in stage], len(stage))
            for stage in layout
        ]
        starts, ends = _overlap(stages, 1)
        result.stops[rows] = np.bincount(_run(starts, period), minlength=count)
        result.downtime[rows] = totals(_run(starts, period), ends - starts, count)
    return result


def steady_availability(parts: Sequence[Part], layout: Layout) -> float:
    """The long-run share of time at work, by equation 4 on each part's life/(life + repair)."""
    up = [part.life.mean / (part.life.mean + part.repair.mean) for part in parts]
    return math.prod(
        1 - math.prod(1 - math.prod(up[index] for index in branch) for branch in stage) for stage in layout
    )


def part_risks(prices: ArrayLike, failures: ArrayLike) -> Floats:
    """Each part's price times its share of all failures (equations 1 and 5)."""
    counts = non_negative("a number of failures", failures)
    return non_negative("a price", prices) * counts / (counts.sum() or 1.0)


def total_loss(parts_cost: ArrayLike, overhead: float, downtime: ArrayLike, output_value: float) -> Floats:
    """`overhead` multiplies the cost of parts; `output_value` is what a unit of downtime loses."""
    return np.multiply(parts_cost, overhead) + np.multiply(downtime, output_value)


def _outages(part: Part, period: float, runs: int, key: tuple[int, ...], budget: float) -> _Spells:
    life_rng, repair_rng = (np.random.default_rng([*key, stream]) for stream in (0, 1))
    batch = int(period / (part.life.mean + part.repair.mean) / 2) + 4
    clock, offset = np.zeros(runs), 2 * period * np.arange(runs)
    starts, ends, found = [], [], 0
    while clock.min() < period:
        # A law with a long tail fails far more often than its mean suggests.
        if found > 1.5 * runs * max(budget, 10):
            raise _too_many()
        repair = _draw(part.repair, repair_rng, (batch, runs))
        back = clock + np.cumsum(_draw(part.life, life_rng, (batch, runs)) + repair, axis=0)
        inside = back - repair < period
        starts.append((np.maximum(back - repair, 0) + offset)[inside])
        ends.append((np.minimum(back, period) + offset)[inside])
        clock, found = back[-1], found + int(inside.sum())
    return np.concatenate(starts), np.concatenate(ends)


def _draw(law: Distribution, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
    negative = float(law.cdf(0.0))
    return np.maximum(law.ppf(negative + (1 - negative) * rng.random(shape)), 0.0)


def _overlap(spells: Sequence[_Spells], least: int) -> _Spells:
    """The times when at least `least` of these are down."""
    if len(spells) == 1:
        return spells[0]
    starts, ends = (np.concatenate(side) for side in zip(*spells, strict=True))
    times = np.concatenate([starts, ends])
    order = np.argsort(times, kind="stable")
    down = np.cumsum(np.where(order < len(starts), 1, -1)) >= least
    turns = times[order[np.diff(down, prepend=False)]]
    return turns[::2], turns[1::2]


def _run(starts: Floats, period: float) -> np.ndarray:
    return np.floor(starts / (2 * period) + 0.25).astype(np.intp)


def _too_many() -> ProbabilityError:
    return ProbabilityError(
        f"the simulation would pass its limit of {MOST_FAILURES_A_RUN:,} failures a run or {MOST_FAILURES:,} "
        "in all; shorten the period or make fewer runs"
    )
