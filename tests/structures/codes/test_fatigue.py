"""SP 16 section 12 and EN 1993-1-9 against their tables."""

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, StressSpectrum, check_fatigue, fatigue_assumptions
from structures.codes.common.details import DETAILS, find_detail
from structures.codes.common.miner import miner_damage
from structures.codes.sp16.fatigue import asymmetry_factor, cycle_factor
from structures.errors import InputError
from tests.structures.codes.rows import members


def fatigue(code, high, low, spectrum, group=7, category=45e6, years=10, gamma_mf=1.0, **steel):
    """One row; stresses in MPa, and the spectrum as {range: cycles a year}."""
    ranges, counts = 1e6 * np.array([list(spectrum)], float), np.array([list(spectrum.values())], float)
    row = [np.array([value]) for value in (group, category, high * 1e6, low * 1e6)]
    return check_fatigue(
        CODES[code], members("30Ш2", **steel), StressSpectrum(*row, ranges, counts, years), gamma_mf
    ).take(0)


def test_formulas_171_and_172():
    assert cycle_factor(np.array([1, 2, 3, 8]), np.array(1e6)) == approx([1.314, 1.314, 1.63, 1.63])
    assert cycle_factor(np.array([1, 8]), np.array([3.9e6, 1e9])) == approx([0.77, 0.77])
    for group in (1, 8):
        assert (np.diff(cycle_factor(np.array(group), np.geomspace(1, 1e8, 5000))) <= 0).all()


def test_table_36():
    peak, other = np.array([[100, -100], [100, -50], [100, 0], [100, 80], [100, 90], [-100, 0], [-100, 50]]).T
    assert asymmetry_factor(peak, other) == approx([1, 1.25, 5 / 3, 5, 10, 2, 4 / 3])


def test_table_35():
    def Rv(group, fu):
        return fatigue("SP16", 50, 0, {50: 1e5}, group, fu=fu * 1e6).inputs["Rv"].values / 1e6

    assert [Rv(group, 370) for group in range(1, 9)] == [120, 100, 90, 75, 60, 45, 36, 27]
    assert [Rv(1, fu) for fu in (420, 440, 520, 580, 675)] == [120, 128, 132, 136, 145]
    assert [Rv(2, fu) for fu in (420, 430, 470, 580, 675)] == [100, 106, 108, 110, 116]


def test_formula_170_with_a_spectrum():
    check = fatigue("SP16", 100, 0, {100: 5e4, 50: 4e5, 500: 0})
    assert check.inputs["n"].values == approx(1e6)
    assert check.utilization == approx(100 / (1.63 * 36 * 5 / 3))
    assert fatigue("SP16", 50, -100, {150: 1e5}).utilization == approx(100 / (1.63 * 36 * 4 / 3))
    assert fatigue("SP16", 200, 199, {1: 1e5}).utilization == approx(200 * 1.3 / 360)


def test_few_cycles_count_as_a_hundred_thousand():
    few, least = (fatigue("SP16", 100, 0, {100: n}).utilization for n in (1, 1e4))
    assert few == least == approx(100 / (2.1367 * 60))


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_no_cycles_and_unknown_stresses(code):
    for spectrum in ({0: 1e5}, {50: 0}):
        result = fatigue(code, 50, 50, spectrum)
        assert (result.applies, result.utilization) == (False, 0)
    assert "stresses" in fatigue(code, np.nan, np.nan, {np.nan: 1e5}).reason
    assert any("Miner" in sentence for sentence in fatigue_assumptions(CODES[code]))


def test_limits_of_the_rules():
    assert "grade" in fatigue("SP16", 50, 0, {50: 1e5}, Ru=np.nan, fu=np.nan).reason
    assert "1.5 times" in fatigue("EN1993", 200, -200, {400: 1}).reason


def test_the_curve_of_category_71():
    def life(stress):
        return 1 / miner_damage([stress * 1e6], [1], 71e6)

    assert [life(100), life(71), life(52.313), life(40)] == approx([715822, 2e6, 5e6, 1.913e7], rel=2e-4)
    assert life(28.74) == approx(1e8, rel=2e-3)
    assert miner_damage([28.72e6], [1e12], 71e6) == 0
    assert miner_damage([80e6, 32e6], [715822, 1.913e7], 71e6, 1.25) == approx(2, rel=2e-4)


def test_the_en_utilization_is_on_the_stress_scale_and_agrees_with_miner():
    assert fatigue("EN1993", 90, 0, {90: 2e5}, gamma_mf=1.35).utilization == approx(2.7)
    for scale in np.linspace(0.2, 2, 40):
        spectrum = {60 * scale: 2e4, 30 * scale: 3e5, 15 * scale: 1e6}
        result = fatigue("EN1993", 60 * scale, 0, spectrum)
        damage = 10 * miner_damage([1e6 * stress for stress in spectrum], list(spectrum.values()), 45e6)
        assert (result.utilization <= 1) == (damage <= 1)


def test_details_run_from_worst_to_best():
    assert [d.group for d in DETAILS] == sorted((d.group for d in DETAILS), reverse=True)
    # The codes disagree on one pair: SP 16 ranks a tapered gusset above a stiffener, and EN 1993-1-9 below.
    categories = [d.category for d in DETAILS if d.name != "tapered-gusset"]
    assert categories == sorted(categories)
    assert {d.group for d in DETAILS} == set(range(1, 9))


@pytest.mark.parametrize(
    ("given", "group", "category"),
    [
        ("Lapped gusset", 7, 45),
        ("side-fillet", 8, 36),
        ("stiffener", 5, 80),
        ("rolled", 1, 160),
        (7, 7, 40),
        ("4", 4, 71),
        ("tapered-gusset", 4, 71),
        ("radiused-gusset", 4, 80),
        (71, 6, 71),
        (80.0, 5, 80),
        (140, 2, 140),
    ],
)
def test_find_detail(given, group, category):
    assert (find_detail(given).group, find_detail(given).category) == (group, category * 1e6)


@pytest.mark.parametrize("given", [0, 9, 72, 2.5, float("nan"), True, "", "but"])
def test_unknown_details(given):
    with pytest.raises(InputError, match="Unknown weld detail"):
        find_detail(given)


def test_refusals():
    for make in (
        lambda: miner_damage([-1], [1], 71e6),
        lambda: miner_damage([1], [1], 0),
        lambda: fatigue("SP16", 1, 0, {1: 1}, group=0),
        lambda: fatigue("SP16", 1, 0, {1: 1}, years=-1),
    ):
        with pytest.raises(InputError):
            make()
