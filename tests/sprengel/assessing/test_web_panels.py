"""Webs under a wheel and with longitudinal stiffeners, from model file to verdict.

"Series" values are from a Ritz program written apart from this one; docs/validation/README.md gives the solids.
"""

import numpy as np
import pytest
from pytest import approx

from results.figures.plates import plate_sheets
from sprengel.assessing.capacity import panel_search
from structures.codes.en1993.webs import patch_resistance
from tests.models import (
    LIGHT_DUTY,
    RY,
    E,
    assert_limit,
    assessed,
    beam,
    check,
    en1993_chi,
    example,
    factored_beam,
    inputs,
    uniform_moment,
)
from tests.structures.codes.rows import members


def girder(*ribs, tw=0.006):
    stiffeners = [dict(zip(("depth", "width", "thickness"), rib, strict=True)) for rib in ribs]
    return {
        "own": {"shape": "welded-i", "h": 1.55, "b": 0.4, "tw": tw, "tf": 0.025, "longitudinal_stiffeners": stiffeners}
    }


def bent(moment, *ribs, code="SP16"):
    own = {"stiffener_spacing": 2.25, "buckling_length_out": 1}
    keys = {"section": "own", "sections": girder(*ribs), "assessment": {"code": code}}
    return factored_beam(4.5, uniform_moment(moment), own, **keys)


def box_crane(elements=1, trolley=None, code="SP16"):
    """20 t over 28.5 m, under design loads."""
    wheels = [{"offset": offset, "load": 95} for offset in (0, 2.375)]
    load = {"name": "trolley", "path": list(range(1, elements + 2)), "travel": [0, 28.5], "wheels": wheels}
    dead = {"name": "dead", "kind": "permanent", "distributed": [{"members": list(range(1, elements + 1)), "qz": -5.6}]}
    model = beam(
        28.5,
        elements,
        section="box",
        sections={"box": example("box-crane")["sections"]["box"] | {"tf_bottom": "10 mm"}},
        load_cases=[dead],
        moving_loads=[load | {"rail_section": "60x60"} | (trolley or {})],
        combinations=[{"name": "design", "factors": {"dead": 1, "trolley": 1}}],
        duty=LIGHT_DUTY,
        assessment={"code": code},
    )
    for member in model["members"]:
        member |= {"stiffener_spacing": 2.375, "short_stiffener_spacing": 0.475}
    return model


def least_factor(model):
    """At the series' modulus of 210 GPa."""
    return min(member.plate_critical_factor for member in assessed(model).members) * 210e9 / E


@pytest.mark.parametrize(("ribs", "series"), [([], 1.300), ([(0.3, 0.04, 0.005)], 2.601), ([(0.3, 0.11, 0.01)], 7.596)])
def test_a_web_in_bending_meets_the_series(ribs, series):
    assert least_factor(bent(1000e3, *ribs)) == approx(series, rel=0.015)


def test_the_end_panel_of_a_box_governs_however_it_is_divided_or_numbered():
    """The series gives 2.584 in the end panel."""
    model = box_crane(7)
    for member in model["members"][::2]:
        member["nodes"].reverse()
    factors = np.array([member.plate_critical_factor for member in assessed(model).members]) * 210e9 / E
    assert factors == approx(factors[::-1], rel=5e-3)
    assert [least_factor(box_crane()), factors[0]] == approx([2.584, 2.584], rel=0.01)
    assert factors.argmin() in (0, 6)


@pytest.mark.parametrize(
    ("trolley", "code"), [({"rail_at": "web"}, "EN1993"), ({"trolleys": 2, "clearance": 1}, "SP16")]
)
def test_screening_loses_no_governing_panel(monkeypatch, trolley, code):
    def utilization():
        return check(assessed(box_crane(1, trolley, code)).member(1), "web-stability").utilization

    screened = utilization()
    monkeypatch.setattr(panel_search, "_CONTENDER", 0.3)
    monkeypatch.setattr(panel_search, "_NEARLY_AS_BAD", 0.0)
    assert screened == approx(utilization(), rel=0.01)


def test_a_web_with_a_weak_rib_fails_at_its_critical_load_alone():
    limit = 2.601 * 1000e3 * E / 210e9
    assert_limit("web-stability", lambda share: bent(share * limit, (0.3, 0.04, 0.005)), margin=0.02)


def test_the_plate_above_a_stiff_rib_meets_sp16_formula_90():
    found = inputs(check(assessed(bent(1000e3, (0.3, 0.11, 0.01))).member(1), "plate-upper"))
    slenderness, compressed_depth = 0.3 / 0.006 * (RY / E) ** 0.5, 0.734
    assert found["σcr"] == approx(4.76 * RY / ((1 - 0.3 / (2 * compressed_depth)) * slenderness**2), rel=2e-3)


