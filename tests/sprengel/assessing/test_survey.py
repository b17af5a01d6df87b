"""The bridge as found, steel added to it, the load that it may lift, and the decision."""

import math

import pytest

import sprengel
from tests.models import (
    AREA,
    DEPTH,
    FY,
    HEAVY,
    IY,
    IZ,
    LIGHT_DUTY,
    RY,
    E,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    example,
    factored_bar,
    solved,
)

PLATES = {"cover_plates": {"width": "160 mm", "thickness": "10 mm"}}
WIDE_LIMITS = {"limits": {"bow_compression": 0.1, "sweep": 0.1, "corrosion": 0.5}}
PLATED_AREA = AREA + 2 * 0.16 * 0.01


@pytest.mark.parametrize(("plane", "key"), [("in", "buckling-in-plane"), ("out", "buckling-out-of-plane")])
def test_a_bowed_strut_fails_on_buckling_in_the_plane_of_its_bow_alone(plane, key):
    """Perry's formula, with the bow beyond L/1000 added to the imperfection of EN 1993-1-1 (6.49)."""
    length, bow = 3, 0.05
    inertia, fibre, alpha = {"in": (IY, DEPTH / 2, 0.21), "out": (IZ, 0.1, 0.34)}[plane]
    reduced = length / (inertia / AREA) ** 0.5 / math.pi * (FY / E) ** 0.5
    phi = 0.5 * (1 + alpha * (reduced - 0.2) + (bow - length / 1000) * AREA * fibre / inertia + reduced**2)
    force = AREA * FY / (phi + (phi**2 - reduced**2) ** 0.5)
    keys = {"defects": [{"member": 1, "bow": bow, "bow_plane": plane}], "assessment": {"code": "EN1993"}}
    assert_limit(key, lambda share: factored_bar(-share * force, length=length, survey=WIDE_LIMITS, **keys))


def test_a_corroded_tie_fails_on_what_is_left_of_it():
    force = RY * (2 * 0.198 * 0.012 + (0.298 - 0.024) * 0.008)
    keys = {"section": "I300x200x10x14", "defects": [{"member": 1, "corrosion": "2 mm"}]}
    assert_limit("strength", lambda share: factored_bar(share * force, survey=WIDE_LIMITS, **keys))


def stretch(model):
    return solved(model)["cases"]["lift"]["displacements"]["2"]["ux"]


def test_corrosion_thins_every_plate():
    model = bar(500, section="I300x200x10x14", defects=[{"member": 1, "corrosion": "2 mm"}])
    area = 2 * 0.198 * 0.012 + (0.298 - 0.024) * 0.008
    assert assessed(model).member(1).stress == pytest.approx(500e3 / area)
    assert stretch(model) == pytest.approx(500e3 * 3 / (E * area))


def test_a_bow_softens_a_strut_and_lowers_its_capacity_and_index():
    bowed = bar(-600, defects=[{"member": 1, "bow": "30 mm", "bow_plane": "out"}])
    assert stretch(bowed) == pytest.approx(-600e3 * 3 / E * (1 / AREA + 0.03**2 / (2 * IZ)), rel=1e-3)
    straight, found = assessed(bar(-600)).member(1), assessed(bowed).member(1)
    assert found.utilization > 1.3 * straight.utilization and found.beta < straight.beta - 1
    assert found.imperfection_factor == pytest.approx(1 - 3 * (0.01 / 2) ** (2 / 3))


def test_a_crack_takes_its_area_from_the_section():
    member = assessed(bar(500, defects=[{"member": 1, "crack": "40 mm"}])).member(1)
    assert member.stress == pytest.approx(500e3 / (AREA - 0.04 * 0.013), rel=1e-3)


@pytest.mark.parametrize(("measured", "verdict"), [(1.05, "pass"), (1.3, "unchecked")])
def test_a_load_test_that_deflects_too_much_withholds_the_pass(measured, verdict):
    calculated = 1.25 * 10e3 * 4**3 / (48 * E * IY)
    test = {"load": "lift", "factor": 1.25, "node": 2, "deflection": measured * calculated}
    result = assessed(beam(4, 2, load_cases=[case(nodal=[{"node": 2, "fz": -10}])], load_tests=[test]))
    assert result.load_tests[0].calculated == pytest.approx(calculated, rel=1e-3)
    assert result.verdict == verdict


