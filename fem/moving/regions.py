"""The exact worst section and position for one train.

The plane of section x and position t is cut into regions by nodes, static loads and the wheels' own paths.
In each, the effect is s(x) + a(t) + x d(t) with cubics s, a and d. Its maximum lies at a corner, at a root of
the slope along an edge, or at a stationary point inside. Bernstein bounds rule most regions out unsolved.
"""

from dataclasses import dataclass

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, best_of_groups, chunks, ranges
from fem.moving.arrangement import Peak
from fem.moving.histories import basic_weights
from fem.moving.influence import wheel_forces
from fem.moving.positions import TrainPositions
from fem.statics.diagrams import Pieces
from fem.statics.elements import DEFLECTS, section_forces

# A region is solved only if its bound passes the best known value by this share.
IMPROVEMENT = 1e-13
# A cell takes about 150 numbers to solve.
CELLS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class SoughtEffects:
    """What is to be maximised on some `members` (M,): `weights` (M,k,6) times the section forces.

    `pieces` are keyed by the place in `members`; `static` (4,pieces,k) is the static case's share.
    """

    members: Array
    weights: Array
    pieces: Pieces
    static: Array

    @property
    def curvature(self) -> Array:
        """(pieces,k) the most that the static share arches: the greatest -s'', or zero."""
        at_end = self.static[2] + 3 * self.static[3] * self.pieces.width[:, None]
        return -2 * np.minimum(np.minimum(self.static[2], at_end), 0)


@dataclass(frozen=True, eq=False)
class _Cells:
    """Regions, each for one column of the weights. `edges` (2,2,C) are the least and greatest x as lines in
    t, and `forces` (4,C,6) the moving share extended to x = 0.
    """

    piece: Array
    interval: Array
    column: Array
    edges: Array
    forces: Array

    def __add__(self, other: "_Cells") -> "_Cells":
        return _Cells(
            np.concatenate([self.piece, other.piece]),
            np.concatenate([self.interval, other.interval]),
            np.concatenate([self.column, other.column]),
            np.concatenate([self.edges, other.edges], 2),
            np.concatenate([self.forces, other.forces], 1),
        )


def worst_of_one_train(positions: TrainPositions, sought: SoughtEffects) -> Peak:
    """Rows are (member, column of the weights)."""
    members, pieces = sought.members, sought.pieces
    basic = positions.effects(lambda lines: lines.basic(members).reshape(-1, positions.influence.column_count))
    basic = basic.reshape(*basic.shape[:2], len(members), -1)
    occupied = (positions.member == members[:, None, None]).any(2)
    piece, interval = np.nonzero(occupied[pieces.key])
    k, wheels = sought.weights.shape[1], len(positions.forces)
    best = Peak.none(len(members) * k, positions.shift.shape[1])
    # Each pair of a piece and an interval has a cell beside each wheel, which all the wheels act on.
    for part in chunks(len(piece), (wheels + 1) * (k + wheels), CELLS_AT_ONCE) or [slice(0, 0)]:
        cells = _wheel_cells(positions, sought, basic, piece[part], interval[part])
        if not part.start:
            cells = _clear_cells(positions, sought, basic, occupied) + cells
        _raise_to_cells(best, positions, sought, cells)
    return best


def _raise_to_cells(best: Peak, positions: TrainPositions, sought: SoughtEffects, cells: _Cells) -> None:
    members, pieces = sought.members, sought.pieces
    k = sought.weights.shape[1]
    row = pieces.key[cells.piece] * k + cells.column
    value, t, x = _solve(sought, cells, row, best.value)
    won = best_of_groups(row, value, len(best.value))
    won = won[won < len(row)]
    piece, interval = cells.piece[won], cells.interval[won]
    t = positions.inside(interval, t[won])
    lo, hi = poly.evaluate(cells.edges[:, :, won], t)
    length = positions.influence.frame.length[members[pieces.key[piece]]]
    x = just_inside(x[won], lo, hi, length, 2 * positions.resolution)
    best.raise_to(row[won], Peak(value[won], x, *positions.placement(interval, t)))


