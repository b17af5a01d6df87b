"""Fatigue rests on the welds that a file describes, and page one says where it rests on less."""

import pytest

from tests.models import HEAVY, assessed, bar, beam, case

STIFFENED = {"stiffener_spacing": 1}
MODULI = {"I400x200x8x10": (0.2 * 0.4**3 - 0.192 * 0.38**3) / 12 / 0.2, "IPE400": 1156e-6}


@pytest.mark.parametrize(
    ("section", "own", "category"),
    [
        ("IPE400", {"detail": "rolled"}, 160),
        ("IPE400", {"detail": "rolled"} | STIFFENED, 80),
        ("I400x200x8x10", {"detail": "rolled"}, 125),
        ("I400x200x8x10", {"detail": "ground-butt"}, 112),
        ("I400x200x8x10", {"detail": "ground-butt"} | STIFFENED, 80),
        ("I400x200x8x10", {"detail": 100} | STIFFENED, 100),
        ("I400x200x8x10", {"detail": 160} | STIFFENED, 125),
        ("I400x200x8x10", {"detail": "transverse-fillet"} | STIFFENED, 56),
    ],
)
def test_stiffeners_and_welded_plates_bound_the_detail(section, own, category):
    """EN 1993-1-9, tables 8.2 and 8.4. At two million cycles the utilization is γMf·Δσ over the category."""
    lift = case(kind="hoist", nodal=[{"node": 2, "fz": -100e3 * MODULI[section]}])
    model = beam(4, 2, section=section, load_cases=[lift], duty=HEAVY, assessment={"code": "EN1993"})
    model["members"] = [member | own for member in model["members"]]
    assert assessed(model).member(1).fatigue_utilization == pytest.approx(1.35 * 100 / category, rel=2e-3)


@pytest.mark.parametrize("rated_load", [45, 54])
def test_page_one_says_when_sideways_bending_would_fail_a_plane_girder_in_fatigue(rated_load):
    """The bridge starts and brakes with 1.5 · 0.2/9.81 of the weight, each way. Two close wheels act as one."""
    crane = {"path": [1, 2], "rated_load": rated_load, "trolley_mass": 1, "wheelbase": 0.1, "hoisting_speed": 0}
    crane |= {"phi2": 1, "trolley_acceleration": 0, "rail_section": "КР70", "rail_at": "centre"}
    model = beam(10, section="BOX600x200x10x12", crane=crane, duty=HEAVY, assessment={"code": "EN1993"})
    model["members"][0] |= {"detail": "stiffener", "short_stiffener_spacing": 0.3}
    model["load_cases"] = [case("own", kind="permanent", self_weight=0)]
    moment = (rated_load + 1) * 1e3 * 9.95**2 / 40
    upright, sideways = (0.2 * 0.6**3 - 0.18 * 0.576**3) / 12 / 0.3, (0.6 * 0.2**3 - 0.576 * 0.18**3) / 12 / 0.1
    expected = 1.35 * moment * (1 / upright + 2 * 0.3 / 9.81 / sideways) / 80e6
    said = [each for each in assessed(model).warnings if each.startswith("A plane model leaves sideways bending")]
    assert [f"may reach {expected:.2f}" in each for each in said] == [True] * (expected > 1)
    assert (expected > 1) == (rated_load == 54)


@pytest.mark.parametrize(("steel", "warned"), [("ВСт3кп2", True), ("09Г2С-12", False)])
def test_page_one_names_a_steel_that_is_brittle_in_the_stated_cold(steel, warned):
    result = assessed(bar(100, own={"material": steel}, assessment={"temperature": -40}))
    assert any("turns brittle" in each for each in result.warnings) == warned
