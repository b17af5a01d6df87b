"""Joints that hold a chord from twisting or a girder in plan, stated and unstated, from model file to verdict."""

import pytest

import sprengel
from structures.model.restraints import find_restraints
from tests.models import LIGHT_DUTY, assessed, check, example
from validation.bridges import make_bridge

UNITS = {"length": "m", "force": "kN"}
WELDS = {"weld": "6 mm", "heel": "200 mm", "toe": "200 mm", "gusset": "10 mm"}
TUBE, PAIR = "TUBE89x5", "2L75x6"


def generated_truss(web, wheel=60, **keys):
    """Its wheel stands on an I chord, which rolls over at a fraction of this load unless the web bars hold it."""
    bridge = {"span": 8, "depth": 1.2, "panels": 4, "ends": "plain", "rail": "top", "material": "C255"}
    groups = {"top-chord": "30Б1", "bottom-chord": PAIR} | dict.fromkeys(
        ("diagonals", "posts"), {"section": web} | keys
    )
    trolley = {"name": "t", "wheels": [{"offset": 0, "load": wheel}], "wheels_on": "top"}
    return {"units": UNITS, "bridge": bridge, "groups": groups, "moving_loads": [trolley], "duty": LIGHT_DUTY}


def written_out(model, key):
    """As a user would type it, with no word on this key."""
    written = sprengel.from_dict(model).document
    return written | {"members": [{k: v for k, v in row.items() if k != key} for row in written["members"]]}


def written_truss(web, wheel=60, **keys):
    return written_out(generated_truss(web, wheel, **keys), "gusseted")


def says(lines, words):
    return any(words in line for line in lines)


def test_tubes_whose_joints_are_not_stated_leave_the_verdict_open():
    result = assessed(written_truss(TUBE))
    assert result.verdict == "unchecked"
    assert says(result.reasons, "gusseted = true")
    assert "gusseted = true" in check(result.member(result.members[-1].id), "unstated").reason


@pytest.mark.parametrize(
    "model", [generated_truss(TUBE), written_truss(TUBE, gusseted=True), written_truss(PAIR, connection=WELDS)]
)
def test_a_generator_a_key_or_a_connection_builds_the_gusset(model):
    result = assessed(model)
    assert result.verdict == "pass"
    assert not says(result.warnings, "gusseted")


def test_angles_are_lapped_on_gussets_and_page_one_asks_to_confirm_it():
    result = assessed(written_truss(PAIR))
    assert result.verdict == "pass"
    assert says(result.warnings, "gusseted = true")
    assert result.buckling.values == pytest.approx(assessed(generated_truss(PAIR)).buckling.values)


def test_a_chord_on_bars_that_turn_freely_rolls_over():
    model = generated_truss(PAIR, gusseted=False)
    model["lateral_supports"] = [{"node": f"{line}{i}", "level": "axis"} for line in "BT" for i in range(5)]
    loose = assessed(model)
    assert loose.verdict == "unchecked"
    assert "turning over" in check(loose.member(5), "global-buckling").reason
    held = model | {"lateral_supports": [each | {"level": "both"} for each in model["lateral_supports"]]}
    assert assessed(held).verdict == "pass"


def test_a_truss_that_fails_even_on_gussets_fails():
    assert assessed(written_truss(TUBE, wheel=400)).verdict == "fail"


def twin(load, **joint):
    bridge = {"type": "girder", "span": 12, "panels": 2, "gauge": 2, "carriage_wheelbase": 3, "material": "C255"}
    crane = {"rated_load": load, "trolley_mass": 10, "wheelbase": 1, "hoisting_speed": "8 m/min", "wheels_on": "top"}
    groups = {"girder": {"section": "60Б2"} | joint, "end-carriages": "BOX400x200x10x12"}
    return {"units": UNITS, "bridge": bridge, "groups": groups, "crane": crane, "duty": LIGHT_DUTY}


