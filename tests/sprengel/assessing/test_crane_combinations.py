"""The crane's combinations, from model file to verdict."""

from itertools import product

import numpy as np
import pytest

import sprengel
from results.report.runway import blocks
from sprengel.assessing.capacity.situations import design_situations
from sprengel.solving.linear import prepare
from tests.models import CRANE, HEAVY, LIGHT_DUTY, assessed, check, example, five_bar, not_passed
from tests.sprengel.assessing.stages import evaluated, first_check, judged

G, SPAN, BASE, RY = 9.80665, 12, 1.0, 240e6
H, B, TW, TF = 0.6, 0.3, 0.010, 0.014
PHI2, INERTIA = 1.1 + 0.34 * 0.2, 1.34 * 1.5 * 0.2 / G
LEVER = (SPAN - BASE / 2) ** 2 / (4 * SPAN)


def girder(section="BOX600x300x10x14", **crane):
    data = {"rated_load": "8 t", "trolley_mass": "2 t", "wheelbase": BASE, "hoisting_speed": "12 m/min"}
    return {
        "units": {"length": "m", "force": "kN"},
        "nodes": [{"id": 1, "x": 0, "z": 0}, {"id": 2, "x": SPAN, "z": 0}],
        "members": [{"id": 1, "nodes": [1, 2], "type": "beam", "section": section, "material": "C255"}],
        "supports": [{"node": 1, "fix": ["ux", "uz"]}, {"node": 2, "fix": ["uz"]}],
        "load_cases": [{"name": "weightless", "self_weight": 0}],
        "crane": data | {"path": [1, 2], "trolley_acceleration": 0, "wheels_on": "top"} | crane,
        "duty": {"cycles_per_day": 1},
        "assessment": {"deflection_limit": 300},
    }


def states_of(model):
    return evaluated(model).capacity.states


def test_a_plane_girder_hoists_while_the_bridge_accelerates():
    Wy = (B * H**3 - (B - 2 * TW) * (H - 2 * TF) ** 3) / 6 / H
    Wz = (H * B**3 - (H - 2 * TF) * (B - 2 * TW) ** 3) / 6 / B
    My, Mz = (1.22 * 1.1 * 2e3 + 1.34 * PHI2 * 8e3) * G * LEVER, INERTIA * 10e3 * G * LEVER
    strength = first_check(girder(), "strength")
    assert strength.utilization == pytest.approx((My / Wy + Mz / Wz) / RY, rel=1e-4)
    assert strength.combination.startswith("hoisting and travel")


def test_a_box_is_twisted_by_the_sideways_force_at_the_head_of_its_rail():
    torque = np.abs(states_of(girder(rail_section="60x60", rail_at="web")).forces[:, 3]).max()
    assert torque == pytest.approx(INERTIA * 10e3 * G * (1 - BASE / 2 / SPAN) * (H / 2 + 0.06), rel=1e-4)


def test_an_i_girder_takes_that_torque_in_its_flanges_as_vlasov_found():
    model = girder("I600x300x10x14", wheelbase=0.001)
    section = sprengel.from_dict(model).steelwork.member_type(0).section
    k = (section.It / 2.6 / section.Iw) ** 0.5
    force = INERTIA * 10e3 * G
    bimoment = force * H / 2 * np.tanh(k * SPAN / 2) / (2 * k)
    stress = force * SPAN / 4 / section.Wz + bimoment * B * (H - TF) / 4 / section.Iw
    assert np.abs(states_of(model).forces[:, 5]).max() / section.Wz == pytest.approx(stress, rel=0.005)


def test_a_brace_at_midspan_carries_the_sideways_load():
    model = girder(wheelbase=0.001, path=[1, 3, 2]) | {"lateral_supports": [{"node": 3, "level": "both"}]}
    model["nodes"].append({"id": 3, "x": SPAN / 2, "z": 0})
    model["members"] = [model["members"][0] | {"id": n, "nodes": ends} for n, ends in ((1, [1, 3]), (2, [3, 2]))]
    # The greatest moment under a load that moves over two equal spans is 0.2074·P·l.
    moment = 0.2074 * INERTIA * 10e3 * G * SPAN / 2
    assert np.abs(states_of(model).forces[:, 5]).max() == pytest.approx(moment, rel=2e-3)


def with_overhang(model):
    model["nodes"].append({"id": 3, "x": SPAN + 3, "z": 0})
    model["members"].append(model["members"][0] | {"id": 2, "nodes": [2, 3]})
    return model


def test_a_second_hoist_may_be_empty():
    alone = with_overhang(girder(bridge_acceleration=0))
    service_hoist = {"name": "service hoist", "kind": "hoist", "nodal": [{"node": 3, "fz": -10}]}
    both, alone = evaluated(alone | {"load_cases": [*alone["load_cases"], service_hoist]}), evaluated(alone)
    assert both.capacity.extreme_stress[0] == pytest.approx(alone.capacity.extreme_stress[0])
    assert both.deflection.value.max() == pytest.approx(alone.deflection.value.max())


def test_one_of_two_trolleys_may_be_empty():
    # Its buffers keep the second trolley out on the overhang, where a load would relieve the span.
    model = sprengel.from_dict(with_overhang(girder(path=[1, 2, 3], trolleys=2, clearance=7, travel=[5, 14.5])))
    linear = prepare(model)
    greatest = max(linear.loading(each.design).envelope()[1].value[0, 4] for each in design_situations(model))
    empty, laden = 1.22 * 1.1 * 1e3 * G, (1.22 * 1.1 * 1e3 + 1.34 * PHI2 * 4e3) * G
    # Wheels at 5 and 6 m, and at 13 and 14 m; the moment under the first.
    reaction = (laden * (7 + 6) - empty * (1 + 2)) / SPAN
    assert greatest == pytest.approx(max(5 * reaction, 6 * reaction - laden))


