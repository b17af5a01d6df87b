"""Buckling of the whole bridge in space, and what holds it, from model file to verdict."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

import fem
import sprengel
from results.figures.drawing.buckling import space_buckling_sheet
from results.tables.contents.summary import decision_text
from tests.models import (
    LIGHT_DUTY,
    E,
    assert_limit,
    assessed,
    beam,
    case,
    check,
    document,
    example,
    factored_beam,
    inputs,
    uniform_moment,
)

G, SECTION, DEPTH = 79e9, "I600x240x10x14", 0.6
IZ = (2 * 0.014 * 0.24**3 + 0.572 * 0.01**3) / 12
IY = (0.24 * 0.6**3 - 0.23 * 0.572**3) / 12
IT, IW = (2 * 0.24 * 0.014**3 + 0.572 * 0.01**3) / 3, 0.014 * 0.24**3 * 0.586**2 / 24
HEIGHTS = {"top": DEPTH / 2, "axis": 0, "bottom": -DEPTH / 2, None: DEPTH / 2}
THIN_WALLED = 0.015
"""The torsion constant of thin plates differs this much from the catalogue's, which allows for their junctions."""


def ritz_factor(span, weights, height, braces=(), line_load=0.0):
    """Vlasov's energy of a beam on forks, in a series of sines. `weights` are (x, force), `braces` (x, height)."""
    x = (np.arange(2000) + 0.5) * span / 2000
    wave = np.arange(1, 41) * math.pi / span
    sines, zero = np.sin(np.outer(wave, x)), np.zeros((40, 40))
    moment = sum(force * np.minimum(x * (span - at), at * (span - x)) / span for at, force in weights)
    moment = moment + line_load * x * (span - x) / 2
    coupling = -(wave**2)[:, None] * (sines * moment) @ sines.T * span / 2000
    tipping = sum(force * np.outer(*[np.sin(wave * at)] * 2) for at, force in weights) + line_load * span / 2 * np.eye(
        40
    )
    stiffness = np.diag(np.r_[E * IZ * wave**4, G * IT * wave**2 + E * IW * wave**4]) * span / 2
    for at, level in braces:
        stiffness += 1e11 * np.outer(*[np.r_[np.sin(wave * at), -level * np.sin(wave * at)]] * 2)
    return 1 / eigh(np.block([[zero, coupling], [coupling.T, height * tipping]]), stiffness, eigvals_only=True).max()


def girder(span=10, panels=2, **keys):
    return beam(span, panels, section=SECTION, duty=LIGHT_DUTY, **keys)


def factor_of(model):
    return assessed(model).buckling.values[0]


@pytest.mark.parametrize("level", HEIGHTS)
def test_every_kind_of_load_acts_at_its_level(level):
    own = {"level": level} if level else {}
    loads = case(
        nodal=[{"node": 2, "fz": -10} | own],
        point=[{"member": 1, "at": 3.3, "fz": -15} | own],
        distributed=[{"members": [1], "qz": -2} | own, {"members": [2], "qz": -2, "start": 0, "end": 5} | own],
    )
    expected = ritz_factor(10, [(5, 10e3), (3.3, 15e3)], HEIGHTS[level], line_load=2e3)
    assert factor_of(girder(load_cases=[loads])) == pytest.approx(expected, rel=THIN_WALLED)


@pytest.mark.parametrize("level", ["top", "axis", "bottom"])
def test_a_brace_holds_only_its_own_level(level):
    model = girder(15, 3, load_cases=[case(point=[{"member": 2, "at": 2, "fz": -30}])])
    model["lateral_supports"] = [{"node": node, "level": level} for node in (2, 3)]
    expected = ritz_factor(15, [(7, 30e3)], DEPTH / 2, [(5, HEIGHTS[level]), (10, HEIGHTS[level])])
    assert factor_of(model) == pytest.approx(expected, rel=THIN_WALLED)


@pytest.mark.parametrize(("wheels_on", "height"), [("top", 0.3), ("bottom-flange", -0.286)])
def test_the_least_factor_of_a_moving_trolley_is_found(wheels_on, height):
    wheels = [{"offset": 0, "load": 30}, {"offset": 1.5, "load": 15}]
    model = girder(moving_loads=[{"name": "t", "path": [1, 2, 3], "wheels": wheels, "wheels_on": wheels_on}])
    expected = min(ritz_factor(10, [(at, 30e3), (at + 1.5, 15e3)], height) for at in np.arange(4, 5.1, 0.2))
    assert factor_of(model) == pytest.approx(expected, rel=THIN_WALLED)


