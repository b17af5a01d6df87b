"""The steel at a wheel, from model file to verdict."""

import math

import pytest
from pytest import approx

import sprengel
from tests.models import (
    FY,
    LARGE_FACTOR,
    LIGHT_DUTY,
    RY,
    assert_limit,
    assessed,
    beam,
    check,
    example,
    inputs,
    not_passed,
)

BOX = {"shape": "box", "h": 1.2, "b": 0.54, "tw": 0.006, "tf": 0.012, "overhang": 0.02}
ROLLED = {"shape": "rolled-i", "h": 0.4, "b": 0.2, "tw": 0.008, "tf": 0.016, "r": 0.016}
HOIST = {"wheels_on": "bottom-flange", "wheel_edge_distance": "10 mm"}


def under_a_wheel(design_load, section, span=2.0, own=None, code="SP16", factor=LARGE_FACTOR, **keys):
    """A simple beam under one wheel of this design load, in N."""
    wheel = {"offset": 0, "load": design_load / 1e3 / factor}
    model = beam(
        span,
        section="own",
        sections={"own": section},
        moving_loads=[{"name": "trolley", "path": [1, 2], "travel": [0, span], "wheels": [wheel], **keys}],
        combinations=[{"name": "design", "factors": {"trolley": factor}}],
        duty=LIGHT_DUTY,
        assessment={"code": code, "deflection_limit": 50},
    )
    model["members"][0] |= own or {}
    return model


def welded(h, b, tw, tf):
    return {"shape": "welded-i", "h": h, "b": b, "tw": tw, "tf": tf}


def spread(bar, tf, tw):
    """EN 1993-6, table 5.1 (a), for a square bar."""
    return 3.25 * ((bar**4 + (2 * bar + tf) * tf**3) / 12 / tw) ** (1 / 3)


def web_bending(torque, torsion, tw, depth, spacing):
    """EN 1993-6 (5.9)."""
    x = math.pi * depth / spacing
    eta = (0.75 * spacing * tw**3 / torsion * math.sinh(x) ** 2 / (math.sinh(2 * x) - 2 * x)) ** 0.5
    return 6 * torque * eta * math.tanh(eta) / (spacing * tw**2)


@pytest.mark.parametrize(
    ("section", "load", "own", "keys", "solid", "most"),
    [
        (welded(0.84, 0.3, 0.008, 0.02), 100e3, {}, {"rail_section": "60x60"}, 70.66e6, 1.05),
        (BOX, 80e3, {"short_stiffener_spacing": 0.5}, {"rail_section": "60x60"}, 65.74e6, 1.3),
        ({"catalogue": "45М"}, 30e3, {}, HOIST, 120.5e6, 1.15),
    ],
)
def test_the_stress_under_a_wheel_is_safe_against_solid_models(section, load, own, keys, solid, most):
    """CalculiX, 20-node bricks: the top of a web, a top plate under a central rail, and a tapered flange."""
    assert solid < assessed(under_a_wheel(load, section, 3.0, own, **keys)).member(1).wheel_stress < most * solid


def test_a_web_fails_under_an_eccentric_wheel_alone():
    """SP 16 (47), (49) and (65). A bar's torsion constant is 0.141·a⁴."""
    torsion = 0.141 * 0.04**4 + 0.3 * 0.016**3 / 3
    unit = 1 / (spread(0.04, 0.016, 0.012) * 0.012) + web_bending(0.01, torsion, 0.012, 0.484, 1.0)
    section, own = welded(0.5, 0.3, 0.012, 0.016), {"stiffener_spacing": 1.0}
    keys = {"rail_section": "40x40", "web_weld": "full-penetration"}
    assert_limit("wheel-web", lambda share: under_a_wheel(share * RY / unit, section, 1, own, **keys))


