"""Fitting a structure to the sheet. One too long or too tall to read whole is folded into strips."""

from dataclasses import dataclass

import numpy as np

from results.figures.canvas import WIDTH
from results.figures.projection import project
from results.records.scheme import Scheme
from structures.arrays import Floats, Ints

_SIDE = 80
_PAGE = 1700
"""Pixels of height that fit on A4 under a heading, at the picture's width."""
_LOWEST, _TALLEST = 250, 760
_MOST_STRIPS = 14
_READABLE = 70
"""Pixels of a typical member."""
_WORTH_FOLDING = 1.5


@dataclass(frozen=True, eq=False)
class Layout:
    """Pixels are `scale` times drawing coordinates plus the offset of the member's strip, from y = 0 down."""

    scale: float
    strip: Ints
    """(m,)"""
    offsets: Floats
    """(strips, 2)"""
    height: float
    typical: float
    """The median length of a member in pixels."""
    upright: bool
    """Whether strips stand side by side, the lowest part first."""


def lay_out(
    scheme: Scheme, above: float, below: float, most_scale: float = np.inf, views: int = 1, fold: bool = True
) -> Layout:
    """`above` and `below` are the pixels kept free around each strip; `views` like this one share a page."""
    ends, page = project(scheme)[scheme.ends], _PAGE / max(views, 1)
    best = _folded(ends, 1, above, below, page, most_scale)
    whole = best.scale
    for count in range(2, _MOST_STRIPS + 1):
        if best.typical >= _READABLE or not fold:
            break
        tried = _folded(ends, count, above, below, page, most_scale)
        if tried.scale > max(1.02 * best.scale, _WORTH_FOLDING * whole):
            best = tried
    return best


def _folded(ends: Floats, count: int, above: float, below: float, page: float, most_scale: float) -> Layout:
    tallest = float(np.clip(page - above - below, _LOWEST, min(_LOWEST + 20 * len(ends), _TALLEST)))
    extent = np.ptp(ends.reshape(-1, 2), axis=0)
    upright = bool(extent[1] > extent[0])
    along = ends[..., int(upright)]
    share = (along.mean(axis=1) - along.min()) / max(extent.max(), 1e-12)
    strip = np.unique(np.minimum((share * count).astype(int), count - 1), return_inverse=True)[1]
    count = int(strip.max()) + 1
    low, high = (np.array([f(ends[strip == k], axis=(0, 1)) for k in range(count)]) for f in (np.min, np.max))
    size = np.maximum(high - low, 1e-12)
    if upright:
        column = WIDTH / count
        scale = min((column - 2 * _SIDE) / size[:, 0].max(), tallest / size[:, 1].max(), most_scale)
        height = above + scale * size[:, 1].max() + below
        left = column * (np.arange(count) + 0.5) - scale * size[:, 0] / 2
        bottom = np.full(count, below - height)
    else:
        room = tallest if count == 1 else page - count * (above + below)
        scale = min((WIDTH - 2 * _SIDE) / size[:, 0].max(), room / size[:, 1].sum(), most_scale)
        depths = np.cumsum(above + scale * size[:, 1] + below)
        height, bottom = depths[-1], below - depths
        left = np.full(count, (WIDTH - scale * size[:, 0].max()) / 2)
    typical = scale * np.median(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))
    offsets = np.column_stack([left, bottom]) - scale * low
    return Layout(float(scale), strip, offsets, float(height), float(typical), upright)
