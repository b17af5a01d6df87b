"""Rainflow cycle counting (ASTM E1049)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats, Ints
from probabilistic.errors import ProbabilityError, finite


@dataclass(frozen=True)
class Cycles:
    """One entry a cycle, in the order counted; `counts` is 1 for a full cycle and 0.5 for a half."""

    ranges: Floats
    means: Floats
    counts: Floats


def count_cycles(history: ArrayLike) -> Cycles:
    """Count a record that happened once (clause 5.4.4). What does not close is counted as half cycles."""
    values = finite("the history", history)
    if values.ndim != 1:
        raise ProbabilityError("the history must be a single sequence of values")
    stack: list[float] = []
    counted: list[tuple[float, float, float]] = []
    for point in _reversals(values, np.zeros(len(values), dtype=np.intp))[0].tolist():
        while len(stack) > 1 and abs(point - stack[-1]) >= abs(stack[-1] - stack[-2]):
            if len(stack) == 2:
                counted.append((stack.pop(0), stack[0], 0.5))
            else:
                counted.append((stack.pop(), stack.pop(), 1.0))
        stack.append(point)
    counted += [(start, end, 0.5) for start, end in pairwise(stack)]
    start, end, counts = np.array(counted).reshape(-1, 3).T
    return Cycles(np.abs(end - start), (start + end) / 2, counts)


def repeating_ranges(histories: ArrayLike) -> Floats:
    """The full-cycle ranges of each row of `histories` (r, T) repeated for ever (clause 5.4.5).

    The result is (r, K), largest first and padded with zeros; K is at least 1.
    """
    values = finite("the histories", histories)
    if values.ndim != 2:
        raise ProbabilityError("the histories must be a table with one history in each row")
    rows, steps = values.shape
    if not values.size:
        return np.zeros((rows, 1))
    # From highest peak to highest peak, every cycle closes.
    rotation = (values.argmax(axis=1)[:, None] + np.arange(steps + 1)) % steps
    rotated = np.take_along_axis(values, rotation, axis=1)
    ranges, owner = _close_cycles(*_reversals(rotated.ravel(), np.repeat(np.arange(rows), steps + 1)))
    order = np.lexsort((-ranges, owner))
    counts = np.bincount(owner, minlength=rows)
    table = np.zeros((rows, max(int(counts.max()), 1)))
    table[np.arange(table.shape[1]) < counts[:, None]] = ranges[order]
    return table


def shortened(ranges: Floats, most: int) -> Floats:
    """A table from `repeating_ranges` with at most so many columns, and no less harm by a law of slope 3 or more.

    The first half of them are kept as they are. Each of the others stands for several smaller ranges, and has
    the sum of their cubes.
    """
    if ranges.shape[1] <= most:
        return ranges
    kept, merged = most // 2, most - most // 2
    # Dealt out in turn, the small ranges give merged ones of like size, so the greatest is as small as can be.
    small = np.pad(ranges[:, kept:], ((0, 0), (0, (kept - ranges.shape[1]) % merged)))
    return np.hstack([ranges[:, :kept], np.cbrt((small.reshape(len(ranges), -1, merged) ** 3).sum(axis=1))])


def _reversals(values: Floats, owner: Ints) -> tuple[Floats, Ints]:
    """The peaks, valleys and ends of histories laid end to end; `owner` tells them apart."""
    keep = np.ones(len(values), dtype=bool)
    keep[1:] = (values[1:] != values[:-1]) | (owner[1:] != owner[:-1])
    values, owner = values[keep], owner[keep]
    rising = values[1:] > values[:-1]
    keep = np.ones(len(values), dtype=bool)
    keep[1:-1] = (rising[1:] != rising[:-1]) | (owner[2:] != owner[:-2])
    return values[keep], owner[keep]


def _close_cycles(points: Floats, owner: Ints) -> tuple[Floats, Ints]:
    """Remove, pass by pass, every range that both its neighbours enclose."""
    ranges, owners = [], []
    while True:
        spans = np.full(len(points) + 1, np.inf)
        spans[1:-1] = np.where(owner[1:] == owner[:-1], np.abs(np.diff(points)), np.inf)
        closed = np.flatnonzero((spans[1:-1] < spans[:-2]) & (spans[1:-1] <= spans[2:]))
        ranges.append(spans[closed + 1])
        owners.append(owner[closed])
        if not len(closed):
            return np.concatenate(ranges), np.concatenate(owners)
        keep = np.ones(len(points), dtype=bool)
        keep[closed] = keep[closed + 1] = False
        points, owner = points[keep], owner[keep]
