"""Sections with no symmetry, and the rules that only some families have. Sizes in mm."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import buckling_factors
from structures.sections import Stiffener, box, find_section, welded_i
from tests.structures.codes.rows import EN, S235, SP16, checked, members

ROOT = sqrt(240 / 206000)


@pytest.mark.parametrize("rules", [SP16, EN], ids=["SP16", "EN1993"])
@pytest.mark.parametrize(("N", "My"), [(-6e5, 8e6), (-6e5, -8e6), (6e5, 8e6), (-1e5, 2e7)])
def test_a_tee_is_stressed_at_its_own_fibres(rules, N, My):
    area = 200 * 16 + 144 * 12
    top = (200 * 16 * 8 + 144 * 12 * 88) / area
    inertia = 200 * 16**3 / 3 + 12 * (160**3 - 16**3) / 3 - area * top**2
    stress = max(abs(N / area - My * z / inertia) for z in (top, top - 160))
    check = checked(rules, members("T160x200x12x16", fy=240e6), N=N, My=My / 1e3)["strength"]
    assert check.utilization == approx(stress / 240)


def test_a_slender_stem_stays_in_class_3_while_its_compression_is_low():
    """EN 1993-1-1, 5.5.2(9). The stem, 250 x 14, may bear (14/17.9)² of the yield stress."""
    s = find_section("T264x250x14x14")
    stretched_tip = checked(EN, members(s, **S235), N=-40e6 * s.A, My=275e6 * s.Wy)["strength"]
    assert stretched_tip.utilization == approx(1)
    compressed_tip = checked(EN, members(s, **S235), N=-40e6 * s.A, My=-195e6 * s.Wy)["strength"]
    assert compressed_tip.utilization > 1.05


def test_only_a_compressed_flange_can_buckle():
    """(98) for a bottom flange of 688 x 8 under a top one of 20."""
    s = box(1.0, 0.7, 0.006, 0.02, tf_bottom=0.008)
    moment = 200e6 * s.Iy / (s.bottom - 0.004)
    sagging, hogging = (checked(SP16, members(s), My=My)["local-stability"] for My in (moment, -moment))
    assert hogging.utilization == approx(86 / (1.5 * sqrt(206000 / 200)))
    assert (sagging.inputs["t"].values, sagging.utilization < 0.6) == (0.02, True)


@pytest.mark.parametrize(
    ("section", "ratio", "limit"),
    [
        (find_section("T264x250x10x14"), 25, 0.456 * 1.25),  # the stem, by table 9
        (find_section("T130x400x14x10"), 19.3, 0.44),  # the flange, by table 10
        (find_section("L160x100x9"), (160 - 9 - 13) / 9, 0.43 + 0.064),
        (box(0.4, 0.6, 0.016, 0.012, overhang=0.2), 200 / 12, 0.44),
        (welded_i(0.4, 0.2, 0.012, 0.02, stiffeners=[Stiffener(0.18, 0.1, 0.005)]), 20, 0.5),  # 8.5.9
    ],
)
@pytest.mark.parametrize(("stress", "raised"), [(240e6, 1), (30e6, 1.25)])  # 7.3.11
def test_the_limits_on_the_plates_of_a_stocky_strut(section, ratio, limit, stress, raised):
    check = checked(SP16, members(section, length=0.2), N=-stress * section.A)["local-stability"]
    assert check.utilization == approx(ratio * ROOT / (raised * limit))


def test_all_four_walls_of_a_box_count_in_part():
    """Formula (35), for which λ̄uw is 1.2."""
    row = members("BOX400x400x8x8")
    wall, member = 48 * ROOT, 3 / sqrt(row.section.Iy[0] / row.section.A[0]) * ROOT
    kept = 8 * (1.2 - (wall / 1.2 - 1) * (1.2 - 2.9 - 0.2 * member + 0.7 * wall)) / ROOT
    checks = checked(SP16, row, N=-6e5)
    assert checks["buckling-in-plane"].inputs["A"].values * 1e6 == approx(4 * 8 * (kept + 8))
    assert checks["local-stability"].utilization == approx(wall / (1.25 * 2.4))  # 7.3.11
    bent = checked(SP16, row, N=-6e5, My=30e6 * row.section.Wy[0])
    assert bent["local-stability"].utilization > wall / (1.25 * 1.2)  # 7.3.5 is for central compression


@pytest.mark.parametrize(
    ("name", "phi", "chi"),
    [
        ("RHS100x100x6", 0.704, 0.5399),
        ("ROUND60", 0.643, 0.5399),
        ("FLAT80x40", 0.643, 0.5399),
        ("T160x200x12x16", 0.562, 0.5399),
    ],
)
def test_the_buckling_curves(name, phi, chi):
    """SP 16 table D.1 at λ̄ = 3, and EN 1993-1-1's curve c at λ̄ = 1."""
    s = find_section(name)
    radius = sqrt(s.Iz / s.A)
    assert buckling_factors(SP16, members(s, length=3 * radius / ROOT))[1] == approx(phi, abs=1e-3)
    assert buckling_factors(EN, members(s, **S235, length=radius * pi * sqrt(210000 / 235)))[1] == approx(chi, abs=1e-4)


