"""Fatigue and cracks in a whole model, against closed forms."""

import datetime
import math
import tomllib

import pytest

import sprengel
from tests.models import (
    AREA,
    CRANE,
    HEAVY,
    LIGHT_DUTY,
    assert_limit,
    assessed,
    bar,
    beam,
    case,
    document,
    example,
)


@pytest.mark.parametrize(
    ("stated", "duty", "stress_range"),
    [
        ({}, {}, 45e6 / 1.35),
        ({"gamma_mf": 1.15}, {}, 45e6 / 1.15),
        ({"detail": "butt"}, {}, 80e6 / 1.35),
        ({}, {"cycles_per_day": 500 / 8}, 2 * 45e6 / 1.35),
        ({}, {"days_per_year": 200 / 8}, 2 * 45e6 / 1.35),
        ({}, {"years": 20 / 8}, 2 * 45e6 / 1.35),
    ],
)
def test_a_strut_fails_on_fatigue_alone_under_en1993(stated, duty, stress_range):
    """EN 1993-1-9: the category is the range for two million cycles, and the slope is 3. A strut grows no crack."""
    keys = {"duty": HEAVY | duty, "assessment": {"code": "EN1993"} | stated}
    over = assert_limit("fatigue", lambda share: bar(-share * stress_range * AREA / 1e3, **keys))
    assert (over.member(1).capacity_verdict, over.member(1).risk_verdict) == ("pass", "fail")


def test_a_strut_fails_on_fatigue_alone_under_sp16():
    """Formula (170) for group 7: Rv = 36 MPa, α = 1.2 at two million cycles, and γv = 2 in compression from zero."""
    assert_limit("fatigue", lambda share: bar(-share * 1.2 * 36e3 * 2 * AREA, duty=HEAVY))


def test_under_sp16_a_tie_fails_on_miners_sum_alone():
    """The large γMf keeps formula (170) and the cracks well clear."""
    keys = {"duty": HEAVY, "assessment": {"gamma_mf": 2}}
    assert_limit("fatigue", lambda share: bar(share * 45e3 / 2 * AREA, **keys))


def test_a_shaft_fails_on_fatigue_in_shear_alone():
    """EN 1993-1-9: shear category 80."""
    torque = 80e3 / 1.35 * math.pi * (0.2**4 - 0.18**4) / (16 * 0.2)
    assert_limit("fatigue", lambda share: shaft(mx=share * torque))


@pytest.mark.parametrize(("stated", "target"), [({}, 3.1), ({"target_beta_fatigue": 2}, 2)])
def test_a_tie_fails_on_cracks_alone_at_the_target_index(stated, target):
    """Only Paris's C is random, and it is lognormal, so the index is linear in the logarithm of the Paris integral."""
    cracks = {
        "initial_size": {"mean": "1 mm", "cov": 0},
        "paris_c": {"mean": 5e-13, "cov": 0.6},
        "paris_m": 3,
        "stress_model": {"cov": 0},
        "geometry_factor": 1.12,
        "critical_size": "20 mm",
        "concentration": 1,
    }
    sigma = math.log1p(0.6**2) ** 0.5
    fast_c = 5e-13 * math.exp(target * sigma - sigma**2 / 2)
    megapascals = (2 * (1 - 20**-0.5) / (2e6 * fast_c)) ** (1 / 3) / (1.12 * math.pi**0.5)
    keys = {"duty": HEAVY, "cracks": cracks, "assessment": {"detail": "rolled"} | stated}
    # The index is sampled; 3 % of stress is 0.16 of index.
    over = assert_limit("cracks", lambda share: bar(share * megapascals * 1e3 * AREA, **keys), margin=0.03)
    assert (over.member(1).capacity_verdict, over.member(1).risk_verdict) == ("pass", "fail")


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


@pytest.mark.parametrize(
    "remedy",
    [
        {"own": {"cover_plates": {"width": "160 mm", "thickness": "10 mm"}}},
        {"assessment": {"derating": 0.5}},
        {"own": {"detail": "butt", "former_detail": "lapped-gusset"}},
    ],
)
def test_no_remedy_gives_back_the_fatigue_life_already_used(remedy):
    old = assessed(bar(350, duty=HEAVY | {"age": 5})).member(1).fatigue
    new = assessed(bar(350, duty=HEAVY | {"age": 5}, **remedy)).member(1).fatigue
    assert new.life_used >= old.life_used * (1 - 1e-9)
    assert new.remaining_years > old.remaining_years or not new.remaining_years


def test_a_renewed_member_starts_afresh():
    renewed = assessed(bar(350, duty=HEAVY | {"age": 15}, own={"renewed": True, "former_section": "20Ш1"})).member(1)
    new = assessed(bar(350, duty=HEAVY | {"years": 5})).member(1)
    assert renewed.fatigue.life_used == 0
    assert (renewed.crack.pf, renewed.crack_life_years) == pytest.approx((new.crack.pf, new.crack_life_years), rel=0.02)


def test_a_crack_found_in_new_steel_grows():
    own, found = (
        {"renewed": True, "former_section": "30Ш2"},
        [{"age": 12, "method": "visual", "members": [1], "crack": "40 mm"}],
    )
    assert assessed(bar(250, duty=HEAVY | {"age": 12}, own=own, inspections=found)).member(1).crack_verdict == "fail"


