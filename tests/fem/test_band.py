"""The band solver, against NumPy."""

import numpy as np
import pytest
from pytest import approx

from fem.statics.band import MANY_CASES, Band


@pytest.mark.parametrize(("size", "width"), [(20, 3), (48, 1), (49, 24), (201, 6), (130, 40)])
def test_a_band_solves_many_cases_as_numpy_does(size, width):
    rng = np.random.default_rng(size)
    lower = np.triu(np.tril(rng.normal(size=(size, size))), 1 - width) + 8 * np.eye(size)
    band = Band(np.array([np.pad(lower.diagonal(-row), (0, row)) for row in range(width)]))
    loads = rng.normal(size=(size, MANY_CASES))
    assert band.solve(loads) == approx(np.linalg.solve(lower @ lower.T, loads), abs=1e-13)
