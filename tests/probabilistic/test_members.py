from dataclasses import replace

import numpy as np
import openturns as ot
import pytest
from scipy import optimize, stats

from probabilistic.distributions import Gumbel, Lognormal, Normal, Uniform, Weibull
from probabilistic.errors import ProbabilityError
from probabilistic.reliability.form import form
from probabilistic.reliability.members import FACTORS, MemberReliability, RandomModel, member_reliability
from probabilistic.reliability.sampling import failure_probability
from probabilistic.reliability.system import series_system

JCSS = RandomModel(
    strength=Lognormal(1.07, cov=0.07),
    area=Normal(1, cov=0.032),
    resistance_model=Lognormal(1, cov=0.05),
    load_model=Lognormal(1, cov=0.05),
    permanent=Normal(1, cov=0.05),
    variable=Gumbel(1, cov=0.1),
)
CORRELATED = replace(JCSS, correlation={("strength", "area"): -0.4, ("strength", "load_model"): 0.5})
ROWS = [(1, 0.2, 0.35, 0), (1, 0.7, 0, 0), (1, -0.3, 0.8, 0), (1, 0.8, -0.2, 0.05), (1, 0.1, 0.3, 0.2)]


def spelled_out(model, R, G, Q, scatter):
    def g(strength, area, resistance_model, load_model, permanent, variable, effect):
        return resistance_model * area * strength * R - load_model * effect * (permanent * G + variable * Q)

    variables = dict(zip(FACTORS, model.laws, strict=True)) | {"effect": Normal(1, scatter)}
    return g, variables, model.correlation


def random_rows(count, seed=0):
    """Loads of either sign from 1e-5 to 100 times the resistance, half of them with scatter."""
    rng = np.random.default_rng(seed)
    loads = rng.normal(0.5, 1, (2, count)) * (rng.random((2, count)) > 0.1) * 10 ** rng.uniform(-5, 2, count)
    return np.ones(count), *loads, 10 ** rng.uniform(-3, 0.5, count) * (rng.random(count) > 0.5)


def test_lognormal_factors_have_a_closed_form_from_minus_20_to_60():
    model = RandomModel(*[Lognormal(1, cov=0.06)] * 6)
    spread = np.sqrt(np.log1p(0.06**2))
    exact = np.linspace(-20, 60, 81)
    load = np.exp(-exact * spread * 5**0.5 - spread**2 / 2)
    assert member_reliability(model, 1, 0, load).beta == pytest.approx(exact, abs=1e-5)


@pytest.mark.parametrize("row", ROWS)
def test_rows_agree_with_openturns(row):
    R, G, Q, scatter = row
    lognormal = [ot.LogNormalMuSigma(law.mean, law.std).getDistribution() for law in JCSS.laws]
    gumbel = ot.GumbelMuSigma(1, 0.1).getDistribution()
    laws = [lognormal[0], ot.Normal(1, 0.032), *lognormal[2:4], ot.Normal(1, 0.05), gumbel, ot.Normal()]
    joint = ot.JointDistribution(laws)
    g = ot.SymbolicFunction(list("fartpvz"), [f"f*a*r*{R} - t*(1 + {scatter}*z)*(p*({G}) + v*({Q}))"])
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    solver.setMaximumConstraintError(1e-8)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.Less(), 0.0)
    analysis = ot.FORM(solver, event)
    analysis.run()
    theirs, ours = analysis.getResult(), member_reliability(JCSS, *row)
    assert ours.beta[0] == pytest.approx(theirs.getHasoferReliabilityIndex(), abs=1e-5)
    assert ours.beta[0] * ours.alpha[0] == pytest.approx(list(theirs.getStandardSpaceDesignPoint()), abs=5e-3)


@pytest.mark.parametrize("row", ROWS)
def test_rows_are_confirmed_by_sampling(row):
    sampled = failure_probability(*spelled_out(JCSS, *row))
    # FORM's own error: it takes the surface for a plane.
    assert member_reliability(JCSS, *row).beta[0] == pytest.approx(sampled.beta, abs=0.06)


@pytest.mark.parametrize("row", ROWS)
def test_correlated_rows_agree_with_general_form(row):
    general, ours = form(*spelled_out(CORRELATED, *row)), member_reliability(CORRELATED, *row)
    assert ours.beta[0] == pytest.approx(general.beta, abs=1e-5)
    assert ours.alpha[0] == pytest.approx(list(general.alpha.values()), abs=1e-3)


@pytest.mark.parametrize(
    "model", [JCSS, CORRELATED, replace(JCSS, strength=Weibull(3, 0.25, 0.85), area=Uniform(0.9, 1.05))]
)
def test_rows_converge_whatever_the_load(model):
    result = member_reliability(model, *random_rows(3000))
    assert result.converged.all()
    assert not np.isnan(result.beta).any()
    assert not np.isnan(result.alpha).any()


def test_rows_exactly_at_the_limit_have_index_zero():
    median = np.array([law.ppf(0.5) for law in JCSS.laws])
    dead, live = np.random.default_rng(1).random((2, 500))
    resistance = median[3] * (median[4] * dead + median[5] * live) / median[:3].prod()
    assert member_reliability(JCSS, resistance, dead, live).beta == pytest.approx(np.zeros(500), abs=1e-6)


def test_more_load_never_raises_the_index():
    load = np.geomspace(1e-5, 50, 600)
    for share in (0, 0.5, 0.9, 0.97):
        assert (np.diff(member_reliability(JCSS, 1, share * load, (1 - share) * load).beta) < 0).all()


