"""Buckling lengths, bracing and overall stability, from model file to verdict."""

import math

import pytest
from scipy.optimize import brentq

import fem
from tests.models import (
    AREA,
    FY,
    IY,
    IZ,
    LIGHT_DUTY,
    ROUNDING,
    RY,
    E,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    check,
    document,
    effective_length,
    en1993_chi,
    example,
    factored_bar,
    factored_beam,
    five_bar,
    inputs,
    sp16_phi,
    uniform_moment,
)

RADIUS = {"in": (IY / AREA) ** 0.5, "out": (IZ / AREA) ** 0.5}
KEY = {"in": "buckling-in-plane", "out": "buckling-out-of-plane"}


@pytest.mark.parametrize(
    ("plane", "stated", "strength"),
    [
        ("in", {}, RY * sp16_phi(100, "b")),
        ("out", {}, RY * sp16_phi(100, "c")),
        ("out", {"gamma_n": 1.2}, RY * sp16_phi(100, "c") / 1.2),
        ("out", {"gamma_c": 0.8}, RY * sp16_phi(100, "c") * 0.8),
        ("in", {"code": "EN1993"}, FY * en1993_chi(100, 0.21)),
        ("out", {"code": "EN1993"}, FY * en1993_chi(100, 0.34)),
        ("out", {"code": "EN1993", "gamma_m1": 1.2}, FY * en1993_chi(100, 0.34) / 1.2),
        ("out", {"code": "EN1993", "gamma_m0": 1.2}, FY * en1993_chi(100, 0.34)),
    ],
)
def test_a_strut_fails_on_buckling_alone_at_its_stated_length(plane, stated, strength):
    """SP 16 formula (7); EN 1993-1-1 formula (6.47), with curves a and b for a rolled I deeper than 1.2 widths."""
    own = {f"buckling_length_{plane}": 100 * RADIUS[plane]}
    assert_limit(KEY[plane], lambda share: factored_bar(-share * AREA * strength, length=2, own=own, assessment=stated))


@pytest.mark.parametrize(
    ("code", "role", "factor"), [("SP16", "web", 0.8), ("SP16", "support-web", 1), ("EN1993", "web", 1)]
)
def test_only_sp16_shortens_a_web_member_and_only_in_the_plane(code, role, factor):
    """SP 16 table 24."""
    member = assessed(bar(-100, length=4, own={"role": role}, assessment={"code": code})).member(1)
    assert [effective_length(member, key) for key in KEY.values()] == pytest.approx([4 * factor, 4])


def test_a_beam_fails_on_lateral_torsional_buckling_alone():
    """EN 1993-1-1 6.3.2.2, curve c. Mcr is Timoshenko's for a uniform moment, less the lever of a load on top."""
    span, depth, width, web, flange = 8, 0.4, 0.2, 0.012, 0.02
    clear = depth - 2 * flange
    weak, torsion = (2 * flange * width**3 + clear * web**3) / 12, (2 * width * flange**3 + clear * web**3) / 3
    warping = flange * width**3 * (depth - flange) ** 2 / 24
    euler, lever = math.pi**2 * E * weak / span**2, 0.5 * depth / 2
    critical = euler * ((warping / weak + 79e9 * torsion / euler + lever**2) ** 0.5 - lever)
    plastic = FY * (width * flange * (depth - flange) + web * clear**2 / 4)
    moment = plastic * en1993_chi(math.pi * (plastic / critical * E / FY) ** 0.5, 0.49)

    def model_at(share):
        own, stated = {"buckling_length_out": span}, {"code": "EN1993"}
        return factored_beam(2, uniform_moment(share * moment), own, section="I400x200x12x20", assessment=stated)

    assert_limit("lateral-torsional", model_at)


@pytest.mark.parametrize("stated", [{"code": "EN1993"}, {"gamma_c": 1.1}])
def test_a_bridge_fails_on_overall_stability_alone_below_a_critical_factor_of_1_3(stated):
    """A slender tube of strong steel, which the code's own curve lets carry more than Euler's load over 1.3."""
    length, inertia = 12.5, math.pi * (0.2**4 - 0.18**4) / 64
    force = math.pi**2 * E * inertia / length**2 / 1.3
    own = {"section": "TUBE200x10", "material": "strong", "role": "bracing"}
    steel = {"strong": {"E": "206 GPa", "fy": "440 MPa"}}

    def model_at(share):
        return factored_beam(length, {2: {"fx": -share * force}}, own, materials=steel, assessment=stated)

    assert_limit("overall-stability", model_at)


def published_column(section, length, force, **steel):
    model = bar(0, length, -force, {"section": section, "material": "steel"}, materials={"steel": steel})
    return check(assessed(model).member(1), "buckling-out-of-plane").utilization


def test_the_published_column_to_sp16_of_2017():
    """STAAD.Pro's verification example "SNiP SP16 2017 - Column in compression": 30К2 of STO ASChM, 0.955."""
    utilization = published_column("I300x300x10x15r18", 6.78, 1500, E="206 GPa", fy="245 MPa", Ry="239 MPa")
    assert utilization == pytest.approx(0.955, rel=0.005)


