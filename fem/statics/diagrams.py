"""Forces and displacements along members, as exact piecewise polynomials."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, combined, distinct, ranges
from fem.frame import Frame
from fem.loads import Loads
from fem.statics.elements import DEFLECTS
from fem.statics.spans import JUMP, carried, to_local

_POWERS = np.array([[1.0], [2.0], [3.0]])
_NO_STEPS = np.zeros(0, np.intp), np.zeros(0), np.zeros((4, 0, 6))


@dataclass(frozen=True, eq=False)
class Stage:
    """Loads carried by one frame, with its basic forces (c,m,6) and its end forces (c,m,2,6)."""

    frame: Frame
    loads: Loads
    basic: Array
    end_forces: Array

    def combine(self, factors: Array) -> "Stage":
        basic, end_forces = combined(factors, self.basic), combined(factors, self.end_forces)
        return Stage(self.frame, self.loads.combine(factors), basic, end_forces)


@dataclass(frozen=True, eq=False)
class Pieces:
    """Members cut wherever a load starts or ends, in order of `key` = case * members + member, then of x."""

    key: Array
    start: Array
    end: Array

    @classmethod
    def cut(cls, length: Array, key: Array, x: Array) -> "Pieces":
        """One piece for each entry of `length`, cut further at (key, x)."""
        keys = np.arange(len(length))
        if not len(key):
            return cls(keys, np.zeros(len(length)), length)
        cuts = distinct(np.concatenate([keys, key + 1j * x]))
        key, start = cuts.real.astype(np.intp), cuts.imag
        following = np.append(start[1:], 0)
        return cls(key, start, np.where(following > 0, following, length[key]))

    @cached_property
    def first(self) -> Array:
        """The first piece of each key, and then the count of pieces."""
        return np.concatenate([(self.start == 0).nonzero()[0], [len(self.key)]])

    def locate(self, key: Array, x: Array) -> Array:
        """The piece that holds each section; at a cut, the one after it."""
        if len(self.first) > len(self.key):
            return key if key.shape == x.shape else key + np.zeros(x.shape, np.intp)
        # Complex numbers sort by their real part first, so this searches on both with no rounding.
        return np.searchsorted(self.key + 1j * self.start, key + 1j * np.maximum(x, 0), "right") - 1

    def evaluate(self, polynomials: Array, key: Array, x: Array) -> Array:
        """Values of `polynomials` (degree, pieces, components), which are in x less the piece's start."""
        piece = self.locate(key, x)
        return poly.evaluate(polynomials.take(piece, 1), (x - self.start[piece])[..., None])

    def of_keys(self, first: int, count: int) -> tuple["Pieces", slice]:
        """The pieces of `count` consecutive keys, renumbered from zero, and where they lie among all."""
        if count == len(self.first) - 1:
            return self, slice(0, len(self.key))
        rows = slice(self.first[first], self.first[first + count])
        return Pieces(self.key[rows] - first, self.start[rows], self.end[rows]), rows

    def peaks(self, polynomials: Array) -> tuple[Array, Array]:
        """The least and greatest value of each component for each key."""
        polynomials = poly.trimmed(polynomials)
        values = poly.evaluate(polynomials, poly.turning_points(polynomials, 0, self.width[:, None]))
        starts = self.first[:-1]
        return np.minimum.reduceat(values.min(0), starts), np.maximum.reduceat(values.max(0), starts)

    @cached_property
    def width(self) -> Array:
        return self.end - self.start


def _ramp(intensity: Array, slope: Array | float = 0.0) -> Array:
    """(4,k,6) section forces after the start of a local line load that has this intensity and slope."""
    forces = np.zeros((4, len(intensity), 6))
    forces[1, :, :3], forces[2, :, :3] = intensity * JUMP[:3], slope * JUMP[:3] / 2
    return forces


def _with_moments(forces: Array) -> Array:
    for plane, shear in enumerate(DEFLECTS):
        forces[1:, :, 4 + plane] = forces[:3, :, shear] / _POWERS
    return forces


