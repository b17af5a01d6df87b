"""The model file's loads, supports and switches, against closed forms."""

import math

import numpy as np
import pytest

import sprengel
from tests.models import beam, case, document, example, five_bar, solved

# EA = 2e8 N and EI = 1e6 N·m².
PLAIN = {
    "section": "s",
    "sections": {"s": {"A": 1e-3, "Iy": 5e-6, "Iz": 5e-6, "It": 1e-5, "Avz": 5e-4}},
    "materials": {"C255": {"E": "200 GPa", "G": "80 GPa"}},
}


def lift(model, **options):
    return solved(model, **options)["cases"]["lift"]


def test_five_bars_with_hinges_everywhere():
    for model in (five_bar(), five_bar(kind="beam")):
        for member in model["members"]:
            member |= {"release_i": ["ry"], "release_j": ["ry"]}
        assert [m["N"][0] for m in lift(model)["members"].values()] == pytest.approx(
            [-1e4, -1e4, 8e3, 8e3, 0], abs=1e-6
        )


def test_an_omitted_an_empty_and_a_zero_list_are_alike():
    def with_distributed(**keys):
        return solved(five_bar(load_cases=[case(nodal=[{"node": 4, "fz": -12}], **keys)]))

    assert (
        with_distributed()
        == with_distributed(distributed=[])
        == with_distributed(distributed=[{"members": [1], "qz": 0}])
    )


def test_sagging_is_positive_and_the_convention_is_stated():
    result = solved(beam(4, load_cases=[case(point=[{"member": 1, "at": 2, "fz": -10}])], **PLAIN))
    found = result["cases"]["lift"]
    assert [found["reactions"][node]["fz"] for node in "12"] == pytest.approx([5e3, 5e3])
    assert found["members"]["1"]["max"]["My"] == pytest.approx(10e3)
    assert found["members"]["1"]["deflection"] == pytest.approx(-10e3 * 4**3 / 48e6)
    assert "sagging" in result["convention"]


def test_a_triangular_load_over_part_of_a_member():
    load = {"members": [1], "start": 3, "end": 6, "qz": 0, "qz_end": -8}
    reactions = lift(beam(6, load_cases=[case(distributed=[load])], **PLAIN))["reactions"]
    assert [reactions[node]["fz"] for node in "12"] == pytest.approx([12e3 / 6, 12e3 * 5 / 6])


def test_an_inclined_roller_pushes_along_its_normal():
    for keys in ({"angle": 30}, {"normal": [-0.5, 0, 0.75**0.5]}):
        model = beam(4, load_cases=[case(distributed=[{"members": [1], "qz": -5}])], **PLAIN)
        model["supports"][1] |= keys
        reaction = lift(model)["reactions"]["2"]
        assert (reaction["fx"], reaction["fz"]) == pytest.approx((-1e4 * math.tan(math.pi / 6), 1e4))


def test_a_spring_settles_by_its_force_over_its_stiffness():
    model = beam(4, load_cases=[case(nodal=[{"node": 2, "fz": -10}])], **PLAIN)
    model["supports"][1] = {"node": 2, "springs": {"uz": "2 kN/mm"}}
    assert lift(model)["displacements"]["2"]["uz"] == pytest.approx(-0.005)


def test_heat_and_settlement_on_a_held_beam():
    loads = case(thermal=[{"members": [1], "dT": 25}] * 2, settlements=[{"node": 2, "uz": "-5 mm"}])
    model = document([(0, 0), (2, 0)], [(1, 2)], {1: "ux uz ry", 2: "ux uz"}, kind="beam", load_cases=[loads], **PLAIN)
    member = lift(model)["members"]["1"]
    assert (member["N"][0], member["My"][0]) == pytest.approx((-120e3, -3e6 * 0.005 / 2**2))


def test_a_warmer_top_face_arches_a_beam_upward():
    found = lift(beam(6, load_cases=[case(thermal=[{"members": [1], "dTz": 20}])]))
    assert found["members"]["1"]["deflection"] == pytest.approx(1.2e-5 * 20 / 0.295 * 6**2 / 8)


def test_shear_deformation_adds_timoshenkos_term():
    model = beam(2, 2, load_cases=[case(nodal=[{"node": 2, "fz": -10}])], analysis={"shear_deformation": True}, **PLAIN)
    assert lift(model)["displacements"]["2"]["uz"] == pytest.approx(-1e4 * (2**3 / 48e6 + 2 / (4 * 80e9 * 5e-4)))


