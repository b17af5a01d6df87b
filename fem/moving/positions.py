"""The positions that a train may take, cut into intervals in which no wheel passes a node.

Within an interval every nodal effect is a cubic in t, which runs from 0 to 1; a straight line, on bars.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, ranges
from fem.moving.influence import Influence
from fem.moving.lines import VERTICAL, Lines

MAX_DENSE_COLUMNS = 128
MAX_DENSE_ENTRIES = 4_000_000
# A reported position lies this many resolutions inside its interval, on the right side of any jump.
INSIDE = 8
_SIDES = np.array([-1.0, 1.0]).reshape(2, 1, 1)


class WheelLayout(NamedTuple):
    """Wheels that move as one: they stand at position + `offsets`, for positions from `first` to `last`.

    They may belong to several trains that touch: train j has `facing[j]` and is at position + `shift[j]`.
    """

    offsets: tuple[float, ...]
    first: float
    last: float
    shift: tuple[float, ...]
    facing: tuple[int, ...]


class Intervals:
    """Every position of some wheels, in each of their layouts, as intervals (I,) with a `start` and a `width`.

    For each interval and wheel (I,w), `member` is the member under the wheel, or -1, and `x` (2,I,w) is the
    wheel's x at both ends of the interval. `cuts` are further (member, x) at which a wheel ends an interval.
    None of this depends on what the wheels carry.
    """

    def __init__(
        self, influence: Influence, rail: Sequence[int], layouts: Sequence[WheelLayout], cuts: tuple[Array, Array]
    ) -> None:
        self.resolution, self._column_count = influence.resolution, influence.column_count
        offsets, _, _, shift, facing = zip(*layouts, strict=True)
        self.shift, self.facing = np.array(shift), np.array(facing)
        knots = [_knots(influence, index, *cuts) for index in range(len(influence.rails))]
        bounds = [self._bounds(layout, [knots[index] for index in rail]) for layout in layouts]
        self.start, self.width = np.concatenate(bounds, 1)
        self.layout = np.arange(len(layouts)).repeat([part.shape[1] for part in bounds])
        self._offsets = np.array(offsets).take(self.layout, 0)
        half = self.width[:, None] / 2
        self.member, middle, rate = influence.locate(rail, self.start[:, None] + half + self._offsets)
        half, length = rate * half, influence.frame.length[self.member]
        self.x = np.minimum(np.maximum(middle + half * _SIDES, 0), length)
        ends = self.x / length
        if influence.terms == 2:
            self.stops = self._stops()
            member = self.member.take(self.stops[0], 0)
            self._weights = influence.shares(member, ends[self.stops[1], self.stops[0]])
        else:
            member = np.concatenate([self.member] * 4)
            cubics = poly.shifted(influence.shapes(self.member), ends[0, ..., None], (ends[1] - ends[0])[..., None])
            self._weights = cubics.reshape(*member.shape, 4)
        self._columns = influence.columns.take(member, 0).reshape(len(member), -1)
        self.latest_cells: dict[bytes, Any] = {}

    def _bounds(self, layout: WheelLayout, knots: Sequence[Array]) -> Array:
        """(2,intervals) the start and the width."""
        first, last = layout.first, layout.last
        passing = [each - offset for each, offset in zip(knots, layout.offsets, strict=True)]
        edges = np.minimum(np.maximum(np.concatenate([[first, last], *passing]), first), last)
        edges.sort()
        width = edges[1:] - edges[:-1]
        wide = (width > 1.5 * self.resolution).nonzero()[0]
        return np.array([edges[wide], width[wide]] if len(wide) else [[first], [last - first]], float)

    def _stops(self) -> tuple[Array, Array]:
        """Interval and t of every start, and of each end that the next interval does not go on from.

        Straight lines are known by their values there.
        """
        off = self.member < 0
        stops = np.zeros((len(off), 2), bool)
        stops[:, 0] = stops[-1] = True
        stops[:-1, 1] = self.layout[1:] != self.layout[:-1]
        stops[(off[1:] != off[:-1]).nonzero()[0], 1] = True
        interval, t = stops.nonzero()
        return interval, t

    def mixer(self, loads: Array) -> Any:
        """The matrix that takes the columns' ordinates to a cubic in every interval, or to the values at the stops."""
        (rows, each), count = self._columns.shape, self._column_count
        weights = (self._weights * loads[:, None]).ravel()
        if count <= MAX_DENSE_COLUMNS and rows * count <= MAX_DENSE_ENTRIES:
            index = self._columns + np.arange(0, rows * count, count)[:, None]
            return np.bincount(index.ravel(), weights, rows * count).reshape(rows, count)
        from scipy.sparse import csr_array

        mixer = csr_array((weights, self._columns.flatten(), np.arange(rows + 1) * each), (rows, count))
        mixer.sum_duplicates()
        mixer.eliminate_zeros()
        return mixer

    @cached_property
    def outer_wheels(self) -> tuple[Array, Array]:
        """(I,) the offsets of the rear wheel and of the front one."""
        return self._offsets.min(1), self._offsets.max(1)

    def inside(self, interval: Array, t: Array, lo: Array | float = 0.0, hi: Array | float = 1.0) -> Array:
        """t, moved just inside [lo, hi]."""
        margin = np.minimum(INSIDE * self.resolution / (self.width[interval] + self.resolution), (hi - lo) / 2)
        return np.minimum(np.maximum(t, lo + margin), hi - margin)

    def placement(self, interval: Array, t: Array) -> tuple[Array, Array]:
        """The position and facing (r,trains) of the trains at the fraction t of each interval."""
        position, layout = self.start[interval] + t * self.width[interval], self.layout[interval]
        return position[:, None] + self.shift.take(layout, 0), self.facing.take(layout, 0)


