"""The placements that one or more trains may take, and the worst of them for an effect at a fixed place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from fem.arrays import Array, chunks
from fem.errors import InvalidInput
from fem.moving.histories import History, reversals
from fem.moving.influence import Influence
from fem.moving.positions import TrainPositions, WheelLayout
from fem.moving.trains import Train
from fem.moving.work import refuse_excess


@dataclass(frozen=True, eq=False)
class Peak:
    """For each of r rows, the greatest `value`, its section `x`, and the placement (r,trains)."""

    value: Array
    x: Array
    position: Array
    facing: Array

    @classmethod
    def none(cls, rows: int, train_count: int) -> "Peak":
        return cls(
            np.full(rows, -np.inf), np.zeros(rows), np.zeros((rows, train_count)), np.ones((rows, train_count), int)
        )

    @classmethod
    def joined(cls, parts: Sequence["Peak"]) -> "Peak":
        return (
            parts[0]
            if len(parts) == 1
            else cls(*map(np.concatenate, zip(*(vars(each).values() for each in parts), strict=True)))
        )

    def __getitem__(self, rows: Array) -> "Peak":
        return Peak(self.value[rows], self.x[rows], self.position.take(rows, 0), self.facing.take(rows, 0))

    def __setitem__(self, rows: Array | slice, other: "Peak") -> None:
        for name, values in vars(self).items():
            values[rows] = getattr(other, name)

    def raise_to(self, rows: Array, other: "Peak") -> None:
        """Take over the other's result in those of these distinct rows where it is greater."""
        better = (other.value > self.value[rows]).nonzero()[0]
        self[rows[better]] = other[better]


@dataclass(frozen=True, eq=False)
class TrainArrangement:
    """Trains that move independently, each through its own positions. Two that touch count as one train.

    With a `clearance`, there are two trains, and they keep further apart than that.
    """

    trains: tuple[TrainPositions, ...]
    clearance: float | None = None

    @property
    def cost(self) -> int:
        """About how many numbers one row of `worst` needs."""
        return sum(positions.cost for positions in self.trains)

    def histories(self, history: Callable[[TrainPositions], History]) -> list[History]:
        """One for each train. Trains that are alike share their positions, and so their history."""
        distinct = {positions: history(positions) for positions in set(self.trains)}
        return [distinct[positions] for positions in self.trains]

    def ceiling(self, histories: Sequence[History], sign: int = 1) -> Array:
        """What `worst` would reach if the trains could overlap."""
        return np.sum([each.values.max((0, 1)) if sign > 0 else -each.values.min((0, 1)) for each in histories], 0)

    def worst(self, histories: Sequence[History], signs: Sequence[int] = (1,)) -> Peak:
        """The greatest of each sign times the sum of the histories, one for each train. Rows are (effect, sign)."""
        count = histories[0].values.shape[2]
        values = [each.values.reshape(-1, count) for each in histories]
        picks, total = np.empty((len(values), count, len(signs)), np.intp), np.zeros((count, len(signs)))
        for column, sign in enumerate(signs):
            if self.clearance is None:
                for train, value in enumerate(values):
                    picks[train, :, column] = value.argmax(0) if sign > 0 else value.argmin(0)
            else:
                picks[..., column], possible = _apart(histories, sign, self.clearance)
                total[~possible, column] = -np.inf
        rows, placements = np.arange(count).repeat(len(signs)), []
        for train, each in enumerate(histories):
            pick, parts = picks[train].ravel(), each.values.shape[1]
            total += values[train][pick, rows].reshape(total.shape) * np.array(signs, float)
            point, part = np.divmod(pick, parts)
            placements.append(each.placement(point, part, rows))
        position, facing = placements[0] if len(values) == 1 else map(np.hstack, zip(*placements, strict=True))
        return Peak(total.ravel(), np.zeros(len(rows)), position, facing)


def _apart(histories: Sequence[History], sign: int, clearance: float) -> tuple[list[Array], Array]:
    """The best pair of local peaks that keeps the clearance, and whether there is one."""
    rows = np.arange(histories[0].values.shape[2])

    @cache
    def stands(history: History) -> tuple[Array, Array, Array, Array]:
        point, part = np.divmod(peak := _local_peaks(history, sign), history.values.shape[1])
        intervals, (interval, t) = history.intervals, history.at(point, part, rows)
        position = intervals.start[interval] + t * intervals.width[interval]
        rear, front = (position + offset[interval] for offset in intervals.outer_wheels)
        return peak, sign * history.values[point, part, rows], rear, front + clearance

    peaks, (first, second), rears, fronts = zip(*map(stands, histories), strict=True)
    best, possible = np.empty(len(rows), np.intp), np.empty(len(rows), bool)
    for part in chunks(len(rows), len(first) * len(second)):
        apart = (fronts[0][:, None, part] <= rears[1][:, part]) | (fronts[1][:, part] <= rears[0][:, None, part])
        sums = np.where(apart, first[:, None, part] + second[:, part], -np.inf).reshape(len(first) * len(second), -1)
        best[part], possible[part] = sums.argmax(0), sums.max(0) > -np.inf
    picks = np.divmod(best, len(second))
    return [peak[pick, rows] for peak, pick in zip(peaks, picks, strict=True)], possible


