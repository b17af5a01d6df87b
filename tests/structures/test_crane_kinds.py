"""The generated kinds of crane: against Pynite and statics, and as examples."""

from dataclasses import replace

import numpy as np
import pytest

import sprengel
from sprengel.assessing.assess import assess_briefly
from sprengel.assessing.criteria.criterion import FAIL
from sprengel.solving.linear import prepare
from tests.fem.test_peers import at_nodes, pynite_model
from tests.models import case, example, solved
from tests.sprengel.assessing.stages import evaluated

KINDS = ["overhangs", "four-truss", "underslung-crane", "gantry", "truss-gantry"]
HORIZONTAL = ("wind", "skewing", "buffer")


def changed(name, groups=None, **bridge):
    model = example(name)
    return model | {"bridge": model["bridge"] | bridge, "groups": model["groups"] | (groups or {})}


def in_calm(model):
    return model | {"crane": {key: value for key, value in model["crane"].items() if key not in HORIZONTAL}}


def pynite_difference(written):
    """The greatest in reactions and in end forces, over the greatest of each, while hoisting and travelling."""
    linear = prepare(sprengel.from_dict(written))
    frame = linear.model.frame
    design = next(each.design for each in linear.model.combinations if each.name == "hoisting and travel 1")
    place = np.array([[0.31 * linear.model.tracks[-1].length]]), np.ones((1, 1))
    ours = linear.solution_at(design, *place)
    # Pynite wants every rotation held, also at a node that only bars meet.
    fixed = frame.fixed.copy()
    fixed[np.setdiff1d(np.arange(len(fixed)), frame.ends[frame.is_beam]), 3:] = True
    peer = pynite_model(replace(frame, fixed=fixed), linear.loads_at(design, *place))
    peer.analyze_linear(check_stability=False, sparse=False)
    ends = (
        np.array([member.f().reshape(2, 6) for member in peer.members.values()]) * [[1], [-1]] * [-1, 1, 1, -1, 1, -1]
    )
    ends[~frame.is_beam, :, 1:] = 0
    pairs = (ours.reactions[0, :, :3], at_nodes(peer, ["RxnFX", "RxnFY", "RxnFZ"])), (ours.end_forces[0], ends)
    return max(np.abs(mine - theirs).max() / np.abs(theirs).max() for mine, theirs in pairs)


@pytest.mark.parametrize(
    "model",
    [
        example("overhangs"),
        changed("bridge", overhangs=[2.4, 5], panels=4),
        changed("four-truss", panels=2),
        example("underslung-crane"),
        example("gantry"),
        changed("gantry", gauge=2, legs="pendulum", panels=2),
        changed("truss-gantry", panels=2, overhangs=[0, 3]),
    ],
    ids=["girder", "truss", "four-truss", "underslung", "gantry", "twin gantry", "truss gantry"],
)
def test_reactions_and_forces_agree_with_pynite(model):
    assert pynite_difference(in_calm(model)) < 1e-8


@pytest.mark.parametrize("name", KINDS)
def test_each_example_passes(name):
    model = sprengel.from_dict(example(name))
    result = assess_briefly(model)
    assert result.verdict == "pass"
    assert not [warning for warning in result.warnings if "hold the bridge down" in warning]


def under(model, node, **forces):
    model = {key: value for key, value in model.items() if key != "crane"}
    return solved(model | {"load_cases": [case(nodal=[{"node": node, **forces}])]})["cases"]["lift"]["reactions"]


@pytest.mark.parametrize(
    "model", [changed("overhangs", overhangs=[0, 4]), changed("bridge", span=16, overhangs=[0, 4])]
)
def test_a_load_at_the_tip_of_an_overhang_lifts_the_far_support(model):
    tip = max(node for node in sprengel.from_dict(model).geometry.nodes.names if node.startswith("BR"))
    assert under(model, tip, fz=-100)["B0"]["fz"] == pytest.approx(-100e3 * 4 / 16)


def test_a_pendulum_leg_takes_no_thrust():
    assert under(changed("gantry", legs="pendulum"), "B4", fz=-100)["W3"]["fx"] == pytest.approx(0, abs=1e-3)


def test_fixed_legs_take_the_thrust_of_a_two_hinged_portal():
    model = changed("gantry", carriage_wheelbase=0.2, overhangs=[0, 0])
    girder, leg = (sprengel.from_dict(model).frame.EIy[row] for row in (0, 8))
    # Kleinlogel: H = 3·P·L/(8·h·(2k + 3)), with k = (I of the girder/I of the legs)·h/L. It leaves out axial strain.
    thrust = 3 * 100e3 * 20 / (8 * 7 * (2 * girder / (2 * leg) * 7 / 20 + 3))
    reactions = under(model, "B4", fz=-100)
    assert reactions["W1"]["fx"] + reactions["W2"]["fx"] == pytest.approx(thrust, rel=0.005)


@pytest.mark.parametrize("name", ["four-truss", "underslung-crane", "space-bridge"])
def test_the_runway_holds_no_end_carriage_in_plan(name):
    reactions = under(changed(name, panels=2, **({"ends": "plain"} if name == "space-bridge" else {})), "B1", fy=10)
    assert [each["fx"] for each in reactions.values()] == pytest.approx([0] * 4, abs=1e-3)


def test_only_the_end_carriages_join_the_halves_of_a_four_truss_bridge():
    geometry = sprengel.from_dict(example("four-truss")).geometry
    crossing = np.diff(geometry.xyz[geometry.ends, 1] > 1).ravel()
    assert np.array(geometry.groups)[crossing].tolist() == ["end-carriages"] * 2


def test_a_generated_member_is_overridden_by_its_id():
    model = example("bridge") | {"members": [{"id": 25, "section": "2L50x5"}]}
    built = sprengel.from_dict(model)
    sections = [built.steelwork.member_type(row).nominal.name for row in (23, 24)]
    assert (len(built.geometry.members), sections[0] != sections[1]) == (45, True)
    assert built.geometry.members.at(np.flatnonzero(evaluated(model).member_status == FAIL)) == ["25"]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (example("bridge") | {"members": [{"id": 99, "section": "20Ш1"}]}, "no such member to change"),
        (example("bridge") | {"members": [{"id": 2, "roll": 0}, {"id": 2, "roll": 0}]}, "changed twice"),
        (example("bridge") | {"members": [{"id": 2, "nodes": ["B0", "T5"]}]}, "defined twice"),
        (example("bridge") | {"members": [{"id": 2, "sectoin": "20Ш1"}]}, 'Did you mean "section"'),
        (changed("bridge", height=8), '"height" is for a gantry'),
        (changed("gantry", web="pratt"), '"web" is for a truss'),
        (changed("gantry", depth=2), 'give the "gauge"'),
        (changed("underslung-crane", type="gantry"), 'a gantry needs the key "height"'),
        (changed("overhangs", overhangs=[0, 600]), "from 10 mm to the span"),
    ],
)
def test_a_slip_is_named(model, message):
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.from_dict(model)
