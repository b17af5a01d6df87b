"""Models that look sound unless the assessment sees through them."""

import math
import tomllib

import pytest

import fem
import sprengel
from tests.models import AREA, IZ, LIGHT_DUTY, E, assessed, bar, beam, case, check, document, example, solved

CRANE = {"path": [1, 2], "rated_load": 20, "trolley_mass": 4, "wheelbase": 1, "hoisting_speed": 0.1}
HEAVY = {"cycles_per_day": 500, "days_per_year": 200, "years": 20}


def length(member, key):
    return next(given.value for given in check(member, key).inputs if given.symbol == "lef")


def wind(name, qz):
    return case(name, kind="variable", distributed=[{"members": [1], "qz": qz}])


@pytest.mark.parametrize(
    "lift", [{"crane": CRANE}, {"moving_loads": [{"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 20}]}]}]
)
def test_opposite_variable_loads_do_not_cancel(lift):
    one, both = (
        assessed(beam(6, load_cases=cases, **lift)).member(1)
        for cases in ([wind("down", -30)], [wind("down", -30), wind("up", 30)])
    )
    assert (both.utilization, both.beta) == pytest.approx((one.utilization, one.beta))


def test_too_many_uncombined_loads_are_refused():
    with pytest.raises(sprengel.InputError, match="too many ways to combine"):
        assessed(beam(6, load_cases=[wind(f"w{number}", 1) for number in range(7)]))


def test_another_moving_load_gets_the_cranes_factors():
    other = {"name": "monorail", "path": [1, 2], "wheels": [{"offset": 0, "load": 100}]}
    alone, both = (solved(beam(6, crane=CRANE, moving_loads=loads))["envelopes"]["hoisting"] for loads in ([], [other]))
    added = both["reactions"]["1"]["fz"]["max"] - alone["reactions"]["1"]["fz"]["max"]
    assert added == pytest.approx(1.34 * (1.1 + 0.34 * 0.1) * 100e3)


@pytest.mark.parametrize(("triangulated", "unbraced"), [(False, 12), (True, 4)])
def test_struts_to_a_twin_girder_hold_it_only_with_diagonals(triangulated, unbraced):
    nodes = [(4 * i, y, 0) for y in (0, 2) for i in range(4)]
    bars = [(2, 6), (3, 7), *([(1, 6), (6, 3), (3, 8)] if triangulated else [])]
    members = [(i, i + 1) for i in (1, 2, 3, 5, 6, 7)] + [(*ends, {"type": "truss"}) for ends in bars]
    supports = {1: "ux uy uz rx", 4: "uy uz rx", 5: "ux uy uz rx", 8: "uy uz rx"}
    loads = [case(nodal=[{"node": node, "fz": -50} for node in (2, 3, 6, 7)])]
    member = assessed(document(nodes, members, supports, kind="beam", section="60Б1", load_cases=loads)).member(2)
    assert length(member, "lateral-torsional") == unbraced


def test_a_leg_cannot_lean_on_a_girder_that_nothing_holds():
    nodes, members = [(0, 0), (0, 6), (8, 6), (8, 0), (-0.5, 6), (8.5, 6)], [(1, 2), (2, 3), (4, 3), (5, 2), (3, 6)]
    loads = [case(nodal=[{"node": 2, "fz": -350}, {"node": 3, "fz": -350}])]
    result = assessed(document(nodes, members, {1: "ux uz ry", 4: "ux uz ry"}, kind="beam", load_cases=loads))
    assert check(result.member(1), "buckling-out-of-plane").verdict == "unchecked"


def test_a_strut_whose_halves_are_rolled_differently_is_as_weak_as_the_weaker():
    model = beam(6, 2, load_cases=[case(nodal=[{"node": 3, "fx": -100}])])
    model["members"][1]["roll"] = 90
    member = assessed(model).member(1)
    assert length(member, "buckling-in-plane") == pytest.approx(6 * (12200 / 1737) ** 0.5, rel=1e-3)


def test_a_support_that_bears_nothing_is_no_lateral_support():
    model = beam(8, 2, load_cases=[case(nodal=[{"node": 2, "fz": -50}])], lateral_supports=[])
    model["supports"].append({"node": 2, "springs": {"uz": 0.001}})
    assert length(assessed(model).member(1), "lateral-torsional") == 8


def test_a_swaying_leg_is_checked_with_the_trolley_over_it():
    model = example(
        "bridge", crane=None, bridge={"span": 14, "depth": 2.5, "panels": 14, "ends": "plain", "material": "C255"}
    )
    model["groups"]["end-diagonals"] = "2L125x8"
    leg = {
        "id": "leg",
        "nodes": ["F", "B14"],
        "type": "beam",
        "section": "30Ш2",
        "material": "C255",
        "roll": 90,
        "release_j": ["ry"],
    }
    model |= {
        "nodes": [{"id": "F", "x": 14, "z": -4}],
        "members": [leg],
        "moving_loads": [{"name": "t", "wheels": [{"offset": 0, "load": 400}]}],
    }
    model["supports"] = [{"node": "B0", "fix": ["uz"]}, {"node": "F", "fix": ["ux", "uz", "ry"]}]
    del model["crane"]
    # Euler's load of a cantilever; the truss, tilting as the leg sways, changes it a little.
    assert assessed(model).buckling.values[0] == pytest.approx(math.pi**2 * E * IZ / 8**2 / 400e3, rel=0.02)


def test_a_hinge_in_a_plane_model_is_ry_however_the_section_is_rolled():
    def end_moment(**keys):
        model = beam(4, load_cases=[case(distributed=[{"members": [1], "qz": -10}])])
        model["supports"][0]["fix"].append("ry")
        model["members"][0] |= keys
        return solved(model)["cases"]["lift"]["reactions"]["1"]["my"]

    assert (abs(end_moment(roll=90)), end_moment(roll=90, release_i=["ry"])) == pytest.approx((20e3, 0), abs=1e-6)
    with pytest.raises(sprengel.InputError, match="member 1: its release frees nothing"):
        end_moment(release_i=["rz"])


def test_a_bar_bent_by_a_point_load_is_unchecked_and_by_wheels_is_warned_of():
    assert assessed(bar(0, load_cases=[case(point=[{"member": 1, "at": 1.5, "fz": -250}])])).verdict == "unchecked"
    assert "bending is not checked" in assessed(example("crane-24")).warnings[0]
    assert assessed(example("truss-24")).warnings == ()


def test_a_support_that_lifts_is_warned_of():
    model = document([(0, 0), (2, 0), (3, 0)], [(1, 2), (2, 3)], {1: "ux uz", 2: "uz"}, kind="beam")
    result = assessed(model | {"load_cases": [case(nodal=[{"node": 3, "fz": -10}])]})
    assert result.warnings == ("Supports 1 must hold the bridge down. Wheels cannot.",)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"duty": {"spectrum": [{"load": 1.5, "share": 1}]}}, "a load above 1"),
        ({"assessment": {"code": "EN1993", "gamma_n": 1.2}}, '"gamma_n" has no effect under EN1993'),
        ({"assessment": {"code": "EN1993"}, "own": {"gamma_c": 0.8}}, '"gamma_c" has no effect'),
        ({"assessment": {"gamma_m0": 1.1}}, '"gamma_m0" has no effect under SP16'),
        ({"duty": {"age": 5}, "own": {"renewed": True}}, 'give its "former_section"'),
    ],
)
def test_an_input_that_would_be_ignored_is_refused(keys, message):
    with pytest.raises(sprengel.InputError, match=message):
        assessed(bar(10, **keys))


