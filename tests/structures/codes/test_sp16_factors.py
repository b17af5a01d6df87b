"""The factors of SP 16 for beams and beam-columns, at points that can be worked without a table."""

import numpy as np
import pytest
from pytest import approx

from structures.codes.sp16.factors import c_factor, c_max, inelastic


def test_phi_b_is_elastic_up_to_0_85_and_never_above_1():
    """Formulas (Zh.1) and (Zh.2)."""
    assert inelastic(np.array([0.5, 1.0, 2.0])) == approx([0.5, 0.68 + 0.21, 1.0])


@pytest.mark.parametrize("m", [10.0, 20.0])
def test_c_of_a_large_eccentricity(m):
    """Formula (113): c = 1/(1 + m·φy/φb)."""
    found = c_factor(np.array([m]), np.ones(1), np.zeros(1, dtype=bool), np.array([0.6]), np.array([0.8]))
    assert found == approx(1 / (1 + m * 0.6 / 0.8))


def test_c_max_is_1_for_a_central_force_and_falls_with_its_eccentricity():
    """Annex D, with μ = 2 and δ = 0.4. At e/h = 0.2·√2 the root is √(0.36 + 0.64) = 1."""
    assert c_max(np.array([0.0, 0.2 * 2**0.5]), np.array(0.2), np.array(0.0)) == approx([1, 2 / 2.4])
