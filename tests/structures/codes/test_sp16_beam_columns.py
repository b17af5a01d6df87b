"""SP 16 sections 7 to 9 worked step by step, at slendernesses that are rows of table D.3."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules
from structures.codes.sp16.buckling import struts
from structures.codes.sp16.factors import TYPE_A, TYPE_B
from structures.sections import box, find_section, pair_of, welded_i
from tests.structures.codes.rows import actions, by_key, checked, members

E, G, RY, N = 206e9, 79e9, 240e6, 2e5
RULES, DESIGN = Rules(CODES["SP16"], gamma_n=1.1), RY * 0.9 / 1.1
STOCKY, BOX = welded_i(0.4, 0.2, 0.012, 0.02), box(0.3, 0.2, 0.012, 0.016)
TEE = find_section("T160x200x12x16")
TABLE_D3 = {2: (0.587, 0.536, 0.496, 0.457, 0.425), 3: (0.465, 0.425, 0.395, 0.365, 0.342)}
IN_PLANE, OUT_OF_PLANE = "buckling-in-plane", "buckling-out-of-plane"


def phi(slenderness):
    """Formulas (8) and (9), for type c."""
    delta = 9.87 * (1 - 0.04 + 0.14 * slenderness) + slenderness**2
    return 0.5 * (delta - sqrt(delta**2 - 39.48 * slenderness**2)) / slenderness**2


def phi_e(slenderness, m_ef):
    return np.interp(m_ef, (0.75, 1, 1.25, 1.5, 1.75), TABLE_D3[slenderness], np.nan, np.nan)


def strut(s, about_y, about_z, **given):
    """Of these reduced slendernesses, and too closely held to tip."""
    length_y, length_z = (k * sqrt(inertia / s.A * E / RY) for k, inertia in ((about_y, s.Iy), (about_z, s.Iz)))
    return members(s, **({"length_y": length_y, "length_z": length_z, "length_lt": 0.1, "gamma_c": 0.9} | given))


def eccentric(s, m_y=0.0, m_z=0.0):
    return {"N": -N, "My": m_y * N * s.Wy / s.A, "Mz": m_z * N * s.Wz / s.A}


def factor(s, member, key, **eccentricities):
    """The share of A·Ry·γc/γn that the check allows."""
    return N / (s.A * DESIGN * checked(RULES, member, **eccentric(s, **eccentricities))[key].utilization)


def test_an_i_section_in_the_plane_of_its_web():
    """(109). Table D.2 gives η = 1.49 and 1.60 for Af/Aw = 0.5 and 1."""
    eta = np.interp(4000 / 4320, (0.5, 1), (1.49, 1.60))
    assert factor(STOCKY, strut(STOCKY, 2, 3), IN_PLANE, m_y=1) == approx(phi_e(2, eta))


@pytest.mark.parametrize("m_y", [0, 2])
def test_an_i_section_bent_about_its_weak_axis(m_y):
    """(116), with c of (112). Table D.2 gives η = 0.84 and 0.76 for Aw/2Af = 0.5 and 1."""
    eta, c = np.interp(4320 / 8000, (0.5, 1), (0.84, 0.76)), 1 / (1 + 0.75 * m_y)
    expected = min(phi_e(3, eta) * (0.6 * c ** (1 / 3) + 0.4 * c**0.25), c * phi(3))
    assert factor(STOCKY, strut(STOCKY, 2, 3), OUT_OF_PLANE, m_y=m_y, m_z=1) == approx(expected)


def test_formula_116_with_both_moments():
    eta, c = np.interp(4320 / 8000, (0.5, 1), (0.84, 0.76)), 1 / (1 + 0.7 * 0.2)
    expected = phi_e(3, eta) * (0.6 * c ** (1 / 3) + 0.4 * c**0.25)
    assert factor(STOCKY, strut(STOCKY, 2, 3), OUT_OF_PLANE, m_y=0.2, m_z=1) == approx(expected)


def test_a_member_that_is_nearly_a_beam_adds_its_second_moment():
    """(111) and (113), with the term of (70) amplified by δ of (122)."""
    delta = 1 - 0.1 * 1.1 * N * 3**2 / (STOCKY.A * RY)
    expected = (1 + 4000 * phi(3)) / phi(3) + 3000 / delta
    assert 1 / factor(STOCKY, strut(STOCKY, 2, 3), OUT_OF_PLANE, m_y=4000, m_z=3000) == approx(expected)


def test_a_box_bent_both_ways():
    """(120) to (122). At m = 1, table D.2 gives η for a flange of 0.25, 0.5 and 1 times the webs."""
    eta_y = np.interp(200 * 16 / (2 * 268 * 12), (0.25, 0.5), (1.32, 1.49))
    eta_z = np.interp(300 * 12 / (2 * 176 * 16), (0.5, 1), (1.41, 1.50))
    delta_y, delta_z = (1 - 0.1 * 1.1 * N * k**2 / (BOX.A * RY) for k in (2, 3))
    found = [1 / factor(BOX, strut(BOX, 2, 3), key, m_y=1, m_z=1) for key in (IN_PLANE, OUT_OF_PLANE)]
    assert found == approx([1 / phi_e(2, eta_y) + 1 / delta_z, 1 / phi_e(3, eta_z) + 1 / delta_y])


def test_a_tee_takes_the_greatest_shape_factor():
    assert factor(TEE, strut(TEE, 2, 3), IN_PLANE, m_y=1) == approx(phi_e(2, 1.60))
    assert factor(TEE, strut(TEE, 2, 3), OUT_OF_PLANE, m_z=1) == approx(phi_e(3, 1.50))


@pytest.mark.parametrize(
    ("s", "slenderness", "m", "c"),
    [
        (STOCKY, 2, 2, 1 / 2.5),
        (STOCKY, 4, 2, sqrt(phi(3.14) / phi(4)) / 2.5),
        (STOCKY, 2, 40, 1 / (1 + 40 * phi(2))),
        (TEE, 4, 2, 1 / 3),
        (welded_i(0.4, 0.2, 0.012, 0.02, 0.15, 0.02), 2, 2, 1 / 3),
    ],
)
def test_c_of_table_21(s, slenderness, m, c):
    """(111) to (113)."""
    member = strut(s, 2, slenderness, critical_moment=1e9)
    assert factor(s, member, OUT_OF_PLANE, m_y=m) == approx(c * phi(slenderness))


def test_a_slender_i_section_keeps_within_c_max():
    """Annex D."""
    s, depth, m = STOCKY, 0.38, 0.2
    mu = 2 + 0.156 * s.It / (s.A * depth**2) * 4**2 * E / RY
    delta = 4 * (s.Iy + s.Iz) / (s.A * depth**2) / mu
    c_max = 2 / (1 + delta + sqrt((1 - delta) ** 2 + 16 / mu * (m * s.Wy / s.A / depth) ** 2))
    assert factor(s, strut(s, 2, 4), OUT_OF_PLANE, m_y=m) == approx(c_max * phi(4))


def test_a_bow_adds_as_much_to_an_eccentric_strut_as_to_a_central_one():
    straight, bowed = strut(STOCKY, 2, 3), strut(STOCKY, 2, 3, bow_z=0.03)
    added = [
        1 / factor(STOCKY, bowed, OUT_OF_PLANE, **m) - 1 / factor(STOCKY, straight, OUT_OF_PLANE, **m)
        for m in ({}, {"m_y": 2}, {"m_z": 1})
    ]
    assert added[0] > 0.5
    assert added == approx([added[0]] * 3)


def test_a_beam_column_is_checked_alike_beside_a_central_strut():
    forces = eccentric(STOCKY, m_y=2, m_z=1)
    alone = by_key(RULES, members(STOCKY), actions(**forces))
    forces |= {name: np.array([forces[name], 0]) for name in ("My", "Mz")}
    beside = by_key(RULES, members(STOCKY, STOCKY), actions(2, **forces))
    assert [beside[key][0] for key in (IN_PLANE, OUT_OF_PLANE)] == approx([alone[IN_PLANE][0], alone[OUT_OF_PLANE][0]])


@pytest.mark.parametrize(
    ("role", "slenderness", "gamma_c"), [("web", 60.5, 0.8), ("web", 59.5, 0.9), ("chord", 60.5, 0.9)]
)
def test_a_slender_web_member_of_paired_angles_takes_item_4_of_table_1(role, slenderness, gamma_c):
    s, reduced = pair_of(find_section("L100x8"), 0.01), slenderness * sqrt(RY / E)
    assert factor(s, strut(s, reduced, 1, role=role), IN_PLANE) == approx(phi(reduced) * gamma_c / 0.9)


def test_a_single_angle_takes_item_7_of_table_1():
    s = find_section("L100x8")
    member = members(s, length=2 * sqrt(s.Imin / s.A * E / RY))
    assert factor(s, member, IN_PLANE) == approx(phi(2) * 0.75 / 0.9)


def test_a_long_strut_twists_at_0_77_of_its_critical_force():
    """7.1.5 (10)."""
    s = welded_i(0.3, 0.2, 0.008, 0.008)
    critical = (G * s.It + pi**2 * E * s.Iw / 12**2) * s.A / (s.Iy + s.Iz)
    assert checked(RULES, members(s, length=12.0, gamma_c=0.9), N=-N)["torsional-buckling"].utilization == approx(
        N / (0.77 * critical / RY * DESIGN)
    )


@pytest.mark.parametrize(("s", "phi_b"), [(STOCKY, 0.5), (TEE, 0.7 * 0.5)])
def test_a_beam_bent_both_ways(s, phi_b):
    """(70), where the critical moment is half the yield moment. Zh.7 lowers φb of an unsymmetric section."""
    member = members(s, gamma_c=0.9, critical_moment=0.5 * s.Wy * RY)
    check = checked(RULES, member, My=0.2 * s.Wy * DESIGN, Mz=0.1 * s.Wz * DESIGN)["lateral-torsional"]
    assert check.utilization == approx(0.2 / phi_b + 0.1)


def test_table_7_gives_type_a_to_deep_rolled_beams_alone():
    sections = ("IPE600", "IPE400", welded_i(0.6, 0.2, 0.012, 0.02), box(0.6, 0.4, 0.016, 0.02))
    assert list(struts(members(*sections))[0].curve) == [TYPE_A, TYPE_B, TYPE_B, TYPE_B]


def test_c_of_a_beam_that_tips_early():
    """(113), where the critical moment is half the yield moment."""
    member = strut(STOCKY, 2, 2, critical_moment=0.5 * STOCKY.Wy * RY)
    assert factor(STOCKY, member, OUT_OF_PLANE, m_y=40) == approx(phi(2) / (1 + 40 * phi(2) / 0.5))


def test_a_strut_beside_a_beam_column_keeps_its_own_factor():
    forces = {"N": -N, "My": np.array([0, 1e4]), "Mz": eccentric(TEE, m_z=1)["Mz"]}
    rows = strut(TEE, 2, 3).take(np.array([0, 0]))
    assert by_key(RULES, rows, actions(2, **forces))[OUT_OF_PLANE][0] == approx(N / (phi_e(3, 1.5) * TEE.A * DESIGN))


@pytest.mark.parametrize(("m_y", "share"), [(0, 1), (10, 1), (40, 0.5)])
def test_a_slender_web_counts_in_part_until_the_member_is_a_beam(m_y, share):
    """7.3.6 (34), with λ̄uw = 1.9 of table 9 at λ̄ = 2. Beyond m = 20 the loss fades as 20/m."""
    s, web = welded_i(0.54, 0.3, 0.006, 0.02), 500 / 6 * sqrt(RY / E)
    kept = (1.9 - (web / 1.9 - 1) * (1.9 - 1.2 - 0.15 * 2)) / web
    reduced = s.A - 0.5 * 0.006 * (1 - kept)
    area = checked(RULES, strut(s, 2, 2), **eccentric(s, m_y=m_y))[IN_PLANE].inputs["A"].values
    assert 1 / area == approx(share / reduced + (1 - share) / s.A)


@pytest.mark.parametrize(("share", "is_strut"), [(0.005, False), (0.015, True)])
def test_a_box_girder_is_a_strut_from_a_hundredth_of_its_least_resistance(share, is_strut):
    """φ = 7.6/λ̄² about z."""
    found = checked(RULES, strut(BOX, 1, 5), N=-share * 7.6 / 25 * BOX.A * DESIGN, My=0.5 * BOX.Wy * DESIGN)
    assert (OUT_OF_PLANE in found) == is_strut


@pytest.mark.parametrize(("s", "elastic", "tips"), [(BOX, 0.5, True), (BOX, 2, False), (STOCKY, 2, True)])
def test_only_a_box_that_cannot_tip_goes_without_the_check(s, elastic, tips):
    assert ("lateral-torsional" in checked(RULES, members(s, critical_moment=elastic * s.Wy * RY), My=1e4)) == tips


def test_the_limit_on_slenderness_follows_the_weaker_plane():
    """Table 32: 180 − 60·α for a chord, where α is its utilization in buckling."""
    found = checked(RULES, strut(STOCKY, 1, 3), N=-0.9 * phi(3) * STOCKY.A * DESIGN)
    assert found["slenderness"].inputs["λu"].values == approx(180 - 60 * 0.9)


def test_a_box_with_unequal_webs_takes_the_thicker_for_its_shape_factor():
    s = box(0.3, 0.2, 0.012, 0.016, tw2=0.016)
    eta = checked(RULES, strut(s, 2, 3), **eccentric(s, m_z=1))[OUT_OF_PLANE].inputs["η"].values
    assert eta == approx(np.interp(300 * 16 / (2 * 172 * 16), (0.5, 1), (1.41, 1.50)))


@pytest.mark.parametrize(("s", "key"), [(STOCKY, IN_PLANE), (STOCKY, "torsional-buckling"), (TEE, "lateral-torsional")])
def test_the_margin_for_reliability_is_the_yield_stress_over_the_design_strength(s, key):
    assert checked(RULES, strut(s, 2, 3), **eccentric(s, m_y=1))[key].material_factor == approx(245e6 / DESIGN)


def test_the_factor_of_a_single_angle_is_no_margin():
    assert checked(RULES, members("L100x8"), N=-1e4)[IN_PLANE].material_factor == approx(1.1 * 245 / 240)
