"""Every member against the code's checks, in every state."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sprengel.assessing.capacity.resistance import (
    code_members,
    least_buckling_factor,
    locked_stress_ratios,
    rules_of,
    unit_stresses,
)
from sprengel.assessing.capacity.stability import Stability, find_stability, second_order_states, with_sway_lengths
from sprengel.assessing.capacity.states import MY, N, States, find_states
from sprengel.assessing.capacity.unchecked import bent_bars, bowed_girders
from sprengel.assessing.grouping import any_of, greatest
from sprengel.solving.linear import LinearAnalysis
from structures import codes
from structures.arrays import Flags, Floats
from structures.model.combinations import LoadCombination
from structures.model.restraints import Restraints

_STRUT_SHARE = 0.05
"""A member whose axial stress is below this share of its bending stress is a girder."""


@dataclass(frozen=True, eq=False)
class Capacity:
    """`checks` have a row for each state, and the other arrays one for each member."""

    rules: codes.Rules
    members: codes.Members
    locked_stress_ratio: Floats
    states: States
    checks: tuple[codes.Check, ...]
    stability: Stability
    utilization: Floats
    unchecked: Flags


def check_capacity(linear: LinearAnalysis, combinations: Sequence[LoadCombination], restraints: Restraints) -> Capacity:
    model = linear.model
    rules, members = rules_of(model), code_members(model, restraints)
    states = find_states(linear, combinations, members, least_buckling_factor(rules, members), restraints)
    amplified, beyond = None, dict[int, float]()
    if model.spec.analysis.second_order:
        amplified, beyond = second_order_states(linear, combinations, states, members)
    stability = find_stability(linear, combinations, states, members, restraints, beyond)
    members = with_sway_lengths(members, stability, restraints)
    if amplified is not None:
        states = States.joined([states, amplified])
    locked_stress_ratio = locked_stress_ratios(model.steelwork.member_types)[model.steelwork.type_of]
    checks = (*check_states(rules, members, states, locked_stress_ratio), bent_bars(model, states))
    utilization, unchecked = worst_of(checks)
    count = len(locked_stress_ratio)
    return Capacity(
        rules=rules,
        members=members,
        locked_stress_ratio=locked_stress_ratio,
        states=states,
        checks=checks,
        stability=stability,
        utilization=greatest(states.member, utilization, count, 0.0),
        unchecked=any_of(states.member, unchecked, count),
    )


def check_states(
    rules: codes.Rules, members: codes.Members, states: States, locked_stress_ratio: Floats
) -> tuple[codes.Check, ...]:
    """The code's checks on each state, with the slenderness limit that suits the member's work as a whole.

    A girder has none, whatever trace of axial force it gets, and a member that works is not an unloaded one.
    """
    checks = codes.check_members(rules, members.take(states.member), states.actions(locked_stress_ratio[states.member]))
    checks += (bowed_girders(members, states),)
    stresses = np.abs(states.forces) * unit_stresses(members.section)[states.member]
    axial, bending = (
        greatest(states.member, each, len(locked_stress_ratio))[states.member]
        for each in (stresses[:, N], stresses[:, MY:].sum(axis=1))
    )
    limited = (axial >= _STRUT_SHARE * bending) & (stresses[:, N] >= 1e-6 * axial)
    return tuple(_only_on(check, limited) if check.key == "slenderness" else check for check in checks)


def _only_on(check: codes.Check, rows: Flags) -> codes.Check:
    return replace(check, applies=check.applies & rows, utilization=np.where(rows, check.utilization, 0.0))


def worst_of(checks: Sequence[codes.Check]) -> tuple[Floats, Flags]:
    """For each row, the greatest utilization that could be found, and whether any could not."""
    utilization = np.array([np.where(check.applies, check.utilization, 0.0) for check in checks])
    return np.fmax.reduce(utilization, axis=0, initial=0.0), np.isnan(utilization).any(axis=0)
