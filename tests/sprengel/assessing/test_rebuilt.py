"""Work done on a standing bridge changes its future, and leaves its past as it was."""

import tomllib

import pytest

import sprengel
from tests.models import HEAVY, LIGHT_DUTY, assessed, bar, example
from tests.sprengel.assessing.test_gantries import gantry
from tests.sprengel.assessing.test_wheels import spread, under_a_wheel, web_bending, welded


def test_stiffeners_added_by_hand_leave_the_past_as_it_was():
    """EN 1993-6, 5.7, on category 71: a bar's torsion constant is 0.141·a⁴, and each lift gives two cycles."""
    wheel, lifts = 90e3, 20 * 100 * 250
    torsion = 0.141 * 0.04**4 + 0.3 * 0.016**3 / 3
    stress = wheel * (1 / (spread(0.04, 0.016, 0.012) * 0.012) + web_bending(0.01, torsion, 0.012, 0.484, 2.0))
    own = {"stiffener_spacing": 0.25, "former_stiffener_spacing": 2.0}
    keys = {"rail_section": "40x40", "web_weld": "full-penetration"}
    model = under_a_wheel(wheel, welded(0.5, 0.3, 0.012, 0.016), 2, own, factor=1, **keys)
    model["duty"] = {"cycles_per_day": 100, "days_per_year": 250, "age": 20, "further_years": 1}
    result = assessed(model)
    assert result.service.wheel_fatigue[0].life_used == pytest.approx(lifts / 2e6 * (1.35 * stress / 71e6) ** 3, 0.01)
    assert result.member(1).criteria["wheel-fatigue"] == "fail"


def worn_box(age):
    """Its top plate tires under the rail, and would hardly do so with the diaphragms half as far apart."""
    model = example("box-crane", reinforcement={"options": [{"name": "own", "stiffeners": {}}]})
    model["bridge"]["panels"] = 2
    model["groups"]["girder"]["short_stiffener_spacing"] = 1.1
    model["crane"]["rail_section"] = "60x60"
    model["duty"] |= {"age": age, "further_years": 10, "cycles_per_day": 150}
    return model


def test_new_diaphragms_save_the_life_that_is_left_and_give_none_back():
    before = assessed(worn_box(8)).service.wheel_fatigue[0]
    assert before.life_used < 1 < before.check.utilization
    after = assessed(tomllib.loads(sprengel.reinforce(sprengel.from_dict(worn_box(8))).best_toml))
    assert after.verdict == "pass"
    assert after.service.wheel_fatigue[0].life_used == pytest.approx(before.life_used)


def test_new_diaphragms_do_not_cure_a_life_that_is_used_up():
    assert sprengel.reinforce(sprengel.from_dict(worn_box(24))).best is None


@pytest.mark.parametrize(
    ("found_at", "renewed_at", "verdict"), [(9, 10, "pass"), (10, 10, "pass"), (11, 10, "fail"), (9, None, "fail")]
)
def test_a_renewed_member_is_free_of_the_crack_for_which_it_was_cut_out(found_at, renewed_at, verdict):
    model = bar(100, own={"renewed": True, "former_section": "30Ш2"})
    model["duty"] = LIGHT_DUTY | {"age": 12} | ({"changed_at": renewed_at} if renewed_at else {})
    model["inspections"] = [{"age": found_at, "method": "magnetic", "members": [1], "crack": "10 mm"}]
    assert assessed(model).member(1).criteria["found-crack"] == verdict


def test_plates_on_a_gantrys_girder_give_neither_it_nor_the_legs_any_life_back():
    """The legs spread less under the stiffer girder, but only from now on."""
    model = gantry(wheels_on="top", rated_load=250) | {"duty": HEAVY | {"age": 15}, "assessment": {"code": "EN1993"}}
    before = assessed(model)
    model["groups"]["girder"] = {"section": "BOX800x500x14x14", "cover_plates": {"width": 0.45, "thickness": 0.02}}
    used, after = ([member.fatigue.life_used for member in each.members[:3]] for each in (before, assessed(model)))
    assert min(used) > 0.1
    assert after == pytest.approx(used, rel=1e-4)
