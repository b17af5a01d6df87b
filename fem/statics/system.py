"""One factorisation of a frame, and checked solutions from it."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Array
from fem.errors import Inaccurate
from fem.frame import Frame
from fem.loads import Loads
from fem.polynomials import TINY
from fem.statics.assembly import Assembly
from fem.statics.cholesky import Factor
from fem.statics.diagrams import Stage
from fem.statics.elements import section_forces
from fem.statics.solution import Solution
from fem.statics.spans import span_effects
from fem.statics.stability import checked_factor, mechanism

# Refinement aims at the first relative error; a solution that stays above the second is refused.
TARGET = 1e-11
ACCEPTABLE = 1e-9
MAX_REFINEMENTS = 30

_BOTH_ENDS = np.array([0.0, 1.0])
# Rounding can leave self-stress in a closed loop of very stiff members, which no residual shows.
ACCEPTABLE_SELF_STRESS = 1e-4


@dataclass(frozen=True, eq=False)
class State:
    """Displacements, basic forces and reactions in the layout of Assembly, and each case's residual."""

    displacements: Array
    basic: Array
    reactions: Array
    residual: Array


@dataclass(frozen=True, eq=False)
class System:
    """A frame proven stable. `solve_error` is the relative error of one solve before refinement."""

    frame: Frame
    assembly: Assembly
    factor: Factor
    solve_error: float

    def solve(self, loads: Loads) -> Solution:
        frame, assembly = self.frame, self.assembly
        loads.check(frame)
        spans = span_effects(frame, loads)
        if spans is None and loads.settlement is None and not np.count_nonzero(loads.nodal):
            return self._at_rest(loads)
        nodal = frame.turned(loads.nodal if spans is None else loads.nodal + spans.nodal, to_global=False)
        locked = None
        if spans is not None:
            locked = -assembly.elastic(spans.deformations[..., assembly.basics].transpose(1, 2, 0))
            if 1 in assembly.basics:
                locked[:, 1] += spans.torque.T
        settlement = None if loads.settlement is None else assembly.packed(loads.settlement)
        state = self.balance(assembly.packed(nodal), locked, settlement)
        displacements, reactions = assembly.unpacked(state.displacements), assembly.unpacked(state.reactions)
        if assembly.basics == [0]:
            self._turn_truss_nodes(loads, displacements, reactions)
        basic = np.zeros((len(nodal), len(frame.ends), 6))
        basic[..., assembly.basics] = state.basic.transpose(2, 0, 1)
        end_forces = self.end_forces(state.basic)
        if spans is not None:
            end_forces += spans.end_forces
        displacements, reactions = (frame.turned(v, to_global=True) for v in (displacements, reactions))
        stage = Stage(frame, loads, basic, end_forces)
        return Solution(frame, displacements, reactions, end_forces, state.residual, (stage,))

    def _at_rest(self, loads: Loads) -> Solution:
        frame, cases = self.frame, len(loads.nodal)
        basic, end_forces = np.zeros((cases, len(frame.ends), 6)), np.zeros((cases, len(frame.ends), 2, 6))
        displacements, reactions = np.zeros(loads.nodal.shape), np.zeros(loads.nodal.shape)
        stages = (Stage(frame, loads, basic, end_forces),)
        return Solution(frame, displacements, reactions, end_forces, np.zeros(cases), stages)

    def end_forces(self, basic: Array) -> Array:
        """(c,m,2,6) section forces at both ends from basic forces (m, basics, c)."""
        length = self.frame.length[:, None]
        return section_forces(basic.transpose(2, 0, 1)[:, :, None], self.assembly.basics, length, length * _BOTH_ENDS)

    def balance(
        self,
        loads: Array,
        locked: Array | None = None,
        settlement: Array | None = None,
        target: float = TARGET,
        in_displacements: bool = False,
    ) -> State:
        """Equilibrium under nodal loads, given the basic forces that act while the nodes are `locked`.

        The error is judged by the forces, and also `in_displacements` if asked: a misfit may move a frame without
        straining it. Raises Inaccurate, or Mechanism if a moment acts on a hinge.
        """
        assembly = self.assembly
        state, size, rounding = self._refine(loads, locked, settlement, target, in_displacements)
        if rounding > ACCEPTABLE_SELF_STRESS / 100:
            # A second sample of the rounding in the members' strains; what outlasts relaxing is self-stress.
            misfit = assembly.strained(state.displacements) - state.basic
            if locked is not None:
                misfit += locked
            stress = self._refine(np.zeros(loads.shape), misfit, None, target)[0].basic
            if (error := (assembly.basic_size(stress) / size).max()) > ACCEPTABLE_SELF_STRESS:
                raise Inaccurate(float(error))
        return state

    def _refine(
        self,
        loads: Array,
        locked: Array | None,
        settlement: Array | None,
        target: float,
        in_displacements: bool = False,
    ) -> tuple[State, Array, float]:
        """The state, the size of each case's forces, and the worst residual before refinement.

        Corrections are added to the member forces themselves. Recomputing those from the displacements
        would bring back the rounding error of a long, flexible structure.
        """
        assembly = self.assembly
        springs, sprung = assembly.springs[assembly.sprung][:, None], assembly.sprung
        # A frame that starts at rest needs no arrays of zeros: its first step becomes its state.
        at_rest = locked is None and settlement is None
        if not at_rest:
            displacements = np.zeros(loads.shape)
            basic = np.zeros((*assembly.rows.shape[:2], loads.shape[1])) if locked is None else locked.copy()
        ground: Array | float = 0.0
        if settlement is not None:
            displacements += settlement * assembly.fixed[:, None]
            basic += assembly.strained(displacements)
            ground = settlement[sprung]

        def unbalanced() -> Array:
            forces = assembly.resisting(basic)
            np.subtract(loads, forces, out=forces)
            if len(sprung):
                forces[sprung] -= springs * (displacements[sprung] - ground)
            return forces

        remainder = loads if at_rest else unbalanced()
        applied = np.maximum(assembly.nodal_size(remainder), TINY)
        previous, rounding = np.inf, 0.0
        for refinement in range(MAX_REFINEMENTS):
            step = assembly.displace(self.factor, remainder)
            change = assembly.strained(step)
            if at_rest and not refinement:
                displacements, basic = step, change
            else:
                displacements += step
                basic += change
            remainder = unbalanced()
            size = np.maximum(applied, assembly.basic_size(basic))
            residual = assembly.nodal_size(remainder) / size
            left = self.solve_error * (
                (assembly.basic_size(change) / size).max() if refinement else size.max(initial=0) > TINY
            )
            if in_displacements and refinement:
                # Each solve leaves at most its own relative error of what the one before it left.
                left = max(left, self.solve_error ** (refinement + 1))
            worst = residual.max(initial=0)
            error, rounding = max(worst, left), max(rounding, worst)
            if error < target or not error < previous:
                break
            previous = error
        if not error < ACCEPTABLE:
            self._refuse(remainder / size, error)
        reactions, fixed = remainder, assembly.fixed.nonzero()[0]
        reactions[:], reactions[fixed] = 0, -remainder.take(fixed, 0)
        if len(sprung):
            reactions[sprung] = springs * (ground - displacements[sprung])
        return State(displacements, basic, reactions, residual), size, rounding

    def _refuse(self, remainder: Array, error: float) -> None:
        """A remainder on rotations that nothing holds is a moment applied to a hinge."""
        assembly = self.assembly
        numbers, projectors = assembly.loose
        turning = np.zeros(remainder.shape)
        turning[numbers] = projectors @ remainder[numbers]
        if assembly.nodal_size(turning).max() > error / 2:
            raise mechanism(assembly, assembly.unpacked(turning)[assembly.nodal_size(turning).argmax()])
        raise Inaccurate(float(np.fmin(error, 1.0)))

    def _turn_truss_nodes(self, loads: Loads, displacements: Array, reactions: Array) -> None:
        """A truss has no rotational equations, so a nodal moment can only go straight to a support."""
        frame = self.frame
        if loads.settlement is not None:
            displacements[..., 3:] = loads.settlement[..., 3:]
        if not np.count_nonzero(loads.nodal[..., 3:]):
            return
        moments = frame.turned(loads.nodal, to_global=False) * (np.arange(6) >= 3)
        held = frame.fixed | (frame.springs > 0)
        unresisted = abs(moments * ~held).max(0)
        if unresisted.max() > 1e-12 * abs(moments).max():
            raise mechanism(self.assembly, unresisted)
        reactions -= moments * held
        displacements += moments / np.where(held & ~frame.fixed, frame.springs, np.inf)


def factorise(frame: Frame) -> System:
    """Check, assemble and factorise a frame. Raises InvalidInput, Mechanism or Inaccurate."""
    frame.check()
    assembly = Assembly(frame)
    return System(frame, assembly, *checked_factor(assembly))