@pytest.mark.parametrize("level", ["top", "both"])
@pytest.mark.parametrize("trolleys", [1, 2])
def test_a_wheel_between_the_braces_buckles_a_bay_whose_moment_is_greatest_at_a_brace(level, trolleys):
    trolley = {"name": "t", "path": [1, 2, 3, 4], "wheels": [{"offset": 0, "load": 60}], "wheels_on": "top"}
    trolley |= {"trolleys": 2, "clearance": 1} if trolleys == 2 else {}
    model = document(
        [(0, 0), (8, 0), (12, 0), (16, 0)],
        [(1, 2), (2, 3), (3, 4)],
        {1: "ux uz", 4: "uz"},
        kind="beam",
        section=SECTION,
        moving_loads=[trolley],
        lateral_supports=[{"node": node, "level": level} for node in (2, 3)],
    )
    braces = [(at, height) for at in (8, 12) for height in ([0.3] if level == "top" else [0.3, -0.3])]
    expected = min(
        ritz_factor(16, [(at + ahead, 60e3) for ahead in range(trolleys)], 0.3, braces) for at in np.arange(3, 5.1, 0.4)
    )
    assert factor_of(model) == pytest.approx(expected, rel=THIN_WALLED)


def uniform_critical_moment(length):
    euler = math.pi**2 * E * IZ / length**2
    return math.sqrt(euler * (G * IT + math.pi**2 * E * IW / length**2))


def test_an_end_carriage_holds_a_girder_in_plan_and_against_warping_only_where_stated():
    def moment(**held):
        model = girder(10, 1, load_cases=[case(nodal=[{"node": 1, "my": 50}, {"node": 2, "my": -50}])])
        return 50e3 * factor_of(model | {"lateral_supports": [{"node": node} | held for node in (1, 2)]})

    free, fixed = moment(), moment(fixed_in_plan=True, warping_held=True)
    assert (free, fixed) == pytest.approx((uniform_critical_moment(10), uniform_critical_moment(5)), rel=THIN_WALLED)
    assert 1.1 * free < moment(plan_stiffness=2 * E * IZ / 10 / 1e3) < moment(fixed_in_plan=True) < fixed


def test_a_girder_fails_on_global_buckling_alone():
    """EN 1993-1-1 6.3.4 with curve c, on Timoshenko's critical moment. SP 16's own φb lets it carry more."""
    modulus, fy, Ry = IY / (DEPTH / 2), 245e6, 240e6
    slenderness = math.sqrt(modulus * fy / uniform_critical_moment(7))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    moment = modulus * Ry / (phi + math.sqrt(phi**2 - slenderness**2))
    assert_limit(
        "global-buckling", lambda share: factored_beam(7, uniform_moment(share * moment), section=SECTION), THIN_WALLED
    )


def test_the_critical_moment_follows_the_diagram():
    """Equal moments that bend a beam into an S raise it some 2.7 times (Trahair, 1993)."""
    model = factored_beam(7, {1: {"my": 1e5}, 2: {"my": 1e5}}, section=SECTION, assessment={"code": "EN1993"})
    critical = inputs(check(assessed(model).member(1), "lateral-torsional"))["Mcr"]
    assert critical / uniform_critical_moment(7) == pytest.approx(2.7, rel=0.03)


def braced_girder(force, *supports):
    loads = [case(nodal=[{"node": 3, "fz": -force}])]
    return girder(16, 4, load_cases=loads, lateral_supports=list(supports), assessment={"deflection_limit": 100})


def test_a_brace_of_unstated_level_leaves_the_verdict_open_only_where_the_level_decides():
    def at(level):
        return [{"node": node, "level": level} for node in (2, 3, 4)]

    assert [assessed(braced_girder(60, *at(level))).verdict for level in ("top", "bottom")] == ["pass", "fail"]
    light, middling, heavy = (assessed(braced_girder(force, 2, 3, 4)) for force in (8, 60, 200))
    assert (light.verdict, middling.verdict, heavy.verdict) == ("pass", "unchecked", "fail")
    assert "lateral_supports: level" in check(middling.member(2), "unstated").reason


@pytest.mark.parametrize("force", [8, 60, 200], ids=["passes", "left open", "fails"])
def test_the_permitted_load_holds_for_the_worst_level(force):
    unstated = assessed(braced_girder(force, 2, 3, 4), permitted_load=True).permitted_load.load
    lowest = braced_girder(8, *({"node": node, "level": "bottom"} for node in (2, 3, 4)))
    assert unstated == pytest.approx(assessed(lowest, permitted_load=True).permitted_load.load, rel=0.01)