def test_fillets_under_a_rail_fail_alone():
    """SP 16 14.1: two throats of 0.7·kf at 180 MPa carry the wheel's pressure, its couple and the beam's shear."""
    torsion, leg = 0.141 * 0.06**4 + 0.3 * 0.016**3 / 3, 0.004
    moment = web_bending(0.015, torsion, 0.012, 0.484, 1.0) * 0.012**2 / 6
    down = 1 / spread(0.06, 0.016, 0.012) / 2 + moment / (0.012 + 2 * leg / 3)
    limit = 0.7 * leg * 180e6 / math.hypot(down, 1 / 0.468 / 2)
    section, own, keys = welded(0.5, 0.3, 0.012, 0.016), {"stiffener_spacing": 1.0}, {"web_weld": leg}
    assert_limit(
        "wheel-weld", lambda share: under_a_wheel(share * limit, section, 1, own, rail_section="60x60", **keys)
    )


def test_a_wheel_on_a_stretched_flange_adds_to_the_beams_stress():
    """Von Mises with σx = +200 MPa from a pull, by hand: the worst place is a support, where all the wheel is shear."""
    section, pull = welded(0.5, 0.3, 0.012, 0.016), 200e6 * (2 * 0.3 * 0.016 + 0.468 * 0.012)
    pressure, shear = 1 / (spread(0.06, 0.016, 0.012) * 0.012), 1 / (0.468 * 0.012)
    a, b, c = pressure**2 + 3 * (shear + 0.2 * pressure) ** 2, 200e6 * pressure, 200e6**2 - FY**2
    limit = (-b + (b * b - 4 * a * c) ** 0.5) / (2 * a)

    def model_at(share):
        model = under_a_wheel(share * limit, section, 1, code="EN1993", rail_section="60x60")
        model["load_cases"] = [{"name": "pull", "kind": "permanent", "nodal": [{"node": 2, "fx": pull / 2e3}]}]
        model["combinations"][0]["factors"]["pull"] = 2
        return model

    assert_limit("wheel-combined", model_at, margin=0.03)


def test_a_hoist_bends_its_flange_to_the_yield_line_alone():
    """EN 1993-6, 6.7, on a beam so short that its own stress is a hundredth of the matter."""
    arm = 0.096 - 0.8 * 0.016 - 0.01
    limit = 2 * 4 * 2**0.5 * (arm + 0.01) * 0.016**2 * RY / (4 * arm)
    assert_limit("wheel-flange", lambda share: under_a_wheel(share * limit, ROLLED, 0.6, factor=4, **HOIST), 0.02)


def test_a_hoist_yields_its_flange_in_service_alone():
    """EN 1993-6, table 5.2, at μ = 0.104: cx2 = 2.123 at the edge. Three quarters of it join the beam's stress."""
    limit = FY / (0.75 * 2.123 / 2 / 0.016**2 + 0.6 / 4 / 1.38e-3)

    def model_at(share):
        return under_a_wheel(share * limit, ROLLED, 0.6, {"detail": "rolled"}, factor=1, **HOIST)

    assert_limit("wheel-flange-stress", model_at)


def central(load, box=BOX, short=0.5, **keys):
    return under_a_wheel(load, box, 2, {"stiffener_spacing": 1, "short_stiffener_spacing": short}, **keys)


def test_a_central_rail_fails_between_diaphragms_alone():
    limit = 5 * 0.06**3 / 6 * 300e6 / 0.5
    assert_limit("wheel-rail", lambda share: central(share * limit, rail_section="60x60"))


def test_a_diaphragm_fails_in_bearing_alone_once_its_thickness_is_known():
    keys = {"rail_section": "КР70", "code": "EN1993"}
    limit = 370e6 / 1.25 * (0.12 + 2 * 0.012) * 0.004
    assert_limit("wheel-diaphragm", lambda share: central(share * limit, diaphragm_thickness="4 mm", **keys))
    guessed = check(assessed(central(1.6 * limit, **keys)).member(1), "wheel-diaphragm")
    assert guessed.verdict == "unchecked"
    assert "diaphragm_thickness" in guessed.reason


def test_a_thin_top_plate_fails_under_a_light_rail_alone():
    thin = BOX | {"tf": 0.008, "tw": 0.008, "b": 0.3}
    light = {"rail_section": {"name": "40x40", "fy": "900 MPa"}}
    assert not_passed(assessed(central(45e3, thin, short=1.0, **light))) == {"wheel-plate"}
    assert assessed(central(45e3, thin, short=0.3, **light)).verdict == "pass"


