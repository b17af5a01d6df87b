"""Overload of a member whose stress is a normal variable or a stationary Gaussian process.

After Izvekov (2021) and the method of the resource safety index. Arguments broadcast, one entry a member.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic import normal
from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, broadcast, finite, non_negative, numbers, positive, require

_REGION_C = 5.25


def angular_frequency_gaussian(alpha: ArrayLike) -> Floats:
    """The effective frequency ω0, in rad/s, of a process with K(τ) = σ²·exp(−α²τ²)."""
    return np.sqrt(2) * positive("the decay rate alpha", alpha)


def angular_frequency_from_correlation(correlation: Callable[[float], float]) -> float:
    """ω0 = √(−K''(0)/K(0)), for a correlation function of the lag in seconds."""
    variance = float(positive("the correlation function at zero lag", correlation(0.0)))

    def drop(lag: float) -> float:
        return 1 - float(finite("the correlation function", correlation(lag))) / variance

    lag = next((lag for lag in 2.0 ** np.arange(-40, 40) if abs(drop(lag)) > 1e-7), None)
    if lag is None or drop(lag) < 0:
        raise ProbabilityError("the correlation function must fall as the lag grows from zero")
    coarse, fine = (2 * drop(step) / step**2 for step in (lag, lag / 2))
    if abs(fine - coarse) > 0.05 * coarse:
        raise ProbabilityError(
            "the correlation function has a corner at zero lag, like exp(-a|t|), so its process has "
            "no finite rate of crossing; use a smooth one, such as exp(-a²t²)"
        )
    return float(np.sqrt(2 * fine - coarse))


def angular_frequency_from_spectrum(omega: ArrayLike, density: ArrayLike) -> Floats:
    """ω0 = √(m2/m0) of one-sided spectra (..., n), linear between the angular frequencies `omega` (n,)."""
    w, s = non_negative("a frequency", omega), non_negative("the spectral density", density)
    if w.ndim != 1 or len(w) < 2 or (np.diff(w) <= 0).any() or s.shape[-1:] != w.shape:
        raise ProbabilityError("a spectrum needs two or more rising frequencies, with one density for each")
    w_mid, s_mid, weighted = (w[1:] + w[:-1]) / 2, (s[..., 1:] + s[..., :-1]) / 2, s * w**2
    second = (weighted[..., 1:] + 4 * s_mid * w_mid**2 + weighted[..., :-1]) @ np.diff(w) / 6  # Simpson, exact
    return np.sqrt(second / positive("the area under the spectrum", s_mid @ np.diff(w)))


def crossing_rate(
    mean: ArrayLike, std: ArrayLike, lower: ArrayLike | None, upper: ArrayLike | None, omega: ArrayLike
) -> Floats:
    """Exits from the band a second, by Rice's formula. A limit that is None or infinite is absent."""
    below, above = _margins(mean, std, lower, upper)
    below, frequency = broadcast(stresses=below, omega=non_negative("the effective frequency", omega))
    return frequency / (2 * np.pi) * (np.exp(-(below**2) / 2) + np.exp(-(above**2) / 2))


def crossing_probability(
    mean: ArrayLike,
    std: ArrayLike,
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    omega: ArrayLike,
    seconds: ArrayLike,
) -> Floats:
    """1 − exp(−νt), for a stress that starts inside the band; 1 where the mean itself is outside."""
    rate, time = broadcast(
        stresses=crossing_rate(mean, std, lower, upper, omega), seconds=non_negative("the duration", seconds)
    )
    outside = np.minimum(*_margins(mean, std, lower, upper)) < 0
    return np.where(outside, 1.0, -np.expm1(-rate * time))[()]


def no_crossing_probability(
    mean: ArrayLike,
    std: ArrayLike,
    lower: ArrayLike | None,
    upper: ArrayLike | None,
    omega: ArrayLike,
    seconds: ArrayLike,
) -> Floats:
    """P0 = exp(−νt), the complement of `crossing_probability`."""
    return 1 - crossing_probability(mean, std, lower, upper, omega, seconds)


def stress_exceedance(mean: ArrayLike, std: ArrayLike, limit: ArrayLike, lower: ArrayLike | None = None) -> Floats:
    """The probability that a normal stress is above `limit`, or below `lower` if that is given."""
    below, above = _margins(mean, std, lower, limit)
    return normal.cdf(-above) + normal.cdf(-below)


def cornell_index(strength: ArrayLike, load: ArrayLike, strength_std: ArrayLike, load_std: ArrayLike) -> Floats:
    """(Y − y)/√(SY² + Sy²)."""
    margin, first, second = _margin(strength, load, strength_std, load_std)
    return _ratio(margin, np.hypot(first, second))


def conservative_index(strength: ArrayLike, load: ArrayLike, strength_std: ArrayLike, load_std: ArrayLike) -> Floats:
    """(Y − y)/(SY + Sy)."""
    margin, first, second = _margin(strength, load, strength_std, load_std)
    return _ratio(margin, first + second)


@dataclass(frozen=True)
class ResourceSafety:
    """`pf` is for one cycle, `hours` is the life to a sudden failure, and `index` its decimal logarithm."""

    quantile: Floats
    region: np.ndarray
    pf: Floats
    hours: Floats
    index: Floats