def test_a_slender_rib_fails_as_a_strut_alone():
    """EN 1993-1-5, A.2.2 and curve c, by hand, for a flat of 60 × 6 mm with 180 mm of a 6 mm web."""
    area, inertia = 1440e-6, 6 * 60**3 / 12e12 + 180 * 6**3 / 12e12 + 270e-6 * 0.033**2
    critical = E * (np.pi**2 * inertia / 2.25**2 + 0.006**3 * 1.5 * 2.25**2 / (35.9 * (0.3 * 1.2) ** 2)) / area
    slenderness = np.pi * (E / critical) ** 0.5
    limit = en1993_chi(slenderness, 0.49, 235e6) * 235e6 * 13.39e-3 / 0.4445

    def model_at(share):
        model = bent(share * limit, (0.3, 0.06, 0.006), code="EN1993")
        return model | {"materials": {"C255": {"grade": "C255", "fy": "235 MPa"}}}

    assert_limit("plate-stiffener", model_at)


def test_reduced_stress_follows_winters_curve():
    """EN 1993-1-5 (10.2) and (4.2) on the series' factor, with the edge stress of the section by hand."""
    stress, series = 1000e3 * 0.734 / 13.35e-3, 2.601 * E / 210e9
    found = check(assessed(bent(1000e3, (0.3, 0.04, 0.005), code="EN1993")).member(1), "web-stability")
    fy = inputs(found)["fy"]
    slenderness = (fy / stress / series) ** 0.5
    assert found.utilization == approx(stress / fy * slenderness**2 / (slenderness - 0.22), rel=0.02)


def test_sp16_formula_80_with_a_wheel_meets_another_program():
    """A public C# transcription of 8.5.3 to 8.5.5 gives 0.9396 at the section of greatest moment."""
    crane = {"rated_load": "32 t", "trolley_mass": "8 t", "wheelbase": 2.4, "hoisting_speed": "8 m/min", "girders": 2}
    model = {
        "units": {"length": "m", "force": "kN"},
        "bridge": {"type": "girder", "span": 13.5, "material": "C255"},
        "groups": {"girder": {"section": "I1300x450x6x22", "stiffener_spacing": 1.5, "buckling_length_out": 2}},
        "crane": crane | {"rail_section": "Р43"},
        "duty": LIGHT_DUTY,
    }
    assert 0.9396 <= check(assessed(model).member(4), "web-stability").utilization < 1.03 * 0.9396


def test_patch_resistance_meets_a_published_calculation():
    """IPE 400 in S355 with ss = 75 mm and stiffeners at 3 m: ly = 264.4 mm, and F_Rd = 626.4 kN."""
    row = members("I400x180x8.6x13.5", fy=355e6, E=210e9, stiffener_spacing=3.0)
    length, chi = patch_resistance(row, np.array([0.0086]), np.array([0.18]), np.array([0.075]))
    assert [length[0], (chi * length)[0] * 0.0086 * 355e6] == approx([0.2644, 626.4e3], rel=1e-3)


def test_a_thin_web_fails_under_a_patch_alone():
    """EN 1993-1-5 (6.1) to (6.10) by hand, under a rail whose loaded length is 440 mm."""
    loaded = 3.25 * ((1082e-8 + 0.265 * 0.025**3 / 12) / 0.0045) ** (1 / 3)
    length = loaded + 0.05 * (0.4 / 0.0045 + 0.02 * 60**2) ** 0.5
    critical = 0.9 * (6 + 2 * 1.5**2 / 1.2**2) * E * 0.0045**3 / 1.5

    def model_at(share, fy=235e6):
        limit = 0.5 * (critical * length * 0.0045 * fy) ** 0.5
        return on_one_panel(share * limit, girder(tw=0.0045), "КР70", "EN1993")

    assert_limit("web-stability", model_at)


def on_one_panel(design_load, sections, rail, code="SP16"):
    """A wheel in the middle of a span of 1.2 m, in steel with fy = 235 MPa."""
    wheel = {"offset": 0, "load": design_load / 2.5e3}
    load = {"name": "trolley", "path": [1, 2], "travel": [0.599, 0.601], "wheels": [wheel], "rail_section": rail}
    keys = {"sections": sections, "duty": LIGHT_DUTY, "assessment": {"code": code}}
    model = beam(
        1.2, section="own", moving_loads=[load], materials={"steel": {"grade": "C255", "fy": "235 MPa"}}, **keys
    )
    model["members"][0] |= {"stiffener_spacing": 1.2, "material": "steel"}
    return model | {"combinations": [{"name": "design", "factors": {"trolley": 2.5}}]}


