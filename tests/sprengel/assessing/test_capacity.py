"""Capacity verdicts on models small enough for the code's formulas by themselves."""

import math

import numpy as np
import pytest

import sprengel
from tests.models import (
    AREA,
    DEPTH,
    IY,
    IZ,
    LIGHT_DUTY,
    RY,
    E,
    assessed,
    bar,
    beam,
    case,
    check,
    document,
    example,
    five_bar,
    sp16_phi,
)

# The catalogue's properties are computed from the dimensions; the standard rounds its own to four figures.
ROUNDING = 1e-3


def inputs(record):
    return {given.symbol: given.value for given in record.inputs}


def test_tension_is_force_over_area_times_design_strength():
    member = assessed(bar(1000, combinations=[{"name": "c", "factors": {"lift": 1.2, "dead": 1}}])).member(1)
    assert (member.governing, check(member, "strength").combination) == ("strength", "c")
    assert (member.stress, member.utilization) == pytest.approx((1.2e6 / AREA, 1.2e6 / (AREA * RY)), rel=ROUNDING)


@pytest.mark.parametrize(("roll", "weak"), [(0, "out-of"), (90, "in")])
def test_the_sections_orientation_decides_which_plane_is_weak(roll, weak):
    member = assessed(bar(-600, length=5, own={"roll": roll})).member(1)
    assert member.governing == f"buckling-{weak}-plane"
    assert member.utilization == pytest.approx(
        600e3 / (sp16_phi(5 / (IZ / AREA) ** 0.5, "c") * AREA * RY), rel=ROUNDING
    )


@pytest.mark.parametrize("elements", [2, 5])
def test_a_strut_is_as_long_however_many_elements_it_has(elements):
    def utilizations(count):
        member = assessed(beam(6, count, load_cases=[case(nodal=[{"node": count + 1, "fx": -400}])])).member(1)
        return [check(member, f"buckling-{plane}-plane").utilization for plane in ("in", "out-of")]

    assert utilizations(elements) == pytest.approx(utilizations(1), rel=1e-3)


def test_a_lateral_support_halves_the_length_out_of_the_plane_only():
    model = beam(6, 2, load_cases=[case(nodal=[{"node": 3, "fx": -400}])], lateral_supports=[2])
    member = assessed(model).member(1)
    assert [inputs(check(member, f"buckling-{p}-plane"))["lef"] for p in ("in", "out-of")] == pytest.approx(
        [6, 3], rel=1e-3
    )


def test_a_corner_that_nothing_holds_sideways_is_unchecked():
    result = assessed(five_bar(lateral_supports=[3], duty=LIGHT_DUTY), permitted_load=True)
    assert (result.verdict, result.member(1).capacity_verdict, result.decision) == ("unchecked", "unchecked", "stop")
    assert result.permitted_load.load is None


def test_assumed_lateral_supports_are_listed():
    assert any("holds these nodes out of the plane: 1, 2, 4." in line for line in assessed(five_bar()).assumptions)


def test_a_cantilever_buckles_over_twice_its_length():
    model = document(
        [(0, 0), (0, 3)], [(1, 2)], {1: "ux uz ry"}, kind="beam", load_cases=[case(nodal=[{"node": 2, "fz": -300}])]
    )
    member = assessed(model).member(1)
    assert [inputs(check(member, f"buckling-{p}-plane"))["lef"] for p in ("in", "out-of")] == pytest.approx(
        [6, 6], rel=1e-3
    )


def test_a_portal_that_sways_gets_the_length_of_its_sway_mode():
    rigid = {"section": "rigid"}
    loads = [case(nodal=[{"node": 2, "fz": -900}, {"node": 3, "fz": -900}])]
    model = document(
        [(0, 0), (0, 4), (40, 4), (40, 0)],
        [(1, 2), (2, 3, rigid), (4, 3)],
        {1: "ux uz", 4: "ux uz"},
        kind="beam",
        load_cases=loads,
    )
    result = assessed(model | {"sections": {"rigid": {"catalogue": "100Б4", "Iy": 100}}})
    # Pinned feet under a rigid beam: K = 2.
    assert inputs(check(result.member(1), "buckling-in-plane"))["lef"] == pytest.approx(8, rel=2e-3)
    assert inputs(result.bridge_checks[1])["αcr"] == pytest.approx(math.pi**2 * E * IY / 64 / 900e3, rel=3e-3)


def test_bare_properties_never_pass():
    for force in (10, -10):
        result = assessed(bar(force, section="s", sections={"s": {"A": "50 cm2"}}))
        assert result.verdict == result.member(1).verdict == "unchecked"
        assert result.member(1).reasons
    assert assessed(bar(5000, section="s", sections={"s": {"A": "50 cm2"}})).verdict == "fail"


