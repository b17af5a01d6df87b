"""Which forces and lengths of a member enter its checks."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from structures.codes.common.miner import shear_damage
from structures.codes.common.stability import three_factor_moment, torsional_critical_force
from tests.structures.codes.rows import EN, SP16, actions, by_key, checked, members

E, G, RY = 206e9, 79e9, 240e6
STOCKY = "I400x200x12x20"


def of_the_length(rules, member, **forces):
    return {
        key: check.utilization for key, check in checked(rules, member, **forces).items() if check.scope == "length"
    }


def test_the_stresses_of_bending_about_both_axes_add():
    """SP 16 formula (43)."""
    Wy, Wz = (0.2 * 0.4**3 - 0.188 * 0.36**3) / 12 / 0.2, (2 * 0.02 * 0.2**3 + 0.36 * 0.012**3) / 12 / 0.1
    assert checked(SP16, members(STOCKY), My=0.5 * Wy * RY, Mz=-0.3 * Wz * RY)["strength"].utilization == approx(0.8)


@pytest.mark.parametrize("rules", [SP16, EN], ids=["SP16", "EN1993"])
def test_buckling_takes_the_greatest_forces_along_the_member_and_not_those_at_the_section(rules):
    peaks = {"N": -5e5, "My": 1e5, "Mz": 1e4}
    elsewhere = {name: value / 10 for name, value in peaks.items()}
    elsewhere |= {f"{name}_segment": value for name, value in peaks.items()}
    assert of_the_length(rules, members(STOCKY), **elsewhere) == approx(of_the_length(rules, members(STOCKY), **peaks))


def test_a_length_found_from_a_mode_acts_as_a_stated_one():
    in_mode, stated = members(STOCKY, mode_length_z=7.0), members(STOCKY, length_z=7.0)
    found = [of_the_length(SP16, member, N=-5e5)["buckling-out-of-plane"] for member in (in_mode, stated)]
    assert found[0] == approx(found[1])


@pytest.mark.parametrize("rules", [SP16, EN], ids=["SP16", "EN1993"])
def test_a_tee_is_checked_alike_whatever_other_sections_the_bridge_has(rules):
    forces = {"N": -1e4, "My": 2e3, "Mz": 1e3}
    alone = by_key(rules, members("T160x200x12x16"), actions(**forces))
    among_others = by_key(rules, members("T160x200x12x16", STOCKY), actions(2, **forces))
    assert among_others["strength"][0] == approx(alone["strength"][0])


@pytest.mark.parametrize(
    ("name", "length_y", "length_z"), [("L100x8", 3, 1), ("L100x8", 1, 3), ("T160x160x12x16", 1, 3)]
)
def test_twist_couples_with_bending_about_the_axis_of_symmetry(name, length_y, length_z):
    """Timoshenko and Gere (1961), 5.5: r²·(P − Pb)·(P − Pt) = P²·y₀². An equal angle's axis is its strong one."""
    member = members(name, length_y=length_y, length_z=length_z, length_lt=3.0)
    s = member.section
    inertia = s.Iy + s.Iz - s.Imin if name == "L100x8" else s.Iz
    polar = (s.Iy + s.Iz) / s.A + s.shear_centre**2
    bending, twist = pi**2 * E * inertia / 3**2, (G * s.It + pi**2 * E * s.Iw / 3**2) / polar
    roots = np.roots(np.ravel([polar - s.shear_centre**2, -polar * (bending + twist), polar * bending * twist]))
    assert torsional_critical_force(member) == approx(roots.min())


@pytest.mark.parametrize("lengths", [{"length_z": 2.0, "length_lt": 5.0}, {"length_z": 5.0, "length_lt": 2.0}])
def test_an_i_section_twists_over_the_longer_of_its_lengths(lengths):
    member = members(STOCKY, **lengths)
    s = member.section
    assert torsional_critical_force(member) == approx((G * s.It + pi**2 * E * s.Iw / 5**2) * s.A / (s.Iy + s.Iz))


def test_damage_in_shear_grows_with_the_fifth_power_of_the_range():
    """EN 1993-1-9, figure 7.2, for category 80."""
    assert shear_damage(np.array([[40e6]]), np.array([[2e6]]), 1.0) == approx(0.5**5)


def test_a_tee_tips_as_if_its_stem_were_compressed():
    """Under uniform moment, Mcr = Pz·(√(Iw/Iz + G·It/Pz + β²/4) − |β|/2) (Trahair, 1993)."""
    member = members("T160x200x12x16")
    s = member.section
    euler, half = pi**2 * E * s.Iz / 3**2, np.abs(s.monosymmetry_y) / 2
    critical = euler * (np.sqrt(s.Iw / s.Iz + G * s.It / euler + half**2) - half)
    assert three_factor_moment(member, 1.0, 0.0) == approx(critical)
