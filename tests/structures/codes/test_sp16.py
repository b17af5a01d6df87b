"""SP 16.13330.2017 against its tables, and against its formulas written out apart from the code."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES, Rules, buckling_factors
from structures.codes.common.stability import critical_moment, torsional_critical_force
from structures.codes.sp16 import factors
from structures.sections import cover_plated, find_section, generic, with_properties
from tests.structures.codes.rows import SP16, checked, members

ROOT = sqrt(240 / 206000)
D1_SLENDERNESS = [0.4, 0.6, 1.0, 1.6, 2.0, 2.6, 3.0, 3.6, 3.8, 4.0, 4.4, 5.0, 6.0, 8.0, 10]
D1 = [
    [1000, 994, 968, 920, 877, 786, 704, 572, 526, 475, 393, 304, 211, 119, 76],
    [1000, 986, 948, 881, 826, 723, 643, 524, 487, 453, 392, 304, 211, 119, 76],
    [984, 956, 901, 811, 744, 635, 562, 460, 430, 402, 351, 289, 211, 119, 76],
]


def length_for(name, reduced, inertia="Iz"):
    s = find_section(name)
    return reduced / ROOT * sqrt(getattr(s, inertia) / s.A)


def phi_e(reduced, m_ef, central=1.0):
    return factors.phi_e(np.array(reduced), np.array(m_ef), np.array(1.0), np.array(central))


@pytest.mark.parametrize("curve", range(3))
def test_table_d1(curve):
    assert 1000 * factors.phi(np.array(D1_SLENDERNESS), np.array(curve)) == approx(D1[curve], abs=1)


@pytest.mark.parametrize(
    ("name", "types"),
    [
        ("30Ш2", "bc"),
        ("60Ш3", "ac"),
        ("I600x400x12x25", "bc"),
        ("20П", "cc"),
        ("TUBE219x8", "aa"),
        ("BOX400x300x12x12", "bb"),
        ("2L100x8", "cc"),
        ("2x20П", "bc"),
    ],
)
def test_section_types_at_a_slenderness_of_100(name, types):
    lengths = {f"length_{axis}": length_for(name, 100 * ROOT, f"I{axis}") for axis in "yz"}
    expected = [{"a": 0.6128, "b": 0.5596, "c": 0.4903}[letter] for letter in types]
    assert np.ravel(buckling_factors(SP16, members(name, **lengths))) == approx(expected, abs=1e-4)


def test_type_b_is_near_the_single_curve_of_snip_ii_23_81():
    ours = factors.phi(np.array([50, 100, 150]) * ROOT, np.array(factors.TYPE_B))
    assert ours == approx([0.852, 0.542, 0.276], rel=0.055)


def test_factors_act_on_the_utilization_and_the_material_factor():
    check = checked(Rules(CODES["SP16"], gamma_n=1.1), members(generic(1e-2), gamma_c=0.9), N=1e6)["strength"]
    assert check.utilization == approx(110 / 216)
    assert check.material_factor == approx(245 * 1.1 / 216)


def test_a_single_angle_buckles_about_its_weakest_axis_with_its_own_factor():
    # GOST 8509: A = 15.6 cm², least inertia 60.92 cm⁴. Type c at λ̄ = 3: φ = 0.562.
    angle = members("L100x8", length=3 / ROOT * sqrt(60.92 / 15.6) / 100, gamma_c=0.9)
    for key in ("buckling-in-plane", "buckling-out-of-plane"):
        assert checked(SP16, angle, N=-1e5)[key].utilization == approx(1e5 / (0.562 * 1560 * 240 * 0.75), rel=2e-3)


@pytest.mark.parametrize(("role", "length", "factor"), [("web", 3, 0.8), ("web", 1, 1), ("support-web", 3, 1)])
def test_slender_web_members_of_paired_angles(role, length, factor):
    check = checked(SP16, members("2L100x8", role=role, length=length), N=-1e5)["buckling-in-plane"]
    assert check.inputs["γc"].values == factor


@pytest.mark.parametrize(
    ("role", "N", "heavy", "limit"),
    [
        ("chord", -1, False, 150),
        ("chord", -1e7, False, 120),
        ("support-web", -1, False, 150),
        ("web", -1, False, 180),
        ("web", -1e7, False, 150),
        ("bracing", -1e7, False, 200),
        ("web", 0, True, 200),
        ("chord", 1, True, 150),
        ("chord", 1, False, 200),
        ("support-web", 1, True, 250),
        ("web", 1, True, 300),
        ("web", 1, False, 350),
        ("bracing", 1, True, 300),
        ("bracing", 1, False, 400),
    ],
)
def test_tables_32_and_33(role, N, heavy, limit):
    row = members("30Ш2", role=role, length=length_for("30Ш2", 100 * ROOT))
    check = checked(Rules(CODES["SP16"], heavy_duty=heavy), row, N=N)["slenderness"]
    assert (check.utilization, check.group) == (approx(100 / limit), 2)


def test_the_slenderness_limit_follows_the_utilization():
    row = members("30Ш2", length=length_for("30Ш2", 100 * ROOT))
    check = checked(SP16, row, N=-0.75 * 0.4903 * 7765 * 240)["slenderness"]
    assert check.inputs["λu"].values == approx(135, abs=0.05)


@pytest.mark.parametrize(
    ("reduced", "m", "flanged", "weak", "tube"),
    [
        (2, 1, [1.32, 1.49, 1.60, 1.545], [0.88, 0.76, 0.64, 0.70], 1.22),
        (2, 9, [1.2, 1.25, 1.36, 1.305], [1, 1, 1, 1], 1.1),
        (7, 1, [1.2, 1.25, 1.3, 1.275], [1, 1, 1, 1], 1.1),
    ],
)
def test_table_d2(reduced, m, flanged, weak, tube):
    ratios = np.array([0.25, 0.5, 3, 0.75])
    assert factors.eta_flanged(reduced, m, ratios) == approx(flanged)
    assert factors.eta_weak(reduced, m, ratios) == approx(weak)
    assert factors.eta_tube(reduced, m) == approx(tube)
    assert factors.eta_weak(reduced, m, np.array(0.2)) == 1


def test_table_d3():
    cells = [(0.5, 0.1, 967), (0.5, 20, 77), (2, 1, 536), (3.5, 4.5, 183), (5.5, 20, 51), (8, 6.5, 76), (9, 2, 93)]
    for reduced, m_ef, value in cells:
        assert phi_e(reduced, m_ef) == approx(value / 1000)
    assert phi_e(2.25, 1.125) == approx((536 + 496 + 480 + 442) / 4000)
    assert phi_e(2.0, 0.1, central=0.744) == approx(0.744)


def test_phi_e_falls_smoothly_inside_and_beyond_the_table():
    reduced, m = np.meshgrid(np.linspace(0.1, 14, 700), np.geomspace(1e-4, 300, 1500), indexing="ij")
    values = np.log(factors.phi_e(reduced, m, np.array(1.2), factors.phi(reduced, np.array(0))))
    for axis in (0, 1):
        assert -0.03 < np.diff(values, axis=axis).min() <= np.diff(values, axis=axis).max() <= 1e-12


def test_beyond_the_table_phi_e_is_below_the_elastic_limit_with_full_plasticity():
    # A rectangle, which the table is for, yields through at n² + n·m·amplification/1.5 = 1.
    for reduced, m in [(6, 10), (7, 20), (9, 5), (12, 1), (14, 20), (5, 60), (1, 200)]:
        n = phi_e(float(reduced), float(m))
        assert 0 < n**2 + n * m / (1 - n * reduced**2 / pi**2) / 1.5 < 1


def beam_column(m_y, m_z=0.0, reduced_z=2.0):
    """30К2 at λ̄ = 2 about y, under a force of 0.2·A·Ry."""
    s, length = find_section("30К2"), length_for("30К2", reduced_z)
    row = members(s, length=length, length_y=length_for("30К2", 2, "Iy"))
    return checked(SP16, row, N=-48e6 * s.A, My=48e6 * m_y * s.Wy, Mz=48e6 * m_z * s.Wz)


def test_formulas_106_109_111_and_116():
    checks = beam_column(1.0)
    assert checks["strength"].utilization == approx(0.4)
    assert checks["buckling-in-plane"].utilization == approx(0.2 / (0.457 - 0.4 * 0.032))  # m_ef = 1.6
    assert checks["buckling-out-of-plane"].utilization == approx(0.2 * 1.7 / 0.744, rel=1e-3)
    assert beam_column(3.0)["buckling-out-of-plane"].inputs["c"].values == approx(1 / 3.4)
    both = beam_column(1.0, 6.0)["buckling-out-of-plane"]  # η = 1, φe = 0.193
    assert both.utilization == approx(0.2 / (0.193 * (0.6 / 1.7 ** (1 / 3) + 0.4 / 1.7**0.25)))


def test_formulas_113_and_114():
    phi_b = beam_column(10.0)["lateral-torsional"].inputs["φb"].values
    c5, c7, c10, c30 = (beam_column(m)["buckling-out-of-plane"].inputs["c"].values for m in (5, 7.5, 10, 30))
    assert (c5, c10, c30) == approx([1 / 5.5, 1 / (1 + 7.44 / phi_b), 1 / (1 + 22.32 / phi_b)], rel=1e-3)
    assert 0.94 < c7 / ((c5 + c10) / 2) <= 1


def test_beta_raises_c_for_a_slender_member_up_to_c_max():
    c = beam_column(1.0, reduced_z=4.0)["buckling-out-of-plane"].inputs["c"].values
    assert c == approx(sqrt(0.5375 / 0.402) / 1.7, rel=2e-3)


def test_c_max_is_the_elastic_critical_force_of_an_eccentric_strut():
    # Timoshenko and Gere: (Nz − N)·(NT − N)·i0² = (N·e)².
    # The code's μ = 2 + ... counts on twice the warping stiffness of a member with free ends.
    section = find_section("I400x200x8x12")
    row, e = members(with_properties(section, Iw=2 * section.Iw), length=6.0), 0.3
    s, h = row.section, 0.388
    Nz, polar = pi**2 * 206e9 * s.Iz / 36, (s.Iy + s.Iz) / s.A
    N = Nz * factors.c_max(e / h, polar / h**2, s.It * (36 * s.A / s.Iz) / (s.A * h**2))
    assert (Nz - N) * (torsional_critical_force(row) - N) * polar == approx((N * e) ** 2, rel=0.01)


def test_formula_120_for_a_box():
    name = "BOX400x400x16x16"
    s = find_section(name)
    checks = checked(SP16, members(name, length=length_for(name, 2)), N=-48e6 * s.A, My=48e6 * s.Wy)
    assert checks["buckling-out-of-plane"].utilization == approx(0.2 / 0.826 + 0.2 / (1 - 0.08), rel=1e-3)


@pytest.mark.parametrize("length", [3.0, 6.0, 12.0])
def test_phi_b_is_within_every_case_of_table_zh_1(length):
    s, row = find_section("40Б2"), members("40Б2", length=length)
    alpha = s.It / s.Iz * (length / s.h) ** 2

    def elastic(c1, c2):
        psi = c1 * (sqrt(0.95 * alpha + 6.09 * c2**2 + 5.78) - 2.47 * c2)
        return psi * s.Iz / s.Iy * (s.h / length) ** 2 * 206000 / 240

    least = min(elastic(*case) for case in [(1, 0), (1.37, 0.55), (1.13, 0.46), (1.1, 0.5), (1.73, 1.4)])
    phi_b = checked(SP16, row, My=1e4)["lateral-torsional"].inputs["φb"].values
    assert 0.85 < phi_b / factors.inelastic(least) <= 1
    uniform = critical_moment(members("40Б2", length=length, is_beam=False)) / (s.Wy * 240e6)
    assert uniform == approx(elastic(1, 0), rel=0.01)


def test_flexural_torsional_buckling_of_a_channel_is_the_least_root_of_the_determinant():
    row = members("20П", length=2.0)
    s = row.section.take(0)
    polar = (s.Iy + s.Iz) / s.A + s.shear_centre**2
    stiffness = np.diag([pi**2 * 206e9 * s.Iy / 4, 79e9 * s.It + pi**2 * 206e9 * s.Iw / 4])
    roots = np.linalg.eigvals(np.linalg.solve([[1, s.shear_centre], [s.shear_centre, polar]], stiffness))
    assert torsional_critical_force(row) == approx(roots.min())


def test_shear_and_torsion():
    S, inertia = 200 * 12 * 194 + 8 * 188**2 / 2, (200 * 400**3 - 192 * 376**3) / 12  # Zhuravsky, in mm
    tau, sigma = 2e5 * S / (inertia * 8), 1e8 * 200 / inertia
    checks = checked(SP16, members("I400x200x8x12"), Vz=2e5, My=1e5)
    assert checks["shear"].utilization == approx(tau / (0.58 * 240))
    assert checks["combined-stress"].utilization == approx(0.87 * sqrt(sigma**2 + 3 * tau**2) / 240)
    bredt = 5e7 / (2 * 388 * 290 * 10)
    assert checked(SP16, members("BOX400x300x10x12"), T=5e4)["shear"].utilization == approx(bredt / 139.2)


@pytest.mark.parametrize(
    ("name", "inertia", "reduced", "ratio", "limit"),
    [
        ("I300x400x16x12", "Imin", 1.0, 16, 0.46),
        ("I300x400x16x12", "Imin", 0.3, 16, 0.44),
        ("I300x400x16x12", "Imin", 5.0, 16, 0.76),
        ("L100x7", "Imin", 1.0, 81 / 7, 0.47),
        ("20П", "Imin", 3.0, 61.3 / 9, 0.67),
        ("BOX500x500x12x10", "Iy", 0.5, 47.6, 2 * 1.2),
        ("BOX500x500x12x10", "Iz", 2.0, 47.6, 2 * 1.4),
        ("I600x200x6x20", "Imin", 1.0, 560 / 6, 2 * 1.45),
        ("I600x200x6x20", "Imin", 3.0, 560 / 6, 2 * 2.25),
        ("I600x200x6x20", "Imin", 4.0, 560 / 6, 2 * 2.3),
    ],
)
def test_tables_9_and_10(name, inertia, reduced, ratio, limit):
    row = members(name, length=length_for(name, reduced, inertia))
    check = checked(SP16, row, N=-30e6 * find_section(name).A)["local-stability"]
    assert check.utilization == approx(ratio * ROOT / (1.25 * limit), rel=0.01)  # raised by 7.3.11


def test_a_slender_web_counts_in_part():
    name = "I600x300x8x20"
    w, u = 70 * ROOT, 1.9
    depth = 8 * (u - (w / u - 1) * (u - 1.2 - 0.3)) / ROOT
    check = checked(SP16, members(name, length=length_for(name, 2)), N=-1e6)["buckling-out-of-plane"]
    assert check.inputs["A"].values * 1e6 == approx(12000 + 8 * depth)


def test_formula_80_and_the_flange_of_a_girder():
    s = find_section("I1540x400x10x20")
    checks = checked(SP16, members(s, stiffener_spacing=2.0), My=2e6, Vz=6e5)
    lw, delta = 150 * ROOT, 0.8 * (400 / 1500) * 2**3  # (84), with β = 0.8
    sigma, tau = 2e6 * 0.75 / s.Iy / 1e6, 40.0
    sigma_cr = np.interp(delta, [1, 2], [31.5, 33.3]) * 240 / lw**2  # table 12
    tau_cr = 10.3 * (1 + 0.76 * 0.75**2) * 0.58 * 240 / lw**2
    assert checks["web-stability"].utilization == approx(np.hypot(sigma / sigma_cr, tau / tau_cr))
    assert checks["local-stability"].utilization == approx(9.75 * ROOT / (0.5 * sqrt(240e6 * s.Wy / 2e6)))


def test_an_unstiffened_web_fails_at_the_critical_stress_of_a_hinged_plate():
    s, row = find_section("I1540x400x10x20"), members("I1540x400x10x20")
    euler = pi**2 * 206e9 / (12 * 0.91) / 150**2  # Timoshenko and Gere: k = 23.9, 5.35 and 4
    for force in ({"My": 23.9 * euler * s.Iy / 0.75}, {"Vz": 5.35 * euler * 0.015}, {"N": -4 * euler * s.A}):
        assert checked(SP16, row, **force)["web-stability"].utilization == approx(1, abs=0.005)


def test_a_thin_cover_plate_fails_locally():
    base = find_section("30Ш2")
    for width, thickness, stable in [(0.18, 0.01, True), (0.19, 0.004, False), (0.6, 0.01, False)]:
        check = checked(SP16, members(cover_plated(base, width, thickness)), N=-2e6)["local-stability"]
        assert (check.utilization < 1) == stable


@pytest.mark.parametrize(
    ("section", "length", "forces"),
    [
        (with_properties(find_section("30Ш2"), A=75.5e-4), 3, {"N": -8e5, "My": 2e4, "Mz": 2e3, "T": 50}),
        ("2L125x10", 3, {"N": -3e5, "My": 2e3, "Mz": 1e3, "T": 20, "Vz": 2e3}),
        ("2x20П", 3, {"N": -3e5, "My": 5e3, "Mz": 1e3, "T": 20}),
        ("BOX1500x600x8x16", 20, {"N": -5e4, "My": 2.2e6, "Mz": 1e5, "Vz": 4e5, "T": 5e4}),
        ("I1500x450x10x25", 4, {"N": -3e4, "My": 2.5e6, "Mz": 2e4, "Vz": 5e5}),
    ],
)
@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_ordinary_members_pass(code, section, length, forces):
    checks = checked(Rules(CODES[code]), members(section, length=length, stiffener_spacing=1.5), **forces)
    assert 0.4 < np.max([check.utilization for check in checks.values()]) < 1
