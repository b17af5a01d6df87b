"""Retire, accept accidents or monitor (Izvekov, 2021, equations 5.36-5.40).

Condition starts at a whole number, and each year rises by one with some probability or else falls by one.
Reaching zero is an accident.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.errors import finite, non_negative, whole
from probabilistic.plant.shares import probabilities


@dataclass(frozen=True)
class PolicyForecast:
    """Expected figures of one policy, for each horizon from 0 years on."""

    years: Floats
    risk: Floats
    earnings: Floats
    value: Floats
    """Earnings less the expected cost of an accident."""


def first_accident(condition: int, improvement: float, years: int) -> Floats:
    """The probability that zero is first reached in each year from 0 on, by the hitting-time theorem."""
    from scipy.special import gammaln, xlogy

    start = whole("the initial condition", condition, 1)
    p = float(probabilities("the probability of improvement", improvement))
    chances = np.zeros(whole("the number of years", years, 1, 100_000) + 1)
    year = np.arange(start, years + 1, 2)
    up, down = (year - start) // 2, (year + start) // 2
    paths = gammaln(year + 1) - gammaln(up + 1) - gammaln(down + 1)
    chances[year] = start / year * np.exp(paths + xlogy(up, p) + xlogy(down, 1 - p))
    return chances


def policies(
    condition: int, improvement: float, years: int, margin: float, accident_cost: float, monitoring_cost: float
) -> dict[Literal["retire", "accept", "monitor"], PolicyForecast]:
    """`margin` is a year's income less its upkeep, and `monitoring_cost` is yearly too."""
    finite("the margin", margin)
    non_negative("the cost of an accident", accident_cost)
    non_negative("the cost of monitoring", monitoring_cost)
    risk = np.minimum(np.cumsum(first_accident(condition, improvement, years)), 1.0)
    worked = np.concatenate([[0.0], np.cumsum(1 - risk[:-1])])
    retired = np.minimum(np.arange(years + 1), condition)

    def outcome(time: Floats, chance: Floats, yearly: float) -> PolicyForecast:
        return PolicyForecast(time, chance, yearly * time, yearly * time - accident_cost * chance)

    return {
        "retire": outcome(worked[retired], risk[retired], margin),
        "accept": outcome(worked, risk, margin),
        "monitor": outcome(worked, np.zeros_like(risk), margin - monitoring_cost),
    }
