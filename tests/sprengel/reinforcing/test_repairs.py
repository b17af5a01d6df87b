"""Remedies for what a survey found, and for plates that buckle."""

import tomllib

import pytest

import sprengel
from tests.models import assessed, bar, example


def reinforced(model, **remedies):
    options = {"reinforcement": {"options": [{"name": "own", **remedies}]}} if remedies else {}
    return sprengel.reinforce(sprengel.from_dict(model | options))


def test_a_girder_that_lacks_only_a_stiffener_gets_one_and_no_plates():
    model = example("box-crane")
    del model["sections"]["box"]["longitudinal_stiffeners"]
    result = reinforced(model, stiffeners={})
    assert (result.before.verdict, result.best_assessment.verdict) == ("fail", "pass")
    best = tomllib.loads(result.best_toml)
    stiffened = sum(member.get("section") == "box, stiffened" for member in best["members"])
    assert best["sections"]["box, stiffened"]["longitudinal_stiffeners"] == [
        {"depth": "300 mm", "width": "110 mm", "thickness": "10 mm"}
    ]
    assert result.best.added_mass == pytest.approx(stiffened * 28.5 / 8 * 2 * 0.110 * 0.010 * 7850)
    # The new flat shares no load, and its weight adds some.
    assert abs(result.best_assessment.member(4).stress) >= 0.999 * abs(result.before.member(4).stress)


FOUND = {
    "by the survey": {"defects": [{"member": 1, "crack": "5 mm"}]},
    "by an inspection": {"inspections": [{"age": 0, "method": "visual", "members": [1], "crack": "5 mm"}]},
}


@pytest.mark.parametrize("found", FOUND.values(), ids=FOUND)
def test_a_crack_is_repaired(found):
    result = reinforced(bar(100, **found))
    assert (result.before.verdict, result.best.name, result.best.added_mass) == ("fail", "repair of cracks", 0)
    assert tomllib.loads(result.best_toml)["defects"] == [{"member": 1, "repaired": True}]
    assert assessed(tomllib.loads(result.best_toml)).verdict == "pass"


def test_a_cracked_member_that_is_replaced_is_not_also_repaired():
    result = reinforced(bar(100, **FOUND["by the survey"]), replace={"members": [1], "section": "30Ш2"})
    assert result.best.changes == ("New 30Ш2 for members 1",)
    assert tomllib.loads(result.best_toml)["defects"] == []


def test_no_remedy_is_offered_for_a_bridge_that_has_sagged_past_its_limit():
    result = reinforced(example("girder", survey={"sag": "150 mm"}))
    assert (result.best, result.options) == (None, ())
    assert "Straighten" in result.skipped[0].reason


def test_sprengels_do_not_grow_for_the_sake_of_a_chord_that_buckles_sideways():
    """The truss fails out of its plane, which no size of sprengel cures. Its size is that of a brace for 2 % of N."""
    (option,) = reinforced(example("truss-24"), sprengels={}).options
    assert option.after.verdict == "fail"
    assert any(change.startswith("New 2L160x10 ") for change in option.changes)
