"""The simulation against renewal theory, within four standard errors."""

import numpy as np
import pytest
from pytest import approx

from probabilistic.distributions import Lognormal, Normal, Weibull
from probabilistic.errors import ProbabilityError
from probabilistic.plant.repairs import Part, part_risks, simulate, steady_availability, total_loss

MEANS = ((100, 20), (60, 30), (200, 25), (80, 10))
EXPONENTIAL = [Part(Weibull(1, life), Weibull(1, repair)) for life, repair in MEANS]
LAYOUTS = {
    "series": ([[[0]], [[1]], [[2]], [[3]]], lambda a, b, c, d: a * b * c * d),
    "parallel": ([[[0], [1], [2], [3]]], lambda a, b, c, d: 1 - (1 - a) * (1 - b) * (1 - c) * (1 - d)),
    "mixed": ([[[0, 1], [2]], [[3]]], lambda a, b, c, d: (1 - (1 - a * b) * (1 - c)) * d),
}


def agrees(runs, expected):
    return runs.mean() == approx(expected, abs=4 * runs.std() / len(runs) ** 0.5)


@pytest.mark.parametrize("name", LAYOUTS)
def test_availability_of_two_state_markov_parts_from_new(name):
    layout, works = LAYOUTS[name]
    time = np.arange(0.05, 500, 0.1)
    up = [(a + b * np.exp(-time * (1 / a + 1 / b))) / (a + b) for a, b in MEANS]
    assert agrees(1 - simulate(EXPONENTIAL, layout, 500, 4000).downtime / 500, works(*up).mean())
    assert steady_availability(EXPONENTIAL, layout) == approx(works(*(a / (a + b) for a, b in MEANS)))


def test_the_knife_of_khozyaev_fails_as_renewal_theory_says():
    runs = simulate([Part(Normal(600, 150), Normal(0.12, 0.03))], [[[0]]], 10_000, 4000)
    assert agrees(runs.failures, 10_000 / 600.12 + (0.25**2 - 1) / 2)
    assert (runs.stops == runs.failures[:, 0]).all()


def test_fixed_times_give_exact_outages_cut_at_the_periods_end():
    parts = [Part(Normal(10, 0), Normal(4, 0)), Part(Normal(12, 0), Normal(3, 0))]
    # The first is down over 10-14 and from 24, the second over 12-15.
    series, parallel = (simulate(parts, layout, 26, 250) for layout in ([[[0]], [[1]]], [[[0], [1]]]))
    assert (series.failures == [2, 1]).all()
    assert (series.downtime == 7).all() and (series.stops == 2).all()
    assert (parallel.downtime == 2).all() and (parallel.stops == 1).all()


def test_a_seed_fixes_the_result_and_unchanged_parts_keep_their_failures():
    layout = LAYOUTS["series"][0]
    first, again, other = (simulate(EXPONENTIAL, layout, 500, 150, seed) for seed in (1, 1, 2))
    changed = simulate([Part(Lognormal(300, 50), Normal(1, 0)), *EXPONENTIAL[1:]], layout, 500, 150)
    assert (first.downtime == again.downtime).all() and (first.downtime != other.downtime).any()
    assert (first.failures[:, 1:] == changed.failures[:, 1:]).all()


def test_costs_of_khozyaev():
    assert part_risks([960, 1], [18, 58])[0] == approx(227.37, abs=0.005)
    assert total_loss(69_808, 1.3, 2.78, 7000) == approx(110_210, abs=0.5)
    assert total_loss(64_414, 1.3, 11.58, 0.2 * 7000) == approx(99_950, abs=0.5)


@pytest.mark.parametrize("life", [Normal(0.01, 0), Lognormal(1e4, 1e40)])
def test_too_many_failures_are_refused_whatever_the_mean_suggests(life):
    with pytest.raises(ProbabilityError, match="limit"):
        simulate([Part(life, Normal(0.001, 0))], [[[0]]], 1e4, 10_000)


def test_a_law_of_negative_lives_is_refused():
    with pytest.raises(ProbabilityError, match="negative in 16%"):
        Part(Normal(100, 100), Normal(1, 0))
