"""Stability of the bridge as a whole, and what it means for each member's effective length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

import fem
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.capacity.states import States, segment_peaks_of
from sprengel.assessing.grouping import governing, greatest
from sprengel.solving.linear import LinearAnalysis, trolley_names
from structures import codes
from structures.arrays import Floats
from structures.model.combinations import LoadCombination
from structures.model.restraints import Restraints

_SWAY_MATTERS_BELOW = 10  # EN 1993-1-1 5.2.1
_SWAY = 0.2
"""A mode sways if the end of some strut moves by this share of the largest displacement."""
_TAKES_PART = 0.1
_MODES, _MOST_MODES, _LOOK_FURTHER_BELOW = 4, 30, 4
_MOST_FURTHER_STATES = 3


@dataclass(frozen=True, eq=False)
class Stability:
    """The least critical load factor, the state that has it, and the members that buckle in that mode."""

    required_factor: float
    factor: float
    state: int
    modes: fem.Buckling | None
    critical_force: Floats
    """(m, 2) at which each member buckles about y and z in a sway mode; infinite if in none."""

    @property
    def utilization(self) -> float:
        return self.required_factor / self.factor

    @property
    def share(self) -> Floats:
        """(m,) of each member in the first mode, the largest being 1."""
        if self.modes is None:
            return np.zeros(len(self.critical_force))
        share = self.modes.participation[0].sum(axis=1)
        return share / share.max()


def find_stability(
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    states: States,
    members: codes.Members,
    restraints: Restraints,
    beyond: dict[int, float],
) -> Stability:
    """`beyond` holds the states known to be past their critical load, with their factors."""
    frame = linear.model.frame
    found = Stability(linear.model.code.least_critical_factor, np.inf, -1, None, np.full((len(frame.ends), 2), np.inf))
    stops = restraints.in_plane.stops | (restraints.out_of_plane.stops & (not frame.plane))
    compressive_force = -states.forces[:, 0]
    hardest = governing(states.member, compressive_force, len(frame.ends))
    rows = list(dict.fromkeys([*_most_compressed(combinations, states, members, frame), *beyond]))
    most = len(rows) + _MOST_FURTHER_STATES
    for row in rows:
        factored = combinations[states.combination[row]].design
        solution = linear.solution_at(factored, states.position[[row]], states.facing[[row]])
        modes = _low_modes(frame, solution)
        compression = np.maximum(-solution.end_forces[0, :, :, 0].min(axis=1), 0)
        for factor, shape, participation in zip(modes.factors, modes.shapes, modes.participation, strict=True):
            moved = np.linalg.norm(shape, axis=2)
            if moved[:, [0, -1]][stops].max(initial=0) <= _SWAY * moved.max():
                continue
            if factor < _SWAY_MATTERS_BELOW:
                takes_part = (participation > _TAKES_PART * participation.max()) & (compression[:, None] > 0)
                critical = np.where(takes_part, factor * compression[:, None], np.inf)
                np.minimum(found.critical_force, critical, out=found.critical_force)
            # The member that drives this mode may be far more compressed with the trolley elsewhere.
            driver = participation.sum(axis=1).argmax()
            worse = int(hardest[driver])
            growth = compressive_force[worse] / max(compression[driver], 1e-9)
            if growth > 1.05 and factor < _SWAY_MATTERS_BELOW * growth and worse not in rows and len(rows) < most:
                rows.append(worse)
        if (least := float(modes.factors.min(initial=beyond.get(row, np.inf)))) < found.factor:
            found = replace(found, factor=least, state=row, modes=modes if len(modes.factors) else None)
    return found


def _low_modes(frame: fem.Frame, solution: fem.Solution) -> fem.Buckling:
    """Enough modes that those of single members do not hide a dangerous sway."""
    modes = fem.buckling(frame, solution, 0, modes=_MODES)
    if len(modes.factors) == _MODES and modes.factors[0] > 1 and modes.factors[-1] < _LOOK_FURTHER_BELOW:
        return fem.buckling(frame, solution, 0, modes=_MOST_MODES)
    return modes


def with_sway_lengths(members: codes.Members, stability: Stability, restraints: Restraints) -> codes.Members:
    """Euler's length for the force at which the member's run buckles, where that is the longer."""
    inertia = np.column_stack([members.section.Iy, members.section.Iz])
    sway = np.pi * np.sqrt(members.E[:, None] * inertia / stability.critical_force)
    upright = restraints.y_in_plane[:, None]
    by_plane = np.where(upright, sway, sway[:, ::-1]).T
    runs = (restraints.in_plane.label, restraints.out_of_plane.label)
    of_run = np.column_stack([greatest(run, own, len(own), 0.0)[run] for run, own in zip(runs, by_plane, strict=True)])
    about_y, about_z = np.where(upright, of_run, of_run[:, ::-1]).T
    return replace(
        members, length_y=np.maximum(members.length_y, about_y), length_z=np.maximum(members.length_z, about_z)
    )


def _most_compressed(
    combinations: Sequence[LoadCombination], states: States, members: codes.Members, frame: fem.Frame
) -> list[int]:
    """States that bring some member nearest Euler's load, and that in which some member could do most work in sway.

    Of static combinations each has one, unless it is far milder than a moving one.
    """
    section, compressive_force = members.section, -states.forces[:, 0]
    flexibility = np.nan_to_num(np.fmax(members.length_y**2 / section.Iy, members.length_z**2 / section.Iz), nan=1.0)
    moves = np.array([bool(combination.design.running) for combination in combinations])
    chosen = []
    for weight in (flexibility, frame.length * np.where(frame.is_beam, 1, 1e-3)):
        rank = np.where(compressive_force > 0, compressive_force * weight[states.member], -np.inf)
        worst = governing(states.combination, rank, len(combinations))
        moving = sorted(worst[moves & (worst >= 0)].tolist(), key=lambda row: -rank[row])[:1]
        floor = 0.5 * rank[moving[0]] if moving else 0
        chosen += moving + [row for row in worst[~moves & (worst >= 0)].tolist() if rank[row] > floor]
    return list({(states.combination[row], states.position[row].tobytes()): row for row in chosen}.values())


def second_order_states(
    linear: LinearAnalysis, combinations: Sequence[LoadCombination], states: States, members: codes.Members
) -> tuple[States, dict[int, float]]:
    """Each beam's most stressed state once more, with the increments of a second-order analysis.

    The peaks of all forces along the member are taken to coincide. States beyond the critical load get no
    increments. Their rows and critical factors are returned, for the check of overall stability to fail them.
    """
    frame = linear.model.frame
    stress = (np.abs(states.forces) * unit_stresses(members.section)[states.member]).sum(axis=1)
    moving = np.array([bool(combination.design.running) for combination in combinations])[states.combination]
    owner = states.member + len(frame.ends) * np.where(moving, 0, 1 + states.combination)
    rows = governing(owner, stress, owner.max() + 1)
    rows = rows[rows >= 0]
    chosen, beyond = states.take(rows), {}
    forces, segment_peaks = chosen.forces.copy(), chosen.segment_peaks.copy()
    places = np.column_stack([chosen.combination, chosen.position, chosen.facing])
    _, first, place = np.unique(places, axis=0, return_index=True, return_inverse=True)
    for number, row in enumerate(first):
        factored = combinations[chosen.combination[row]].design
        loads = linear.loads_at(factored, chosen.position[[row]], chosen.facing[[row]])
        try:
            second = fem.second_order(frame, loads).peaks(0)
        except fem.CriticalLoadExceeded as error:
            beyond[int(rows[row])] = error.factor
            continue
        first_order = linear.system.solve(loads).peaks(0)
        here = place.ravel() == number
        member, trolleys = chosen.member[here], len(trolley_names(factored))
        own = linear.loading(factored).peaks(member, chosen.position[here, :trolleys], chosen.facing[here, :trolleys])
        least, most = (own[k] + (second[k] - first_order[k])[member] for k in (0, 1))
        forces[here] = np.where(-least > most, least, most)
        segment_peaks[here] = np.maximum(segment_peaks[here], segment_peaks_of(least, most))
    growth = np.divide(forces, chosen.forces, out=np.ones_like(forces), where=chosen.forces != 0).clip(1, 10)
    permanent, variable = chosen.permanent * growth, chosen.variable * growth
    return replace(chosen, forces=forces, segment_peaks=segment_peaks, permanent=permanent, variable=variable), beyond
