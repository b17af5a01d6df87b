import math

import numpy as np
import openturns as ot
import pystra
import pytest
from scipy import stats

from probabilistic.distributions import FisherTippett, Gumbel, Lognormal, Normal, Uniform, Weibull
from probabilistic.errors import ProbabilityError
from probabilistic.reliability.form import form, sorm

STANDARD = {"x": Normal(0, 1), "y": Normal(0, 1)}
BEAM = {"R": Lognormal(300, 30), "W": Uniform(0.9, 1.1), "G": Normal(60, 8), "Q": Gumbel(90, 20)}


def beam(R, W, G, Q):
    return R * W - G - Q


def test_compressed_bar():
    result = form(lambda R, N: R + N, {"R": Normal(150, 15), "N": Normal(-100, cov=0.1)})
    assert result.beta == pytest.approx(50 / math.hypot(15, 10))  # 2.7735
    assert result.alpha == pytest.approx({"R": -15 / math.hypot(15, 10), "N": -10 / math.hypot(15, 10)})
    assert result.design_point["R"] == pytest.approx(-result.design_point["N"])


@pytest.mark.parametrize("load", [30, 150, 900])
@pytest.mark.parametrize("unit", [1, 1e9])
@pytest.mark.parametrize("correlation", [{("S", "R"): 0.3}, [[1, 0.3], [0.3, 1]]])
def test_correlated_lognormals_have_a_closed_form(load, unit, correlation):
    variables = {"R": Lognormal(300 * unit, cov=0.1), "S": Lognormal(load * unit, cov=0.4)}
    exact = math.log(300 / load * math.sqrt(1.16 / 1.01)) / math.sqrt(math.log(1.01 * 1.16 / 1.012**2))
    assert form(lambda R, S: R - S, variables, correlation).beta == pytest.approx(exact, abs=1e-6)


@pytest.mark.parametrize("g", [lambda x, y: 1 + x * x, lambda x, y: 5.0, lambda x, y: np.exp(x) + 0 * y])
def test_no_failure_region_gives_no_index(g):
    for result in (form(g, STANDARD), sorm(g, STANDARD)):
        assert (result.converged, result.beta, result.pf) == (False, None, None)
        assert "did not converge" in result.message


def test_a_bar_without_force_gives_no_index():
    assert form(lambda R, Q: R - 0 * Q, {"R": Lognormal(300, 30), "Q": Gumbel(1, 0.1)}).beta is None


def test_zero_slope_at_the_start():
    assert form(lambda x, y: 8 - x * y, STANDARD).beta == pytest.approx(4)


def test_a_saddle_is_not_taken_for_the_design_point():
    # On the axis the distance is 5; the nearest points are (±√8, 1).
    assert form(lambda x, y: 5 - y - x * x / 2, STANDARD).beta == pytest.approx(3)


def test_a_surface_on_which_undamped_iteration_oscillates():
    x = np.linspace(-1, 2, 300_001)
    exact = np.hypot(x, 3 + 2 * (x - 0.5) ** 2).min()
    assert form(lambda x, y: 3 - y + 2 * (x - 0.5) ** 2, STANDARD).beta == pytest.approx(exact)


@pytest.mark.parametrize("side", [1, -1])
def test_sorm_on_a_paraboloid(side):
    result = sorm(lambda x, y: side * (3 - y + 0.1 * x * x), STANDARD)
    x = np.linspace(-8, 8, 2001)
    exact = np.trapezoid(stats.norm.pdf(x) * stats.norm.sf(3 + 0.1 * x * x), x)
    far, breitung = (result.pf, result.pf_breitung) if side > 0 else (1 - result.pf, 1 - result.pf_breitung)
    assert breitung == pytest.approx(stats.norm.sf(3) / math.sqrt(1 + 3 * 0.2), rel=1e-5)
    assert far == pytest.approx(exact, rel=0.01)