def test_a_case_that_may_be_dead_load_is_neither_derated_nor_shared_with_new_steel():
    cases = [case("walkway", nodal=[{"node": 2, "fx": 500}]), case(kind="hoist", nodal=[{"node": 2, "fx": 400}])]
    assert assessed(bar(0, load_cases=cases, assessment={"derating": 0.5})).member(1).greatest_force == pytest.approx(
        700e3
    )
    with pytest.raises(sprengel.InputError, match=r'name walkway.*say its "kind"'):
        assessed(bar(0, load_cases=cases, own={"cover_plates": {"width": 0.1, "thickness": 0.01}}))


def test_tall_legs_do_not_lengthen_the_span():
    loads = [case(point=[{"member": 2, "at": 3.5, "fz": -10}])]
    model = document(
        [(0, 0), (0, 14), (7, 14), (7, 0)],
        [(1, 2), (2, 3), (4, 3)],
        {1: "ux uz", 4: "ux uz"},
        kind="beam",
        load_cases=loads,
    )
    assert assessed(model).bridge_checks[0].inputs[1].value == pytest.approx(7)


def test_a_crack_found_in_new_steel_grows():
    own, found = (
        {"renewed": True, "former_section": "30Ш2"},
        [{"age": 12, "method": "visual", "members": [1], "crack": "40 mm"}],
    )
    assert assessed(bar(250, duty=HEAVY | {"age": 12}, own=own, inspections=found)).member(1).crack_verdict == "fail"


