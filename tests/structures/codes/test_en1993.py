"""EN 1993-1-1 against its curves, and against its formulas written out apart from the code."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules, buckling_factors
from structures.codes.en1993.buckling import chi
from structures.sections import find_section, rolled_i, welded_i
from tests.structures.codes.rows import EN, S235, checked, members

AT_ONE = {"a": 0.6656, "b": 0.5970, "c": 0.5399, "d": 0.4671}


def length_for(s, reduced, axis):
    return reduced * pi * sqrt(210000 / 235) * sqrt(getattr(s, f"I{axis}") / s.A)


def test_buckling_curves():
    alphas = np.array([0.13, 0.21, 0.34, 0.49, 0.76])
    assert chi(np.array(1.0), alphas) == approx([0.7253, *AT_ONE.values()], abs=5e-5)
    assert chi(np.array([0.1, 0.2, 0.5, 2]), alphas[2]) == approx([1, 1, 0.8842, 0.2095], abs=5e-5)


@pytest.mark.parametrize(
    ("section", "curves"),
    [
        (find_section("IPE200"), "ab"),
        (find_section("HEM400"), "ab"),
        (find_section("HEB300"), "bc"),
        (rolled_i(0.6, 0.3, 0.03, 0.05, 0.027), "bc"),
        (rolled_i(0.5, 0.45, 0.07, 0.11, 0.015), "dd"),
        (welded_i(0.4, 0.3, 0.012, 0.02), "bc"),
        (welded_i(0.4, 0.3, 0.02, 0.05), "cd"),
        (find_section("BOX300x200x10x10"), "bb"),
        (find_section("TUBE219x8"), "cc"),
        (find_section("20П"), "cc"),
    ],
)
def test_table_6_2(section, curves):
    row = members(section, **S235, **{f"length_{axis}": length_for(section, 1, axis) for axis in "yz"})
    assert np.ravel(buckling_factors(EN, row)) == approx([AT_ONE[curve] for curve in curves], abs=5e-5)


def test_a_single_angle_takes_curve_b_and_an_effective_slenderness():
    s = find_section("L100x10")
    for reduced, expected in [(0.65 / 0.7, 0.5970), (2.0, 0.2095)]:
        row = members(s, **S235, length=length_for(s, reduced, "min"))
        assert np.ravel(buckling_factors(EN, row)) == approx([expected] * 2, abs=5e-5)


@pytest.mark.parametrize(
    ("name", "squash", "plastic"),
    [
        ("I400x210x10x10", 0, True),  # outstand 10
        ("I400x212x10x10", 0, False),
        ("I870x200x10x20", 0, True),  # web 83
        ("I880x200x10x20", 0, False),
        ("I420x200x10x20", 1, True),  # web 38
        ("I430x200x10x20", 1, False),
        ("BOX400x400x10x10", 0, True),
        ("BOX400x410x10x10", 0, False),
        ("TUBE690x10", 0, True),
        ("TUBE710x10", 0, False),
    ],
)
def test_the_limits_of_class_2(name, squash, plastic):
    row = members(name, **(S235 | {"fy": 234.99e6}))
    modulus = checked(EN, row, N=-squash * row.section.A * 235e6, My=1e3)["strength"].inputs["Wy"].values
    assert (modulus == row.section.Wpl_y[0]) == plastic


def test_partial_factors():
    rules, row = Rules(CODES["EN1993"], gamma_m0=1.05, gamma_m1=1.1), members("HEB300", **S235, length=0.5)
    checks = checked(rules, row, N=-14910 * 235)  # A = 149.1 cm²
    assert checks["strength"].utilization == approx(1.05, rel=1e-3)
    assert checks["buckling-out-of-plane"].utilization == approx(1.1, rel=1e-3)
    assert (checks["strength"].material_factor, checks["buckling-in-plane"].material_factor) == (1.05, 1.1)


@pytest.mark.parametrize("n", [0, 0.05, 0.3, 0.6, 0.9])
def test_clause_6_2_9(n):
    s, row = find_section("HEB300"), members("HEB300", **S235)
    a = (s.A - 2 * s.b * s.tf) / s.A
    MNy = s.Wpl_y * 235e6 * min(1, (1 - n) / (1 - 0.5 * a))
    MNz = s.Wpl_z * 235e6 * (1 - (max(n - a, 0) / (1 - a)) ** 2)
    assert checked(EN, row, N=n * s.A * 235e6, My=MNy)["strength"].utilization == approx(1)
    for share in (0, 0.3, 0.8):  # on the surface of (6.41), which the linear rule must not pass
        Mz = MNz * (1 - share**2) ** (1 / max(5 * n, 1))
        assert checked(EN, row, N=n * s.A * 235e6, My=share * MNy, Mz=Mz)["strength"].utilization > 1 - 1e-9


def test_class_3_is_elastic():
    s = find_section("I400x260x10x10")
    check = checked(EN, members(s, **S235), N=-100e6 * s.A, My=135e6 * s.Wy)["strength"]
    assert check.utilization == approx(1)


def test_shear_and_its_effect_on_bending():
    s, row = find_section("IPE300"), members("IPE300", **S235)
    Vpl = 2568 * 235 / sqrt(3)  # Av = 25.68 cm² in the section tables
    assert checked(EN, row, Vz=Vpl)["shear"].utilization == approx(1, rel=1e-3)
    assert checked(EN, row, Vz=0.49 * Vpl, My=s.Wpl_y * 235e6)["strength"].utilization == approx(1)
    reduced = (s.Wpl_y - 0.36 * 0.2786**2 * 0.0071 / 4) * 235e6  # (6.30) at V = 0.8 Vpl
    assert 1 < checked(EN, row, Vz=0.8 * Vpl, My=reduced)["strength"].utilization < 1.12


def test_effective_area():
    internal, outstand = 58 / 56.8, 19.5 / (28.4 * sqrt(0.43))
    expected = 5800 * (internal - 0.22) / internal**2 + 200 + 7800 * (outstand - 0.188) / outstand**2
    check = checked(EN, members("I600x400x10x10", **S235), N=-1e5)["strength"]
    assert check.inputs["A"].values * 1e6 == approx(expected)


def test_effective_modulus_against_strips():
    slenderness = 200 / (28.4 * sqrt(23.88))
    kept = 800 * (slenderness - 0.11) / slenderness**2
    z = np.arange(-819.995, 820, 0.01)
    width = np.where(abs(z) > 800, 400, 8.0) * ~((z > 0.6 * kept) & (z < 800 - 0.4 * kept))
    centre = np.average(z, weights=width)
    expected = 0.01 * (width * (z - centre) ** 2).sum() / (820 - centre)
    check = checked(EN, members("I1640x400x8x20", **S235), My=1e5)["strength"]
    assert check.inputs["Wy"].values * 1e9 == approx(expected, rel=1e-4)


@pytest.mark.parametrize(("spacing", "k_tau"), [(np.nan, 5.34), (3.2, 6.34), (0.8, 25.36)])
def test_shear_buckling(spacing, k_tau):
    resistance = 0.83 * 37.4 * sqrt(k_tau) / 200 * 1600 * 8 * 235 / sqrt(3)
    row = members("I1640x400x8x20", **S235, stiffener_spacing=spacing)
    assert checked(EN, row, Vz=resistance)["web-stability"].utilization == approx(1)


def test_a_wide_rolled_beam_takes_the_french_curve_where_that_is_lower():
    """λ0 = 0.2 + 0.1·b/h and α = 0.4 − 0.2·(b/h)·λ², as in STAAD.Pro's verification of the French annex."""
    check = checked(EN, members("HEB300", **S235, length=5.0), My=1e5)["lateral-torsional"]
    slenderness = sqrt(1869e-6 * 235e6 / check.inputs["Mcr"].values)
    half = 0.5 * (1 + (0.4 - 0.2 * slenderness**2) * (slenderness - 0.3) + slenderness**2)
    assert check.utilization == approx(1e5 * (half + sqrt(half**2 - slenderness**2)) / (1869e-6 * 235e6), rel=2e-3)


