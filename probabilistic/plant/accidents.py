"""Accident rates from records, and life past warranty (Izvekov, 2021, section 2.4). Time is in years."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import finite, fraction, non_negative, positive, require, whole
from probabilistic.plant.shares import probabilities


@dataclass(frozen=True)
class Rate:
    """Each bound is one-sided."""

    estimate: float
    lower: float
    upper: float


def accident_rate(accidents: int, exposure: float, confidence: float = 0.95) -> Rate:
    """m/(nT), with the exact Poisson bounds χ²(1 − γ; 2m)/(2nT) and χ²(γ; 2m + 2)/(2nT) (2.46-2.49)."""
    from scipy.special import gammaincinv

    count = whole("the number of accidents", accidents, 0)
    years, level = float(positive("the exposure", exposure)), float(fraction("the confidence", confidence))
    lower = float(gammaincinv(count, 1 - level)) if count else 0.0
    return Rate(count / years, lower / years, float(gammaincinv(count + 1, level)) / years)


@dataclass(frozen=True)
class Ageing:
    """P(t) = initial·exp(−∫λ), with λ = rate + growth·t (2.57, 2.59)."""

    initial: float
    rate: float
    growth: float

    def __post_init__(self) -> None:
        probabilities("the initial probability", self.initial)
        non_negative("the accident rate", self.rate)
        non_negative("the growth of the accident rate", self.growth)

    def survival(self, years: ArrayLike) -> Floats:
        t = non_negative("the time", years)
        return self.initial * np.exp(-t * (self.rate + self.growth * t / 2))

    def years_to_quality(self, least: float) -> float:
        """When K = 1/(1 − P) falls to `least`: zero if it starts below, infinite if it never falls."""
        limit = finite("the least quality", least)
        require("the least quality", limit, limit > 1, "above 1")
        if self.initial <= 1 - 1 / least:
            return 0.0
        hazard = math.log(self.initial) - math.log1p(-1 / least)
        # This form of the quadratic's root also holds without growth.
        denominator = self.rate + math.sqrt(self.rate**2 + 2 * self.growth * hazard)
        return 2 * hazard / denominator if denominator else math.inf

    def accident_free_years(self, years: float) -> float:
        """∫P over the period (2.58): the mean time worked in it before the first accident."""
        from scipy.integrate import quad

        return float(quad(self.survival, 0, float(non_negative("the time", years)))[0])