def test_sorm_refuses_a_sphere():
    result = sorm(lambda x, y: 16 - x * x - y * y, STANDARD)
    assert (result.converged, result.pf) == (False, None)
    assert result.form.beta == pytest.approx(4)


def test_form_and_sorm_agree_with_openturns():
    variables = BEAM | {"R": Weibull(3, 90, 220), "G": FisherTippett(3, 25, 85)}
    laws = [ot.WeibullMin(90, 3, 220), ot.Uniform(0.9, 1.1), ot.WeibullMax(25, 3, 85)]
    joint = ot.JointDistribution([*laws, ot.GumbelMuSigma(90, 20).getDistribution()])
    margin = ot.CompositeRandomVector(ot.SymbolicFunction(list("RWGQ"), ["R*W-G-Q"]), ot.RandomVector(joint))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.SORM(solver, ot.ThresholdEvent(margin, ot.Less(), 0.0))
    analysis.run()
    theirs, ours = analysis.getResult(), sorm(beam, variables)
    assert ours.form.beta == pytest.approx(theirs.getHasoferReliabilityIndex(), abs=1e-5)
    point = list(theirs.getPhysicalSpaceDesignPoint())
    assert list(ours.form.design_point.values()) == pytest.approx(point, rel=1e-3)
    assert ours.pf == pytest.approx(theirs.getEventProbabilityHohenbichler(), rel=1e-3)
    assert ours.pf_breitung == pytest.approx(theirs.getEventProbabilityBreitung(), rel=1e-3)


def test_correlated_form_agrees_with_pystra():
    matrix = np.array([[1, 0.2, 0, 0], [0.2, 1, 0, 0], [0, 0, 1, 0.5], [0, 0, 0.5, 1]])
    model = pystra.StochasticModel()
    kinds = (pystra.Lognormal, pystra.Uniform, pystra.Normal, pystra.Gumbel)
    for kind, (name, law) in zip(kinds, BEAM.items(), strict=True):
        model.addVariable(kind(name, law.mean, law.std))
    model.setCorrelation(pystra.CorrelationMatrix(matrix))
    theirs = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(beam))
    theirs.run()
    assert form(beam, BEAM, matrix).beta == pytest.approx(theirs.getBeta(), abs=1e-3)  # its own tolerance


def test_the_order_of_variables_does_not_matter():
    correlation = {("G", "Q"): 0.5, ("R", "Q"): -0.2}
    forward, backward = (form(beam, v, correlation) for v in (BEAM, dict(reversed(BEAM.items()))))
    assert forward.beta == pytest.approx(backward.beta)
    assert forward.alpha == pytest.approx(backward.alpha, abs=1e-4)


@pytest.mark.parametrize(
    ("correlation", "words"),
    [
        ({("R", "W"): 0.9, ("R", "G"): 0.9, ("W", "G"): -0.9}, "not positive definite"),
        ({("R", "G"): 1.2}, "between -1 and 1"),
        ({("W", "Q"): -0.99}, "allow a correlation between"),
        ({("R", "S"): 0.1}, "pair of different variables"),
        ({("R", "G"): 0.1, ("G", "R"): 0.2}, "two different values"),
        (np.eye(3), "4 by 4"),
        (np.tri(4), "symmetric"),
    ],
)
def test_bad_correlation(correlation, words):
    with pytest.raises(ProbabilityError, match=words):
        form(beam, BEAM, correlation)


@pytest.mark.parametrize(
    ("g", "variables", "words"),
    [
        (lambda a: a, STANDARD, "function of x, y"),
        (lambda x: x, {"x": 3.0}, "must be a distribution"),
        (lambda x, y: x > y, STANDARD, "one number for each sample"),
        (lambda x, y: np.min([3 - x, 3 - y]), STANDARD, "element-wise"),
        (lambda x, y: np.sqrt(x - 1), STANDARD, "not a number at x = 0"),
    ],
)
def test_bad_limit_state(g, variables, words):
    with pytest.raises(ProbabilityError, match=words):
        form(g, variables)