def test_a_central_rail_with_no_diaphragms_is_unchecked():
    result = assessed(under_a_wheel(20e3, BOX, rail_at="centre"))
    assert (result.verdict, not_passed(result)) == ("unchecked", {"wheel-plate"})


def test_a_rail_over_one_web_gives_it_three_quarters_of_the_shear():
    """Half by bending, and by Bredt T/(2·Am·t) = F·(b/2)/(2·b·h·t), a quarter more."""
    model = under_a_wheel(100e3, BOX, 6, {"stiffener_spacing": 1.5}, code="EN1993")
    assert inputs(check(assessed(model).member(1), "wheel-distortion"))["σd"] == approx(
        0.75 * 100e3 * 1.5 / (1.188 * (1.188 * 0.006 + 0.54 * 0.012))
    )
    assert inputs(check(assessed(model).member(1), "shear"))["T"] == approx(100e3 * 0.494 / 2)
    assert inputs(check(assessed(model).member(1), "wheel-combined"))["τ"] == approx(75e3 / 1.18 / 0.006, rel=0.01)


def test_distortion_fails_a_box_alone_and_sparse_diaphragms_leave_it_unchecked():
    box = {"shape": "box", "h": 0.5, "b": 0.3, "tw": 0.012, "tf": 0.012}
    modulus = (0.3 * 0.5**3 - 0.276 * 0.476**3) / 12 / 0.25
    limit = RY / (12 / 4 / modulus + 0.75 * 1.0 / (0.488 * (0.488 + 0.3) * 0.012))
    own, keys = {"stiffener_spacing": 1.0}, {"rail_section": "КР70"}
    assert_limit("wheel-distortion", lambda share: under_a_wheel(share * limit, box, 12, own, **keys))
    assert check(assessed(under_a_wheel(60e3, BOX, 20)).member(1), "wheel-distortion").verdict == "unchecked"


def test_heavy_duty_brings_the_rules_for_groups_7k_and_8k():
    """SP 16 (65), (67) and (68), with e = 0.2 of the foot and a sideways force of a tenth."""
    model = under_a_wheel(100e3, welded(0.5, 0.3, 0.012, 0.016), 1, {"stiffener_spacing": 0.9}, rail_section="60x60")
    assert "wheel-heavy-duty" not in {found.key for found in assessed(model).member(1).checks}
    heavy = assessed(model | {"duty": {"cycles_per_day": 600, "years": 25}}).member(1)
    twisting = 100e3 * (0.012 + 0.075 * 0.06) * 0.012 * 0.9 / (0.75 * (0.141 * 0.06**4 + 0.1 * 0.016**3) * 0.484)
    assert inputs(check(heavy, "wheel-heavy-duty"))["σfy"] == approx(twisting, rel=2e-3)


def test_heavy_duty_fails_a_web_alone():
    """SP 16 (65): the wheel's pressure and the web's bending by (67) and (68) reach Ry together."""
    twisting = (0.012 + 0.075 * 0.06) * 0.012 * 0.9 / (0.75 * (0.141 * 0.06**4 + 0.1 * 0.016**3) * 0.484)
    limit = RY / (1 / (spread(0.06, 0.016, 0.012) * 0.012) + twisting)
    section, own = welded(0.5, 0.3, 0.012, 0.016), {"stiffener_spacing": 0.9}
    keys = {"rail_section": "60x60", "web_weld": "полный провар", "factor": 6}

    def model_at(share):
        model = under_a_wheel(share * limit, section, 1, own, **keys)
        return model | {"duty": LIGHT_DUTY | {"group": "A7"}}

    assert_limit("wheel-heavy-duty", model_at)