def test_the_published_column_to_sp16_of_2011():
    """STAAD.Pro's verification example "SNiP SP16 - I Section with Axial Load": HD320x127, 1.25.

    That edition takes curve b about the weak axis, where that of 2017 takes c.
    """
    utilization = published_column("HEB320", 5.625, 3500, E="205 GPa", fy="235 MPa", Ry="235 MPa")
    slenderness = 5.625 / 0.0757 * (206 / 205) ** 0.5  # the helper's φ is for E = 206 GPa
    on_curve_b = utilization * sp16_phi(slenderness, "c", 235e6) / sp16_phi(slenderness, "b", 235e6)
    assert on_curve_b == pytest.approx(1.25, rel=0.02)


@pytest.mark.parametrize(("roll", "weak"), [(0, "out-of"), (90, "in")])
def test_the_sections_orientation_decides_which_plane_is_weak(roll, weak):
    member = assessed(bar(-600, length=5, own={"roll": roll})).member(1)
    assert member.governing == f"buckling-{weak}-plane"
    assert member.utilization == pytest.approx(
        600e3 / (sp16_phi(5 / (IZ / AREA) ** 0.5, "c") * AREA * RY), rel=ROUNDING
    )


@pytest.mark.parametrize("elements", [2, 5])
def test_a_strut_is_as_long_however_many_elements_it_has(elements):
    def utilizations(count):
        member = assessed(beam(6, count, load_cases=[case(nodal=[{"node": count + 1, "fx": -400}])])).member(1)
        return [check(member, f"buckling-{plane}-plane").utilization for plane in ("in", "out-of")]

    assert utilizations(elements) == pytest.approx(utilizations(1), rel=1e-3)


def test_a_lateral_support_halves_the_length_out_of_the_plane_only():
    model = beam(
        6, 2, load_cases=[case(nodal=[{"node": 3, "fx": -400}])], lateral_supports=[{"node": 2, "level": "both"}]
    )
    member = assessed(model).member(1)
    assert [inputs(check(member, f"buckling-{p}-plane"))["lef"] for p in ("in", "out-of")] == pytest.approx(
        [6, 3], rel=1e-3
    )


def test_a_corner_that_nothing_holds_sideways_is_unchecked():
    result = assessed(five_bar(lateral_supports=[3], duty=LIGHT_DUTY), permitted_load=True)
    assert (result.verdict, result.member(1).capacity_verdict, result.decision) == ("unchecked", "unchecked", "stop")
    assert result.permitted_load.load is None


def test_assumed_lateral_supports_are_listed():
    assert any("holds these nodes out of the plane: 1, 2, 4." in line for line in assessed(five_bar()).assumptions)


def test_a_cantilever_buckles_over_twice_its_length():
    model = document(
        [(0, 0), (0, 3)], [(1, 2)], {1: "ux uz ry"}, kind="beam", load_cases=[case(nodal=[{"node": 2, "fz": -300}])]
    )
    member = assessed(model).member(1)
    assert [inputs(check(member, f"buckling-{p}-plane"))["lef"] for p in ("in", "out-of")] == pytest.approx(
        [6, 6], rel=1e-3
    )


def test_a_portal_that_sways_gets_the_length_of_its_sway_mode():
    rigid = {"section": "rigid"}
    loads = [case(nodal=[{"node": 2, "fz": -900}, {"node": 3, "fz": -900}])]
    model = document(
        [(0, 0), (0, 4), (40, 4), (40, 0)],
        [(1, 2), (2, 3, rigid), (4, 3)],
        {1: "ux uz", 4: "ux uz"},
        kind="beam",
        load_cases=loads,
    )
    for leg in model["members"][::2]:
        leg["roll"] = 90
    result = assessed(model | {"sections": {"rigid": {"catalogue": "100Б4", "Iy": 100}}})
    # Pinned feet under a rigid beam: K = 2.
    assert inputs(check(result.member(1), "buckling-in-plane"))["lef"] == pytest.approx(8, rel=2e-3)
    assert inputs(result.bridge_checks[1])["αcr"] == pytest.approx(math.pi**2 * E * IZ / 64 / 900e3, rel=3e-3)


def test_second_order_moments_enter_the_checks():
    loads = [case(nodal=[{"node": 2, "fx": -500}], distributed=[{"members": [1], "qz": -5}])]
    member = assessed(beam(10, load_cases=loads, analysis={"second_order": True})).member(1)
    k = (500e3 / (E * IY)) ** 0.5
    assert check(member, "strength").forces[4] == pytest.approx(5e3 / k**2 * (1 / math.cos(5 * k) - 1), rel=ROUNDING)


def test_a_bridge_past_its_critical_load_fails_in_words():
    result = assessed(beam(20, load_cases=[case(nodal=[{"node": 2, "fx": -900}])], analysis={"second_order": True}))
    assert result.verdict == "fail"
    assert any("exceeds the critical load" in reason for reason in result.reasons)