def test_a_bridge_that_is_left_open_may_work_at_the_load_of_its_worst_build():
    slight, grave = (assessed(braced_girder(force, 2, 3, 4), permitted_load=True) for force in (30, 60))
    assert [(each.verdict, each.decision) for each in (slight, grave)] == [
        ("unchecked", "derate"),
        ("unchecked", "stop"),
    ]
    assert [decision_text(each).split(":")[0] for each in (slight, grave)] == ["Derate", "Stop"]
    assert not slight.system.complete


def test_a_stated_length_stands_for_braces_that_the_model_does_not_show():
    model = braced_girder(60)
    assert assessed(model).verdict == "fail"
    model["members"] = [member | {"buckling_length_out": 4} for member in model["members"]]
    result = assessed(model)
    assert result.verdict == "pass"
    assert any("confirm what holds them" in line for line in result.warnings)


@pytest.mark.parametrize(("stated", "counted"), [(5, 5), (9, 9), (12, 12), (15, 12)])
def test_a_strut_of_several_members_buckles_at_eulers_load_for_its_stated_length(stated, counted):
    model = girder(12, 4, load_cases=[case(nodal=[{"node": 5, "fx": -100}])])
    unstated = factor_of(model)
    model["members"] = [member | {"buckling_length_out": stated} for member in model["members"]]
    assert factor_of(model) == pytest.approx(unstated * (12 / counted) ** 2, rel=1e-3)


def test_a_stated_length_raises_the_critical_factor_by_no_more_than_the_square_of_the_ratio():
    """Euler's law bounds what restraints can give. The tie's tipping effect must not be lost with the girder's work."""
    free, stated = king_post("TUBE60x6", "tie"), king_post("TUBE60x6", "tie")
    for member in stated["members"][:2]:
        member["buckling_length_out"] = 11.5
    assert 1 < factor_of(stated) / factor_of(free) < (12 / 11.5) ** 2


def test_a_girder_of_stated_length_fails_on_global_buckling_alone():
    """Curve c on the three-factor critical moment of a spread load on top, with C1 = 1.13 and C2 = 0.5."""
    euler, lever = math.pi**2 * E * IZ / 6**2, 0.5 * DEPTH / 2
    critical = 1.13 * euler * (math.sqrt(IW / IZ + G * IT / euler + lever**2) - lever)
    modulus, fy, Ry = IY / (DEPTH / 2), 245e6, 240e6
    slenderness = math.sqrt(modulus * fy / critical)
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    moment = modulus * Ry / (phi + math.sqrt(phi**2 - slenderness**2))

    def loaded(share):
        model = factored_beam(7, uniform_moment(share * moment), section=SECTION)
        return model | {"members": [member | {"buckling_length_out": 6} for member in model["members"]]}

    assert_limit("global-buckling", loaded, THIN_WALLED)


def pinned_truss(wheel, **track):
    groups = dict.fromkeys(("top-chord", "bottom-chord", "diagonals", "posts"), "2L125x10")
    bridge = {"span": 8, "depth": 1.5, "panels": 4, "joints": "pinned", "ends": "plain", "material": "C255"}
    trolley = {"name": "t", "wheels": [{"offset": 0, "load": wheel}]} | track
    units = {"length": "m", "force": "kN"}
    return {"units": units, "bridge": bridge, "groups": groups, "moving_loads": [trolley], "duty": LIGHT_DUTY}


def test_wheels_on_bars_that_could_not_bear_them_need_a_separate_beam():
    """A wheel of 100 kN bends a continuous chord of 2 m panels to about 400 MPa, and one of 10 kN to a tenth of it."""
    unstated = assessed(pinned_truss(100))
    assert unstated.verdict == "unchecked"
    assert "separate_beam" in check(unstated.member(2), "unstated").reason
    assert assessed(pinned_truss(100, separate_beam=True)).verdict == assessed(pinned_truss(10)).verdict == "pass"


def king_post(tie="L50x5", role="tie", **keys):
    ties = [(*ends, {"type": "truss", "section": tie} | ({"role": role} if role else {})) for ends in ((1, 4), (4, 3))]
    members = [(1, 2), (2, 3), (2, 4, {"type": "truss", "section": "TUBE140x8"}), *ties]
    nodes, loads = [(0, 0), (6, 0), (12, 0), (6, -1.5)], [case(nodal=[{"node": 2, "fz": -40}])]
    return document(nodes, members, {1: "ux uz", 3: "uz"}, kind="beam", section=SECTION, load_cases=loads, **keys)


@pytest.mark.parametrize("role", ["tie", None])
def test_the_foot_of_a_tie_post_is_free_unless_the_file_holds_it(role):
    silent, free, held = (
        assessed(king_post("TUBE60x6", role, **keys))
        for keys in ({}, {"lateral_supports": []}, {"lateral_supports": [4]})
    )
    assert silent.buckling.values[0] == pytest.approx(free.buckling.values[0])
    assert held.buckling.values[0] > 1.2 * free.buckling.values[0]
    assert all(found.verdict != "unchecked" for found in free.member(4).checks)


