from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from probabilistic.distributions import Lognormal, Normal, Weibull
from probabilistic.errors import ProbabilityError
from probabilistic.fatigue.cracks import simulate_cracks
from probabilistic.fatigue.fracture import critical_size, cycles_to_grow, paris_c_from_n_mm
from probabilistic.life.paper import LEVELS
from tests.probabilistic.crack_cases import STEEL, THRESHOLD, PlainSimulation, jcss_model, sites

C = paris_c_from_n_mm(5.21e-13, 3)
FIXED = jcss_model(
    initial_size=Normal(1e-3, 0), paris_c=Normal(C, 0), stress_model=Normal(1, 0), toughness=Normal(60e6, 0), paris_m=3
)
THESIS = replace(FIXED, initial_size=Normal(0.1, 0), critical_size=1.0, geometry_factor=1.12)
THESIS_YEARS = 268_420 / 156_000  # the closed form at 50 MPa


def test_the_thesis_example():
    forecast = simulate_cracks(THESIS, sites([50, 100, 25], concentration=[1, 1, 2]))
    assert forecast.life_quantile(0.5) == pytest.approx(THESIS_YEARS / np.array([1, 8, 1]), rel=2e-3)
    assert forecast.critical_size.tolist() == [1, 1, 1]


@pytest.mark.parametrize("kind", ["edge", "centre", "surface"])
@pytest.mark.parametrize("peak", [20e6, 150e6, 230e6])
def test_tables_agree_with_direct_integration(kind, peak):
    forecast = simulate_cracks(FIXED, sites([60], kind=kind, peak=peak))
    end = critical_size(kind, 0.2, 0.012, peak, 60e6, **STEEL)
    cycles = cycles_to_grow(1e-3, end, 60e6, C, 3, kind=kind, width=0.2, thickness=0.012)
    assert forecast.critical_size[0] == end
    assert forecast.life_quantile(0.5)[0] == pytest.approx(cycles / 156_000, rel=5e-3)


def test_small_probabilities_against_a_lognormal_life():
    # With no end in sight, life is proportional to 1/(C·B³·√a0).
    model = jcss_model(paris_c=Lognormal(C, cov=0.6), paris_m=3, critical_size=30.0, geometry_factor=1.0)
    a0, c, b = model.initial_size, model.paris_c, model.stress_model
    median = 2 / (c.ppf(0.5) * (b.ppf(0.5) * 50e6) ** 3 * np.pi**1.5 * a0.ppf(0.5) ** 0.5 * 156_000)
    spread = np.sqrt(c.log_std**2 + 9 * b.log_std**2 + a0.log_std**2 / 4)
    exact = np.array([1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.5])
    years = median * np.exp(spread * stats.norm.ppf(exact))
    forecast = simulate_cracks(model, sites([50]))
    # The finite end shortens life by 0.3 %, which is 2 % of the smallest probability.
    assert forecast.failure_probability(years)[0] == pytest.approx(exact, rel=0.05)
    assert (forecast.std_error(years)[0] < 0.03 * exact).all()


@pytest.mark.parametrize("threshold", [None, THRESHOLD])
@pytest.mark.parametrize(
    "site", [sites([[140, 70, 40]], [5000, 50_000, 300_000], "surface"), sites([90], kind="centre", peak=220e6)]
)
def test_against_plain_monte_carlo(site, threshold):
    model = jcss_model(threshold=threshold)
    forecast, years = simulate_cracks(model, site), [10, 20, 50]
    expected, error = PlainSimulation(model, site, 30_000, 30).failure_probability(years)
    tolerance = 3.5 * np.hypot(error, forecast.std_error(years)[0])
    assert (np.abs(forecast.failure_probability(years)[0] - expected) < tolerance).all()


@pytest.mark.parametrize("threshold", [None, THRESHOLD])
def test_probability_rises_with_stress_and_time(threshold):
    stress = np.linspace(15, 140, 120)
    rows = sites(stress[:, None] * [1, 0.6, 0.2], [1e4, 1e5, 1e6], peak=2e6 * stress)
    pf = simulate_cracks(jcss_model(threshold=threshold), rows).failure_probability([0, 1, 5, 15, 50])
    assert (np.diff(pf, axis=0) >= -1e-12 * pf[1:]).all()
    assert (np.diff(pf, axis=1) >= 0).all()


