"""The fatigue rules away from round numbers, and with a bad value among good ones."""

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, StressSpectrum, check_fatigue, fatigue_assumptions
from structures.codes.common.details import DETAILS
from structures.codes.common.miner import check_shear_fatigue, miner_damage
from structures.codes.sp16.fatigue import FATIGUE, asymmetry_factor, cycle_factor
from structures.errors import InputError
from tests.structures.codes.rows import members


def fatigue(code, high, low, stress_range, cycles, groups=(7,), gamma_mf=1.0):
    """A row for each group, of category 45. Stresses are in MPa."""
    ones = np.ones(len(groups))
    steps = (ones[:, None] * value for value in (stress_range * 1e6, cycles))
    spectrum = StressSpectrum(np.array(groups), 45e6 * ones, high * 1e6 * ones, low * 1e6 * ones, *steps, 1)
    return check_fatigue(CODES[code], members(*["30Ш2"] * len(groups)), spectrum, gamma_mf).take(0)


def test_alpha_at_half_a_million_cycles():
    """SP 16 formulas (171) and (172)."""
    assert cycle_factor(np.array([1, 3]), np.array(5e5)) == approx([0.016 - 0.25 + 1.75, 0.0175 - 0.32 + 2.2])


def test_a_steady_stress_has_a_large_and_finite_asymmetry_factor():
    assert 1e6 < asymmetry_factor(np.array(1e8), np.array(1e8)) < np.inf


@pytest.mark.parametrize(("low", "stress_range"), [(0, 100), (-50, 100), (0, 150)])
def test_the_cycle_spans_both_the_extremes_and_the_largest_range(low, stress_range):
    """SP 16 formula (170) for group 7, with γv = 2.5/(1.5 − ρ) of table 36."""
    rho = 0 if (low, stress_range) == (0, 100) else -0.5
    assert fatigue("SP16", 100, low, stress_range, 1e6).utilization == approx(100 / (1.63 * 36 * 2.5 / (1.5 - rho)))


@pytest.mark.parametrize("group", [0, 9])
def test_one_unknown_group_among_known_ones_is_refused(group):
    with pytest.raises(InputError, match="from 1 to 8"):
        fatigue("SP16", 100, 0, 100, 1e6, groups=(7, group))


@pytest.mark.parametrize(
    ("ranges", "counts", "category"),
    [([1e8, -1e8], [1, 1], 45e6), ([1e8, 1e8], [1, -1], 45e6), ([1e8], [1], [45e6, 0])],
)
def test_one_impossible_value_in_a_spectrum_is_refused(ranges, counts, category):
    with pytest.raises(InputError):
        miner_damage(ranges, counts, category)


@pytest.mark.parametrize(("first", "second", "ratio"), [(4, 7, 75 / 36), (7, 5, 36 / 60), (2, 4, 116 / 75)])
def test_details_of_two_groups_compare_by_table_35_for_the_steel_that_parts_them_most(first, second, ratio):
    of_group = {detail.group: detail for detail in DETAILS}
    assert FATIGUE.strength_ratio(of_group[first], of_group[second]) == approx(ratio)


def test_details_of_one_group_compare_by_their_categories():
    pairs = [(a, b) for a in DETAILS for b in DETAILS if a.group == b.group]
    assert [FATIGUE.strength_ratio(a, b) for a, b in pairs] == approx([a.category / b.category for a, b in pairs])


def test_a_range_beyond_the_curves_fails_once_its_damage_passes_1():
    """EN 1993-1-9, 7.1: 450 MPa is ten times the category, and so is endured 2,000 times."""
    assert fatigue("EN1993", 225, -225, 450, 3000).utilization == approx(1.5 ** (1 / 3))


def test_two_million_cycles_are_their_own_equivalent_range():
    check = fatigue("EN1993", 50, 0, 50, 2e6, gamma_mf=1.35)
    assert (check.utilization, check.inputs["ΔσE"].values) == approx((1.35 * 50 / 45, 50e6))


@pytest.mark.parametrize("stress_range", [32e6, 64e6, 96e6])
def test_two_million_cycles_of_shear_are_set_against_category_80(stress_range):
    """EN 1993-1-9, formula (8.2). The middle range is exactly at the limit."""
    check = check_shear_fatigue(np.array([[stress_range]]), np.array([[2e5]]), 10, 1.25).take(0)
    assert (check.utilization, check.inputs["ΔτE"].values) == approx((1.25 * stress_range / 80e6, stress_range))


def test_only_sp16_states_the_cubic_rule_for_a_spectrum():
    stated = {key: any("cubic" in sentence for sentence in fatigue_assumptions(CODES[key])) for key in CODES}
    assert stated == {"SP16": True, "EN1993": False}
