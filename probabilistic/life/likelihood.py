"""The Weibull likelihood of censored lives: its maximum, and the contours that give confidence bounds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from probabilistic.arrays import Floats

_LOG_SHAPES = (-12.0, 40.0)


class Likelihood:
    """The likelihood at one location, with the scale eliminated in closed form.

    Times enter as logarithms relative to the largest, so no power overflows whatever their unit.
    """

    def __init__(self, failures: Floats, censored: Floats, location: float) -> None:
        logs = np.log(np.concatenate([failures, censored[censored > location]]) - location)
        self.location, self.count, self.log_unit = location, len(failures), float(logs.max())
        self.logs = logs - self.log_unit
        self.mean_log = float(self.logs[: self.count].mean())
        self.log_shape = falling_root(self._slope, *_LOG_SHAPES)
        self.best = self.at(self.log_shape)

    def _slope(self, log_shape: float) -> float:
        powers = np.exp(np.exp(log_shape) * self.logs)
        return np.exp(-log_shape) + self.mean_log - powers @ self.logs / powers.sum()

    def _log_mean_power(self, shape: float) -> float:
        return np.log(np.exp(shape * self.logs).sum() / self.count)

    def at(self, log_shape: float) -> float:
        """The log-likelihood at this shape and its best scale."""
        shape = np.exp(log_shape)
        each = log_shape - self._log_mean_power(shape) + (shape - 1) * self.mean_log - self.log_unit - 1
        return float(self.count * each)

    def log_scale(self, shape: float) -> float:
        return float(self.log_unit + self._log_mean_power(shape) / shape)

    def contour(self, level: float) -> Floats:
        """Rows of shape, ln scale and location on which the log-likelihood equals `level`."""
        from scipy.special import lambertw

        level = min(level, self.best - 1e-6)
        low, high = (falling_root(lambda value: self.at(value) - level, self.log_shape, end) for end in _LOG_SHAPES)
        log_shapes = crowded(low, high, 61)
        # Off the best scale the log-likelihood falls by count·(z − 1 − ln z), z = (best scale/scale)^shape.
        slack = np.maximum((np.array([self.at(value) for value in log_shapes]) - level) / self.count, 1e-8)
        shapes = np.exp(log_shapes)
        best = np.array([self.log_scale(shape) for shape in shapes])
        sides = [best - np.log(-lambertw(-np.exp(-1 - slack), branch).real) / shapes for branch in (0, -1)]
        return np.array([np.tile(shapes, 2), np.concatenate(sides), np.full(2 * len(shapes), self.location)])


@dataclass(frozen=True)
class Maximum:
    """The best fit, the boundary of its confidence region, and the bounds on its location."""

    likelihood: Likelihood
    region: Floats
    locations: tuple[float, float]


def two_parameters(failures: Floats, censored: Floats, drop: float) -> Maximum:
    """The region holds the laws whose log-likelihood is within `drop` of the best."""
    best = Likelihood(failures, censored, 0.0)
    return Maximum(best, best.contour(best.best - drop), (0.0, 0.0))


def three_parameters(failures: Floats, censored: Floats, drop: float) -> Maximum | None:
    """The highest local maximum with a location from zero to the first failure, or None.

    There is no global one: the likelihood is unbounded as the location nears the first failure.
    """
    from scipy.optimize import minimize_scalar

    first = float(failures.min())

    def at(closeness: float) -> Likelihood:
        return Likelihood(failures, censored, -first * np.expm1(-closeness))

    grid = np.linspace(0, 20, 101)
    profile = np.array([at(closeness).best for closeness in grid])
    rises = np.diff(profile) > 0
    peaks = np.flatnonzero(np.append(True, rises[:-1]) & ~rises)
    if not len(peaks):
        return None
    peak = peaks[profile[peaks].argmax()]
    found = minimize_scalar(lambda x: -at(x).best, bounds=(grid[max(peak - 1, 0)], grid[peak + 1]))
    top = float(found.x) if -found.fun > profile[peak] else grid[peak]
    best = at(top)
    level = best.best - drop
    valley = peak + profile[peak:].argmin()
    near = falling_root(lambda x: at(x).best - level, top, 0.0)
    far = falling_root(lambda x: at(x).best - level, top, grid[valley])
    region = np.concatenate([at(x).contour(level) for x in (top, *crowded(near, far, 25))], axis=1)
    return Maximum(best, region, (at(near).location, first if profile[valley] > level else at(far).location))


def falling_root(function: Callable[[float], float], start: float, end: float) -> float:
    """Where `function`, positive at `start`, reaches zero; `end` if it never does."""
    from scipy.optimize import brentq

    return end if function(end) >= 0 else float(brentq(function, start, end, xtol=1e-13, maxiter=500))


def crowded(start: float, end: float, count: int) -> Floats:
    """Points that crowd towards both ends, where a contour turns."""
    return start + (end - start) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2
