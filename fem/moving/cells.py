"""The plane of a member's sections x and a train's positions t, cut into cells in which every effect is smooth.

A cell with no wheel on its member is one piece over one interval. The paths of wheels on the member cut that further.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, chunks
from fem.moving.arrangement import Peak
from fem.moving.positions import Intervals
from fem.statics.diagrams import Pieces

# A cell takes about 150 numbers to solve.
CELLS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class Cells:
    """`edges` (2,2,C) are the least and the greatest x, less the piece's start, as straight lines in t."""

    piece: Array
    interval: Array
    edges: Array

    @classmethod
    def clear(cls, pieces: Pieces, piece: Array, interval: Array) -> "Cells":
        edges = np.zeros((2, 2, len(piece)))
        edges[0, 1] = pieces.width[piece]
        return cls(piece, interval, edges)

    def take(self, rows: Array) -> "Cells":
        return Cells(self.piece[rows], self.interval[rows], self.edges.take(rows, 2))

    def __add__(self, other: "Cells") -> "Cells":
        return Cells(
            np.concatenate([self.piece, other.piece]),
            np.concatenate([self.interval, other.interval]),
            np.concatenate([self.edges, other.edges], 2),
        )

    def peak(self, intervals: Intervals, pieces: Pieces, value: Array, t: Array, across: Array) -> Peak:
        """These values, found at t and at the fraction `across` from each cell's first edge to its second."""
        t = intervals.inside(self.interval, t)
        lo, hi = poly.evaluate(self.edges, t) + pieces.start[self.piece]
        length = pieces.end[pieces.first[pieces.key[self.piece] + 1] - 1]
        x = just_inside(lo * (1 - across) + hi * across, lo, hi, length, 2 * intervals.resolution)
        return Peak(value, x, *intervals.placement(self.interval, t))


@dataclass(frozen=True, eq=False)
class Wheels:
    """The wheels on the members of some cells, in order of `cell`. Every cell has at least one.

    `at` (2,k) is a wheel's x at both ends of the interval. One that is `behind` lies before the cell.
    """

    cell: Array
    wheel: Array
    at: Array
    behind: Array
    first: Array


def just_inside(x: Array, lo: Array, hi: Array, length: Array, margin: Array | float) -> Array:
    """x, moved off those ends of [lo, hi] that are not the member's own, where forces may jump."""
    margin = np.minimum(margin, (hi - lo) / 2)
    return np.minimum(np.maximum(x, lo + margin * (lo > 0)), hi - margin * (hi < length))


def occupied_pieces(intervals: Intervals, member: Array) -> Array:
    """(pieces,I) whether a wheel stands on each piece's `member`."""
    occupied = np.zeros((len(member), len(intervals.start)), bool)
    for under in intervals.member.T:
        occupied |= under.copy() == member[:, None]
    return occupied


def cells_beside_wheels(
    intervals: Intervals, member: Array, pieces: Pieces, occupied: Array, effects: int
) -> Iterator[tuple[Cells, Wheels]]:
    """In at least one batch, each small enough to be solved for so many effects."""
    (piece, interval), wheels = occupied.nonzero(), intervals.member.shape[1]
    # Each pair of a piece and an interval has a cell beside each wheel, which all the wheels act on.
    for part in chunks(len(piece), (wheels + 1) * (effects + wheels), CELLS_AT_ONCE) or [slice(0, 0)]:
        # Load combinations follow one another on the same cells.
        key = b"".join(each.tobytes() for each in (member, pieces.start, piece[part], interval[part]))
        if (found := intervals.latest_cells.get(key)) is None:
            found = _beside_wheels(intervals, member, pieces, piece[part], interval[part])
            intervals.latest_cells = {key: found}
        yield found


def _beside_wheels(
    intervals: Intervals, member: Array, pieces: Pieces, piece: Array, interval: Array
) -> tuple[Cells, Wheels]:
    """The cells before, between and beyond the wheels that stand on the member of each piece in its interval."""
    on = intervals.member.take(interval, 0) == member[piece, None]
    paths = intervals.x.take(interval, 1)
    start, end = pieces.start[piece, None], pieces.end[piece, None]
    fences = np.empty((2, len(piece), on.shape[1] + 2))
    fences[..., :1], fences[..., -1:] = start, end
    fences[..., 1:-1] = np.where(on, np.minimum(np.maximum(paths, start), end), end)
    fences.sort(2)
    middle = (fences[0] + fences[1]) / 2
    least = 2 * intervals.resolution * (end - start > 1e3 * intervals.resolution)
    pair, gap = (middle[:, 1:] - middle[:, :-1] > least).nonzero()
    edges = fences[:, pair, [gap, gap + 1]]
    cell, wheel = on.take(pair, 0).nonzero()
    at = paths[:, pair[cell], wheel]
    behind = at.sum(0) / 2 < edges.sum((0, 1))[cell] / 4
    edges[1] -= edges[0]
    edges[0] -= start[pair, 0]
    first = cell.searchsorted(np.arange(len(pair)))
    return Cells(piece[pair], interval[pair], edges), Wheels(cell, wheel, at, behind, first)
