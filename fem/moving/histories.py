"""How an effect at a fixed place changes as a train moves along its rails."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array, chunks
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.moving.influence import Influence
from fem.moving.lines import Lines
from fem.moving.positions import TrainPositions, WheelLayout
from fem.moving.trains import Train
from fem.moving.work import in_blocks, refuse_excess
from fem.statics.elements import DEFLECTS, section_forces
from fem.statics.solution import on_member
from fem.statics.spans import JUMP, carried

# The effect of wheels on a row's own member, from (row, its x (...,k), its force, whether it is behind the section).
Local = Callable[[Array, Array, Array, Array], Array]


@dataclass(frozen=True, eq=False)
class History:
    """An effect's `values` at `t` (points,P,r): both ends of each of P parts, and wherever it may turn.

    The parts are the intervals of `positions`, unless `cuts` gives the interval, first t and last t (P,r) of each.
    """

    positions: TrainPositions
    t: Array
    values: Array
    cuts: tuple[Array, Array, Array] | None = None

    def placement(self, point: Array, part: Array, row: Array) -> tuple[Array, Array]:
        """Position and facing (k,trains) at these entries of `values`."""
        t = self.t[point, part, row]
        if self.cuts is None:
            return self.positions.placement(part, self.positions.inside(part, t))
        interval, lo, hi = (each[part, row] for each in self.cuts)
        return self.positions.placement(interval, self.positions.inside(interval, t, lo, hi))

    @property
    def interval(self) -> Array:
        """(P,r) the interval of `positions` that holds each part."""
        if self.cuts is None:
            return np.broadcast_to(np.arange(len(self.positions.start))[:, None], self.t.shape[1:])
        return self.cuts[0]


def nodal_history(positions: TrainPositions, ordinates: Callable[[Lines], Array]) -> History:
    """The history of effects that wheels reach only through the `ordinates` (r,columns)."""
    if positions.influence.terms == 2:
        ends = positions.mixed(ordinates)
        return History(positions, np.broadcast_to(np.arange(2.0)[:, None, None], ends.shape), ends)
    polynomials = positions.effects(ordinates)
    t = poly.turning_points(polynomials)
    return History(positions, t, poly.evaluate(polynomials, t))


def _section_history(
    positions: TrainPositions, ordinates: Callable[[Lines], Array], member: Array, x: Array, local: Local, terms: int
) -> History:
    """Cut each row's intervals where a wheel passes its section, and add the wheels on its own member.

    Their `local` effect is a polynomial of so many `terms` in the wheel's x.
    """
    if not positions.influence.on_rail[member].any():
        return nodal_history(positions, ordinates)
    polynomials = positions.effects(ordinates)
    interval, lo, hi = _parts(positions, member, x)
    result = polynomials.reshape(len(polynomials), -1).take(interval * len(x) + np.arange(len(x)), 1)
    if len(result) < terms:
        result = np.concatenate([result, np.zeros_like(result)])
    cell, wheel = np.divmod(
        np.flatnonzero(positions.member.take(interval, 0) == member[:, None]), len(positions.forces)
    )
    row, stand = cell % len(x), interval.take(cell) * len(positions.forces) + wheel
    x0, x1 = positions.x0.take(stand), positions.x1.take(stand)
    behind: Array = x0 + (x1 - x0) * (lo.take(cell) + hi.take(cell)) / 2 < x[row]
    samples = np.arange(terms) / (terms - 1)
    added = poly.through(
        samples, local(row, x0 + (x1 - x0) * samples[:, None], positions.forces.take(wheel, 0), behind)
    )
    for power, coefficients in enumerate(added):
        result[power] += np.bincount(cell, coefficients, interval.size).reshape(interval.shape)
    t = poly.turning_points(result, lo, hi)
    return History(positions, t, poly.evaluate(result, t), (interval, lo, hi))


def _parts(positions: TrainPositions, member: Array, x: Array) -> tuple[Array, Array, Array]:
    """Interval, first t and last t (P,r) of the parts. Rows with fewer cuts repeat their first part."""
    count = len(positions.start)
    row, stand = np.divmod(np.flatnonzero(positions.member.ravel() == member[:, None]), positions.member.size)
    before, after = x[row] - positions.x0.take(stand), positions.x1.take(stand) - x[row]
    passes = (before * after > 0) & (np.minimum(abs(before), abs(after)) > 2 * positions.resolution)
    row, interval, before, after = row[passes], stand[passes] // len(positions.forces), before[passes], after[passes]
    # Complex numbers sort by their real part first. Wheels side by side cut only once.
    cuts = np.unique(row * count + interval + 1j * before / (before + after))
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


def basic_weights(frame: Frame, basics: list[int], member: Array, x: Array, weights: Array) -> Array:
    """(r,...,basics) weights on the basic forces that equal `weights` (r,...,6) on the forces at x."""
    unit = section_forces(np.eye(len(basics)), basics, frame.length[member, None], x[:, None])
    return np.einsum("r...c,rbc->r...b", weights, unit)


def force_history(positions: TrainPositions, member: Array, x: Array, weights: Array) -> History:
    """The history of weights (r,6) times the section forces."""
    frame = positions.influence.frame
    on_basic = basic_weights(frame, positions.influence.system.assembly.basics, member, x, weights)

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        """The weighted sum of `wheel_forces`: the first node's reaction, and the wheel itself once it is behind."""
        on_moments = np.zeros((len(member), 3))
        on_moments[:, DEFLECTS] = (felt := weights * carried(frame, member))[:, 4:]
        on_both = np.stack([felt[:, :3] * JUMP[:3] + on_moments * x[:, None], on_moments], 1) @ frame.axes[member]
        reaction, lever = np.einsum("kji,ki->jk", on_both.take(row, 0), force)
        return reaction * (at / frame.length[member][row] - ~behind) - lever * behind * at

    def ordinates(lines: Lines) -> Array:
        return (on_basic[:, None] @ lines.basic(member))[:, 0]

    return _section_history(positions, ordinates, member, x, local, 2)