def test_a_site_does_not_depend_on_its_neighbours():
    model = jcss_model(threshold=THRESHOLD)
    together = simulate_cracks(model, sites(np.linspace(40, 100, 61))).failure_probability(15)
    assert together[30] == pytest.approx(simulate_cracks(model, sites([70])).failure_probability(15)[0])


def test_quantile_inverts_probability():
    forecast = simulate_cracks(jcss_model(), sites([50]))
    for p in (1e-6, 1e-3, 0.9):
        assert forecast.failure_probability(forecast.life_quantile(p)[0]) == pytest.approx([p])


def test_cracks_that_do_not_grow():
    # At 1 mm, a threshold of 2 MPa·√m needs 31.9 MPa.
    forecast = simulate_cracks(replace(FIXED, threshold=Normal(2e6, 0)), sites([0, 31, 33]))
    assert np.isinf(forecast.life_quantile(1e-6)).tolist() == [True, True, False]
    assert forecast.failure_probability(1e4) == pytest.approx([0, 0, 1])
    assert forecast.life_law().scale[:2].tolist() == [np.inf, np.inf]
    assert forecast.size_law(30).scale[:2] == pytest.approx([1e-3, 1e-3], rel=5e-3)


@pytest.mark.parametrize(
    ("model", "peak"), [(jcss_model(), 1067e6), (THESIS, 1067e6), (replace(FIXED, initial_size=Normal(0.05, 0)), 120e6)]
)
def test_critical_from_the_start(model, peak):
    forecast = simulate_cracks(model, sites([0, 50], peak=peak))
    assert forecast.life_quantile(0.999).tolist() == [0, 0]
    assert forecast.failure_probability(0).tolist() == [1, 1]
    assert forecast.any_failure_probability(0) == 1
    assert forecast.life_law().scale.tolist() == [0, 0]


def test_any_failure_is_the_product_rule():
    forecast = simulate_cracks(jcss_model(), sites([50, 60, 70]))
    each = forecast.failure_probability([10, 20])
    assert forecast.any_failure_probability([10, 20]) == pytest.approx(1 - np.prod(1 - each, axis=0))


def test_life_law_against_a_regression_on_the_exact_quantiles():
    model = replace(THESIS, paris_c=Lognormal(C, cov=0.6))
    log_life = np.log(THESIS_YEARS * C / model.paris_c.ppf(1 - LEVELS))
    line = stats.linregress(log_life, np.log(-np.log(1 - LEVELS)))
    law = simulate_cracks(model, sites([50])).life_law()
    expected = line.slope, np.exp(-line.intercept / line.slope), line.rvalue**2
    assert (law.shape[0], law.scale[0], law.goodness[0]) == pytest.approx(expected, rel=2e-3)


def test_size_law_recovers_a_weibull_flaw_and_its_growth():
    # With m = 2 and a constant Y every crack grows by the same factor, here e in ten years.
    c = 1 / (np.pi * 50e6**2 * 156_000 * 10)
    model = replace(THESIS, initial_size=Weibull(2.5, 1e-3), paris_m=2, paris_c=Normal(c, 0), geometry_factor=1)
    forecast = simulate_cracks(model, sites([50]))
    for year, scale in ((0, 1e-3), (10, np.e * 1e-3)):
        law = forecast.size_law(year)
        assert (law.shape[0], law.scale[0]) == pytest.approx((2.5, scale), rel=0.02)
        assert law.distance[0] < 0.01


def test_no_sites():
    forecast = simulate_cracks(jcss_model(), sites(np.zeros((0, 3))))
    assert forecast.failure_probability([1, 2]).shape == (0, 2)
    assert forecast.any_failure_probability(5) == 0
    assert len(forecast.life_law().shape) == len(forecast.size_law(5).shape) == len(forecast.critical_size) == 0


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: jcss_model(paris_c=Lognormal(5.86e-13, cov=0.6)), "check its units"),
        (lambda: jcss_model(initial_size=Normal(0, 1e-4)), "initial_size must be positive"),
        (lambda: jcss_model(toughness=60e6), "must be a distribution"),
        (lambda: jcss_model(paris_m=0), "from 1 to 10"),
        (lambda: jcss_model(samples=5), "from 256"),
        (lambda: jcss_model(aspect=2), "aspect"),
        (lambda: sites([-5]), "stress range"),
        (lambda: sites([5, 6], width=[1, 2, 3]), "width has the shape"),
        (lambda: simulate_cracks(FIXED, sites([50])).failure_probability(-1), "zero or positive"),
        (lambda: simulate_cracks(FIXED, sites([50])).life_quantile(1), "between 0 and 1"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()
