"""Past and future duty, derating, the design working period, and what survival and inspections prove."""

import random

import pytest

import sprengel
from tests.models import AREA, CRANE, HEAVY, assessed, bar, beam, case

EN_71 = {"code": "EN1993", "detail": 71, "gamma_mf": 1}
STRESS = 100e6
LIFE = 2e6 * 0.71**3
"""Cycles of that range on the curve of category 71, whose slope is 3 down to 52 MPa."""


def tie(duty, share=1.0, **keys):
    return bar(share * STRESS * AREA / 1e3, duty=duty, **keys | {"assessment": EN_71 | keys.get("assessment", {})})


def steps(*pairs):
    return [{"load": load, "share": share} for load, share in pairs]


def test_each_period_of_the_past_counts_at_its_own_duty():
    history = [
        {"years": 10, "cycles_per_day": 50, "spectrum": steps((1.1, 0.2), (0.6, 0.8))},
        {"years": 4, "cycles_per_day": 0},
        {"years": 6, "cycles_per_day": 20, "days_per_year": 100},
    ]
    duty = {"history": history, "cycles_per_day": 10, "days_per_year": 200, "spectrum": steps((0.8, 1))}
    result = assessed(tie(duty))
    used = (10 * 50 * 200 * (0.2 * 1.1**3 + 0.8 * 0.6**3) + 6 * 20 * 100) / LIFE
    fatigue = result.member(1).fatigue
    assert (result.duty.age, len(result.service.history)) == (20, 3)
    assert (fatigue.life_used, fatigue.remaining_years) == pytest.approx(
        (used, (1 - used) * LIFE / (2000 * 0.8**3)), rel=3e-3
    )


def test_a_history_at_the_present_duty_changes_nothing():
    duty, inspections = HEAVY | {"age": 12, "changed_at": 5}, [{"age": 8, "method": "ultrasonic"}]
    history = [{"years": years, "cycles_per_day": 500} for years in (3, 9)]
    plain, listed = (
        assessed(tie(each, 0.6, inspections=inspections, assessment={"derating": 0.9})).member(1)
        for each in (duty, duty | {"history": history})
    )
    assert (listed.fatigue.life_used, listed.crack.pf) == pytest.approx((plain.fatigue.life_used, plain.crack.pf))


def test_shear_is_summed_period_by_period_too():
    """A stub whose shear governs: with the past idle, none of its life is used."""
    duty = HEAVY | {"history": [{"years": 10, "cycles_per_day": 0}]}
    member = assessed(beam(0.2, 2, load_cases=[case(nodal=[{"node": 2, "fz": -300}])], duty=duty)).member(1)
    assert (member.fatigue.check.title, member.fatigue.life_used) == ("Fatigue in shear", 0)


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        ({"age": 30, "history": [{"years": 20, "cycles_per_day": 5}]}, 'add up to 20 years, but "age" is 30'),
        ({"history": [{"years": 2, "cycles_per_day": 5, "spectrum": steps((1, 0.5))}]}, r"history \(item 1\).spectrum"),
        ({"group": "M5"}, "duty.group.*groups of a mechanism"),
    ],
)
def test_a_duty_that_cannot_be_is_named(duty, message):
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.from_dict(tie(duty))


def test_derating_caps_the_heavy_lifts_and_leaves_the_light_ones():
    duty = HEAVY | {"spectrum": steps((1, 0.1), (0.6, 0.9))}
    fatigue = assessed(tie(duty, assessment={"derating": 0.8})).member(1).fatigue
    assert fatigue.remaining_years == pytest.approx(LIFE / (1e5 * (0.1 * 0.8**3 + 0.9 * 0.6**3)), rel=3e-3)


@pytest.mark.parametrize(
    ("written", "group", "cycles"), [("A5", "A5", 125e3), ("7К", "A7", 500e3), ("а3", "A3", 31250)]
)
def test_the_passports_group_stands_for_the_lifts_and_the_spectrum(written, group, cycles):
    """ISO 4301-1: A7 allows 500,000 full-load cycles, and each group twice as many as the one before."""
    result = assessed(tie({"group": written, "years": 25}))
    assert (result.duty.group, result.duty.characteristic_number) == (group, pytest.approx(cycles))
    assert result.member(1).fatigue.remaining_years == pytest.approx(25 * LIFE / cycles, rel=3e-3)


