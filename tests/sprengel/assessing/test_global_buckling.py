"""Each term of the general method of EN 1993-1-1, 6.3.4, on members whose critical load has a closed form."""

import math

import numpy as np
import pytest
from pytest import approx

from sprengel.assessing.capacity.global_buckling import members_in
from tests.models import AREA, FY, IZ, RY, E, beam, case, document, en1993_chi, inputs, uniform_moment
from tests.sprengel.assessing import test_bracing as girder
from tests.sprengel.assessing.stages import evaluated, first_check

TUBE, TUBE_AREA, TUBE_INERTIA = "TUBE200x12", math.pi * (0.2**2 - 0.176**2) / 4, math.pi * (0.2**4 - 0.176**4) / 64
PROPERTIES = {TUBE: (TUBE_AREA, TUBE_INERTIA), "30Ш2": (AREA, IZ)}
CURVE_B, CURVE_C = 0.34, 0.49
LENGTH = 6
CLOSE = 3e-3


def euler(inertia, length=LENGTH):
    return math.pi**2 * E * inertia / length**2


def loads(at_nodes):
    """Design loads, in N and N·m."""
    nodal = [{"node": node} | {key: value / 1e3 for key, value in load.items()} for node, load in at_nodes.items()]
    return {"load_cases": [case(nodal=nodal)], "combinations": [{"name": "design", "factors": {"lift": 1}}]}


def strut(section, factor, **keys):
    return beam(LENGTH, section=section, **loads({2: {"fx": -euler(PROPERTIES[section][1]) / factor}}), **keys)


def with_own(model, **own):
    return model | {"members": [member | own for member in model["members"]]}


def made_checks(model):
    return {check.key for check in evaluated(model).capacity.checks if check.applies.any()}


@pytest.mark.parametrize(
    ("section", "curve", "stated", "strength"),
    [
        ("30Ш2", CURVE_B, {"gamma_n": 1.2, "gamma_c": 0.9}, RY * 0.9 / 1.2),
        (TUBE, CURVE_C, {"code": "EN1993", "gamma_m1": 1.2}, FY / 1.2),
    ],
)
def test_a_strut_takes_its_curve_and_its_codes_factors(section, curve, stated, strength):
    area, inertia = PROPERTIES[section]
    resistance = en1993_chi(LENGTH / math.sqrt(inertia / area), curve) * area * strength
    found = first_check(strut(section, 3, assessment=stated), "global-buckling")
    assert found.utilization == approx(euler(inertia) / 3 / resistance, rel=CLOSE)


def test_the_check_is_made_below_a_critical_factor_of_ten():
    assert ["global-buckling" in made_checks(strut(TUBE, factor)) for factor in (9.8, 10.2)] == [True, False]


@pytest.mark.parametrize(("section", "curve", "counted"), [("30Ш2", CURVE_B, 0.4), (TUBE, CURVE_C, 1)])
def test_bending_by_a_sideways_load_is_amplified_and_added(section, curve, counted):
    (area, inertia), sideways = PROPERTIES[section], 5e3
    force, nodes = euler(inertia) / 4, [(0, 0, 0), (LENGTH / 2, 0, 0), (LENGTH, 0, 0)]
    acting = loads({2: {"fy": sideways}, 3: {"fx": -force}})
    model = document(nodes, [(1, 2), (2, 3)], {1: "ux uy uz rx", 3: "uy uz rx"}, kind="beam", section=section, **acting)
    axial = force / area / en1993_chi(LENGTH / math.sqrt(inertia / area), curve)
    bending = counted * sideways * LENGTH / 4 / (inertia / 0.1) / (1 - 1 / 4)
    assert first_check(model, "global-buckling").utilization == approx((axial + bending) / RY, rel=CLOSE)


def test_a_web_bar_that_sp16_shortens_still_buckles_between_its_hinges():
    model = with_own(strut("30Ш2", 2), type="truss", role="web", roll=90, buckling_length_out=1)
    assert inputs(first_check(model, "global-buckling"))["αcr"] == approx(2, rel=CLOSE)


