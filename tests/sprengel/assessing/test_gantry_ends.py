"""The ends of a gantry's girder: how high the wheels push on the deeper one, and how far out a hoist runs."""

import pytest

import sprengel
from sprengel.assessing.criteria.criterion import FAIL, PASS, UNCHECKED
from tests.sprengel.assessing.test_gantries import (
    BRIDGE,
    DEPTH,
    HEIGHT,
    OVERHANG,
    PHI2,
    SPAN,
    TROLLEY,
    WHEELBASE,
    WIND_MOMENT,
    gantry,
    overturning,
    wind,
)
from tests.sprengel.assessing.test_overturning import LADEN, portal

PANELS, DEEPER = 4, 1.6


@pytest.mark.parametrize("end", [0, -1])
def test_the_wheels_push_on_top_of_the_deeper_end(end):
    """By moments about the leeward wheels: the deeper panel catches more wind, and it lifts the trolley's 10 m²."""
    moment = WIND_MOMENT + (DEEPER - DEPTH) * (SPAN / PANELS * HEIGHT + 1.1 * 10 / 2)
    pressure = (BRIDGE + TROLLEY) * WHEELBASE / 2 / 1.1 / moment

    def in_a_storm(share):
        stated = gantry(wind=wind(out_of_service=f"{share * pressure} Pa"))
        stated["bridge"]["panels"] = PANELS
        model = sprengel.from_dict(stated)
        members = list(model.document["members"])
        row = model.tracks[0].rails[0].members[end]
        members[row] = members[row] | {"section": "BOX1600x500x14x14"}
        return overturning(model.document | {"members": members})

    assert (in_a_storm(0.995), in_a_storm(1.005)) == ([PASS] * 3, [PASS, PASS, UNCHECKED])


def test_a_hoist_with_no_end_stops_runs_out_to_the_start_of_its_rail():
    """By moments about the near leg, with the factors of EN 13001-2, load combination A."""
    tipping = LADEN * (OVERHANG - 0.5) + (1.22 * 5e3 + 1.34 * PHI2 * 45e3) * OVERHANG
    hoist = {"name": "hoist", "path": [1, 2, 3], "wheels": [{"offset": 0, "load": 50, "empty": 5}]}
    heavy, light = (portal(share * tipping / SPAN / 0.9) | {"moving_loads": [hoist]} for share in (1.005, 0.995))
    assert (overturning(heavy), overturning(light)) == ([PASS] * 3, [FAIL, PASS, PASS])
