"""Fatigue rests on the welds that a file describes, and page one says where it rests on less."""

import pytest

from tests.models import HEAVY, assessed, bar, beam, case, example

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


def tired_box(rated_load, section="BOX600x200x10x12", **own):
    crane = {"path": [1, 2], "rated_load": rated_load, "trolley_mass": 1, "wheelbase": 0.1, "hoisting_speed": 0}
    crane |= {"phi2": 1, "trolley_acceleration": 0, "rail_section": "КР70", "rail_at": "centre"}
    crane |= {"bridge_acceleration": 0.2}
    model = beam(10, section=section, crane=crane, duty=HEAVY, assessment={"code": "EN1993"})
    model["members"][0] |= {"detail": "stiffener", "short_stiffener_spacing": 0.3} | own
    return model | {"load_cases": [case("own", kind="permanent", self_weight=0)]}


def fatigue_of_the_box(rated_load):
    """The bridge starts and brakes with 1.5 · 0.2/9.81 of the weight, each way. Two close wheels act as one."""
    moment = (rated_load + 1) * 1e3 * 9.95**2 / 40
    upright, sideways = (0.2 * 0.6**3 - 0.18 * 0.576**3) / 12 / 0.3, (0.6 * 0.2**3 - 0.576 * 0.18**3) / 12 / 0.1
    return 1.35 * moment * (1 / upright + 2 * 0.3 / 9.81 / sideways) / 80e6


@pytest.mark.parametrize("drawn", [{}, {"section": "BOX200x600x12x10", "roll": 90}])
def test_sideways_bending_tires_a_plane_girder(drawn):
    """Without it, both loads would pass."""
    for rated_load, verdict in ((45, "pass"), (54, "fail")):
        fatigue = assessed(tired_box(rated_load, **drawn)).member(1).fatigue.check
        assert (fatigue.utilization, fatigue.verdict) == (pytest.approx(fatigue_of_the_box(rated_load), 2e-3), verdict)


def without_its_acceleration(model):
    del model["crane"]["bridge_acceleration"]
    return model


@pytest.mark.parametrize(("rated_load", "verdict"), [(45, "pass"), (54, "unchecked")])
def test_an_unstated_acceleration_that_would_fail_a_plane_girder_is_asked_for(rated_load, verdict):
    member = assessed(without_its_acceleration(tired_box(rated_load))).member(1)
    assert member.criteria["fatigue"] == verdict
    assert any("State bridge_acceleration" in reason for reason in member.reasons) == (verdict == "unchecked")


def test_a_lighter_load_is_permitted_only_if_it_passes_with_the_sideways_bending():
    """The girder's middle fails, and its ends are undecided, which must not end the search."""

    def permitted(model):
        own = model["members"][0]
        model |= {key: beam(10, 10)[key] for key in ("nodes", "supports")}
        model["members"] = [own | {"id": i, "nodes": [i, i + 1]} for i in range(1, 11)]
        model["crane"]["path"] = list(range(1, 12))
        return assessed(model, permitted_load=True).permitted_load.factor

    assert permitted(without_its_acceleration(tired_box(62))) == pytest.approx(permitted(tired_box(62)), rel=0.006)


def test_a_tired_girder_whose_ends_are_undecided_is_repaired_and_not_stopped():
    model = example("girder")
    model["duty"]["cycles_per_day"] = 600
    result = assessed(model, permitted_load=True)
    assert {member.criteria["cracks"] for member in result.members} == {"pass", "unchecked", "fail"}
    assert result.decision == "repair"


def test_sideways_bending_tired_a_plane_girder_before_it_was_reinforced():
    """Nearly all of its life was worked without the plates, and on their ends' detail only a day."""
    model = tired_box(45, cover_plates={"width": "150 mm", "thickness": "10 mm"})
    model["duty"] = HEAVY | {"age": 19.997, "changed_at": 19.997}
    assert assessed(model).member(1).fatigue.life_used == pytest.approx(fatigue_of_the_box(45) ** 3, rel=0.01)


@pytest.mark.parametrize(("steel", "warned"), [("ВСт3кп2", True), ("09Г2С-12", False)])
def test_page_one_names_a_steel_that_is_brittle_in_the_stated_cold(steel, warned):
    result = assessed(bar(100, own={"material": steel}, assessment={"temperature": -40}))
    assert any("turns brittle" in each for each in result.warnings) == warned
