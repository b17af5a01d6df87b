"""Measured bows, and sections whose stresses and critical loads depend on the side."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules
from structures.codes.check import no_steel
from structures.codes.checking import buckling_factors
from structures.codes.common.forces import at_governing_point, design_forces
from structures.codes.common.stability import axes, excess_bow, three_factor_moment, torsional_critical_force
from structures.sections import cover_plated, find_section, generic, welded_i
from tests.structures.codes.rows import EN, SP16, actions, by_key, checked, members

E, G, RY = 206e9, 79e9, 240e6
STOCKY, TEE = "I400x200x12x20", "T160x200x12x16"


def forces_on(member, **forces):
    return design_forces(member, actions(**forces), (np.zeros(1, dtype=bool), no_steel()))


def test_a_bow_lowers_phi_of_its_own_member_alone():
    """SP 16 formulas (8) and (9) for type c, with e·A/W of the bow beyond l/750 added to the imperfection."""
    area, inertia = 2 * 0.2 * 0.02 + 0.36 * 0.012, (2 * 0.02 * 0.2**3 + 0.36 * 0.012**3) / 12
    slenderness = 3 / sqrt(inertia / area) * sqrt(RY / E)
    bow = np.array([0.0, (0.02 - 3 / 750) * area / (inertia / 0.1)])
    delta = 9.87 * (1 - 0.04 + 0.14 * slenderness + bow) + slenderness**2
    phi = 0.5 * (delta - np.sqrt(delta**2 - 39.48 * slenderness**2)) / slenderness**2
    assert buckling_factors(SP16, members(STOCKY, STOCKY, bow_z=np.array([0.0, 0.02])))[1] == approx(phi)


@pytest.mark.parametrize("shortest", ["length_y", "length_z", "own_length"])
def test_the_bow_allowed_is_that_of_the_shortest_length(shortest):
    member = members(STOCKY, length=6.0, bow_z=0.01, **{shortest: 1.5})
    s = member.section
    assert excess_bow(member, axes(member)[1], 1 / 750) == approx((0.01 - 0.002) * s.A / s.Wz)


def test_a_mode_shorter_than_a_metre_still_sets_the_length():
    assert axes(members(STOCKY, length=0.4, mode_length_z=0.8))[1].length == approx(0.8)


@pytest.mark.parametrize(("length_y", "length_z"), [(3, 1), (1, 3)])
def test_an_unequal_angle_twists_with_bending_about_its_weakest_axis(length_y, length_z):
    """Timoshenko and Gere (1961), 5.5: r²·(P − Pb)·(P − Pt) = P²·y₀², over the longer length."""
    member = members("L125x80x8", length_y=length_y, length_z=length_z)
    s = member.section
    polar = (s.Iy + s.Iz) / s.A + s.shear_centre**2
    bending, twist = pi**2 * E * s.Imin / 3**2, (G * s.It + pi**2 * E * s.Iw / 3**2) / polar
    roots = np.roots(np.ravel([polar - s.shear_centre**2, -polar * (bending + twist), polar * bending * twist]))
    assert torsional_critical_force(member) == approx(roots.min())


def test_a_short_i_section_twists_over_its_own_length():
    member = members(STOCKY, length=0.5)
    s = member.section
    assert torsional_critical_force(member) == approx((G * s.It + pi**2 * E * s.Iw / 0.5**2) * s.A / (s.Iy + s.Iz))


@pytest.mark.parametrize(
    ("section", "height"),
    [
        (welded_i(0.4, 0.15, 0.01, 0.02, 0.3, 0.02), (3000 * 10 + 3600 * 200 + 6000 * 390) / 12600e3),
        (welded_i(0.4, 0.3, 0.01, 0.02, 0.15, 0.02), 0.2),
        (cover_plated(welded_i(0.4, 0.3, 0.01, 0.02, 0.15, 0.02), 0.1, 0.01), 0.21),
    ],
    ids=["narrow top flange", "wide top flange", "cover plates"],
)
def test_a_load_stands_on_the_top_face_and_at_least_half_the_depth_up(section, height):
    """Mcr = Pz·(√(Iw/Iz + G·It/Pz + a²) − a), with a = C2·zg + |β|/2 (Clark and Hill, 1960)."""
    member = members(section)
    s = member.section
    euler, lever = pi**2 * E * s.Iz / 3**2, 0.5 * height + np.abs(s.monosymmetry_y) / 2
    critical = euler * (np.sqrt(s.Iw / s.Iz + G * s.It / euler + lever**2) - lever)
    assert three_factor_moment(member, 1.0, 0.5) == approx(critical)


@pytest.mark.parametrize("moment", [1e4, -1e4])
def test_the_tip_of_a_tees_stem_has_the_greatest_bending_stress(moment):
    """M·z/I, with the centroid and the second moment of two rectangles."""
    flange, stem = 0.2 * 0.016, 0.144 * 0.012
    tip = (flange * 0.152 + stem * 0.072) / (flange + stem)
    inertia = flange * (0.016**2 / 12 + (0.152 - tip) ** 2) + stem * (0.144**2 / 12 + (0.072 - tip) ** 2)
    member = members(TEE)
    forces = forces_on(member, My=moment)
    assert forces.bending_stress == approx(1e4 * tip / inertia)
    assert at_governing_point(member.section, forces)["z"] == approx(-tip)


def test_a_slender_stem_counts_whatever_other_sections_the_bridge_has():
    slender, forces = find_section("T300x200x8x16"), {"N": -1e5, "My": -2e4, "Mz": 1e3}
    alone = by_key(EN, members(slender), actions(**forces))
    among_others = by_key(EN, members(slender, STOCKY), actions(2, **forces))
    assert among_others["strength"][0] == approx(alone["strength"][0])


@pytest.mark.parametrize(("length_z", "expected"), [(2.0, (5e3, 0)), (4.0, (0, 5e3))])
def test_a_tube_takes_its_resultant_moment_about_the_axis_of_the_longer_strut(length_z, expected):
    forces = forces_on(members("TUBE219x8", length_z=length_z), My=3e3, Mz=4e3)
    assert (forces.My[0], forces.Mz[0]) == approx(expected)


def test_a_stress_limit_names_forces_that_were_not_found():
    check = checked(Rules(CODES["SP16"], stress_limit=2e8), members(STOCKY), N=np.nan)["stress-limit"]
    assert np.isnan(check.utilization)
    assert "forces" in check.reason


def test_a_tube_just_beyond_class_3_is_left_to_the_rules_for_shells():
    """EN 1993-1-1, table 5.2: d/t = 106 against 90·ε² = 86."""
    assert "shell" in checked(EN, members("TUBE530x5"), N=-1e4)["local-stability"].reason


def test_a_section_of_properties_is_loaded_at_the_fibre_of_its_modulus():
    """Mcr = Pz·(√(G·It/Pz + a²) − a) without warping, with a = C2·Iy/Wy."""
    member = members(generic(8e-3, Iy=1.2e-4, Iz=2e-5, It=4e-7, Wy=8e-4))
    euler, lever = pi**2 * E * 2e-5 / 3**2, 0.5 * 0.15
    assert three_factor_moment(member, 1.0, 0.5) == approx(euler * (sqrt(G * 4e-7 / euler + lever**2) - lever))