def deflection_history(positions: TrainPositions, member: Array, x: Array) -> History:
    """The history of the vertical displacement."""
    frame, basics = positions.influence.frame, positions.influence.system.assembly.basics
    length, upward = frame.length[member], frame.axes[member, :, 2]
    t = x / length
    bow = -(length**2 * t * (1 - t) / 6)[:, None] * frame.bending_compliance[member] * upward[:, DEFLECTS]
    on_basic = np.zeros((len(member), 6))
    on_basic[:, 2::2], on_basic[:, 3::2] = bow * (2 - t)[:, None], bow * (1 + t)[:, None]

    def ordinates(lines: Lines) -> Array:
        first, second = np.split(lines.vertical(frame.ends[member].T.ravel()), 2)
        line = first + (second - first) * t[:, None]
        if len(beams := np.flatnonzero(frame.is_beam[member])):
            line[beams] += (on_basic[beams][:, None, basics] @ lines.basic(member[beams]))[:, 0]
        return line

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        own, span = member[row], length[row]
        near, far = np.where(behind, at, x[row]), span - np.where(behind, x[row], at)
        pushed = np.einsum("kij,kj->ki", frame.axes.take(own, 0), force) * upward.take(row, 0)
        flexure, shear = (
            np.einsum("ki,ki->k", pushed[:, DEFLECTS], compliance.take(own, 0))
            for compliance in (frame.bending_compliance, frame.shear_compliance)
        )
        return near * far / span * (pushed[:, 0] / frame.EA[own] + shear + flexure * (span**2 - near**2 - far**2) / 6)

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
    ends = np.clip([least if start is None else start, greatest if end is None else end], least, greatest)
    if not (np.isfinite(ends).all() and np.isfinite(factors).all()):
        raise InvalidInput("a passage needs finite positions and weights")
    refuse_excess(len(influence.frame.ends), [train])
    layout = WheelLayout(train.offsets, ends.min(), ends.max(), (0.0,), (1,))
    positions = TrainPositions(
        influence, influence.rail_of_wheels(train), train.forces, [layout], (members[:0], ends[:0])
    )
    parts = []
    for rows in in_blocks(chunks(len(members), positions.cost)):
        history = force_history(positions, members[rows], sections[rows], factors[rows])
        values = history.values
        if history.cuts is not None:
            # The repeats of a row's first part must not be run through again.
            interval, lo, _ = history.cuts
            values[:, :-1] = np.where((interval[1:] == 0) & (lo[1:] == 0), values[:1, :-1], values[:, :-1])
        values = values.T.reshape(values.shape[2], -1)
        parts.append(_turning_values(values if ends[0] <= ends[1] else values[:, ::-1]))
    width = max((part.shape[1] for part in parts), default=2)
    padded = [np.pad(part, ((0, 0), (0, width - part.shape[1])), "edge") for part in parts]
    return np.concatenate(padded) if padded else np.zeros((0, width))


def reversals(values: Array) -> Array:
    """(r,T-2) for the inner points of series (r,T): +1 at a peak, -1 at a trough, else 0.

    A level stretch counts once, at its end, and rounding noise counts as level.
    """
    steps = np.diff(values)
    noise = 1e-11 * abs(values).max(1, keepdims=True)
    direction = (steps > noise).astype(np.int8) - (steps < -noise)
    latest = np.maximum.accumulate(np.arange(steps.size).reshape(steps.shape) * (direction != 0), 1)
    heading = direction.take(np.maximum(latest, np.arange(0, steps.size, steps.shape[1])[:, None]))
    return heading[:, :-1] * (heading[:, 1:] == -heading[:, :-1])


def _turning_values(values: Array) -> Array:
    turns = reversals(values) != 0
    row, column = np.nonzero(turns)
    result = np.repeat(values[:, -1:], turns.sum(1).max() + 2, 1)
    result[:, 0], result[row, np.cumsum(turns, 1)[row, column]] = values[:, 0], values[row, column + 1]
    return result
