"""The wind on a trolley tips a gantry from the top of the deeper end of its girder."""

import pytest

import sprengel
from sprengel.assessing.criteria.criterion import PASS, UNCHECKED
from tests.sprengel.assessing.test_gantries import (
    BRIDGE,
    DEPTH,
    HEIGHT,
    SPAN,
    TROLLEY,
    WHEELBASE,
    WIND_MOMENT,
    gantry,
    overturning,
    wind,
)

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