@pytest.mark.parametrize(
    ("keys", "inertia"), [({}, 12200e-8), ({"roll": 90}, 1737e-8), ({"z_axis": [0, 1, 0]}, 1737e-8)]
)
def test_the_sections_orientation_picks_the_inertia(keys, inertia):
    loads = [case(nodal=[{"node": 2, "fz": -1}])]
    model = document([(0, 0, 0), (3, 0, 0)], [(1, 2, keys)], {1: "ux uy uz rx ry rz"}, kind="beam", load_cases=loads)
    # The standard rounds its inertias to four figures.
    assert lift(model)["displacements"]["2"]["uz"] == pytest.approx(-1e3 * 27 / (3 * 206e9 * inertia), rel=1e-3)


def column(force, **keys):
    loads = [case(nodal=[{"node": 2, "fx": 1, "fz": -force}])]
    return document([(0, 0), (0, 3)], [(1, 2)], {1: "ux uz ry"}, kind="beam", load_cases=loads, **PLAIN | keys)


def test_second_order_sway_and_the_critical_load_of_a_cantilever():
    result = solved(column(100, analysis={"second_order": True}), modes=1)
    k = (100e3 / 1e6) ** 0.5
    assert result["cases"]["lift"]["displacements"]["2"]["ux"] == pytest.approx(
        1e3 * (math.tan(3 * k) - 3 * k) / (1e5 * k), rel=1e-3
    )
    assert result["buckling"]["lift"][0] == pytest.approx(math.pi**2 * 1e6 / 36 / 100e3, rel=1e-3)


def test_a_load_beyond_the_critical_one_is_said_in_words():
    with pytest.raises(sprengel.UnstableModel, match=r"exceeds the critical load.*274\.2 kN"):
        solved(column(300, analysis={"second_order": True}))


def test_the_trolleys_mass_lowers_the_frequency_as_rayleigh_gives():
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 100, "empty": 20}]}
    mass = 20e3 / 9.80665 + 17 / 35 * 7850e-3 * 4
    frequency = solved(beam(4, moving_loads=[trolley], **PLAIN), modes=1)["frequencies"][0]
    assert frequency == pytest.approx((48e6 / 4**3 / mass) ** 0.5 / (2 * math.pi), rel=1e-3)


def test_an_envelope_names_the_position_and_the_forces_that_act_with_it():
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 100}, {"offset": 2, "load": 100}]}
    envelope = solved(beam(10, moving_loads=[trolley], **PLAIN))["envelopes"]["t"]
    moment = envelope["members"]["1"]["My"]
    assert (moment["max"], envelope["reactions"]["1"]["fz"]["max"]) == pytest.approx((405e3, 180e3))
    assert abs(moment["max_at"]["x"] - 5) == pytest.approx(0.5)
    assert moment["max_at"]["trolleys"][0]["position"] in (pytest.approx(4.5), pytest.approx(3.5))


def test_rigid_joints_add_moments_and_barely_change_the_chords_force():
    pinned = solved(example("truss-24"))["cases"]["published"]["members"]["8"]
    rigid = solved(example("truss-24", analysis={"rigid_joints": True}))["cases"]["published"]["members"]["8"]
    assert "My" not in pinned and abs(rigid["My"][1]) > 1e5
    assert rigid["N"] == pytest.approx(pinned["N"], rel=0.05)


def turned_square():
    corners = [
        (x * math.cos(0.5236) - z * math.sin(0.5236), x * math.sin(0.5236) + z * math.cos(0.5236))
        for x, z in ((0, 0), (1, 0), (1, 1), (0, 1))
    ]
    return document(corners, [(1, 2), (2, 3), (3, 4), (4, 1)], {1: "ux uz", 2: "uz"})


def hinged_beam():
    model = beam(2, 2, **PLAIN)
    model["members"][0]["release_j"] = ["ry"]
    return model


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (turned_square(), r"node [34] \(ux, uz\), node [34] \(ux, uz\)"),
        (hinged_beam(), r"node 2 \(uz.*releases of member 1"),
        (document([(0, 0), (1, 0)], [(1, 2)], {}), "mechanism"),
        (five_bar(defects=[{"member": 1, "out_of_action": True}]), "member 1, which is out of action"),
    ],
)
def test_a_mechanism_names_what_moves(model, message):
    with pytest.raises(sprengel.UnstableModel, match=message):
        solved(model)


def test_an_absent_member_leaves_its_weight_on_its_nodes():
    whole = five_bar(load_cases=[case(self_weight=1)])
    whole["members"].append(whole["members"][0] | {"id": 6})
    lost = lift(whole | {"defects": [{"member": 6, "out_of_action": True}]})
    assert "6" not in lost["members"]
    assert lost["reactions"]["1"]["fz"] == pytest.approx(lift(whole)["reactions"]["1"]["fz"])
    assert np.mean(lost["members"]["1"]["N"]) == pytest.approx(2 * np.mean(lift(whole)["members"]["1"]["N"]))
