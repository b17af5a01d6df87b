"""The load states in which members are checked: exact extremes, each with the forces that act with it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from itertools import product
from typing import Self

import numpy as np
from numpy.typing import NDArray

import fem
from fem.arrays import combined, distinct_rows
from fem.graphs import sharing_a_label
from sprengel.assessing.capacity.panel_search import worst_panels
from sprengel.assessing.capacity.rail_height import RailHeight
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.capacity.wheel_loads import Stations, is_upright, stations_under_wheels, wheels_at
from sprengel.assessing.grouping import greatest
from sprengel.solving.linear import LinearAnalysis, trolley_names
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.local_loads import LocalLoads, PanelLoads
from structures.model.combinations import FactoredLoads, LoadCombination
from structures.model.restraints import Restraints
from structures.sections.rows import Rows

N, VY, VZ, T, MY, MZ = range(6)
AXIAL_AND_MOMENTS = [N, MY, MZ]
_MOST_SEGMENT_PAIRS = 200_000
_SAME_SECTION = 1e-9  # metres
_PHI_IF_UNKNOWN = 0.3
_AXIAL_EMPHASIS = 1.5
"""The codes' interaction formulas amplify bending by the axial force, so a search weighs that above N/φ.

Both numbers only steer the search towards a state; the state that it finds is checked exactly.
"""


@dataclass(frozen=True, eq=False)
class States(Rows):
    """A row is one member, at one section, in one combination, with the trolleys at one place."""

    member: Ints
    combination: Ints
    x: Floats
    position: Floats
    facing: Floats
    forces: Floats
    warping_moment: Floats
    """The part of Mz in `forces` that stands for the warping of an I section."""
    segment_peaks: Floats
    """(r, 3) the greatest compression, |My| and |Mz| over the unbraced length, all positive."""
    sense_shares: Floats
    """(r, 2) the greatest sagging and the greatest hogging moment over that length, as shares of the greater."""
    locked: Floats
    """The part of `forces` that would predate cover plates, and `locked_peaks` a bound on it along the member."""
    locked_peaks: Floats
    in_service: Flags
    permanent: Floats
    """At the service level, as are `variable` and `permanent_locked`."""
    variable: Floats
    permanent_locked: Floats
    local: LocalLoads

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        names = [field.name for field in fields(cls) if field.name != "local"]
        arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in names}
        return cls(**arrays, local=LocalLoads.joined([part.local for part in parts]))

    def equivalent(self, locked_stress_ratio: Floats) -> Floats:
        """Forces that stress the whole section as much as the worse of its old steel and its plates."""
        if not locked_stress_ratio.any():
            return self.forces
        old, new = (
            self.forces + locked_stress_ratio * self.locked,
            self.forces - (locked_stress_ratio > 0) * self.locked,
        )
        return np.where(np.abs(old) >= np.abs(new), old, new)

    def actions(self, locked_stress_ratio: Floats) -> codes.Actions:
        forces = self.equivalent(locked_stress_ratio)
        segment_peaks = np.maximum(
            self.segment_peaks + locked_stress_ratio[:, AXIAL_AND_MOMENTS] * self.locked_peaks,
            segment_peaks_of(forces, forces),
        )
        actions = codes.Actions(*forces.T, *(segment_peaks * [-1, 1, 1]).T, local=self.local)  # type: ignore[misc]
        # Stress that is locked in may have either sign.
        return actions if locked_stress_ratio.any() else replace(actions, sense_shares=self.sense_shares)


def segment_peaks_of(least: Floats, most: Floats) -> Floats:
    return np.column_stack([np.maximum(-least[:, N], 0), np.maximum(-least[:, MY:], most[:, MY:])])


def find_states(
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    members: codes.Members,
    phi: Floats,
    restraints: Restraints,
    only: Mapping[int, Stations] | None = None,
) -> States:
    """Every member's extreme states in every combination. `phi` (members,) is the least buckling factor.

    With `only`, nothing is searched: the states are those at the stations given for some of the combinations.
    """
    linear = linear.in_space
    rail_height = RailHeight(linear, members, restraints.twisting.length)
    weights = _search_weights(linear.system.frame, members, phi)
    mates = _segment_mates(members, restraints)
    most_trolleys = max(len(trolley_names(combination.design)) for combination in combinations)
    parts = linear.model.static.parts
    locked_in = np.array([part.locked_in and not linear.model.spec.analysis.jacked for part in parts])
    lasting = linear.model.static.are("permanent", "prestress")
    part_peaks = np.zeros((len(phi), 3, len(parts)))
    for part in np.flatnonzero(locked_in).tolist():
        part_peaks[..., part] = segment_peaks_of(*linear.parts.peaks(part))
    ribbed = members.is_beam & members.section.each(lambda section: bool(section.stiffeners), bool)
    panels = worst_panels(linear, combinations, members, ribbed) if ribbed.any() and not only else None
    upright = is_upright(linear.model.frame)

    def states_of(number: int, combination: LoadCombination) -> States:
        loading = linear.loading(combination.design)
        if only:
            at, more = only[number], []
            forces = loading.forces_at(at.member, at.x, at.position, at.facing)
        else:
            at, forces = _distinct_stations(loading.extremes(weights), members.is_beam)
            more = list(stations_under_wheels(linear, combination.design, at))
        panel_loads = None
        if panels and len(panels.places[number].panel):
            in_panels, panel_loads = panels.states(linear, number, combination.design)
            more.append(in_panels)
        if more and len((added := Stations.joined(more)).member):
            at = Stations.joined([at, added])
            forces = np.vstack([forces, loading.forces_at(added.member, added.x, added.position, added.facing)])
        at_rail_height = rail_height.forces(combination.design, at)
        forces = forces + at_rail_height
        forces_by_part = linear.parts.forces_at(np.arange(len(parts))[:, None], at.member, at.x)

        def static_forces(factors: Floats) -> Floats:
            return combined(factors[None], forces_by_part)[0]

        locked_factors = combination.design.static * locked_in
        characteristic = combination.characteristic or FactoredLoads(np.zeros(len(parts)))
        passing = static_forces(linear.factors(characteristic) * ~lasting)
        absent_trolleys = np.zeros((len(at.member), most_trolleys - at.position.shape[1]), dtype=int)
        laden, tare = (
            _wheel_forces(each, characteristic, at.member, at.x, at.position, at.facing)
            for each in (linear, linear.with_hoist(0))
        )
        permanent, variable = static_forces(characteristic.static * lasting) + tare, passing + laden - tare
        variable += rail_height.forces(characteristic, at)
        wheels, in_service = wheels_at(linear, combination.design, at), wheels_at(linear, characteristic, at)
        local = LocalLoads(
            gear=wheels.gear,
            upright=upright[at.member],
            wheel=wheels.load,
            service_wheel=in_service.load,
            service_tare=in_service.tare,
            mean_shear=forces[:, VZ] + np.where(wheels.passed, 0.5, -0.5) * wheels.load,
            service_forces=permanent + variable,
            wheel_shear=(forces - static_forces(linear.factors(combination.design)))[:, VZ],
            panel=_panel_column(panel_loads, forces),
            searched=ribbed[at.member],
        )
        peaks = _segment_peaks(loading, at.member, at.position, at.facing, forces, mates)
        states = States(
            member=at.member,
            combination=np.full(len(at.member), number),
            x=at.x,
            position=np.hstack([at.position, absent_trolleys]),
            facing=np.hstack([at.facing, absent_trolleys]),
            forces=forces,
            warping_moment=at_rail_height[:, MZ],
            segment_peaks=peaks[:, :3],
            sense_shares=np.divide(peaks[:, 3:], peaks[:, [1]], out=np.ones((len(peaks), 2)), where=peaks[:, [1]] > 0),
            locked=static_forces(locked_factors),
            locked_peaks=(part_peaks @ np.abs(locked_factors))[at.member],
            in_service=np.full(len(at.member), combination.characteristic is not None),
            permanent=permanent,
            variable=variable,
            permanent_locked=static_forces(characteristic.static * locked_in),
            local=local,
        )
        lighter = [] if only else list(_under_lighter_wheels(linear, combination.design, characteristic, at, states))
        return States.joined([states, *lighter]) if lighter else states

    return States.joined([states_of(number, combinations[number]) for number in only or range(len(combinations))])


def _under_lighter_wheels(
    linear: LinearAnalysis, design: FactoredLoads, characteristic: FactoredLoads, at: Stations, states: States
) -> Iterator[States]:
    """A state holds one wheel. It is repeated for a lighter one beside it, such as a hoist's below a trolley."""
    gears = dict.fromkeys(running.track.gear for running in design.running)
    for gear in gears if len(gears) > 1 else ():
        wheels, in_service = (wheels_at(linear, factored, at, gear) for factored in (design, characteristic))
        local = replace(
            states.local,
            gear=wheels.gear,
            wheel=wheels.load,
            service_wheel=in_service.load,
            service_tare=in_service.tare,
            panel=np.full(len(at.member), None),
        )
        yield replace(states, local=local).take((wheels.load > 0) & (wheels.gear != states.local.gear))


