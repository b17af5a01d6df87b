"""Stability of the bridge as a whole, and each member's critical load in each of its states."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

import fem
from sprengel.assessing.capacity.global_buckling import (
    MATTERS_BELOW,
    CriticalStates,
    critical_states,
    rough_utilization,
)
from sprengel.assessing.capacity.load_states import load_states
from sprengel.assessing.capacity.mode_pool import WHOLE, Estimates, LooseNodes, ModePool, SolvedState
from sprengel.assessing.capacity.moment_diagrams import horizontal_moments, horizontal_parts, uniform_moment_factors
from sprengel.assessing.capacity.states import MY, MZ, N, States
from sprengel.assessing.grouping import greatest
from sprengel.solving.linear import LinearAnalysis
from structures import codes
from structures.arrays import Flags, Floats
from structures.errors import listed
from structures.model.combinations import LoadCombination
from structures.model.levels import wheel_heights
from structures.model.lifting import LiftedModel, lift
from structures.model.restraints import Restraints
from structures.phrase import Phrase

_FIRST_STATES, _FIRST_STATES_OF_LARGE = 6, 2
_COVERED = 0.7
"""A member needs no state of its own once a solved state gives it this share of its greatest force."""
_SLIGHT = 0.05
"""Of the member that is nearest to buckling in the same way: such a member needs no state of its own either."""
_ROUNDS = 3
_SETTLED = 1.002
"""The search ends when solving the governing states raises them by less than this."""
_RESOLVED_BELOW = 10.0
"""At a trial hoist load, known modes serve as they are unless the critical factor is below this."""


@dataclass(frozen=True, eq=False)
class BucklingStudy:
    """What serves the buckling analysis at every hoist load.

    Braces of unstated level are tried at each of `levels`, and the worst counts. `underslung` puts the wheels
    that may run on either flange on the bottom one. `undecided` lists the members whose verdict hangs on such a
    choice, with what to state.
    """

    linear: LinearAnalysis
    restraints: Restraints
    levels: tuple[str, ...] = ("bottom", "top")
    underslung: bool = False
    undecided: tuple[tuple[Flags, Phrase], ...] = ()

    @cached_property
    def lifted(self) -> LiftedModel:
        return lift(self.linear.model, self.restraints)

    @cached_property
    def pools(self) -> list[ModePool]:
        levels = self.levels if len(self.lifted.open_nodes) else self.levels[:1]
        return [ModePool(self.lifted.braced_at(level), self.linear) for level in levels]

    @cached_property
    def horizontal(self) -> fem.Solution | None:
        return horizontal_parts(self.linear)


@dataclass(frozen=True, eq=False)
class Stability:
    """The least critical load factor, the row of the states that has it, and that state's lowest modes."""

    required_factor: float
    factor: float
    state: int
    modes: SolvedState | None
    share: Floats
    """(m,) of each member in the first mode, the largest being 1."""
    failure: Phrase | None = None
    """Why no critical load could be found."""

    @property
    def utilization(self) -> float:
        return self.required_factor / self.factor


def find_stability(
    study: BucklingStudy,
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    states: States,
    members: codes.Members,
    beyond: dict[int, float],
) -> tuple[Stability, CriticalStates]:
    """`beyond` holds the rows that a second-order analysis found past their critical load, with their factors."""
    model, count = linear.model, len(members.E)
    found = Stability(model.code.least_critical_factor, np.inf, -1, None, np.zeros(count))
    heights = {
        track.name: wheel_heights(model.frame, model.steelwork, track, study.underslung) for track in model.tracks
    }
    loads = load_states(linear, combinations, states, heights)
    reciprocals, unseen = np.zeros((len(states.member), 4)), np.zeros(len(states.member))
    try:
        for pool in study.pools:
            estimates = Estimates(pool, loads, states.member)
            state, solved = _search(estimates, states, members)
            reciprocals = np.maximum(reciprocals, estimates.rows)
            unseen = np.maximum(unseen, np.minimum(estimates.beyond, estimates.least)[loads.of_row])
            if solved and len(solved.factors) and (factor := 1 / float(estimates.least[state])) < found.factor:
                found = replace(found, factor=factor, state=int(loads.row[state]), modes=solved, share=solved.share[0])
    except (LooseNodes, fem.Inaccurate) as error:
        found = replace(found, factor=np.inf, modes=None, failure=_why_not_found(linear, error))
        reciprocals[:] = np.nan
    for row, factor in beyond.items():
        if factor < found.factor:
            found = replace(found, factor=factor, state=row)
    horizontal = horizontal_moments(linear, combinations, states, study.horizontal)
    uniform = uniform_moment_factors(linear, combinations, states, members)
    return found, critical_states(model, study.restraints, members, states, reciprocals, unseen, horizontal, uniform)


