"""Fracture after the JCSS Probabilistic Model Code, and forecasts given survival, against plain sampling."""

from dataclasses import replace

import numpy as np
import pytest

from probabilistic.distributions import Lognormal, Normal
from probabilistic.fatigue.brittle import fracture_probability
from probabilistic.fatigue.cracks import CrackModel, CrackSites, Findings, simulate_cracks
from probabilistic.fatigue.detection import CURVES
from probabilistic.fatigue.fracture import geometry_factor, paris_c_from_n_mm

MODEL = CrackModel(
    initial_size=Lognormal(0.15e-3, cov=0.66),
    paris_c=Lognormal(paris_c_from_n_mm(5.86e-13, 2.88), cov=0.6),
    stress_model=Lognormal(1, cov=0.1),
    toughness=Lognormal(80e6, cov=0.2),
    paris_m=2.88,
    residual_stress=Lognormal(300e6, cov=0.2),
)


def flanges(above_transition, stress=91e6, thickness=0.014):
    ranges = np.full((len(above_transition), 1), 70e6)
    return CrackSites("edge", 0.5, thickness, ranges, 1e5, 1, stress, 355e6, 355e6, 210e9, above_transition)


@pytest.mark.parametrize(
    ("residual", "expected"),
    [
        (MODEL.residual_stress, [3.9e-3, 1.5e-2, 5.2e-2, 0.15, 0.32]),
        (Normal(100e6, 0), [3e-5, 1.2e-4, 4.9e-4, 1.8e-3, 6.1e-3]),
    ],
)
def test_a_20_mm_crack_in_a_flange_breaks_as_two_million_samples_say(residual, expected):
    """The samples were drawn by another program, and are given to two figures."""
    model, sites = replace(MODEL, residual_stress=residual), flanges([40, 20, 0, -20, -40])
    assert fracture_probability(model, sites, np.full((5, 1), 0.02))[:, 0] == pytest.approx(expected, rel=0.04)
    forecast = simulate_cracks(model, sites, Findings(range(5), 0, 0.02, 0, CURVES["magnetic"]))
    # The forecast samples the critical size, which adds an error of its own in the far tail.
    assert (
        np.abs(forecast.failure_probability(0) - expected) < 3 * forecast.std_error(0) + 0.04 * np.array(expected)
    ).all()


@pytest.mark.parametrize(
    ("size", "stress", "thickness"), [(0.003, 250e6, 0.04), (0.08, 40e6, 0.008), (0.01, 300e6, 0.02)]
)
def test_the_quadrature_matches_sampling_of_the_codes_formulas(size, stress, thickness):
    rng, count = np.random.default_rng(1), 200_000
    scale = (11 + 77 * np.exp(rng.normal(18, 15, count) / 52)) * (0.025 / thickness) ** 0.25
    toughness = 1e6 * (20 + scale * rng.weibull(4, count))
    residual, resistance = (
        law.from_standard(rng.normal(size=count)) for law in (MODEL.residual_stress, Lognormal(1.7, cov=0.18))
    )
    load_ratio = stress / (355e6 * (1 - size / 0.5))
    chi = load_ratio * residual / stress
    rho = (0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5) * min(4 * (1.05 - load_ratio), 1)
    ratio = (stress + residual) * geometry_factor("edge", size, 0.5) * np.sqrt(np.pi * size) / toughness + rho
    sampled = np.mean(np.hypot(ratio, load_ratio) > resistance)
    found = fracture_probability(MODEL, flanges([0], stress, thickness), np.array([[size]]))
    assert found[0, 0] == pytest.approx(sampled, rel=0.08)


def test_cold_thickness_and_residual_stress_each_lessen_the_critical_size():
    def critical(model=MODEL, above=0, **keys):
        return simulate_cracks(model, flanges([above], **keys)).critical_size[0]

    usual = critical()
    assert max(critical(above=-20), critical(thickness=0.04)) < usual
    assert critical(replace(MODEL, residual_stress=Normal(0, 0))) > usual
    assert fracture_probability(MODEL, flanges([0]), np.array([[usual]]))[0, 0] == pytest.approx(0.5, abs=0.01)


def test_survival_removes_the_years_that_have_passed():
    forecast = simulate_cracks(MODEL, flanges([0]))
    by_30, by_40 = forecast.failure_probability([30, 40])[0]
    standing = forecast.given_survival(30)
    assert standing.failure_probability([10, 30, 40])[0] == pytest.approx([0, 0, (by_40 - by_30) / (1 - by_30)])
    assert standing.failure_probability(standing.life_quantile(0.01)[0]) == pytest.approx(0.01)


def test_a_site_that_could_not_have_stood_earns_nothing_by_survival():
    collapsed = simulate_cracks(MODEL, flanges([0], stress=400e6)).given_survival(10)
    assert (collapsed.failure_probability(11)[0], collapsed.critical_size[0]) == (1, 0)
