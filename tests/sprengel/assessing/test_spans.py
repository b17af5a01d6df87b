"""The span that limits each member's deflection, and the loads that count."""

import math

import pytest
from pytest import approx

from tests.models import LIGHT_DUTY, E, beam, case, document
from tests.sprengel.assessing.stages import evaluated

TUBE, INERTIA = "TUBE200x10", math.pi * (0.2**4 - 0.18**4) / 64


def on_supports(places, bearing, heading=None):
    """A beam with nodes at `places`, of which those `bearing` are supported. With a `heading` it lies in space."""
    nodes = [(x, 0) if heading is None else (x * math.cos(heading), x * math.sin(heading), 0) for x in places]
    held = "ux uz" if heading is None else "ux uy uz rx rz"
    fixed = {places.index(x) + 1: held + " ry" * (len(bearing) == 1) for x in bearing}
    members = [(node, node + 1) for node in range(1, len(nodes))]
    return document(nodes, members, fixed, kind="beam", section=TUBE, load_cases=[case("dead", self_weight=1)])


@pytest.mark.parametrize(
    ("places", "bearing", "heading", "spans"),
    [
        ([0, 4, 13, 19], [0, 4, 13, 19], None, [4, 9, 6]),
        ([0, 4, 13, 19], [0, 4, 13, 19], 2.0, [4, 9, 6]),
        ([1, 2, 10, 15], [2, 10], None, [3.5 * 1, 8, 2 * 5]),
        ([1, 4, 12, 12.7], [4, 12], None, [8, 8, 3.5 * 0.7]),
        ([0, 0.1, 10], [0, 0.1, 10], None, [10, 10]),
        ([0, 0.3, 10], [0, 0.3, 10], None, [0.3, 9.7]),
        ([0, 0.8, 5], [0.8], None, [2 * 0.8, 2 * 4.2]),
    ],
)
def test_a_span_lies_between_supports_and_an_overhangs_is_from_2_to_3_5_reaches(places, bearing, heading, spans):
    assert evaluated(on_supports(places, bearing, heading)).deflection.span == approx(spans)


def test_a_spring_ends_a_span_and_a_support_that_bears_no_weight_does_not():
    model = on_supports([0, 4, 7, 12], [0, 12])
    model["supports"] += [{"node": 2, "fix": ["ux"]}, {"node": 3, "springs": {"uz": 1e4}}]
    assert evaluated(model).deflection.span == approx([7, 7, 5])


def test_a_masts_span_is_its_height():
    loads = [case(nodal=[{"node": 2, "fz": -1}])]
    model = document([(0, 1), (0, 6)], [(1, 2)], {1: "ux uz ry"}, kind="beam", section=TUBE, load_cases=loads)
    assert evaluated(model).deflection.span == approx([5])


def test_a_short_span_runs_along_the_rail_and_not_along_the_longer_carriages():
    nodes = [(1, 0, 0), (4, 0, 0), (1, -4, 0), (1, 4, 0), (4, -4, 0), (4, 4, 0)]
    members, supports = [(1, 2), (3, 1), (1, 4), (5, 2), (2, 6)], dict.fromkeys((3, 4, 5, 6), "ux uy uz")
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 1}]}
    model = document(nodes, members, supports, kind="beam", moving_loads=[trolley])
    assert evaluated(model).deflection.span[0] == approx(3)


@pytest.mark.parametrize("lifted", [True, False])
def test_the_worst_combination_deflects_by_what_is_lifted_or_else_by_all_loads(lifted):
    """f = P·L³/(48·EI), against L/700."""
    force, kind = 6 / 700 * 48 * E * INERTIA / 6**3 / 1e3, "hoist" if lifted else "permanent"
    shares = {"light": 0.3, "heavy": 1.01}
    cases = [case(name, kind=kind, nodal=[{"node": 2, "fz": -share * force}]) for name, share in shares.items()]
    combinations = [{"name": f"{name} design", "factors": {name: 1.3}} for name in shares]
    found = evaluated(beam(6, 2, section=TUBE, load_cases=cases, combinations=combinations, duty=LIGHT_DUTY))
    assert (found.deflection.utilization, found.deflection.combination.name) == (approx([1.01, 1.01]), "heavy design")


@pytest.mark.parametrize(("ratio", "verdict"), [(1.14, "pass"), (1.16, "unchecked")])
def test_a_load_test_may_deflect_15_per_cent_more_than_the_hook_load_alone_should(ratio, verdict):
    """Neither the trolley's own weight nor a later derating enters what the survey read."""
    trolley = {"name": "t", "path": [1, 2, 3], "wheels": [{"offset": 0, "load": 5, "empty": 2}]}
    test = {"load": "t", "node": 2, "position": 3, "factor": 1.25}
    test["deflection"] = ratio * 1.25 * 3e3 * 6**3 / (48 * E * INERTIA)
    model = beam(6, 2, section=TUBE, moving_loads=[trolley], load_tests=[test], assessment={"derating": 0.5})
    assert evaluated(model).prepared.load_tests[0].verdict == verdict