def test_a_tie_that_is_a_beam_gives_the_girder_no_hold_in_plan():
    bars = king_post("2L125x10")
    beams = bars | {"analysis": {"rigid_joints": True}}
    assert factor_of(beams) < 1.25 * factor_of(bars)


def test_a_gantry_has_like_legs_and_neither_is_too_slender_for_swaying():
    legs = {"section": "BOX340x300x10x12"}
    model = document(
        [(0, -8), (0, 0), (16, 0), (16, -8)],
        [(1, 2, legs), (2, 3), (4, 3, legs)],
        {1: "ux uz", 4: "ux uz"},
        kind="beam",
        section="BOX1100x450x12x14",
        moving_loads=[{"name": "t", "path": [2, 3], "wheels": [{"offset": 0, "load": 350}]}],
    )
    left, _, right = assessed(model).members
    assert left.utilization == pytest.approx(right.utilization, rel=0.01)
    assert inputs(check(left, "slenderness"))["lef"] == 8


def test_an_eigenproblem_that_does_not_converge_is_unchecked(monkeypatch):
    def stalls(*_):
        raise fem.Inaccurate(0.1)

    monkeypatch.setattr("fem.thin_walled.modes.greatest_modes", stalls)
    result = assessed(braced_girder(5))
    assert (result.verdict, result.buckling) == ("unchecked", None)
    assert "did not converge" in check(result.member(2), "global-buckling").reason


def test_a_slight_bow_bends_the_compressed_flange():
    model = braced_girder(20) | {"defects": [{"member": 2, "bow": "7 mm", "bow_plane": "out"}]}
    flange_force, flange_modulus = 20e3 * 16 / 4 / DEPTH, IZ / 0.12 / 2
    found = inputs(check(assessed(model).member(2), "global-buckling"))
    assert found["σh"] == pytest.approx(flange_force * (0.007 - 4 / 750) / flange_modulus, rel=1e-3)


def test_fewer_braces_do_not_forgive_a_bow():
    model = braced_girder(20) | {"defects": [{"member": 2, "bow": "9 mm", "bow_plane": "out"}]}
    assert check(assessed(model).member(2), "lateral-torsional").verdict == "unchecked"


@pytest.mark.parametrize(("bow", "verdict"), [("7 mm", "pass"), ("9 mm", "unchecked")])
def test_a_stated_length_does_not_tighten_the_limit_on_a_bow(bow, verdict):
    """The member is 4 m long, so the limit is 8 mm."""
    model = braced_girder(20) | {"defects": [{"member": 2, "bow": bow}]}
    model["members"] = [member | {"buckling_length_out": 2} for member in model["members"]]
    assert check(assessed(model).member(2), "lateral-torsional").verdict == verdict


def test_a_box_with_unequal_walls_on_its_side_is_checked_for_tipping_over_a_stated_length():
    """The three-factor formula on the section's own properties. Its thick walls differ, so it cannot be turned."""
    box = {"shape": "box", "h": 0.12, "b": 0.8, "tw": 0.012, "tf": 0.014, "tf_bottom": 0.012}
    model = factored_beam(30, uniform_moment(3e5), section="box", sections={"box": box})
    model["members"] = [member | {"roll": 90, "buckling_length_out": 20} for member in model["members"]]
    section = sprengel.from_dict(model).library.section("box")
    euler, lever = math.pi**2 * E * section.Iy / 20**2, 0.5 * 0.4
    critical = 1.13 * euler * (math.sqrt(G * section.It / euler + lever**2) - lever)
    assert inputs(check(assessed(model).member(1), "global-buckling"))["αcr"] == pytest.approx(critical / 3e5, rel=0.01)


@pytest.mark.parametrize(
    ("support", "message"),
    [
        ({"node": 2, "level": "middle"}, "level"),
        ({"node": 9}, "9"),
        ({"node": 1, "fixed_in_plan": True, "plan_stiffness": 100}, "not both"),
    ],
)
def test_a_faulty_lateral_support_is_refused(support, message):
    with pytest.raises(sprengel.InputError, match=f"lateral_supports.*{message}"):
        sprengel.from_dict(braced_girder(5, support))


@pytest.mark.parametrize("model", [king_post(), example("truss-18")])
def test_the_mode_is_drawn_with_a_section_where_a_beam_twists(model):
    result = assessed(model)
    text = space_buckling_sheet(result.analysis.scheme, result.buckling, "en").svg()
    assert ("The section that moves most" in text) == result.analysis.scheme.is_beam.any()
