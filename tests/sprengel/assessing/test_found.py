"""What a survey found, from the model file to the decision: cracks, repairs, sag, bows and corrosion."""

import math

import pytest

import sprengel
from results.report.page import page
from results.report.service import blocks
from tests.models import AREA, HEAVY, IZ, LIGHT_DUTY, RY, E, assessed, bar, beam, case, check

PLATE = "I300x200x10x14"


def girder(**keys):
    return beam(8, 2, section="60Б1", load_cases=[case(nodal=[{"node": 2, "fz": -20}])], duty=LIGHT_DUTY, **keys)


def failed(result):
    return {key for member in result.members for key, verdict in member.criteria.items() if verdict != "pass"}


@pytest.mark.parametrize("force", [5, -5])
@pytest.mark.parametrize(
    "found",
    [
        {"defects": [{"member": 1, "crack": "1 mm"}]},
        {"inspections": [{"age": 0, "method": "visual", "members": [1], "crack": "1 mm"}]},
    ],
)
def test_any_found_crack_stops_the_crane_and_is_named_first(force, found):
    result = assessed(bar(force, **found), permitted_load=True)
    assert (result.verdict, result.decision, result.permitted_load.load) == ("fail", "stop", 0)
    assert result.member(1).criteria["found-crack"] == "fail"
    assert result.reasons[0].startswith("A crack was found")
    assert any("A crack of 1 mm was found in member 1" in warning for warning in result.warnings)


def cracked(size="10 mm", duty=None, **keys):
    return assessed(bar(300, duty=HEAVY | (duty or {}), defects=[{"member": 1, "crack": size}], **keys))


def test_leaving_out_the_age_gives_a_found_crack_its_shortest_life():
    unstated, *stated = (cracked(duty=duty).member(1).crack_life_years for duty in ({}, {"age": 1}, {"age": 20}))
    assert unstated == pytest.approx(stated[0]) and unstated < stated[1]
    assert any("duty.age is not stated" in warning for warning in cracked().warnings)


def test_cold_a_brittle_steel_and_a_longer_crack_each_make_a_repair_more_urgent():
    def at_next_lift(*size, **keys):
        return cracked(*size, **keys).service.cracks[0].fracture_probability

    usual = at_next_lift()
    assert at_next_lift(assessment={"temperature": 10}) < usual < at_next_lift(assessment={"temperature": -40})
    assert min(at_next_lift("20 mm"), at_next_lift(own={"material": "ВСт3кп2"})) > usual
    assert at_next_lift(cracks={"residual_stress": {"mean": 0}}) < usual / 100
    colder, tougher = {"temperature": -40}, {"transition_temperature": -40}
    assert at_next_lift(assessment=colder, cracks=tougher) == pytest.approx(usual)


def test_a_repaired_crack_goes_on_as_a_poorer_detail_with_the_past_unchanged():
    """Category 80 falls to 64, and on the slope of 3 the life left falls by the cube of that."""

    def member(*defects):
        keys = {"assessment": {"detail": "butt", "code": "EN1993"}, "duty": HEAVY | {"age": 2}}
        return assessed(bar(50e3 * AREA, defects=list(defects), **keys)).member(1)

    sound, repaired = member(), member({"member": 1, "crack": "20 mm", "repaired": True})
    assert (repaired.criteria["found-crack"], repaired.stress) == ("pass", sound.stress)
    assert repaired.fatigue.life_used == pytest.approx(sound.fatigue.life_used)
    assert repaired.fatigue.remaining_years == pytest.approx(0.8**3 * sound.fatigue.remaining_years)
    assert repaired.crack.pf > sound.crack.pf


@pytest.mark.parametrize(("found_at", "verdict"), [(8, "pass"), (11, "fail")])
def test_a_repair_removes_only_the_cracks_found_before_it(found_at, verdict):
    inspection = {"age": found_at, "method": "visual", "members": [1], "crack": "15 mm"}
    duty = LIGHT_DUTY | {"age": 12, "changed_at": 9}
    model = bar(100, duty=duty, inspections=[inspection], defects=[{"member": 1, "repaired": True}])
    assert assessed(model).verdict == verdict


@pytest.mark.parametrize(("key", "limit"), [("sag", 0.0035 * 8), ("sweep", 0.002 * 8), ("twist", 0.002 * 8)])
def test_a_permanent_deformation_alone_stops_the_bridge_at_its_limit(key, limit):
    within, beyond = (assessed(girder(survey={key: share * limit}), permitted_load=True) for share in (0.99, 1.01))
    assert (within.decision, beyond.verdict, beyond.decision, failed(beyond)) == ("continue", "fail", "stop", set())
    assert "(unconfirmed)" in beyond.reasons[0]
    widened = assessed(girder(survey={key: 1.01 * limit, "limits": {key: 0.004}}))
    assert (widened.verdict, widened.service.findings[0].unconfirmed) == ("pass", False)


