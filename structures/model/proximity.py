"""Which points lie on or near which lines."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Floats, Ints
from structures.errors import InputError

_BLOCK = 500_000
_MOST_PAIRS = 300_000_000


@dataclass(frozen=True, eq=False)
class Contacts:
    """A row for each point near a line that does not end at it. `along` is 0 at the line's start and 1 at its end."""

    line: Ints
    point: Ints
    along: Floats
    distance: Floats


def find_contacts(points: Floats, ends: Ints, reach: Floats | float) -> Contacts:
    """`reach` is one distance, or one for each line. Each line is searched along the axis that parts points best."""
    start, stop = points[ends[:, 0]], points[ends[:, 1]]
    reaches = np.broadcast_to(reach, len(ends))
    low, high = np.minimum(start, stop) - reaches[:, None], np.maximum(start, stop) + reaches[:, None]
    order = np.argsort(points, axis=0).T
    ranked = np.take_along_axis(points.T, order, axis=1)
    firsts = np.array([np.searchsorted(ranked[axis], low[:, axis]) for axis in range(3)])
    counts = np.array([np.searchsorted(ranked[axis], high[:, axis], side="right") for axis in range(3)]) - firsts
    axis, count = counts.argmin(axis=0), counts.min(axis=0)
    if count.sum() > _MOST_PAIRS:
        raise InputError("too many lines pass near too many nodes. Keep only the members' axes in the drawing.")
    first = firsts[axis, np.arange(len(ends))]
    found = []
    for block in np.split(np.arange(len(ends)), np.flatnonzero(np.diff(np.cumsum(count) // _BLOCK)) + 1):
        line = np.repeat(block, count[block])
        rank = first[line] + np.arange(len(line)) - np.repeat(np.cumsum(count[block]) - count[block], count[block])
        point = order[axis[line], rank]
        for each in range(3):
            inside = (points[point, each] >= low[line, each]) & (points[point, each] <= high[line, each])
            line, point = line[inside], point[inside]
        chord, offset = stop[line] - start[line], points[point] - start[line]
        along = ((offset * chord).sum(axis=1) / (chord**2).sum(axis=1)).clip(0, 1)
        distance = np.linalg.norm(offset - along[:, None] * chord, axis=1)
        near = (distance <= reaches[line]) & (point[:, None] != ends[line]).all(axis=1)
        found.append((line[near], point[near], along[near], distance[near]))
    return Contacts(*map(np.concatenate, zip(*found, strict=True)))
