from dataclasses import replace

import numpy as np
import pytest

from probabilistic.distributions import Normal
from probabilistic.errors import ProbabilityError
from probabilistic.fatigue.cracks import Findings, simulate_cracks
from probabilistic.fatigue.detection import CURVES, DetectionCurve
from tests.probabilistic.crack_cases import THRESHOLD, PlainSimulation, jcss_model, sites

MAGNETIC, VISUAL = CURVES["magnetic"], CURVES["visual"]
MODEL = jcss_model()


def nothing_found(years, curves=MAGNETIC, site=0):
    return Findings(np.full(len(years), site), years, np.nan, 0, curves)


@pytest.mark.parametrize("threshold", [None, THRESHOLD])
@pytest.mark.parametrize("inspections", [[(0, MAGNETIC)], [(9, VISUAL), (5, MAGNETIC), (12, VISUAL)]])
def test_nothing_found_against_plain_monte_carlo(threshold, inspections):
    model, site = jcss_model(threshold=threshold), sites([110], kind="surface")
    forecast = simulate_cracks(model, site, nothing_found(*zip(*inspections, strict=True)))
    plain, years = PlainSimulation(model, site, 40_000, 30), [13, 16, 30]
    expected, error = plain.failure_probability(years, plain.weights(inspections, 2 / model.aspect))
    tolerance = 3.5 * np.hypot(error, forecast.std_error(years)[0])
    assert (np.abs(forecast.failure_probability(years)[0] - expected) < tolerance).all()
    assert forecast.failure_probability(max(year for year, _ in inspections))[0] == 0


def test_size_law_after_an_inspection_against_plain_monte_carlo():
    site = sites([70])
    law = simulate_cracks(MODEL, site, nothing_found([8])).size_law(10)
    plain = PlainSimulation(MODEL, site, 30_000, 30)
    levels = np.linspace(0.05, 0.95, 19)
    sizes = np.quantile(plain.size(10), levels, weights=plain.weights([(8, MAGNETIC)]), method="inverted_cdf")
    shape, intercept = np.polyfit(np.log(sizes), np.log(-np.log(1 - levels)), 1)
    assert (law.shape[0], law.scale[0]) == pytest.approx((shape, np.exp(-intercept / shape)), rel=0.04)


def test_a_blind_inspection_proves_only_survival():
    prior = simulate_cracks(MODEL, sites([70])).failure_probability([10, 15])[0]
    after = simulate_cracks(MODEL, sites([70]), nothing_found([10], DetectionCurve(1e6, 2)))
    assert after.failure_probability(15)[0] == pytest.approx((prior[1] - prior[0]) / (1 - prior[0]), rel=2e-3)


def test_better_methods_earn_more_and_other_sites_nothing():
    names = ["visual-difficult", "visual-easy", "magnetic-poor", "magnetic-good"]
    findings = Findings(np.arange(4), 10, np.nan, 0, tuple(CURVES[name] for name in names))
    pf = simulate_cracks(MODEL, sites([70] * 5), findings).failure_probability(15)
    assert pf[4] > pf[0] > pf[1] > pf[2] > pf[3]
    assert pf[4] == pytest.approx(simulate_cracks(MODEL, sites([70])).failure_probability(15)[0])


def test_sites_with_different_numbers_of_inspections():
    both = simulate_cracks(MODEL, sites([70, 70]), Findings([1, 0, 1], [4, 6, 9], np.nan, 0, MAGNETIC))
    alone = [simulate_cracks(MODEL, sites([70]), nothing_found(years)) for years in ([6], [4, 9])]
    assert both.failure_probability(15) == pytest.approx([f.failure_probability(15)[0] for f in alone])


def test_finding_nothing_does_not_rescue_a_collapsing_member():
    forecast = simulate_cracks(MODEL, sites([50], peak=400e6), nothing_found([10]))
    assert (forecast.failure_probability(10)[0], forecast.life_quantile(0.5)[0]) == (1, 0)
    assert forecast.inspection_plan(MAGNETIC, 1e-3, 12, 20, most=3).tolist() == [[12, 12, 12]]


def test_a_crack_found_when_new_grows_as_in_plain_monte_carlo():
    site, years = sites([50]), [2, 4, 8]
    forecast = simulate_cracks(MODEL, site, Findings([0], 0, 5e-3, 1e-3, MAGNETIC))
    expected, error = PlainSimulation(MODEL, site, 30_000, 30, Normal(5e-3, 1e-3)).failure_probability(years)
    assert (np.abs(forecast.failure_probability(years)[0] - expected) < 3.5 * error).all()


