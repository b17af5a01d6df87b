"""The further loads of a crane, against statics and published figures."""

import numpy as np
import pytest

import sprengel
from sprengel.solving.linear import prepare
from structures.model.skewing import friction, skew_angle, skew_forces
from structures.schema.crane_loads import Skewing
from tests.models import example

G, SPAN, GAUGE, WHEELBASE, BASE = 9.80665, 20, 2, 4, 2
RATED, TROLLEY, PHI2 = 20e3 * G, 5e3 * G, 1.1 + 0.34 * 0.2
WEIGHTLESS = [{"name": "weightless", "self_weight": 0}]
STILL = {"trolley_acceleration": 0, "bridge_acceleration": 0}


def plane(load_cases=WEIGHTLESS, **crane):
    data = {"rated_load": "20 t", "trolley_mass": "5 t", "wheelbase": BASE, "hoisting_speed": "12 m/min"}
    return {
        "units": {"length": "m", "force": "kN"},
        "bridge": {"type": "girder", "span": SPAN, "panels": 2, "material": "C255"},
        "groups": {"girder": "BOX1000x500x10x14"},
        "load_cases": load_cases,
        "crane": data | crane,
    }


def space(load_cases=WEIGHTLESS, **crane):
    model = plane(load_cases, **crane)
    model["groups"]["end-carriages"] = "BOX500x300x10x14"
    return model | {"bridge": model["bridge"] | {"gauge": GAUGE, "carriage_wheelbase": WHEELBASE}}


def combinations(model):
    return {combination.name: combination for combination in sprengel.from_dict(model).combinations}


def at_midspan(model, name):
    """The response to one combination with the trolley's centre at midspan."""
    linear = prepare(sprengel.from_dict(model)).in_space
    design = next(each.design for each in linear.model.combinations if each.name == name)
    start = linear.model.tracks[-1].length / 2 - model["crane"]["wheelbase"] / 2
    return linear.model.geometry, linear.solution_at(design, np.array([[start]]), np.ones((1, 1)))


def resultant(model, name):
    """Of the loads."""
    return -at_midspan(model, name)[1].reactions[0, :, :3].sum(axis=0)


@pytest.mark.parametrize(
    ("coupled", "pole", "guide", "trailing", "drag"),
    [(0, 4.0, 8.4957, (0, 0), 0), (2, 36.375, 16.0572, (5.4742, 2.0873), 0.8402)],
)
def test_skewing_of_an_8_t_crane_agrees_with_the_program_crane_loads(coupled, pole, guide, trailing, drag):
    # The example of github.com/pmav99/crane_loads: bridge 89.28, trolley 11.84 and load 80 kN, 1.05 m from a rail.
    light = 89.28 / 2 + 91.84 * 1.05 / 18
    found = skew_forces(0.0015, np.array([181.12 - light, light]), 18, np.array([0, 4.0]), coupled)
    assert (found.pole_distance, found.guide, found.drag) == pytest.approx((pole, guide, drag), abs=5e-4)
    assert found.against.T.ravel() == pytest.approx([6.1505, 2.3452, *trailing], abs=1e-4)


def test_skewing_of_a_75_t_crane_on_eight_coupled_wheels():
    # By hand from the formulas of EN 1991-3, 2.7.4, with wheel loads of 27,948 and 8,302 kg.
    angle = skew_angle(Skewing(play="20 mm", rail_head="70 mm"), 5.0)
    found = skew_forces(angle, 4 * 9.81e-3 * np.array([27948, 8302]), 31, np.array([0, 1.6, 3.4, 5]), 4)
    assert (angle, friction(angle)) == pytest.approx((0.0064, 0.2394), rel=5e-4)
    assert (found.pole_distance, found.guide, found.drag) == pytest.approx((71.79, 328.7, 6.49), rel=1e-3)
    assert found.against[0] == pytest.approx([65.64, 64.18, 62.53, 61.07], rel=1e-3)


SKEW_FORCE = 0.3 * (1 - np.exp(-250 * 0.015)) * (RATED + TROLLEY) * (1 - BASE / 2 / SPAN) / 2
"""Four wheels with separate drives: half the friction of the heavier rail."""


@pytest.mark.parametrize("coupled", [0, 1])
def test_skewing_forces_balance_one_another_and_leave_the_supports_alone(coupled):
    model = space(skewing={"coupled": coupled})
    names = [name for name in combinations(model) if name.startswith("skewing")]
    assert len(names) == (8 if coupled else 4)
    for name in names[::3]:
        assert at_midspan(model, name)[1].reactions[0, :, :2] == pytest.approx(0, abs=1e-3)


def test_skewing_bends_an_end_carriage_by_the_force_times_its_overhang():
    geometry, solution = at_midspan(space(skewing={}), "skewing 1")
    carriages = np.array(geometry.groups) == "end-carriages"
    outer = carriages & np.isclose(geometry.length, (WHEELBASE - GAUGE) / 2)
    moment = np.abs(solution.end_forces[0, outer, :, 5]).max()
    assert moment == pytest.approx(1.16 * SKEW_FORCE * (WHEELBASE - GAUGE) / 2)


def test_skewing_bends_a_plane_girder_evenly_in_plan():
    _, solution = at_midspan(plane(girders=2, skewing={"carriage_wheelbase": WHEELBASE}), "skewing 1")
    assert np.abs(solution.end_forces[0, :, :, 5]) == pytest.approx(1.16 * SKEW_FORCE * WHEELBASE / 2 / 2, rel=1e-4)