def test_renewing_a_member_gives_its_neighbour_no_life_back_and_the_new_one_ages():
    model = bar(
        600,
        duty=HEAVY | {"age": 5},
        reinforcement={"options": [{"name": "a", "replace": {"members": [2], "section": "70Ш1"}}]},
    )
    model["members"].append(model["members"][0] | {"id": 2})
    model["assessment"] = {"deflection_limit": 700, "stress_limit": "30 MPa"}
    result = sprengel.reinforce(sprengel.from_dict(model))
    assert result.best_assessment.member(1).fatigue.life_used == pytest.approx(
        result.before.member(1).fatigue.life_used
    )
    later = tomllib.loads(result.best_toml)
    later["duty"]["age"] = 15
    today, then = result.best_assessment.member(2).fatigue, assessed(later).member(2).fatigue
    assert (today.life_used, then.remaining_years) == pytest.approx((0, today.remaining_years - 10))


def test_travel_inertia_cycles():
    model = beam(6, crane=CRANE | {"trolley_acceleration": 1, "travel": [0, 1]}, duty=LIGHT_DUTY)
    calm = model | {"crane": model["crane"] | {"trolley_acceleration": 0}}
    model["supports"] = calm["supports"] = [{"node": 1, "fix": ["uz"]}, {"node": 2, "fix": ["ux", "uz"]}]
    shaken, still = (assessed(each).member(1).fatigue.stress_range for each in (model, calm))
    laden = 4e3 + 20e3 * (1 + 1.134) / 2
    # The governing section is under the second wheel, and has the whole trolley's inertia or its half behind it.
    assert 0.499 <= (shaken - still) / (2 * 1.5 * laden / 9.80665 / AREA) <= 1.001


def test_a_second_combination_with_the_same_lift_adds_no_cycles():
    def life_used(*dead_factors):
        combinations = [{"name": f"c{factor}", "factors": {"dead": factor, "lift": 1.3}} for factor in dead_factors]
        return (
            assessed(bar(350, dead=100, duty=HEAVY | {"age": 5}, combinations=combinations)).member(1).fatigue.life_used
        )

    assert life_used(1.1, 0.9) == pytest.approx(life_used(1.1))


def test_two_trolleys_swing_the_stress_no_further_than_their_buffers_allow():
    trolleys = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 50}], "trolleys": 2, "clearance": 3}
    member = assessed(beam(6, moving_loads=[trolleys])).member(1)
    assert member.fatigue.stress_range == pytest.approx(abs(member.stress))


def test_a_bar_between_two_walls_carries_its_heat():
    model = bar(0, load_cases=[case(thermal=[{"members": [1], "dT": 30}])])
    model["supports"][1]["fix"] = ["ux", "uz"]
    assert assessed(model).member(1).stress == pytest.approx(-E * 1.2e-5 * 30)


