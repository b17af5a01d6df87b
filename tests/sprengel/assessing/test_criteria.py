"""How the criteria join into a verdict, a permitted load and a decision. Small models, so that mutation is quick."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import sprengel
from sprengel.assessing.criteria.bridge import stability_criterion, utilization_criterion
from sprengel.assessing.criteria.criterion import verdict_of
from sprengel.assessing.criteria.fatigue import fatigue_criterion
from sprengel.assessing.evaluation import evaluate
from sprengel.assessing.prepared import prepare_model
from structures.phrase import Phrase
from tests.models import (
    AREA,
    CRANE,
    FY,
    HEAVY,
    IY,
    LIGHT_DUTY,
    RY,
    E,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    document,
    factored_bar,
)

# Only the strength is random, and it is normal: β = (1 − Q/R)/0.1, whatever the period.
_FIXED = {name: {"cov": 0} for name in ("area", "resistance_model", "load_model", "permanent", "variable")}
NORMAL_STRENGTH = _FIXED | {"strength": {"law": "normal", "mean": 1, "cov": 0.1}}


def with_an_idle_neighbour(model):
    """A second, sound bar between two supports of its own."""
    model["nodes"] += [{"id": 3, "x": 0, "z": 1}, {"id": 4, "x": 3, "z": 1}]
    model["members"].append({"id": 2, "nodes": [3, 4], "type": "truss", "section": "30Ш2", "material": "C255"})
    model["supports"] += [{"node": 3, "fix": ["ux", "uz"]}, {"node": 4, "fix": ["uz"]}]
    return model


def test_a_utilization_passes_up_to_one():
    near = np.array([1.0, 1.001])
    assert [verdict_of(each) for each in (*near, np.nan, None)] == ["pass", "fail", "fail", "unchecked"]
    assert utilization_criterion(Phrase("Deflection"), np.append(near, np.nan)).fails.tolist() == [False, True, True]
    fatigue = fatigue_criterion(SimpleNamespace(utilization=near, life_used=np.array([0.999, 1]), unchecked=near < 0))
    assert (fatigue.fails.tolist(), fatigue.dangerous.tolist()) == ([False, True], [False, True])


@pytest.mark.parametrize(("factor", "dangerous"), [(1.01, False), (0.99, True)])
def test_a_bridge_that_buckles_under_its_design_load_is_dangerous(factor, dangerous):
    criterion = stability_criterion(SimpleNamespace(factor=factor, utilization=1.3 / factor))
    assert (criterion.fails[0], criterion.dangerous[0]) == (True, dangerous)


def test_one_failing_member_among_sound_ones_decides_the_verdict_and_the_load_ratio():
    model = with_an_idle_neighbour(bar(AREA * 100e3, assessment={"stress_limit": "50 MPa"}))
    found = evaluate(prepare_model(sprengel.from_dict(model)))
    assert (found.verdict, found.verdict_with(found.targets)) == ("fail", "fail")
    assert found.load_ratio == pytest.approx(100 / 50, rel=1e-3)


def test_a_beam_among_bars_is_checked_for_fatigue_in_shear():
    """EN 1993-1-9: shear category 80, at two million cycles."""
    torque = 80e3 / 1.35 * math.pi * (0.2**4 - 0.18**4) / (16 * 0.2)

    def model_at(share):
        nodes, members = [(0, 0, 0), (1, 0, 0), (2, 0, 0)], [(1, 2, {"type": "beam"}), (2, 3)]
        supports = {1: "ux uy uz rx ry rz", 3: "ux uy uz"}
        loads = [case(nodal=[{"node": 2, "mx": share * torque}])]
        return document(nodes, members, supports, section="TUBE200x10", duty=HEAVY, load_cases=loads)

    assert_limit("fatigue", model_at)


@pytest.mark.parametrize(("share", "decision"), [(0.51, "derate"), (0.49, "repair")])
def test_derating_is_advised_down_to_half_the_load(share, decision):
    result = assessed(bar(AREA * 50e3 / share, assessment={"stress_limit": "50 MPa"}), permitted_load=True)
    assert 0.994 < result.permitted_load.factor / share < 1.001
    assert result.permitted_load.load == pytest.approx(result.permitted_load.factor * AREA * 50e6 / share)
    assert result.decision == decision


@pytest.mark.parametrize(("beta", "decision"), [(2.05, "repair"), (1.95, "stop")])
def test_one_member_whose_overload_is_likely_stops_the_bridge(beta, decision):
    """The load is dead load, so derating cannot help."""
    model = bar(0, dead=AREA * FY / 1e3 * (1 - 0.1 * beta), random=NORMAL_STRENGTH)
    result = assessed(with_an_idle_neighbour(model), permitted_load=True)
    assert ([member.verdict for member in result.members], result.decision) == (["fail", "pass"], decision)


def test_a_failing_index_is_never_rounded_up_to_its_target():
    member = assessed(bar(AREA * FY / 1e3 * (1 - 0.3797), random=NORMAL_STRENGTH)).member(1)
    assert "reliability index 3.79 " in member.reasons[0]


@pytest.mark.parametrize(
    ("force", "limited_by"), [(0.5 * AREA * RY, "Strength, member 1"), (0.01 * AREA * RY, "nothing, up to ten")]
)
def test_the_permitted_load_names_what_limits_it(force, limited_by):
    permitted = assessed(with_an_idle_neighbour(factored_bar(force)), permitted_load=True).permitted_load
    assert permitted.limited_by.startswith(limited_by)
    assert 0.994 < permitted.factor / min(AREA * RY / force, 10) < 1.001


def test_the_hoist_load_of_a_crane_is_its_rated_load_after_derating():
    result = assessed(beam(6, crane=CRANE, duty=LIGHT_DUTY, assessment={"derating": 0.8}))
    assert result.hoist_load == pytest.approx(0.8 * 20e3)


def test_the_hoist_load_is_otherwise_the_most_that_one_combination_lifts():
    """Neither the dead load nor the trolley's own weight counts, and nor do partial factors."""
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 25, "empty": 5}]}
    cases = [case(name, point=[{"member": 1, "at": 1, "fz": fz}]) for name, fz in (("lift", -7), ("dead", -3))]
    combinations = [
        {"name": "both", "factors": {"dead": 1.1, "lift": 1.3, "t": 1.3}},
        {"name": "one", "factors": {"dead": 1.1, "lift": 1.3}},
    ]
    model = beam(4, load_cases=cases, moving_loads=[trolley], combinations=combinations, duty=LIGHT_DUTY)
    model["load_cases"][0]["kind"] = "hoist"
    assert assessed(model).hoist_load == pytest.approx(20e3 + 7e3)


def test_a_check_that_cannot_be_made_says_so_and_leaves_no_permitted_load():
    """A section of bare properties has no known plates."""
    result = assessed(bar(-10, section="bare", sections={"bare": {"A": "50 cm2"}}), permitted_load=True)
    assert {found.verdict for found in result.member(1).checks if found.utilization is None} == {"unchecked"}
    assert (result.verdict, result.permitted_load.load, result.decision) == ("unchecked", None, "stop")


def test_a_member_is_told_why_it_fails_and_no_other_is():
    result = assessed(with_an_idle_neighbour(bar(0.7 * AREA * FY / 1e3, random=NORMAL_STRENGTH)))
    assert [[reason.split(":")[0] for reason in member.reasons] for member in result.members] == [["Overload"], []]


def test_a_load_test_that_withholds_the_pass_is_given_as_the_reason():
    test = {"load": "lift", "node": 2, "deflection": 2 * 10e3 * 4**3 / (48 * E * IY)}
    result = assessed(beam(4, 2, load_cases=[case(nodal=[{"node": 2, "fz": -10}])], load_tests=[test]))
    assert (result.verdict, result.reasons) == ("unchecked", (result.load_tests[0].remark,))
