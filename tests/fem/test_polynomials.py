"""Roots of many polynomials at once, against the roots that they were built from."""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyfromroots

from fem import polynomials as poly


@pytest.mark.parametrize("count", [5, 400])
@pytest.mark.parametrize("degree", [3, 5, 7])
def test_every_root_in_the_unit_interval_is_found(degree, count):
    rng = np.random.default_rng(degree)
    known = rng.uniform(-2, 3, (count, degree))
    # Some have a root at an end of the interval, where a Bernstein coefficient vanishes.
    known[::7, 0], known[1::7, 0] = 0, 1
    p = np.array([polyfromroots(each) for each in known]).T * rng.choice([-1e9, 1e-6], count)
    missed_by = abs(poly.roots(p).T[:, None] - known[..., None]).min(2)
    assert missed_by[(known > 0) & (known < 1)].max() < 1e-8


def test_vanishing_leading_coefficients_lose_no_root():
    lines = np.zeros((6, 50))
    lines[0], lines[1] = -np.linspace(0.01, 0.99, 50), 1
    assert abs(poly.roots(lines) + lines[0]).min(0).max() < 1e-8
    assert np.isfinite(poly.roots(np.zeros((6, 3)))).all()
