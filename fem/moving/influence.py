"""Influence lines of every effect, from a few solves for each rail member.

A force at the fraction t of a member acts as the lever rule's two nodal forces and, on a beam, two end
rotations. These four unit actions are the `columns`, and their weights are cubics in t.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Array
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.moving.lines import Lines, UnitActions, lines_of, members_at_once
from fem.moving.trains import Rail, Train
from fem.statics.elements import DEFLECTS, section_forces
from fem.statics.solution import on_member
from fem.statics.spans import JUMP, carried
from fem.statics.system import System

# Column j holds the coefficients of weight j: 1 - t, t, t(1 - t)(2 - t) and t(1 - t)(1 + t).
SHAPES = np.array([[1.0, 0, 0, 0], [-1, 1, 2, 1], [0, 0, -3, 0], [0, 0, 1, -1]])
# Places closer than this share of the rail's length are one place.
RESOLUTION = 1e-13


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
            self._lines[axis] = lines_of(UnitActions(self.system, axis, self._nodes, self._beams))
        return self._lines[axis]

    @property
    def members_at_once(self) -> int:
        """How many members can be worked on together with no line solved twice."""
        return members_at_once(self.system, self.column_count)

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
        t = at / self.frame.length[under]
        on_rail = under >= 0
        shares = [(1 - t) * on_rail, t * on_rail]
        if self.terms == 4:
            bow = shares[0] * t * self.frame.is_beam[under]
            shares += [bow * (2 - t), bow * (1 + t)]
        weights, shape = np.stack(shares, 2), (len(member), len(forces) * self.terms)
        columns = self.columns.take(under, 0).reshape(shape)
        basic = np.zeros((len(member), len(self.system.assembly.basics)))
        for axis in np.flatnonzero(forces.any(0)).tolist():
            basic += self.lines(axis).weighted_basic(member, columns, (weights * forces[:, axis, None]).reshape(shape))
        return basic

    def forces_at(self, train: Train, member: Array, x: Array, position: Array, facing: Array) -> Array:
        """(r,6) section forces from one train, row by row."""
        # Neighbouring rows often differ only in their section, and then share the wheels and the basic forces.
        new = np.ones(len(member), bool)
        new[1:] = (member[1:] != member[:-1]) | (position[1:] != position[:-1]) | (facing[1:] != facing[:-1])
        under, at = self.wheels(train, position[new], facing[new])
        basic, shared = self.basic_forces(member[new], under, at, train.forces), np.cumsum(new) - 1
        under, at, basic = (each.take(shared, 0) for each in (under, at, basic))
        length = self.frame.length[member]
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