def test_a_sag_near_its_limit_is_watched_and_a_camber_is_not():
    watched, cambered = (assessed(girder(survey={"sag": sag})) for sag in ("20 mm", "-40 mm"))
    assert (watched.verdict, watched.next_inspection.within_years) == ("pass", pytest.approx(1 / 3))
    assert any("Permanent sag of 20 mm" in warning for warning in watched.warnings)
    assert (cambered.verdict, cambered.next_inspection.within_years) == ("pass", 3)


@pytest.mark.parametrize(
    ("model", "defect", "key", "limit"),
    [
        (bar(-100), {}, "bow", 3 / 500),
        (bar(100), {}, "bow", 3 / 250),
        (girder(), {"bow_plane": "in"}, "bow", 0.0035 * 4),
        (bar(100, section=PLATE), {}, "corrosion", 0.001),
        (bar(100, section=PLATE), {}, "corrosion_bottom_flange", 0.0014),
        (bar(100, section=PLATE), {"corrosion": "0.5 mm"}, "corrosion_rate", 0.0005 / 10),
    ],
)
def test_a_bow_or_corrosion_alone_calls_for_repair_at_its_limit(model, defect, key, limit):
    within, beyond = (
        assessed(model | {"defects": [{"member": 1, key: share * limit} | defect]}, permitted_load=share > 1)
        for share in (0.99, 1.01)
    )
    assert (within.verdict, beyond.decision, failed(beyond)) == ("pass", "repair", {"survey"})


def test_corrosion_that_goes_on_is_checked_at_the_end_of_the_period():
    def stress(**defect):
        return assessed(bar(500, section=PLATE, defects=[{"member": 1} | defect])).member(1).stress

    assert stress(corrosion="1 mm", corrosion_rate="0.1 mm") == pytest.approx(stress(corrosion="2 mm"))
    assert stress(corrosion_rate="2 mm") > 4 * stress()


def test_a_bow_bends_a_tension_bar():
    """σ = N/A + N·f/(W·(1 + N/Ne)) at a flange's tip, with f beyond the 4 mm of a new bar."""
    force, bow, euler = 300e3, 0.026, math.pi**2 * E * IZ / 3**2
    member = assessed(bar(300, duty=HEAVY, defects=[{"member": 1, "bow": "30 mm", "bow_plane": "out"}])).member(1)
    moment = force * bow / (1 + force / euler)
    assert member.fatigue.stress_range == pytest.approx(force / AREA + moment * 0.1 / IZ, rel=2e-3)
    plastic_modulus = 2 * 0.013 * 0.2**2 / 4 + 0.269 * 0.0085**2 / 4
    # The fillets add 1 % to that modulus.
    assert check(member, "bowed-tie").utilization == pytest.approx(
        (force / AREA + moment / plastic_modulus) / RY, rel=0.01
    )


def test_a_bow_can_put_one_side_of_a_strut_in_tension():
    straight, bowed = (assessed(bar(-100, duty=HEAVY, defects=[{"member": 1, "bow": bow}])) for bow in (0, "40 mm"))
    assert (straight.member(1).in_tension, bowed.member(1).in_tension) == (False, True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"defects": [{"member": 1, "corrosion_rate": 0.1}]}, "100 mm a year. Write its unit"),
        ({"survey": {"limits": {"sag": 500}}}, "survey.limits.sag: must be between 0 and 0.1"),
    ],
)
def test_slips_in_a_survey_are_named(keys, message):
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.from_dict(bar(1, **keys))


def test_the_report_gives_each_finding_with_its_limit():
    defects = [{"member": 1, "crack": "12 mm"}, {"member": 2, "corrosion": "0.5 mm"}]
    result = assessed(girder(survey={"sag": "40 mm"}, defects=defects) | {"duty": {"age": 20, "group": "A3"}})
    english, russian = (page("", blocks(result, language), language).decode() for language in ("en", "ru"))
    for words in ("Permanent sag", "default, unconfirmed", "next full lift", "A3, from the passport", "used up"):
        assert words in english and words not in russian


@pytest.mark.parametrize("crack", [0, "20 mm"])
def test_taking_a_cracked_member_out_of_action_does_not_hide_the_crack(crack):
    model = bar(100, defects=[{"member": 2, "crack": crack, "out_of_action": True}])
    model["members"].append(model["members"][0] | {"id": 2})
    result = assessed(model, permitted_load=True)
    assert result.decision == ("stop" if crack else "continue")
    assert [found.member for found in result.service.cracks] == (["2"] if crack else [])


def test_two_entries_for_one_member_are_named():
    with pytest.raises(sprengel.InputError, match="member 1 is listed twice"):
        assessed(bar(100, defects=[{"member": 1, "bow": "1 mm"}, {"member": 1, "crack": "2 mm"}]))
