"""Stepped colour scales that stay apart under the common kinds of colour blindness."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from results.language import Language, translate, typeset
from structures.arrays import Flags, Floats, Ints
from structures.phrase import Phrase

MISSING = "#bdbdbd"
UNCHECKED = "#ffe945"
PASSING = ("#dcf0f7", "#a9d8ea", "#6db4dc", "#3585c5", "#124f9c")
"""From far inside the limit up to it."""
FAILING = ("#ff7f2a", "#e02b16", "#8f0a12")
"""From just past the limit to far beyond it."""
_NEGATIVE = ("#cfe3f3", "#98c4e4", "#5a9fd0", "#2a72b5", "#0b3d80")
_POSITIVE = ("#fde3b8", "#fbbd6b", "#e8902c", "#b85f0b", "#753605")
_ZERO = "#ffffff"


@dataclass(frozen=True)
class Scale:
    """Band k runs from `edges[k]` to `edges[k + 1]` in `palette[k]`. The outer edges may be infinite."""

    edges: tuple[float, ...]
    palette: tuple[str, ...]
    limit: float | None = None
    """The edge between passing and failing. A value exactly on it passes."""
    fails: Literal["above", "below"] | None = None
    names: tuple[Phrase, ...] = ()
    """Of the bands, where they are categories."""

    def bands(self, values: Floats) -> Ints:
        return np.searchsorted(self.edges[1:-1], values, side="right" if self.fails == "below" else "left")

    def colours(self, values: Floats) -> list[str]:
        return np.where(np.isnan(values), MISSING, np.array(self.palette)[self.bands(values)]).tolist()

    def failing(self, values: Floats) -> Flags:
        if self.limit is None:
            return np.zeros(np.shape(values), dtype=bool)
        return values > self.limit if self.fails == "above" else values < self.limit

    def ticks(self, language: Language) -> list[tuple[float, str]]:
        """Labels and their places on a bar of equal bands, where band k runs from k to k + 1."""
        if self.names:
            return [(band + 0.5, translate(name, language)) for band, name in enumerate(self.names)]
        return [
            (place, typeset(f"{edge:.10g}", language)) for place, edge in enumerate(self.edges) if math.isfinite(edge)
        ]


def figure_text(value: float, language: Language, decimals: int, limit: float | None = None) -> str:
    """Rounded for a label, but never onto or across the limit."""
    shown = round(value, decimals)
    if limit is not None and value != limit and (shown - limit) * (value - limit) <= 0:
        shown += math.copysign(10.0**-decimals, value - limit)
    if abs(shown) >= 1e9:
        return typeset(f"{shown:.3g}", language)
    return typeset(f"{shown:.{decimals}f}", language) if shown else "0"


def decimals_for(largest: float) -> int:
    """Enough for three digits of the largest value."""
    return int(np.clip(2 - math.floor(math.log10(largest) + 1e-6), 0, 6)) if largest > 0 else 0


def round_up(value: float) -> float:
    """The next number that reads well on a scale."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15) if step * power >= value)


def round_down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return max(step * power for step in (0.5, 1, 2, 3, 5) if step * power <= value)


def signed_scale(values: Floats) -> Scale:
    """Blue below zero and brown above it, in equal steps, with a narrow white band about zero."""
    known = np.append(values[np.isfinite(values)], 0.0)
    if not known.any():
        return Scale((-0.5, 0.5), (_ZERO,))
    step = round_up(float(np.abs(known).max()) / len(_POSITIVE) * (1 + 1e-12))
    near_zero = step / 20
    below, above = (math.ceil(size / step) if size >= near_zero else 0 for size in (-known.min(), known.max()))
    edges = (*(-step * k for k in range(below, 0, -1)), -near_zero, near_zero)
    return Scale(
        (*edges, *(step * k for k in range(1, above + 1))), (*_NEGATIVE[:below][::-1], _ZERO, *_POSITIVE[:above])
    )


def utilization_scale() -> Scale:
    return Scale((0, 0.25, 0.5, 0.7, 0.85, 1, 1.25, 2, math.inf), PASSING + FAILING, 1.0, "above")


def index_scale(target: float) -> Scale:
    steps = (target + step for step in (-2, -1, 0, 0.5, 1, 2, 4))
    return Scale((-math.inf, *steps, math.inf), FAILING[::-1] + PASSING[::-1], target, "below")


def life_scale(period: float) -> Scale:
    steps = (period * share for share in (0.1, 0.5, 1, 1.5, 2, 4, 10))
    return Scale((0, *steps, math.inf), FAILING[::-1] + PASSING[::-1], period, "below")


def verdict_scale() -> Scale:
    names = (Phrase("passes"), Phrase("not checked"), Phrase("fails"))
    return Scale((-0.5, 0.5, 1.5, 2.5), (PASSING[3], UNCHECKED, FAILING[1]), 1.5, "above", names)