def critical_factor(model):
    return assessed(model).buckling.values[0]


def twin_girders(triangulated):
    nodes = [(4 * i, y, 0) for y in (0, 2) for i in range(4)]
    bars = [(2, 6), (3, 7), *([(1, 6), (6, 3), (3, 8)] if triangulated else [])]
    members = [(i, i + 1) for i in (1, 2, 3, 5, 6, 7)] + [(*ends, {"type": "truss"}) for ends in bars]
    supports = {1: "ux uy uz rx", 4: "uy uz rx", 5: "ux uy uz rx", 8: "uy uz rx"}
    loads = [case(nodal=[{"node": node, "fz": -50} for node in (2, 3, 6, 7)])]
    return document(nodes, members, supports, kind="beam", section="60Б1", load_cases=loads)


def test_struts_to_a_twin_girder_hold_it_only_with_diagonals_and_only_at_their_own_level():
    loads = [case(nodal=[{"node": node, "fz": -50} for node in (2, 3)])]

    def alone(*braces):
        return critical_factor(beam(12, 3, section="60Б1", load_cases=loads, lateral_supports=list(braces)))

    assert critical_factor(twin_girders(False)) == pytest.approx(alone(), rel=2e-3)
    at_the_axis = alone({"node": 2, "level": "axis"}, {"node": 3, "level": "axis"})
    assert 0.98 * at_the_axis < critical_factor(twin_girders(True)) < at_the_axis  # the bars stretch a little


def test_a_leg_cannot_lean_on_a_girder_that_nothing_holds():
    """Both legs sway out of the plane as cantilevers, with the weights at the girder's axis."""
    nodes, members = [(0, 0), (0, 6), (8, 6), (8, 0), (-0.5, 6), (8.5, 6)], [(1, 2), (2, 3), (4, 3), (5, 2), (3, 6)]
    loads = [case(nodal=[{"node": node, "fz": -350, "level": "axis"} for node in (2, 3)])]
    result = assessed(document(nodes, members, {1: "ux uz ry", 4: "ux uz ry"}, kind="beam", load_cases=loads))
    assert effective_length(result.member(1), "buckling-out-of-plane") == pytest.approx(12, rel=2e-3)
    assert result.verdict == "fail"


def test_a_stepped_strut_has_timoshenkos_critical_load():
    """Halves of unlike stiffness buckle where tan(k1·l)/k1 + tan(k2·l)/k2 = 0, with k = √(P/EI)."""
    model = beam(6, 2, load_cases=[case(nodal=[{"node": 3, "fx": -300}])])
    model["members"][1]["roll"] = 90

    def determinant(force):
        k1, k2 = ((force / (E * inertia)) ** 0.5 for inertia in (IY, IZ))
        return k2 * math.sin(3 * k1) * math.cos(3 * k2) + k1 * math.sin(3 * k2) * math.cos(3 * k1)

    critical = brentq(determinant, math.pi**2 * E * IZ / 36, math.pi**2 * E * IZ / 9)
    length = effective_length(assessed(model).member(1), "buckling-in-plane")
    assert length == pytest.approx(math.pi * (E * IY / critical) ** 0.5, rel=2e-3)


def test_a_support_that_bears_nothing_is_no_lateral_support():
    model = beam(8, 2, load_cases=[case(nodal=[{"node": 2, "fz": -50}])], lateral_supports=[])
    sprung = model | {"supports": [*model["supports"], {"node": 2, "springs": {"uz": 0.001}}]}
    assert critical_factor(sprung) == pytest.approx(critical_factor(model), rel=1e-4)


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


def test_a_stub_does_not_hold_a_cantilevers_tip():
    loads = [case(nodal=[{"node": 2, "fz": -50}])]
    model = document(
        [(0, 0, 0), (5, 0, 0), (5, 0.2, 0)], [(1, 2), (2, 3)], {1: "ux uy uz rx ry rz"}, kind="beam", load_cases=loads
    )
    bare = document([(0, 0, 0), (5, 0, 0)], [(1, 2)], {1: "ux uy uz rx ry rz"}, kind="beam", load_cases=loads)
    assert critical_factor(model) == pytest.approx(critical_factor(bare), rel=1e-3)


def test_a_state_with_no_second_order_equilibrium_fails_whatever_the_buckling_analysis_finds(monkeypatch):
    def no_equilibrium(frame, loads):
        raise fem.CriticalLoadExceeded(0.9)

    model = beam(6, load_cases=[case(nodal=[{"node": 2, "fx": -20}])], analysis={"second_order": True}, duty=LIGHT_DUTY)
    assert assessed(model).verdict == "pass"
    monkeypatch.setattr(fem, "second_order", no_equilibrium)
    result = assessed(model)
    assert result.verdict == "fail"
    assert any("exceeds the critical load" in reason for reason in result.reasons)