def _local_peaks(history: History, sign: int) -> Array:
    """(K,r) flat indices of the points where the effect stops rising, padded with each row's first point.

    One point of a level stretch is enough: a train blocked from it can go on until it touches the other.
    """
    points, parts, count = history.values.shape
    ordered = sign * history.values.transpose(2, 1, 0).reshape(count, -1)
    # A change of facing begins a new run along the rails, so the points on both sides of it count as well.
    turns = np.diff(history.intervals.layout[history.interval.T]) != 0
    peak, (row, index, is_peak) = np.zeros(ordered.shape, bool), reversals(ordered)
    peak[:, 0] = peak[:, -1] = peak[row[is_peak], index[is_peak]] = True
    peak[:, points - 1 : -1 : points] |= turns
    peak[:, points::points] |= turns
    row, index = np.nonzero(peak)
    rank = np.arange(len(row)) - np.searchsorted(row, row)
    found = np.zeros((rank.max() + 1, count), np.intp)
    found[rank, row] = index % points * parts + index // points
    return found


def arrangements_of(
    moving: Sequence[tuple[Influence, Train]], clearance: float | None, cuts: tuple[Array, Array]
) -> list[TrainArrangement]:
    """Arrangements that between them hold the worst placement.

    Two trolleys with buffers either touch, and move as one train, or each stands at a peak of its own.
    """
    refuse_excess(len(moving[0][0].frame.ends), [train for _, train in moving])
    if len(moving) != 2 or set(moving[0][1].rails) != set(moving[1][1].rails):
        clearance = None
    if clearance is not None and not 0 <= clearance < np.inf:
        raise InvalidInput("the clearance between trains must be finite and not negative")
    room = 0.0 if clearance is None else clearance + max(train.base for _, train in moving)
    layouts = [_layouts(influence, train, room + 1e-3 * influence.length) for influence, train in moving]
    trains: tuple[TrainPositions, ...] = ()
    for (influence, train), own in zip(moving, layouts, strict=True):
        if trains and influence is moving[0][0] and train.is_like(moving[0][1]):
            trains += (trains[0],)
        else:
            trains += (TrainPositions(influence, influence.rail_of_wheels(train), train.forces, own, cuts),)
    if clearance is None:
        return [TrainArrangement(trains)]
    influence = moving[0][0]
    touching, fits = _touching(layouts[0], layouts[1], clearance, influence.resolution, trains[0] is trains[1])
    if not fits:
        raise InvalidInput("the two trains and their clearance do not fit within their travel")
    if not touching:
        return [TrainArrangement(trains, clearance)]
    rail = [rail for _, train in moving for rail in influence.rail_of_wheels(train)]
    forces = np.concatenate([train.forces for _, train in moving])
    return [
        TrainArrangement((TrainPositions(influence, rail, forces, touching, cuts),)),
        TrainArrangement(trains, clearance),
    ]


def _layouts(influence: Influence, train: Train, run_off: float) -> list[WheelLayout]:
    """The train's wheel layout for each way that it may face."""
    layouts = []
    for facing in train.facings:
        first, last = train.positions(facing, influence.length, run_off)
        layouts.append(WheelLayout(tuple((facing * train.offsets).tolist()), first, last, (0.0,), (facing,)))
    return layouts


def _touching(
    first: Sequence[WheelLayout], second: Sequence[WheelLayout], clearance: float, resolution: float, alike: bool
) -> tuple[list[WheelLayout], bool]:
    """The wheel layouts of two trains buffer to buffer, and whether they can keep the clearance at all."""
    layouts, fits = [], False
    for a, b in product(first, second):
        ahead = max(a.offsets) + clearance - min(b.offsets)
        behind = min(a.offsets) - clearance - max(b.offsets)
        fits |= b.last - a.first >= ahead - resolution or b.first - a.last <= behind + resolution
        for shift in (ahead,) if alike else (ahead, behind):
            start, stop = max(a.first, b.first - shift), min(a.last, b.last - shift)
            if start <= stop + resolution:
                offsets = (*a.offsets, *(offset + shift for offset in b.offsets))
                layouts.append(WheelLayout(offsets, start, max(start, stop), (0.0, shift), a.facing + b.facing))
    return layouts, fits