def just_inside(x: Array, lo: Array, hi: Array, length: Array, margin: Array | float) -> Array:
    """x, moved off those ends of [lo, hi] that are not the member's own, where forces may jump."""
    margin = np.minimum(margin, (hi - lo) / 2)
    return np.clip(x, lo + margin * (lo > 0), hi - margin * (hi < length))


def _at_first_node(
    positions: TrainPositions, sought: SoughtEffects, basic: Array, slot: Array, interval: Array
) -> Array:
    system, length = positions.influence.system, positions.influence.frame.length[sought.members[slot]]
    forces = np.zeros((4, len(slot), 6))
    forces[: len(basic)] = section_forces(basic[:, interval, slot], system.assembly.basics, length, 0 * length)
    return forces


def _clear_cells(positions: TrainPositions, sought: SoughtEffects, basic: Array, occupied: Array) -> _Cells:
    """The cells with no wheel on their member that may hold its maximum."""
    pieces, system = sought.pieces, positions.influence.system
    slot, (terms, count) = pieces.key, basic.shape[:2]
    hull = poly.bernstein(basic).transpose(2, 3, 0, 1).reshape(len(sought.members), -1, terms * count)[slot]
    corners, tops = [], []
    for x in (pieces.start, pieces.end):
        on_basic = basic_weights(system.frame, system.assembly.basics, sought.members[slot], x, sought.weights[slot])
        values = (on_basic @ hull).reshape(len(slot), -1, terms, count)
        static = poly.evaluate(sought.static, (x - pieces.start)[:, None])[..., None]
        corners.append(np.maximum(values[:, :, 0], values[:, :, -1]) + static)
        tops.append(values.max(2) + static)
    clear = ~occupied[slot, None]
    reached = np.where(clear, np.maximum(*corners), -np.inf)
    best = np.maximum.reduceat(reached.max(2), pieces.first[:-1])[slot]
    rise = sought.curvature * pieces.width[:, None] ** 2 / 8
    keep = poly.arch_bound(tops[0], tops[1], rise[..., None]) > _to_beat(best)[..., None]
    np.put_along_axis(keep, reached.argmax(2)[..., None], True, 2)
    piece, column, interval = np.nonzero(keep & clear)
    edges = np.zeros((2, 2, len(piece)))
    edges[0] = pieces.start[piece], pieces.end[piece]
    return _Cells(piece, interval, column, edges, _at_first_node(positions, sought, basic, slot[piece], interval))


def _to_beat(best: Array) -> Array:
    return best * (1 + IMPROVEMENT * np.sign(best))


def _wheel_cells(
    positions: TrainPositions, sought: SoughtEffects, basic: Array, piece: Array, interval: Array
) -> _Cells:
    """The cells before, between and beyond the wheels that stand on the member of each piece in its interval."""
    pieces, frame = sought.pieces, positions.influence.frame
    member = sought.members[pieces.key[piece]]
    on = positions.member[interval] == member[:, None]
    paths = np.stack([positions.x0[interval], positions.x1[interval]])
    start, end = pieces.start[piece, None], pieces.end[piece, None]
    fences = np.sort(np.where(on, np.clip(paths, start, end), end), 2)
    fences = np.concatenate([np.stack([start] * 2), fences, np.stack([end] * 2)], 2)
    pair, gap = np.nonzero(
        np.diff(fences.mean(0)) > 2 * positions.resolution * (end - start > 1e3 * positions.resolution)
    )
    edges = np.stack([fences[:, pair, gap], fences[:, pair, gap + 1]], 1)
    piece, interval, member = piece[pair], interval[pair], member[pair]
    forces = _at_first_node(positions, sought, basic, pieces.key[piece], interval)
    region, wheel = np.nonzero(on[pair])
    at = paths[:, pair[region], wheel]
    behind = at.mean(0) < edges.mean((0, 1))[region]
    first, last = (wheel_forces(frame, member[region], 0.0, x, positions.forces[wheel], behind) for x in at)
    np.add.at(forces[:2].swapaxes(0, 1), region, np.stack([first, last - first], 1))
    edges[1] -= edges[0]
    region, column = ranges(np.zeros(len(piece), np.intp), np.full(len(piece), sought.weights.shape[1]))
    return _Cells(piece[region], interval[region], column, edges[:, :, region], forces[:, region])


