"""Strength, slenderness and sections, from model file to verdict."""

import pytest

from tests.models import (
    AREA,
    CRANE,
    DEPTH,
    FY,
    HEAVY,
    IY,
    IZ,
    LIGHT_DUTY,
    ROUNDING,
    RY,
    E,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    check,
    factored_bar,
    factored_beam,
    uniform_moment,
)


@pytest.mark.parametrize(
    ("stated", "own", "strength"),
    [
        ({}, {}, RY),
        ({"gamma_n": 1.2}, {}, RY / 1.2),
        ({"gamma_c": 0.8}, {}, RY * 0.8),
        ({}, {"gamma_c": 0.7}, RY * 0.7),
        ({"code": "EN1993"}, {}, FY),
        ({"code": "EN1993", "gamma_m0": 1.2}, {}, FY / 1.2),
        ({"code": "EN1993", "gamma_m1": 1.2}, {}, FY),
    ],
)
def test_a_tie_fails_on_strength_alone_at_its_factored_resistance(stated, own, strength):
    """SP 16 formula (5); EN 1993-1-1 formula (6.6)."""
    assert_limit("strength", lambda share: factored_bar(share * AREA * strength, own=own, assessment=stated))


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_bar_fails_on_the_models_own_stress_limit_alone(code, sign):
    stated = {"code": code, "stress_limit": "100 MPa"}
    assert_limit("stress-limit", lambda share: factored_bar(sign * share * AREA * 100e6, assessment=stated))


# A stocky welded I, I400x200x12x20, which neither buckles nor bends much over a short span.
STOCKY = "I400x200x12x20"
STOCKY_IY = (0.2 * 0.4**3 - 0.188 * 0.36**3) / 12
STOCKY_HALF_MOMENT = 0.2 * 0.02 * 0.19 + 0.012 * 0.18**2 / 2


@pytest.mark.parametrize(
    ("stated", "moment"),
    [
        ({}, RY * STOCKY_IY / 0.2),
        ({"code": "EN1993", "gamma_m0": 1.2}, FY * 2 * STOCKY_HALF_MOMENT / 1.2),
    ],
)
def test_a_short_beam_fails_at_its_bending_strength(stated, moment):
    """Elastic under SP 16, where φb = 1 makes formula (69) the same as (41); plastic under EN 1993-1-1 (6.13)."""
    under, over = (
        assessed(factored_beam(1, uniform_moment(share * moment), section=STOCKY, assessment=stated))
        for share in (0.99, 1.01)
    )
    assert (under.verdict, over.verdict, check(over.member(1), "strength").verdict) == ("pass", "fail", "fail")


def sheared(shear, span, **keys):
    """Equal moments at both ends give this shear all along, and a moment of shear·span/2 at the ends."""
    ends = {"my": shear * span / 2}
    return factored_beam(span, {1: ends, 2: ends}, section=STOCKY, **keys)


def test_a_web_fails_on_shear_alone():
    """SP 16 formula (42): Zhuravsky's stress against Rs = 0.58·Ry."""
    shear = 0.58 * RY * STOCKY_IY * 0.012 / STOCKY_HALF_MOMENT
    assert_limit("shear", lambda share: sheared(share * shear, 0.5))


def test_a_web_fails_on_shear_with_bending_alone():
    """SP 16 formula (44): 0.87·√(σ² + 3·τ²) ≤ Ry. Each stress by itself is at about 0.8 of its limit."""
    span = 1.4
    normal, tangential = span / 2 * 0.2 / STOCKY_IY, STOCKY_HALF_MOMENT / (STOCKY_IY * 0.012)
    shear = RY / (0.87 * (normal**2 + 3 * tangential**2) ** 0.5)
    assert_limit("combined-stress", lambda share: sheared(share * shear, span))


@pytest.mark.parametrize(
    ("role", "duty", "limit"),
    [("chord", LIGHT_DUTY, 200), ("chord", HEAVY, 150), ("web", LIGHT_DUTY, 350), ("web", HEAVY, 300)],
)
def test_a_tie_fails_on_slenderness_alone_and_sooner_under_heavy_duty(role, duty, limit):
    """SP 16 table 33."""
    length = limit * (IZ / AREA) ** 0.5
    assert_limit("slenderness", lambda share: bar(20, length=share * length, own={"role": role}, duty=duty))


def test_tension_is_force_over_area_times_design_strength():
    member = assessed(bar(1000, combinations=[{"name": "c", "factors": {"lift": 1.2, "dead": 1}}])).member(1)
    assert (member.governing, check(member, "strength").combination) == ("strength", "c")
    assert (member.stress, member.utilization) == pytest.approx((1.2e6 / AREA, 1.2e6 / (AREA * RY)), rel=ROUNDING)


def test_bare_properties_never_pass():
    for force in (10, -10):
        result = assessed(bar(force, section="s", sections={"s": {"A": "50 cm2"}}))
        assert result.verdict == result.member(1).verdict == "unchecked"
        assert result.member(1).reasons
    assert assessed(bar(5000, section="s", sections={"s": {"A": "50 cm2"}})).verdict == "fail"


def test_a_plate_thicker_than_the_grades_table_is_unchecked():
    assert assessed(bar(10, own={"section": "I400x400x30x60", "material": "ВСт3сп5"})).verdict == "unchecked"


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_a_beam_is_checked_under_the_wheel_that_bends_it_most(code):
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 20}, {"offset": 2, "load": 20}]}
    result = assessed(beam(10, moving_loads=[trolley], assessment={"code": code}, duty=LIGHT_DUTY))
    member, moment = result.member(1), 20e3 * 9**2 / 20
    assert abs(member.stress) == pytest.approx(moment * DEPTH / 2 / IY, rel=ROUNDING)
    strength = check(member, "strength")
    assert (abs(strength.x - 5), strength.forces[4]) == pytest.approx((0.5, moment))
    assert check(member, "lateral-torsional").utilization > strength.utilization
    # Two loads at a = 4 m from the ends: f = P·a·(3L² − 4a²)/(24·EI).
    assert result.deflection == pytest.approx(20e3 * 4 * (300 - 64) / (24 * E * IY), rel=ROUNDING)
    assert (result.bridge_checks[0].verdict, result.verdict) == ("fail", "fail")


def test_a_bar_between_two_walls_carries_its_heat():
    model = bar(0, load_cases=[case(thermal=[{"members": [1], "dT": 30}])])
    model["supports"][1]["fix"] = ["ux", "uz"]
    assert assessed(model).member(1).stress == pytest.approx(-E * 1.2e-5 * 30)


def test_slenderness_limits_suit_the_members_work():
    crane = CRANE | {"rated_load": "1 t", "trolley_mass": "0.2 t"}
    assert assessed(beam(10.5, section="50Б1", crane=crane, duty=LIGHT_DUTY)).verdict == "pass"
    hanger = assessed(bar(100, length=12, own={"role": "web"})).member(1)
    assert check(hanger, "slenderness").utilization == pytest.approx(12 / (IZ / AREA) ** 0.5 / 350, rel=1e-3)