def test_renewing_a_member_gives_its_neighbour_no_life_back_and_the_new_one_ages():
    model = bar(
        600,
        duty=HEAVY | {"age": 5},
        reinforcement={"options": [{"name": "a", "replace": {"members": [2], "section": "70Ш1"}}]},
    )
    model["members"].append(model["members"][0] | {"id": 2})
    model["assessment"] = {"deflection_limit": 700, "stress_limit": "30 MPa"}
    result = sprengel.reinforce(sprengel.from_dict(model))
    assert result.best_assessment.member(1).fatigue.life_used == pytest.approx(
        result.before.member(1).fatigue.life_used
    )
    later = tomllib.loads(result.best_toml)
    later["duty"]["age"] = 15
    today, then = result.best_assessment.member(2).fatigue, assessed(later).member(2).fatigue
    assert (today.life_used, then.remaining_years) == pytest.approx((0, today.remaining_years - 10))


def test_travel_inertia_cycles():
    model = beam(6, crane=CRANE | {"trolley_acceleration": 1, "travel": [0, 1]}, duty=LIGHT_DUTY)
    calm = model | {"crane": model["crane"] | {"trolley_acceleration": 0}}
    model["supports"] = calm["supports"] = [{"node": 1, "fix": ["uz"]}, {"node": 2, "fix": ["ux", "uz"]}]
    shaken, still = (assessed(each).member(1).fatigue.stress_range for each in (model, calm))
    laden = 4e3 + 20e3 * (1 + 1.134) / 2
    # The governing section is under the second wheel, and has the whole trolley's inertia or its half behind it.
    assert 0.499 <= (shaken - still) / (2 * 1.5 * laden / 9.80665 / AREA) <= 1.001


def test_a_second_combination_with_the_same_lift_adds_no_cycles():
    def life_used(*dead_factors):
        combinations = [{"name": f"c{factor}", "factors": {"dead": factor, "lift": 1.3}} for factor in dead_factors]
        return (
            assessed(bar(350, dead=100, duty=HEAVY | {"age": 5}, combinations=combinations)).member(1).fatigue.life_used
        )

    assert life_used(1.1, 0.9) == pytest.approx(life_used(1.1))


def test_two_trolleys_swing_the_stress_no_further_than_their_buffers_allow():
    trolleys = {"name": "t", "path": [1, 2], "wheels": [{"offset": 0, "load": 50}], "trolleys": 2, "clearance": 3}
    member = assessed(beam(6, moving_loads=[trolleys])).member(1)
    assert member.fatigue.stress_range == pytest.approx(abs(member.stress))


def test_a_smaller_reading_does_not_erase_a_crack():
    def found(age, size):
        return {"age": age, "method": "magnetic", "members": [1], "crack": size}

    one, both = ([found(11, "30 mm")], [found(11, "30 mm"), found(12, "1 mm")])
    lives = [assessed(bar(180, duty=HEAVY | {"age": 12}, inspections=each)).member(1).crack.pf for each in (one, both)]
    assert lives[1] == lives[0] > 0.5


def test_a_built_up_member_remembers_its_former_section():
    def life_used(**own):
        return assessed(bar(300, duty=HEAVY | {"age": 10}, own=own)).member(1).fatigue.life_used

    assert life_used(section="60Ш1", former_section="30Ш2") == pytest.approx(life_used())


def test_a_plates_end_is_checked_on_the_bare_flange_beside_it():
    model = beam(
        9,
        3,
        section="60Б1",
        load_cases=[case(point=[{"member": 2, "at": 1.5, "fz": -60}])],
        assessment={"detail": "stiffener"},
    )
    model["members"][1]["cover_plates"] = {"width": 0.2, "thickness": 0.016}
    assert [member.fatigue.detail for member in assessed(model).members] == ["lapped-gusset"] * 3


def shaft(**load):
    tube = {"tube": {"shape": "tube", "d": 0.2, "t": 0.01}}
    keys = {
        "kind": "beam",
        "section": "tube",
        "sections": tube,
        "duty": HEAVY,
        "load_cases": [case(nodal=[{"node": 2, **load}])],
    }
    return document([(0, 0, 0), (1, 0, 0)], [(1, 2)], {1: "ux uy uz rx ry rz"}, **keys)


def test_a_cycling_torque_fatigues_and_a_tube_takes_the_resultant_moment():
    modulus = math.pi * (0.2**4 - 0.18**4) / (32 * 0.2)
    twisted, bent = (assessed(model).member(1) for model in (shaft(mx=40), shaft(my=30, mz=40)))
    assert twisted.fatigue.check.utilization == pytest.approx(1.35 * 40e3 / (2 * modulus) / 80e6, rel=1e-3)
    assert abs(bent.stress) == pytest.approx(50e3 / modulus, rel=1e-3)


def test_the_worst_member_is_the_one_most_used_in_fatigue_too():
    result = assessed(example("truss-24"))
    used = [max(m.utilization, m.fatigue.check.utilization if m.fatigue else 0) for m in result.worst(20)]
    assert used == pytest.approx(sorted(used, reverse=True))


def test_cracks_that_are_all_critical_get_no_law_of_size():
    crack = assessed(example("truss-24")).member(8).crack
    assert (crack.pf, crack.size_law) == (pytest.approx(1), None)