def _solve(sought: SoughtEffects, cells: _Cells, row: Array, known: Array) -> tuple[Array, Array, Array]:
    """The maximum of each cell, with its t and x; only its best corner, if it cannot lead its row.

    `known` holds the values that the rows have already reached.
    """
    weights, start = (sought.weights[sought.pieces.key[cells.piece], cells.column], sought.pieces.start[cells.piece])
    s = sought.static[:, cells.piece, cells.column]
    d = np.einsum("dci,ci->dc", cells.forces[..., DEFLECTS], weights[:, 4:])
    a = np.einsum("dci,ci->dc", cells.forces, weights) + d * start
    edges = cells.edges.copy()
    edges[0] -= start
    along = poly.product(d[:, None], edges)
    along[:4] += a[:, None] + poly.shifted(np.stack([s, s], 1), edges[0], edges[1])
    hull = poly.bernstein(along)
    corners = hull[[0, -1]].reshape(4, -1)
    corner, every = corners.argmax(0), np.arange(len(row))
    value, t = corners[corner, every], (corner // 2).astype(float)
    x = poly.evaluate(edges[:, corner % 2, every], t)
    best = known.copy()
    np.maximum.at(best, row, value)
    width = np.maximum(edges[0, 1] - edges[0, 0], edges[:, 1].sum(0) - edges[:, 0].sum(0))
    rise = sought.curvature[cells.piece, cells.column] * width**2 / 8
    tops = hull.max(0)
    live = np.flatnonzero(poly.arch_bound(tops[0], tops[1], rise) > _to_beat(best)[row])
    if len(live):
        s, a, d, edges = s[:, live], a[:, live], d[:, live], edges[..., live]
        tried = _candidates(s, a, d, along[..., live], rise[live] > 0)
        section = np.repeat(s[:, None], len(tried), 1)
        section[0] += poly.evaluate(a, tried)
        section[1] += poly.evaluate(d, tried)
        values, where = poly.maximum(section, *(poly.evaluate(edges[:, side], tried) for side in (0, 1)))
        pick = values.argmax(0), np.arange(len(live))
        value[live], t[live], x[live] = values[pick], tried[pick], where[pick]
    return value, t, x + start


def _candidates(s: Array, a: Array, d: Array, along: Array, arched: Array) -> Array:
    """Every t at which a cell may have its maximum."""
    count = len(arched)
    slope = poly.derivative(along)
    quartic = slope[3] != 0
    on_edges = np.zeros((3, 2, count))
    on_edges[:2] = poly.roots(slope[:3])
    on_edges[:, quartic] = poly.roots(slope[:, quartic])
    # Inside, s'(x) + d = 0 and a' + x d' = 0. Eliminating x leaves one polynomial in t.
    inside = np.zeros((7, count))
    da, dd = poly.derivative(a), poly.derivative(d)
    resultant = poly.product(np.concatenate([d[:1] + s[1], d[1:]]), dd)
    resultant[:3] -= 2 * s[2] * da
    parabolic, cubic = arched & (s[3] == 0), arched & (s[3] != 0)
    inside[:5, parabolic] = poly.roots(resultant[:, parabolic])
    if cubic.any():
        resultant = poly.product(resultant, dd)
        resultant[:5] += 3 * s[3] * poly.product(da, da)
        inside[:, cubic] = poly.roots(resultant[:, cubic])
    return np.concatenate([np.ones((1, count)), np.zeros((1, count)), on_edges.reshape(6, -1), poly.roots(da), inside])
