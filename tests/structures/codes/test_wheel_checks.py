"""The steel at a wheel. Expected values are the formulas of SP 16 and EN 1993-6, worked one girder at a time."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from structures.codes.common.wheel_checks import at_plastic_hinge
from structures.sections import cover_plated, find_section
from tests.structures.codes.girders import (
    CLAMPED,
    FACTORED_EN,
    FACTORED_SP16,
    GAMMA_C,
    GAMMA_M0,
    GAMMA_N,
    Girder,
    all_checks,
    usage,
)

BOTH_CODES = pytest.mark.parametrize("rules", [FACTORED_SP16, FACTORED_EN], ids=["SP16", "EN1993"])
LOADED = Girder(spacing=1.5, sigma=90e6, uniform=10e6, tau=30e6, wheel=1e5, gear=CLAMPED)
BOX = replace(LOADED, overhang=0.03, b=0.5)
CENTRAL = replace(BOX, short_spacing=0.5, gear=replace(CLAMPED, rail_at="centre", diaphragm_thickness=0.006))
HOIST = replace(LOADED, b=0.3, Mz=5e3, wheel=4e4, gear=replace(CLAMPED, wheels_on="bottom-flange"))


def strengths(rules, g):
    """Of the steel, of a fitted edge and of a fillet's throat, and the factor on the equivalent stress."""
    if rules is FACTORED_EN:
        beta_w = np.interp(g.fy, (235e6, 275e6, 355e6), (0.8, 0.85, 0.9))
        return g.fy / GAMMA_M0, max(g.fu / 1.25, g.fy / GAMMA_M0), g.fu / math.sqrt(3) / beta_w / 1.25, 1.0
    return *(each * GAMMA_C / GAMMA_N for each in (g.Ry, g.fu / 1.05, min(180e6, 0.45 * g.fu / 0.7))), 0.87


def mises(x, y, tau=0):
    return math.sqrt(x**2 - x * y + y**2 + 3 * tau**2)


def each_checked(rules, girders, **options):
    """Beside a girder with no wheel, which must get none of these checks."""
    *found, bare = all_checks(rules, [*girders, Girder(sigma=50e6)], **options)
    assert not any(key.startswith("wheel") for key in bare)
    return zip(girders, found, strict=True)


def at_top_of_web(g):
    """The beam's compression, with sideways bending and distortion taken in its own sense."""
    along = g.sigma + g.uniform
    added = g.Mz * (g.b / 2 - g.overhang) / g.section.Iz + g.seat.distortion_along * g.wheel if g.webs == 2 else 0
    return along + math.copysign(added, along)


def test_a_plate_yields_through_on_ilyushins_surface():
    """n² + m² + |n·m|/√3 = 1, where a plate's plastic moment is 1.5 times its elastic one."""
    found = at_plastic_hinge(*np.transpose([(5, 0, 0), (0, 3, 0), (0, 0, 3), (0, 3, -3), (4, 3, 0), (4, 4.5, 3)]))
    coupled = math.sqrt(16 + 4 + 8 / math.sqrt(3)), math.sqrt(16 + 7 + 8 / math.sqrt(3))
    assert found == approx([5, 2, 2, 2 * math.sqrt(3), *coupled])


@BOTH_CODES
def test_a_web_under_the_rail(rules):
    girders = [replace(g, sigma=sigma, Mz=2e4) for g in (LOADED, BOX) for sigma in (90e6, -90e6)]
    for g, checks in each_checked(rules, girders):
        (R, _, _, k), bending = strengths(rules, g), (g.seat.web_bending + g.seat.distortion_across) * g.wheel
        (web,), (combined,) = checks["wheel-web"], checks["wheel-combined"]
        assert web.utilization == approx((g.pressure + bending) / R)
        assert web.utilization / web.material_factor == approx(at_plastic_hinge(g.pressure, bending, 0) / g.fy)
        assert combined.utilization == approx(k * mises(at_top_of_web(g), g.pressure, g.tau + 0.2 * g.pressure) / R)
        assert combined.material_factor == approx(g.fy / R)
        assert checks.keys() & {"wheel-weld", "wheel-twist", "wheel-heavy-duty"} == set()
        assert ("wheel-distortion" in checks) == (g.webs == 2)


def on_fillets(rules, g, leg):
    """The web's bending moment, σ·tw²/6, is a couple on fillets whose centroids lie tw + 2·leg/3 apart."""
    bending = (g.seat.web_bending + g.seat.distortion_across) * g.wheel
    across = g.pressure * g.tw / 2 + bending * g.tw**2 / 6 / (g.tw + 2 * leg / 3)
    return math.hypot(across, g.tau * g.tw / 2) / (0.7 * leg * strengths(rules, g)[2])


@BOTH_CODES
def test_fillets_under_the_rail(rules):
    stated = replace(CLAMPED, web_weld=0.005, weld_penetrates=False)
    girders = [replace(g, gear=stated, fu=fu) for g in (LOADED, BOX) for fu in (370e6, 260e6)]
    for g, checks in each_checked(rules, girders):
        assert usage(checks, "wheel-weld") == approx(on_fillets(rules, g, 0.005))