def test_lateral_torsional_buckling():
    # IPE 300 from the section tables, in cm: Iz = 603.8, It = 19.9, Iw = 125900, Wpl = 628.4.
    euler = pi**2 * 21000 * 603.8 / 600**2
    Mcr = euler * sqrt(125900 / 603.8 + 8100 * 19.9 / euler) * 10
    squared = 628.4 * 235 / Mcr
    half = 0.5 * (1 + 0.21 * (sqrt(squared) - 0.2) + squared)
    Mb = 628.4 * 235 / (half + sqrt(half**2 - squared))
    central, on_top = (
        checked(EN, members("IPE300", **S235, length=6.0, is_beam=wheels), My=Mb)["lateral-torsional"]
        for wheels in (False, True)
    )
    assert central.utilization == approx(1, rel=3e-3)
    assert 1.1 < on_top.utilization < 1.4


@pytest.mark.parametrize(
    ("name", "chi_y", "chi_z", "k"),
    [
        ("HEB300", 0.5970, 0.5399, lambda ny, nz: (1 + 0.8 * ny, 0.6 + 0.84 * nz, 1 - nz / 7.5, 1 + 1.4 * nz)),
        ("I400x260x10x10", 0.5970, 0.5399, lambda ny, nz: (1 + 0.6 * ny, 1 + 0.6 * nz, 1 - nz / 15, 1 + 0.6 * nz)),
        (
            "BOX300x200x10x10",
            0.597,
            0.597,
            lambda ny, nz: (1 + 0.8 * ny, 0.6 + 0.48 * nz, 0.6 + 0.48 * ny, 1 + 0.8 * nz),
        ),
    ],
)
def test_annex_b(name, chi_y, chi_z, k):
    s = find_section(name)
    row = members(s, **S235, length_lt=0.0, **{f"length_{axis}": length_for(s, 1, axis) for axis in "yz"})
    Wy, Wz = (s.Wy, s.Wz) if name.startswith("I") else (s.Wpl_y, s.Wpl_z)
    checks = checked(EN, row, N=-0.2 * s.A * 235e6, My=0.3 * Wy * 235e6, Mz=0.1 * Wz * 235e6)
    ny, nz = 0.2 / chi_y, 0.2 / chi_z
    kyy, kyz, kzy, kzz = k(ny, nz)
    assert checks["buckling-in-plane"].utilization == approx(ny + 0.3 * kyy + 0.1 * kyz, rel=2e-4)
    assert checks["buckling-out-of-plane"].utilization == approx(nz + 0.3 * kzy + 0.1 * kzz, rel=2e-4)
