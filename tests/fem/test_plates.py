"""Panel buckling and local wheel stresses, against closed forms, published tables and solid models.

"Solid" values are from CalculiX models of 20-node bricks, described in docs/validation/README.md.
"""

import numpy as np
import pytest
from pytest import approx

from fem import InvalidInput
from fem.plates import wheels
from fem.plates.buckling import buckling_mode, critical_factors
from fem.plates.estimates import estimated_usage
from fem.plates.panel import Panel, PanelStresses, Rib, strip_stresses

E, CELLS = 210e9, 20
MIDDLES = (np.arange(CELLS) + 0.5) / CELLS


def stresses(top=0.0, bottom=0.0, shear=0.0, wheel=0.0, at=0.5):
    along = (np.broadcast_to(np.asarray(value, float), (1, CELLS)) for value in (top, bottom, shear))
    return PanelStresses(*along, np.array([[wheel]], float), np.array([[at]]))


def coefficient(panel, loads):
    return critical_factors(panel, loads)[0] * panel.thickness * panel.depth**2 / (np.pi**2 * panel.rigidity)


@pytest.mark.parametrize(
    ("length", "loads", "expected"),
    [
        (1, (1, 1, 0), 4.0),
        (0.5, (1, 1, 0), 6.25),
        (1, (1, 0, 0), 7.81),
        (2, (1, -1, 0), 23.9),
        (1, (0, 0, 1), 9.34),
        (2, (0, 0, -1), 6.55),
    ],
)
def test_plain_plates_meet_the_classical_coefficients(length, loads, expected):
    """Timoshenko and Gere (1961), 9.2 and 9.6; Stein and Neff (1947) for shear. They are given to three figures."""
    assert coefficient(Panel(length, 1, 0.01, E), stresses(*loads)) == approx(expected, rel=3e-3)


@pytest.mark.parametrize(("length", "gamma", "delta"), [(1, 2, 0.05), (2, 10, 0.1)])
def test_a_flexible_rib_carries_its_own_force(length, gamma, delta):
    """Timoshenko and Gere (1961), 9.9: a central rib in compression, with one and three half-waves across."""
    on_rib = np.array([[1, -1], [-1, 1]])
    stiffness = np.diag((1 + (length * np.array([1, 3])) ** 2) ** 2) + 2 * gamma * on_rib
    expected = np.linalg.eigvals(np.linalg.solve(np.eye(2) + 2 * delta * on_rib, stiffness)).min() / length**2
    rigidity = Panel(length, 1, 0.01, E).rigidity
    panel = Panel(length, 1, 0.01, E, (Rib(0.5, delta * 0.01, gamma * rigidity / E),))
    assert coefficient(panel, stresses(1, 1)) == approx(expected, rel=0.01)


def test_a_stiff_rib_forces_a_node_line():
    panel = Panel(1, 1, 0.01, E, (Rib(0.5, 1e-3, 1e-5),))
    assert coefficient(panel, stresses(1, 1)) == approx(16, rel=1e-3)
    mode = buckling_mode(panel, stresses(1, 1), np.array([0.25]), np.array([0.25, 0.5, 0.75]))[:, 0]
    assert np.abs(mode) == approx([1, 0, 1], abs=0.02)


@pytest.mark.parametrize(("length", "patch", "expected"), [(1, 0.05, 3.23), (1, 0.4, 3.66), (2, 0.2, 2.40)])
def test_a_patch_carried_by_shear_at_the_ends(length, patch, expected):
    """The plate is its own beam. The coefficients are from an independent series solution."""
    x, force = MIDDLES * length, 0.01
    offset = np.abs(x - length / 2)
    moment = force / 2 * (length / 2 - np.where(offset < patch / 2, offset**2 / patch + patch / 4, offset))
    shear = force / 2 * np.clip((length - 2 * x) / patch, -1, 1)
    loads = stresses(6 * moment / 0.01, -6 * moment / 0.01, shear / 0.01, force)
    assert coefficient(Panel(length, 1, 0.01, E, patch=patch, moment_share=1), loads) == approx(expected, rel=0.02)


def test_the_strip_is_a_half_plane_for_short_waves():
    """Timoshenko and Goodier (1970), 24: σz = (1 + αz)·exp(−αz)."""
    z = np.array([0, 0.02, 0.1])
    assert strip_stresses(np.array([40.0]), z)[1][0] == approx((1 + 40 * z) * np.exp(-40 * z))