def test_a_spring_buffer_stops_the_bridge_and_trolley_but_not_a_swinging_load():
    model = space([], buffer={"speed": "1 m/s", "stiffness": "2000 kN/m"})
    mass = 1.1 * sprengel.from_dict(model).mass + 5e3
    assert resultant(model, "buffer impact 1")[1] == pytest.approx(1.1 * 1.25 * 1 * (mass * 2e6) ** 0.5)


def test_a_hydraulic_buffer_takes_the_energy_at_constant_force():
    buffer = {"speed": "0.5 m/s", "stroke": "100 mm", "hydraulic": True, "guided_load": True}
    force = 25e3 * 0.5**2 / 2 / 0.1
    assert resultant(plane(trolley_buffer=buffer), "buffer impact 2")[0] == pytest.approx(-1.1 * 1.6 * force)


def test_wind_pushes_the_girder_the_trolley_the_cab_and_in_service_the_load():
    cab = {"weight": "1 t", "at": 3, "wind_area": "5 m2"}
    model = plane(wind={"out_of_service": "800 Pa", "trolley_area": "4 m2"}, cab=cab, **STILL)
    # FEM 1.001: 1.95 for a box twice as deep as wide and 20 depths long, 1.1 for a cabin, 2.4 on 0.5 m² a tonne.
    standing = 1.95 * 1.0 * SPAN + 1.1 * (4 + 5)
    assert resultant(model, "storm 1") == pytest.approx([0, 1.1 * 800 * standing, -1.1 * 6e3 * G])
    assert resultant(model, "hoisting in wind 1")[1] == pytest.approx(1.22 * 250 * (standing + 2.4 * 10))


def test_wind_and_inertia_push_the_same_way():
    model = plane(outdoor=True)
    pushes = [resultant(model, name)[1] for name in combinations(model) if name.startswith("hoisting in wind")]
    force = 1.22 * (250 * (1.95 * SPAN + 2.4 * 10) + 1.5 * 0.2 * 25e3)
    assert pushes == pytest.approx([force, -force])


@pytest.mark.parametrize(("device", "released", "phi3"), [("magnet", 1, -1), ("grab", 0.8, -0.2), ("grab", 0.4, 0.4)])
def test_a_sudden_release_throws_the_bridge_upwards(device, released, phi3):
    model = plane(release={"device": device, "released": released})
    assert -resultant(model, "sudden release 1")[2] == pytest.approx(0.9 * TROLLEY + 1.34 * phi3 * RATED)
    assert combinations(model)["sudden release 1"].covered == (phi3 > 0)


def test_an_auxiliary_hook_lifts_alone_or_with_the_main_one():
    hook, own = {"rated_load": "5 t", "hoisting_speed": "30 m/min"}, 1.34 * 1.27 * 5e3 * G
    alone, both = plane(auxiliary_hook=hook), plane(auxiliary_hook=hook | {"with_main": True})
    assert -resultant(alone, "auxiliary hook 1")[2] == pytest.approx(1.22 * 1.1 * TROLLEY + own)
    assert -resultant(both, "both hooks 1")[2] == pytest.approx(1.22 * 1.1 * TROLLEY + own + 1.34 * PHI2 * RATED)
    assert combinations(alone)["auxiliary hook 1"].covered
    over_one_axle = hook | {"rated_load": "12 t", "axle_share": 1}
    assert not combinations(plane(auxiliary_hook=over_one_axle))["auxiliary hook 1"].covered


@pytest.mark.parametrize("on_bars", [False, True])
def test_the_cab_the_walkway_and_the_drives_stand_where_they_are_put(on_bars):
    model = plane(cab={"weight": 12, "at": 3}, drives=[{"weight": 4, "at": 11}], walkway=0.5)
    if on_bars:
        model["bridge"] = {"span": SPAN, "depth": 2, "panels": 4, "joints": "pinned", "material": "C255"}
        model["groups"] = dict.fromkeys(["top-chord", "bottom-chord", "diagonals", "posts"], "2L100x8")
    reactions = sprengel.solve(sprengel.from_dict(model)).to_dict()["cases"]["cab, walkway and drives"]["reactions"]
    right = (12e3 * 3 + 4e3 * 11) / SPAN + 5e3
    assert [each["fz"] for each in reactions.values()] == pytest.approx([26e3 - right, right])


def test_a_gantry_is_also_checked_without_the_thrust_of_its_legs():
    model = example("gantry")
    model["crane"] = {key: model["crane"][key] for key in plane()["crane"]} | STILL
    geometry, held = at_midspan(model, "hoisting")
    _, spread = at_midspan(model, "hoisting and travel, legs spread 1")
    assert held.reactions[0, geometry.nodes.row("W1"), 0] > 1e3
    assert spread.reactions[0, :, 0] == pytest.approx(0, abs=1e-2)


def test_a_file_gets_no_load_that_it_did_not_ask_for():
    regular = ("hoisting", "travel", "static test", "dynamic test")
    assert all(name.startswith(regular) and "wind" not in name for name in combinations(space([])))


@pytest.mark.parametrize(
    ("crane", "message"),
    [
        ({"buffer": {"speed": 1}}, 'needs its "stroke"'),
        ({"buffer": {"speed": 1, "stroke": 0.1, "stiffness": 100}}, 'needs its "stroke"'),
        ({"skewing": {"play": "20 mm"}}, 'both "play" and "rail_head"'),
        ({"skewing": {"coupled": 3}}, "of which this crane has 2"),
        ({"skewing": {"carriage_wheelbase": 3}}, "shows its own wheels"),
        ({"outdoor": False, "wind": {}}, '"outdoor" is false'),
        ({"cab": {"weight": 10, "at": 25}}, "crane.cab.*beyond the end of the rail"),
    ],
)
def test_a_slip_is_named(crane, message):
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.from_dict(space(**crane))