def _why_not_found(linear: LinearAnalysis, error: Exception) -> Phrase:
    if not isinstance(error, LooseNodes):
        return Phrase("The critical load could not be found: the buckling analysis did not converge.")
    return Phrase(
        "Nothing holds nodes {nodes} from moving sideways or turning over. Give the lateral_supports or the members "
        "that do.",
        nodes=listed(linear.model.geometry.nodes.at(error.nodes)),
    )


def _search(estimates: Estimates, states: States, members: codes.Members) -> tuple[int, SolvedState | None]:
    """Solve states until those that govern are exact. Returns the state with the least factor, and its modes."""
    trial = bool(estimates.pool.solved)
    if not trial:
        _solve_first_states(estimates, states, members)
    if trial and estimates.least.max() * _RESOLVED_BELOW < 1:
        wholes = [each for each in estimates.pool.solved.values() if each.cause == "all" and len(each.factors)]
        return int(estimates.least.argmax()), min(wholes, key=lambda each: each.factors[0], default=None)
    utilization, of_row = rough_utilization(members, states), estimates.states.of_row
    for _ in range(1 if estimates.pool.large else _ROUNDS):
        used = utilization(estimates.rows[:, WHOLE])
        before = np.array([estimates.least.max(), used.max()])
        weakest = int(estimates.least.argmax())
        solved = estimates.solve(weakest)
        if estimates.least.max() * MATTERS_BELOW > 1:
            governing = int(of_row[used.argmax()])
            # The codes' formulas take the critical force and the critical moment each without the other.
            if estimates.solve(governing).mixed:
                estimates.solve(governing, "axial")
                estimates.solve(governing, "moments")
        after = np.array([estimates.least.max(), utilization(estimates.rows[:, WHOLE]).max()])
        if (after <= _SETTLED * before).all():
            break
    weakest = int(estimates.least.argmax())
    return weakest, solved if estimates.pool.large else estimates.solve(weakest)


def _solve_first_states(estimates: Estimates, states: States, members: codes.Members) -> None:
    """States that between them bring every member that might buckle near its greatest force, in turn by kind."""
    frame, member = estimates.pool.mesh.structure.frame, states.member
    forces = np.column_stack([-states.forces[:, N], states.forces[:, MY], -states.forces[:, MY], states.forces[:, MZ]])
    forces[:, 3] = np.abs(forces[:, 3])
    weakest = np.where(frame.is_beam, np.minimum(frame.EIy, frame.EIz), np.inf)
    lateral = members.length_lt / np.sqrt(weakest * np.maximum(frame.GIt, 1.0))
    # Each kind of buckling: the column of `forces` that drives it, and how much a unit of that force tells.
    kinds = [
        (1, lateral),
        (0, np.maximum(members.length_y, members.length_z) ** 2 / weakest),
        (0, frame.length),
        (2, lateral),
        (3, lateral * (frame.EIz > frame.EIy)),
    ]
    ranks = [np.maximum(forces[:, column], 0) * weight[member] for column, weight in kinds]
    most = np.column_stack([greatest(member, column, len(weakest)) for column in forces.T])
    covered = np.zeros(most.shape, dtype=bool)
    left = _FIRST_STATES_OF_LARGE if estimates.pool.large else _FIRST_STATES
    for turn in range(left * len(kinds)):
        column, rank = kinds[turn % len(kinds)][0], ranks[turn % len(kinds)]
        row = int(np.where(covered[member, column], 0, rank).argmax())
        if left and not covered[member[row], column] and rank[row] > _SLIGHT * rank.max():
            covered |= estimates.solve(int(estimates.states.of_row[row])).peaks >= _COVERED * most
            covered[member[row], column] = True
            left -= 1
