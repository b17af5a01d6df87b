"""From a sample of lives to the population it came from (Deryushev, Teplyakova and Zaitseva, 2023).

A sample overstates the least life of its population, so the shift of the Weibull law is lowered.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.distributions import Weibull
from probabilistic.errors import ProbabilityError, finite, fraction, generator, non_negative, positive, require, whole

PAPER_LAW = Weibull(shape=1.07, scale=155_900, location=5_509)


@dataclass(frozen=True)
class PopulationLaw:
    """The corrected Weibull law, whose `location` is the least life, and the sample's own figures."""

    shape: float
    scale: float
    location: float
    sample_shape: float
    sample_least: float
    skewness: float
    relative_range: float


@dataclass(frozen=True)
class Experiment:
    """How often a least life was no more than the population's own, and the corrected one's median ratio to it."""

    corrected_conservative: float
    corrected_ratio: float
    sample_conservative: float
    trials: int


def series_risk(risks: ArrayLike) -> float:
    """Q = 1 − Π(1 − Qi), for independent parts (equation 1)."""
    values = non_negative("a probability", risks)
    require("a probability", values, values <= 1, "at most 1")
    with np.errstate(divide="ignore"):
        return 0.0 - float(np.expm1(np.log1p(-values).sum()))


def corrected_shift(least: float, shape: float, population: int, sample: int, confidence: float = 0.95) -> float:
    """T0 = Tmin·(1 − exp(−d/(β·√(N − n)))), d being Student's quantile (equation 3)."""
    from scipy.special import stdtrit

    sample = whole("the size of the sample", sample, 2)
    population = whole("the size of the population", population, sample)
    level = fraction("the confidence", confidence)
    require("the confidence", level, level > 0.5, "above 0.5")
    spread = float(positive("the shape", shape)) * math.sqrt(population - sample)
    share = -math.expm1(-float(stdtrit(population - 1, level)) / spread) if spread else 1.0
    return float(positive("the least life", least)) * share


def shape_from_skewness(skewness: float) -> float:
    """The paper's two fitted curves: skewness to coefficient of variation, and that to shape."""
    value = finite("the skewness", skewness)
    require("the skewness of the lives", value, value >= -1, "at least -1 to fit a Weibull law")
    return _shape_from_variation(float(np.polyval([0.0009, -0.0105, 0.0277, 0.3234, 0.31], value)))


def correct_to_population(lives: ArrayLike, population: int, confidence: float = 0.95) -> PopulationLaw:
    """The law of `population` items, from a sample of them that all ran to failure.

    The paper gives no formula for the scale; here the law keeps the sample's mean.
    """
    times = positive("a life", lives).ravel()
    if len(np.unique(times)) < 3:
        raise ProbabilityError("too few failures: the correction needs at least 3 different lives")
    count, least, mean, std = len(times), float(times.min()), float(times.mean()), float(times.std(ddof=1))
    skewness = float((((times - mean) / std) ** 3).sum() * count / ((count - 1) * (count - 2)))
    sample_shape, shape = _shape_from_variation(std / (mean - least)), shape_from_skewness(skewness)
    location = corrected_shift(least, sample_shape, population, count, confidence)
    scale = (mean - location) / Weibull(shape, 1).mean
    return PopulationLaw(shape, scale, location, sample_shape, least, skewness, float(np.ptp(times)) / least)


def sampling_experiment(
    law: Weibull = PAPER_LAW,
    population: int = 10_000,
    sample: int = 50,
    trials: int = 1000,
    confidence: float = 0.95,
    seed: int = 1,
) -> Experiment:
    """The paper's experiment, with a new population and a new sample of it in each trial."""
    rng = generator(seed)
    sample = whole("the size of the sample", sample, 3, 1_000_000)
    unseen = whole("the size of the population", population, sample + 1) - sample
    least_unseen = Weibull(law.shape, law.scale / unseen ** (1 / law.shape), law.location)
    ratios = np.empty((whole("the number of trials", trials, 1, 1_000_000), 2))
    for ratio in ratios:
        lives = law.from_standard(rng.standard_normal(sample))
        least = float(lives.min())
        shape = _shape_from_variation(lives.std(ddof=1) / (lives.mean() - least))
        truth = min(least, float(least_unseen.from_standard(rng.standard_normal())))
        ratio[:] = corrected_shift(least, shape, population, sample, confidence) / truth, least / truth
    conservative, median = (ratios <= 1).mean(axis=0).tolist(), np.median(ratios, axis=0).tolist()
    return Experiment(conservative[0], median[0], conservative[1], len(ratios))


def _shape_from_variation(variation: float) -> float:
    return 0.9889 * variation**-1.093
