"""Lives known only to lie between two inspections (interval censoring)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, non_negative, positive
from probabilistic.life.likelihood import crowded, falling_root

_LOG_SHAPES = (-5.0, 7.0)
_LOG_HAZARDS = (-2e4, 2e4)
_LARGEST_EXPONENT = 600.0
_CONTOUR_SHAPES = 41
_MOST_SWEEPS = 2000
_NEGLIGIBLE_ITEMS = 1e-3
_TOO_FEW = "too few failures: the inspections do not show that the lives differ, so no shape can be found"


@dataclass(frozen=True, eq=False)
class InspectedLives:
    """`counts` items failed after `sound` and by `found`: at that age if the two are equal, not yet if infinite."""

    sound: Floats
    found: Floats
    counts: NDArray[np.intp]

    @classmethod
    def of(cls, failures: ArrayLike, censored: ArrayLike, intervals: ArrayLike) -> "InspectedLives":
        exact = positive("a time to failure", failures).ravel()
        survivors = non_negative("the age of a survivor", censored).ravel()
        pairs = non_negative("the age at an inspection", intervals)
        if pairs.ndim != 2 or pairs.shape[1] != 2 or (pairs[:, 0] > pairs[:, 1]).any() or not pairs[:, 1].all():
            raise ProbabilityError("an interval is a pair of ages: when last seen sound, and later when found failed")
        sound = np.concatenate([exact, survivors, pairs[:, 0]])
        found = np.concatenate([exact, np.full(len(survivors), np.inf), pairs[:, 1]])
        if sound.max() <= found.min():
            raise ProbabilityError(_TOO_FEW)
        rows, counts = np.unique(np.column_stack([sound, found]), axis=0, return_counts=True)
        return cls(rows[:, 0], rows[:, 1], counts)

    def plotting_positions(self) -> tuple[Floats, Floats]:
        """Ages and the share failed by then: Turnbull's (1976) estimate, with Benard's formula for the rank."""
        ends = np.unique(self.found)
        last = np.searchsorted(ends, self.found) + 1
        first = np.minimum(np.searchsorted(ends, self.sound, side="right"), last - 1)
        total = self.counts.sum()
        shares = np.full(len(ends), 1 / len(ends))
        for _ in range(_MOST_SWEEPS):
            failed = np.append(0, np.cumsum(shares))
            weights = self.counts / (failed[last] - failed[first])
            changes = np.bincount(first, weights, len(ends) + 1) - np.bincount(last, weights, len(ends) + 1)
            before, shares = shares, shares * np.cumsum(changes)[:-1] / total
            if np.abs(shares - before).max() < 1e-9:
                break
        shown = np.isfinite(ends) & (shares * total > _NEGLIGIBLE_ITEMS)
        if shown.sum() < 2:
            raise ProbabilityError(_TOO_FEW)
        ranks = np.maximum(np.cumsum(shares)[shown] * total, 0.5)
        return ends[shown], (ranks - 0.3) / (total + 0.4)


class IntervalLikelihood:
    """The Weibull likelihood and its maximum.

    The cumulative hazard is exp(shape·ln(t/unit) + log_hazard). The log-likelihood is concave in the shape and
    `log_hazard` together, so each search along one of them has a single answer.
    """

    def __init__(self, lives: InspectedLives) -> None:
        from scipy.optimize import minimize_scalar

        self._counts = lives.counts
        self._exact, self._survived = lives.sound == lives.found, np.isinf(lives.found)
        self._log_unit = float(np.log(lives.found[~self._survived]).mean())
        with np.errstate(divide="ignore"):
            self._sound, self._found = np.log(lives.sound) - self._log_unit, np.log(lives.found) - self._log_unit
        peak = minimize_scalar(lambda x: -self._profile(x), bounds=_LOG_SHAPES, options={"xatol": 1e-10})
        if min(abs(peak.x - end) for end in _LOG_SHAPES) < 1e-3:
            raise ProbabilityError(_TOO_FEW)
        self.shape, self.best = float(np.exp(peak.x)), -float(peak.fun)
        self.log_scale = self._log_unit - self._best_hazard(self.shape) / self.shape

    def _hazards(self, shape: float, log_hazard: float) -> tuple[Floats, Floats]:
        """Each row's cumulative hazard when last sound, and what is added to it until found."""
        sound, found = (
            np.exp(np.clip(shape * logs + log_hazard, -_LARGEST_EXPONENT, _LARGEST_EXPONENT))
            for logs in (self._sound, self._found)
        )
        return np.where(np.isinf(self._sound), 0.0, sound), np.clip(found - sound, 1e-280, _LARGEST_EXPONENT)

    def _at(self, shape: float, log_hazard: float) -> float:
        sound, added = self._hazards(shape, log_hazard)
        terms = np.where(self._survived, 0.0, np.log(-np.expm1(-added)))
        logs = self._found[self._exact]
        terms[self._exact] = np.log(shape) + (shape - 1) * logs + log_hazard - self._log_unit
        return float(self._counts @ (terms - sound))

    def _best_hazard(self, shape: float) -> float:
        def slope(log_hazard: float) -> float:
            sound, added = self._hazards(shape, log_hazard)
            return float(np.arcsinh(self._counts @ (np.where(self._survived, 0.0, added / np.expm1(added)) - sound)))

        return falling_root(slope, *_LOG_HAZARDS)

    def _profile(self, log_shape: float) -> float:
        shape = float(np.exp(log_shape))
        return self._at(shape, self._best_hazard(shape))

    def contour(self, level: float) -> Floats:
        """Rows of shape, ln scale and location on which the log-likelihood equals `level`."""
        top = float(np.log(self.shape))
        low, high = (falling_root(lambda x: np.arcsinh(self._profile(x) - level), top, end) for end in _LOG_SHAPES)
        shapes = np.exp(crowded(low, high, _CONTOUR_SHAPES))
        hazards = np.array([self._hazards_at(float(shape), level) for shape in shapes]).T
        log_scales = self._log_unit - hazards / shapes
        return np.array([np.tile(shapes, 2), log_scales.ravel(), np.zeros(log_scales.size)])

    def _hazards_at(self, shape: float, level: float) -> list[float]:
        best = self._best_hazard(shape)
        if self._at(shape, best) <= level:
            return [best, best]
        return [falling_root(lambda x: np.arcsinh(self._at(shape, x) - level), best, end) for end in _LOG_HAZARDS]
