"""From a model file to its verdict, for what only some shapes have."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import sprengel
from tests.models import (
    AREA,
    RY,
    E,
    assert_limit,
    assessed,
    bar,
    case,
    check,
    factored_bar,
    factored_beam,
    inputs,
    not_passed,
    solved,
)

BOX = {"shape": "box", "h": "1000 mm", "b": "400 mm", "tw": "8 mm", "tf": "12 mm"}


def test_a_tie_has_nine_tenths_of_its_strength():
    assert_limit("strength", lambda share: factored_bar(share * 0.9 * AREA * RY, own={"role": "tie"}))


def test_a_slender_stem_fails_a_tee():
    """SP 16 table 9 for a stocky strut whose flange is no wider than its stem is deep, raised by 7.3.11."""
    limit = 1.25 * (0.40 + 0.07 * 0.8) * 1.25 * sqrt(E / RY)

    def strut(share):
        tee = {"shape": "tee", "h": 0.014 + share * limit * 0.014, "b": 0.2, "tw": 0.014, "tf": 0.014}
        return factored_bar(-3e5, length=0.8, section="tee", sections={"tee": tee}, lateral_supports=[1, 2])

    assert assessed(strut(0.99)).verdict == "pass"
    assert not_passed(assessed(strut(1.01))) == {"local-stability"}


@pytest.mark.parametrize(("own", "flange_on_top"), [({}, True), ({"nodes": [2, 1]}, True), ({"roll": 180}, False)])
def test_a_tee_lies_flange_up_whichever_way_it_is_drawn_until_it_is_rolled(own, flange_on_top):
    """Under compression with sagging, the top fibre governs."""
    area = 200 * 16 + 144 * 12
    to_flange = (200 * 16 * 8 + 144 * 12 * 88) / area
    second_moment = 200 * 16**3 / 3 + 12 * (160**3 - 16**3) / 3 - area * to_flange**2
    stress = 4e5 / area + 4e6 * (to_flange if flange_on_top else 160 - to_flange) / second_moment
    loads = {1: {"my": 4e3}, 2: {"my": -4e3, "fx": -4e5}}
    tee = assessed(factored_beam(1.0, loads, own, section="T160x200x12x16")).members[0]
    assert check(tee, "strength").utilization == approx(stress * 1e6 / RY)


def test_a_round_rod_is_held_to_its_strength_and_to_no_slenderness():
    def rod(share):
        force = share * pi * 0.018**2 * 235e6
        return factored_bar(force, length=6.0, section="Ø36", assessment={"code": "EN1993"}, lateral_supports=[1, 2])

    assert_limit("strength", rod)


def test_sp16_frees_a_tie_from_its_limit_on_slenderness_only_if_it_is_prestressed():
    def tie(**jacked):
        rod = bar(20, length=6.0, section="ROUND36", own={"role": "tie", **jacked}, lateral_supports=[1, 2])
        rod["nodes"].append({"id": 3, "x": 12, "z": 0})
        rod["members"].append(
            {"id": 2, "nodes": [2, 3], "type": "truss", "section": "ROUND36", "material": "C255", "role": "tie"}
        )
        rod["supports"].append({"node": 3, "fix": ["ux", "uz"]})
        rod["lateral_supports"].append(3)
        rod["load_cases"] = [case(nodal=[{"node": 2, "fx": 1}])]
        return assessed(rod)

    assert "slenderness" in not_passed(tie())
    assert not_passed(tie(prestress=50)) == set()


def test_the_result_names_the_standard():
    beam = {"catalogue": "30Ш2", "standard": "СТО АСЧМ 20-93"}
    usual, chosen = assessed(bar(100)), assessed(bar(100, section="beam", sections={"beam": beam}))
    assert "Sections to GOST 26020-83: 30Ш2." in usual.assumptions
    assert "Sections to STO ASChM 20-93: beam." in chosen.assumptions
    ratio = check(usual.members[0], "strength").utilization / check(chosen.members[0], "strength").utilization
    assert ratio == approx(87.38 / 77.65, rel=1e-3)


@pytest.mark.parametrize(
    ("stiffener", "words"),
    [
        ({"depth": "980 mm", "width": "90 mm", "thickness": "8 mm"}, "item 2.*outside the web, which is 976 mm"),
        ({"depth": 310, "width": "90 mm", "thickness": "8 mm"}, "item 2.*outside the web"),
        ({"depth": "930 mm", "section": "L75x6"}, "item 2.*outside the web"),
        ({"depth": "204 mm", "width": "90 mm", "thickness": "8 mm"}, "items 1 and 2 overlap"),
        ({"depth": "500 mm", "width": "200 mm", "thickness": "8 mm"}, "item 2.*room for less than 192 mm"),
        ({"depth": "500 mm", "width": "8 mm", "thickness": "90 mm"}, "item 2.*exceed its thickness"),
        ({"depth": "500 mm", "width": "90 mm"}, "item 2.*either"),
        ({"depth": "500 mm", "section": "20П"}, "item 2.*not a single angle"),
    ],
)
def test_a_stiffener_that_cannot_be_there_is_refused_by_name(stiffener, words):
    ribs = [{"depth": "200 mm", "width": "90 mm", "thickness": "8 mm"}, stiffener]
    with pytest.raises(sprengel.InputError, match=f"sections.girder: longitudinal_stiffeners.*{words}"):
        sprengel.from_dict(bar(1, section="girder", sections={"girder": BOX | {"longitudinal_stiffeners": ribs}}))


def test_a_slip_in_a_name_is_not_answered_with_a_real_section_that_the_file_defines():
    with pytest.raises(sprengel.InputError) as refusal:
        sprengel.from_dict(bar(1, section="30Ш9", sections={"30Ш2": {"catalogue": "30Ш2", "A": "75 cm2"}}))
    assert "30Ш2" not in str(refusal.value)


def tapered(**taper):
    return {
        "units": {"length": "m", "force": "kN"},
        "bridge": {"type": "girder", "span": 20, "material": "C255", "taper": {"length": 4, "depth": 0.5} | taper},
        "groups": {"girder": "girder"},
        "sections": {"girder": BOX},
        "load_cases": [case(nodal=[{"node": "B4", "fz": -100}])],
        "combinations": [{"name": "design", "factors": {"lift": 1}}],
    }


def inertia(h):
    return (0.4 * h**3 - 0.384 * (h - 0.024) ** 3) / 12


def test_tapering_ends_deflect_a_little_more_than_the_smooth_taper_by_virtual_work():
    x = np.linspace(0, 10, 2001)
    exact = 2 * np.trapezoid(100e3 * (x / 2) ** 2 / (E * inertia(np.interp(x, [0, 4], [0.5, 1]))), x)
    deflection = next(found for found in assessed(tapered()).bridge_checks if found.key == "deflection")
    assert 1 < inputs(deflection)["f"] / exact < 1.04


def test_the_shallow_end_carries_the_shear():
    first_moment = (0.4 * 0.5**2 - 0.384 * 0.476**2) / 8
    members = assessed(tapered()).members
    for end in (members[0], members[-1]):
        assert check(end, "shear").utilization == approx(50e3 * first_moment / (inertia(0.5) * 0.016) / (0.58 * RY))
    assert [member.id for member in members if member.id.isdigit()] == list("12345678")


@pytest.mark.parametrize(
    ("taper", "words"),
    [({"depth": 1.2}, "less than"), ({"length": 11}, "half of the span"), ({"depth": 0.02}, "two flanges")],
)
def test_a_taper_that_does_not_fit_is_refused(taper, words):
    with pytest.raises(sprengel.InputError, match=words):
        solved(tapered(**taper))