def test_a_plate_thicker_than_the_grades_table_is_unchecked():
    assert assessed(bar(10, own={"section": "I400x400x30x60", "material": "ВСт3сп5"})).verdict == "unchecked"


def test_a_load_that_no_combination_names_is_checked_all_the_same():
    result = assessed(bar(5000, dead=10, combinations=[{"name": "c", "factors": {"dead": 1.1}}]))
    assert result.verdict == "fail"
    assert any("No combination holds lift" in line for line in result.assumptions)


def test_the_empty_hook_is_checked_where_the_load_relieves():
    assert assessed(bar(1500, dead=-1500, length=6)).member(1).least_force == pytest.approx(-1500e3)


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


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_no_trolley_position_is_worse_than_the_governing_one(code):
    """Each position of a sweep is assessed as a static load case."""
    bridge = {
        "span": 8,
        "depth": 1.2,
        "panels": 4,
        "material": "C255",
        "rail": "top",
        "joints": "rigid",
        "ends": "plain",
    }
    base = {"units": {"length": "m", "force": "kN"}, "bridge": bridge, "assessment": {"code": code}}
    base["groups"] = dict.fromkeys(["top-chord", "bottom-chord", "diagonals", "posts"], "20Ш1")
    moving = assessed(base | {"moving_loads": [{"name": "t", "wheels": [{"offset": 0, "load": 150}]}]})
    cases = [
        case(f"{at:.3f}", point=[{"member": 5 + int(at // 2), "at": at % 2, "fz": -150}])
        for at in np.arange(0.01, 8, 0.16).tolist()
    ]
    swept = assessed(
        base
        | {"load_cases": cases, "combinations": [{"name": f"c{c['name']}", "factors": {c["name"]: 1}} for c in cases]}
    )
    for exact, sampled in zip(moving.members, swept.members, strict=True):
        assert abs(exact.stress) >= abs(sampled.stress) * (1 - 1e-9)
        assert exact.first_group_utilization >= sampled.first_group_utilization - 0.01


def test_second_order_moments_enter_the_checks():
    loads = [case(nodal=[{"node": 2, "fx": -500}], distributed=[{"members": [1], "qz": -5}])]
    member = assessed(beam(10, load_cases=loads, analysis={"second_order": True})).member(1)
    k = (500e3 / (E * IY)) ** 0.5
    assert check(member, "strength").forces[4] == pytest.approx(5e3 / k**2 * (1 / math.cos(5 * k) - 1), rel=ROUNDING)


def test_a_bridge_past_its_critical_load_fails_in_words():
    result = assessed(beam(20, load_cases=[case(nodal=[{"node": 2, "fx": -900}])], analysis={"second_order": True}))
    assert result.verdict == "fail"
    assert any("exceeds the critical load" in reason for reason in result.reasons)


def figures(result):
    members = sorted(result.members, key=lambda member: member.id)
    return [value or 0 for m in members for value in (m.stress / 1e6, m.utilization, m.beta, m.crack and m.crack.pf)]


def test_the_verdict_does_not_depend_on_units_numbering_or_direction():
    model, chance = example("crane-24"), np.random.default_rng(1)
    other = example("crane-24", units={"length": "mm", "force": "N"})
    other["nodes"] = [n | {"x": 1e3 * (5 - n["x"]), "z": 1e3 * n["z"]} for n in chance.permutation(model["nodes"])]
    other["members"] = [m | {"nodes": m["nodes"][::-1]} for m in chance.permutation(model["members"])]
    other["moving_loads"][0]["wheels"] = [
        {k: 1e3 * v for k, v in w.items()} for w in model["moving_loads"][0]["wheels"]
    ]
    assert figures(assessed(other)) == pytest.approx(figures(assessed(model)), rel=1e-4, abs=1e-9)


def test_a_space_bridge_turned_about_the_vertical_gets_the_same_verdicts():
    bridge = {"type": "girder", "span": 10, "panels": 2, "gauge": 2, "carriage_wheelbase": 3, "material": "C255"}
    model = sprengel.from_dict(
        example("space-bridge", bridge=bridge, groups={"girder": "50Ш1", "end-carriages": "carriage"})
    ).document
    model["supports"] = [support | {"fix": ["ux", "uy", "uz"]} for support in model["supports"]]
    cos, sin = math.cos(0.7), math.sin(0.7)
    turned = model | {
        "nodes": [n | {"x": cos * n["x"] - sin * n["y"], "y": sin * n["x"] + cos * n["y"]} for n in model["nodes"]]
    }
    first, second = assessed(model), assessed(turned)
    # Where a force is the same all along a member, rounding picks the section, which moves an index slightly.
    assert figures(second) == pytest.approx(figures(first), rel=5e-3, abs=1e-9)
    assert second.bridge_checks[0].utilization == pytest.approx(first.bridge_checks[0].utilization)
