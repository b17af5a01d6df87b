"""Weighted quasi-random samples of the crack model. Every site and every call uses the same ones."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from probabilistic import normal
from probabilistic.arrays import Floats, Ints
from probabilistic.distributions import Distribution, Normal
from probabilistic.errors import generator
from probabilistic.fatigue.inputs import CrackModel

THRESHOLD_GROUPS = 24

# Centre and deviation of the sampling law of the stress factor, initial size, threshold and toughness,
# in standard normal units: wide, and shifted to the harmful side, where small probabilities arise.
_CENTRES = np.array([[0.9], [0.7], [-0.6], [-0.6]])
_SPREADS = np.array([[1.6], [1.6], [1.5], [1.7]])


@dataclass(frozen=True)
class Draws:
    """One entry a sample. `threshold` is divided by the stress factor, and `group` ranks it."""

    weight: Floats
    log_stress: Floats
    size_u: Floats
    toughness_u: Floats
    paris_u: Floats
    threshold: Floats
    group: Ints


@lru_cache(maxsize=8)
def draw(model: CrackModel) -> Draws:
    threshold = model.threshold or Normal(0, 0)
    laws = (model.stress_model, None, threshold, model.toughness)  # a found crack's size is always random
    random = np.array([[law is None or law.std > 0] for law in laws])
    unit = normal.ppf(_halton(model.samples, model.seed))
    u = np.where(random, _CENTRES + _SPREADS * unit[:4], unit[:4])
    weight = np.exp(0.5 * (unit[:4] ** 2 - u**2).sum(axis=0))
    log_stress = log_value(model.stress_model, u[0])
    relative = np.maximum(threshold.from_standard(u[2]), 0) * np.exp(-log_stress)
    groups = THRESHOLD_GROUPS if np.ptp(relative) > 0 else 1
    group = np.argsort(np.argsort(relative)) * groups // model.samples
    return Draws(weight / weight.sum(), log_stress, u[1], u[3], unit[4], relative, group)


def log_value(law: Distribution, u: Floats | float) -> Floats:
    """The logarithm of a positive quantity. The negative tail of a normal law counts as almost zero."""
    return np.log(np.maximum(law.from_standard(u), 1e-9 * law.from_standard(0)))


def log_spread(law: Distribution) -> float:
    """The deviation of the logarithm, from the upper side of the law; exact for a lognormal one."""
    return float(log_value(law, 1.0) - log_value(law, 0.0))


def _halton(count: int, seed: int) -> Floats:
    """Five rows of a Halton sequence, with each place's digits permuted at random."""
    rng = generator(seed)
    rows = []
    for base in (2, 3, 5, 7, 11):
        places = math.ceil(math.log(count, base))
        row = rng.uniform(1e-6, 1 - 1e-6, count) / base**places
        for place in range(places):
            row += rng.permutation(base)[np.arange(count) // base**place % base] / base ** (place + 1)
        rows.append(row)
    return np.array(rows)
