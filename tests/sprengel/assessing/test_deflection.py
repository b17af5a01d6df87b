"""Deflection and the span that limits it, from model file to verdict."""

import math

import pytest

from tests.models import (
    LIGHT_DUTY,
    E,
    assert_limit,
    assessed,
    beam,
    case,
    document,
)


@pytest.mark.parametrize(
    ("stated", "limit"),
    [({}, 6 / 700), ({"code": "EN1993"}, 6 / 700), ({"deflection_limit": 1000}, 6 / 1000), ({"span": 4}, 4 / 700)],
)
def test_a_beam_fails_on_deflection_alone(stated, limit):
    """f = P·L³/(48·EI) under the hoist load, with no factor; camber takes up the dead load."""
    inertia = math.pi * (0.2**4 - 0.18**4) / 64
    force = limit * 48 * E * inertia / 6**3 / 1e3
    dead = case("dead", distributed=[{"members": [1], "qz": -2}])
    combinations = [{"name": "design", "factors": {"dead": 1.1, "lift": 1.3}}]

    def model_at(share):
        lift = case(point=[{"member": 1, "at": 3, "fz": -share * force}])
        loads = {"load_cases": [dead, lift], "combinations": combinations}
        return beam(6, section="TUBE200x10", duty=LIGHT_DUTY, assessment=stated, **loads)

    assert_limit("deflection", model_at)


def test_tall_legs_do_not_lengthen_the_span():
    loads = [case(point=[{"member": 2, "at": 3.5, "fz": -10}])]
    model = document(
        [(0, 0), (0, 14), (7, 14), (7, 0)],
        [(1, 2), (2, 3), (4, 3)],
        {1: "ux uz", 4: "ux uz"},
        kind="beam",
        load_cases=loads,
    )
    assert assessed(model).bridge_checks[0].inputs[1].value == pytest.approx(7)


def test_a_settlement_is_no_deflection():
    assert (
        assessed(beam(6, load_cases=[case("dead", self_weight=1, settlements=[{"node": 2, "uz": -0.05}])])).verdict
        == "pass"
    )