@pytest.mark.parametrize(("axial", "on_the_flange"), [(-2e5, 1e5), (2e5, 0)])
def test_a_bow_bends_the_flange_of_even_a_stocky_beam_with_its_share_of_any_compression(axial, on_the_flange):
    moment, bow = 1e5, 0.0038
    acting = loads({1: {"my": moment}, 2: {"my": -moment, "fx": axial}})
    model = beam(2, section=girder.SECTION, defects=[{"member": 1, "bow": bow, "bow_plane": "out"}], **acting)
    stress = (moment / girder.DEPTH + on_the_flange) * (bow - 2 / 750) / (girder.IZ / 0.12 / 2)
    assert inputs(first_check(model, "global-buckling"))["σh"] == approx(stress, rel=CLOSE)


@pytest.mark.parametrize(("bay", "C1", "C2"), [(4, 1.065, 0.25), (12, 1.13, 0.5)])
def test_a_shorter_stated_bay_has_a_more_uniform_moment(bay, C1, C2):
    """The three-factor formula. A quarter of the span lies halfway between uniform moment and a load on top."""
    lateral, lever = euler(girder.IZ, bay), C2 * girder.DEPTH / 2
    critical = C1 * lateral * (math.sqrt(girder.IW / girder.IZ + girder.G * girder.IT / lateral + lever**2) - lever)
    model = with_own(beam(16, section=girder.SECTION, **loads(uniform_moment(critical / 4))), buckling_length_out=bay)
    assert inputs(first_check(model, "global-buckling"))["αcr"] == approx(4, rel=girder.THIN_WALLED)


@pytest.mark.parametrize("stated", [{}, {"buckling_length_out": 29}, {"buckling_length_out": 10}])
def test_a_box_on_its_side_tips_like_the_same_box_described_upright(stated):
    """It is strong enough for the moment, and under EN 1993 too narrow for any of these lengths."""
    acting = loads(uniform_moment(7e5)) | {"assessment": {"code": "EN1993"}}
    on_its_side, upright = (
        evaluated(with_own(beam(30, section=section, **acting), roll=roll, **stated)).capacity
        for section, roll in (("BOX120x800x12x12", 90), ("BOX800x120x12x12", 0))
    )
    assert upright.utilization[0] > 1
    assert any(check.applies.any() for check in upright.checks if check.key == "global-buckling")
    for one, other in zip(on_its_side.checks, upright.checks, strict=True):
        assert one.utilization.max() == approx(other.utilization.max()), one.key


def post(supports, top, **keys):
    """It is held sideways, so that it buckles in its plane."""
    model = document([(0, 0), (0, LENGTH)], [(1, 2)], supports, kind="beam", section=TUBE, **loads({2: top}), **keys)
    return with_own(model, buckling_length_out=1)


def test_built_in_ends_shorten_a_strut_to_no_less_than_nine_tenths():
    model = post({1: "ux uz ry", 2: "ux ry"}, {"fz": -1e6})
    assert 0.9 * LENGTH - 1e-9 <= inputs(first_check(model, "buckling-in-plane"))["lef"] <= LENGTH


def test_a_post_that_sways_is_twice_as_long_and_has_a_nearly_uniform_moment():
    """EN 1993-1-1, table B.3: Cm is 0.9 in a sway mode, where a triangular diagram would have 0.6."""
    swaying = post({1: "ux uz ry"}, {"fz": -1e5, "fx": 1e3}, assessment={"code": "EN1993"})
    held = post({1: "ux uz", 2: "ux"}, {"fz": -1e5, "my": 6e3}, assessment={"code": "EN1993"})
    states = [evaluated(model).capacity.states for model in (swaying, held)]
    assert [each.mode_lengths[:, 0].max() for each in states] == approx([2 * LENGTH, LENGTH], rel=0.01)
    assert [each.uniform_moment[:, 0].max() for each in states] == approx([0.9, 0.6])


@pytest.mark.parametrize(("share", "limited"), [(0.055, True), (0.045, False)])
def test_a_beam_is_held_to_a_struts_slenderness_once_its_axial_stress_is_a_twentieth_of_its_bending(share, limited):
    moment = 1e4
    force = share * moment / (TUBE_INERTIA / 0.1) * TUBE_AREA
    model = beam(14, section=TUBE, **loads({1: {"my": moment}, 2: {"my": -moment, "fx": -force}}))
    assert (evaluated(model).capacity.utilization[0] > 1) == limited


