"""No slip by a thousand or of sign turns a failing bridge into a pass without a warning."""

import pytest

import sprengel
from structures.plausibility import findings
from tests.models import assessed, beam, example, five_bar
from tests.structures.plausibility.slips import changed, leaves, scaled

SLIPS = (1000, 0.001, -1)
NAMES = {"id", "node", "member", "nodes", "members", "path", "format", "lateral_supports"}
FACTORS = {"gamma_n": 1.05, "gamma_c": 0.95, "derating": 0.95, "deflection_limit": 400, "span": 6, "target_beta": 3.8}


def girder():
    model = example("girder")
    model["crane"] |= {"rated_load": "100 t", "axle_share": 0.6, "travel": [0.5, 22], "phi1": 1.1}
    model["duty"] |= {"age": 5, "days_per_year": 300, "pick_up": 11, "set_down": 5}
    model["defects"] = [{"member": 4, "corrosion": "1 mm"}]
    return model


def beam_with_own_properties():
    section = {"A": "77 cm2", "Iy": "12200 cm4", "Iz": "1737 cm4", "It": "44 cm4", "Wy": "827 cm3", "Wz": "174 cm3"}
    wheels = [{"offset": 0, "load": 50, "empty": 10}, {"offset": 1.2, "load": 40, "empty": 10}]
    return beam(
        6,
        sections={"30Ш2": {"catalogue": "30Ш2"} | section},
        materials={"C255": {"E": "206 GPa", "fy": "245 MPa", "fu": "370 MPa", "density": "7850 kg/m3"}},
        load_cases=[
            {"name": "dead", "kind": "permanent", "self_weight": 1.1, "distributed": [{"members": [1], "qz": -6}]},
            {"name": "lift", "kind": "hoist", "point": [{"member": 1, "at": 3, "fz": -30}]},
        ],
        moving_loads=[{"name": "trolley", "path": [1, 2], "wheels": wheels}],
        combinations=[{"name": "design", "factors": {"dead": 1.1, "lift": 1.3, "trolley": 1.3}}],
        assessment=FACTORS,
        duty={"cycles_per_day": 20, "years": 10},
    )


def truss_at_risk():
    model = five_bar(
        lateral_supports=[1, 2, 3, 4],
        load_cases=[{"name": "lift", "kind": "hoist", "nodal": [{"node": 4, "fz": -500}, {"node": 3, "fz": -300}]}],
        random={"strength": {"mean": 1.1, "cov": 0.1}, "variable": {"mean": 1.05, "cov": 0.2}},
        cracks={"initial_size": {"mean": "0.2 mm"}, "paris_c": {"mean": 5e-13}, "concentration": 2.5},
        defects=[{"member": 1, "bow": "20 mm"}, {"member": 3, "crack": "8 mm"}],
        duty={"cycles_per_day": 30, "years": 20},
    )
    model["members"][0]["buckling_length_out"] = 5
    return model


def outdoors():
    model = example("girder")
    model["groups"]["girder"]["short_stiffener_spacing"] = 0.5
    model["crane"] |= {
        "wind": {"in_service": "250 Pa", "out_of_service": "600 Pa", "trolley_area": 3, "load_area": 10},
        "buffer": {"speed": "30 m/min", "stroke": "150 mm"},
        "trolley_buffer": {"speed": "20 m/min", "stiffness": 2000},
        "skewing": {"play": "30 mm", "rail_head": "70 mm", "carriage_wheelbase": 5},
        "cab": {"weight": "1.2 t", "at": 2, "wind_area": 4},
        "auxiliary_hook": {"rated_load": "5 t", "hoisting_speed": "16 m/min"},
        "walkway": "80 kgf/m",
        "web_weld": "6 mm",
        "diaphragm_thickness": "6 mm",
        "rail_wear": 0.2,
    }
    return model, ("crane", "groups")


def connected():
    gusset = {"gusset": "12 mm", "gusset_width": "300 mm", "gusset_length": "150 mm"}
    bolts = {"bolts": 4, "diameter": "20 mm", "hole": "22 mm", "pitch": "70 mm", "end_distance": "45 mm"}
    welds = {"weld": "6 mm", "toe_weld": "5 mm", "heel": "250 mm", "toe": "120 mm"}
    model = five_bar(section="2L100x8", defects=[{"member": 1, "connection": {"weld": "4 mm", "heel": "200 mm"}}])
    model["members"][0]["connection"] = welds | gusset
    model["members"][2]["connection"] = bolts | {"edge_distance": "40 mm"}
    return model, ("members", "defects")


def unwarned_slips(model, tables=None):
    for path, value in leaves(model):
        if path[0] in (tables or model) and next(step for step in reversed(path) if isinstance(step, str)) not in NAMES:
            for slipped in filter(None, (scaled(value, slip) for slip in SLIPS)):
                try:
                    built = sprengel.from_dict(changed(model, path, slipped))
                except sprengel.InputError:
                    continue
                if not findings(built):
                    yield path, slipped, built


def passes(model):
    try:
        return sprengel.assess(model, permitted_load=False, drawings=False).verdict == "pass"
    except sprengel.InputError:
        return False


@pytest.mark.parametrize("make", [girder, beam_with_own_properties, truss_at_risk])
def test_no_slip_passes_without_a_warning(make):
    model = make()
    assert not findings(sprengel.from_dict(model))
    assert assessed(model).verdict == "fail"
    assert [(path, value) for path, value, built in unwarned_slips(model) if passes(built)] == []


@pytest.mark.parametrize("make", [outdoors, connected])
def test_every_slip_in_the_further_loads_and_the_connections_is_refused_or_doubted(make):
    model, tables = make()
    assert not findings(sprengel.from_dict(model))
    assert [(path, value) for path, value, _ in unwarned_slips(model, tables)] == []


def test_the_impossible_gives_no_pass_and_the_unlikely_a_warning():
    sound = example("girder")
    impossible = assessed(changed(sound, ("assessment", "span"), 22500))
    assert impossible.verdict == "unchecked" and 'Was "22500 mm" meant?' in impossible.reasons[0]
    unlikely = assessed(changed(sound, ("crane", "rated_load"), 32))
    assert unlikely.verdict == "pass" and 'Was "32 t" meant?' in unlikely.warnings[0]
