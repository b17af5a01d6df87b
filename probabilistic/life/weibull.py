"""Weibull laws fitted to lives by maximum likelihood, with survivors and confidence bounds."""

import warnings
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from probabilistic import normal
from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, finite, fraction, non_negative, positive, require
from probabilistic.life.intervals import InspectedLives, IntervalLikelihood
from probabilistic.life.likelihood import three_parameters, two_parameters
from probabilistic.life.paper import weibull_ordinate

MOST_LIVES = 200_000


class DegenerateFitWarning(UserWarning):
    """The data cannot support the law that was asked for."""


class Life(NamedTuple):
    value: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Goodness:
    """`r_squared` is that of the probability plot, and `distance` its largest gap from the law.

    `p_value` is from the Anderson-Darling test: below 0.05, the data are unlikely to be Weibull. It is None
    with survivors or three parameters, where the test's table does not apply.
    """

    r_squared: float
    distance: float
    p_value: float | None


@dataclass(frozen=True)
class WeibullFit:
    """Bounds are two-sided likelihood-ratio bounds at `confidence`.

    `times` and `positions` are the points of the probability plot. A `degenerate` fit is the
    two-parameter one, given in place of three parameters for the reason in `warning`.
    """

    shape: float
    scale: float
    location: float
    shape_bounds: tuple[float, float]
    scale_bounds: tuple[float, float]
    location_bounds: tuple[float, float]
    confidence: float
    parameters: int
    failures: int
    censored: int
    log_likelihood: float
    goodness: Goodness
    degenerate: bool
    warning: str
    times: Floats = field(repr=False, compare=False)
    positions: Floats = field(repr=False, compare=False)
    region: Floats = field(repr=False, compare=False)  # shape, ln scale and location on the confidence contour

    def cdf(self, time: ArrayLike) -> Floats:
        """The probability of failure by `time`."""
        age = np.maximum(finite("the time", time) - self.location, 0)
        with np.errstate(over="ignore"):
            return -np.expm1(-((age / self.scale) ** self.shape))

    def gamma_life(self, percent: float = 90.0) -> Life:
        """The life that `percent` of all items outlast, with its bounds."""
        share = finite("the percentage", percent)
        require("the percentage", share, (share > 0) & (share < 100), "between 0 and 100")
        ordinate = float(weibull_ordinate(1 - share / 100))
        shape, log_scale, location = self.region
        bounds = _extremes(location + _exp(log_scale + ordinate / shape))
        return Life(self.location + self.scale * float(_exp(ordinate / self.shape)), *bounds)


def fit_weibull(
    failures: ArrayLike,
    censored: ArrayLike = (),
    parameters: int = 2,
    confidence: float = 0.9,
    *,
    intervals: ArrayLike = (),
) -> WeibullFit:
    """Fit times to failure; `censored` are the ages of items that have not failed.

    With three parameters the location, the least possible life, lies from zero to the first failure.
    `intervals` are failures found at an inspection: pairs of the age when last seen sound, and the age when found.
    """
    drop = float(normal.ppf((1 + fraction("the confidence", confidence)) / 2)) ** 2 / 2
    if np.size(intervals):
        return _fit_between_inspections(InspectedLives.of(failures, censored, intervals), parameters, confidence, drop)
    times, survivors = _checked(failures, censored, parameters)
    maximum = three_parameters(times, survivors, drop) if parameters == 3 else None
    warning = ""
    if parameters == 3 and maximum is None:
        warning = (
            "The three-parameter fit is degenerate: the likelihood keeps rising as the threshold nears the "
            f"first failure, {times[0]:g}. The two-parameter fit, with a threshold of zero, is given instead."
        )
        warnings.warn(warning, DegenerateFitWarning, stacklevel=2)
        parameters = 2
    maximum = maximum or two_parameters(times, survivors, drop)
    best = maximum.likelihood
    shape = float(np.exp(best.log_shape))
    log_scale = best.log_scale(shape)
    positions = plotting_positions(times, survivors)[1]
    ordinates = shape * (np.log(times - best.location) - log_scale)
    return WeibullFit(
        shape=shape,
        scale=float(_exp(log_scale)),
        location=float(best.location),
        shape_bounds=_extremes(maximum.region[0]),
        scale_bounds=_extremes(_exp(maximum.region[1])),
        location_bounds=_extremes(np.array(maximum.locations)),
        confidence=confidence,
        parameters=parameters,
        failures=len(times),
        censored=len(survivors),
        log_likelihood=best.best,
        goodness=_goodness(ordinates, positions, testable=parameters == 2 and not survivors.any()),
        degenerate=bool(warning),
        warning=warning,
        times=times,
        positions=positions,
        region=maximum.region,
    )


