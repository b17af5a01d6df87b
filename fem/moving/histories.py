"""How an effect at a fixed place changes as a train moves along its rails."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array, chunks, distinct
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.moving.influence import SHAPES, Influence, wheel_forces
from fem.moving.lines import Lines
from fem.moving.positions import Intervals, TrainPositions, WheelLayout
from fem.moving.trains import Train
from fem.moving.work import in_blocks, refuse_excess
from fem.statics.elements import DEFLECTS, basic_weights
from fem.statics.solution import on_member

# The effect of wheels on a row's own member, from (row, its x (...,k), its force, whether it is behind the section).
Local = Callable[[Array, Array, Array, Array], Array]


@dataclass(frozen=True, eq=False)
class History:
    """An effect's `values` (points,P,r) at `t`: both ends of each of P parts, and wherever it may turn.

    A part lies in the `interval` (P,r), and `cuts` are its first and last t if it is not all of that. In `t` and
    `interval`, one column may stand for all r effects.
    """

    intervals: Intervals
    values: Array
    t: Array
    interval: Array
    cuts: tuple[Array, Array] | None = None

    def at(self, point: Array, part: Array, row: Array) -> tuple[Array, Array]:
        """The interval and t of these entries of `values`."""
        interval = self.interval[part, row] if self.interval.shape[1] > 1 else self.interval.take(part)
        return interval, self.t[point, part, row] if self.t.shape[2] > 1 else self.t[..., 0][point, part]

    def placement(self, point: Array, part: Array, row: Array) -> tuple[Array, Array]:
        """Position and facing (k,trains) at these entries of `values`."""
        interval, t = self.at(point, part, row)
        within = (self.cuts[0][part, row], self.cuts[1][part, row]) if self.cuts else ()
        return self.intervals.placement(interval, self.intervals.inside(interval, t, *within))


def nodal_history(positions: TrainPositions, ordinates: Callable[[Lines], Array]) -> History:
    """The history of effects that wheels reach only through the `ordinates` (r,columns)."""
    intervals = positions.intervals
    if positions.influence.terms == 2:
        interval, t = intervals.stops
        return History(intervals, positions.mixed(ordinates)[None], t[None, :, None], interval[:, None])
    polynomials = positions.effects(ordinates)
    t = poly.turning_points(polynomials)
    return History(intervals, poly.evaluate(polynomials, t), t, np.arange(len(intervals.start))[:, None])


def _section_history(
    positions: TrainPositions, ordinates: Callable[[Lines], Array], member: Array, x: Array, local: Local, terms: int
) -> History:
    """Cut each row's intervals where a wheel passes its section, and add the wheels on its own member.

    Their `local` effect is a polynomial of so many `terms` in the wheel's x.
    """
    if not positions.influence.on_rail[member].any():
        return nodal_history(positions, ordinates)
    polynomials, intervals = positions.effects(ordinates), positions.intervals
    interval, lo, hi = _parts(intervals, member, x)
    result = polynomials.reshape(len(polynomials), -1).take(interval * len(x) + np.arange(len(x)), 1)
    if len(result) < terms:
        result = np.concatenate([result, np.zeros_like(result)])
    wheel, cell = (intervals.member.T.take(interval, 1) == member).reshape(len(positions.forces), -1).nonzero()
    row = cell % len(x)
    x0, x1 = intervals.x[:, interval.take(cell), wheel]
    behind: Array = x0 + (x1 - x0) * (lo.take(cell) + hi.take(cell)) / 2 < x[row]
    samples = np.arange(terms) / (terms - 1)
    added = poly.through(
        samples, local(row, x0 + (x1 - x0) * samples[:, None], positions.forces.take(wheel, 0), behind)
    )
    for power, coefficients in enumerate(added):
        result[power] += np.bincount(cell, coefficients, interval.size).reshape(interval.shape)
    t = poly.turning_points(result, lo, hi)
    return History(intervals, poly.evaluate(result, t), t, interval, (lo, hi))


def _parts(intervals: Intervals, member: Array, x: Array) -> tuple[Array, Array, Array]:
    """Interval, first t and last t (P,r) of the parts. Rows with fewer cuts repeat their first part."""
    count, wheels = intervals.member.shape
    row, stand = np.divmod((intervals.member.ravel() == member[:, None]).ravel().nonzero()[0], count * wheels)
    before, after = x[row] - intervals.x[0].take(stand), intervals.x[1].take(stand) - x[row]
    passes = (before * after > 0) & (np.minimum(abs(before), abs(after)) > 2 * intervals.resolution)
    row, interval, before, after = row[passes], stand[passes] // wheels, before[passes], after[passes]
    # Complex numbers sort by their real part first. Wheels side by side cut only once.
    cuts = distinct(row * count + interval + 1j * before / (before + after))
    row, interval = np.divmod(cuts.real.astype(np.intp), count)
    rank = np.arange(len(row)) - np.searchsorted(row, row)
    own = np.bincount(row, minlength=len(member))
    repeats = own.max(initial=0) - own
    shape, part = (count + own.max(initial=0), len(member)), repeats[row] + interval + rank + 1
    lo, hi, parts = np.zeros(shape), np.ones(shape), np.arange(shape[0])[:, None]
    lo[part, row] = hi[part - 1, row] = cuts.imag
    begins = parts > repeats
    leading = slice(repeats.max(initial=0))
    hi[leading] = np.where(begins[leading], hi[leading], hi[repeats, np.arange(len(member))])
    begins[part, row] = False
    return np.cumsum(begins, 0), lo, hi


def force_history(positions: TrainPositions, member: Array, x: Array, weights: Array) -> History:
    """The history of weights (r,6) times the section forces."""
    frame = positions.influence.frame
    on_basic = basic_weights(weights, positions.influence.system.assembly.basics, frame.length[member], x)

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        return np.einsum(
            "jki,ki->jk", wheel_forces(frame, member[row], x[row], at, force, behind), weights.take(row, 0)
        )

    def ordinates(lines: Lines) -> Array:
        if not frame.is_beam[member].any():
            return on_basic[:, :1] * lines.axial(member)
        return (lines.basic(member).swapaxes(1, 2) @ on_basic[..., None])[..., 0]

    return _section_history(positions, ordinates, member, x, local, 2)


def deflection_lines(influence: Influence, member: Array) -> tuple[Callable[[Lines], Array], Array]:
    """The ordinates of some lines, and the four of them (r,4) that `SHAPES` join into each member's vertical
    displacement: those of its two nodes, and the bows that its two end moments cause.
    """
    frame, basics = influence.frame, influence.system.assembly.basics
    nodes, node = np.unique(frame.ends[member], return_inverse=True)
    bends = frame.is_beam[member]
    beams = member[bends]
    bow = -(frame.length[beams, None] ** 2) / 6 * frame.bending_compliance[beams] * frame.axes[beams][:, DEFLECTS, 2]
    on_basic = np.zeros((len(beams), 2, 6))
    on_basic[:, 0, 2::2] = on_basic[:, 1, 3::2] = bow
    # A bar's bows are the last line, which is zero.
    own = np.full((len(member), 4), -1)
    own[:, :2], own[bends, 2:] = node.reshape(-1, 2), len(nodes) + np.arange(2 * len(beams)).reshape(-1, 2)

    def ordinates(lines: Lines) -> Array:
        bows = (on_basic[..., basics] @ lines.basic(beams)).reshape(-1, influence.column_count)
        return np.concatenate([lines.vertical(nodes), bows, np.zeros((1, influence.column_count))])

    return ordinates, own


def wheel_deflection(frame: Frame, member: Array, x: Array, at: Array, force: Array, behind: Array) -> Array:
    """The vertical displacement at `x` (...,k) of a simply supported member under a global force (k,3) placed `at`."""
    span, axes = frame.length[member], frame.axes.take(member, 0)
    near, far = np.where(behind, at, x), span - np.where(behind, x, at)
    pushed = np.einsum("kij,kj->ki", axes, force) * axes[:, :, 2]
    flexure, shear = (
        np.einsum("ki,ki->k", pushed[:, DEFLECTS], compliance.take(member, 0))
        for compliance in (frame.bending_compliance, frame.shear_compliance)
    )
    return near * far / span * (pushed[:, 0] / frame.EA[member] + shear + flexure / 6 * (span**2 - near**2 - far**2))


def deflection_history(positions: TrainPositions, member: Array, x: Array) -> History:
    """The history of the vertical displacement."""
    frame = positions.influence.frame
    members, slot = np.unique(member, return_inverse=True)
    of_lines, own = deflection_lines(positions.influence, members)
    shapes = poly.evaluate(SHAPES, (x / frame.length[member])[:, None])

    def ordinates(lines: Lines) -> Array:
        return (shapes[:, None] @ of_lines(lines).take(own[slot], 0))[:, 0]

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        return wheel_deflection(frame, member[row], x[row], at, force, behind)

    return _section_history(positions, ordinates, member, x, local, 4)


def passage(
    influence: Influence,
    train: Train,
    member: ArrayLike,
    x: ArrayLike,
    weights: ArrayLike,
    start: float | None = None,
    end: float | None = None,
) -> Array:
    """(r,T) weights times the forces at fixed sections as the train, facing +1, goes from `start` to `end`.

    Each row holds its first value, every turning point and its last value, which is repeated as padding.
    Both positions default to the ends of the train's range and are kept within it.
    """
    members = np.asarray(member, np.intp)
    sections = on_member(influence.frame, members, np.broadcast_to(np.asarray(x, float), members.shape))
    factors = np.broadcast_to(np.asarray(weights, float), (len(members), 6))
    least, greatest = train.positions(1, influence.length, 1e-3 * influence.length)
    ends = [usual if at is None else min(max(at, least), greatest) for at, usual in ((start, least), (end, greatest))]
    if not (np.isfinite(ends).all() and np.isfinite(factors).all()):
        raise InvalidInput("a passage needs finite positions and weights")
    refuse_excess(len(influence.frame.ends), [train])
    layout = WheelLayout(tuple(train.offsets.tolist()), min(ends), max(ends), (0.0,), (1,))
    positions = TrainPositions(
        influence, influence.rail_of_wheels(train), train.forces, [layout], (members[:0], sections[:0])
    )
    parts = []
    for rows in in_blocks(chunks(len(members), positions.cost)):
        history = force_history(positions, members[rows], sections[rows], factors[rows])
        values = history.values
        if history.cuts is not None:
            # The repeats of a row's first part must not be run through again.
            interval, lo = history.interval, history.cuts[0]
            values[:, :-1] = np.where((interval[1:] == 0) & (lo[1:] == 0), values[:1, :-1], values[:, :-1])
        values = values.T.reshape(values.shape[2], -1)
        parts.append(_turning_values(values if ends[0] <= ends[1] else values[:, ::-1]))
    if len(parts) == 1:
        return parts[0]
    width = max((part.shape[1] for part in parts), default=2)
    padded = [np.pad(part, ((0, 0), (0, width - part.shape[1])), "edge") for part in parts]
    return np.concatenate(padded) if padded else np.zeros((0, width))


def reversals(values: Array) -> tuple[Array, Array, Array]:
    """Row and index of each inner point at which a series (r,T) turns, in order, and whether it is a peak.

    A level stretch counts once, at its end, and rounding noise counts as level.
    """
    steps = values[:, 1:] - values[:, :-1]
    moves = (abs(steps) > 1e-11 * abs(values).max(1, keepdims=True)).ravel().nonzero()[0]
    falls = steps.ravel()[moves] < 0
    turns = (falls[1:] != falls[:-1]).nonzero()[0]
    row, index = np.divmod(moves[turns + 1], steps.shape[1])
    within = moves[turns] >= row * steps.shape[1]
    return row[within], index[within], falls[turns + 1][within]


def _turning_values(values: Array) -> Array:
    row, index, _ = reversals(values)
    rank = np.arange(len(row)) - row.searchsorted(row)
    result = values[:, -1:].repeat(rank.max(initial=-1) + 3, 1)
    result[:, 0], result[row, rank + 1] = values[:, 0], values[row, index]
    return result