@pytest.mark.parametrize("loads", [(-1e8, -1e8, 0), (0, 0, 0)])
def test_tension_or_nothing_never_buckles(loads):
    assert critical_factors(Panel(2, 1, 0.01, E), stresses(*loads))[0] == np.inf


def test_random_panels_are_indifferent_to_mirroring_scale_and_company():
    random = np.random.default_rng(1)
    for _ in range(4):
        rib = Rib(random.uniform(0.15, 0.5), 8e-4, random.uniform(1e-7, 3e-6))
        panel = Panel(random.uniform(0.6, 3), 1, 0.006, E, (rib,), 0.2)
        top, shear, at = 1e8 * (1 + MIDDLES), random.uniform(-5e7, 5e7), random.uniform(0.2, 0.8)
        rows = [stresses(top, -top, shear, 1e5, at), stresses(top[::-1], -top[::-1], -shear, 1e5, 1 - at)]
        rows.append(stresses(3 * top, -3 * top, 3 * shear, 3e5, at))
        together = PanelStresses(*map(np.concatenate, zip(*(vars(row).values() for row in rows), strict=True)))
        alone = critical_factors(panel, rows[0])[0]
        assert critical_factors(panel, together) == approx([alone, alone, alone / 3], rel=1e-3)
        assert critical_factors(panel, rows[0], rough=True)[0] == approx(alone, rel=0.04)


def test_the_estimate_of_a_plain_plate_is_near_its_solution():
    panel = Panel(1.5, 1, 0.008, E, patch=0.2)
    for loads in (stresses(1e8, -1e8), stresses(shear=5e7), stresses(wheel=1e5)):
        assert estimated_usage(panel, loads).sum() * critical_factors(panel, loads)[0] == approx(1, abs=0.15)


def test_a_rib_outside_the_panel_is_refused():
    with pytest.raises(InvalidInput, match="outside"):
        Panel(1, 1, 0.01, E, (Rib(1.2, 1e-3, 1e-6),))


def test_loaded_length_under_a_worn_a55_on_an_heb300():
    """A runway program's own test gives 166.1 mm."""
    assert wheels.loaded_length(0.75 * 178e4 + 234 * 19**3 / 12, 11, False) == approx(166.1, abs=0.05)


def test_web_bending_between_distant_stiffeners_tends_to_its_limit():
    """For a long panel η/a tends to √(9·t³/(16π·h·It)), by the series of sinh."""
    limit = 6 * 1e6 / 10**2 * np.sqrt(9 * 10**3 / (16 * np.pi * 1000 * 3e6))
    assert wheels.web_bending(1e6, 3e6, 10, 1000, 1e5) == approx(limit, rel=1e-3)


def test_tapered_flange_meets_a_cmaa_74_spreadsheet():
    """MONORAIL.xls prints 1.25, 14.82, −6.46 and 4.56 ksi, for a fitted F/t² = 7.6 ksi."""
    along, across = wheels.flange_coefficients(np.array(0.1559), True)
    assert 7.6 * np.array([*along[:2], *across[:2]]) == approx([1.25, 14.82, -6.46, 4.56], rel=0.01)


def test_parallel_flange_is_near_a_solid_model():
    along, across = wheels.flange_coefficients(np.array(0.104), False)
    assert [along[1], along[2], across[0], across[1]] == approx([2.49, 2.45, -2.07, 0.53], rel=0.15)


def test_top_plate_under_a_central_rail_is_safe_against_a_solid_model():
    along, across = wheels.top_plate_bending(0.5, 0.488, 0.012, 0.06, 0.06, 0.06**4 / 12)
    assert 1 < 80e3 * along / 55.11e6 < 1.4
    assert 1 < 80e3 * across / 65.74e6 < 1.4


@pytest.mark.parametrize(("spacing", "solid"), [(2.625, (7.9, 0.3)), (10.5, (30, 23)), (31.5, (37, 134))])
def test_distortion_is_safe_or_within_two_per_cent_of_a_solid_model(spacing, solid):
    box = wheels.BoxWalls(width=0.593, depth=1.881, web=0.007, flange=0.019, flange_area=0.01285)
    along, across = 230e3 * np.array(wheels.distortion(box, spacing, 1, 3.1)) / 1e6
    assert solid[0] < along < 1.5 * solid[0]
    assert 0.98 * solid[1] < across < solid[1] + 40
