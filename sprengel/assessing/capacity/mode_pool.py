"""Buckling modes from a few states, which tell how near every state is to buckling.

An eigenproblem for each of some thousand states would be slow. But the work that loads do in a known mode is
linear in those loads, and it is Rayleigh's estimate of the reciprocal 1/α of their critical factor. So a few
states are solved, their modes are pooled, and every state is tried on all of them by a product of matrices.
The states that then govern are solved in their turn.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

import fem
from fem.arrays import combined
from fem.thin_walled.actions import Wheels, rail_elements, static_actions, wheels_on
from fem.thin_walled.element import FLEXURE, MOMENTS, MY, MZ, N_BENDING, SOURCES, TWIST
from fem.thin_walled.lanczos import REPORTED_MODES
from fem.thin_walled.mesh import mesh_of
from fem.thin_walled.modes import SpaceModes, space_buckling
from fem.thin_walled.structure import ThinWalledFrame
from sprengel.assessing.capacity.load_states import LoadStates
from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Flags, Floats, Ints

TAKES_PART = 0.1
"""Of the greatest member's work or strain energy per unit length."""
_DRIVES = 0.5
"""Of that work. Only such a strut takes the mode's length: a nearly idle one would get a length without meaning."""
_MODES, _MODES_OF_LARGE, _MODES_OF_ONE_CAUSE = 8, 4, 3
_REMOTE = 100.0
"""A member stressed to a quarter of yield loses nothing at this critical factor, so one such mode bounds the rest."""
_LARGE = 5000
"""Elements."""
_MIXED = 0.05
"""A mode has two causes if axial forces and moments each do this share of its work."""

Cause = Literal["all", "axial", "moments"]
_ACTIONS_OF: dict[Cause, Floats] = {
    "all": SOURCES.sum(axis=0),
    "axial": SOURCES[FLEXURE] + SOURCES[TWIST],
    "moments": SOURCES[MOMENTS],
}
WHOLE, ABOUT_Y, ABOUT_Z, LATERAL = range(4)
"""Columns of reciprocals: of all forces, of the axial forces for bending about y and z, and of the moments."""
_WORKS = np.array([np.ones(3), *np.eye(3)[[FLEXURE, MOMENTS]]]).T
"""(sources, 3) the works that the columns need: of all forces, of the axial forces, and of the moments."""
_WORK_OF_COLUMN = (0, 1, 1, 2)


class LooseNodes(Exception):
    """Nothing holds `nodes` sideways, and the loads would move them."""

    def __init__(self, nodes: Ints) -> None:
        super().__init__(nodes)
        self.nodes = nodes


@dataclass(frozen=True, eq=False)
class SolvedState:
    """The k lowest modes of one state.

    `concerns` (k,m,4) marks the members whose reciprocal in each column a mode bounds, and `share` (k,m) is their
    part in it. `by_static` (parts,k,3) and `by_wheels` (columns,k,3) give any state's three works in the modes.
    `peaks` (m,4) are the members' compression, sagging, hogging and sideways moment in this state.
    """

    cause: Cause
    factors: Floats
    complete: bool
    """Whether no further mode exists."""
    mixed: bool
    concerns: Flags
    share: Floats
    by_static: Floats
    by_wheels: Floats
    peaks: Floats
    first_modes: SpaceModes


class ModePool:
    """The modes found so far for one way of bracing. It grows as states are solved, at any hoist load."""

    def __init__(self, structure: ThinWalledFrame, linear: LinearAnalysis) -> None:
        self.mesh = mesh_of(structure)
        self.solved: dict[tuple[bytes, Cause], SolvedState] = {}
        self.hoists: list[float] = []
        """The multiples of the hoist load at which the governing states have been solved."""
        self._static = static_actions(self.mesh, linear.parts, linear.loads)
        rails = [member for track in linear.model.tracks for rail in track.rails for member in rail.members]
        self._rail = rail_elements(self.mesh, np.array(rails, dtype=np.intp))

    @property
    def large(self) -> bool:
        return len(self.mesh.member) > _LARGE

    def wheels_of(self, states: LoadStates) -> Wheels:
        return wheels_on(self.mesh, self._rail, states.wheels, len(states.row))

    def solve(self, states: LoadStates, wheels: Wheels, state: int, cause: Cause = "all") -> SolvedState:
        """The modes of one state, or of one cause alone in it. Raises LooseNodes or fem.Inaccurate."""
        key = (states.fingerprint(state), cause)
        if key not in self.solved:
            actions = combined(states.static[[state]], self._static)[0] + wheels.actions(state)
            self.solved[key] = self._solved(actions * _ACTIONS_OF[cause], cause)
        return self.solved[key]

    def _solved(self, actions: Floats, cause: Cause) -> SolvedState:
        mesh = self.mesh
        count = _MODES_OF_ONE_CAUSE if cause != "all" else _MODES_OF_LARGE if self.large else _MODES
        modes = space_buckling(mesh, actions, count, _REMOTE)
        if cause == "all" and modes.loose.any():
            raise LooseNodes(_moving_nodes(mesh.structure.frame, modes))
        concerns, share = _participation(modes, mesh.structure.frame.length)
        concerns &= np.array([cause == "all", cause != "moments", cause != "moments", cause != "axial"])
        by_moments = modes.factors * modes.driven_by(actions[None])[0, :, MOMENTS]
        forces = np.array([-actions[..., N_BENDING], actions[..., MY], -actions[..., MY], np.abs(actions[..., MZ])])
        by_source = modes.influence(self._rail)
        return SolvedState(
            cause=cause,
            factors=modes.factors,
            complete=modes.complete,
            mixed=bool((np.minimum(np.abs(by_moments), np.abs(1 - by_moments))[:_MODES_OF_ONE_CAUSE] > _MIXED).any()),
            concerns=concerns & ~modes.loose[:, None, None],
            share=share,
            by_static=modes.driven_by(self._static) @ _WORKS,
            by_wheels=(by_source.reshape(-1, 3) @ _WORKS).reshape(by_source.shape),
            peaks=np.maximum.reduceat(forces.reshape(4, -1), mesh.first[:-1] * forces.shape[2], 1).T,
            first_modes=modes.first(REPORTED_MODES),
        )