def _fit_between_inspections(lives: InspectedLives, parameters: int, confidence: float, drop: float) -> WeibullFit:
    if parameters != 2:
        raise ProbabilityError("lives known only between inspections cannot show a threshold. Fit 2 parameters.")
    if lives.counts.sum() > MOST_LIVES:
        raise ProbabilityError(f"at most {MOST_LIVES:,} lives can be fitted, not {lives.counts.sum():,}")
    best = IntervalLikelihood(lives)
    region = best.contour(best.best - drop)
    times, positions = lives.plotting_positions()
    survivors = int(lives.counts[np.isinf(lives.found)].sum())
    return WeibullFit(
        shape=best.shape,
        scale=float(_exp(best.log_scale)),
        location=0.0,
        shape_bounds=_extremes(region[0]),
        scale_bounds=_extremes(_exp(region[1])),
        location_bounds=(0.0, 0.0),
        confidence=confidence,
        parameters=2,
        failures=int(lives.counts.sum()) - survivors,
        censored=survivors,
        log_likelihood=best.best,
        goodness=_goodness(best.shape * (np.log(times) - best.log_scale), positions, testable=False),
        degenerate=False,
        warning="",
        times=times,
        positions=positions,
        region=region,
    )


def plotting_positions(failures: ArrayLike, censored: ArrayLike = ()) -> tuple[Floats, Floats]:
    """The sorted failures and their median ranks: Johnson's adjustment for survivors, Benard's formula."""
    times = np.sort(positive("a time to failure", failures), axis=None)
    survivors = np.sort(non_negative("the age of a survivor", censored), axis=None)
    total = len(times) + len(survivors)
    at_risk = total - np.arange(len(times)) - np.searchsorted(survivors, times)
    rank = (total + 1) * (1 - np.cumprod(at_risk / (at_risk + 1)))
    return times, np.asarray((rank - 0.3) / (total + 0.4))


def _checked(failures: ArrayLike, censored: ArrayLike, parameters: int) -> tuple[Floats, Floats]:
    if parameters not in (2, 3):
        raise ProbabilityError(f"a Weibull law has 2 or 3 parameters, not {parameters!r}")
    times = np.sort(positive("a time to failure", failures), axis=None)
    survivors = non_negative("the age of a survivor", censored).ravel()
    if len(times) + len(survivors) > MOST_LIVES:
        raise ProbabilityError(f"at most {MOST_LIVES:,} lives can be fitted, not {len(times) + len(survivors):,}")
    different = int((np.diff(times, prepend=0) > 1e-9 * times).sum())
    if different < parameters:
        raise ProbabilityError(
            f"too few failures: {parameters} parameters need at least {parameters} failures at different "
            f"times, and the data have {different}"
        )
    return times, survivors


def _goodness(ordinates: Floats, positions: Floats, testable: bool) -> Goodness:
    """`ordinates` are the fitted law's values on Weibull paper at the sorted failures."""
    hazard = _exp(ordinates)
    fitted, count = -np.expm1(-hazard), len(ordinates)
    p_value = None
    if testable:
        statistic = -count - (2 * np.arange(count) + 1) @ (np.log(fitted) - hazard[::-1]) / count
        adjusted = statistic * (1 + 0.2 / np.sqrt(count))
        p_value = float(1 / (1 + _exp(-0.1 + 1.24 * np.log(adjusted) + 4.48 * adjusted)))
    correlation = np.corrcoef(ordinates, weibull_ordinate(positions))[0, 1]
    return Goodness(float(correlation**2), float(np.abs(fitted - positions).max()), p_value)


def _exp(exponent: Floats | float) -> Floats:
    """Two failures among many survivors can give bounds beyond the range of a float."""
    return np.exp(np.clip(exponent, -700, 700))


def _extremes(values: Floats) -> tuple[float, float]:
    return float(values.min()), float(values.max())