def test_a_wheel_over_the_web_of_a_channel_twists_it():
    """Vlasov (1961): a torque midway between forks gives the bimoment T·tanh(λ·L/2)/(2·λ)."""
    h, b, t, span = 0.3, 0.1, 0.012, 1.5
    depth, width = h - t, b - t / 2
    lever = 3 * width**2 / (6 * width + depth)
    warping = t * width**3 * depth**2 / 12 * (3 * width + 2 * depth) / (6 * width + depth)
    decay = ((2 * b + h - 2 * t) * t**3 / 3 / 2.6 / warping) ** 0.5
    twist = lever * math.tanh(decay * span / 2) / (2 * decay) * depth / 2 * (width - lever) / warping
    modulus = (b * h**3 - (b - t) * (h - 2 * t) ** 3) / 6 / h
    channel = {"shape": "channel", "h": h, "b": b, "tw": t, "tf": t}
    assert_limit("wheel-twist", lambda share: under_a_wheel(share * RY / (span / 4 / modulus + twist), channel, span))


@pytest.mark.parametrize(("travel", "verdict"), [([0, 2], "unchecked"), ([0, 1.7], "pass")])
def test_a_hoist_must_be_stopped_short_of_a_free_end_that_it_would_bend(travel, verdict):
    """EN 1993-6, table 6.2: an open end carries 2·(m + n)·tf²·Ry/(4·m) = 35 kN on each side."""
    model = under_a_wheel(75e3, ROLLED, own={"detail": "rolled"}, travel=travel, **HOIST)
    result = assessed(model | {"supports": [{"node": 1, "fix": ["ux", "uz", "ry"]}]})
    assert (result.verdict, not_passed(result) - {"wheel-flange-end"}) == (verdict, set())


@pytest.mark.parametrize("section", ["30У", "2x30У"])
def test_a_hoist_on_channels_is_unchecked(section):
    assert "wheel-web" in not_passed(assessed(under_a_wheel(5e3, {"catalogue": section}, **HOIST)))


@pytest.mark.parametrize(
    ("weld", "verdict"), [({}, "unchecked"), ({"web_weld": "Full penetration"}, "pass"), ({"web_weld": "6 mm"}, "fail")]
)
@pytest.mark.parametrize(("load", "factor", "lifts"), [(270e3, 4, 1), (80e3, 1, 100)], ids=["strength", "fatigue"])
def test_a_girder_must_say_how_its_web_is_welded_if_that_decides(load, factor, lifts, weld, verdict):
    section, own = welded(0.5, 0.3, 0.012, 0.016), {"stiffener_spacing": 1.0}
    model = under_a_wheel(load, section, 1, own, factor=factor, rail_section="60x60", **weld)
    result = assessed(model | {"duty": {"cycles_per_day": lifts, "days_per_year": 250, "years": 20}})
    assert result.verdict == verdict
    assert any("web_weld" in reason for reason in result.member(1).reasons) == (not weld)


def test_an_assumed_central_bar_is_deep_enough_to_span_its_diaphragms():
    """CMAA 70: 50 kN over 0.6 m needs W = F·a/(6·124 MPa) = 40 cm³. A bar of 60 mm has 36, and one of 70 has 57."""
    assumed, stated = (assessed(central(125e3, short=0.6, **keys)) for keys in ({}, {"rail_section": "Квадрат 70"}))
    assert assumed.member(1).wheel_stress == approx(stated.member(1).wheel_stress)
    assert any("70×70" in setting.value for setting in assumed.settings if setting.key.endswith("rail_section"))


def test_page_one_names_an_assumed_rail_that_fails_the_bridge():
    section, own = welded(0.5, 0.3, 0.008, 0.016), {"stiffener_spacing": 1.0}
    model = under_a_wheel(175e3, section, 1, own, factor=6, web_weld="full-penetration")
    result = assessed(model)
    assert result.verdict == "fail"
    assert any("rail_section" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("keys", "verdict"), [({}, "unchecked"), ({"wheels_on": "top"}, "pass"), ({"wheels_on": "bottom-flange"}, "fail")]
)
def test_a_single_girder_must_say_where_its_wheels_run_if_that_decides(keys, verdict):
    model = example("underslung", groups={"girder": {"section": "HEA340", "detail": "rolled"}})
    model["bridge"]["span"] = 3
    model["crane"] = {"rated_load": "12.5 t", "trolley_mass": "1 t", "wheelbase": 0.6, "hoisting_speed": 0.07, **keys}
    result = assessed(model | {"duty": LIGHT_DUTY})
    assert result.verdict == verdict
    assert any("wheels_on" in reason for member in result.members for reason in member.reasons) == (not keys)