def _participation(modes: SpaceModes, length: Floats) -> tuple[Flags, Floats]:
    """Work alone would miss a member that only props the others, so strain energy counts too."""
    work, energy = modes.work / length[:, None], modes.energy / length
    work /= work.sum(axis=2).max(axis=1, initial=0.0)[:, None, None]
    share = np.maximum(work.sum(axis=2), energy / energy.max(axis=1, keepdims=True, initial=0.0))
    return np.concatenate([share[..., None], work[..., :3]], axis=2) >= [
        TAKES_PART,
        _DRIVES,
        _DRIVES,
        TAKES_PART,
    ], share


def _moving_nodes(frame: fem.Frame, modes: SpaceModes) -> Ints:
    mode = int(modes.loose.argmax())
    moved, twist = (each[mode] for each in modes.drawn(mode + 1))
    size = np.linalg.norm(moved, axis=2)[:, [0, -1]] + np.abs(twist[:, [0, -1]]) * frame.length.min()
    return np.unique(frame.ends[size >= TAKES_PART * size.max()])


class Estimates:
    """What the pool's modes say of these states: lower bounds on 1/α, exact in the states that were solved.

    `least` (states,) is of the whole bridge. `beyond` (states,) estimates the last mode that would be found,
    which bounds every mode that would not.
    """

    def __init__(self, pool: ModePool, states: LoadStates) -> None:
        self.pool, self.states, self.wheels = pool, states, pool.wheels_of(states)
        self.least, self.beyond, self._likeness = np.zeros((3, len(states.row)))
        self._modes: list[tuple[Flags, Floats]] = []
        self._counted = 0
        self.count_new_modes()

    def solve(self, state: int, cause: Cause = "all") -> SolvedState:
        solved = self.pool.solve(self.states, self.wheels, state, cause)
        self.count_new_modes()
        return solved

    def reciprocals(self, member: Ints, state: Ints, column: int) -> Floats:
        """For each pair of a member and a state, the greatest among the modes in which the member takes part."""
        found = np.zeros(len(member))
        for concerns, works in self._modes:
            work = works[:, _WORK_OF_COLUMN[column]].take(state, axis=1)
            work *= concerns[..., column].take(member, axis=1)
            np.maximum(found, work.max(axis=0), out=found)
        return found

    def weakest_states(self) -> tuple[Ints, Floats]:
        """(m,) the state in which each member's own 1/α is greatest, and that figure."""
        count = len(self.pool.mesh.first) - 1
        state, greatest = np.zeros(count, dtype=np.intp), np.zeros(count)
        for concerns, works in self._modes:
            own = concerns[..., WHOLE] * works[:, WHOLE].max(axis=1)[:, None]
            raised = own.max(axis=0) > greatest
            state[raised] = works[:, WHOLE].argmax(axis=1)[own.argmax(axis=0)][raised]
            greatest = np.maximum(greatest, own.max(axis=0))
        return state, greatest

    def count_new_modes(self) -> None:
        """The pool may have grown by the states of other estimates."""
        for solved in list(self.pool.solved.values())[self._counted :]:
            if len(solved.factors):
                self._count(solved)
        self._counted = len(self.pool.solved)

    def _count(self, solved: SolvedState) -> None:
        count = len(solved.factors)
        works = self.wheels.matrix @ solved.by_wheels.reshape(len(solved.by_wheels), 3 * count)
        works += self.states.static @ solved.by_static.reshape(-1, 3 * count)
        works = works.T.copy().reshape(count, 3, -1)
        self._modes.append((solved.concerns, works))
        if solved.cause != "all":
            return
        whole, own = np.maximum(works[:, WHOLE], 0), 1 / solved.factors
        self.least = np.maximum(self.least, whole.max(axis=0))
        # The modes that were not found are taken to grow as the found ones do, in the solved state most like each.
        likeness = own @ whole / np.maximum(np.sqrt((whole * whole).sum(axis=0) * (own @ own)), 1e-30)
        beyond = 0.0 if solved.complete else own[-1] * whole.sum(axis=0) / own.sum()
        self.beyond = np.where(likeness > self._likeness, beyond, self.beyond)
        self._likeness = np.maximum(self._likeness, likeness)