@pytest.mark.parametrize(
    ("bow", "used", "unchecked"), [(0.00401, 0.06, True), (0.00399, 0.06, False), (0.00401, 0.04, False)]
)
def test_a_beam_bowed_past_a_five_hundredth_is_unchecked_unless_it_is_hardly_bent(bow, used, unchecked):
    moment = used * FY * girder.IY / (girder.DEPTH / 2)
    model = beam(2, section=girder.SECTION, defects=[{"member": 1, "bow": bow}], **loads(uniform_moment(moment)))
    assert evaluated(model).capacity.unchecked[0] == unchecked


def test_each_axis_has_the_uniform_moment_factor_of_its_own_diagram():
    """EN 1993-1-1, table B.3: 1 for a uniform moment, and 0.6 for a triangle."""
    acting = loads({1: {"my": 1e4}, 2: {"my": -1e4, "mz": 1e3, "fx": -1e5}}) | {"assessment": {"code": "EN1993"}}
    model = document([(0, 0, 0), (4, 0, 0)], [(1, 2)], {1: "ux uy uz rx", 2: "uy uz rx"}, kind="beam", **acting)
    capacity = evaluated(model).capacity
    own = members_in(capacity.members, capacity.states)
    assert (own.uniform_moment_y.max(), own.uniform_moment_z.max()) == approx((1, 0.6))


def test_a_pair_of_angles_that_may_lie_either_way_up_gains_nothing_from_its_diagram():
    model = beam(6, section="2L125x10", assessment={"code": "EN1993"}, **loads({1: {"my": 1e4}, 2: {"my": 1e4}}))
    assert evaluated(model).capacity.states.moment_factor.max() <= 1


@pytest.mark.parametrize(("bent", "least"), [(False, 2), (False, 5.5), (True, 2)])
def test_among_more_members_than_modes_none_is_given_a_critical_factor_above_its_own(bent, least):
    """Twenty members stand apart, with factors from `least` to 9.6 by Euler or by Timoshenko."""
    factors, nodes, supports, acting = np.linspace(least, 9.6, 20), [], {}, {}
    critical_moment = girder.uniform_critical_moment(LENGTH)
    for number, factor in enumerate(factors):
        first, second, moment = 2 * number + 1, 2 * number + 2, bent * critical_moment / factor
        nodes += [(0, number), (LENGTH, number)]
        supports |= {first: "ux uz", second: "uz"}
        acting |= {first: {"my": moment}, second: {"my": -moment, "fx": -(not bent) * euler(girder.IZ) / factor}}
    members = [(node, node + 1) for node in range(1, len(nodes), 2)]
    capacity = evaluated(
        document(nodes, members, supports, kind="beam", section=girder.SECTION, **loads(acting))
    ).capacity
    states, own = capacity.states, members_in(capacity.members, capacity.states)
    assert (states.reciprocal * factors[states.member]).min() > 1 - girder.THIN_WALLED
    assert own.mode_length_z.min() > 0.99 * LENGTH
    if bent:
        assert own.critical_moment.max() < (1 + girder.THIN_WALLED) * critical_moment


def test_bending_by_a_horizontal_load_adds_to_that_of_the_weight_about_the_same_axis():
    """A post carries a bracket, and is pushed the way that the bracket leans."""
    nodes, acting = [(0, 0), (0, LENGTH), (0.2, LENGTH)], loads({2: {"fx": 2e3}, 3: {"fz": -1e5}})
    model = document(nodes, [(1, 2), (2, 3)], {1: "ux uz ry"}, kind="beam", section=TUBE, **acting)
    found, modulus = inputs(first_check(model, "global-buckling")), TUBE_INERTIA / 0.1
    assert (found["σ"], found["σh"]) == approx((1e5 / TUBE_AREA + 1e5 * 0.2 / modulus, 2e3 * LENGTH / modulus))
