"""SP 16's factor of responsibility raises every load effect of the first group of limit states, and no other."""

import pytest

from sprengel.assessing.criteria.criterion import FAIL, PASS
from tests.models import AREA, HEAVY, assert_limit, assessed, bar, example
from tests.sprengel.assessing.test_gantries import OVERHANG, SPAN, overturning
from tests.sprengel.assessing.test_overturning import LADEN, portal
from tests.sprengel.assessing.test_wheels import central

GAMMA_N = 1.2
IN_SERVICE = {"deflection", "wheel-flange-stress"}
ON_PROPORTIONS = {"local-stability", "slenderness"}


def with_factor(model, gamma_n=GAMMA_N):
    return model | {"assessment": model.get("assessment", {}) | {"gamma_n": gamma_n}}


def test_it_reaches_a_rail_between_diaphragms():
    limit = 5 * 0.06**3 / 6 * 300e6 / 0.5 / GAMMA_N
    assert_limit("wheel-rail", lambda share: with_factor(central(share * limit, rail_section="60x60")))


def test_it_reaches_formula_170():
    """Group 7: Rv = 36 MPa, α = 1.2 at two million cycles, and γv = 2 in compression from zero."""
    limit = 1.2 * 36e3 * 2 * AREA / GAMMA_N
    assert_limit("fatigue", lambda share: with_factor(bar(-share * limit, duty=HEAVY)))


@pytest.mark.parametrize(("gamma_n", "counted"), [(GAMMA_N, GAMMA_N), (0.8, 1)])
def test_it_raises_the_moment_that_tips_a_gantry_and_never_lowers_it(gamma_n, counted):
    balancing = counted * LADEN * (OVERHANG - 0.5) / SPAN / 0.9
    heavy, light = (overturning(with_factor(portal(share * balancing), gamma_n)) for share in (1.005, 0.995))
    assert (heavy, light) == ([PASS] * 3, [FAIL, PASS, PASS])


@pytest.mark.parametrize("name", ["box-crane", "underslung"])
def test_no_check_of_strength_or_stability_escapes_it(name):
    def utilizations(model):
        result = assessed(model)
        checks = [*result.bridge_checks, *result.member(4).checks]
        return {check.key: check.utilization for check in checks if check.key not in ON_PROPORTIONS}

    plain, raised = utilizations(example(name)), utilizations(with_factor(example(name)))
    expected = {key: value * (1 if key in IN_SERVICE else GAMMA_N) for key, value in plain.items()}
    assert raised == pytest.approx(expected, rel=0.01)