def test_a_smaller_reading_does_not_erase_a_crack():
    def found(age, size):
        return {"age": age, "method": "magnetic", "members": [1], "crack": size}

    one, both = ([found(11, "30 mm")], [found(11, "30 mm"), found(12, "1 mm")])
    lives = [assessed(bar(180, duty=HEAVY | {"age": 12}, inspections=each)).member(1).crack.pf for each in (one, both)]
    assert lives[1] == lives[0] > 0.5


def test_a_lower_permitted_load_does_not_reach_back_into_the_past():
    result = assessed(bar(400, duty=HEAVY | {"age": 20, "changed_at": 1}), permitted_load=True)
    assert result.member(1).fatigue.life_used > 1
    assert (result.permitted_load.load, result.decision) == (0, "repair")


def test_a_built_up_member_remembers_its_former_section():
    def life_used(**own):
        return assessed(bar(300, duty=HEAVY | {"age": 10}, own=own)).member(1).fatigue.life_used

    assert life_used(section="60Ш1", former_section="30Ш2") == pytest.approx(life_used())


@pytest.mark.parametrize(
    "dead", [{"point": [{"member": 1, "at": 0.001, "fz": -300}]}, {"nodal": [{"node": 2, "fx": 700}]}]
)
def test_a_dead_load_that_is_not_in_the_check_does_not_raise_its_index(dead):
    lift = case(point=[{"member": 1, "at": 4, "fz": -84}])
    alone, beside = (
        assessed(beam(8, section="60Б1", load_cases=cases)).member(1)
        for cases in ([lift], [lift, case("dead", **dead)])
    )
    assert beside.beta == pytest.approx(alone.beta, abs=0.01)


def test_a_plates_end_is_checked_on_the_bare_flange_beside_it():
    model = beam(
        9,
        3,
        section="60Б1",
        load_cases=[case(point=[{"member": 2, "at": 1.5, "fz": -60}])],
        assessment={"detail": "stiffener"},
    )
    model["members"][1]["cover_plates"] = {"width": 0.2, "thickness": 0.016}
    assert [member.fatigue.detail for member in assessed(model).members] == ["lapped-gusset"] * 3


def test_beside_a_crane_every_case_states_its_kind():
    with pytest.raises(sprengel.InputError, match=r'name wind.*say its "kind"'):
        assessed(beam(6, crane=CRANE, load_cases=[case("wind", distributed=[{"members": [1], "qz": 1}])]))


def test_a_stub_does_not_hold_a_cantilevers_tip():
    loads = [case(nodal=[{"node": 2, "fz": -50}])]
    model = document(
        [(0, 0, 0), (5, 0, 0), (5, 0.2, 0)], [(1, 2), (2, 3)], {1: "ux uy uz rx ry rz"}, kind="beam", load_cases=loads
    )
    assert length(assessed(model).member(1), "lateral-torsional") == 10


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_a_box_on_its_side_is_checked_as_the_same_box_upright(code):
    def web(roll, h, b, tw, tf):
        box = {"box": {"shape": "box", "h": h, "b": b, "tw": tw, "tf": tf}}
        model = beam(3, section="box", sections=box, load_cases=[case(point=[{"member": 1, "at": 0.1, "fz": -700}])])
        model["members"][0]["roll"] = roll
        return check(assessed(model | {"assessment": {"code": code}}).member(1), "web-stability").utilization

    assert web(90, 0.5, 1.2, 0.025, 0.005) == pytest.approx(web(0, 1.2, 0.5, 0.005, 0.025))


def shaft(**load):
    tube = {"tube": {"shape": "tube", "d": 0.2, "t": 0.01}}
    keys = {
        "kind": "beam",
        "section": "tube",
        "sections": tube,
        "duty": HEAVY,
        "load_cases": [case(nodal=[{"node": 2, **load}])],
    }
    return assessed(document([(0, 0, 0), (1, 0, 0)], [(1, 2)], {1: "ux uy uz rx ry rz"}, **keys)).member(1)


