"""Supports that would have to hold the bridge down."""

from collections.abc import Sequence

import numpy as np

from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Ints
from structures.model.combinations import LoadCombination

_ROUNDING = 1e-3
"""Of the greatest reaction."""
_LEAST_PULL = 1.0  # newtons


def lifting_supports(linear: LinearAnalysis, combinations: Sequence[LoadCombination]) -> Ints:
    """The nodes whose vertical reaction turns downward under some design load."""
    supported = linear.model.geometry.supported
    extremes = [linear.loading(combination.design).reaction_extremes(supported) for combination in combinations]
    least, most = (np.array([pair[end].value[:, 2] for pair in extremes]) for end in (0, 1))
    return supported[least.min(axis=0) < -_ROUNDING * np.abs(most).max() - _LEAST_PULL]