@pytest.mark.parametrize("threshold", [None, THRESHOLD])
@pytest.mark.parametrize("size", [1e-4, 2e-3, 5e-3])
def test_a_found_crack_never_outlives_unconditioned_material(threshold, size):
    model, rows = jcss_model(threshold=threshold), sites([2, 10, 50, 150])
    found = simulate_cracks(model, rows, Findings(np.arange(4), 10, size, 0, MAGNETIC))
    fresh = simulate_cracks(replace(model, initial_size=Normal(size, 0)), rows)
    for p in (1e-5, 1e-2, 0.5):
        remaining = found.life_quantile(p) - 10
        assert (remaining <= fresh.life_quantile(p) * (1 + 1e-9)).all()
        assert (remaining > 0).all()
        assert (np.diff(remaining) < 0).all()


def test_a_surprising_crack_is_about_as_fast_as_bayes_says_and_no_safer():
    site = sites([60])
    plain = PlainSimulation(MODEL, site, 100_000, 30)
    weight = np.exp(-0.5 * ((plain.size(10) - 4e-3) / 0.5e-3) ** 2) * (plain.life > 10)
    exact = np.quantile(plain.life, [0.05, 0.5], weights=weight, method="inverted_cdf") - 10
    forecast = simulate_cracks(MODEL, site, Findings([0], 10, 4e-3, 0.5e-3, MAGNETIC))
    assert forecast.life_quantile(0.05)[0] - 10 < exact[0]
    assert forecast.life_quantile(0.5)[0] - 10 == pytest.approx(exact[1], rel=0.25)


def test_two_measurements_show_their_own_speed():
    once = simulate_cracks(MODEL, sites([40]), Findings([0], 20, 6e-3, 1e-4, MAGNETIC))
    twice = simulate_cracks(MODEL, sites([40]), Findings([0, 0], [20, 19.8], [6e-3, 3e-3], 1e-4, MAGNETIC))
    assert twice.life_quantile(0.5) - 20 < (once.life_quantile(0.5) - 20) / 3


def test_a_later_miss_does_not_erase_a_measured_crack():
    found = simulate_cracks(MODEL, sites([40]), Findings([0], 10, 6e-3, 0, MAGNETIC))
    missed = simulate_cracks(MODEL, sites([40]), Findings([0, 0], [10, 12], [6e-3, np.nan], 0, MAGNETIC))
    assert missed.failure_probability(13) == found.failure_probability(13) > 0


def test_a_found_crack_past_its_critical_size_has_no_life():
    forecast = simulate_cracks(MODEL, sites([0, 50]), Findings([0, 1], 10, [0.05, 5.0], 5e-3, VISUAL))
    assert forecast.life_quantile(0.9).tolist() == [0, 0]
    assert forecast.failure_probability(10).tolist() == [1, 1]


@pytest.mark.parametrize("past", [[], [3.0]])
def test_each_planned_inspection_falls_when_the_target_is_reached(past):
    site = sites([70])
    plan = simulate_cracks(MODEL, site, nothing_found(past)).inspection_plan(MAGNETIC, 1e-3, 3, 25)[0]
    years = plan[np.isfinite(plan)]
    assert 3 < len(years) < len(plan)
    for done, year in enumerate([*years, 25]):
        pf = simulate_cracks(MODEL, site, nothing_found([*past, *years[:done]])).failure_probability(year)[0]
        assert pf == pytest.approx(1e-3, rel=1e-6) if year < 25 else pf < 1e-3


def test_a_plan_holds_its_target_in_plain_monte_carlo():
    site = sites([70])
    plan = simulate_cracks(MODEL, site).inspection_plan(MAGNETIC, 0.01, 0, 100, most=5)[0]
    plain = PlainSimulation(MODEL, site, 60_000, 30)
    pf, error = plain.failure_probability(plan[-1:], plain.weights([(year, MAGNETIC) for year in plan[:-1]]))
    assert abs(pf[0] - 0.01) < 3.5 * error[0]


def test_overdue_and_idle_sites_in_one_plan():
    plan = simulate_cracks(MODEL, sites([0, 100, 10])).inspection_plan(MAGNETIC, 1e-3, 12, 20, most=2)
    assert np.isinf(plan[[0, 2]]).all()
    assert 12 == plan[1, 0] < plan[1, 1] < 20


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: simulate_cracks(MODEL, sites([50]), nothing_found([5], site=3)), "site 3"),
        (lambda: nothing_found([-1]), "year"),
        (lambda: Findings([0], 1, -1e-3, 0, MAGNETIC), "size of a found crack"),
        (lambda: Findings([0, 0], 1, 1e-3, 0, (MAGNETIC,)), "one detection curve"),
        (lambda: DetectionCurve(0, 1), "x0"),
        (lambda: simulate_cracks(MODEL, sites([50])).inspection_plan(VISUAL, 1e-3, 9, 5), "must end after"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()
