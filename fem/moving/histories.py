"""How an effect at a fixed place changes along a train's course."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array, chunks
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.moving.course import Course, Stance
from fem.moving.influence import Influence, Lines, wheel_forces
from fem.moving.trains import Train
from fem.statics.elements import DEFLECTS, section_forces
from fem.statics.solution import on_member

# The effect in given rows of a wheel on the row's own member: (rows, its x, its force, is it behind the section).
Local = Callable[[Array, Array, Array, Array], Array]


@dataclass(frozen=True, eq=False)
class History:
    """Polynomials (terms,P,r) in the t of `interval`, each valid from `lo` to `hi`; all three are (P,r)."""

    course: Course
    polynomials: Array
    interval: Array
    lo: Array
    hi: Array

    def turning_points(self) -> tuple[Array, Array]:
        """t and the effect (points,P,r) at the ends of each part and wherever it may turn."""
        t = poly.turning_points(self.polynomials, self.lo, self.hi)
        return t, poly.evaluate(self.polynomials, t)

    def placement(self, part: Array, t: Array) -> tuple[Array, Array]:
        """Position and facing (r,trains) for one part and t of each row."""
        interval, lo, hi = (each[part, np.arange(len(part))] for each in (self.interval, self.lo, self.hi))
        return self.course.placement(interval, self.course.inside(interval, t, lo, hi))


def nodal_history(course: Course, polynomials: Array) -> History:
    """The history of effects that change their form only when a wheel passes a node."""
    shape = polynomials.shape[1:]
    interval, lo, hi = (np.broadcast_to(each, shape) for each in (np.arange(shape[0])[:, None], 0.0, 1.0))
    return History(course, polynomials, interval, lo, hi)


def _section_history(course: Course, polynomials: Array, member: Array, x: Array, local: Local) -> History:
    """Cut each row's intervals where a wheel passes its section, and add the wheels on its own member."""
    if not course.influence.on_rail[member].any():
        return nodal_history(course, polynomials)
    interval, lo, hi = _parts(course, member, x)
    result = np.zeros((4, *interval.shape))
    result[: len(polynomials)] = polynomials[:, interval, np.arange(len(member))]
    part, row, wheel = np.nonzero(course.member[interval] == member[:, None])
    x0, x1 = (ends[interval[part, row], wheel] for ends in (course.x0, course.x1))
    behind = x0 + (x1 - x0) * (lo + hi)[part, row] / 2 < x[row]
    samples = np.linspace(0, 1, 4)
    at = (x0 + (x1 - x0) * samples[:, None]).ravel()
    values = local(np.tile(row, 4), at, course.forces[np.tile(wheel, 4)], np.tile(behind, 4)).reshape(4, -1)
    np.add.at(result, (slice(None), part, row), poly.through(samples, values))
    return History(course, result, interval, lo, hi)


def _parts(course: Course, member: Array, x: Array) -> tuple[Array, Array, Array]:
    """Interval, first t and last t (P,r). Rows with fewer cuts begin with repeats of their first part."""
    count = len(course.start)
    row, interval, wheel = np.nonzero(course.member == member[:, None, None])
    before, after = x[row] - course.x0[interval, wheel], course.x1[interval, wheel] - x[row]
    passes = (before * after > 0) & (np.minimum(abs(before), abs(after)) > 2 * course.resolution)
    row, interval, before, after = row[passes], interval[passes], before[passes], after[passes]
    # Complex numbers sort by the interval, then by t. Wheels side by side cut only once.
    cuts = np.unique(np.stack([row, interval, before / (before + after)], 1), axis=0)
    row = cuts[:, 0].astype(np.intp)
    rank = np.arange(len(row)) - np.searchsorted(row, row)
    starts = np.zeros((len(member), count + rank.max(initial=-1) + 1), complex)
    starts[:, :count], starts[row, count + rank] = np.arange(count), cuts[:, 1] + 1j * cuts[:, 2]
    starts = np.sort(starts, 1).T
    lo = starts.imag
    following = np.concatenate([lo[1:], lo[:1]])
    hi = np.where(following > 0, following, 1.0)
    first = np.argmax((starts != 0) | (np.arange(len(starts)) == len(starts) - 1)[:, None], 0)
    first -= (starts[first, np.arange(len(member))] != 0).astype(int)
    return starts.real.astype(np.intp), lo, np.where(starts == 0, hi[first, np.arange(len(member))], hi)