def _steps(stage: Stage) -> tuple[Array, Array, Array]:
    """Key, place and polynomial (4,k,6) of what each point load and patch end adds beyond itself."""
    frame, points, patches = stage.frame, stage.loads.points, stage.loads.patches
    if not len(points) and not len(patches):
        return _NO_STEPS
    jumps = np.zeros((4, len(points), 6))
    jumps[0] = to_local(frame, points.member, points.force) * JUMP * (points.x > 0)[:, None]
    first, last = (to_local(frame, patches.member, q) for q in (patches.q_start, patches.q_end))
    width = (patches.end - patches.start)[:, None]
    slope = (last - first) / np.where(width > 0, width, np.inf)
    last = np.where(width > 0, last, first)
    forces = _with_moments(np.concatenate([jumps, _ramp(first, slope), -_ramp(last, slope)], 1))
    member = np.concatenate([points.member, patches.member, patches.member])
    key = np.concatenate([points.case, patches.case, patches.case]) * len(frame.ends) + member
    x = np.maximum(np.concatenate([points.x, patches.start, patches.end]), 0)
    inside = x < frame.length[member]
    return key[inside], x[inside], (forces * carried(frame, member))[:, inside]


def _from_first_node(stage: Stage) -> Array:
    """(4, keys, 6) section forces that the end forces and the uniform load cause."""
    frame, uniform = stage.frame, stage.loads.uniform
    first = stage.end_forces[:, :, 0].reshape(-1, 6)
    if uniform is None:
        forces = np.zeros((4, *first.shape))
    else:
        local = np.einsum("mij,cmj->cmi", frame.axes, uniform) * carried(frame, slice(None))[:, :3]
        forces = _ramp(local.reshape(-1, 3))
    forces[0] = first
    return _with_moments(forces) if frame.has_beams else forces


def strained_shape(frame: Frame, member: Array, forces: Array, curvature: Array | float = 0.0) -> Array:
    """(6,k,3) global displacements that section forces (4,k,6) add to a member's straight continuation."""
    bending = forces[..., 4:] * frame.bending_compliance[member]
    bending[0] += curvature
    across = poly.integral(poly.integral(bending))
    across[:5] -= poly.integral(forces[..., DEFLECTS] * frame.shear_compliance[member])
    local = np.zeros((6, len(member), 3))
    local[:5, :, 0], local[..., DEFLECTS] = poly.integral(forces[..., 0] / frame.EA[member]), across
    return (local.transpose(1, 0, 2) @ frame.axes[member]).transpose(1, 0, 2)


class Diagrams:
    """The `pieces` of every member in every case, with `forces` (4,pieces,6) and `shape` (6,pieces,3)."""

    def __init__(self, stages: Sequence[Stage], displacements: Array) -> None:
        self._stages, self._displacements = stages, displacements
        self._frame = stages[0].frame
        self._steps = [_steps(stage) for stage in stages]
        keys, places, _ = zip(*self._steps, strict=True)
        length = self._frame.length[None].repeat(len(displacements), 0).ravel()
        self.pieces = Pieces.cut(length, np.concatenate(keys), np.concatenate(places))

    def _gathered(self, base: Array, key: Array, x: Array, steps: Array) -> Array:
        pieces = self.pieces
        if len(pieces.key) > base.shape[1]:
            base = poly.shifted(base[:, pieces.key], pieces.start[:, None])
        if len(key):
            step, piece = ranges(pieces.locate(key, x), pieces.first[key + 1])
            beyond = poly.shifted(steps[:, step], (pieces.start[piece] - x[step])[:, None])
            np.add.at(base.swapaxes(0, 1), piece, beyond.swapaxes(0, 1))
        return base

    @cached_property
    def forces(self) -> Array:
        pairs = zip(self._stages, self._steps, strict=True)
        first, *later = (self._gathered(_from_first_node(stage), *steps) for stage, steps in pairs)
        return sum(later, first)

    @cached_property
    def shape(self) -> Array:
        pieces, m = self.pieces, len(self._frame.ends)
        member = np.tile(np.arange(m), len(self._displacements))
        shape = np.zeros((6, len(pieces.key), 3))
        for stage, (key, x, steps) in zip(self._stages, self._steps, strict=True):
            frame, free = stage.frame, stage.loads.curvature
            curvature = 0.0 if free is None else (free * frame.bends).reshape(-1, 2)
            base = strained_shape(frame, member, _from_first_node(stage), curvature)
            shape += self._gathered(base, key, x, strained_shape(frame, key % m, steps))
        # What is missing is a straight line, which the nodes at both ends determine.
        ends = self._displacements[:, self._frame.ends, :3].reshape(-1, 2, 3)
        last = pieces.first[1:] - 1
        reached = poly.evaluate(shape[:, last], pieces.width[last, None])
        slope = ((ends[:, 1] - ends[:, 0] - reached) / pieces.end[last, None])[pieces.key]
        shape[0] += ends[pieces.key, 0] + slope * pieces.start[:, None]
        shape[1] += slope
        return shape
