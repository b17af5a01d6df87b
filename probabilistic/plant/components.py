"""Principal components of a table of indicators (Izvekov, 2021, equations 2.7-2.21)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, finite


@dataclass(frozen=True)
class Components:
    """Components are columns, largest first. A loading is an indicator's correlation with a component."""

    eigenvalues: Floats
    loadings: Floats
    scores: Floats


def principal_components(table: ArrayLike, names: Sequence[str]) -> Components:
    """Of the correlation matrix, so that units do not matter. Each one's largest loading is positive."""
    values = finite("an indicator", table)
    if values.ndim != 2 or len(values) < 3 or values.shape[1] < 2:
        raise ProbabilityError("principal components need at least 3 rows of at least 2 indicators")
    size = np.abs(values).max(axis=0)
    values = values / np.where(size > 0, size, 1.0)
    constant = np.ptp(values, axis=0) < 1e-12
    if constant.any():
        raise ProbabilityError(f'the indicator "{names[int(constant.argmax())]}" never changes; leave it out')
    standard = (values - values.mean(axis=0)) / values.std(axis=0, ddof=1)
    _, singular, rows = np.linalg.svd(standard, full_matrices=False)
    kept = singular > 1e-7 * singular[0]
    vectors, eigenvalues = rows[kept].T, singular[kept] ** 2 / (len(values) - 1)
    largest = np.abs(vectors).round(12).argmax(axis=0)
    vectors = vectors * np.sign(vectors[largest, np.arange(len(eigenvalues))])
    return Components(eigenvalues, vectors * np.sqrt(eigenvalues), standard @ vectors)
