"""The ways in which each member may be overloaded, each as a linear limit state in its loads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.resistance import least_buckling_factor, unit_stresses
from sprengel.assessing.capacity.states import N
from sprengel.assessing.grouping import greatest
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.check import ForceSet, Scope
from structures.sections.rows import Rows

_ALL = np.ones(6)
"""Sums over the six forces."""
_NEGLIGIBLE = 1e-7
"""A load below this share of the resistance is rounding."""
_UNKNOWN_PHI = 1e-3
_NEAR_THE_PEAK = 0.8
"""A check of a whole length is shared out by the forces at sections with at least this share of its peak stress."""
_LEAST_TELLING_STRESS = 0.02
"""Of u·fy. A nearly unloaded part of a loaded strut takes the strut's utilization, but tells nothing of its loads."""


@dataclass(frozen=True, eq=False)
class LimitStates(Rows):
    """Nominal loads as shares of the nominal resistance; positive is harmful. `state` is a row of States."""

    state: Ints
    mode: Ints
    permanent: Floats
    variable: Floats
    known: Flags
    weights: Floats
    """(rows, 6) the share of the resistance that a unit of each force takes."""
    bending_share: Floats
    """Of the load effect, that which comes from moments, shear and torsion."""
    yield_share: Floats
    """How far the resistance follows the member's yield stress: 1 where it yields, and 0 for a joint or a wheel."""


def find_limit_states(capacity: Capacity) -> LimitStates:
    """For each state in service: tension (mode 0), compression (1), and the checks without partial factors (2)."""
    members, states = capacity.members, capacity.states
    rows = np.flatnonzero(states.in_service)
    member = states.member[rows]
    permanent = states.permanent[rows] + capacity.locked_stress_ratio[member] * states.permanent_locked[rows]
    variable = states.variable[rows]
    squash = np.nan_to_num(members.section.A * members.fy, nan=np.inf)[member]
    phi = least_buckling_factor(capacity.rules, members)[member]
    axial = np.eye(6)[N] / squash[:, None]
    weights = [axial, -axial / np.nan_to_num(phi, nan=_UNKNOWN_PHI)[:, None]]
    at_a_joint = [False, False]
    for (entering, scope), utilization in _nominal_utilizations(capacity.checks).items():
        at_a_joint.append(scope in ("joint", "wheel"))
        weights.append(_check_weights(capacity, rows, utilization[rows], entering, scope, phi))
    stacked = np.array(weights)
    shares = [np.einsum("wrf,rf->wr", stacked, load).ravel() for load in (permanent, variable)]
    known = np.ones((len(weights), len(rows)), dtype=bool)
    known[1] = ~np.isnan(phi)
    to_yield = unit_stresses(members.section)[member] / members.fy[member, None]
    effects = np.abs(stacked * (permanent + variable))
    used, by_yield = effects @ _ALL, ((stacked != 0) * np.abs(to_yield * (permanent + variable))) @ _ALL
    of_forces = LimitStates(
        state=np.tile(rows, len(weights)),
        mode=np.repeat(np.arange(len(weights)).clip(max=2), len(rows)),
        permanent=shares[0] * (np.abs(shares[0]) >= _NEGLIGIBLE),
        variable=shares[1] * (np.abs(shares[1]) >= _NEGLIGIBLE),
        known=known.ravel(),
        weights=stacked.reshape(-1, 6),
        bending_share=_share(used - effects[..., N], used),
        # By Rankine's 1/R = 1/Ry + 1/Rcr, a resistance R follows the yield stress with the power R/Ry.
        yield_share=np.nan_to_num(_share(by_yield, used)).clip(max=1) * ~np.repeat(at_a_joint, len(rows)),
    )
    return LimitStates.joined([of_forces, _of_the_wheel(capacity, rows)])


def _of_the_wheel(capacity: Capacity, in_service: Ints) -> LimitStates:
    """The checks that one wheel's load fills by itself, whatever the beam carries."""
    local = capacity.states.local
    rows = in_service[local.wheel[in_service] > 0]
    utilization = np.zeros(len(rows))
    for check in capacity.checks:
        if check.scope == "wheel" and not check.forces:
            utilization = np.fmax(utilization, (check.utilization / check.material_factor)[rows])
    per_newton = utilization / local.wheel[rows]
    return LimitStates(
        state=rows,
        mode=np.full(len(rows), 2),
        permanent=per_newton * local.service_tare[rows],
        variable=per_newton * (local.service_wheel - local.service_tare)[rows],
        known=np.ones(len(rows), dtype=bool),
        weights=np.zeros((len(rows), 6)),
        bending_share=np.ones(len(rows)),
        yield_share=np.zeros(len(rows)),
    )


def _share(part: Floats, whole: Floats) -> Floats:
    return np.divide(part, whole, out=np.zeros(whole.shape), where=whole > 0).ravel()


def _nominal_utilizations(checks: Sequence[codes.Check]) -> dict[tuple[ForceSet, Scope], Floats]:
    """For checks alike in forces and scope, each state's greatest utilization without the resistance's factors."""
    found: dict[tuple[ForceSet, Scope], Floats] = {}
    for check in checks:
        for entering in check.forces if check.applies.any() else ():
            like = (entering, check.scope)
            found[like] = np.fmax(found.get(like, 0.0), check.utilization / check.material_factor)
    return found


def _check_weights(
    capacity: Capacity, rows: Ints, utilization: Floats, entering: ForceSet, scope: Scope, phi: Floats
) -> Floats:
    """(rows, 6) weights w that turn a check into a linear one, u = w·F, so that G and Q can each take their share.

    With s the stress that a unit of each entering force causes, w = u·s/(s·F) at the design forces F.
    """
    members, states = capacity.members, capacity.states
    member, forces = states.member[rows], capacity.equivalent_forces[rows]
    unit_stress = np.sign(forces) * unit_stresses(members.section)[member] * entering
    if scope == "length":
        unit_stress[:, N] *= (forces[:, N] < 0) / np.nan_to_num(phi, nan=1.0)
    stress = (unit_stress * forces) @ _ALL
    if scope == "length":
        loading = member + capacity.member_count * states.combination[rows]
        peak_stress = greatest(loading, stress, loading.max() + 1)[loading]
        utilization = utilization * (stress >= _NEAR_THE_PEAK * peak_stress)
    telling = stress > _LEAST_TELLING_STRESS * utilization * members.fy[member]
    return unit_stress * np.divide(utilization, stress, out=np.zeros(len(rows)), where=telling)[:, None]
