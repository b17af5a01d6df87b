"""The ordinates of influence lines: what each unit action along the rails does to each effect.

All of them together number members times rail nodes. A frame of ordinary size keeps them, from one solve for
each unit action. A large one solves for the lines of a block of effects as they are wanted, by reciprocity
(Müller-Breslau's principle), so that its memory grows no faster than the frame.
"""

from abc import ABC, abstractmethod
from collections import OrderedDict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem.arrays import Array, chunks
from fem.moving.work import in_blocks
from fem.statics.elements import DEFLECTS
from fem.statics.system import State, System

# The relative error that the solves are refined to.
LINE_ERROR = 1e-10
# All the lines along one axis are kept if they are no more numbers than this, 480 MB.
MOST_STORED = 60_000_000
# From this many on, it pays to keep the bars apart from the beams, with only their N.
MANY_STORED = 2_000_000
# Otherwise this many numbers are kept, of the members that were last asked for.
MOST_RECENT = 4_000_000
# Numbers in the nodal loads of one solve. More cases at once leave the processor's cache, and are slower.
SOLVED_AT_ONCE = 400_000
VERTICAL = 2


@dataclass(frozen=True, eq=False)
class UnitActions:
    """The columns of the lines: a unit force along the global `axis` at each of the `nodes`, and then, for each
    of the `beams`, the end rotations that go with the two cubic weights of a force between its nodes.
    """

    system: System
    axis: int
    nodes: Array
    beams: Array

    @property
    def count(self) -> int:
        return len(self.nodes) + 2 * len(self.beams)

    @cached_property
    def _forces(self) -> tuple[Array, Array]:
        """The freedoms (nodes,translations) that each unit force acts on, and its components in their axes."""
        assembly = self.system.assembly
        freedoms = self.nodes[:, None] * len(assembly.freedoms) + np.arange(assembly.translations)
        components = self.system.frame.support_axes[:, :, self.axis].take(self.nodes, 0)
        return freedoms, components.take(assembly.freedoms[: assembly.translations], 1)

    @cached_property
    def _rotations(self) -> Array:
        """(beams,basics,2) the deformations of each beam's two columns."""
        frame, beams = self.system.frame, self.beams
        turn = frame.axes[beams][:, DEFLECTS, self.axis] * frame.bending_compliance[beams]
        deformations = np.zeros((len(beams), 6, 2))
        deformations[:, 2::2, 0] = deformations[:, 3::2, 1] = -turn * frame.length[beams, None] ** 2 / 6
        return deformations[:, self.system.assembly.basics]

    def response(self, columns: slice) -> State:
        """The frame under each of these actions."""
        assembly, (freedoms, components) = self.system.assembly, self._forces
        numbers = np.arange(columns.start, columns.stop)
        loads = np.zeros((assembly.size, len(numbers)))
        forces = len(self.nodes[columns])
        loads[freedoms[columns], np.arange(forces)[:, None]] = components[columns]
        locked = None
        if forces < len(numbers):
            beam, end = np.divmod(numbers[forces:] - len(self.nodes), 2)
            held = -assembly.stiffness[self.beams[beam]] @ self._rotations[beam, :, end, None]
            locked = np.zeros((*assembly.rows.shape[:2], len(numbers)))
            locked[self.beams[beam], :, np.arange(forces, len(numbers))] = held[..., 0]
        return self.system.balance(loads, locked, target=LINE_ERROR)

    def work_in(self, state: State) -> Array:
        """(cases,columns) the work of each action in each case of a state."""
        freedoms, components = self._forces
        of_forces = np.einsum("nt,ntc->cn", components, state.displacements[freedoms])
        of_rotations = np.einsum("mbe,mbc->cme", self._rotations, state.basic[self.beams])
        return np.concatenate([of_forces, of_rotations.reshape(len(of_forces), -1)], 1)


class Lines(ABC):
    """The influence lines for wheels that push along one global axis."""

    @abstractmethod
    def basic(self, members: Array) -> Array:
        """(members,basics,columns) of the basic forces."""

    def axial(self, members: Array) -> Array:
        """(members,columns) of N."""
        return self.basic(members)[:, 0]

    @abstractmethod
    def vertical(self, nodes: Array) -> Array:
        """(nodes,columns) of the vertical displacement."""

    @abstractmethod
    def reactions(self, nodes: Array) -> Array:
        """(nodes,6,columns) of the reactions in global axes."""

    @abstractmethod
    def weighted_basic(self, member: Array, columns: Array, weights: Array) -> Array:
        """(r,basics) in each row's member, under the unit actions `columns` (r,n) times `weights` (r,n)."""


def _numbers(system: System, columns: int) -> int:
    frame = system.frame
    beyond_axial = int(np.count_nonzero(frame.is_beam)) * (len(system.assembly.basics) - 1)
    return columns * (len(frame.ends) + beyond_axial + len(frame.xyz))


