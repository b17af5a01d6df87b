"""What statical indeterminacy does: it scatters the forces, and it may save the bridge when a member breaks."""

from collections.abc import Sequence

import numpy as np

import fem
from fem.self_stress import balanced_nodal_loads
from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.resistance import least_buckling_factor, unit_stresses
from sprengel.assessing.capacity.states import N
from sprengel.assessing.grouping import governing
from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Flags, Floats, Ints
from structures.model.combinations import LoadCombination
from structures.model.model import Model

MOST_MEMBERS = 400
"""Both studies cost about the cube of the number of members."""
_SAMPLES = 200
_MOST_COV = 0.25
_MOST_STATES = 12
_IDLE = 0.01
"""A member used to less than this carries only its own weight."""


def can_scatter(model: Model) -> bool:
    return not model.frame.is_beam.any() and len(model.frame.ends) <= MOST_MEMBERS


def stiffness_scatter(linear: LinearAnalysis, combinations: Sequence[LoadCombination], capacity: Capacity) -> Floats:
    """The coefficient of variation of each bar's governing force when every bar's EA is random."""
    model, frame = linear.model, linear.model.frame
    count, cov = len(frame.ends), model.spec.random.stiffness_cov
    if not cov or not can_scatter(model) or not fem.redundancy(frame):
        return np.zeros(count)
    solution, case = _service_solution(linear, combinations, capacity, _most_stressed(capacity))
    axial = solution.end_forces[..., N].mean(axis=2)
    nodal = balanced_nodal_loads(solution)
    sigma = np.sqrt(np.log1p(cov**2))
    factors = np.random.default_rng(model.spec.random.seed).lognormal(-(sigma**2) / 2, sigma, (_SAMPLES, count))
    members = np.arange(count)
    deviation = fem.reanalyse(frame, nodal, frame.EA * factors)[:, case, members].std(axis=0)
    size = np.abs(axial[case, members])
    return np.divide(deviation, size, out=np.zeros(count), where=size > 0).clip(max=_MOST_COV)


def fracture_critical(
    linear: LinearAnalysis, combinations: Sequence[LoadCombination], capacity: Capacity
) -> Flags | None:
    """Whether losing a member leaves a mechanism, or takes another past its nominal resistance in service."""
    members, count = capacity.members, capacity.member_count
    if count > MOST_MEMBERS:
        return None
    rows = _most_stressed(capacity)
    stresses = unit_stresses(members.section) / members.fy[:, None]
    characteristic = (capacity.states.permanent + capacity.states.variable)[rows]
    used = np.nan_to_num((np.abs(characteristic) * stresses).sum(axis=1), nan=1.0)
    solution, _ = _service_solution(linear, combinations, capacity, rows[np.argsort(-used)], _MOST_STATES)
    removal = fem.removal(linear.system, solution)
    phi = np.nan_to_num(least_buckling_factor(capacity.rules, members), nan=0.1)
    overloads = np.zeros(count, dtype=bool)
    for forces in np.nan_to_num(removal.end_forces):
        weighted = np.abs(forces) * stresses[:, None]
        weighted[..., N] /= np.where(forces[..., N] < 0, phi[:, None], 1.0)
        overloads |= ~(weighted.sum(axis=-1) <= 1).all(axis=(1, 2))
    carries_wheels = np.zeros(count, dtype=bool)
    for rails in linear.influences:
        carries_wheels[np.concatenate([rail.members for rail in rails])] = True
    return carries_wheels | ((used > _IDLE) & (removal.mechanism | overloads))


def _most_stressed(capacity: Capacity) -> Ints:
    """Each member's worst state in service."""
    states = capacity.states
    stress = (np.abs(states.permanent + states.variable) * unit_stresses(capacity.members.section)[states.member]).sum(
        1
    )
    return governing(states.member, np.where(states.in_service, stress, -np.inf), capacity.member_count)


def _service_solution(
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    capacity: Capacity,
    rows: Ints,
    most: int | None = None,
) -> tuple[fem.Solution, Ints]:
    """One case for each distinct state among the rows, the first `most` of them, and each row's case."""
    states = capacity.states
    places = [(int(states.combination[row]), *states.position[row].round(6), *states.facing[row]) for row in rows]
    distinct = dict(zip(places, rows, strict=True))
    numbers = {place: number for number, place in enumerate(list(distinct)[:most])}
    chosen = np.array([distinct[place] for place in numbers])
    parts = []
    for number in np.unique(states.combination[chosen]):
        own = np.flatnonzero(states.combination[chosen] == number)
        factored = combinations[number].characteristic or combinations[number].design
        loads = linear.loads_at(factored, states.position[chosen[own]], states.facing[chosen[own]])
        parts.append(loads.combine(np.eye(len(chosen))[:, own]))
    return linear.system.solve(sum(parts[1:], parts[0])), np.array([numbers.get(place, 0) for place in places])