@BOTH_CODES
def test_an_unstated_weld_is_unchecked_just_where_6_mm_fillets_would_fail(rules):
    unstated = replace(LOADED, tau=0, gear=replace(CLAMPED, weld_penetrates=False))
    limit = unstated.wheel / on_fillets(rules, unstated, 0.006)
    found = each_checked(rules, [replace(unstated, wheel=share * limit) for share in (0.99, 1.01)])
    assert [usage(checks, "wheel-weld") for _, checks in found] == approx([None, math.nan], nan_ok=True)


@BOTH_CODES
def test_distortion_adds_to_the_bending_of_a_box_and_sparse_diaphragms_leave_thin_walls_unchecked(rules):
    R, height = strengths(rules, BOX)[0], BOX.section.h

    def racked(share, **changes):
        g = replace(BOX, **{"spacing": 3.1 * height, "sigma": 50e6} | changes)
        return replace(g, wheel=share * R / g.seat.distortion_across)

    made = [
        BOX,
        racked(0.095),
        racked(0.105, spacing=2.9 * height, sigma=0),
        racked(0.105, tw=height / 59.5, sigma=0),
        racked(0.105, sigma=250e6),
    ]
    for g, checks in each_checked(rules, made):
        (check,), warping = checks["wheel-distortion"], g.seat.distortion_along * g.wheel
        beam = g.uniform + g.sigma * height / g.depth
        assert check.utilization == approx((beam + warping) / R)
        assert check.utilization / check.material_factor == approx(at_plastic_hinge(beam, warping, 0) / g.fy)
    for _, checks in each_checked(rules, [racked(0.105), racked(0.105, spacing=math.nan)]):
        assert math.isnan(usage(checks, "wheel-distortion"))


class Rolled(Girder):
    section = find_section("30П")


def test_a_channels_twist_adds_to_its_bending():
    for g, checks in each_checked(FACTORED_EN, [Rolled(depth=0.3, sigma=80e6, wheel=2e4, gear=CLAMPED)]):
        twisting = g.seat.added_along(3.0) * g.wheel
        assert usage(checks, "wheel-twist") == approx((g.sigma + twisting) / strengths(FACTORED_EN, g)[0])


class Plated(Girder):
    section = cover_plated(LOADED.section, 0.3, 0.02)


def test_the_top_of_the_web_lies_below_a_cover_plate_too():
    for g, checks in each_checked(FACTORED_EN, [Plated(sigma=90e6, wheel=1e5, gear=CLAMPED)]):
        equivalent = mises(g.sigma, g.pressure, 0.2 * g.pressure)
        assert usage(checks, "wheel-combined") == approx(equivalent / strengths(FACTORED_EN, g)[0])


class Angles(Girder):
    section = find_section("2L100x8")


def test_the_legs_of_angles_take_their_peak_shear_stress_under_a_wheel():
    for g, checks in each_checked(FACTORED_EN, [Angles(depth=0.1, tau=80e6, wheel=2e4, gear=CLAMPED)]):
        equivalent = mises(0, g.pressure, g.forces[2] / g.section.Aqz + 0.2 * g.pressure)
        assert usage(checks, "wheel-combined") == approx(equivalent / strengths(FACTORED_EN, g)[0])


class Tube(Girder):
    section = find_section("TUBE219x8")


def test_a_wheel_on_a_section_with_no_rule_or_between_webs_with_no_diaphragms_gives_no_pass():
    loose = replace(CENTRAL, spacing=math.nan, short_spacing=math.nan)
    tube, box, _ = (checks for _, checks in each_checked(FACTORED_EN, [Tube(wheel=1e4, gear=CLAMPED), loose, CENTRAL]))
    assert ["No rule here" in check.reason for check in tube["wheel-web"]] == [True]
    assert math.isnan(usage(box, "wheel-plate")) and "wheel-diaphragm" not in box


def test_heavy_duty_takes_the_worst_of_formulas_63_to_66():
    loads = [(0, 0, 2e5), (150e6, 0, 1e4), (0, 100e6, 3e4), (120e6, 60e6, 3e4), (-120e6, 60e6, 3e4)]
    spacings = [(1.5, math.nan), (1.5, 0.5), (math.nan, math.nan)]
    girders = [
        replace(LOADED, sigma=sigma, tau=tau, wheel=wheel, spacing=spacing, short_spacing=short)
        for (sigma, tau, wheel), (spacing, short) in product(loads, spacings)
    ]
    for g, checks in each_checked(replace(FACTORED_SP16, heavy_duty=True), girders):
        rail, depth = g.gear.rail, g.depth + g.tf
        torque = g.wheel * 0.2 * rail.foot + 0.75 * 0.1 * g.wheel * rail.height  # (68)
        spacing = np.nanmin([g.spacing, g.short_spacing, 2 * depth])
        twisting = torque * g.tw * spacing / (0.75 * (rail.It + g.b * g.tf**3 / 3) * depth)  # (67)
        along, shear = abs(g.sigma + g.uniform) + 0.25 * g.pressure, g.tau + 0.3 * g.pressure
        worst = max(0.87 * mises(along, g.pressure, shear), along, g.pressure + twisting, (shear + twisting / 4) / 0.58)
        assert usage(checks, "wheel-heavy-duty") == approx(worst / strengths(FACTORED_SP16, g)[0])


