"""EN 1993-1-1, 6.3 and annex B, worked step by step."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules, check_members
from structures.codes.checking import buckling_factors
from structures.codes.common.stability import torsional_critical_force
from structures.codes.en1993.buckling import curves, interaction
from structures.sections import box, find_section, welded_i
from tests.structures.codes.rows import S235, actions, by_key, checked, members

E, FY = S235["E"], S235["fy"]
RULES, DESIGN = Rules(CODES["EN1993"], gamma_m1=1.1), FY / 1.1
STOCKY, BOX = welded_i(0.38, 0.2, 0.012, 0.02), box(0.3, 0.2, 0.012, 0.016)
TEE = find_section("T160x160x16x16")


def chi(slenderness, alpha, bow=0.0, plateau=0.2):
    """Formula (6.49)."""
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + bow + slenderness**2)
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def strut(s, about_y, about_z, **given):
    length_y, length_z = (k * pi * sqrt(inertia / s.A * E / FY) for k, inertia in ((about_y, s.Iy), (about_z, s.Iz)))
    return members(s, length_y=length_y, length_z=length_z, **S235, **given)


@pytest.mark.parametrize(
    ("s", "plastic", "slendernesses", "expected"),
    [
        (STOCKY, True, (0.7, 0.8), (1.2, 0.6 * 1.6, 1 - 0.08 * 0.6 / 0.75, 1.6)),
        (STOCKY, True, (1.5, 1.5), (1.32, 0.6 * 1.84, 0.92, 1.84)),
        (STOCKY, True, (0.1, 0.25), (1, 0.6, 0.85, 1)),
        (STOCKY, False, (0.5, 0.25), (1.12, 1.09, 0.99, 1.09)),
        (STOCKY, False, (1.5, 1.5), (1.24, 1.36, 0.96, 1.36)),
        (BOX, True, (0.7, 0.8), (1.2, 0.6 * 1.36, 0.6 * 1.2, 1.36)),
        (BOX, True, (1.5, 1.5), (1.32, 0.6 * 1.48, 0.6 * 1.32, 1.48)),
        (BOX, True, (0.1, 0.1), (1, 0.6, 0.6, 1)),
        (BOX, False, (0.5, 0.5), (1.12, 1.18, 0.8 * 1.12, 1.18)),
        (TEE, False, (0.5, 0.5), (1.12, 1.18, 1, 1.18)),
    ],
)
def test_tables_b1_and_b2(s, plastic, slendernesses, expected):
    """kyy, kyz, kzy and kzz for ny = 0.4, nz = 0.6 and Cm = 1."""
    found = interaction(members(s).section, np.array([plastic]), *np.array([*slendernesses, 0.4, 0.6])[:, None])
    assert np.ravel(found) == approx(expected)


def test_table_6_2():
    sections = (STOCKY, welded_i(0.5, 0.3, 0.02, 0.05), "IPE300", "HEB300", BOX, TEE, "L100x8")
    about_y, about_z = curves(members(*sections).section)
    assert about_y == approx([0.34, 0.49, 0.21, 0.34, 0.34, 0.49, 0.34])
    assert about_z == approx([0.49, 0.76, 0.34, 0.49, 0.34, 0.49, 0.34])


def test_formulas_6_54_6_61_and_6_62_for_a_class_1_section():
    s = STOCKY
    Wy, Wz = 0.2 * 0.02 * 0.36 + 0.012 * 0.34**2 / 4, 0.02 * 0.2**2 / 2 + 0.34 * 0.012**2 / 4
    member = strut(s, 0.7, 0.8, critical_moment=Wy * FY / 0.9**2, uniform_moment_y=0.9, uniform_moment_z=0.8)
    found = checked(RULES, member, N=-0.2 * s.A * DESIGN, My=0.3 * Wy * DESIGN, Mz=0.1 * Wz * DESIGN)
    n_y, n_z, bending = 0.2 / chi(0.7, 0.34), 0.2 / chi(0.8, 0.49), 0.3 / chi(0.9, 0.49)
    kyy, kzy, kzz = 0.9 * (1 + 0.5 * n_y), 1 - 0.08 * n_z / 0.75, 0.8 * (1 + n_z)
    assert found["buckling-in-plane"].utilization == approx(n_y + kyy * bending + 0.6 * kzz * 0.1)
    assert found["buckling-out-of-plane"].utilization == approx(n_z + kzy * bending + kzz * 0.1)
    assert found["lateral-torsional"].utilization == approx(bending + 0.1)
    twisting = sqrt(s.A * FY / torsional_critical_force(member)[0])
    assert found["torsional-buckling"].utilization == approx(0.2 / chi(twisting, 0.49))


def test_a_tee_adds_its_moments_to_its_twisting():
    """6.3.1.4, with curve d for tipping."""
    s = TEE
    member = strut(s, 0.7, 0.8, critical_moment=s.Wy * FY / 0.9**2)
    found = checked(RULES, member, N=-0.2 * s.A * DESIGN, My=0.3 * s.Wy * DESIGN, Mz=0.1 * s.Wz * DESIGN)
    twisting = sqrt(s.A * FY / torsional_critical_force(member)[0])
    assert found["torsional-buckling"].utilization == approx(0.2 / chi(twisting, 0.49) + 0.3 / chi(0.9, 0.76) + 0.1)


@pytest.mark.parametrize(("sagging", "hogging", "axial"), [(1, 0, 0.5), (1, 0, 0.01), (1, 0.7, 0.5), (1, 0.5, 0.5)])
def test_a_compressed_tee_takes_the_worst_of_its_fibres(sagging, hogging, axial):
    """The flange under the sagging moment, the stem under the hogging one, and the stretched stem less N/A."""
    s, moment = TEE, 0.3 * TEE.Wy * DESIGN
    member = strut(s, 0.7, 0.8, critical_moment=s.Wy * FY / 0.9**2)
    forces = actions(N=-axial * s.A * DESIGN, My_segment=moment)
    forces = replace(forces, sense_shares=np.array([[sagging, hogging]]))
    to_flange = (160 * 16 * 8 + 144 * 16 * 88) / (160 * 16 + 144 * 16)
    gain = (160 - to_flange) / to_flange
    stem, flange = 0.3 / chi(0.9, 0.76), 0.3 / gain / chi(0.9 * sqrt(gain), 0.76)
    worst = max(sagging * flange, hogging * stem, sagging * stem - axial)
    assert by_key(RULES, member, forces)["buckling-out-of-plane"] == approx(axial / chi(0.8, 0.49) + worst)


def test_a_bow_beyond_a_thousandth_joins_the_imperfection():
    member = strut(STOCKY, 0.7, 0.8, bow_z=0.02)
    bow = (0.02 - member.length_z[0] / 1000) * STOCKY.A / STOCKY.Wz
    assert checked(RULES, member, N=-0.2 * STOCKY.A * DESIGN)["buckling-out-of-plane"].utilization == approx(
        0.2 / chi(0.8, 0.49, bow)
    )


@pytest.mark.parametrize("weakest", [0.3, 1.0, 2.0])
def test_a_single_angle_takes_the_greatest_slenderness_of_bb_1_2(weakest):
    s = find_section("L100x12")
    member = members(s, length=weakest * pi * sqrt(s.Imin / s.A * E / FY), **S235)
    slenderness = max(weakest, 0.35 + 0.7 * weakest, 0.5 + 0.7 * weakest * sqrt(s.Imin / s.Iy))
    assert buckling_factors(RULES, member)[0] == approx(chi(slenderness, 0.34))


@pytest.mark.parametrize(
    ("s", "slenderness", "alpha", "plateau"),
    [
        (STOCKY, 0.9, 0.49, 0.2),
        (welded_i(0.45, 0.2, 0.012, 0.02), 0.9, 0.76, 0.2),
        ("IPE200", 0.7, 0.21, 0.2),
        ("IPE400", 0.9, 0.34, 0.2),
        ("HEB300", 0.6, 0.4 - 0.2 * 0.6**2, 0.3),
        ("HEB300", 1.0, 0.21, 0.2),
        ("HEB300", 1.2, 0.21, 0.2),
        (BOX, 0.5, 0.76, 0.2),
    ],
)
def test_table_6_4(s, slenderness, alpha, plateau):
    """A wide rolled beam takes the French national annex where that is stricter."""
    modulus = checked(RULES, members(s, critical_moment=1e3, **S235), My=1e4)["lateral-torsional"].inputs["Wy"].values
    member = members(s, critical_moment=modulus * FY / slenderness**2, **S235)
    check = checked(RULES, member, My=0.3 * modulus * DESIGN)["lateral-torsional"]
    assert check.utilization == approx(0.3 / chi(slenderness, alpha, plateau=plateau))


def test_table_6_4_measures_depth_against_the_narrower_flange():
    member = members(welded_i(0.38, 0.2, 0.012, 0.02, 0.15, 0.02), **S235)
    assert checked(RULES, member, My=1e4)["lateral-torsional"].inputs["αLT"].values == 0.76


def test_a_channel_adds_its_moments_to_its_twisting():
    found = checked(RULES, members("20П", **S235), N=-1e4, My=1e4)
    alone = checked(RULES, members("20П", **S235), N=-1e4)["torsional-buckling"].utilization
    assert found["torsional-buckling"].utilization == approx(alone + found["lateral-torsional"].utilization)


@pytest.mark.parametrize(("share", "gamma_m1", "is_strut"), [(0.005, 1, False), (0.015, 1, True), (0.005, 1.1, True)])
def test_a_box_girder_is_a_strut_from_a_hundredth_of_its_least_resistance(share, gamma_m1, is_strut):
    rules, force = Rules(CODES["EN1993"], gamma_m1=gamma_m1), share * chi(2, 0.34) * BOX.A * FY
    found = checked(rules, strut(BOX, 0.3, 2), N=-force, My=0.5 * BOX.Wy * FY)
    assert ("buckling-out-of-plane" in found) == is_strut


@pytest.mark.parametrize(("s", "moment", "shares"), [(TEE, -1e4, (1, 0)), (STOCKY, 1e4, (0.1, 0.1))])
def test_the_senses_of_the_moment_relieve_neither_a_hogging_tee_nor_another_shape(s, moment, shares):
    member, forces = strut(s, 0.7, 0.8), actions(N=-2e5, My=moment, My_segment=1e4 if s is TEE else 1e5)
    with_senses = by_key(RULES, member, replace(forces, sense_shares=np.array([shares])))
    assert with_senses["buckling-in-plane"] == approx(by_key(RULES, member, forces)["buckling-in-plane"])


def test_the_flange_of_a_slender_tee_is_reduced_as_its_area_is():
    s = find_section("T200x400x16x10")
    forces = replace(actions(N=-8e5, My=1e4), sense_shares=np.array([[1, 0]]))
    found = check_members(RULES, strut(s, 0.7, 0.8), forces)
    given = next(check for check in found if check.key == "buckling-in-plane" and check.applies[0]).take(0).inputs
    assert given["A"].values < 0.9 * s.A
    to_flange = (400 * 10 * 5 + 190 * 16 * 105) / (400 * 10 + 190 * 16) / 1000
    assert s.Wy < given["Wy"].values <= 1.000001 * s.Iy / to_flange * given["A"].values / s.A


def test_the_checks_of_plates_are_given_the_utilization_in_strength():
    """It is η1 of EN 1993-1-5, 7.2."""
    given = []

    def plate_checks(*arguments):
        given.append(arguments[-1])
        return []

    checked(Rules(replace(CODES["EN1993"], plate_checks=plate_checks)), members(STOCKY, **S235), N=0.4 * STOCKY.A * FY)
    assert np.ravel(given) == approx([0.4])