BETWEEN = 68
"""kN: more than the girders carry when they are free in plan, and less than when they are held."""


def test_twin_girders_are_unchecked_where_their_joint_to_the_carriages_decides():
    assert [assessed(twin(BETWEEN, carriage_joint=each)).verdict for each in ("flanges", "web")] == ["pass", "fail"]
    silent = assessed(twin(BETWEEN))
    assert silent.verdict == "unchecked"
    assert says(silent.reasons, 'carriage_joint = "flanges"')


def test_skewing_leaves_lightly_loaded_twin_girders_a_pass():
    model = twin(20)
    model["crane"]["skewing"] = {"skew_angle": 0.005}
    assert assessed(model).verdict == "pass"


def test_the_permitted_load_of_twin_girders_holds_with_the_web_alone_fixed():
    load = assessed(twin(50), permitted_load=True).permitted_load.load / 1e3
    assert [assessed(twin(share * load, carriage_joint="web")).verdict for share in (0.98, 1.02)] == ["pass", "fail"]


@pytest.mark.parametrize(("load", "decides"), [(30, False), (BETWEEN, True)])
def test_page_one_names_a_written_rigid_joint_where_it_decides(load, decides):
    result = assessed(written_out(twin(load), "carriage_joint"))
    assert result.verdict == "pass"
    assert says(result.warnings, "both flanges are fixed") == decides


def test_an_underslung_crane_passes_once_the_runway_is_stated_to_hold_its_end_beams():
    """In OpenSees, with 0.015 rad of play, such a hold of 300 kN·m raises this girder's collapse load by a sixth."""
    crane = example("underslung-crane")
    crane["bridge"] |= {"span": 9, "overhangs": [0, 0]}
    del crane["crane"]["skewing"], crane["crane"]["buffer"]
    free = assessed(crane)
    assert free.verdict == "fail"
    assert says(free.warnings, "plan_stiffness")
    held = [{"node": node, "plan_stiffness": "1000 kN*m"} for node in ("B0", "B8")]
    assert assessed(crane | {"lateral_supports": held}).verdict == "pass"


def test_the_posts_of_an_open_top_truss_hold_its_chord_as_u_frames():
    """In OpenSeesPy (`python -m validation --kinds u-framed --seeds 4`) it collapses under a rated load of 145.3 kN."""
    model = make_bridge("u-framed", 4).document

    def buckling(rated_load):
        found = assessed(model | {"crane": model["crane"] | {"rated_load": rated_load}})
        checks = [each for member in found.members if member.group == "top-chord" for each in member.checks]
        return max(each.utilization for each in checks if each.scope in ("length", "slenderness"))

    assert buckling(145.3 / 2) < 1 < buckling(145.3)


def test_a_sprengel_is_no_u_frame_for_the_bar_that_it_meets():
    """It turns freely at its foot, so the two halves of that bar are one strut out of the plane."""
    model = sprengel.from_dict(example("truss-18-sprengel"))
    restraints = find_restraints(model)
    assert restraints.out_of_plane.length == pytest.approx(restraints.twisting.length)
    assert (restraints.out_of_plane.length > 1.9 * model.frame.length).any()


@pytest.mark.parametrize(
    ("bottom", "braced", "panels"), [("beam", range(7), 1), ("truss", range(7), 6), ("beam", (0, 6), 6)]
)
def test_a_u_frame_needs_a_beam_to_stand_on_and_a_brace_at_its_foot(bottom, braced, panels):
    model = sprengel.from_dict(make_bridge("u-framed", 4).document).document
    members = [row | {"type": bottom} if row["group"] == "bottom-chord" else row for row in model["members"]]
    supports = [*(f"B{node}" for node in braced), "T0", "T6"]
    built = sprengel.from_dict(model | {"members": members, "lateral_supports": supports})
    top = built.geometry.groups.index("top-chord")
    assert find_restraints(built).out_of_plane.length[top] == pytest.approx(panels * built.frame.length[top])
