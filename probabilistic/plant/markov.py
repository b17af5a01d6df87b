"""Forecasts of condition by a Markov chain (Izvekov, 2021, equations 5.32 and 5.33)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, numbers, whole
from probabilistic.plant.shares import shares

_SQUARINGS = 128


@dataclass(frozen=True)
class Forecast:
    """`steps` has a row for the start and one for each step; `limit` is the long-run share of each state."""

    steps: Floats
    limit: Floats


def forecast(initial: ArrayLike, matrices: Sequence[ArrayLike], steps: int) -> Forecast:
    """p(k) = p(k − 1)·Pk. The last matrix serves every later step."""
    rows = [shares("the initial probabilities", initial)]
    if not len(matrices):
        raise ProbabilityError("give at least one transition matrix")
    checked = [_stochastic(matrix, number, rows[0].size) for number, matrix in enumerate(matrices, 1)]
    count = whole("the number of steps", steps, 0, 100_000)
    for step in range(max(count, len(checked))):
        rows.append(rows[-1] @ checked[min(step, len(checked) - 1)])
    return Forecast(np.array(rows[: count + 1]), rows[-1] @ _long_run(checked[-1]))


def _stochastic(matrix: ArrayLike, number: int, states: int) -> Floats:
    values = numbers(f"matrix {number}", matrix)
    if values.shape != (states, states):
        raise ProbabilityError(f"matrix {number} must have {states} rows of {states} numbers, one for each state")
    return np.array([shares(f"row {at} of matrix {number}", row) for at, row in enumerate(values, 1)])


def _long_run(matrix: Floats) -> Floats:
    """Unlike an eigenvector, this is right with several absorbing states, and for a chain that cycles."""
    power = (matrix + np.eye(len(matrix))) / 2
    for _ in range(_SQUARINGS):
        power = power @ power
        power /= power.sum(axis=1, keepdims=True)
    return power
