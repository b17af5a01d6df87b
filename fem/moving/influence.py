"""Influence lines of every effect, from a few solves for each rail member.

A force at the fraction t of a member acts as the lever rule's two nodal forces and, on a beam, two end
rotations. These four unit actions are the `columns`, and their weights are cubics in t.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array, chunks
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.moving.trains import Rail, Train
from fem.statics.assembly import Assembly
from fem.statics.elements import DEFLECTS, section_forces
from fem.statics.solution import on_member
from fem.statics.spans import JUMP, carried
from fem.statics.system import System

# Column j holds the coefficients of weight j: 1 - t, t, t(1 - t)(2 - t) and t(1 - t)(1 + t).
SHAPES = np.array([[1.0, 0, 0, 0], [-1, 1, 2, 1], [0, 0, -3, 0], [0, 0, 1, -1]])
# Places closer than this share of the rail's length are one place.
RESOLUTION = 1e-13
LINE_ERROR = 1e-10


@dataclass(frozen=True, eq=False)
class Lines:
    """Responses to the unit actions along one global axis, in the layout of Assembly."""

    assembly: Assembly
    basic: Array
    displacements: Array
    reactions: Array

    def at_nodes(self, vectors: Array, nodes: Array) -> Array:
        """(nodes, 6, columns) global components of `displacements` or `reactions`."""
        frame, freedoms = self.assembly.frame, self.assembly.freedoms
        full = np.zeros((len(nodes), 6, vectors.shape[1]))
        full[:, freedoms] = vectors.reshape(len(frame.xyz), len(freedoms), -1)[nodes]
        if not len(frame.skewed):
            return full
        triples = full.reshape(len(nodes), 2, 3, vectors.shape[1])
        return (frame.support_axes[nodes, None].swapaxes(2, 3) @ triples).reshape(full.shape)


def wheel_forces(frame: Frame, member: Array, x: Array | float, at: Array, force: Array, behind: Array) -> Array:
    """(k,6) section forces at `x` of a simply supported member under a global force (k,3) placed `at`."""
    local = np.einsum("kij,kj->ki", frame.axes.take(member, 0), force)
    forces = np.zeros((len(member), 6))
    forces[:, :3] = local * JUMP[:3] * (at / frame.length[member] - ~behind)[:, None]
    forces[:, 4:] = forces[:, DEFLECTS] * np.reshape(x, (-1, 1)) - local[:, DEFLECTS] * (at * behind)[:, None]
    return forces * carried(frame, member)


class Influence:
    """Serves any train on these rails. Lines along an axis are solved when a wheel first pushes that way."""

    def __init__(self, system: System, rails: Sequence[Rail]) -> None:
        if not rails:
            raise InvalidInput("influence lines need at least one rail")
        self.system, self.frame, self.rails = system, system.frame, tuple(rails)
        self.knots = [rail.knots(self.frame) for rail in rails]
        self.length = max(float(knots[-1]) for knots in self.knots)
        self.resolution = RESOLUTION * self.length
        senses = np.zeros((2, len(self.frame.ends)), bool)
        for rail in rails:
            senses[rail.reversed.astype(int), rail.members] = True
        if (both := senses.all(0)).any():
            raise InvalidInput("rails pass over it in opposite directions", member=int(both.argmax()))
        self.on_rail: Array = senses[0] | senses[1]
        reached = np.zeros(len(self.frame.xyz), bool)
        reached[self.frame.ends[self.on_rail]] = True
        self._nodes, self._beams = np.flatnonzero(reached), np.flatnonzero(self.on_rail & self.frame.is_beam)
        self.column_count = len(self._nodes) + 2 * len(self._beams)
        self.terms = 4 if len(self._beams) else 2
        self._lines: dict[int, Lines] = {}

    @cached_property
    def columns(self) -> Array:
        """(m,terms) the unit actions of each rail member."""
        columns = np.zeros((len(self.frame.ends), self.terms), np.intp)
        columns[self.on_rail, :2] = np.searchsorted(self._nodes, self.frame.ends[self.on_rail])
        if len(self._beams):
            columns[self._beams, 2:] = np.arange(len(self._nodes), self.column_count).reshape(-1, 2)
        return columns

    def shapes(self, member: Array) -> Array:
        """(terms,...,terms) the weights of each member's columns as polynomials in t; zero for member -1."""
        used = (member >= 0)[..., None] & (self.frame.is_beam[member][..., None] | (np.arange(self.terms) < 2))
        return SHAPES[: self.terms, : self.terms].reshape(self.terms, *[1] * member.ndim, -1) * used

    def lines(self, axis: int) -> Lines:
        if axis not in self._lines:
            if self.frame.plane and axis == 1:
                raise InvalidInput("a wheel's force leaves the x-z plane")
            self._lines[axis] = self._solve(axis)
        return self._lines[axis]

    def _solve(self, axis: int) -> Lines:
        frame, assembly, count = self.frame, self.system.assembly, self.column_count
        loads: Array = np.zeros((len(frame.xyz), len(assembly.freedoms), count))
        push = frame.support_axes[self._nodes, :, axis][:, assembly.freedoms[: assembly.translations]]
        loads[self._nodes, : assembly.translations, np.arange(len(self._nodes))] = push
        loads = loads.reshape(-1, count)
        basic = np.zeros((*assembly.rows.shape[:2], count))
        if len(beams := self._beams):
            turn = frame.axes[beams][:, DEFLECTS, axis] * frame.bending_compliance[beams]
            deformations = np.zeros((len(beams), 6, 2))
            deformations[:, 2:] = np.kron(-turn[..., None] * frame.length[beams, None, None] ** 2 / 6, np.eye(2))
            locked = -assembly.stiffness[beams] @ deformations[:, assembly.basics]
            basic[beams[:, None], :, self.columns[beams, 2:]] = locked.transpose(0, 2, 1)
        states = [
            self.system.balance(loads[:, part], basic[..., part] if len(beams) else None, target=LINE_ERROR)
            for part in chunks(count, basic.size // count)
        ]
        parts = zip(*((state.basic, state.displacements, state.reactions) for state in states), strict=True)
        return Lines(assembly, *(np.concatenate(each, -1) if len(each) > 1 else each[0] for each in parts))

    def rail_of_wheels(self, train: Train) -> Array:
        """Which of these rails each wheel of the train runs on."""
        if any(rail not in self.rails for rail in train.rails):
            raise InvalidInput("the train runs on a rail that the influence lines do not cover")
        return np.array([self.rails.index(rail) for rail in train.rails])[train.wheel_rail]

    def locate(self, rail: Array, distance: Array) -> tuple[Array, Array, Array]:
        """For wheels on rails (w,) at distances (...,w): the member, or -1 off the rail; x, which may pass
        the member's end by the resolution; and the rate of x with the distance, +1 or -1.
        """
        member, x, rate = (np.empty(distance.shape, np.intp), np.empty(distance.shape), np.empty(distance.shape))
        for index, (track, knots) in enumerate(zip(self.rails, self.knots, strict=True)):
            wheels = rail == index if len(self.rails) > 1 else slice(None)
            along = distance[..., wheels]
            span = np.searchsorted(knots[1:-1], along, "right")
            on = (along >= -self.resolution) & (along <= knots[-1] + self.resolution)
            backward = track.reversed[span]
            member[..., wheels] = np.where(on, track.members[span], -1)
            x[..., wheels] = np.where(backward, knots[span + 1] - along, along - knots[span])
            rate[..., wheels] = 1 - 2 * backward
        return member, x, rate

    def wheels(self, train: Train, position: Array, facing: Array) -> tuple[Array, Array]:
        """The member (r,w) under each wheel at placements (r,), or -1, and the wheel's x on it."""
        if not (np.isfinite(position).all() and (abs(facing) == 1).all()):
            raise InvalidInput("a placement needs a finite position and a facing of +1 or -1")
        distance = position[:, None] + facing[:, None] * train.offsets
        member, x, _ = self.locate(self.rail_of_wheels(train), distance)
        return member, np.clip(x, 0, self.frame.length[member])

    def basic_forces(self, member: Array, under: Array, at: Array, forces: Array) -> Array:
        """(r,basics) in each row's member, from wheels with `forces` (w,3) on members `under` (r,w)."""
        weights = poly.evaluate(self.shapes(under), (at / self.frame.length[under])[..., None])
        basic = np.zeros((len(member), len(self.system.assembly.basics)))
        for axis in np.flatnonzero(forces.any(0)).tolist():
            ordinates = self.lines(axis).basic[member[:, None, None], :, self.columns[under]]
            basic += np.einsum("rwj,rwjb->rb", weights * forces[:, axis, None], ordinates)
        return basic

    def forces_at(self, train: Train, member: Array, x: Array, position: Array, facing: Array) -> Array:
        """(r,6) section forces from one train, row by row."""
        under, at = self.wheels(train, position, facing)
        basic, length = self.basic_forces(member, under, at, train.forces), self.frame.length[member]
        forces = section_forces(basic, self.system.assembly.basics, length, x)
        row, wheel = np.nonzero(under == member[:, None])
        at = at[row, wheel]
        behind = (at <= x[row]) & (at < length[row])
        np.add.at(forces, row, wheel_forces(self.frame, member[row], x[row], at, train.forces[wheel], behind))
        return forces

    def member_line(self, member: int, x: float, component: int, distances: ArrayLike) -> Array:
        """One section force (0..5) for a unit downward load at each distance along the first rail."""
        unit = Train(self.rails[:1], np.zeros(1), np.array([[0, 0, -1.0]]))
        position = np.asarray(distances, float).ravel()
        members, ones = np.full(len(position), member), np.ones(len(position))
        forces = self.forces_at(unit, members, on_member(self.frame, members, x * ones), position, ones)
        return forces[:, component].reshape(np.shape(distances))