def _knots(influence: Influence, index: int, member: Array, x: Array) -> Array:
    """The distances along one rail at which a wheel ends an interval."""
    rail, knots = influence.rails[index], influence.knots[index]
    if not len(member):
        return influence.limits[index]
    order = np.argsort(rail.members, kind="stable")
    cut, place = ranges(*(np.searchsorted(rail.members[order], member, side) for side in ("left", "right")))
    span = order[place]
    inner = np.where(rail.reversed[span], knots[span + 1] - x[cut], knots[span] + x[cut])
    return np.append(influence.limits[index], inner)


class TrainPositions:
    """Wheels with `forces` (w,3) that pass through all their `intervals`."""

    def __init__(
        self,
        influence: Influence,
        rail: Sequence[int],
        forces: Array,
        layouts: Sequence[WheelLayout],
        cuts: tuple[Array, Array],
    ) -> None:
        self.influence, self.forces = influence, forces
        key = (*rail, *layouts, cuts[0].tobytes(), cuts[1].tobytes())
        if key not in influence.intervals:
            influence.intervals[key] = Intervals(influence, rail, layouts, cuts)
        self.intervals: Intervals = influence.intervals[key]
        # Axes along which the wheels share the load in the same way are mixed together.
        sharings: dict[tuple[float, ...], dict[int, float]] = {}
        for axis, loads in enumerate(forces.T.tolist()):
            if heaviest := max(loads, key=abs):
                sharings.setdefault(tuple(load / heaviest for load in loads), {})[axis] = heaviest
        self._mixers: list[tuple[Any, int, dict[int, float]]] = []
        for heaviest_by_axis in sharings.values() or [{VERTICAL: 0.0}]:
            axis, load = heaviest_by_axis.popitem()
            ratios = {other: own / load for other, own in heaviest_by_axis.items()}
            self._mixers.append((self.intervals.mixer(forces[:, axis]), axis, ratios))

    @property
    def cost(self) -> int:
        """About how many numbers the history of one effect needs."""
        return max(8, 2 * len(self.forces)) * len(self.intervals.start) + 8 * self.influence.column_count

    def effects(self, ordinates: Callable[[Lines], Array]) -> Array:
        """(terms,I,r) polynomials of the effects whose `ordinates` are (r,columns)."""
        mixed = self.mixed(ordinates)
        if self.influence.terms == 4:
            return mixed.reshape(4, len(self.intervals.start), -1)
        first = (self.intervals.stops[1] == 0).nonzero()[0]
        return np.array([mixed[first], mixed[first + 1] - mixed[first]])

    def mixed(self, ordinates: Callable[[Lines], Array]) -> Array:
        """(rows,r) the coefficients of those cubics; for straight lines, their values at the stops."""
        products = []
        for mixer, axis, ratios in self._mixers:
            table = ordinates(self.influence.lines(axis))
            for other, ratio in ratios.items():
                table = table + ratio * ordinates(self.influence.lines(other))
            # Straight lines need only a search for extremes, which is quickest with each effect contiguous.
            by_effect = self.influence.terms == 2 and isinstance(mixer, np.ndarray)
            products.append((table @ mixer.T).T if by_effect else mixer @ table.T)
        return sum(products[1:], products[0])
