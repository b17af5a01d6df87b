"""A member with two ways to fail has the index of the worse, as each is found when it is the only one."""

import math

import pytest
from pytest import approx

from tests.models import AREA, FY, IZ, LIGHT_DUTY, bar, beam, case, sp16_phi
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_limit_states import YIELD_MOMENT, end_moments
from tests.sprengel.assessing.test_strength import STOCKY

SQUASH = AREA * FY / 1e3
BUCKLING = SQUASH * sp16_phi(7 / (IZ / AREA) ** 0.5, "c")


def one_at_a_time(cases):
    combinations = [{"name": f"{each['name']} design", "factors": {each["name"]: 1.2}} for each in cases]
    return {"load_cases": [each | {"kind": "hoist"} for each in cases], "combinations": combinations}


def along(name, force):
    return case(name, nodal=[{"node": 2, "fx": force}])


def index(model):
    return evaluated(model).overload.judged_index(25)[0]


@pytest.mark.parametrize(
    ("coupon", "pull", "pull_governs"),
    [(380, 0.6, False), (380, 0.66, False), (380, 0.68, True), (300, 0.555, False), (260, 0.5, False)],
)
def test_coupons_help_a_slender_bar_in_tension_more_than_against_buckling(coupon, pull, pull_governs):
    def tested_bar(*cases):
        steel = {"tested": {"grade": "C255", "coupons": [f"{coupon} MPa"] * 6}}
        return bar(0, length=7, own={"material": "tested"}, materials=steel, **one_at_a_time(cases))

    cases = along("pull", pull * SQUASH), along("push", -0.5 * BUCKLING)
    pulled, pushed = (index(tested_bar(each)) for each in cases)
    assert (pulled < pushed) == pull_governs
    assert index(tested_bar(*cases)) == approx(min(pulled, pushed), abs=1e-3)


def test_bending_governs_a_slightly_greater_pull_since_its_model_error_is_larger():
    def stocky(*cases):
        return beam(1, section=STOCKY, duty=LIGHT_DUTY, **one_at_a_time(cases))

    bending = end_moments("bend", *[0.5 * YIELD_MOMENT] * 2)
    pull = along("pull", 0.517 * evaluated(stocky(bending)).members.section.A[0] * FY / 1e3)
    bent, pulled = index(stocky(bending)), index(stocky(pull))
    assert bent < pulled - 0.01
    assert index(stocky(pull, bending)) == approx(bent, abs=1e-3)


@pytest.mark.parametrize(("own", "years"), [({}, 30), ({"renewed": True}, 0)])
def test_a_new_member_has_survived_no_years(own, years):
    overload = evaluated(bar(900, own=own, duty=LIGHT_DUTY | {"age": 30})).overload
    assert (overload.years_survived.tolist(), overload.loaded.tolist()) == ([years], [True])


def test_years_survived_count_alike_whatever_period_the_heaviest_lift_is_stated_for():
    """Gumbel's law: the greatest of n years has the same deviation σ, and a mean higher by σ·ln(n)·√6/π."""

    def from_today(years):
        mean = 1 + 0.05 * math.log(years) * math.sqrt(6) / math.pi
        random = {"variable": {"law": "gumbel", "mean": mean, "cov": 0.05 / mean}, "variable_years": years}
        model = bar(0.7 * SQUASH, random=random, duty=LIGHT_DUTY | {"age": 20})
        return evaluated(model).overload.index_from_today(10)[0]

    assert from_today(10) == approx(from_today(1), abs=0.05)
