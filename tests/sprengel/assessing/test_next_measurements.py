"""What to measure next: each estimate against an assessment with that input really changed."""

import pytest
from pytest import approx

from tests.models import HEAVY, assessed, bar, beam


def effects(result):
    return {found.key: found.effect for found in result.next_measurements}


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_the_estimates_for_fatigue_agree_with_assessing_again(code):
    def result(duty=None, detail=None, **keys):
        assessment = {"code": code, "target_beta_fatigue": 0.5} | (detail or {})
        return assessed(bar(400, duty={"years": 5} | (duty or {}), assessment=assessment, **keys))

    changed = {
        "duty.cycles_per_day": result({"cycles_per_day": 1200}),
        "duty.age": result({"age": 20, "further_years": 5}),
        "duty.spectrum": result({"spectrum": [{"load": 1, "share": 0.25}, {"load": 0, "share": 0.75}]}),
        "detail": result(detail={"detail": "side-fillet"}),
        "defects.corrosion": result(defects=[{"member": 1, "corrosion": "1 mm"}]),
    }
    first = result()
    for key, other in changed.items():
        growth = other.member(1).fatigue.check.utilization / first.member(1).fatigue.check.utilization - 1
        assert effects(first)[key] == approx(growth, abs=0.03), key
    assert [abs(each) for each in effects(first).values()] == sorted(map(abs, effects(first).values()), reverse=True)


def under_wheels(years, **gear):
    wheels = [{"offset": offset, "load": 100, "empty": 80} for offset in (0, 1)]
    trolley = {"name": "t", "path": [1, 2], "wheels": wheels, "wheels_on": "top", **gear}
    duty = HEAVY | {"age": years, "further_years": 1}
    assessment = {"code": "EN1993", "detail": "rolled"}
    return assessed(beam(2, section="I600x300x10x20", moving_loads=[trolley], duty=duty, assessment=assessment))


def wheel_fatigue(result):
    return result.service.wheel_fatigue[0].check.utilization


def test_an_assumed_rail_that_fails_the_bridge_is_named_and_ranked():
    assumed, measured = (
        under_wheels(2, web_weld="full-penetration", **rail) for rail in ({}, {"rail_section": "КР70"})
    )
    assert (assumed.verdict, measured.verdict) == ("fail", "pass")
    said = f'With a rail КР70 it would be {wheel_fatigue(measured):.2f}. Measure the rail, and state "rail_section".'
    assert any(warning.endswith(said) for warning in assumed.warnings)
    assert effects(assumed)["moving_loads.rail_section"] == approx(wheel_fatigue(measured) / wheel_fatigue(assumed) - 1)
    assert "moving_loads.rail_section" not in effects(measured)


def test_an_assumed_weld_that_would_pass_the_bridge_is_named_and_ranked():
    assumed, measured = (under_wheels(2, rail_section="КР70", **weld) for weld in ({}, {"web_weld": "6 mm"}))
    assert (assumed.verdict, measured.verdict) == ("unchecked", "fail")
    assert any('state "web_weld"' in warning for warning in assumed.warnings)
    assert effects(assumed)["moving_loads.web_weld"] == approx(wheel_fatigue(measured) / wheel_fatigue(assumed) - 1)


def test_for_a_found_crack_the_cold_comes_first():
    def result(**assessment):
        return assessed(bar(400, defects=[{"member": 1, "crack": "10 mm"}], assessment=assessment))

    usual, colder = result(), result(temperature=-40)
    growth = colder.service.cracks[0].fracture_probability / usual.service.cracks[0].fracture_probability - 1
    first = usual.next_measurements[0]
    assert (first.key, first.effect) == ("assessment.temperature", approx(growth, rel=0.02))
    assert colder.next_measurements[0].key == "cracks.transition_temperature"
