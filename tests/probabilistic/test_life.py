import numpy as np
import pytest
from scipy import optimize, stats

from probabilistic.distributions import Weibull
from probabilistic.errors import ProbabilityError
from probabilistic.life import population
from probabilistic.life.weibull import DegenerateFitWarning, fit_weibull, plotting_positions


def lives(shape, scale, location, count, seed=1):
    return location + scale * np.random.default_rng(seed).weibull(shape, count)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e6, 1e100])
def test_heavy_censoring_in_any_unit(unit):
    fit = fit_weibull(np.arange(1, 6) * unit, [6 * unit] * 100)
    assert (fit.shape, fit.scale / unit) == pytest.approx((1.21554, 71.832), rel=1e-5)
    assert not fit.degenerate


def test_a_degenerate_fit_warns_and_falls_back():
    with pytest.warns(DegenerateFitWarning, match="first failure, 500"):
        fit = fit_weibull([500, 600, 700, 800], parameters=3)
    assert fit.degenerate
    assert "degenerate" in fit.warning
    assert (fit.shape, fit.scale, fit.location) == pytest.approx((6.6845, 697.46, 0), rel=1e-5)


def test_three_parameters_with_survivors_agree_with_scipy():
    sample = lives(2.5, 100, 50, 200)
    failed, survivors = sample[sample < 170], [170] * (sample >= 170).sum() + [10, 60]
    fit = fit_weibull(failed, survivors, parameters=3)
    expected = stats.weibull_min.fit(stats.CensoredData(failed, right=survivors), 2.5, loc=45, scale=100)
    assert (fit.shape, fit.location, fit.scale) == pytest.approx(expected, rel=1e-4)
    assert fit.location_bounds[0] < fit.location < fit.location_bounds[1] <= failed.min()
    assert fit.cdf([0, 120]) == pytest.approx(stats.weibull_min.cdf([0, 120], *expected), rel=1e-4)


def test_the_threshold_is_never_negative():
    fit = fit_weibull(300 - lives(2, 50, 0, 60), parameters=3)
    assert (fit.location, fit.location_bounds[0], fit.degenerate) == (0, 0, False)


@pytest.mark.parametrize("parameters", [2, 3])
def test_bounds_lie_where_the_profile_likelihood_has_dropped_enough(parameters):
    sample = lives(2.5, 100, 50, 150)
    fit = fit_weibull(sample, parameters=parameters)
    life = fit.gamma_life(90)
    assert fit.cdf(life.value) == pytest.approx(0.1)

    def deviance(free, bound):
        shape, location = free[0], free[1] * (parameters == 3)
        scale = (bound - location) / (-np.log(0.9)) ** (1 / shape)
        return 2 * (fit.log_likelihood - stats.weibull_min.logpdf(sample, shape, location, scale).sum())

    for bound in (life.lower, life.upper):
        best = optimize.minimize(deviance, [fit.shape, fit.location], args=(bound,), method="Nelder-Mead")
        assert best.fun == pytest.approx(stats.chi2.ppf(0.9, 1), rel=0.01)


def test_bounds_and_the_test_of_fit_hold_their_levels():
    fits = [fit_weibull(lives(1.5, 100, 0, 30, seed)) for seed in range(300)]
    truth = 100 * (-np.log(0.9)) ** (1 / 1.5)
    covered = [[f.shape_bounds[0] < 1.5 < f.shape_bounds[1], f.scale_bounds[0] < 100 < f.scale_bounds[1]] for f in fits]
    life_covered = [life.lower < truth < life.upper for life in (f.gamma_life(90) for f in fits)]
    assert [*np.mean(covered, axis=0), np.mean(life_covered)] == pytest.approx([0.9] * 3, abs=0.05)
    assert np.mean([f.goodness.p_value < 0.1 for f in fits]) == pytest.approx(0.1, abs=0.05)


