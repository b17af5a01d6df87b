"""Every member against the code's checks, in every state."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sprengel.assessing.capacity.resistance import code_members, least_buckling_factor, plate_gain, rules_of
from sprengel.assessing.capacity.stability import Stability, find_stability, second_order_states, with_sway_lengths
from sprengel.assessing.capacity.states import States, find_states
from sprengel.assessing.grouping import any_of, greatest
from sprengel.solving.mechanics import Mechanics
from structures import codes
from structures.arrays import Flags, Floats
from structures.codes.records import record
from structures.model.combinations import Combination
from structures.model.model import Model
from structures.model.restraints import Restraints
from structures.phrase import Phrase


@dataclass(frozen=True, eq=False)
class Capacity:
    """`members`, `gain`, `utilization` and `unchecked` have a row for each member; `checks` one for each state."""

    rules: codes.Rules
    members: codes.Members
    gain: Floats
    states: States
    checks: tuple[codes.Check, ...]
    stability: Stability
    utilization: Floats
    unchecked: Flags


def check_capacity(mechanics: Mechanics, combinations: Sequence[Combination], restraints: Restraints) -> Capacity:
    model = mechanics.model
    rules, members = rules_of(model), code_members(model, restraints)
    states = find_states(mechanics, combinations, members, least_buckling_factor(rules, members), restraints)
    stability = find_stability(mechanics, combinations, states, members, restraints)
    members = with_sway_lengths(members, stability, restraints)
    if model.spec.analysis.second_order:
        states = States.joined([states, second_order_states(mechanics, combinations, states, members)])
    gain = plate_gain(model.steelwork.kinds)[model.steelwork.kind_of]
    checks = codes.check_members(rules, members.take(states.member), states.actions(gain[states.member]))
    if (bent := _point_loaded_bars(model)).any():
        checks += (_bending_of_bars(bent[states.member]),)
    utilization, unchecked = worst_of(checks)
    count = len(gain)
    return Capacity(
        rules=rules,
        members=members,
        gain=gain,
        states=states,
        checks=checks,
        stability=stability,
        utilization=greatest(states.member, utilization, count, 0.0),
        unchecked=any_of(states.member, unchecked, count),
    )


def _point_loaded_bars(model: Model) -> Flags:
    points, frame = model.static.loads.points, model.frame
    across = np.linalg.norm(np.cross(points.force[:, :3], frame.axes[points.member, 0]), axis=1) > 1e-6
    between = np.abs(points.x / frame.length[points.member] - 0.5) < 0.499
    return any_of(points.member, across & between, len(frame.ends)) & ~frame.is_beam


def _bending_of_bars(applies: Flags) -> codes.Check:
    reason = Phrase("A point load bends this bar between its nodes: make it a beam, or put the load on the nodes.")
    unknown = np.full(len(applies), np.nan)
    return record(
        "bending", Phrase("Bending"), "", "", applies=applies, utilization=unknown, inputs={}, gaps=[(applies, reason)]
    )


def worst_of(checks: Sequence[codes.Check]) -> tuple[Floats, Flags]:
    """For each row, the greatest utilization that could be found, and whether any could not."""
    utilization = np.array([np.where(check.applies, check.utilization, 0.0) for check in checks])
    return np.fmax.reduce(utilization, axis=0, initial=0.0), np.isnan(utilization).any(axis=0)
