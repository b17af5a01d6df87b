"""Correlated variables as functions of independent standard normal ones (the Nataf model)."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.distributions import Distribution
from probabilistic.errors import ProbabilityError, finite

Correlation = Mapping[tuple[str, str], float] | ArrayLike | None


def normal_correlation(variables: Mapping[str, Distribution], correlation: Correlation) -> Floats:
    """The correlation of the underlying normal variables that gives the variables theirs."""
    names, laws = list(variables), list(variables.values())
    matrix = np.eye(len(names))
    if correlation is None:
        return matrix
    wanted = _as_matrix(names, correlation)
    _require_definite(wanted, "the correlations contradict one another")
    for i, j in np.argwhere(np.triu(wanted, 1)):
        if laws[i].std > 0 and laws[j].std > 0:
            low, high = _correlation(laws[i], laws[j], -1.0), _correlation(laws[i], laws[j], 1.0)
            if not low < wanted[i, j] < high:
                raise ProbabilityError(
                    f"the laws of {names[i]} and {names[j]} allow a correlation between {low:.3f} and "
                    f"{high:.3f}, not {wanted[i, j]:g}"
                )
            matrix[i, j] = matrix[j, i] = _underlying(laws[i], laws[j], float(wanted[i, j]))
    _require_definite(matrix, "these laws cannot have such strong correlations together")
    return matrix


def _as_matrix(names: list[str], correlation: Mapping[tuple[str, str], float] | ArrayLike) -> Floats:
    size = len(names)
    if isinstance(correlation, Mapping):
        matrix = np.eye(size)
        for pair, value in correlation.items():
            if not isinstance(pair, tuple) or len(pair) != 2 or len(set(pair) & set(names)) != 2:
                raise ProbabilityError(
                    f"a correlation needs a pair of different variables from {', '.join(names)}, not {pair!r}"
                )
            i, j = names.index(pair[0]), names.index(pair[1])
            matrix[i, j] = matrix[j, i] = finite(f"the correlation of {pair[0]} and {pair[1]}", value)
            if correlation.get((pair[1], pair[0]), value) != value:
                raise ProbabilityError(f"the correlation of {pair[0]} and {pair[1]} has two different values")
    else:
        matrix = finite("a correlation", correlation)
    if matrix.shape != (size, size):
        raise ProbabilityError(f"the correlation matrix must be {size} by {size}, for {', '.join(names)}")
    if not np.allclose(matrix, matrix.T) or not np.allclose(matrix.diagonal(), 1):
        raise ProbabilityError("the correlation matrix must be symmetric, with ones on its diagonal")
    for i, j in np.argwhere(np.abs(np.triu(matrix, 1)) >= 1):
        raise ProbabilityError(
            f"the correlation matrix is not positive definite: the correlation of {names[i]} and {names[j]} "
            f"must be between -1 and 1, not {matrix[i, j]:g}"
        )
    return matrix


def _require_definite(matrix: Floats, cause: str) -> None:
    if np.linalg.eigvalsh(matrix)[0] < 1e-10:
        raise ProbabilityError(f"the correlation matrix is not positive definite: {cause}")


@lru_cache(maxsize=1)
def _quadrature() -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(40)
    return nodes, weights / weights.sum()


def _correlation(first: Distribution, second: Distribution, underlying: float) -> float:
    u, weights = _quadrature()
    x = (first.from_standard(u) - first.mean) / first.std
    y = second.from_standard(underlying * u[:, None] + np.sqrt(1 - underlying**2) * u)
    return float((weights * x) @ ((y - second.mean) / second.std) @ weights)


@lru_cache(maxsize=1024)
def _underlying(first: Distribution, second: Distribution, wanted: float) -> float:
    low, high = -1.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if _correlation(first, second, middle) < wanted else (low, middle)
    return middle
