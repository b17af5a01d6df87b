"""What only a crane on legs meets: overturning, the thrust of its legs, and skewing with a pendulum leg."""

import numpy as np
import pytest

import sprengel
from sprengel.assessing.criteria.criterion import FAIL, PASS, UNCHECKED
from sprengel.assessing.criteria.overturning import overturning_criterion
from sprengel.solving.linear import prepare
from structures.model.skewing import friction
from tests.models import LIGHT_DUTY, assessed, document, not_passed
from tests.sprengel.assessing.stages import judged
from tests.structures.model.test_crane_loads import STILL, at_midspan, combinations

SPAN, HEIGHT, OVERHANG, WHEELBASE, DEPTH = 12, 6, 4, 4, 0.8
BRIDGE, TROLLEY, RATED, PHI2 = 100e3, 10e3, 50e3, 1.1
TROLLEY_DATA = {"rated_load": 50, "trolley_mass": 10, "wheelbase": 1, "hoisting_speed": 0.1, "phi2": PHI2} | STILL


def gantry(legs="fixed", **crane):
    """Its whole weight stands at midspan."""
    sizes = {"span": SPAN, "height": HEIGHT, "carriage_wheelbase": WHEELBASE, "panels": 2}
    return {
        "units": {"length": "m", "force": "kN"},
        "bridge": {"type": "gantry", "legs": legs, "material": "C255", **sizes},
        "groups": dict.fromkeys(("girder", "legs", "sills"), "BOX800x500x14x14"),
        "load_cases": [{"name": "own", "kind": "permanent", "self_weight": 0, "nodal": [{"node": "B1", "fz": -100}]}],
        "crane": TROLLEY_DATA | crane,
    }


def overturning(model):
    return overturning_criterion(prepare(sprengel.from_dict(model))).status.tolist()


def wind(**pressures):
    return {"force_coefficient": 1, "trolley_area": 10, "in_service": "1 Pa", "out_of_service": "1 Pa"} | pressures


LEG = np.hypot(HEIGHT, WHEELBASE / 2)
ON_A_LEG = 0.8 * LEG * (HEIGHT / LEG) ** 2
"""For 1 Pa, at right angles to the raking leg. It presses the windward legs down and lifts the others."""
ON_LEGS = 4 * ON_A_LEG * (HEIGHT / LEG * HEIGHT / 2 - WHEELBASE / 2 / LEG * WHEELBASE / 4)
WIND_MOMENT = SPAN * DEPTH * HEIGHT + ON_LEGS + 1.1 * 10 * (HEIGHT + DEPTH / 2)
"""For 1 Pa on the girder, the legs and the trolley, about the leeward wheels."""


@pytest.mark.parametrize(
    ("key", "factor", "least_weight", "tipped"),
    [("out_of_service", 1.1, 1.0, [PASS, PASS, UNCHECKED]), ("in_service", 1.22, 0.95, [PASS, FAIL, PASS])],
)
def test_wind_overturns_an_empty_gantry_at_the_pressure_that_statics_gives(key, factor, least_weight, tipped):
    pressure = least_weight * (BRIDGE + TROLLEY) * WHEELBASE / 2 / factor / WIND_MOMENT
    under, over = ({"wind": wind(**{key: f"{share * pressure} Pa"})} for share in (0.995, 1.005))
    assert overturning(gantry(**under)) == [PASS] * 3
    assert overturning(gantry(**over)) == tipped
    assert (FAIL in overturning(gantry(**over, held_down="parked"))) == (key == "in_service")
    assert overturning(gantry(**over, held_down="parked" if UNCHECKED in tipped else "always")) == [PASS] * 3


def portal(weight):
    """A plane frame with a cantilever, which is ample for its loads."""
    nodes = [(0, 0), (0, HEIGHT), (SPAN, HEIGHT), (SPAN + OVERHANG, HEIGHT), (SPAN, 0)]
    own = {"name": "own", "kind": "permanent", "self_weight": 0, "nodal": [{"node": 2, "fz": -weight / 1e3}]}
    return document(
        nodes,
        [(1, 2), (2, 3), (3, 4), (5, 3)],
        {1: "ux uz", 5: "ux uz"},
        kind="beam",
        section="BOX1000x600x16x16",
        lateral_supports=[{"node": node, "level": "both"} for node in range(1, 6)],
        load_cases=[own],
        crane=TROLLEY_DATA | {"path": [2, 3, 4], "wheels_on": "top"},
        duty=LIGHT_DUTY,
    )


def test_a_load_on_the_cantilever_alone_fails_a_light_gantry_and_sets_its_permitted_load():
    hoisted = 1.34 * PHI2 * RATED
    balancing = (1.22 * TROLLEY + hoisted) * (OVERHANG - 0.5) / SPAN / 0.9
    assert judged(portal(1.01 * balancing)).verdict == "pass"
    result = assessed(portal(0.9 * balancing), permitted_load=True)
    assert (result.verdict, not_passed(result)) == ("fail", set())
    assert result.reasons[0].startswith("The crane overturns in “hoisting and travel”: utilization 1.11")
    assert result.permitted_load.factor == pytest.approx(1 - 0.1 * (1.22 * TROLLEY + hoisted) / hoisted, abs=0.01)


@pytest.mark.parametrize("name", ["hoisting and travel, legs spread 1", "skewing 5", "hoisting in wind 5"])
def test_a_gantry_travels_without_the_thrust_of_its_legs_also_with_both_hooks(name):
    hook = {"rated_load": 30, "hoisting_speed": 0, "with_main": True}
    model = gantry(auxiliary_hook=hook, **({"skewing": {}} if "skew" in name else {"wind": wind()}))
    reactions = at_midspan(model, name)[1].reactions[0]
    terms = dict(combinations(model)[name].terms)
    lifted = terms["hoist load"] * (RATED + 30e3)  # φ2 of the auxiliary hook is 1.1 too
    assert reactions[:, 2].sum() == pytest.approx(terms["bridge and trolley"] * (BRIDGE + TROLLEY) + lifted)
    assert reactions[-2:, 0].sum() == pytest.approx(0, abs=1e-2)  # the two right wheels


@pytest.mark.parametrize("coupled", [0, 1])
def test_with_a_pendulum_leg_only_the_fixed_one_guides(coupled):
    """EN 1991-3, tables 2.8 and 2.9, for wheels fixed on one rail and movable on the other."""
    weight = BRIDGE + TROLLEY + RATED
    fixed_share = (BRIDGE / 2 + (TROLLEY + RATED) * (1 - 0.5 / SPAN)) / weight
    pole = (coupled * (1 - fixed_share) * SPAN**2 + WHEELBASE**2) / WHEELBASE
    model = gantry("pendulum", skewing={"coupled": coupled})
    horizontal = sprengel.from_dict(model).crane_loads.horizontal
    assert horizontal.lacking == []
    assert horizontal.guide_force == pytest.approx(fixed_share * friction(0.015) * weight * (1 - WHEELBASE / 2 / pole))
    assert at_midspan(model, "skewing 1")[1].reactions[0, :, :2] == pytest.approx(0, abs=1e-2)
