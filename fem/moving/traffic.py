"""The placements that one or more trains may take, and the worst of them for an effect at a fixed place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from fem.arrays import Array
from fem.errors import InvalidInput
from fem.moving.course import Course, Stance
from fem.moving.histories import History
from fem.moving.influence import Influence
from fem.moving.trains import Train


@dataclass(frozen=True, eq=False)
class Peak:
    """For each of r rows, the greatest `value`, its section `x`, and the placement (r,trains)."""

    value: Array
    x: Array
    position: Array
    facing: Array

    @classmethod
    def none(cls, rows: int, trains: int) -> "Peak":
        return cls(
            np.full(rows, -np.inf), np.zeros(rows), np.zeros((rows, trains)), np.ones((rows, trains), int)
        )

    def __getitem__(self, rows: Array | slice) -> "Peak":
        return Peak(self.value[rows], self.x[rows], self.position[rows], self.facing[rows])

    def raise_to(self, rows: Array, other: "Peak") -> None:
        """Take over the other's result in those of these distinct rows where it is greater."""
        better = np.flatnonzero(other.value > self.value[rows])
        for name, values in vars(self).items():
            values[rows[better]] = getattr(other, name)[better]


@dataclass(frozen=True, eq=False)
class Traffic:
    """Courses that are run independently; with a `clearance`, two that keep further apart than that."""

    courses: tuple[Course, ...]
    clearance: float | None = None

    @property
    def cost(self) -> int:
        """About how many numbers one row of `worst` needs."""
        return 8 * sum(len(course.start) + course.influence.column_count for course in self.courses)

    def worst(self, history: Callable[[Course], History]) -> Peak:
        histories = [history(course) for course in self.courses]
        points = [each.turning_points() for each in histories]
        values = [value.reshape(-1, value.shape[2]) for _, value in points]
        rows = np.arange(values[0].shape[1])
        total = np.zeros(len(rows))
        if self.clearance is None:
            picks = [value.argmax(0) for value in values]
        else:
            picks, possible = _apart(histories, [t for t, _ in points], values, self.clearance)
            total[~possible] = -np.inf
        placements = []
        for each, (t, _), value, pick in zip(histories, points, values, picks, strict=True):
            total += value[pick, rows]
            point, part = np.divmod(pick, t.shape[1])
            placements.append(each.placement(part, t[point, part, rows]))
        position, facing = (np.concatenate(part, 1) for part in zip(*placements, strict=True))
        return Peak(total, np.zeros(len(rows)), position, facing)


def _apart(
    histories: Sequence[History], points: Sequence[Array], values: Sequence[Array], clearance: float
) -> tuple[list[Array], Array]:
    """The best pair of turning points that keeps the clearance, and whether a row has such a pair."""
    rears, fronts, gains = [], [], [value.T for value in values]
    for history, t, value in zip(histories, points, values, strict=True):
        course, interval = history.course, history.interval
        position = course.start[interval] + t * course.width[interval]
        rears.append((position + course.rear[interval]).reshape(value.shape).T)
        fronts.append((position + course.front[interval] + clearance).reshape(value.shape).T)
    rows = np.arange(len(gains[0]))
    best, picks = np.full(len(rows), -np.inf), [np.zeros(len(rows), np.intp) for _ in range(2)]
    for left, right in ((0, 1), (1, 0)):
        order = np.argsort(np.concatenate([fronts[left], rears[right]], 1), 1)
        behind = np.concatenate([gains[left], np.full(gains[right].shape, -np.inf)], 1)
        ahead = np.concatenate([np.full(gains[left].shape, -np.inf), gains[right]], 1)
        sums = np.maximum.accumulate(behind[rows[:, None], order], 1) + ahead[rows[:, None], order]
        at = sums.argmax(1)
        better = sums[rows, at] > best
        leader = np.maximum(order[rows, at] - gains[left].shape[1], 0)
        follower = np.where(fronts[left] <= rears[right][rows, leader, None], gains[left], -np.inf).argmax(1)
        picks[left][better], picks[right][better] = follower[better], leader[better]
        best = np.maximum(best, sums[rows, at])
    return picks, best > -np.inf


def traffic_of(
    moving: Sequence[tuple[Influence, Train]], clearance: float | None, cuts: tuple[Array, Array]
) -> list[Traffic]:
    """Ways of moving that between them hold the worst placement.

    Two trolleys with buffers either touch, and move as one train, or each stands at a peak of its own.
    """
    if len(moving) != 2 or set(moving[0][1].rails) != set(moving[1][1].rails):
        clearance = None
    if clearance is not None and not 0 <= clearance < np.inf:
        raise InvalidInput("the clearance between trains must be finite and not negative")
    room = 0.0 if clearance is None else clearance + max(train.base for _, train in moving)
    stances = [_stances(influence, train, room + 1e-3 * influence.length) for influence, train in moving]
    courses = tuple(
        Course(influence, influence.rail_of_wheels(train), train.forces, own, cuts)
        for (influence, train), own in zip(moving, stances, strict=True)
    )
    if clearance is None:
        return [Traffic(courses)]
    influence = moving[0][0]
    touching, fits = _touching(stances[0], stances[1], clearance, influence.resolution)
    if not fits:
        raise InvalidInput("the two trains and their clearance do not fit within their travel")
    if not touching:
        return [Traffic(courses, clearance)]
    rail = np.concatenate([influence.rail_of_wheels(train) for _, train in moving])
    forces = np.concatenate([train.forces for _, train in moving])
    return [Traffic((Course(influence, rail, forces, touching, cuts),)), Traffic(courses, clearance)]


def _stances(influence: Influence, train: Train, run_off: float) -> list[Stance]:
    return [
        Stance(facing * train.offsets, *train.positions(facing, influence.length, run_off), (0.0,), (facing,))
        for facing in train.facings
    ]


def _touching(
    first: Sequence[Stance], second: Sequence[Stance], clearance: float, resolution: float
) -> tuple[list[Stance], bool]:
    """The stances of two trains buffer to buffer, and whether they can keep the clearance at all."""
    stances, fits = [], False
    for a, b in product(first, second):
        ahead = a.offsets.max() + clearance - b.offsets.min()
        behind = a.offsets.min() - clearance - b.offsets.max()
        fits |= b.last - a.first >= ahead - resolution or b.first - a.last <= behind + resolution
        for shift in (ahead, behind):
            start, stop = max(a.first, b.first - shift), min(a.last, b.last - shift)
            if start <= stop + resolution:
                offsets = np.concatenate([a.offsets, b.offsets + shift])
                stances.append(Stance(offsets, start, max(start, stop), (0.0, shift), a.facing + b.facing))
    return stances, fits
