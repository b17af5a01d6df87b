"""Local buckling of flanges and webs, from model file to verdict."""

import math

import pytest

from tests.models import (
    RY,
    E,
    assert_limit,
    assessed,
    beam,
    case,
    check,
    document,
    factored_bar,
    factored_beam,
    inputs,
    sp16_phi,
)


def test_a_strut_fails_on_its_thin_flanges_alone():
    """SP 16 table 10: an outstand's b/t·√(Ry/E) may reach 0.36 + 0.10·λ̄, with λ̄ taken as at least 0.8.

    Clause 7.3.11 raises that by a quarter, since the strut is under-stressed.
    """
    outstand = 12 * 1.25 * 0.44 / (RY / E) ** 0.5

    def model_at(share):
        section = {
            "shape": "welded-i",
            "h": "300 mm",
            "b": f"{2 * share * outstand + 16} mm",
            "tw": "16 mm",
            "tf": "12 mm",
        }
        return factored_bar(-1500e3, length=1.5, section="wide", sections={"wide": section})

    assert_limit("local-stability", model_at)


@pytest.mark.parametrize("past_the_limit", [1.1, 1.2])
def test_a_stem_just_past_its_limit_costs_a_strut_only_a_part_of_its_load(past_the_limit):
    """SP 16 7.3.11: the limit of table 9 grows by √(φ·A·Ry/N). The tee is weakest about the axis of its stem."""
    length, width, thickness = 2.0, 0.15, 0.012
    stem = 0.25  # a start; the limit depends a little on the stem, through λ̄
    for _ in range(20):
        area = (width + stem) * thickness
        slenderness = length / ((thickness * width**3 + stem * thickness**3) / 12 / area) ** 0.5
        limit = (0.40 + 0.07 * slenderness * (RY / E) ** 0.5) * 1.25
        stem = past_the_limit * limit * thickness / (RY / E) ** 0.5
    force = sp16_phi(slenderness, "c") * area * RY / past_the_limit**2
    tee = {"shape": "tee", "h": stem + thickness, "b": width, "tw": thickness, "tf": thickness}
    model = factored_bar(-force, length=length, section="tee", sections={"tee": tee}, lateral_supports=[1, 2])
    assert check(assessed(model).member(1), "local-stability").utilization == pytest.approx(1, rel=1e-3)


def test_a_girder_fails_on_the_shear_buckling_of_its_web_alone():
    """SP 16 formulas (80), (81) and (83), for a square panel. The flanges are heavy, so that shear governs."""
    depth, web, span = 1.5, 0.01, 1.5
    inertia = (0.5 * 1.54**3 - 0.49 * depth**3) / 12
    slenderness = depth / web * (RY / E) ** 0.5
    critical_shear, critical_bending = 10.3 * 1.76 * 0.58 * RY / slenderness**2, 30 * RY / slenderness**2
    shear = 1 / math.hypot(1 / (depth * web) / critical_shear, span / 2 * depth / 2 / inertia / critical_bending)

    def model_at(share):
        ends, own = {"my": share * shear * span / 2}, {"stiffener_spacing": depth}
        return factored_beam(span, {1: ends, 2: ends}, own, section="I1540x500x10x20")

    assert_limit("web-stability", model_at, margin=0.03)


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_a_box_on_its_side_is_checked_as_the_same_box_upright(code):
    def web(roll, h, b, tw, tf):
        box = {"box": {"shape": "box", "h": h, "b": b, "tw": tw, "tf": tf}}
        model = beam(3, section="box", sections=box, load_cases=[case(point=[{"member": 1, "at": 0.1, "fz": -700}])])
        model["members"][0]["roll"] = roll
        return check(assessed(model | {"assessment": {"code": code}}).member(1), "web-stability").utilization

    assert web(90, 0.5, 1.2, 0.025, 0.005) == pytest.approx(web(0, 1.2, 0.5, 0.005, 0.025))


@pytest.mark.parametrize(
    ("section", "depth_along"),
    [("BOX700x350x10x14", [1, 0, 0]), ("BOX700x350x10x14", [0, 1, 0]), ("BOX350x700x14x10", [0, 1, 0])],
)
def test_the_wide_walls_of_a_leg_are_its_webs_whichever_way_it_faces(section, depth_along):
    """SP 16 table 9, 7.3.5 and 7.3.11: the web of a stocky box may reach 2·1.25·1.2. The moment lies in them."""
    bends_about = "my" if depth_along[0] or section.startswith("BOX350") else "mx"
    own, load = {"z_axis": depth_along}, case(nodal=[{"node": 2, "fz": -800, bends_about: 200}])
    supports = {1: "ux uy uz rx ry rz"}
    model = document([(0, 0, 0), (0, 0, 1)], [(1, 2, own)], supports, kind="beam", section=section, load_cases=[load])
    found = check(assessed(model).member(1), "local-stability")
    assert found.utilization == pytest.approx(inputs(found)["bef"] / 0.01 * (RY / E) ** 0.5 / 3.0)
    assert inputs(found)["bef"] == pytest.approx(0.672)