def test_a_cycling_torque_fatigues_and_a_tube_takes_the_resultant_moment():
    modulus = math.pi * (0.2**4 - 0.18**4) / (32 * 0.2)
    assert shaft(mx=40).fatigue.check.utilization == pytest.approx(1.35 * 40e3 / (2 * modulus) / 80e6, rel=1e-3)
    assert abs(shaft(my=30, mz=40).stress) == pytest.approx(50e3 / modulus, rel=1e-3)


def test_a_girder_bowed_sideways_is_unchecked():
    model = beam(8, section="60Б1", load_cases=[case(point=[{"member": 1, "at": 4, "fz": -40}])], duty=LIGHT_DUTY)
    assert assessed(model).verdict == "pass"
    assert assessed(model | {"defects": [{"member": 1, "bow": "50 mm", "bow_plane": "out"}]}).verdict == "unchecked"


def test_slenderness_limits_suit_the_members_work():
    crane = CRANE | {"rated_load": "1 t", "trolley_mass": "0.2 t"}
    assert assessed(beam(10.5, section="50Б1", crane=crane, duty=LIGHT_DUTY)).verdict == "pass"
    hanger = assessed(bar(100, length=12, own={"role": "web"})).member(1)
    assert check(hanger, "slenderness").utilization == pytest.approx(12 / (IZ / AREA) ** 0.5 / 350, rel=1e-3)


def test_a_settlement_is_no_deflection():
    assert (
        assessed(beam(6, load_cases=[case("dead", self_weight=1, settlements=[{"node": 2, "uz": -0.05}])])).verdict
        == "pass"
    )


def test_a_bar_too_deep_for_its_length_is_warned_of():
    # 30Ш2 is 295 mm deep.
    assert assessed(bar(100, length=1.2)).warnings == ()
    assert assessed(bar(100, length=1.1)).warnings[0].startswith("Too deep to act as pin-ended bars: 1.")


def test_the_worst_member_is_the_one_most_used_in_fatigue_too():
    result = assessed(example("truss-24"))
    used = [max(m.utilization, m.fatigue.check.utilization if m.fatigue else 0) for m in result.worst(20)]
    assert used == pytest.approx(sorted(used, reverse=True))


def test_cracks_that_are_all_critical_get_no_law_of_size():
    crack = assessed(example("truss-24")).member(8).crack
    assert (crack.pf, crack.size_law) == (pytest.approx(1), None)


def test_derating_to_nothing_is_refused():
    with pytest.raises(sprengel.InputError, match="derating"):
        assessed(bar(5000, assessment={"derating": 0}))


def test_a_state_with_no_second_order_equilibrium_fails_though_no_buckling_search_chose_it(monkeypatch):
    def no_equilibrium(frame, loads):
        raise fem.CriticalLoadExceeded(0.9)

    model = beam(6, load_cases=[case(nodal=[{"node": 2, "fx": -20}])], analysis={"second_order": True}, duty=LIGHT_DUTY)
    assert assessed(model).verdict == "pass"
    monkeypatch.setattr(fem, "second_order", no_equilibrium)
    monkeypatch.setattr("sprengel.assessing.capacity.stability._most_compressed", lambda *_: [])
    result = assessed(model)
    assert result.verdict == "fail"
    assert any("exceeds the critical load" in reason for reason in result.reasons)


def test_a_scatter_of_stiffness_that_cannot_be_applied_is_not_dropped_in_silence():
    loads, stated = [case(nodal=[{"node": 2, "fx": 20}])], {"stiffness_cov": 0.2}
    assert any("stiffness" in line for line in assessed(beam(6, load_cases=loads)).not_checked)
    assert any("stiffness_cov" in line for line in assessed(beam(6, load_cases=loads, random=stated)).warnings)
    assert assessed(bar(20, random=stated)).warnings == ()
