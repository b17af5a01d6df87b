"""Which members are left unchecked when the verdict hangs on something that the file does not state."""

from types import SimpleNamespace

import numpy as np
import pytest

from sprengel.assessing.alternatives import bars_under_wheels, whatever_is_unstated
from sprengel.assessing.criteria.criterion import FAIL, PASS, UNCHECKED
from tests.models import beam
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_bracing import braced_girder, pinned_truss
from tests.sprengel.assessing.test_wheels import under_a_wheel, welded

BUSY = {"cycles_per_day": 100, "days_per_year": 250, "years": 20}


def left_open(prepared, *judgements):
    """The rows in doubt, if the bridge as stated and then its alternative are judged so."""
    waiting = list(judgements)
    last = whatever_is_unstated(prepared, lambda tried: waiting.pop(0) if waiting else tried)
    ((members, _),) = last.buckling.undecided
    return np.flatnonzero(members).tolist()


def judgement(verdict, member_status, **stability):
    capacity = SimpleNamespace(stability=SimpleNamespace(failure=None, **stability))
    return SimpleNamespace(verdict=verdict, member_status=np.array(member_status), capacity=capacity)


def test_a_bridge_that_buckles_at_the_worst_level_of_its_braces_leaves_the_buckling_member_open():
    as_stated = judgement("fail", [PASS] * 4, factor=0.9, share=np.array([0.2, 1, 0.7, 0]))
    assert left_open(evaluated(braced_girder(60, 2, 3, 4)).prepared, as_stated, judgement("pass", [PASS] * 4)) == [1]


def test_bars_under_wheels_are_left_open_with_any_other_member_that_their_bending_would_fail():
    prepared = evaluated(pinned_truss(10)).prepared
    bars = bars_under_wheels(prepared.linear.model)
    status, other = np.full(len(bars), PASS), int(np.flatnonzero(~bars)[0])
    as_stated = judgement("pass", status)
    status[other] = FAIL
    assert left_open(prepared, as_stated, judgement("fail", status)) == sorted([other, *np.flatnonzero(bars)])
    assert prepared.alternatives["rail beams"].linear.model.frame.is_beam.tolist() == bars.tolist()


@pytest.mark.parametrize(
    ("stated", "status"), [({}, UNCHECKED), ({"wheels_on": "top"}, PASS), ({"wheels_on": "bottom-flange"}, FAIL)]
)
def test_a_flange_stated_for_one_hoist_does_not_settle_that_of_the_crane(stated, status):
    """Half a million passes of 50 kN wheels tire the bottom flange, and not the top of the web."""
    crane = {"path": [1, 2], "rated_load": 90, "trolley_mass": 10, "wheelbase": 0.6, "hoisting_speed": 0.07}
    hoist = {"name": "hoist", "path": [3, 4], "wheels": [{"offset": 0, "load": 1}], "wheels_on": "top"}
    model = beam(3, 3, section="HEA340", crane=crane | stated, moving_loads=[hoist], duty=BUSY)
    assert evaluated(model).member_criteria["wheel-fatigue"].status[0] == status


@pytest.mark.parametrize(("load", "unstated", "stated"), [(120e3, PASS, PASS), (150e3, UNCHECKED, FAIL)])
def test_unstated_fillets_are_tried_under_a_rolled_rail_if_no_rail_is_stated(load, unstated, stated):
    """The doubt arises only if the girder fails with 6 mm fillets under an A55 rail."""

    def wheel_fatigue(**keys):
        model = under_a_wheel(load, welded(0.5, 0.3, 0.012, 0.016), 1, {"stiffener_spacing": 1.0}, **keys)
        return evaluated(model | {"duty": BUSY}).member_criteria["wheel-fatigue"].status[0]

    assert (wheel_fatigue(), wheel_fatigue(web_weld="6 mm", rail_section="A55")) == (unstated, stated)


def test_the_weld_under_the_rail_is_the_top_flanges():
    own = {"web_weld": "4 mm", "bottom_web_weld": "8 mm"}
    model = under_a_wheel(10e3, welded(0.5, 0.3, 0.012, 0.016), 1, own)
    assert evaluated(model).members.web_weld == pytest.approx([0.004])