def resource_safety_index(
    strength: ArrayLike,
    load: ArrayLike,
    strength_std: ArrayLike,
    load_std: ArrayLike,
    frequency: ArrayLike,
    alpha: ArrayLike = 1.0,
) -> ResourceSafety:
    """Life under overloads with heavier tails than the normal law, at `frequency` cycles a second.

    `alpha` multiplies the denominator of region B. The paper takes 1 − 0.293·(smaller deviation/larger); 1 is safe.
    """
    margin, first, second = _margin(strength, load, strength_std, load_std)
    margin, rate, factor = broadcast(
        stresses=margin, frequency=positive("the frequency", frequency), alpha=positive("alpha", alpha)
    )
    moderate = _ratio(margin - 0.5 * second, factor * (first + second))
    extreme = moderate > _REGION_C
    u = np.where(extreme, _ratio(margin + 22 * second, first + 16 / 3 * second), moderate)
    # The approximation of Φ(−u) holds for u ≥ 0 only; below, it would turn and fall again.
    log_pf = np.log(0.65) - 0.443 * (0.75 + np.maximum(u, 0)) ** 2
    log_pf = np.where(u < 0, np.maximum(log_pf, normal.log_cdf(-u)), log_pf)
    index = -(log_pf + np.log(3600 * rate)) / np.log(10)
    with np.errstate(over="ignore"):
        return ResourceSafety(u[()], np.where(extreme, "C", "B")[()], np.exp(log_pf), 10**index, index)


def strain_exceedance(
    mean: ArrayLike, std: ArrayLike, modulus: ArrayLike, exponent: ArrayLike, limit: ArrayLike
) -> Floats:
    """The probability that the strain |σ/E|^n of a normal stress σ is above `limit`."""
    centre, spread, power = _elastic_strain(mean, std, modulus, exponent)
    bound = positive("the limit of strain", limit) ** (1 / power)
    return stress_exceedance(centre, spread, bound, -bound)


def strain_density(
    mean: ArrayLike, std: ArrayLike, modulus: ArrayLike, exponent: ArrayLike, strain: ArrayLike
) -> Floats:
    """The probability density of |σ/E|^n, by change of variable."""
    centre, spread, power = _elastic_strain(mean, positive("the deviation of stress", std), modulus, exponent)
    value = positive("the strain", strain)
    root = value ** (1 / power)
    folded = normal.pdf((root - centre) / spread) + normal.pdf((root + centre) / spread)
    return folded / spread * root / (power * value)


def strain_moments(mean: ArrayLike, std: ArrayLike, modulus: ArrayLike, exponent: ArrayLike) -> tuple[Floats, Floats]:
    """The mean and the standard deviation of |σ/E|^n, from the absolute moments of the normal law."""
    from scipy.special import gamma, hyp1f1

    centre, spread, power = _elastic_strain(mean, std, modulus, exponent)
    narrow = spread <= 1e-4 * centre  # the exact variance would drown in rounding; linearise instead
    ratio = centre / np.where(narrow, np.inf, spread)
    first, second = (
        (np.sqrt(2) * spread) ** n * gamma((n + 1) / 2) / np.sqrt(np.pi) * hyp1f1(-n / 2, 0.5, -(ratio**2) / 2)
        for n in (power, 2 * power)
    )
    linear = power * centre**power * spread / np.maximum(centre, 1e-300)
    deviation = np.where(narrow, linear, np.sqrt(np.maximum(second - first**2, 0)))
    return np.where(narrow, centre**power, first)[()], deviation[()]


def _ratio(margin: Floats, deviation: Floats) -> Floats:
    """margin/deviation; with no scatter, a margin of zero or more is infinitely safe."""
    certain = np.where(margin >= 0, np.inf, -np.inf)
    return np.where(deviation > 0, margin / np.where(deviation > 0, deviation, 1), certain)[()]


def _margin(
    strength: ArrayLike, load: ArrayLike, strength_std: ArrayLike, load_std: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    capacity, demand, first, second = broadcast(
        strength=finite("the strength", strength),
        load=finite("the load", load),
        strength_std=non_negative("the deviation of strength", strength_std),
        load_std=non_negative("the deviation of load", load_std),
    )
    return capacity - demand, first, second


def _margins(
    mean: ArrayLike, std: ArrayLike, lower: ArrayLike | None, upper: ArrayLike | None
) -> tuple[Floats, Floats]:
    """The distances from the mean to both limits, in deviations."""
    centre, spread, low, high = broadcast(
        mean=finite("the mean stress", mean),
        std=non_negative("the deviation of stress", std),
        lower=numbers("the lower limit", -np.inf if lower is None else lower),
        upper=numbers("the upper limit", np.inf if upper is None else upper),
    )
    require("the upper limit", high, low < high, "above the lower limit")
    return _ratio(centre - low, spread), _ratio(high - centre, spread)


def _elastic_strain(mean: ArrayLike, std: ArrayLike, modulus: ArrayLike, exponent: ArrayLike) -> tuple[Floats, ...]:
    centre, spread, stiffness, power = broadcast(
        mean=finite("the mean stress", mean),
        std=non_negative("the deviation of stress", std),
        modulus=positive("the elastic modulus", modulus),
        exponent=positive("the exponent of strain", exponent),
    )
    require("the exponent of strain", power, power <= 20, "at most 20")
    return np.abs(centre) / stiffness, spread / stiffness, power
