"""Straight lines on Weibull paper, through the quantiles of many distributions at once."""

from dataclasses import dataclass

import numpy as np

from probabilistic.arrays import Bools, Floats

LEVELS = np.linspace(0.05, 0.95, 19)


@dataclass(frozen=True)
class WeibullLaws:
    """Two-parameter Weibull laws, one a row, fitted between the 5 % and 95 % quantiles.

    `goodness` is R² on Weibull paper, and `distance` the largest gap in probability. A row that is not
    `fitted` has no scatter to describe: its shape is infinite and its scale is its one value, which may
    be zero or infinite.
    """

    shape: Floats
    scale: Floats
    goodness: Floats
    distance: Floats
    fitted: Bools


def weibull_ordinate(probability: Floats) -> Floats:
    return np.log(-np.log1p(-probability))


def fit_quantiles(quantiles: Floats) -> WeibullLaws:
    """Least squares through each row's quantiles at `LEVELS`. Zero and infinite ones stay off the line."""
    usable = (quantiles > 0) & np.isfinite(quantiles)
    x, y = np.log(np.where(usable, quantiles, 1.0)), weibull_ordinate(LEVELS)
    count = np.maximum(usable.sum(axis=1), 1)
    x_mean, y_mean = (x * usable).sum(axis=1) / count, usable @ y / count
    dx, dy = (x - x_mean[:, None]) * usable, (y - y_mean[:, None]) * usable
    xx, xy, yy = (dx * dx).sum(axis=1), (dx * dy).sum(axis=1), (dy * dy).sum(axis=1)
    fitted = (count >= 3) & (xx > 1e-12)
    xx, xy, yy = (np.where(fitted, total, 1.0) for total in (xx, xy, yy))
    shape = xy / xx
    line = -np.expm1(-np.exp(y_mean[:, None] + shape[:, None] * dx))
    return WeibullLaws(
        shape=np.where(fitted, shape, np.inf),
        scale=np.where(fitted, np.exp(x_mean - y_mean / shape), quantiles[:, len(LEVELS) // 2]),
        goodness=np.where(fitted, xy**2 / (xx * yy), 0.0),
        distance=np.where(fitted, (np.abs(line - LEVELS) * usable).max(axis=1), 1.0),
        fitted=fitted,
    )
