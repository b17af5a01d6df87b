"""What a file leaves unstated must not buy a pass, whatever else the file states."""

from sprengel.assessing.criteria.criterion import FAIL, PASS, UNCHECKED
from sprengel.assessing.evaluation import evaluate
from tests.models import beam
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_bracing import braced_girder, pinned_truss
from tests.sprengel.assessing.test_wheels import welded


def statuses(model):
    return evaluate(evaluated(model).prepared).member_status.tolist()


def test_wheels_on_bars_are_tried_at_the_derated_load():
    """Half of 200 kN bends the chord to about 400 MPa. Only its four bars are in doubt."""
    found = statuses(pinned_truss(200) | {"assessment": {"derating": 0.5}})
    assert (found.count(UNCHECKED), found.count(FAIL)) == (4, 0)


def test_every_member_that_fails_at_the_worst_level_of_its_braces_is_left_unchecked():
    worst = statuses(braced_girder(60, *({"node": node, "level": "bottom"} for node in (2, 3, 4))))
    assert FAIL in worst
    assert statuses(braced_girder(60, 2, 3, 4)) == [UNCHECKED if status == FAIL else PASS for status in worst]


def test_a_weld_stated_under_one_trolley_does_not_settle_that_under_another():
    """Half a million passes of 80 kN tire fillets of the usual size, and not a weld of full penetration."""

    def trolley(name, start, **keys):
        wheels = {"wheels": [{"offset": 0, "load": 80}], "travel": [0, 1], "rail_section": "60x60"}
        return {"name": name, "path": [start, start + 1]} | wheels | keys

    trolleys = [trolley("silent", 1), trolley("stated", 3, web_weld="full-penetration")]
    duty = {"cycles_per_day": 100, "days_per_year": 250, "years": 20}
    model = beam(
        3, 3, section="own", sections={"own": welded(0.5, 0.3, 0.012, 0.016)}, moving_loads=trolleys, duty=duty
    )
    model["members"] = [member | {"stiffener_spacing": 1.0} for member in model["members"]]
    assert evaluated(model).member_criteria["wheel-fatigue"].status.tolist() == [UNCHECKED, PASS, PASS]