@pytest.mark.parametrize("load", [0.02, 0.05, 0.1, 0.3])
def test_the_nearer_of_two_design_points_is_found(load):
    # A wide normal area reaches zero at u = −6.67, and competes with the Gumbel load.
    model = replace(JCSS, area=Normal(1, 0.15), variable=Gumbel(1, 0.4))
    g, variables, _ = spelled_out(model, 1, 0, load, 0)

    def margin(u):
        return g(*(law.from_standard(x) for law, x in zip(variables.values(), u, strict=True)))

    surface = {"type": "eq", "fun": margin}
    searches = [
        optimize.minimize(lambda u: u @ u, 6 * np.eye(7)[i] * s, constraints=surface) for i, s in ((1, -1), (5, 1))
    ]
    nearest = min(search.fun for search in searches if search.success) ** 0.5
    assert member_reliability(model, 1, 0, load).beta[0] == pytest.approx(nearest, abs=1e-3)


def test_rows_without_harmful_load_or_without_resistance():
    result = member_reliability(JCSS, [1, 1, 0, 0], [0, -1, 0, 1], [0, -1, 0, 0])
    assert result.beta.tolist() == [np.inf, np.inf, np.inf, -np.inf]
    assert result.pf.tolist() == [0, 0, 0, 1]
    assert result.converged.all()
    assert member_reliability(JCSS, [], [], []).alpha.shape == (0, 7)


def test_scatter_can_reverse_a_relieving_load():
    model = RandomModel(*[Normal(1, 0)] * 6)
    assert member_reliability(model, 1, -1, 0, 0.5).beta[0] == pytest.approx(4)


def test_constant_factors_give_certainty():
    result = member_reliability(RandomModel(*[Normal(1, 0)] * 6), 1, [0.9, 1.1], 0)
    assert result.pf.tolist() == [0, 1]


def test_units_do_not_matter():
    R, G, Q, scatter = random_rows(50)
    expected = member_reliability(JCSS, R, G, Q, scatter).beta
    assert member_reliability(JCSS, R * 1e9, G * 1e9, Q * 1e9, scatter).beta == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: member_reliability(JCSS, [1, np.nan], 0, 1), r"finite number, not nan \(entry 2\)"),
        (lambda: member_reliability(JCSS, -1, 0, 1), "zero or positive"),
        (lambda: member_reliability(JCSS, [1, 1], [1, 1, 1], 1), "do not match"),
        (lambda: replace(JCSS, area=1.0), "area must be a distribution"),
        (lambda: replace(JCSS, correlation={("fy", "area"): 0.1}), "strength, area"),
        (lambda: series_system(member_reliability(JCSS, 1, 0, 0.5), ["load"]), "unknown shared variable"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()


def equicorrelated(beta, correlation):
    alpha = np.tile([correlation**0.5, -((1 - correlation) ** 0.5)], (len(beta), 1))
    return MemberReliability(beta, stats.norm.sf(beta), np.ones(len(beta), bool), alpha, ("load", "own"))


@pytest.mark.parametrize("correlation", [0, 0.5, 0.95])
@pytest.mark.parametrize("beta", [np.full(30, 4.5), np.linspace(1, 9, 40), np.linspace(5, 7, 1000)])
def test_series_system_against_the_one_dimensional_integral(beta, correlation):
    v = np.linspace(-8, 12, 801)
    survive = stats.norm.logcdf((beta[:, None] - correlation**0.5 * v) / (1 - correlation) ** 0.5).sum(axis=0)
    exact = np.trapezoid(-np.expm1(survive) * stats.norm.pdf(v), v)
    system = series_system(equicorrelated(beta, correlation), ["load"])
    assert abs(system.pf - exact) < 3.5 * system.std_error + 1e-4 * exact
    assert system.std_error < 0.12 * exact
    assert system.lower * (1 - 1e-6) <= exact <= system.upper * (1 + 1e-6)
    assert system.beta == pytest.approx(stats.norm.isf(system.pf))


def test_rows_that_share_everything_fail_as_the_weakest():
    system = series_system(equicorrelated(np.array([3.0, 3.0, 3.4]), 0.5), ["load", "own"])
    assert (system.lower, system.pf, system.upper) == pytest.approx([stats.norm.sf(3)] * 3, rel=1e-6)


def test_a_bridge_against_plain_monte_carlo():
    rng, count = np.random.default_rng(3), 200_000
    dead, live = np.linspace(0.1, 0.3, 8), np.linspace(0.55, 0.45, 8)
    own = [law.from_standard(rng.standard_normal((count, 8))) for law in JCSS.laws[:3]]
    model, permanent, variable = (law.from_standard(rng.standard_normal((count, 1))) for law in JCSS.laws[3:])
    plain = (own[0] * own[1] * own[2] < model * (permanent * dead + variable * live)).any(axis=1).mean()
    rows = member_reliability(JCSS, 1, dead, live)
    assert series_system(rows).beta == pytest.approx(stats.norm.isf(plain), abs=0.06)  # FORM's own error
    assert series_system(rows).pf < 0.8 * (1 - np.prod(1 - rows.pf))


@pytest.mark.parametrize(("loads", "pf"), [([], 0), ([0, 0], 0), ([0, 0.5, 30], 1), ([1e-4, 1e-4], 0)])
def test_extreme_systems(loads, pf):
    system = series_system(member_reliability(JCSS, 1, 0, loads))
    assert (system.lower, system.pf, system.upper) == pytest.approx((pf, pf, pf))
    assert not np.isnan(system.beta)
