"""Remedies for weak joints. What is recommended is a file, and that file must pass."""

import tomllib

import sprengel
from tests.sprengel.assessing.test_connections import RIVETED, WELDED, sheared_girder, tie


def remedied(model, **option):
    options = {"reinforcement": {"options": [{"name": "own", **option}]}} if option else {}
    result = sprengel.reinforce(sprengel.from_dict(model | options))
    assert result.before.verdict == "fail"
    if result.best_toml is None:
        return result, None
    assert result.best_assessment.verdict == "pass"
    return result, tomllib.loads(result.best_toml)


def test_a_short_weld_is_lengthened_no_more_than_it_must_be():
    result, best = remedied(tie(350e3, WELDED))
    assert [option.name for option in result.options] == ["stronger connections"]
    # 350 kN × 0.725/2/(0.7 × 6 × 180) is 168 mm, and 10 mm more for the craters.
    assert best["members"][0]["connection"] == WELDED | {"heel": "180 mm"}


def test_missing_rivets_are_restored_before_any_are_added():
    _, best = remedied(tie(280e3, RIVETED, found={"missing": 1}))
    assert best["members"][0]["connection"]["rivets"] == 3
    assert "connection" not in best["defects"][0]
    _, best = remedied(tie(380e3, RIVETED))
    assert best["members"][0]["connection"]["rivets"] == 4  # each takes 2 × 160 × 314 N


def test_a_gusset_that_buckles_is_made_thicker():
    _, best = remedied(tie(-250e3, WELDED | {"gusset": "6 mm", "gusset_length": "300 mm"}))
    assert float(best["members"][0]["connection"]["gusset"].split()[0]) > 6


def test_a_new_member_gets_a_connection_sized_for_it():
    small = WELDED | {"weld": "4 mm", "heel": "80 mm", "toe": "60 mm"}
    result, best = remedied(tie(400e3, small, "2L50x5"), replace={})
    assert best["members"][0]["section"] != "2L50x5"
    weld = next(check for check in result.best_assessment.members[0].checks if check.key == "weld")
    assert 0.85 < weld.utilization <= 1
    assert any("made up to" in change for change in result.best.changes)


def test_an_option_that_leaves_the_connections_alone_cannot_pass_on_a_weak_one():
    result, best = remedied(tie(350e3, WELDED), cover_plates={})
    assert best is None
    assert "Weld at the heel" in result.options[0].limited_by


def test_web_welds_are_built_up():
    _, best = remedied(sheared_girder(400e3, web_weld="3 mm"), connections=True)
    assert best["members"][0]["web_weld"] == "5 mm"


def test_selected_sections_get_their_connections_too():
    selection = sprengel.select_sections(sprengel.from_dict(tie(400e3, WELDED | {"heel": "60 mm"})))
    assert selection.verdict == "pass"
