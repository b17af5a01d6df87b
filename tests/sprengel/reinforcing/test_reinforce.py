import tomllib

import pytest

import sprengel
from tests.models import AREA, LIGHT_DUTY, assessed, bar, beam, case, example, five_bar, solved


def reinforced(model, *options, **keys):
    return sprengel.reinforce(sprengel.from_dict(model | {"reinforcement": {"options": list(options), **keys}}))


def option(name="a", **remedies):
    return {"name": name, **remedies}


def best_model(result):
    return tomllib.loads(result.best_toml)


def strut(roll):
    """A five-bar truss whose rafters are too slender."""
    model = five_bar(290, duty=LIGHT_DUTY)
    for rafter in model["members"][:2]:
        rafter |= {"section": "20Ш1", "roll": roll}
    return model | {"lateral_supports": [3, 4]}


def test_sprengels_decide_the_verdict_where_the_weak_axis_lies_in_the_plane():
    result = reinforced(strut(90), option(sprengels={}), option("b", bracing={}))
    assert [(o.name, o.after.verdict) for o in result.options] == [("a", "pass"), ("b", "fail")]
    before, after = (solved(model)["cases"]["lift"]["members"] for model in (strut(90), best_model(result)))
    assert after["1"]["N"] == pytest.approx(before["1"]["N"]) == after["1b"]["N"]
    assert after["s1"]["N"] == pytest.approx([0, 0], abs=1e-6)


def test_sprengels_gain_nothing_where_it_lies_across_and_the_result_says_so():
    result = reinforced(strut(0), option(sprengels={}), option("b", bracing={}))
    assert [(o.name, o.after.verdict) for o in result.options] == [("b", "pass"), ("a", "fail")]
    assert result.options[1].after.utilization == pytest.approx(result.before.member(1).utilization, rel=0.005)
    assert result.options[1].remarks[0].startswith("No gain")


def test_added_steel_is_weighed_and_loads_the_bridge():
    plates = {"members": [1], "size": {"width": "150 mm", "thickness": "10 mm"}}
    model = bar(1300, combinations=[{"name": "c", "factors": {"dead": 1.1, "lift": 1}}])
    result = reinforced(model, option(cover_plates=plates), option("b", replace={"members": [1], "section": "40Ш1"}))
    assert [o.added_mass for o in result.options] == pytest.approx(
        [2 * 0.15 * 0.01 * 3 * 7850, 122.4e-4 * 3 * 7850], rel=1e-3
    )
    reactions = solved(best_model(result))["cases"]["c"]["reactions"]
    assert sum(r["fz"] for r in reactions.values()) == pytest.approx(1.1 * 9.80665 * result.best.added_mass, rel=1e-5)


def test_prices_change_the_ranking():
    options = option("jacked", cover_plates={}, jacked=True), option("standing", cover_plates={})
    model = bar(700, dead=900)
    assert reinforced(model, *options).best.name == "jacked"
    priced = reinforced(model, *options, prices={"steel_per_tonne": 1000, "jacking": 5000, "per_member": 30})
    assert (priced.best.name, priced.best.cost) == ("standing", pytest.approx(priced.best.added_mass + 30))


def test_derating_is_listed_and_never_chosen():
    result = reinforced(bar(1500, assessment={"derating": 0.5}), option(derating=0.5))
    assert (result.before.verdict, result.options[0].after.verdict) == ("fail", "pass")
    assert result.best is result.best_toml is None
    assert 0.5 < result.to_dict()["derating"]["factor"] < 1


def test_a_sound_bridge_is_left_as_it_stands():
    result = reinforced(bar(100))
    assert (result.best.name, result.best.added_mass, len(result.options)) == ("as it stands", 0, 1)


def test_a_new_member_is_rid_of_the_old_ones_crack_and_plates_are_not():
    model = bar(
        400,
        duty={"cycles_per_day": 100, "age": 10},
        inspections=[{"age": 10, "method": "visual", "members": [1], "crack": "30 mm"}],
    )
    result = reinforced(
        model,
        option(replace={"members": [1], "section": "30Ш2"}),
        option("b", cover_plates={"members": [1], "size": {"width": 0.1, "thickness": 0.006}}),
    )
    assert [(o.name, o.after.verdict) for o in result.options] == [("a", "pass"), ("b", "fail")]
    assert result.best.added_mass == pytest.approx(AREA * 3 * 7850, rel=1e-3)


def test_a_lost_member_is_put_back():
    model = bar(2000, defects=[{"member": 2, "out_of_action": True}])
    model["members"].append(model["members"][0] | {"id": 2})
    best = reinforced(model, option(replace={})).best
    assert best.changes == ("Members 2, now out of action, are renewed",)
    assert best.added_mass == pytest.approx(AREA * 3 * 7850, rel=1e-3)


def test_a_prestressed_tie_relieves_a_girder_where_a_slack_one_does_not():
    loads = [case("dead", distributed=[{"members": [1, 2, 3], "qz": -16}]), case(nodal=[{"node": 2, "fz": -5}])]
    braces = [{"node": node, "level": "both"} for node in (2, 3)]
    model = beam(9, 3, load_cases=loads, lateral_supports=braces, duty=LIGHT_DUTY)
    tie = {"depth": 0.8, "section": "2L63x6"}
    result = reinforced(model, option("slack", tie=tie), option("taut", tie=tie | {"prestress": 100}))
    assert [(o.name, o.after.verdict) for o in result.options] == [("taut", "pass"), ("slack", "fail")]
    cases = solved(best_model(result))["cases"]
    assert (cases["dead"]["members"]["ta4"]["N"][0], cases["prestress"]["members"]["ta4"]["N"][0]) == pytest.approx(
        (0, 100e3), abs=1
    )


def test_the_usual_options_find_a_remedy_for_the_surveyed_bridge():
    bridge = example("surveyed")["bridge"] | {"joints": "pinned"}
    progress = []
    result = sprengel.reinforce(
        sprengel.from_dict(example("surveyed", bridge=bridge, load_tests=[])),
        progress=lambda *done: progress.append(done),
    )
    passing = [o.added_mass for o in result.options if o.after.verdict == "pass"]
    assert passing == sorted(passing) and result.best is result.options[0]
    assert assessed(best_model(result)).verdict == "pass"
    assert len(progress) == len(result.options) + len(result.skipped)


@pytest.mark.parametrize(
    ("remedies", "message"),
    [
        ({"sprengels": {"members": [9]}}, "member 9 does not exist"),
        ({"sprengels": {"members": [1]}}, "member 1 cannot take a sprengel"),
        ({"replace": {"section": "40Ш1"}}, 'a stated size needs "members"'),
        ({"replace": {"members": [1], "section": "40Ш9"}}, "40Ш9"),
    ],
)
def test_a_fault_in_an_option_is_named(remedies, message):
    with pytest.raises(sprengel.InputError, match=rf"reinforcement.options \(name a\): .*{message}"):
        reinforced(bar(2000), option(**remedies))


def test_a_remedy_that_passes_only_with_pinned_joints_says_so():
    remedy = option(detail={"detail": "tapered-gusset"}, replace={})
    result = reinforced(example("truss-24"), remedy)
    assert result.best.remarks[0].startswith("It passes only with pinned joints")
    assert assessed(best_model(result) | {"analysis": {"rigid_joints": True}}).verdict == "fail"


def test_usual_options_that_come_to_the_same_work_are_listed_once():
    result = sprengel.reinforce(sprengel.from_dict(strut(90)))
    assert len({o.changes for o in result.options}) == len(result.options)
    assert any(skipped.reason.startswith("It comes to the same as") for skipped in result.skipped)