def test_age_within_the_design_life_does_not_raise_a_permitted_load_above_the_rating():
    """Miner's sum over the design life is 1 at 71 MPa, whenever the crane is assessed. A strut grows no crack."""
    for age in (0, 15):
        permitted = assessed(tie(HEAVY | {"age": age}, -0.5), permitted_load=True).permitted_load
        assert permitted.factor == pytest.approx(71 / 50, rel=0.006)


def test_a_limit_above_a_groups_usual_lift_eases_nothing():
    """Kp = 0.25 may mean that every lift weighs 0.63 of the rated load."""
    lives = [
        assessed(tie({"group": "A7"}, assessment={"derating": share})).member(1).fatigue.remaining_years
        for share in (1, 0.7, 0.5)
    ]
    assert lives[1:] == pytest.approx([lives[0], lives[0] * 0.25 / 0.5**3])


@pytest.mark.parametrize(
    ("records", "factor"), [({}, 1.3), ({"records": "recorder"}, 1), ({"records": "unknown"}, 1.5)]
)
def test_the_design_working_period(records, factor):
    history = [{"years": 20, "cycles_per_day": 100, "spectrum": steps((0.5, 1))}]
    duty = {"group": "A5", "history": history, "cycles_per_day": 10, "days_per_year": 250, "spectrum": steps((1, 1))}
    period = assessed(tie(duty | records, 0.1)).service.working_period
    used = factor * 20 * 25_000 * 0.5**3
    assert (period.records_factor, period.used) == pytest.approx((factor, used / 125e3))
    assert period.remaining_years == pytest.approx((125e3 - used) / 2500)


def test_the_class_of_utilization_may_end_the_working_period_first():
    duty = {"group": "A5", "utilization_class": "U4", "age": 10, "cycles_per_day": 100, "spectrum": steps((0.2, 1))}
    result = assessed(tie(duty, 0.1))
    assert result.service.working_period.used == pytest.approx(1.3 * 260e3 / 250e3)
    assert result.verdict == "pass" and any("is used up" in warning for warning in result.warnings)


def test_a_weld_made_today_does_not_age_the_past_and_an_earlier_one_does_from_its_date():
    def life_used(own=None, **duty):
        return assessed(tie(HEAVY | {"age": 4} | duty, 0.8, own=own)).member(1).fatigue.life_used

    poorer = {"detail": 56, "former_detail": 71}
    assert life_used({"cover_plates": {"width": "160 mm", "thickness": "10 mm"}}) == pytest.approx(life_used())
    assert life_used(poorer, changed_at=1) == pytest.approx(life_used() * (1 + 3 * (71 / 56) ** 3) / 4)


def crack(duty, share=0.45, **keys):
    return assessed(tie(HEAVY | duty, share, **keys)).member(1)


def test_a_cracks_probability_is_given_that_the_member_stands():
    by_30, by_33 = (crack({"years": years}).crack.pf for years in (30, 33))
    assert crack({"age": 30, "further_years": 3}).crack.pf == pytest.approx((by_33 - by_30) / (1 - by_30), rel=0.02)


def test_a_short_period_lowers_the_probability_and_buys_no_pass():
    days, years = (crack({"age": 20, "further_years": ahead}) for ahead in (0.01, 15))
    assert days.crack.pf < 1e-4 < 1e-3 < years.crack.pf
    assert (days.crack_verdict, days.reasons[-1]) == ("fail", years.reasons[-1])


def test_one_inspection_listed_twice_counts_once():
    def pf(*ages):
        return crack({"age": 20}, inspections=[{"age": age, "method": "magnetic"} for age in ages]).crack.pf

    assert pf(20, 20) == pf(20, 19.99) == pf(20) > pf(20, 15)


def test_an_inspection_says_nothing_of_a_weld_made_after_it():
    looks = [{"age": age, "method": "magnetic-good"} for age in (1, 2, 3)]
    remade = crack({"age": 3, "further_years": 20}, inspections=looks, own={"former_detail": 71})
    assert remade.crack.pf == pytest.approx(crack({"years": 20}).crack.pf, rel=0.02)


