"""Reliability, fatigue and cracks of a whole model, against sampling and closed forms."""

import datetime
import json
import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from tests.models import AREA, FY, IZ, TF, assessed, bar, beam, case, document, example, five_bar, sp16_phi

HEAVY = {"cycles_per_day": 500, "days_per_year": 200, "years": 20}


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
    member = assessed(bar(sign * phi * 1100, dead=sign * phi * 350)).member(1)
    (margin,) = sampled_margins([AREA * FY], 350e3, 1100e3)
    assert_near_sampling(member.pf, margin < 0)
    assert member.pf == pytest.approx(ndtr(-member.beta))
    assert (member.capacity_verdict, member.risk_verdict, member.verdict) == ("pass", "fail", "fail")


def test_members_that_share_a_load_fail_together():
    nodes, members = [(3 * i, 0) for i in range(7)], [(i, i + 1) for i in range(1, 7)]
    supports = {1: "ux uz"} | dict.fromkeys(range(2, 8), "uz")
    result = assessed(document(nodes, members, supports, load_cases=[case(nodal=[{"node": 7, "fx": 1400}])]))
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
    assert member.beta == pytest.approx(
        (AREA * FY - 1e6) / (first**2 + second**2 - 0.6 * first * second) ** 0.5, rel=1e-3
    )


@pytest.mark.parametrize(("dead_share", "beta"), [(0, 2.3), (0.3, 2.4), (0.6, 2.5)])
def test_the_indices_that_the_manual_quotes_for_a_fully_used_member(dead_share, beta):
    total = AREA * 240e3 / (1.22 * dead_share + 1.34 * (1 - dead_share))
    combinations = [{"name": "c", "factors": {"dead": 1.22, "lift": 1.34}}]
    member = assessed(bar(total * (1 - dead_share), dead=total * dead_share, combinations=combinations)).member(1)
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


def test_miners_sum_follows_the_spectrum_and_the_age():
    duty = HEAVY | {"age": 4, "spectrum": [{"load": 1, "share": 0.25}, {"load": 0.8, "share": 0.75}]}
    member = assessed(
        bar(600, dead=200, duty=duty, assessment={"code": "EN1993", "detail": 71, "gamma_mf": 1.15})
    ).member(1)
    stress = 600e3 / AREA
    yearly = 1e5 * (0.25 + 0.75 * 0.8**3) / (2e6 * (71e6 / 1.15 / stress) ** 3)
    assert member.fatigue.stress_range == pytest.approx(stress, rel=1e-3)
    assert (member.fatigue.life_used, member.fatigue.remaining_years) == pytest.approx(
        (4 * yearly, 1 / yearly - 4), rel=3e-3
    )
    assert member.fatigue.check.utilization == pytest.approx((20 * yearly) ** (1 / 3), rel=1e-3)


def test_sp16_fatigue_follows_formula_170():
    member = assessed(bar(-200, dead=-200, duty=HEAVY)).member(1)
    # Group 7, two million cycles, ρ = 0.5 in compression.
    alpha, gamma_v = 0.07 * 4 - 0.64 * 2 + 2.2, 2 / (1 - 0.5)
    assert member.fatigue.check.utilization == pytest.approx(400e3 / AREA / (alpha * 36e6 * gamma_v), rel=1e-3)


def test_no_member_passes_with_its_fatigue_life_used_up():
    fatigue = assessed(bar(330, duty=HEAVY)).member(1).fatigue
    assert (fatigue.check.clause[:2], fatigue.check.verdict) == ("EN", "fail")
    assert fatigue.remaining_years < 20


def test_a_crossing_trolley_reverses_a_diagonal():
    result = assessed(example("crane-24"))
    # The published envelope of member 26 runs from −410.72 to 214.50 kN.
    area = result.member(26).mass / result.member(26).length / 7850
    assert result.member(26).fatigue.stress_range * area == pytest.approx(625.22e3, rel=0.1)
    assert result.member(26).fatigue.stress_range * area <= 625.23e3


def test_a_beams_stress_range_is_that_of_the_laden_trolley_less_the_empty_one():
    trolley = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 50, "empty": 10}]}

    def stress_range(**duty):
        return assessed(beam(4, moving_loads=[trolley], duty=duty)).member(1).fatigue.stress_range * 12200e-8 / 0.1475

    assert stress_range() == pytest.approx(50e3, rel=1e-3)
    assert stress_range(pick_up=2, set_down=1) == pytest.approx(50e3 - 10e3 / 2, rel=1e-3)


def test_crack_life_is_the_paris_integral_when_nothing_is_random():
    cracks = {
        "initial_size": {"mean": "1 mm", "cov": 0},
        "paris_c": {"mean": 5.21e-13, "cov": 0},
        "paris_m": 3,
        "stress_model": {"cov": 0},
        "geometry_factor": 1.12,
        "critical_size": "20 mm",
        "concentration": 1,
    }
    member = assessed(bar(80e3 * AREA, duty=HEAVY, cracks=cracks)).member(1)
    cycles = 2 * (1 - 20**-0.5) / (5.21e-13 * (1.12 * 80 * math.pi**0.5) ** 3)
    # Lives are tabulated in steps of 2.5 %.
    assert member.crack_life_years == pytest.approx(cycles / 1e5, rel=0.025)
    assert (member.crack.pf, member.risk_verdict) == (pytest.approx(1), "fail")


@pytest.mark.parametrize("category", [45, 71])
def test_the_default_crack_model_reproduces_the_details_design_curve(category):
    """An EN 1993-1-9 category is the range at which about 5 % of details fail by two million cycles."""
    crack = assessed(bar(category * 1e3 * AREA, duty=HEAVY, assessment={"detail": category})).member(1).crack
    assert 0.025 < crack.pf < 0.075
    assert crack.life_law.misfit < 0.1


def aged(**keys):
    duty = HEAVY | {"age": 12, "as_of": datetime.date(2026, 1, 1)}
    return assessed(bar(330, duty=duty, **keys))


def test_an_inspection_that_finds_nothing_puts_the_next_one_off_and_a_crack_brings_it_forward():
    blind, clean = aged(), aged(inspections=[{"age": 12, "method": "magnetic"}])
    cracked = aged(inspections=[{"age": 12, "method": "magnetic", "members": [1], "crack": "8 mm"}])
    assert cracked.member(1).crack.pf > blind.member(1).crack.pf > clean.member(1).crack.pf
    assert cracked.next_inspection.within_years < 1 < clean.member(1).crack.inspect_within_years
    assert cracked.next_inspection.by == datetime.date(2026, 1, 1) + datetime.timedelta(
        int(365.25 * cracked.next_inspection.within_years)
    )
    assert cracked.member(1).crack_life_years == pytest.approx(
        aged(defects=[{"member": 1, "crack": "8 mm"}]).member(1).crack_life_years
    )
    plan = clean.member(1).crack.inspection_plan_years
    assert plan[0] == pytest.approx(clean.member(1).crack.inspect_within_years) and list(plan) == sorted(set(plan))


def test_a_crack_in_a_strut_is_not_taken_to_be_harmless():
    member = assessed(bar(-400, duty=HEAVY, defects=[{"member": 1, "crack": "20 mm"}])).member(1)
    assert (member.crack_verdict, member.verdict) == ("fail", "fail")


def test_a_crane_past_its_design_life_is_judged_for_five_more_years():
    duty = assessed(bar(10, duty={"years": 15, "age": 22})).duty
    assert (duty.age, duty.end) == (22, 27)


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
