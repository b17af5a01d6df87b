"""Spans of bridges that lie off the origin, of jibs and beside overhangs, and where a test load stands."""

import pytest
from pytest import approx

from structures.errors import InputError
from tests.models import E, beam, case, document
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_spans import INERTIA, TUBE, on_supports


def test_a_span_runs_along_the_bridge_wherever_the_origin_lies():
    model = on_supports([0, 4, 13], [0, 4, 13], heading=0.0)
    model["nodes"] = [node | {"y": 50} for node in model["nodes"]]
    assert evaluated(model).deflection.span == approx([4, 9])


def test_a_short_member_just_inside_a_support_is_no_part_of_the_overhang():
    model = on_supports([0, 5, 5.1, 8.9, 9, 14], [5, 9])
    assert evaluated(model).deflection.span == approx([2 * 5, 4, 4, 4, 2 * 5])


@pytest.mark.parametrize(("height", "reach", "spans"), [(3, 4, [8, 8]), (5, 0.8, [5, 1.6])])
def test_a_jibs_span_is_twice_its_reach_and_its_masts_is_no_less_than_its_height(height, reach, spans):
    nodes, loads = [(0, 0), (0, height), (reach, height)], [case(nodal=[{"node": 3, "fz": -1}])]
    model = document(nodes, [(1, 2), (2, 3)], {1: "ux uz ry"}, kind="beam", section=TUBE, load_cases=loads)
    assert evaluated(model).deflection.span == approx(spans)


def cantilever_under_test(**place):
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 5}]}
    test = {"load": "t", "node": 1, "factor": 1, "deflection": 0.01} | place
    model = beam(3, section=TUBE, moving_loads=[trolley], load_tests=[test])
    return model | {"supports": [{"node": 2, "fix": ["ux", "uz", "ry"]}]}


def test_a_test_load_may_stand_at_the_very_start_of_the_rail():
    """f = P·L³/(3·EI) at a cantilever's tip."""
    (test,) = evaluated(cantilever_under_test(position=0)).prepared.load_tests
    assert test.calculated == approx(5e3 * 3**3 / (3 * E * INERTIA))


def test_a_trolleys_place_in_a_load_test_is_never_assumed():
    with pytest.raises(InputError, match="position"):
        evaluated(cantilever_under_test())
