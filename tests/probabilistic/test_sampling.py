import tracemalloc

import numpy as np
import pytest
from scipy import stats

from probabilistic.distributions import Gumbel, Lognormal, Normal
from probabilistic.errors import ProbabilityError
from probabilistic.reliability.sampling import failure_probability, importance_sampling, monte_carlo
from probabilistic.reliability.subset import subset_simulation

tail = stats.norm.sf


def standard(function, size):
    """A limit state of the array of `size` standard normal variables, and those variables."""
    return lambda **x: function(np.array(list(x.values()))), {f"x{i}": Normal(0, 1) for i in range(size)}


EXACT = {
    "plane": (lambda x: 5.2 - x.sum(axis=0) / 5, 25, tail(5.2)),
    "twenty design points": (lambda x: 5.7 - abs(x).max(axis=0), 10, 1 - (1 - 2 * tail(5.7)) ** 10),
    "unequal scales": (lambda x: np.minimum(5.5 - x[0], 1000 * (5 + x[1])), 2, tail(5.5) + tail(5)),
    "sphere": (lambda x: 35 - (x * x).sum(axis=0), 3, stats.chi2.sf(35, 3)),
    "parallel": (lambda x: 2.1 - x.min(axis=0), 4, tail(2.1) ** 4),
    "step": (lambda x: np.where(x[0] + x[1] > 7, -1.0, 1.0), 3, tail(7 / 2**0.5)),
    "island": (lambda x: (x[0] - 4) ** 2 + x[1] ** 2 - 0.01, 2, stats.ncx2.cdf(0.01, 2, 16)),
    "likely": (lambda x: -1 - x[0], 1, tail(-1)),
}


@pytest.mark.parametrize("name", EXACT)
def test_default_method_against_closed_forms(name):
    function, size, exact = EXACT[name]
    result = failure_probability(*standard(function, size))
    assert result.converged
    assert result.cov <= 0.05
    assert abs(result.pf - exact) < 3.5 * result.std_error


def test_the_stated_error_is_the_real_one():
    problem = standard(lambda x: 4.5 - abs(x).max(axis=0), 2)
    exact = 1 - (1 - 2 * tail(4.5)) ** 2
    results = [importance_sampling(*problem, samples=2000, seed=seed) for seed in range(40)]
    scores = np.array([(result.pf - exact) / result.std_error for result in results])
    assert abs(scores.mean()) < 0.5
    assert 0.7 < scores.std() < 1.35


def test_four_branch_system_against_long_monte_carlo():
    def branches(x):
        bend, along, across = 0.1 * (x[0] - x[1]) ** 2, (x[0] + x[1]) / 2**0.5, (x[0] - x[1]) / 2**0.5
        return np.minimum(3 + bend - abs(along), 3 - abs(across))

    plain = monte_carlo(*standard(branches, 2), samples=4_000_000)
    low, high = failure_probability(*standard(branches, 2)).interval(0.99)
    assert low < plain.pf < high


@pytest.mark.parametrize("method", [monte_carlo, importance_sampling, subset_simulation, failure_probability])
def test_every_method_with_correlation_seed_and_progress(method):
    problem = (lambda R, S: R - S, {"R": Lognormal(300, cov=0.1), "S": Lognormal(120, cov=0.4)})
    exact = tail(np.log(2.5 * np.sqrt(1.16 / 1.01)) / np.sqrt(np.log(1.01 * 1.16 / 1.012**2)))
    calls = []
    result = method(*problem, {("R", "S"): 0.3}, progress=lambda done, total: calls.append((done, total)))
    assert result.converged
    assert abs(result.pf - exact) < 3.5 * result.std_error < 0.2 * exact
    assert result == method(*problem, {("R", "S"): 0.3})
    assert calls == sorted(calls)
    assert calls[-1][0] == calls[-1][1]


def test_subset_simulation_of_a_rare_failure():
    result = subset_simulation(*standard(lambda x: 40 - (x * x).sum(axis=0), 5))
    assert result.converged
    assert abs(result.pf - stats.chi2.sf(40, 5)) < 3.5 * result.std_error < 0.35 * result.pf


def test_subset_simulation_admits_a_missed_branch():
    result = subset_simulation(*standard(*EXACT["unequal scales"][:2]))
    assert not result.converged
    assert "missed" in result.message


@pytest.mark.parametrize(
    ("method", "options"),
    [(monte_carlo, "samples"), (subset_simulation, "samples"), (failure_probability, "max_samples")],
)
def test_no_failure_is_not_reported_as_certainty(method, options):
    result = method(lambda x: 1 + x * x, {"x": Normal(0, 1)}, **{options: 2000})
    assert (result.pf, result.converged) == (0, False)
    assert result.interval()[1] > 0


def test_a_missed_target_is_reported():
    result = failure_probability(lambda x: 3 - x, {"x": Normal(0, 1)}, target_cov=0.001, max_samples=10_000)
    assert not result.converged
    assert "max_samples" in result.message


def test_memory_does_not_grow_with_the_count():
    tracemalloc.start()
    monte_carlo(lambda S: 4 - S, {"S": Gumbel(1, 0.5)}, samples=3_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3_000_000 * 8 / 2


@pytest.mark.parametrize("options", [{"samples": 0}, {"samples": 10.5}, {"seed": -1}])
def test_bad_options(options):
    with pytest.raises(ProbabilityError, match="whole number"):
        monte_carlo(lambda x: x, {"x": Normal(0, 1)}, **options)