def test_a_single_girder_that_passes_either_way_passes():
    model = example("underslung", groups={"girder": {"section": "HEM340", "detail": "rolled"}})
    del model["crane"]["wheels_on"], model["crane"]["wheel_edge_distance"]
    assert assessed(model).verdict == "pass"


@pytest.mark.parametrize(("keys", "verdict"), [({}, "unchecked"), ({"wheels_on": "bottom-flange"}, "fail")])
def test_a_single_girder_must_say_where_its_wheels_run_if_that_decides_fatigue(keys, verdict):
    """Two million passes of a wheel that bends the flange's root by some 130 MPa, against a category of 80."""
    model = example("underslung", groups={"girder": {"section": "I500x250x12x14", "detail": "rolled"}})
    del model["crane"]["wheels_on"], model["crane"]["wheel_edge_distance"]
    model["crane"] |= keys
    result = assessed(model | {"duty": {"cycles_per_day": 200, "days_per_year": 250, "years": 20}})
    assert {member.capacity_verdict for member in result.members} == {"pass"}
    assert result.verdict == verdict


def test_a_truss_is_checked_under_the_wheel_on_its_rail_chord_only():
    result = assessed(example("bridge"))
    assert {member.group for member in result.members if member.wheel_stress} == {"bottom-chord"}
    rail = next(setting for setting in result.settings if setting.key == "crane.rail_section")
    assert rail.assumed


def test_a_cantilever_is_checked_under_the_wheel_though_its_forces_peak_elsewhere():
    model = under_a_wheel(50e3, welded(0.5, 0.3, 0.012, 0.016), rail_section="60x60", travel=[0.5, 2])
    result = assessed(model | {"supports": [{"node": 1, "fix": ["ux", "uz", "ry"]}]})
    assert result.member(1).wheel_stress == approx(50e3 / (spread(0.06, 0.016, 0.012) * 0.012))


def test_a_wheel_on_a_section_that_lies_on_its_side_is_unchecked():
    assert check(assessed(under_a_wheel(5e3, ROLLED, own={"roll": 90})).member(1), "wheel-web").verdict == "unchecked"


@pytest.mark.parametrize(
    ("section", "keys", "words"),
    [
        (ROLLED, HOIST | {"wheel_edge_distance": "90 mm"}, "off the bottom flange of member 1"),
        (BOX | {"overhang": 0}, HOIST, "off the bottom flange of member 1"),
        (ROLLED, HOIST | {"rail_section": "A55"}, "wheel_edge_distance"),
        (ROLLED, {"wheels_on": "bottom-flange", "rail_fixing": "welded"}, "rail_fixing"),
        (ROLLED, {"rail_section": "КР75"}, "Unknown rail"),
        (ROLLED, {"rail_section": {"height": 120, "foot": 120, "head": 70, "Iy": 1082}}, "units"),
        (ROLLED, {"rail_section": {"height": "120 mm"}}, '"foot"'),
        (ROLLED, {"web_weld": 6}, "unit"),
    ],
)
def test_wheels_that_cannot_be_are_refused_by_name(section, keys, words):
    with pytest.raises(sprengel.InputError, match=words):
        sprengel.from_dict(under_a_wheel(1e3, section, **keys))


def test_a_rail_given_by_its_properties_acts_as_the_named_one_and_wear_raises_the_stress():
    def stress(**keys):
        return assessed(under_a_wheel(1e5, welded(0.5, 0.3, 0.012, 0.002), **keys)).member(1).wheel_stress

    table = {"height": "120 mm", "foot": "120 mm", "head": "70 mm", "Iy": "1082 cm4"}
    assert stress(rail_section=table) == approx(stress(rail_section="КР70"))
    assert stress(rail_section=table, rail_wear=0.25) == approx(stress(rail_section=table) / 0.75 ** (1 / 3), rel=1e-3)
