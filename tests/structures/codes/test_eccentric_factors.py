"""φe of SP 16 table D.3, on the table and beyond each of its edges, and c of table 21."""

import numpy as np
import pytest
from pytest import approx

from structures.codes.sp16 import factors


def phi_e(lambda_bar, m, eta=1.0):
    factors._table_d3.cache_clear()  # so that reading the table is tested too
    return factors.phi_e(*np.array([[lambda_bar], [m], [eta], [1.0]]))[0]


@pytest.mark.parametrize(
    ("lambda_bar", "m", "printed"), [(0.5, 0.1, 0.967), (2, 1, 0.536), (4, 5, 0.158), (0.5, 20, 0.077), (9, 2, 0.093)]
)
def test_the_printed_values(lambda_bar, m, printed):
    assert phi_e(lambda_bar, m) == approx(printed)


@pytest.mark.parametrize(("lambda_bar", "last_m", "last"), [(6, 6.5, 0.100), (8, 6.5, 0.076), (9, 2, 0.093)])
@pytest.mark.parametrize("m", [7, 20])
def test_beyond_a_short_row_the_stress_of_the_further_moment_adds_in_full(lambda_bar, last_m, last, m):
    """N/(φe·A) grows by ΔM/W, which is Δm·N/A."""
    assert 1 / phi_e(lambda_bar, m) == approx(1 / last + m - last_m)


def test_beyond_the_last_row_phi_e_falls_as_eulers_load_does():
    assert phi_e(18, 1) == approx(0.103 / 4)


def test_beyond_the_last_column_the_capacity_is_a_constant_moment():
    """φe·m stays what it is at m = 20."""
    assert phi_e(0.5, 40) == approx(0.077 / 2)


def test_beyond_the_last_column_a_moment_adds_no_more_than_its_elastic_stress():
    """With η = 1.25 the table ends at m = 16."""
    assert 1 / phi_e(5, 26, eta=1.25) == approx(1 / 0.053 + 10)


@pytest.mark.parametrize(
    ("m", "tee", "phi_b", "inverse"),
    [(2, True, 1.0, 1 + 2), (2, False, 1.0, 1 + 0.75 * 2), (4, False, 0.1, 0.4 * (1 + 10 * 0.3 / 0.1))],
    ids=["tee", "I-section", "weak beam"],
)
def test_c_of_a_small_eccentricity(m, tee, phi_b, inverse):
    """Formula (112), 1/c = 1 + α·m, but not less than m/10 of what (113) gives at m = 10."""
    found = factors.c_factor(np.array([m]), np.ones(1), np.array([tee]), np.array([0.3]), np.array([phi_b]))
    assert 1 / found == approx(inverse)
