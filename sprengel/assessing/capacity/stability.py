"""Stability of the bridge as a whole, and what it means for each member's effective length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

import fem
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.capacity.states import States, span_of
from sprengel.assessing.grouping import governing, greatest
from sprengel.solving.mechanics import Mechanics, trolley_names
from structures import codes
from structures.arrays import Floats
from structures.model.combinations import Combination
from structures.model.restraints import Restraints

REQUIRED_FACTOR = 1.3  # SP 16 4.3.2
_SWAY_MATTERS_BELOW = 10  # EN 1993-1-1 5.2.1
_SWAY = 0.2
"""A mode sways if the end of some strut moves by this share of the largest displacement."""
_TAKES_PART = 0.1
_MODES = 4
_MOST_MOVING_STATES = 2


@dataclass(frozen=True, eq=False)
class Stability:
    """The least critical load factor, the state that has it, and the members that buckle in that mode."""

    factor: float
    state: int
    modes: fem.Buckling | None
    critical_force: Floats
    """(m, 2) at which each member buckles about y and z in a sway mode; infinite if in none."""

    @property
    def utilization(self) -> float:
        return REQUIRED_FACTOR / self.factor

    @property
    def share(self) -> Floats:
        """(m,) of each member in the first mode, the largest being 1."""
        if self.modes is None:
            return np.zeros(len(self.critical_force))
        share = self.modes.participation[0].sum(axis=1)
        return share / share.max()


def find_stability(
    mechanics: Mechanics,
    combinations: Sequence[Combination],
    states: States,
    members: codes.Members,
    restraints: Restraints,
) -> Stability:
    frame = mechanics.model.frame
    found = Stability(np.inf, -1, None, np.full((len(frame.ends), 2), np.inf))
    stops = restraints.about_y.stops | restraints.about_z.stops
    if frame.plane:
        stops = np.where(restraints.y_in_plane[:, None], restraints.about_y.stops, restraints.about_z.stops)
    for row in _most_compressed(combinations, states, members):
        mix = combinations[states.combination[row]].design
        solution = mechanics.solution_at(mix, states.position[[row]], states.facing[[row]])
        modes = fem.buckling(frame, solution, 0, modes=_MODES)
        compression = np.maximum(-solution.end_forces[0, :, :, 0].min(axis=1), 0)
        for factor, shape, participation in zip(modes.factors, modes.shapes, modes.participation, strict=True):
            moved = np.linalg.norm(shape, axis=2)
            if factor < _SWAY_MATTERS_BELOW and moved[:, [0, -1]][stops].max(initial=0) > _SWAY * moved.max():
                takes_part = (participation > _TAKES_PART * participation.max()) & (compression[:, None] > 0)
                critical = np.where(takes_part, factor * compression[:, None], np.inf)
                np.minimum(found.critical_force, critical, out=found.critical_force)
        if len(modes.factors) and modes.factors[0] < found.factor:
            found = replace(found, factor=float(modes.factors[0]), state=int(row), modes=modes)
    return found


def with_sway_lengths(members: codes.Members, stability: Stability, restraints: Restraints) -> codes.Members:
    """Euler's length for the force at which the member's run buckles, where that is the longer."""
    lengths = {}
    for axis, (name, runs, inertia) in enumerate(
        (("length_y", restraints.about_y, members.section.Iy), ("length_z", restraints.about_z, members.section.Iz))
    ):
        sway = np.pi * np.sqrt(members.E * inertia / stability.critical_force[:, axis])
        of_run = greatest(runs.label, sway, len(sway), 0.0)[runs.label]
        lengths[name] = np.maximum(getattr(members, name), of_run)
    return replace(members, **lengths)


def _most_compressed(combinations: Sequence[Combination], states: States, members: codes.Members) -> list[int]:
    """In each combination the state that brings some member nearest Euler's load; of the moving ones, the worst."""
    section = members.section
    flexibility = np.fmax(members.length_y**2 / section.Iy, members.length_z**2 / section.Iz)
    nearness = -states.forces[:, 0] * np.nan_to_num(flexibility, nan=1.0)[states.member]
    worst = governing(states.combination, np.where(nearness > 0, nearness, -np.inf), len(combinations))
    rows = sorted(worst[worst >= 0].tolist(), key=lambda row: -nearness[row])
    moving = [row for row in rows if combinations[states.combination[row]].design.running]
    static = [row for row in rows if row not in moving]
    if moving:
        # An empty bridge matters only if it is among the worst.
        static = [row for row in static if nearness[row] > 0.5 * nearness[moving[0]]]
    return moving[:_MOST_MOVING_STATES] + static


def second_order_states(
    mechanics: Mechanics, combinations: Sequence[Combination], states: States, members: codes.Members
) -> States:
    """Each beam's most stressed state once more, with the increments of a second-order analysis.

    The peaks of all forces along the member are taken to coincide. States beyond the critical load are left
    out: the check of overall stability fails them.
    """
    frame = mechanics.model.frame
    stress = (np.abs(states.forces) * unit_stresses(members.section)[states.member]).sum(axis=1)
    moving = np.array([bool(combination.design.running) for combination in combinations])[states.combination]
    owner = states.member + len(frame.ends) * np.where(moving, 0, 1 + states.combination)
    rows = governing(owner, stress, owner.max() + 1)
    chosen = states.take(rows[rows >= 0])
    forces, span = chosen.forces.copy(), chosen.span.copy()
    places = np.column_stack([chosen.combination, chosen.position, chosen.facing])
    _, first, place = np.unique(places, axis=0, return_index=True, return_inverse=True)
    for number, row in enumerate(first):
        mix = combinations[chosen.combination[row]].design
        loads = mechanics.loads_at(mix, chosen.position[[row]], chosen.facing[[row]])
        try:
            second = fem.second_order(frame, loads).peaks(0)
        except fem.CriticalLoadExceeded:
            continue
        linear = mechanics.system.solve(loads).peaks(0)
        here = place.ravel() == number
        member, trolleys = chosen.member[here], len(trolley_names(mix))
        own = mechanics.loading(mix).peaks(member, chosen.position[here, :trolleys], chosen.facing[here, :trolleys])
        least, most = (own[k] + (second[k] - linear[k])[member] for k in (0, 1))
        forces[here] = np.where(-least > most, least, most)
        span[here] = np.maximum(span[here], span_of(least, most))
    growth = np.divide(forces, chosen.forces, out=np.ones_like(forces), where=chosen.forces != 0).clip(1, 10)
    return replace(
        chosen, forces=forces, span=span, permanent=chosen.permanent * growth, variable=chosen.variable * growth
    )
