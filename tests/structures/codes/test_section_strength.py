"""Every term of the checks of a cross-section, against the codes' formulas written out for plain welded sections."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules, check_members
from structures.sections import box, find_section, welded_i
from tests.structures.codes.rows import EN, SP16, actions, checked, members

FY, RY, E = 245e6, 240e6, 206e9
STOCKY_BOX = "BOX300x300x20x20"
BREDT = 2 * 0.28**2 * 0.02
MONO = welded_i(0.4, 0.25, 0.012, 0.02, 0.15, 0.012)


def test_sp16_lowers_the_strength_of_a_tie():
    """Table 1, item 5: γc = 0.9, unless the member's own is lower."""
    area = find_section("30Ш2").A
    for own, gamma_c in ((1.0, 0.9), (0.8, 0.8)):
        check = checked(SP16, members("30Ш2", role="tie", gamma_c=own), N=area * RY)["strength"]
        assert check.utilization == approx(1 / gamma_c)


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_shear_in_both_directions_and_torsion_add(code):
    def shear(**forces):
        return checked(Rules(code), members(STOCKY_BOX), **forces)["shear"].utilization

    alone = [shear(Vz=3e5), shear(Vy=2e5), shear(T=5e4)]
    assert min(alone) > 0
    assert shear(Vz=3e5, Vy=2e5, T=5e4) == approx(sum(alone))


def test_gamma_m0_divides_the_resistance_to_shear():
    check = checked(Rules(CODES["EN1993"], gamma_m0=1.2), members(STOCKY_BOX), T=BREDT * FY / sqrt(3))["shear"]
    assert check.utilization == approx(1.2)


def test_an_elastic_section_takes_the_peak_of_the_shear_stress():
    """EN 1993-1-1 (6.20). Wide flanges make this I class 3, and its peak is above the mean over the web."""
    first_moment, inertia = 0.3 * 0.012 * 0.294 + 0.012 * 0.288**2 / 2, (0.3 * 0.6**3 - 0.288 * 0.576**3) / 12
    check = checked(EN, members("I600x300x12x12"), Vz=3e5, My=1e5)["shear"]
    assert check.utilization == approx(3e5 * first_moment / (inertia * 0.012) / (FY / sqrt(3)))


@pytest.mark.parametrize(("along", "across", "twist"), [(0.6, 0, 0.2), (0, 0.6, 0.2), (0.1, 0.1, 0.7)])
def test_high_shear_and_torsion_lower_the_strength(along, across, twist):
    """EN 1993-1-1 6.2.8: ρ = (2·V/Vpl − 1)², on the webs for vertical shear and on everything for the rest."""
    s, strength = find_section(STOCKY_BOX), FY / sqrt(3)
    forces = {"Vz": along * s.Avz * strength, "Vy": across * s.Avy * strength, "T": twist * BREDT * strength}
    in_webs, everywhere = (max(2 * (shear + twist) - 1, 0) ** 2 for shear in (along, across))
    check = checked(EN, members(STOCKY_BOX), N=0.2 * s.A * FY, **forces)["strength"]
    assert check.utilization == approx(0.2 / (1 - in_webs * s.Avz / s.A - everywhere))


def test_moments_about_both_axes_add():
    about_y, about_z = 0.2 * 0.02 * 0.38 + 0.012 * 0.36**2 / 4, 0.02 * 0.2**2 / 2 + 0.36 * 0.012**2 / 4
    check = checked(EN, members("I400x200x12x20"), My=0.5 * about_y * FY, Mz=0.3 * about_z * FY)["strength"]
    assert check.utilization == approx(0.8)


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
@pytest.mark.parametrize("section", [STOCKY_BOX, MONO], ids=["symmetric", "monosymmetric"])
@pytest.mark.parametrize("moment", [0, 1e5])
def test_just_one_formula_of_strength_applies(code, section, moment):
    checks = check_members(Rules(code), members(section), actions(N=1e5, My=moment))
    assert sum(check.applies[0] for check in checks if check.key == "strength") == 1


def test_flange_induced_buckling_takes_the_thinner_web_of_a_box():
    """EN 1993-1-5 (8.1), with k = 0.55 for the elastic moment."""
    check = checked(EN, members(box(1.54, 0.5, 0.008, 0.02, tw2=0.006)), My=1e4)["local-stability"]
    assert check.utilization == approx(1500 / 6 / (0.55 * E / FY * sqrt(1500 * 14 / (500 * 20))))


@pytest.mark.parametrize(("share", "is_shell"), [(0.995, False), (1.005, True)])
def test_a_tube_beyond_class_3_is_unchecked(share, is_shell):
    """EN 1993-1-1 table 5.2: d/t ≤ 90·235/fy."""
    diameter = round(10 * share * 90 * 235 / 345)
    checks = checked(EN, members(f"TUBE{diameter}x10", fy=345e6), N=-0.1 * pi * diameter * 10 * 345)
    assert any(np.isnan(check.utilization) for check in checks.values()) == is_shell


def test_a_slender_symmetric_section_is_not_rated_by_its_gross_stress():
    """EN 1993-1-1 6.2.9.3. A web of 1500 x 6 is far into class 4, and loses much of its compressed half."""
    gross = (0.3 * 1.524**3 - 0.294 * 1.5**3) / 12 / 0.762
    assert checked(EN, members("I1524x300x6x12"), My=gross * FY)["strength"].utilization > 1.1
