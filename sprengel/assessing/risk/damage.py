"""Damage summed over the periods of a crane's life, each with its own lifts."""

from collections.abc import Callable

import numpy as np

from structures.arrays import Floats
from structures.model.duty import DutyPeriod, ServiceDuty

StageRanges = tuple[Floats, Floats, Floats]
"""Stress ranges (sites, loads × k) in each `Stage`: k cycles for every lift of each of the stage's loads."""


def lifetime_spectrum(duty: ServiceDuty, stages: StageRanges) -> tuple[Floats, Floats]:
    """Ranges and their cycles in an average year from new to the period's end, both (sites, blocks)."""
    counts = [np.zeros(ranges.shape[1]) for ranges in stages]
    for period in duty.periods:
        counts[period.stage] += _counts(period, stages) * period.years / duty.end
    ranges = np.hstack(stages)
    return ranges, np.broadcast_to(np.concatenate(counts), ranges.shape)


def yearly_damage(duty: ServiceDuty, stages: StageRanges, damage: Callable[[Floats, Floats], Floats]) -> Floats:
    """(sites, periods) by a rule that sums the harm of ranges and their counts."""
    return np.column_stack([damage(stages[period.stage], _counts(period, stages)) for period in duty.periods])


def life_used_and_left(duty: ServiceDuty, rates: Floats) -> tuple[Floats, Floats]:
    """Miner's sum today, and the years until it reaches 1, from `yearly_damage`. A row of NaN stays NaN."""
    ahead = rates[:, -1]
    used = rates[:, :-1] @ np.array([period.years for period in duty.past]) + 0 * ahead
    return used, np.divide(np.maximum(1 - used, 0), ahead, out=np.where(used < 1, np.inf, 0.0), where=ahead != 0)


def _counts(period: DutyPeriod, stages: StageRanges) -> Floats:
    return np.repeat(period.lifts, stages[period.stage].shape[1] // len(period.lifts))
