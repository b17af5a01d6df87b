"""Probabilities and weights, checked."""

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, finite, require

ROUNDING = 1e-3
"""Three thirds written as 0.333 still sum to 1."""


def probabilities(name: str, value: ArrayLike) -> Floats:
    values = finite(name, value)
    return require(name, values, (values >= 0) & (values <= 1), "from 0 to 1")


def shares(name: str, value: ArrayLike) -> Floats:
    """Parts of a whole, with their rounding taken out."""
    values = probabilities(name, value)
    total = float(np.sum(values))
    if abs(total - 1) > ROUNDING + 1e-12:
        raise ProbabilityError(f"{name} must sum to 1, not {total:g}")
    return values / total