def members_at_once(system: System, columns: int) -> int:
    """How many members can be worked on together with no line solved twice."""
    members = len(system.frame.ends)
    if _numbers(system, columns) <= MOST_STORED:
        return members
    return max(1, MOST_RECENT // (columns * len(system.assembly.basics)))


def lines_of(actions: UnitActions) -> Lines:
    numbers, frame = _numbers(actions.system, actions.count), actions.system.frame
    if numbers > MOST_STORED:
        return ReciprocalLines(actions)
    is_mixed = frame.has_beams and not frame.is_beam.all()
    return CompactLines(actions) if is_mixed and numbers >= MANY_STORED else StoredLines(actions)


def _global_components(system: System, vectors: Array, nodes: Array) -> Array:
    """(nodes,6,columns) from `vectors` (nodes,freedoms,columns) in the axes of these nodes' supports."""
    full = np.zeros((len(nodes), 6, vectors.shape[2]))
    full[:, system.assembly.freedoms] = vectors
    if not len(system.frame.skewed):
        return full
    triples = full.reshape(len(nodes), 2, 3, vectors.shape[2])
    return (system.frame.support_axes[nodes, None].swapaxes(2, 3) @ triples).reshape(full.shape)


def _held(system: System) -> Array:
    """(n,freedoms) whether a support or a spring holds each freedom."""
    return (system.assembly.fixed | (system.assembly.springs > 0)).reshape(len(system.frame.xyz), -1)


def _weighted(by_column: Array, row: Array, columns: Array, weights: Array) -> Array:
    """(r,basics) sums of the ordinates `by_column` (members,columns,basics)."""
    ordinates = by_column.reshape(-1, by_column.shape[2]).take(row[:, None] * by_column.shape[1] + columns, 0)
    return (weights[:, None] @ ordinates)[:, 0]


class StoredLines(Lines):
    def __init__(self, actions: UnitActions) -> None:
        self._system = system = actions.system
        self._supports = _held(system).ravel().nonzero()[0]
        blocks = chunks(actions.count, system.assembly.rows[..., 0].size, SOLVED_AT_ONCE)
        tables = self._in_blocks(actions, blocks) if len(blocks) > 1 else self._tables(actions.response(blocks[0]))
        self._vertical, self._reactions, *self._basic = map(np.ascontiguousarray, tables)

    def _tables(self, state: State) -> list[Array]:
        """Each has the columns second, so that what one wheel does to one member lies together."""
        system, frame = self._system, self._system.frame
        displacements = state.displacements.reshape(len(frame.xyz), len(system.assembly.freedoms), -1)
        vertical = displacements[:, system.assembly.freedoms.index(VERTICAL)]
        if len(skewed := frame.skewed):
            vertical[skewed] = _global_components(system, displacements[skewed], skewed)[:, VERTICAL]
        return [vertical, state.reactions.take(self._supports, 0), *self._kept(state.basic.swapaxes(1, 2))]

    def _kept(self, basic: Array) -> list[Array]:
        return [basic]

    def _in_blocks(self, actions: UnitActions, blocks: list[slice]) -> list[Array]:
        tables: list[Array] = []
        for columns in in_blocks(blocks):
            parts = self._tables(actions.response(columns))
            tables = tables or [np.empty((len(part), actions.count, *part.shape[2:])) for part in parts]
            for table, part in zip(tables, parts, strict=True):
                table[:, columns] = part
        return tables

    def basic(self, members: Array) -> Array:
        return self._basic[0].take(members, 0).swapaxes(1, 2)

    def axial(self, members: Array) -> Array:
        whole = len(members) == len(self._basic[0]) and not np.count_nonzero(members[1:] <= members[:-1])
        return self._basic[0][slice(None) if whole else members, :, 0]

    def vertical(self, nodes: Array) -> Array:
        return self._vertical.take(nodes, 0)

    def reactions(self, nodes: Array) -> Array:
        width = len(self._system.assembly.freedoms)
        row, freedom = _held(self._system)[nodes].nonzero()
        vectors = np.zeros((len(nodes), width, self._reactions.shape[1]))
        vectors[row, freedom] = self._reactions[self._supports.searchsorted(nodes[row] * width + freedom)]
        return _global_components(self._system, vectors, nodes)

    def weighted_basic(self, member: Array, columns: Array, weights: Array) -> Array:
        return _weighted(self._basic[0], member, columns, weights)


class CompactLines(StoredLines):
    """One table for the beams, and one with only the N of the bars."""

    def __init__(self, actions: UnitActions) -> None:
        self._is_beam = is_beam = actions.system.frame.is_beam
        self._row = np.where(is_beam, is_beam.cumsum(), (~is_beam).cumsum()) - 1
        super().__init__(actions)

    def _kept(self, basic: Array) -> list[Array]:
        return [basic[self._is_beam], basic[~self._is_beam, :, :1]]

    def _by_kind(self, members: Array) -> Iterator[tuple[Array, Array]]:
        """Each table, and which of these members are in it."""
        return zip(self._basic, (self._is_beam[members], ~self._is_beam[members]), strict=True)

    def basic(self, members: Array) -> Array:
        if self._is_beam[members].all():
            return super().basic(self._row[members])
        lines = np.zeros((len(members), *self._basic[0].shape[1:]))
        for table, own in self._by_kind(members):
            lines[own, :, : table.shape[2]] = table.take(self._row[members[own]], 0)
        return lines.swapaxes(1, 2)

    def axial(self, members: Array) -> Array:
        lines = np.empty((len(members), self._basic[0].shape[1]))
        for table, own in self._by_kind(members):
            lines[own] = table[self._row[members[own]], :, 0]
        return lines

    def weighted_basic(self, member: Array, columns: Array, weights: Array) -> Array:
        basic = np.zeros((len(member), self._basic[0].shape[2]))
        for table, own in self._by_kind(member):
            basic[own, : table.shape[2]] = _weighted(table, self._row[member[own]], columns[own], weights[own])
        return basic


class _RecentRows:
    """Rows of a table too large to keep. `solve` makes those that are not among the last `capacity` used."""

    def __init__(self, solve: Callable[[Array], Array], shape: tuple[int, ...], capacity: int) -> None:
        self._solve, self._shape, self._capacity = solve, shape, capacity
        self._rows: OrderedDict[int, Array] = OrderedDict()

    def take(self, numbers: Array) -> Array:
        rows, wanted = self._rows, numbers.tolist()
        if missing := sorted(set(wanted) - rows.keys()):
            rows.update(zip(missing, map(np.copy, self._solve(np.array(missing))), strict=True))
        taken = np.empty((len(wanted), *self._shape))
        for place, number in enumerate(wanted):
            taken[place] = rows[number]
            rows.move_to_end(number)
        while len(rows) > self._capacity:
            rows.popitem(last=False)
        return taken


class ReciprocalLines(Lines):
    """The line of an effect is the work of the unit actions in the state that is dual to it: a unit misfit for
    a basic force, a unit load for a displacement, and a unit settlement against a reaction.
    """

    def __init__(self, actions: UnitActions) -> None:
        self._actions, self._system, self._assembly = actions, actions.system, actions.system.assembly
        self._block = members_at_once(actions.system, actions.count)
        self._members = _RecentRows(self._of_misfits, (len(self._assembly.basics), actions.count), self._block)
        self._nodes = _RecentRows(self._of_loads, (actions.count,), 2 * self._block)

    def _batches(self, count: int) -> Iterator[tuple[slice, Array, Array]]:
        """Slices of so many dual states, each with its cases' numbers and with nodal vectors of zeros."""
        for part in chunks(count, self._assembly.size, SOLVED_AT_ONCE):
            cases = part.stop - part.start
            yield part, np.arange(cases), np.zeros((self._assembly.size, cases))

    def _work(self, loads: Array, locked: Array | None = None, settlement: Array | None = None) -> Array:
        state = self._system.balance(loads, locked, settlement, LINE_ERROR, in_displacements=True)
        return self._actions.work_in(state)

    def _of_misfits(self, members: Array) -> Array:
        stiffness = self._assembly.stiffness
        lines = np.zeros((len(members), stiffness.shape[1], self._actions.count))
        row, basic = np.nonzero(np.einsum("mii->mi", stiffness[members]))
        for part, cases, loads in self._batches(len(row)):
            member = members[row[part]]
            locked = np.zeros((*stiffness.shape[:2], len(cases)))
            locked[member, :, cases] = -stiffness[member, :, basic[part]]
            lines[row[part], basic[part]] = self._work(loads, locked)
        return lines

    def _of_loads(self, nodes: Array) -> Array:
        upward = UnitActions(self._system, VERTICAL, nodes, nodes[:0])
        parts = chunks(len(nodes), self._assembly.size, SOLVED_AT_ONCE)
        return np.concatenate([self._actions.work_in(upward.response(part)) for part in parts])

    def basic(self, members: Array) -> Array:
        return self._members.take(members)

    def vertical(self, nodes: Array) -> Array:
        return self._nodes.take(nodes)

    def reactions(self, nodes: Array) -> Array:
        width = len(self._assembly.freedoms)
        vectors = np.zeros((len(nodes), width, self._actions.count))
        row, freedom = np.nonzero(_held(self._system)[nodes])
        for part, cases, loads in self._batches(len(row)):
            settlement = np.zeros(loads.shape)
            settlement[nodes[row[part]] * width + freedom[part], cases] = -1
            vectors[row[part], freedom[part]] = self._work(loads, settlement=settlement)
        return _global_components(self._system, vectors, nodes)

    def weighted_basic(self, member: Array, columns: Array, weights: Array) -> Array:
        members, slot = np.unique(member, return_inverse=True)
        basic = np.empty((len(member), len(self._assembly.basics)))
        for block in chunks(len(members), 1, self._block):
            rows = np.flatnonzero((slot >= block.start) & (slot < block.stop))
            by_column = self.basic(members[block]).swapaxes(1, 2)
            basic[rows] = _weighted(by_column, slot[rows] - block.start, columns[rows], weights[rows])
        return basic