@pytest.mark.parametrize("n", [0.1, 0.3, 0.5, 0.9])
def test_axial_force_with_one_moment_lies_on_the_codes_curve(n):
    """(6.37) and (6.38), (6.40), and the rule for a tube."""
    beam, hollow, tube = map(find_section, ("HEB300", "BOX300x200x12x12", "TUBE219x8"))
    a = 1 - 2 * 300 * 19e-6 / beam.A
    shares = 1 - (max(n - a, 0) / (1 - a)) ** 2, min((1 - n) / (1 - 0.5 * (1 - 7200e-6 / hollow.A)), 1), 1 - n**1.7
    for s, share in zip((beam, hollow, tube), shares, strict=True):
        check = checked(EN, members(s, **S235), N=n * s.A * 235e6, Mz=share * s.Wpl_z * 235e6)["strength"]
        assert check.utilization == approx(1)


def test_a_short_angle_is_as_slender_as_its_eccentric_end_makes_it():
    """BB.1.2, for L100x10 with i = 30.5 mm about a leg."""
    slenderness = 0.5 + 0.7 * 600 / 30.5 / 93.9
    check = checked(EN, members("L100x10", **S235, length=0.6), N=-3e5)["buckling-in-plane"]
    assert check.inputs["λ̄"].values == approx(slenderness, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "k", "sizes"), [("I1500x500x6x30", 0.55, (1440, 6, 15000)), ("I500x200x8x20", 0.4, (460, 8, 4000))]
)
def test_flange_induced_buckling_is_stricter_for_a_plastic_section(name, k, sizes):
    depth, tw, flange = sizes
    check = checked(EN, members(name, **S235), My=1e3)["local-stability"]
    assert check.utilization == approx(depth / tw / (k * 210000 / 235 * sqrt(depth * tw / flange)))


def modulus_of_strips(z, width):
    centre = np.average(z, weights=width)
    return (z[1] - z[0]) * (width * (z - centre) ** 2).sum() / abs(z - centre).max(), centre


@pytest.mark.parametrize("sign", [1, -1], ids=["sagging", "hogging"])
def test_the_effective_modulus_of_unequal_flanges_against_strips(sign):
    """EN 1993-1-5, 4.4(3) and table 4.1. z runs from the stretched face."""
    z = np.arange(0.005, 1240, 0.01)
    (near_b, near_t), (far_b, far_t) = [(250, 16), (400, 24)][::sign]
    width = np.select([z < near_t, z > 1240 - far_t], [near_b, far_b], 6.0)
    compressed = 1240 - far_t - modulus_of_strips(z, width)[1]
    psi = 1 - 1200 / compressed
    k = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2
    slenderness = 200 / (28.4 * sqrt(k))
    kept = compressed * (slenderness - 0.055 * (3 + psi)) / slenderness**2
    below_flange = 1240 - far_t - z
    expected, _ = modulus_of_strips(
        z, width * ~((below_flange > 0.4 * kept) & (below_flange < compressed - 0.6 * kept))
    )
    expected = min(expected, modulus_of_strips(z, width)[0])  # a hole may bring the axis nearer the small flange
    row = members(welded_i(1.24, 0.4, 0.006, 0.024, 0.25, 0.016), **S235)
    assert checked(EN, row, My=sign * 1e5)["strength"].inputs["Wy"].values * 1e9 == approx(expected, rel=1e-4)


def test_a_stiffener_divides_the_web_for_its_effective_area():
    s = box(1.224, 0.4, 0.006, 0.012, stiffeners=[Stiffener(0.6, 0.08, 0.008)])
    slenderness = 100 / 56.8
    lost = 4 * 3600 * (1 - (slenderness - 0.22) / slenderness**2)
    assert checked(EN, members(s, **S235), N=-1e5)["strength"].inputs["A"].values == approx(s.A - lost / 1e6)


@pytest.mark.parametrize("rules", [SP16, EN], ids=["SP16", "EN1993"])
def test_a_box_is_listed_for_tipping_only_when_it_can_tip(rules):
    assert "lateral-torsional" not in checked(rules, members("BOX1000x500x8x12", length=20.0), My=1e5)
    assert "lateral-torsional" in checked(rules, members("BOX1000x100x8x12", length=40.0), My=1e5)
