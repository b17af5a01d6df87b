"""Expected values are those of Izvekov (2021), recomputed where it is wrong, or closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from probabilistic.errors import ProbabilityError
from probabilistic.plant import hierarchy
from probabilistic.plant.accidents import Ageing, accident_rate
from probabilistic.plant.components import principal_components
from probabilistic.plant.decisions import first_accident, policies
from probabilistic.plant.markov import forecast

TABLE_5_5 = [[0.841, 0.109, 0.05], [0.371, 0.479, 0.15], [0.25, 0.5, 0.25]]


def test_grades_give_table_4_1():
    grades, printed = (0.01, 0.5, 0.7, 1.1, 1.3, 2, 2.2), (0.006, 0.27, 0.356, 0.5, 0.559, 0.716, 0.75)
    assert [hierarchy.grade_risk(grade) for grade in grades] == approx(printed, abs=1e-3)


def test_weighted_risks_are_the_arithmetic_and_geometric_means():
    assert hierarchy.additive_risk([0.5, 0.5], [0.01, 0.04]) == approx(0.025)
    assert hierarchy.multiplicative_risk([0.5, 0.5], [0.01, 0.04]) == approx(0.02)
    assert hierarchy.multiplicative_risk([0, 1], [0, 0.04]) == approx(0.04)


def test_qualimetric_risk_takes_each_groups_best_and_worst():
    assert hierarchy.qualimetric_risk([[0.1, 0.11, 0.3], [0.5]]) == approx(1 - 0.8 * 0.5)
    assert [hierarchy.risk_class(risk) for risk in (0, 0.159, 0.16, 0.521, 0.6, 1)] == [0, 0, 1, 1, 2, 2]


def test_weights_may_be_rounded_but_not_wrong():
    assert hierarchy.additive_risk([0.333] * 3, [0.2] * 3) == approx(0.2)
    with pytest.raises(ProbabilityError, match=r"sum to 1, not 0\.99"):
        hierarchy.additive_risk([0.33] * 3, [0.2] * 3)
    with pytest.raises(ProbabilityError, match=r"from 0 to 1, not 1\.2"):
        hierarchy.additive_risk([0.5, 0.5], [0.2, 1.2])


def test_no_accidents_give_the_rule_of_three():
    rate = accident_rate(0, 100)
    assert (rate.estimate, rate.lower, rate.upper) == approx((0, 0, -math.log(0.05) / 100))


def test_rate_bounds_leave_the_stated_poisson_tails():
    def at_most(count, mean):
        return sum(math.exp(-mean) * mean**k / math.factorial(k) for k in range(count + 1))

    rate = accident_rate(7, 250, 0.9)
    assert at_most(7, 250 * rate.upper) == approx(0.1)
    assert 1 - at_most(6, 250 * rate.lower) == approx(0.1)


def test_life_past_warranty_of_section_2_4():
    ageing = Ageing(0.992, 0.005, 0.003)
    assert ageing.survival([1, 2, 3, 4, 5]) == approx([0.9856, 0.9763, 0.9641, 0.9493, 0.9319], abs=5e-5)
    assert ageing.years_to_quality(20) == approx(3.956, abs=5e-4)
    assert ageing.accident_free_years(5) == approx(4.838, abs=5e-4)


def test_extension_at_its_extremes():
    assert Ageing(1, 0.01, 0).years_to_quality(20) == approx(-math.log(0.95) / 0.01)
    assert Ageing(0.9, 0.01, 0).years_to_quality(20) == 0
    assert Ageing(0.99, 0, 0).years_to_quality(20) == math.inf


def test_limit_of_table_5_5():
    assert forecast([1, 0, 0], [TABLE_5_5], 3).limit == approx([0.6792, 0.2296, 0.0912], abs=5e-5)


def test_matrices_apply_in_order_and_the_last_repeats():
    found = forecast([1, 0], [[[0.5, 0.5], [0, 1]], [[0.9, 0.1], [0.3, 0.7]]], 3)
    assert found.steps[:, 0] == approx([1, 0.5, 0.6, 0.66])
    assert found.limit == approx([0.75, 0.25])


def test_limit_with_two_absorbing_states_a_cycle_and_a_slow_leak():
    assert forecast([1, 0, 0], [[[0.6, 0.1, 0.3], [0, 1, 0], [0, 0, 1]]], 1).limit == approx([0, 0.25, 0.75])
    assert forecast([1, 0], [[[0, 1], [1, 0]]], 1).limit == approx([0.5, 0.5])
    assert forecast([1, 0], [[[1 - 1e-12, 1e-12], [0, 1]]], 1).limit == approx([0, 1])


def test_a_wrong_row_is_named():
    with pytest.raises(ProbabilityError, match=r"row 2 of matrix 2 must sum to 1, not 0\.9"):
        forecast([1, 0], [np.eye(2), [[1, 0], [0.4, 0.5]]], 1)


def test_retiring_gives_the_figures_of_section_5_6():
    retire = policies(15, 0.107, 25, 100_000 - 23_814, 0, 0)["retire"]
    assert retire.value[-1] == approx(1_142_790)
    assert retire.risk[-1] == approx(0.1831, abs=5e-5)


def test_first_accident_against_the_gamblers_ruin():
    falling = first_accident(15, 0.107, 400)
    assert (falling.sum(), falling @ np.arange(401)) == approx((1, 15 / (1 - 2 * 0.107)))
    assert first_accident(3, 0.7, 1000).sum() == approx((0.3 / 0.7) ** 3)
    assert first_accident(2, 0, 4).tolist() == [0, 0, 1, 0, 0]
    assert not first_accident(2, 1, 4).any()


def test_policies_against_simulated_walks():
    walks = 4 + np.cumsum(np.where(np.random.default_rng(1).random((100_000, 20)) < 0.4, 1, -1), axis=1)
    crashed = (walks <= 0).any(axis=1)
    worked = np.where(crashed, (walks <= 0).argmax(axis=1) + 1, 20)
    found = policies(4, 0.4, 20, 100, 700, 30)
    simulated = {"retire": 400 - 700 * (worked == 4), "accept": 100 * worked - 700 * crashed, "monitor": 70 * worked}
    for policy, values in simulated.items():
        assert found[policy].value[-1] == approx(values.mean(), abs=4 * values.std() / 100_000**0.5)


def test_components_against_the_correlation_matrix_in_any_units():
    rng = np.random.default_rng(2)
    table = rng.normal(size=(40, 5)) @ rng.normal(size=(5, 5))
    found = principal_components(table * [1e-9, 1, 1e12, 3, 1], "abcde")
    correlation = np.corrcoef(table.T)
    assert found.eigenvalues == approx(np.linalg.eigvalsh(correlation)[::-1])
    assert found.loadings == approx(np.corrcoef(table.T, found.scores.T)[:5, 5:])


def test_a_constant_indicator_is_named():
    with pytest.raises(ProbabilityError, match='"b" never changes'):
        principal_components([[1, 0.1], [2, 0.1], [4, 0.1]], "ab")