@BOTH_CODES
def test_a_rail_between_the_webs(rules):
    girders = [replace(CENTRAL, sigma=sigma, fu=fu) for sigma, fu in ((90e6, 370e6), (-90e6, 370e6), (0, 260e6))]
    for g, checks in each_checked(rules, girders):
        (R, bearing, _, k), rail, (plate,) = strengths(rules, g), g.gear.rail, checks["wheel-plate"]
        beam = g.uniform + g.sigma * g.section.h / g.depth
        along, across = g.seat.plate_along * g.wheel, g.seat.plate_across * g.wheel
        assert plate.utilization == approx(k * max(mises(beam + side * along, side * across) for side in (1, -1)) / R)
        assert plate.utilization / plate.material_factor == approx(at_plastic_hinge(beam, along, across) / g.fy)
        on_rail = GAMMA_M0 if rules is FACTORED_EN else GAMMA_N
        assert usage(checks, "wheel-rail") == approx(on_rail * g.wheel * 0.5 / (5 * rail.Wy * rail.fy))
        assert usage(checks, "wheel-diaphragm") == approx(g.wheel / ((rail.foot + 2 * g.tf) * 0.006 * bearing))


def test_a_diaphragm_of_unstated_thickness_is_unchecked_where_one_as_thin_as_the_webs_would_fail():
    unstated = replace(CENTRAL, gear=replace(CENTRAL.gear, diaphragm_thickness=None, rail_stated=False))
    limit = strengths(FACTORED_EN, unstated)[1] / unstated.seat.diaphragm_stress
    girders = [replace(unstated, wheel=share * limit) for share in (0.99, 1.01)] + [replace(CENTRAL, wheel=2 * limit)]
    found = [checks for _, checks in each_checked(FACTORED_EN, girders)]
    assert [usage(checks, "wheel-diaphragm") for checks in found[:2]] == approx([0.99, math.nan], nan_ok=True)
    assert usage(found[2], "wheel-diaphragm") > 1
    assert ["wheel-rail" in checks for checks in found] == [False, False, True]


@BOTH_CODES
def test_a_flange_under_a_hoist(rules):
    thin, thick = replace(HOIST, tf=0.012), replace(HOIST, tf=0.04)
    near_the_web = replace(thin, gear=replace(HOIST.gear, edge_distance=0.1))
    girders = [replace(g, sigma=sigma) for g in (thin, thick, near_the_web) for sigma in (90e6, -90e6)]
    for g, checks in each_checked(rules, girders, in_service=0.7):
        R, outstand = strengths(rules, g)[0], (g.b - g.tw) / 2
        # (6.2) holds exactly under the loads divided by the utilization.
        share, arm = 1 / usage(checks, "wheel-flange"), outstand - g.gear.edge_distance
        beam = share * (g.sigma * (g.depth + g.tf) / g.depth - g.uniform)
        resistance = 4 * math.sqrt(2) * outstand * g.tf**2 * R / (4 * arm) * (1 - (beam / R) ** 2)
        assert share > 0 and share * g.wheel / 2 == approx(resistance)

        underside, sideways = g.sigma * g.section.h / g.depth - g.uniform, g.Mz * g.b / 2 / g.section.Iz
        x, y = (0.75 * g.wheel * each for each in (g.seat.flange_along, g.seat.flange_across))
        points = [(x[0], y[0]), (-x[0], -y[0]), (x[1] + sideways, y[1]), (x[2] + sideways, y[2])]
        worst = max(mises(underside + along, across) for along, across in points)
        assert usage(checks, "wheel-flange-stress") == approx(0.7 * worst / g.fy)


def test_a_hoist_at_a_free_end_is_unchecked_just_where_the_shorter_yield_lines_would_form():
    outstand = (HOIST.b - HOIST.tw) / 2
    limit = 2 * (2 * outstand) * HOIST.tf**2 * strengths(FACTORED_EN, HOIST)[0] / (4 * (outstand - 0.01))
    free = replace(HOIST, gear=replace(HOIST.gear, reaches_free_end=True))
    girders = [replace(g, wheel=share * limit) for g, share in ((free, 0.99), (free, 1.01), (HOIST, 1.01))]
    found = [checks for _, checks in each_checked(FACTORED_EN, girders)]
    assert ["wheel-flange-end" in checks for checks in found] == [False, True, False]
    assert not any("wheel-flange-stress" in checks for checks in found)
