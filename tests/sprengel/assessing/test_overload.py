"""The risk of overload in a whole model, against sampling and closed forms."""

import json
import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from tests.models import (
    AREA,
    FY,
    IZ,
    LIGHT_DUTY,
    TF,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    document,
    five_bar,
    sp16_phi,
)

TWENTY_FIVE_YEARS = LIGHT_DUTY | {"years": 25}


@pytest.mark.parametrize(("stated", "target"), [({}, 3.8), ({"basis": "existing"}, 3.3), ({"target_beta": 4.5}, 4.5)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_bar_fails_on_overload_alone_at_the_target_index(stated, target, sign):
    """Only the strength is random, and it is normal: β = (1 − Q/R)/0.1, whatever the period."""
    fixed = {name: {"cov": 0} for name in ("area", "resistance_model", "load_model", "permanent", "variable")}
    random = fixed | {"strength": {"law": "normal", "mean": 1, "cov": 0.1}}
    resistance = AREA * FY * (1 if sign > 0 else sp16_phi(3 / (IZ / AREA) ** 0.5, "c"))
    force = sign * resistance / 1e3 * (1 - 0.1 * target)
    over = assert_limit("overload", lambda share: bar(share * force, random=random, assessment=stated))
    assert (over.member(1).capacity_verdict, over.member(1).risk_verdict) == ("pass", "fail")


def lognormal(chance, mean, cov, count):
    sigma = math.log1p(cov**2) ** 0.5
    return chance.lognormal(math.log(mean) - sigma**2 / 2, sigma, count)


def assert_near_sampling(pf, failed):
    """FORM flattens a surface that curves towards the origin, so its index is too high by up to 0.07."""
    assert 0 < ndtri(failed.mean()) - ndtri(pf) < 0.07


def sampled_margins(resistances, dead, live, count=400_000):
    """The default random model, drawn with NumPy alone: members share the loads."""
    chance, scale = np.random.default_rng(7), 0.10 * 6**0.5 / math.pi
    load = dead * chance.normal(1, 0.05, count) + live * chance.gumbel(1 - np.euler_gamma * scale, scale, count)
    load *= lognormal(chance, 1, 0.05, count)
    strength = (FY * math.exp(0.07 * 1.5) - 20e6) / FY
    return [
        r
        * lognormal(chance, strength, 0.07, count)
        * chance.normal(1, 0.032, count)
        * lognormal(chance, 1, 0.05, count)
        - load
        for r in resistances
    ]


@pytest.mark.parametrize(("sign", "phi"), [(1, 1), (-1, sp16_phi(3 / (IZ / AREA) ** 0.5, "c"))])
def test_the_index_agrees_with_sampling(sign, phi):
    member = assessed(bar(sign * phi * 1100, dead=sign * phi * 350, duty=TWENTY_FIVE_YEARS)).member(1)
    (margin,) = sampled_margins([AREA * FY], 350e3, 1100e3)
    assert_near_sampling(member.pf, margin < 0)
    assert member.pf == pytest.approx(ndtr(-member.beta))
    assert (member.capacity_verdict, member.risk_verdict, member.verdict) == ("pass", "fail", "fail")


def test_members_that_share_a_load_fail_together():
    nodes, members = [(3 * i, 0) for i in range(7)], [(i, i + 1) for i in range(1, 7)]
    supports = {1: "ux uz"} | dict.fromkeys(range(2, 8), "uz")
    result = assessed(
        document(nodes, members, supports, load_cases=[case(nodal=[{"node": 7, "fx": 1400}])], duty=TWENTY_FIVE_YEARS)
    )
    assert_near_sampling(result.system.overload_pf, np.min(sampled_margins([AREA * FY] * 6, 0, 1400e3), axis=0) < 0)
    assert result.system.lower_bound <= result.system.overload_pf <= result.system.upper_bound
    assert result.system.overload_pf < 0.6 * (1 - (1 - result.member(1).pf) ** 6)


def test_the_random_model_is_editable():
    fixed = {name: {"cov": 0} for name in ("area", "resistance_model", "load_model")}
    laws = {"strength": {"law": "normal", "mean": 1, "cov": 0.1}, "variable": {"law": "normal", "cov": 0.2}}
    member = assessed(
        bar(1000, random=fixed | laws | {"correlations": [{"between": ["strength", "variable"], "rho": 0.3}]})
    ).member(1)
    first, second = 0.1 * AREA * FY, 0.2e6
    assert member.reference_beta == pytest.approx(
        (AREA * FY - 1e6) / (first**2 + second**2 - 0.6 * first * second) ** 0.5, rel=1e-3
    )


@pytest.mark.parametrize(("dead_share", "beta"), [(0, 2.3), (0.3, 2.4), (0.6, 2.5)])
def test_the_indices_that_the_manual_quotes_for_a_fully_used_member(dead_share, beta):
    total = AREA * 240e3 / (1.22 * dead_share + 1.34 * (1 - dead_share))
    combinations = [{"name": "c", "factors": {"dead": 1.22, "lift": 1.34}}]
    member = assessed(
        bar(total * (1 - dead_share), dead=total * dead_share, combinations=combinations, duty=TWENTY_FIVE_YEARS)
    ).member(1)
    (margin,) = sampled_margins([AREA * FY], 1e3 * total * dead_share, 1e3 * total * (1 - dead_share))
    assert (member.utilization, member.beta) == pytest.approx((1, beta), abs=0.05)
    assert_near_sampling(member.pf, margin < 0)


def test_a_bar_with_no_force_has_no_index_and_says_why():
    result = assessed(five_bar())
    post, rafter = result.member(5), result.member(1)
    assert (post.beta, post.pf, post.beta_reason, post.verdict) == (None, 0, "The member carries no force.", "pass")
    assert (rafter.crack_life_years, rafter.crack_life_reason) == (None, "The member never sees tension.")
    json.dumps(result.to_dict(), allow_nan=False)


def twin_bars(force, **keys):
    model = bar(force, **keys)
    model["members"].append(model["members"][0] | {"id": 2})
    return model


def test_random_stiffness_scatters_the_force_of_a_redundant_bar():
    # N1 = P·k1/(k1 + k2), so its variation is that of k over √2. 200 samples give it within 15 %.
    assert assessed(twin_bars(1000)).member(1).overload.stiffness_cov == pytest.approx(0.044 / 2**0.5, rel=0.15)
    assert assessed(bar(1000)).member(1).overload.stiffness_cov == 0


def test_a_member_is_fracture_critical_if_the_rest_cannot_stand_without_it():
    assert [m.fracture_critical for m in assessed(five_bar(300)).members] == [True, True, True, True, False]
    assert not assessed(twin_bars(1800)).member(1).fracture_critical
    assert assessed(twin_bars(2000)).member(1).fracture_critical


def test_a_stress_process_is_shown_by_rices_formula():
    """Izvekov (2021), formulas 4.28 to 4.31, with the sum taken out from under the root."""
    process = {
        "mean": "165 MPa",
        "std": f"{8300**0.5} MPa",
        "alpha": 0.035,
        "duration": 100,
        "lower": "74 MPa",
        "upper": "256 MPa",
    }
    result = assessed(bar(10 * TF / 1e3, stress_processes=[process]))
    assert result.member(1).stress_process.no_crossing_probability == pytest.approx(0.38415, abs=1e-5)
    assert result.verdict == "unchecked", "such a process contradicts so light a load"


def test_the_thesis_classes_are_shown_only_when_asked_and_never_give_a_pass():
    member = assessed(bar(1500, assessment={"thesis_classes": True})).member(1)
    assert (member.thesis_class, member.verdict) == ("normal risk", "fail")
    assert assessed(bar(1500)).member(1).thesis_class is None


@pytest.mark.parametrize(
    "dead", [{"point": [{"member": 1, "at": 0.001, "fz": -300}]}, {"nodal": [{"node": 2, "fx": 700}]}]
)
def test_a_dead_load_that_is_not_in_the_check_does_not_raise_its_index(dead):
    lift = case(point=[{"member": 1, "at": 4, "fz": -84}])
    models = [beam(8, section="60Б1", load_cases=cases) for cases in ([lift], [lift, case("dead", **dead)])]
    for model in models:
        model["members"][0]["buckling_length_out"] = 8  # or tension would raise the critical moment
    alone, beside = (assessed(model).member(1) for model in models)
    assert beside.beta == pytest.approx(alone.beta, abs=0.01)


def test_a_scatter_of_stiffness_that_cannot_be_applied_is_not_dropped_in_silence():
    loads, stated = [case(nodal=[{"node": 2, "fx": 20}])], {"stiffness_cov": 0.2}
    assert any("stiffness" in line for line in assessed(beam(6, load_cases=loads)).not_checked)
    assert any("stiffness_cov" in line for line in assessed(beam(6, load_cases=loads, random=stated)).warnings)
    assert assessed(bar(20, random=stated)).warnings == ()