def test_a_mixture_of_two_modes_fits_badly():
    fit = fit_weibull([*lives(8, 100, 0, 30), *lives(8, 1000, 0, 30)])
    assert fit.goodness.p_value < 0.001
    assert fit.goodness.r_squared < 0.85


def test_plotting_positions_follow_johnsons_recurrence():
    # In order of time: survivor, failure, survivor, failure, failure, survivor (tied with that failure).
    times, positions = plotting_positions([50, 20, 40], [10, 30, 50])
    ranks = [0.0]
    for at_risk in (5, 3, 2):
        ranks.append(ranks[-1] + (7 - ranks[-1]) / (1 + at_risk))
    assert times.tolist() == [20, 40, 50]
    assert positions == pytest.approx((np.array(ranks[1:]) - 0.3) / 6.4)


@pytest.mark.parametrize(
    ("failures", "censored"), [([1, 2], [1e9] * 1000), ([1000, 1000.001], []), ([1e-9, 1, 1e9], [0])]
)
def test_awkward_data_give_finite_numbers(failures, censored):
    fit = fit_weibull(failures, censored)
    assert np.isfinite([*fit.shape_bounds, *fit.scale_bounds, *fit.gamma_life(), fit.goodness.r_squared]).all()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: fit_weibull([]), "too few failures"),
        (lambda: fit_weibull([5], [6, 7]), "too few failures"),
        (lambda: fit_weibull([5, 5, 5]), "different times"),
        (lambda: fit_weibull([5, 6], parameters=3), "at least 3"),
        (lambda: fit_weibull([5, 0, 7]), r"positive, not 0 \(entry 2\)"),
        (lambda: fit_weibull([5, 6], [np.nan]), "survivor"),
        (lambda: fit_weibull([5, 6], parameters=4), "2 or 3"),
        (lambda: fit_weibull([5, 6], confidence=90), "between 0 and 1"),
        (lambda: fit_weibull([5, 6]).gamma_life(100), "between 0 and 100"),
        (lambda: population.correct_to_population([1, 2, 4, 8], 3), "population"),
        (lambda: population.correct_to_population([1, 97, 98, 99, 100], 100), "skewness"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()


def test_the_formulas_of_deryushev_et_al():
    assert population.series_risk([0.005] * 200) == pytest.approx(0.6330, abs=5e-5)
    assert population.series_risk([0.05] * 200) == pytest.approx(0.999965, abs=5e-7)
    assert population.corrected_shift(7491, 0.92, 10_000, 50) == pytest.approx(133.08, abs=5e-3)
    assert population.corrected_shift(7491, 0.92, 50, 50) == 7491
    assert population.shape_from_skewness(2) == pytest.approx(0.9911, abs=5e-5)


def test_the_corrected_law_keeps_the_mean_and_lowers_the_least_life():
    sample = lives(1.5, 155_900, 5_509, 5000)
    law = population.correct_to_population(sample, 10_000)
    assert Weibull(law.shape, law.scale, law.location).mean == pytest.approx(sample.mean())
    assert (law.shape, law.sample_shape) == pytest.approx((1.5, 1.5), rel=0.08)
    assert 0 < law.location < law.sample_least == sample.min()
    assert law.relative_range == pytest.approx(sample.max() / sample.min() - 1)


def test_the_sampling_experiment():
    result = population.sampling_experiment()
    assert result.corrected_conservative == 1
    assert result.corrected_ratio < 0.03
    # A sample of 50 holds the least of 10,000 once in 200 times.
    assert result.sample_conservative == pytest.approx(0.005, abs=0.007)


def test_the_correction_is_not_conservative_without_a_true_shift():
    # Exponential lives: the least of the rest exceeds the share c of the sample's least with
    # probability n/(n + c·(N − n)).
    share = population.corrected_shift(1, 1, 10_000, 50)
    result = population.sampling_experiment(Weibull(1, 155_900), trials=2000)
    assert result.corrected_conservative == pytest.approx(50 / (50 + share * 9950), abs=0.035)