def test_cover_plates_share_the_dead_load_only_if_the_bridge_is_jacked():
    standing = assessed(bar(500, dead=700, own=PLATES)).member(1)
    jacked = assessed(bar(500, dead=700, own=PLATES, analysis={"jacked": True})).member(1)
    assert standing.stress == pytest.approx(700e3 / AREA + 500e3 / PLATED_AREA, rel=1e-3)
    assert jacked.stress == pytest.approx(1200e3 / PLATED_AREA, rel=1e-3)
    assert standing.beta < jacked.beta


def test_plates_on_a_beam_take_only_the_later_moment():
    loads = [case("dead", distributed=[{"members": [1], "qz": -20}]), case(point=[{"member": 1, "at": 2, "fz": -50}])]
    model = beam(4, load_cases=loads)
    model["members"][0] |= PLATES
    inertia = IY + 2 * 0.16 * 0.01 * (0.1525**2 + 0.01**2 / 12)
    assert abs(assessed(model).member(1).stress) == pytest.approx(
        40e3 * 0.1475 / IY + 50e3 * 0.1575 / inertia, rel=1e-3
    )


def doubled(added, **keys):
    model = bar(400, dead=600, **keys)
    model["members"].append(model["members"][0] | {"id": 2} | added)
    return model


@pytest.mark.parametrize(("jacked", "dead"), [(False, [600e3, 0]), (True, [300e3, 300e3])])
def test_an_added_member_shares_the_dead_load_only_if_jacked(jacked, dead):
    cases = solved(doubled({"added": True}, analysis={"jacked": jacked}))["cases"]
    assert [cases["dead"]["members"][m]["N"][0] for m in "12"] == pytest.approx(dead, abs=0.1)
    assert [cases["lift"]["members"][m]["N"][0] for m in "12"] == pytest.approx([200e3, 200e3])


def test_prestress_gives_the_stated_force_and_is_checked_high_and_low():
    model = doubled({"added": True, "prestress": 100})
    assert [solved(model)["cases"]["prestress"]["members"][m]["N"][0] for m in "12"] == pytest.approx([-100e3, 100e3])
    result = assessed(model)
    assert [result.member(m).greatest_force for m in "12"] == pytest.approx([800e3 - 90e3, 200e3 + 110e3], rel=1e-6)


def test_a_determinate_structure_cannot_be_prestressed():
    with pytest.raises(sprengel.InputError, match="member 1 cannot hold this prestress"):
        solved(bar(1, own={"prestress": 100}))


def test_the_permitted_load_of_a_bar_is_its_capacity_less_its_dead_load():
    combinations = [{"name": "c", "factors": {"dead": 1.5, "lift": 2.5}}]
    result = assessed(bar(700, dead=300, combinations=combinations), permitted_load=True)
    expected = (AREA * 240e6 - 450e3) / 2.5
    assert 0.994 * expected < result.permitted_load.load < 1.001 * expected
    assert (result.decision, result.permitted_load.limited_by) == ("derate", "Strength, member 1")


@pytest.mark.parametrize("name", ["truss-24", "surveyed"])
def test_the_permitted_load_passes_and_a_little_more_does_not(name):
    factor = assessed(example(name), permitted_load=True).permitted_load.factor
    derated = [example(name, assessment={"derating": share}) for share in (factor, 1.006 * factor)]
    assert [assessed(model).verdict for model in derated] == ["pass", "fail"]


@pytest.mark.parametrize("used", [0.2, 0.9])
def test_a_bridge_with_a_reserve_is_permitted_more_than_its_load(used):
    permitted = assessed(factored_bar(used * AREA * RY), permitted_load=True).permitted_load
    assert 0.994 < permitted.factor * used < 1.001


@pytest.mark.parametrize(
    ("model", "decision"),
    [(bar(100), "continue"), (bar(1300), "derate"), (bar(4000), "stop"), (bar(1, length=30), "repair")],
)
def test_the_decision(model, decision):
    assert assessed(model, permitted_load=True).decision == decision


def test_a_lower_permitted_load_does_not_reach_back_into_the_past():
    result = assessed(bar(400, duty=HEAVY | {"age": 20, "changed_at": 1}), permitted_load=True)
    assert result.member(1).fatigue.life_used > 1
    assert (result.permitted_load.load, result.decision) == (0, "stop")


def test_a_girder_bowed_sideways_is_unchecked():
    model = beam(8, section="60Б1", load_cases=[case(point=[{"member": 1, "at": 4, "fz": -40}])], duty=LIGHT_DUTY)
    assert assessed(model).verdict == "pass"
    model["survey"] = WIDE_LIMITS
    assert assessed(model | {"defects": [{"member": 1, "bow": "50 mm", "bow_plane": "out"}]}).verdict == "unchecked"