def _panel_column(loads: PanelLoads | None, forces: Floats) -> NDArray[np.object_]:
    """The last rows of `forces` belong to the panels."""
    column = np.full(len(forces), None)
    if loads is not None:
        count = len(loads.length)
        loads = replace(loads, forces=loads.forces - forces[-count:, None])
        column[-count:] = [loads.take(slice(row, row + 1)) for row in range(count)]
    return column


def normal_stress(members: codes.Members, forces: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest over the section, for rows of both."""
    return members.section.normal_stress(*forces[:, AXIAL_AND_MOMENTS].T)


def service_stresses(members: codes.Members, states: States, locked_stress_ratio: Floats) -> tuple[Floats, Floats]:
    """Each member's least and greatest normal stress in service."""
    forces = states.permanent + states.variable + locked_stress_ratio[states.member] * states.permanent_locked
    low, high = normal_stress(members.take(states.member), forces)
    owner = np.where(states.in_service, states.member, len(locked_stress_ratio))
    return -greatest(owner, -low, len(locked_stress_ratio) + 1, np.nan)[:-1], greatest(
        owner, high, len(locked_stress_ratio) + 1, np.nan
    )[:-1]


def _search_weights(frame: fem.Frame, members: codes.Members, phi: Floats) -> Floats:
    """(m, k, 6) weights on the forces, whose maxima span what the checks are made of. For bars alone, (2, 6)."""
    signs = (1, -1)
    axial, shear_y, shear_z, torque, moment_y, moment_z = np.eye(6)
    if not frame.is_beam.any():
        return np.array([axial, -axial])
    if frame.plane:
        # In-plane bending may be about either local axis; the other pair of forces is zero.
        moments, shears = [moment_y + moment_z], [shear_y + shear_z]
    else:
        moments, shears = [moment_y, moment_z], [shear_z, shear_y, torque]
    corners = [np.dot(turn, moments) for turn in product(signs, repeat=len(moments))]
    each_force = [sign * force for force in (axial, *moments, *shears) for sign in signs]
    corner_stress = [sign * axial + corner for sign in signs for corner in corners]
    bending_with_shear = [a * moments[0] + b * shears[0] for a, b in product(signs, signs)]
    of_section = np.tile([*each_force, *corner_stress, *bending_with_shear], (len(phi), 1, 1))
    compression = -axial / np.nan_to_num(phi, nan=_PHI_IF_UNKNOWN)[:, None, None] * _AXIAL_EMPHASIS
    of_buckling = np.array(corners) + compression
    stresses = unit_stresses(members.section)
    stresses = np.where(stresses > 0, stresses, stresses[:, [N]])  # a force with no modulus is weighed as N is
    weights = np.concatenate([of_section, of_buckling], axis=1) * stresses[:, None]
    if not (members.section.is_lopsided & frame.is_beam).any():
        return weights
    # In a tee, or with unequal flanges, each fibre weighs the axial force against the moments in its own way.
    at_points = np.nan_to_num(members.section.unit_stresses) @ np.eye(6)[AXIAL_AND_MOMENTS]
    if frame.plane and members.y_in_plane.all():
        ends = [pick(at_points[..., MY], axis=1) for pick in (np.argmin, np.argmax)]
        at_points = at_points[np.arange(len(phi))[:, None], np.transpose(ends)]
    return np.concatenate([weights, at_points, -at_points], axis=1)


def _distinct_stations(extremes: fem.Extremes, is_beam: Flags) -> tuple[Stations, Floats]:
    """Many searches end in the same state. A bar has just two, its least and its greatest force."""
    keep = np.ones(extremes.x.shape, dtype=bool)
    keep[~is_beam, 2:] = False
    # Sums of the forces tell cheaply which states may be the same.
    sums = extremes.forces.sum(axis=2)
    member, later, earlier = (keep[:, :, None] & (sums[:, :, None] == sums[:, None])).nonzero()
    member, later, earlier = (each[later > earlier] for each in (member, later, earlier))
    repeats = (extremes.forces[member, later] == extremes.forces[member, earlier]).all(axis=1)
    repeats &= np.abs(extremes.x[member, later] - extremes.x[member, earlier]) < _SAME_SECTION
    keep[member[repeats], later[repeats]] = False
    member = keep.nonzero()[0]
    return Stations(member, extremes.x[keep], extremes.position[keep], extremes.facing[keep]), extremes.forces[keep]


def _segment_mates(members: codes.Members, restraints: Restraints) -> Ints:
    """A label shared by beams of one section that form one strut: each is checked for the worst along all."""
    within, across = restraints.in_plane.label, restraints.twisting.label
    longer = np.bincount(across)[across] >= np.bincount(within)[within]
    keys = [np.where(longer, across, -1 - within), members.section.A, np.nan_to_num(members.section.Iy)]
    keys.append(np.where(members.is_beam, -1, np.arange(len(within))))
    return distinct_rows(np.column_stack(keys))[1]


def _segment_peaks(
    loading: fem.Loading, member: Ints, position: Floats, facing: Floats, forces: Floats, mates: Ints
) -> Floats:
    """(r, 5) as `segment_peaks_of`, and then the greatest sagging and hogging moments."""

    def peaks_of(least: Floats, most: Floats) -> Floats:
        return np.column_stack([segment_peaks_of(least, most), most[:, MY].clip(0), (-least[:, MY]).clip(0)])

    segment_peaks = peaks_of(forces, forces)
    rows = np.flatnonzero(loading.static.frame.is_beam[member])
    if not len(rows):
        return segment_peaks
    if not loading.moving or np.bincount(mates)[mates[member[rows]]].sum() > _MOST_SEGMENT_PAIRS:
        # With nothing moving, or too many pairs, a segment's own envelope serves all its states.
        least, most = (end.value for end in loading.envelope()) if loading.moving else loading.static.peaks(0)
        of_segment = np.zeros((len(mates), 5))
        np.maximum.at(of_segment, mates, peaks_of(least, most))
        segment_peaks[rows] = of_segment[mates[member[rows]]]
        return segment_peaks
    pair, mate = sharing_a_label(mates[member[rows]], mates)
    of_mates = peaks_of(*loading.peaks(mate, position[rows[pair]], facing[rows[pair]]))
    along = np.maximum.reduceat(of_mates, pair.searchsorted(np.arange(len(rows))))
    segment_peaks[rows] = np.maximum(segment_peaks[rows], along)
    return segment_peaks


def _wheel_forces(
    linear: LinearAnalysis, factored: FactoredLoads, member: Ints, x: Floats, position: Floats, facing: Floats
) -> Floats:
    forces = np.zeros((len(member), 6))
    for column, (influence, train) in enumerate(linear.trains(factored)):
        forces += influence.forces_at(train, member, x, position[:, column], facing[:, column])
    return forces
