"""The examples are those of Izvekov (2021) and of the resource safety index; see the validation page."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from probabilistic import overload
from probabilistic.errors import ProbabilityError

STD = math.sqrt(8300)


def test_stress_exceedance():
    assert overload.stress_exceedance(150, STD, 165) == pytest.approx(0.4346, abs=5e-5)
    assert overload.stress_exceedance([150, 170], 0, 165).tolist() == [0, 1]


def test_barrier_crossing():
    omega = overload.angular_frequency_gaussian(0.035)
    chances = overload.no_crossing_probability(165, [STD, 0.25], [74, 164], [256, 166], omega, 100)
    assert chances == pytest.approx([0.38415, 0.99947], abs=5e-6)


def test_a_mean_outside_the_band_has_crossed():
    assert overload.no_crossing_probability([900, -900, 0], 5, -200, 200, 1, 100).tolist() == [0, 0, 1]


@pytest.mark.parametrize("alpha", [1e-4, 0.035, 300])
def test_three_routes_to_the_frequency_agree(alpha):
    from_function = overload.angular_frequency_from_correlation(lambda t: 8300 * math.exp(-((alpha * t) ** 2)))
    omega = np.linspace(0, 12 * alpha, 2000)
    from_spectrum = overload.angular_frequency_from_spectrum(omega, np.exp(-((omega / alpha) ** 2) / 4))
    assert [from_function, from_spectrum] == pytest.approx([alpha * math.sqrt(2)] * 2, rel=1e-5)


def test_frequency_of_a_damped_oscillator_and_of_a_flat_band():
    def oscillator(t):
        return math.exp(-3 * t) * (math.cos(4 * t) + 0.75 * math.sin(4 * t))

    assert overload.angular_frequency_from_correlation(oscillator) == pytest.approx(5, rel=1e-5)
    assert overload.angular_frequency_from_spectrum([0, 6], [1, 1]) == pytest.approx(6 / math.sqrt(3))


def test_crossing_rate_against_a_simulated_process():
    count, step = 2**19, 0.05
    omega = 2 * np.pi * np.fft.rfftfreq(count, step)
    density = np.exp(-(omega**2) / 4)
    stress = np.fft.irfft(np.fft.rfft(np.random.default_rng(1).standard_normal(count)) * np.sqrt(density))
    stress /= stress.std()
    counted = ((stress[:-1] < 1.5) & (stress[1:] >= 1.5)).sum()
    rate = overload.crossing_rate(0, 1, None, 1.5, overload.angular_frequency_from_spectrum(omega, density))
    assert abs(counted - rate * count * step) < 3 * math.sqrt(counted)


def test_indices():
    assert overload.cornell_index(500, 50, 50, 25) == pytest.approx(8.050, abs=5e-4)
    assert overload.conservative_index(500, [50, 650], 50, 25).tolist() == [6, -2]
    assert overload.cornell_index(500, [50, 650], 0, 0).tolist() == [np.inf, -np.inf]


def test_resource_safety_index():
    result = overload.resource_safety_index([500, 300], [50, 100], [50, 30], [25, 20], 1, alpha=[1, 0.75])
    assert result.quantile == pytest.approx([5.4545, 5.067], abs=4e-4)
    assert result.region.tolist() == ["C", "B"]
    # The paper rounds the quantiles to 5.45 and 5.07 before it goes on.
    rounded = overload.resource_safety_index([5.45, 5.07], 0, 1, 0, 1)
    assert rounded.pf == pytest.approx([2.61e-8, 1.98e-7], rel=2e-3)
    assert rounded.hours == pytest.approx([10_626, 1_405], abs=1)
    assert rounded.index == pytest.approx([4.03, 3.15], abs=5e-3)


def test_resource_index_never_rises_with_the_load():
    result = overload.resource_safety_index(300, np.linspace(0, 3000, 500), 6, 0.1, 1)
    assert (np.diff(result.index) <= 0).all()
    assert result.pf[-1] == 1


@pytest.mark.parametrize(("mean", "exponent"), [(150, 1), (150, 0.4), (-150, 2.5), (0, 2)])
def test_strain_against_sampling(mean, exponent):
    law = mean, STD, 200, exponent
    strains = np.abs(np.random.default_rng(1).normal(mean, STD, 400_000) / 200) ** exponent
    assert overload.strain_moments(*law) == pytest.approx((strains.mean(), strains.std()), rel=0.01)
    assert overload.strain_exceedance(*law, 0.8) == pytest.approx((strains > 0.8).mean(), abs=3e-3)
    parts = [quad(lambda x: overload.strain_density(*law, x), *ends)[0] for ends in ((0, 0.8), (0.8, np.inf))]
    assert (sum(parts), parts[1]) == pytest.approx((1, overload.strain_exceedance(*law, 0.8)))


def test_strain_of_a_nearly_constant_stress():
    mean, std = overload.strain_moments(2e8, [0, 1, 1e5], 2e11, 1)
    assert mean == pytest.approx([1e-3] * 3)
    assert std == pytest.approx([0, 5e-12, 5e-7], rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: overload.angular_frequency_from_correlation(lambda t: math.exp(-abs(t))), "no finite rate"),
        (lambda: overload.angular_frequency_from_correlation(lambda t: 1.0), "must fall"),
        (lambda: overload.angular_frequency_from_spectrum([1, 0], [1, 1]), "rising frequencies"),
        (lambda: overload.angular_frequency_from_spectrum([0, 1], [0, 0]), "area under the spectrum"),
        (lambda: overload.crossing_rate(0, -1, -1, 1, 1), "deviation"),
        (lambda: overload.crossing_rate(0, 1, 2, 1, 1), "above the lower limit"),
        (lambda: overload.stress_exceedance(0, 1, np.nan), "not nan"),
        (lambda: overload.resource_safety_index(5, 1, 1, 1, 0), "frequency"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()
