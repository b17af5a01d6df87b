"""Which limit state gives a member its index against overload. One normal variable is random, so β is exact."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from probabilistic.reliability.members import member_reliability
from tests.models import AREA, FY, IZ, LIGHT_DUTY, E, bar, beam, case, document, sp16_phi
from tests.sprengel.assessing import test_bracing as girder
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_criteria import NORMAL_STRENGTH
from tests.sprengel.assessing.test_strength import STOCKY, STOCKY_HALF_MOMENT, STOCKY_IY
from tests.sprengel.assessing.test_wheels import spread, under_a_wheel, web_bending, welded

YIELD_MOMENT = FY * STOCKY_IY / 0.2 / 1e3
NOTHING_RANDOM = NORMAL_STRENGTH | {"strength": {"law": "normal", "mean": 1, "cov": 0}}


def index(model, random=NORMAL_STRENGTH):
    """With a normal strength alone, β = (1 − Q/R)/0.1."""
    return evaluated(model | {"random": random, "duty": LIGHT_DUTY}).overload.judged_index(25)[0]


def end_moments(name, first, second):
    return case(name, nodal=[{"node": 1, "my": first}, {"node": 2, "my": -second}])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_bars_dead_load_and_hoist_load_each_take_their_own_scatter(sign):
    """β = (R − G − Q)/(0.1·G), where G is 0.5·R and Q is 0.3·R."""
    resistance = sign * AREA * FY / 1e3 * (1 if sign > 0 else sp16_phi(3 / (IZ / AREA) ** 0.5, "c"))
    random = NOTHING_RANDOM | {"permanent": {"cov": 0.1}}
    assert index(bar(0.3 * resistance, dead=0.5 * resistance), random) == approx(4, abs=0.02)


def test_bending_is_held_to_the_yield_moment_with_no_partial_factor():
    cases = [end_moments("dead", *[0.2 * YIELD_MOMENT] * 2), end_moments("lift", *[0.4 * YIELD_MOMENT] * 2)]
    assert index(beam(1, section=STOCKY, load_cases=cases, assessment={"gamma_n": 1.2})) == approx(4, abs=0.01)


def test_shear_has_its_own_limit_state():
    moment = 0.6 * 0.58 * FY * STOCKY_IY * 0.012 / STOCKY_HALF_MOMENT / 1e3 * 0.5 / 2
    assert index(beam(0.5, section=STOCKY, load_cases=[end_moments("lift", moment, -moment)])) == approx(4, abs=0.01)


def test_a_girder_tips_at_1_2_times_the_curve_of_the_general_method():
    modulus = girder.IY / (girder.DEPTH / 2)
    slenderness = math.sqrt(modulus * FY / girder.uniform_critical_moment(9))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    moment = 0.6 * 1.2 * modulus * FY / 1e3 / (phi + math.sqrt(phi**2 - slenderness**2))
    model = beam(9, section=girder.SECTION, load_cases=[end_moments("lift", moment, moment)])
    assert index(model) == approx(4, abs=0.05)


def test_the_less_loaded_end_governs_if_its_load_scatters_more():
    """One end has 0.8·R of certain dead load, and the other 0.5·R of hoist load: β = 0.5/(0.25·0.5)."""
    cases = [end_moments("dead", 0.8 * YIELD_MOMENT, 0), end_moments("lift", 0, 0.5 * YIELD_MOMENT)]
    random = NOTHING_RANDOM | {"variable": {"law": "normal", "mean": 1, "cov": 0.25}}
    assert index(beam(2, section=STOCKY, load_cases=cases), random) == approx(4, abs=0.01)


def test_the_dead_load_stays_in_the_old_steel_under_cover_plates():
    plated = {"cover_plates": {"width": 0.2, "thickness": 0.012}}
    model = bar(0.3 * (AREA + 2 * 0.2 * 0.012) * FY / 1e3, dead=0.3 * AREA * FY / 1e3, own=plated)
    assert index(model) == approx(4, abs=0.02)


def test_a_wheel_has_its_own_limit_state_in_which_the_trolleys_weight_is_permanent():
    """The web yields through at n² + n·m/√3 + m² = 1 (Ilyushin, 1948). The trolley takes 0.2 and the hook 0.4."""
    torsion = 0.141 * 0.04**4 + 0.3 * 0.016**3 / 3
    n, m = 1 / (spread(0.04, 0.016, 0.012) * 0.012), web_bending(0.01, torsion, 0.012, 0.484, 1.0) / 1.5
    yielding = FY / 1e3 / math.sqrt(n**2 + n * m / math.sqrt(3) + m**2)
    keys = {"rail_section": "40x40", "web_weld": "full-penetration"}
    model = under_a_wheel(1, welded(0.5, 0.3, 0.012, 0.016), 1, {"stiffener_spacing": 1.0}, **keys)
    model["moving_loads"][0]["wheels"][0] |= {"load": 0.6 * yielding, "empty": 0.2 * yielding}
    random = NOTHING_RANDOM | {"variable": {"law": "normal", "mean": 1, "cov": 0.25}}
    assert index(model, random) == approx(0.4 / (0.25 * 0.4), abs=0.01)


@pytest.mark.parametrize(
    ("own", "defect", "stretch", "proof"),
    [
        ({}, None, 1, 1.2),
        ({}, None, 1.2, 0),
        ({}, {"member": 1, "corrosion": "0.01 mm"}, 1, 0),
        ({}, {"member": 2, "out_of_action": True}, 1, 0),
        ({"renewed": True}, None, 1, 0),
        ({"cover_plates": {"width": 0.2, "thickness": 0.012}}, None, 0.6, 0),
    ],
)
def test_a_test_proves_only_a_member_that_passed_it_and_is_as_it_was(own, defect, stretch, proof):
    test = {"load": "lift", "node": 2, "factor": 1.2, "deflection": stretch * 1.2 * 500e3 * 3 / (E * AREA)}
    members = [(1, 2, own), (1, 2)] if defect and defect["member"] == 2 else [(1, 2, own)]
    keys = {"load_cases": [case(nodal=[{"node": 2, "fz": -500}])], "defects": [defect] if defect else []}
    model = document([(0, 3), (0, 0)], members, {1: "ux uz", 2: "ux"}, load_tests=[test], **keys)
    assert evaluated(model).overload.proof == approx([proof])


def test_the_end_under_dead_load_governs_if_that_scatters_more():
    """The same ends: β = 0.2/(0.0625·0.8)."""
    cases = [end_moments("dead", 0.8 * YIELD_MOMENT, 0), end_moments("lift", 0, 0.5 * YIELD_MOMENT)]
    random = NOTHING_RANDOM | {"permanent": {"cov": 0.0625}, "variable": {"cov": 0.01}}
    assert index(beam(2, section=STOCKY, load_cases=cases), random) == approx(4, abs=0.01)


def test_a_search_for_the_design_point_that_does_not_converge_is_no_pass(monkeypatch):
    def stalls(*given):
        found = member_reliability(*given)
        return replace(found, converged=found.converged & False)

    monkeypatch.setattr("sprengel.assessing.risk.overload.member_reliability", stalls)
    assert evaluated(bar(100)).verdict == "unchecked"