def basic_weights(frame: Frame, basics: list[int], member: Array, x: Array, weights: Array) -> Array:
    """(r,...,basics) weights on the basic forces that equal `weights` (r,...,6) on the forces at x."""
    unit = section_forces(np.eye(len(basics)), basics, frame.length[member, None], x[:, None])
    return np.einsum("r...c,rbc->r...b", weights, unit)


def force_history(course: Course, member: Array, x: Array, weights: Array) -> History:
    """The history of weights (r,6) times the section forces."""
    frame = course.influence.frame
    on_basic = basic_weights(frame, course.influence.system.assembly.basics, member, x, weights)

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        return (wheel_forces(frame, member[row], x[row], at, force, behind) * weights[row]).sum(1)

    polynomials = course.effects(lambda lines: (on_basic[:, None] @ lines.basic[member])[:, 0])
    return _section_history(course, polynomials, member, x, local)


def deflection_history(course: Course, member: Array, x: Array, sign: Array) -> History:
    """The history of `sign` times the vertical displacement."""
    frame, basics = course.influence.frame, course.influence.system.assembly.basics
    length, upward = frame.length[member], frame.axes[member, :, 2]
    t = x / length
    bow = -(length**2 * t * (1 - t) / 6)[:, None] * frame.bending_compliance[member] * upward[:, DEFLECTS]
    on_basic = np.zeros((len(member), 6))
    on_basic[:, 2::2], on_basic[:, 3::2] = bow * (2 - t)[:, None], bow * (1 + t)[:, None]

    def ordinates(lines: Lines) -> Array:
        first, second = (lines.at_nodes(lines.displacements, ends)[:, 2] for ends in frame.ends[member].T)
        bent = (on_basic[:, None, basics] @ lines.basic[member])[:, 0]
        return sign[:, None] * (first + (second - first) * t[:, None] + bent)

    def local(row: Array, at: Array, force: Array, behind: Array) -> Array:
        own, span = member[row], length[row]
        near, far = np.where(behind, at, x[row]), span - np.where(behind, x[row], at)
        compliance = np.empty((len(row), 3))
        compliance[:, 0] = 1 / frame.EA[own]
        flexure = ((span**2 - near**2 - far**2) / 6)[:, None] * frame.bending_compliance[own]
        compliance[:, DEFLECTS] = flexure + frame.shear_compliance[own]
        pushed = np.einsum("kij,kj->ki", frame.axes[own], force)
        return sign[row] * near * far / span * (compliance * pushed * upward[row]).sum(1)

    return _section_history(course, course.effects(ordinates), member, x, local)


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
    stance = Stance(train.offsets, ends.min(), ends.max(), (0.0,), (1,))
    course = Course(
        influence, influence.rail_of_wheels(train), train.forces, [stance], (members[:0], ends[:0])
    )
    parts = []
    for rows in chunks(len(members), 16 * len(course.start)):
        history = force_history(course, members[rows], sections[rows], factors[rows])
        values = history.turning_points()[1]
        # The repeats of a row's first part must not be run through again.
        repeat = np.zeros(history.lo.shape, bool)
        repeat[:-1] = (history.interval[1:] == 0) & (history.lo[1:] == 0)
        values = np.where(repeat, values[:1], values).T.reshape(values.shape[2], -1)
        parts.append(_reversals(values if ends[0] <= ends[1] else values[:, ::-1]))
    width = max((part.shape[1] for part in parts), default=2)
    padded = [np.pad(part, ((0, 0), (0, width - part.shape[1])), "edge") for part in parts]
    return np.concatenate(padded) if padded else np.zeros((0, width))


def _reversals(values: Array) -> Array:
    steps = np.diff(values)
    direction = np.sign(steps) * (abs(steps) > 1e-11 * abs(values).max(1, keepdims=True))
    latest = np.maximum.accumulate(np.where(direction != 0, np.arange(steps.shape[1]), 0), 1)
    heading = np.take_along_axis(direction, latest, 1)
    turns = heading[:, 1:] * heading[:, :-1] < 0
    row, column = np.nonzero(turns)
    result = np.repeat(values[:, -1:], turns.sum(1).max() + 2, 1)
    result[:, 0], result[row, np.cumsum(turns, 1)[row, column]] = values[:, 0], values[row, column + 1]
    return result