@pytest.mark.parametrize("crane", [{}, {"phi4": 1.3}, {"static_test": 1.6}])
def test_no_covered_combination_gives_a_member_its_greatest_stress(crane):
    written = example("overhangs")
    written["bridge"] |= {"panels": 2, "gauge": 2, "carriage_wheelbase": 4}
    written["groups"]["end-carriages"] = "40К5"
    written["crane"] = {
        key: value for key, value in written["crane"].items() if key not in ("skewing", "buffer")
    } | crane
    model = sprengel.from_dict(written)
    linear, weights = prepare(model), np.zeros((len(model.geometry.members), 8, 6))
    moduli = model.steelwork.column(lambda each: (each.section.A, each.section.Wy, each.section.Wz))
    weights[..., [0, 4, 5]] = np.array(list(product((1, -1), repeat=3))) / moduli[:, None]

    def greatest(combinations):
        return np.max([linear.loading(each.design).extremes(weights).value for each in combinations], axis=(0, 2))

    covered = [each for each in model.combinations if each.covered]
    assert (greatest(covered) <= greatest(design_situations(model)) + 1e-3).all()
    assert len(covered) == 8 - 4 * ("phi4" in crane) - ("static_test" in crane)


@pytest.mark.parametrize(
    ("name", "mild", "harsh"),
    [
        ("skewing", {"skewing": {"carriage_wheelbase": 2}}, {"skewing": {"carriage_wheelbase": 40}}),
        ("buffer impact", {"buffer": {"speed": 0.5, "stroke": 0.1}}, {"buffer": {"speed": 3, "stroke": 0.1}}),
        ("storm", {"wind": {"out_of_service": "800 Pa"}}, {"wind": {"out_of_service": "1600 Pa", "trolley_area": 100}}),
    ],
)
def test_each_further_load_can_fail_a_bridge(name, mild, harsh):
    assert evaluated(girder(bridge_acceleration=0, **mild)).verdict == "pass"
    result = judged(girder(bridge_acceleration=0, **harsh))
    assert result.verdict == "fail"
    assert "strength" in not_passed(result)
    assert check(result.member(1), "strength").combination.startswith(name)


def test_page_one_names_what_was_left_out_and_the_output_lists_the_factors():
    result = judged(girder(bridge_acceleration=0, skewing={"carriage_wheelbase": 2}))
    assert [warning for warning in result.warnings if "Left out" in warning] == [
        "Left out for want of data: buffer impact."
    ]
    listed = result.to_dict()["combinations"]
    assert listed["skewing 1"] == {"bridge and trolley": 1.16, "hoist load": 1.22, "skewing forces 1": 1.16}
    assert "static test" in listed


def plane_truss(**crane):
    data = CRANE | {"path": [1, 3, 2], "separate_beam": True, "trolley_acceleration": 0}
    return five_bar(load_cases=[], crane=data | crane, duty=LIGHT_DUTY)


def test_a_plane_truss_is_not_asked_for_data_that_it_cannot_use():
    assert "Left out for want of a space model: skewing, buffer impact." in judged(plane_truss()).warnings


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (girder(outdoor=True, bridge_acceleration=0), "out_of_service"),
        (girder(skewing={}, bridge_acceleration=0), "carriage_wheelbase"),
        (plane_truss(skewing={}), "needs a space model"),
    ],
)
def test_a_load_that_is_asked_for_and_cannot_be_applied_gives_no_pass(model, words):
    result = judged(model)
    assert result.verdict == "unchecked"
    assert any(words in reason for reason in result.reasons)


def test_the_wheel_loads_of_a_75_t_crane():
    # A published design sheet: a 58 t bridge of 31 m, a 12 t trolley, and the hook 1.5 m from the rail.
    model = girder(
        "BOX2400x900x14x30",
        rated_load="75 t",
        trolley_mass="12 t",
        wheelbase=3,
        girders=2,
        bridge_acceleration=0,
        skewing={"carriage_wheelbase": 5},
    )
    model["nodes"][1]["x"] = 31
    model["load_cases"][0] |= {"kind": "permanent", "distributed": [{"members": [1], "qz": f"{-29 / 31} tf/m"}]}
    result = assessed(model)
    left = result.runway.wheels[0]
    assert left.greatest / 2 / G == pytest.approx(27948, abs=1)  # two of its eight wheels are under each girder's end
    assert left.least / G == pytest.approx(14.5e3 + 6e3 * 1.5 / 31)
    assert result.runway.skewing_force == pytest.approx(0.3 * (1 - np.exp(-3.75)) * 145e3 * G / 2)
    table, remark = blocks(result, "en")
    assert [row[0] for row in table.rows] == ["1", "2"]
    assert "208" in str(remark)


def test_two_hooks_that_lift_together_tire_the_steel_under_the_wheels_as_one_of_their_sum():
    hook = {"rated_load": "3 t", "hoisting_speed": "12 m/min", "with_main": True}
    one, two = (
        evaluated(girder(bridge_acceleration=0, **crane) | {"duty": HEAVY}).wheels.fatigue.utilization
        for crane in ({}, {"rated_load": "5 t", "auxiliary_hook": hook})
    )
    assert one > 0
    assert two == pytest.approx(one)