LIGHT_BAR_PRESSURE = 1 / (3.25 * ((0.02**4 + 0.065 * 0.025**3) / 12 / 0.004) ** (1 / 3) * 0.004)
"""Under a unit wheel on a bar of 20 mm, in a web of 4 mm."""


def test_the_plate_above_a_rib_fails_alone():
    """SP 16 (89) to (92) with μ = 2. The panel's mean shear is nil, and its bending stress F·L/4·z/I."""
    unit = E * (0.004 / 0.5) ** 2
    bending = 0.3 * 0.74 / 12.8e-3 / (1.19 * 6.25 / (1 - 0.5 / 1.48) * unit)
    limit = 1 / (bending + LIGHT_BAR_PRESSURE / (6.25 * (1.24 + 0.476 * 2) * unit / 4))
    sections = girder((0.5, 0.11, 0.01), tw=0.004)
    assert_limit("plate-upper", lambda share: on_one_panel(share * limit, sections, "20x20"))


def test_the_plate_below_a_rib_fails_alone():
    """SP 16 (94) and (95): 0.4 of the pressure, with c1 = 9.5 and c2 = 1.56 of tables 14 and 15 for a square plate."""
    bending = 0.3 * 0.432 / 13.0e-3 / (5.43 * E * (0.004 / 0.432) ** 2)
    limit = 1 / (bending + 0.4 * LIGHT_BAR_PRESSURE / (9.5 * 1.56 * E * (0.004 / 1.2) ** 2))
    sections = girder((0.3, 0.11, 0.01), tw=0.004)
    assert_limit("plate-lower", lambda share: on_one_panel(share * limit, sections, "20x20"))


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
@pytest.mark.parametrize(
    ("load", "span", "h", "b", "ribs", "short", "rail"),
    [(16, 22.5, 1.2, 0.45, [], 0.6, None), (20, 28.5, 1.5, 0.5, [{"depth": 0.3, "section": "L63x5"}], None, "Р43")],
    ids=["plain, central rail", "stiffened, rail over a web"],
)
def test_an_ordinary_box_that_meets_the_code_does_not_fail_on_its_index(load, span, h, b, ribs, short, rail, code):
    """Its webs are near their hinged critical load, which is not their collapse."""
    model = example("box-crane", assessment={"code": code})
    model["bridge"]["span"] = span
    model["sections"]["box"] |= {"h": h, "b": b, "tf": 0.01, "tf_bottom": 0.008, "longitudinal_stiffeners": ribs}
    model["groups"]["girder"] |= {"stiffener_spacing": 1.6 * h, "short_stiffener_spacing": short}
    model["crane"] |= {
        "rated_load": f"{load} t",
        "trolley_mass": f"{load / 3} t",
        "rail_section": rail,
        "rail_at": None,
    }
    result = assessed(model)
    assert result.verdict == "pass"
    assert min(member.plate_critical_factor for member in result.members) < 1.5
    assert not any(found.key.startswith("buckling") for found in result.member(4).checks)


def test_a_wide_flange_buckles_as_a_hinged_plate():
    """Timoshenko and Gere (1961), 9.2: k = 4."""
    box = {"own": {"shape": "box", "h": 0.9, "b": 1.02, "tw": 0.01, "tf": 0.01}}
    model = factored_beam(6, uniform_moment(500e3), {"stiffener_spacing": 2}, section="own", sections=box)
    stress = 500e3 * 0.445 / ((1.02 * 0.9**3 - 0.88**3) / 12)
    assert assessed(model).member(1).plate_critical_factor == approx(4 * 0.9038 * E * 1e-4 / stress, rel=1e-3)


@pytest.mark.parametrize(("name", "figures"), [("box-crane", 2), ("underslung", 1)])
def test_the_examples_pass_and_their_mosaics_reach_the_beams_stress(name, figures):
    result = assessed(example(name), drawings=True)
    assert result.verdict == "pass"
    assert result.drawings.plate_mosaic.stress.max() >= 0.99 * max(abs(member.stress) for member in result.members)
    assert len([sheet.svg() for _, _, sheet in plate_sheets(result, "ru")]) >= figures


def test_panels_may_govern_in_combinations_with_and_without_a_trolley():
    model = box_crane(3, {"travel": [0, 5]})
    model["sections"]["box"] = model["sections"]["box"] | {"longitudinal_stiffeners": []}
    model["combinations"].append({"name": "storm", "factors": {"dead": 2}})
    first, _, last = (check(member, "web-stability").combination for member in assessed(model).members)
    assert (first, last) == ("design", "storm")