@pytest.mark.parametrize("category", [80, 160])
def test_a_detail_above_category_71_gets_its_due_life(category):
    """Tests give a median of 5 million cycles at the category's range; the model gives category 71 about 6.8."""
    lives = [crack({}, each / 100, assessment={"detail": each}).crack_life_years for each in (71, category)]
    assert lives[1] == pytest.approx(lives[0], rel=0.03) and 50 < lives[1] < 70


def test_a_found_crack_grows_under_the_whole_range_whatever_the_detail():
    found = [{"member": 1, "crack": "5 mm"}]
    plain, rolled = (crack({"age": 10}, defects=found, assessment={"detail": each}) for each in (71, 160))
    assert rolled.crack_life_years == pytest.approx(plain.crack_life_years)


def test_the_fibres_of_unequal_flanges_each_have_their_own_stress():
    """The wide flange is the one in tension, and only tension counts under SP 16. I and the centroid are by hand."""
    section = {"shape": "welded-i", "h": 0.4, "b": 0.1, "tw": 0.01, "tf": 0.01, "b_bottom": 0.3, "tf_bottom": 0.01}
    bottom = (0.001 * 0.395 + 0.0038 * 0.2 + 0.003 * 0.005) / 0.0078
    inertia = (
        0.001 * (0.395 - bottom) ** 2 + 0.0038 * (0.38**2 / 12 + (0.2 - bottom) ** 2) + 0.003 * (bottom - 0.005) ** 2
    )
    keys = {"duty": {"cycles_per_day": 10, "days_per_year": 100}, "assessment": {"detail": 36, "gamma_mf": 1}}
    model = beam(2, 2, section="s", sections={"s": section}, load_cases=[case(nodal=[{"node": 2, "fz": -120}])], **keys)
    life = 2e6 * (36e6 / (60e3 * bottom / inertia)) ** 3 / 1000
    assert assessed(model).member(1).fatigue.remaining_years == pytest.approx(life, rel=2e-3)


def test_the_web_under_a_rail_fails_on_the_wheels_alone():
    """EN 1993-6: each of two wheels gives a cycle laden and another empty, here both on the slope of 3."""
    wheels = [{"offset": offset, "load": 100, "empty": 80} for offset in (0, 1)]
    trolley = {"name": "t", "path": [1, 2], "wheels": wheels, "rail_section": "40x40", "web_weld": "full-penetration"}

    def result(years):
        keys = {"duty": HEAVY | {"years": years}, "assessment": {"code": "EN1993", "detail": "rolled"}}
        return assessed(beam(2, section="I600x300x10x20", moving_loads=[trolley], **keys))

    first = result(1)
    inputs = {given.symbol: given.value for given in first.service.wheel_fatigue[0].check.inputs}
    life = 1 / inputs["D"]
    within, beyond = result(0.98 * life), result(1.02 * life)
    assert (within.verdict, within.remaining_years) == ("pass", pytest.approx(life))
    assert [key for key, verdict in beyond.member(1).criteria.items() if verdict != "pass"] == ["wheel-fatigue"]
    trolley["wheels"] = [{"offset": 0, "load": 100, "empty": 0}]
    assert result(1).service.wheel_fatigue[0].remaining_years == pytest.approx(life * 2 * (1 + 0.8**3))


def test_a_second_hoist_that_relieves_a_member_does_not_narrow_its_range():
    def stress_range(*others):
        return assessed(beam(6, crane=CRANE, load_cases=list(others), duty=HEAVY)).member(1).fatigue.stress_range

    relief = case("second", kind="hoist", point=[{"member": 1, "at": 3, "fz": 3}])
    assert stress_range(relief) == pytest.approx(stress_range(), rel=1e-3)


def worsened(rng):
    """A tie near its limits, and copies of it that are each worse in one way."""
    force, age, lifts = rng.uniform(250, 550), rng.uniform(0, 30), rng.uniform(50, 400)
    loss, cold, size = rng.choice([0, 0.0004]), rng.uniform(-30, 10), rng.choice([0, 0, 0, 0.002])
    detail, basis, ahead = rng.choice([45, 71, 112]), rng.choice(["new", "existing"]), rng.choice([2, 20])
    inspections = rng.choice([[], [{"age": age, "method": "magnetic"}]])

    def model(force=force, age=age, lifts=lifts, loss=loss, cold=cold, size=size):
        return bar(
            force,
            duty={"age": age, "further_years": ahead, "cycles_per_day": lifts, "spectrum": steps((1, 0.3), (0.6, 0.7))},
            assessment={"detail": detail, "basis": basis, "temperature": cold},
            defects=[{"member": 1, "corrosion": loss, "crack": size}],
            inspections=inspections,
        )

    changes = {"force": 1.2 * force, "age": age + 8, "lifts": 1.5 * lifts, "loss": loss + 3e-4, "cold": cold - 30}
    return model(), {key: model(**{key: value}) for key, value in (changes | {"size": size + 0.003}).items()}


