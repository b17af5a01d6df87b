"""Each member's reliability against overload: g = θR·R − θE·(G + Q), by FORM."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from probabilistic.reliability.members import MemberReliability, RandomModel, member_reliability
from sprengel.assessing.capacity.resistance import least_buckling_factor, unit_stresses
from sprengel.assessing.capacity.states import N, States
from sprengel.assessing.grouping import governing, greatest
from sprengel.assessing.risk.variables import mean_strength_ratio
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.schema.document import Spec
from structures.sections.rows import Rows

_FAMILIES = (
    ((1, 0, 0, 0, 1, 1), ("strength",)),
    ((0, 1, 1, 1, 0, 0), ("shear", "web-stability")),
    ((1, 1, 1, 1, 1, 1), ("combined-stress", "web-stability")),
    ((1, 0, 0, 0, 1, 1), ("buckling-in-plane", "buckling-out-of-plane", "torsional-buckling")),
    ((0, 0, 0, 0, 1, 1), ("lateral-torsional",)),
)
"""The forces that enter each family of checks. Only those may share its utilization out between the loads."""
_NEGLIGIBLE = 1e-7
"""A load below this share of the resistance is rounding."""
_LOAD_WEIGHTS = (1.0, 1.7, 4.0)
"""Candidates for a member's worst limit state: the most loaded, with Q at each of these multiples."""
_UNKNOWN_PHI = 1e-3


@dataclass(frozen=True, eq=False)
class LimitStates(Rows):
    """Nominal loads as shares of the nominal resistance; positive is harmful. `state` is a row of States."""

    state: Ints
    mode: Ints
    permanent: Floats
    variable: Floats
    known: Flags


@dataclass(frozen=True, eq=False)
class Overload:
    """A row for each member. `beta` is infinite where it is not `loaded`, and NaN where it cannot be found."""

    limit_states: LimitStates
    reliability: MemberReliability
    stiffness_cov: Floats
    loaded: Flags
    beta: Floats


def find_overload(
    spec: Spec,
    random: RandomModel,
    rules: codes.Rules,
    members: codes.Members,
    states: States,
    locked_stress_ratio: Floats,
    checks: Sequence[codes.Check],
    stiffness_cov: Floats,
) -> Overload:
    count = len(locked_stress_ratio)
    every = _limit_states(rules, members, states, locked_stress_ratio, checks)
    owner = states.member[every.state]
    candidates = np.unique(
        [governing(owner, every.permanent + weight * every.variable, count) for weight in _LOAD_WEIGHTS]
    )
    bias = np.nan_to_num(mean_strength_ratio(spec, members.fy), nan=1.0)

    def form(rows: Ints) -> MemberReliability:
        of = owner[rows]
        return member_reliability(random, bias[of], every.permanent[rows], every.variable[rows], stiffness_cov[of])

    tried = form(candidates)
    # A search that did not converge might be the worst, so it must govern.
    worst = candidates[
        governing(owner[candidates], np.where(tried.converged, -tried.beta.clip(max=1e9), np.inf), count)
    ]
    chosen, reliability = every.take(worst), form(worst)
    beta = np.where(reliability.converged & chosen.known & ~np.isnan(members.fy), reliability.beta, np.nan)
    return Overload(chosen, reliability, stiffness_cov, ~np.isposinf(beta), beta)


def _limit_states(
    rules: codes.Rules,
    members: codes.Members,
    states: States,
    locked_stress_ratio: Floats,
    checks: Sequence[codes.Check],
) -> LimitStates:
    """For each state: tension (mode 0), compression (1), and each family of checks without partial factors (2)."""
    rows = np.flatnonzero(states.in_service)
    member = states.member[rows]
    permanent, variable = (
        (states.permanent + locked_stress_ratio[states.member] * states.permanent_locked)[rows],
        states.variable[rows],
    )
    squash = np.nan_to_num(members.section.A * members.fy, nan=np.inf)[member]
    phi = least_buckling_factor(rules, members)[member]
    axial = np.eye(6)[N] / squash[:, None]
    weights = [axial, -axial / np.nan_to_num(phi, nan=_UNKNOWN_PHI)[:, None]]
    for present, keys in _FAMILIES:
        if own := [check for check in checks if check.key in keys and check.applies.any()]:
            weights.append(_check_weights(members, states, locked_stress_ratio, own, np.array(present), phi, rows))
    shares = [np.concatenate([(weight * load).sum(axis=1) for weight in weights]) for load in (permanent, variable)]
    known = np.ones((len(weights), len(rows)), dtype=bool)
    known[1] = ~np.isnan(phi)
    return LimitStates(
        state=np.tile(rows, len(weights)),
        mode=np.repeat(np.arange(len(weights)).clip(max=2), len(rows)),
        permanent=shares[0] * (np.abs(shares[0]) >= _NEGLIGIBLE),
        variable=shares[1] * (np.abs(shares[1]) >= _NEGLIGIBLE),
        known=known.ravel(),
    )


def _check_weights(
    members: codes.Members,
    states: States,
    locked_stress_ratio: Floats,
    checks: Sequence[codes.Check],
    present: Ints,
    phi: Floats,
    rows: Ints,
) -> Floats:
    """Weights on the six forces that give the check's utilization for the design forces, shared by their stresses."""
    member = states.member[rows]
    forces = states.equivalent(locked_stress_ratio[states.member])[rows]
    weights = np.sign(forces) * unit_stresses(members.section)[member] * present
    of_length = "buckling" in checks[0].key or checks[0].key == "lateral-torsional"
    if of_length:
        weights[:, N] *= (forces[:, N] < 0) / np.nan_to_num(phi, nan=1.0)
    effect = (weights * forces).sum(axis=1)
    utilization = np.fmax.reduce([(check.utilization / check.material_factor)[rows] for check in checks], initial=0)
    if of_length:
        # A check of the whole length is shared out by the forces at its most stressed sections only.
        owner = member + len(locked_stress_ratio) * states.combination[rows]
        utilization *= effect >= 0.8 * greatest(owner, effect, owner.max() + 1)[owner]
    # A nearly unloaded part of a loaded strut takes the strut's utilization, but tells nothing of its loads.
    telling = effect > 0.02 * utilization * members.fy[member]
    return weights * np.divide(utilization, effect, out=np.zeros(len(rows)), where=telling)[:, None]
