"""The positions that a train may take, cut into intervals in which no wheel passes a node.

Within an interval every nodal effect is a cubic in t, which runs from 0 to 1; a straight line, on bars.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, chunks, ranges
from fem.moving.influence import Influence
from fem.moving.lines import Lines

MAX_DENSE_COLUMNS = 128
MAX_DENSE_ENTRIES = 4_000_000
# A reported position lies this many resolutions inside its interval, on the right side of any jump.
INSIDE = 8


@dataclass(frozen=True, eq=False)
class WheelLayout:
    """Wheels that move as one: they stand at position + `offsets`, for positions from `first` to `last`.

    They may belong to several trains that touch: train j has `facing[j]` and is at position + `shift[j]`.
    """

    offsets: Array
    first: float
    last: float
    shift: tuple[float, ...]
    facing: tuple[int, ...]


class TrainPositions:
    """Every position of one train, in each of its wheel layouts, as intervals (I,) with a `start` and a `width`.

    For each interval and wheel (I,w), `member` is the member under the wheel, or -1, and `x0` and `x1` are the
    wheel's x at both ends of the interval. `cuts` are further (member, x) at which a wheel ends an interval.
    """

    def __init__(
        self,
        influence: Influence,
        rail: Array,
        forces: Array,
        layouts: Sequence[WheelLayout],
        cuts: tuple[Array, Array],
    ) -> None:
        self.influence, self.forces, self.resolution = influence, forces, influence.resolution
        knots = [self._knots(index, *cuts) for index in range(len(influence.rails))]
        bounds = [self._bounds(layout, [knots[index] for index in rail]) for layout in layouts]
        self.start, end = np.concatenate(bounds, 1)
        self.width = end - self.start
        layout = np.repeat(np.arange(len(layouts)), [part.shape[1] for part in bounds])
        offsets = np.array([each.offsets for each in layouts])[layout]
        self.shift = np.array([each.shift for each in layouts])[layout]
        self.facing = np.array([each.facing for each in layouts])[layout]
        self.rear, self.front = np.array([(each.offsets.min(), each.offsets.max()) for each in layouts])[layout].T
        self.member, middle, rate = influence.locate(rail, (self.start + self.width / 2)[:, None] + offsets)
        half, length = rate * self.width[:, None] / 2, influence.frame.length[self.member]
        self.x0, self.x1 = (np.minimum(np.maximum(middle + side, 0), length) for side in (-half, half))
        axes = np.flatnonzero(forces.any(0)).tolist() or [2]
        self._mixers: dict[int, Any] = {}
        for wheels in chunks(len(forces), len(self.start) * influence.terms**2):
            weights = self._weights(wheels, length[:, wheels])
            for axis in axes:
                mixer = self._mixer(wheels, weights * forces[wheels, axis, None])
                self._mixers[axis] = self._mixers[axis] + mixer if wheels.start else mixer

    @property
    def cost(self) -> int:
        """About how many numbers the history of one effect needs."""
        return max(8, 2 * len(self.forces)) * len(self.start) + 8 * self.influence.column_count

    def _weights(self, wheels: slice, length: Array) -> Array:
        """(terms,I,wheels,terms) of the columns under these wheels: cubics in t, or a line's end values."""
        shapes, x0, x1 = self.influence.shapes(self.member[:, wheels]), self.x0[:, wheels], self.x1[:, wheels]
        if self.influence.terms == 2:
            return poly.evaluate(shapes, np.array([x0, x1])[..., None] / length[..., None])
        return poly.shifted(shapes, (x0 / length)[..., None], ((x1 - x0) / length)[..., None])

    def _knots(self, index: int, member: Array, x: Array) -> Array:
        rail, knots = self.influence.rails[index], self.influence.knots[index]
        # A wheel at the very end is still on the rail.
        widened = np.concatenate([[-self.resolution], knots[1:-1], [knots[-1] + self.resolution]])
        if not len(member):
            return widened
        order = np.argsort(rail.members, kind="stable")
        cut, place = ranges(*(np.searchsorted(rail.members[order], member, side) for side in ("left", "right")))
        span = order[place]
        return np.append(widened, np.where(rail.reversed[span], knots[span + 1] - x[cut], knots[span] + x[cut]))

    def _bounds(self, layout: WheelLayout, knots: Sequence[Array]) -> Array:
        """(2,intervals) first and last positions."""
        first, last = layout.first, layout.last
        passing = np.concatenate([each - offset for each, offset in zip(knots, layout.offsets, strict=True)])
        edges = np.concatenate([[first], np.sort(passing[(passing > first) & (passing < last)]), [last]])
        wide = np.flatnonzero(edges[1:] - edges[:-1] > 1.5 * self.resolution)
        return np.array([edges[wide], edges[wide + 1]] if len(wide) else [[first], [last]], float)

    def _mixer(self, wheels: slice, weights: Array) -> Any:
        """The matrix that takes ordinates of the columns to a cubic, or a line's end values, in every interval."""
        rows, count = weights.shape[0] * weights.shape[1], self.influence.column_count
        columns = np.concatenate([self.influence.columns[self.member[:, wheels]]] * len(weights)).reshape(rows, -1)
        if count <= MAX_DENSE_COLUMNS and rows * count <= MAX_DENSE_ENTRIES:
            index = columns + np.arange(rows)[:, None] * count
            return np.bincount(index.ravel(), weights.ravel(), rows * count).reshape(rows, count)
        from scipy.sparse import csr_array

        starts = np.arange(rows + 1) * columns.shape[1]
        return csr_array((weights.ravel(), columns.ravel(), starts), (rows, count))

    def effects(self, ordinates: Callable[[Lines], Array]) -> Array:
        """(terms,I,r) polynomials of the effects whose `ordinates` are (r,columns)."""
        mixed = self.mixed(ordinates)
        if len(mixed) == 2:
            mixed[1] -= mixed[0]
        return mixed

    def mixed(self, ordinates: Callable[[Lines], Array]) -> Array:
        """As `effects`, but straight lines are given by their values at both ends."""
        products = []
        for axis, mixer in self._mixers.items():
            table = ordinates(self.influence.lines(axis))
            # Straight lines need only a search for extremes, which is quickest with each effect contiguous.
            by_effect = self.influence.terms == 2 and isinstance(mixer, np.ndarray)
            products.append((table @ mixer.T).T if by_effect else mixer @ table.T)
        return sum(products[1:], products[0]).reshape(self.influence.terms, len(self.start), -1)

    def inside(self, interval: Array, t: Array, lo: Array | float = 0.0, hi: Array | float = 1.0) -> Array:
        """t, moved just inside [lo, hi]."""
        margin = np.minimum(INSIDE * self.resolution / (self.width[interval] + self.resolution), (hi - lo) / 2)
        return np.minimum(np.maximum(t, lo + margin), hi - margin)

    def placement(self, interval: Array, t: Array) -> tuple[Array, Array]:
        """The position and facing (r,trains) of the trains at the fraction t of each interval."""
        position = self.start[interval] + t * self.width[interval]
        return position[:, None] + self.shift[interval], self.facing[interval]