def assert_none_helps(model, worse):
    def standing(model):
        result = assessed(model, permitted_load=True)
        decision = ("continue", "derate", "repair", "stop").index(result.decision)
        return result.verdict != "pass", decision, result.permitted_load.load

    fails, decision, load = standing(model)
    for name, each in worse.items():
        found = standing(each)
        # The permitted load is found to within 0.5 %.
        assert found[0] >= fails and found[1] >= decision and found[2] <= 1.005 * load, name


@pytest.mark.parametrize("seed", range(3))
def test_more_load_age_lifts_corrosion_cold_or_crack_never_helps(seed):
    assert_none_helps(*worsened(random.Random(seed)))


def worsened_bridge(kind, rng):
    """A girder or a small truss with a history, and copies of it that are each worse in one way."""
    girder = {"type": "girder", "span": 8, "panels": 2}, {"girder": {"section": "40Ш1", "detail": 36}}
    sections = {"top-chord": "2L100x8", "bottom-chord": "2L75x6", "diagonals": "2L75x6", "posts": "2L75x6"}
    truss = {"span": 8, "depth": 1, "panels": 4, "rail": "top", "joints": "pinned"}, sections
    bridge, groups = girder if kind == "girder" else truss
    crane = CRANE | {"path": None, "wheels_on": "top", "separate_beam": kind == "truss"}
    usual = {
        "load": rng.uniform(60, 75),
        "age": rng.uniform(10, 30),
        "lifts": rng.uniform(15, 30),
        "loss": 0,
        "cold": 0,
    }
    code = rng.choice(["SP16", "EN1993"])

    def model(load, age, lifts, loss, cold):
        history = [{"years": age, "cycles_per_day": lifts, "spectrum": steps((1, 0.3), (0.6, 0.7))}]
        return {
            "units": {"length": "m", "force": "kN"},
            "bridge": bridge | {"material": "ВСт3кп"},
            "groups": groups,
            "crane": {key: value for key, value in crane.items() if value} | {"rated_load": load},
            "duty": {"history": history, "cycles_per_day": lifts, "further_years": 5},
            "assessment": {"code": code, "basis": "existing", "temperature": cold},
            "defects": [{"member": 2, "corrosion": loss}],
        }

    changes = {"load": 1.2 * usual["load"], "age": usual["age"] + 15, "lifts": 2 * usual["lifts"]}
    changes |= {"loss": 5e-4, "cold": -40}
    return model(**usual), {key: model(**usual | {key: value}) for key, value in changes.items()}


@pytest.mark.parametrize(("kind", "ways"), [("girder", ["age", "lifts", "cold"]), ("truss", ["load", "age", "loss"])])
def test_nor_does_any_of_them_help_a_girder_or_a_truss(kind, ways):
    model, worse = worsened_bridge(kind, random.Random(1))
    assert_none_helps(model, {way: worse[way] for way in ways})


def test_age_does_not_help_by_shortening_the_rest_of_the_design_life():
    """Given survival to 35 years, the last 15 of 50 are less risky than all 50 were."""

    def at(age):
        duty = {"age": age, "years": 50, "cycles_per_day": 50}
        return assessed(tie(duty, 0.79, assessment={"detail": 56, "basis": "existing"}), permitted_load=True)

    new, old = at(0), at(35)
    assert old.permitted_load.limited_by.startswith("Risk of cracking")
    assert old.permitted_load.factor <= 1.005 * new.permitted_load.factor


def test_an_existing_crane_with_no_age_is_warned_of():
    assert any(
        "duty.age is not stated" in text for text in assessed(bar(100, assessment={"basis": "existing"})).warnings
    )
