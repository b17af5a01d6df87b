"""The load states in which members are checked: exact extremes, each with the forces that act with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

import fem
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.grouping import greatest
from sprengel.solving.linear import LinearAnalysis, trolley_names
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.model.combinations import FactoredLoads, LoadCombination
from structures.model.restraints import Restraints
from structures.sections.rows import Rows

N, VY, VZ, T, MY, MZ = range(6)
SPANNING = [N, MY, MZ]
_MOST_RUN_PAIRS = 200_000


@dataclass(frozen=True, eq=False)
class States(Rows):
    """A row is one member, at one section, in one combination, with the trolleys at one place."""

    member: Ints
    combination: Ints
    x: Floats
    position: Floats
    facing: Floats
    forces: Floats
    span: Floats
    """(r, 3) the greatest compression, |My| and |Mz| over the unbraced length, all positive."""
    locked: Floats
    """The part of `forces` that would predate cover plates, and `locked_span` a bound on it along the member."""
    locked_span: Floats
    in_service: Flags
    permanent: Floats
    """At the service level, as are `variable` and `permanent_locked`."""
    variable: Floats
    permanent_locked: Floats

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
        span = np.maximum(self.span + locked_stress_ratio[:, SPANNING] * self.locked_span, span_of(forces, forces))
        return codes.Actions(*forces.T, *(span * [-1, 1, 1]).T)


def span_of(least: Floats, most: Floats) -> Floats:
    return np.column_stack([np.maximum(-least[:, N], 0), np.maximum(-least[:, MY:], most[:, MY:])])


def find_states(
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    members: codes.Members,
    phi: Floats,
    restraints: Restraints,
) -> States:
    weights = _searches(linear.model.frame, members, phi)
    mates = _run_mates(members, restraints)
    width = max(len(trolley_names(combination.design)) for combination in combinations)
    locked_parts = np.array([part.locked_in for part in linear.model.static.parts])
    locked_parts &= not linear.model.spec.analysis.jacked
    part_spans = np.array([span_of(*linear.parts.peaks(part)) for part in range(len(locked_parts))])
    found = []
    for number, combination in enumerate(combinations):
        loading = linear.loading(combination.design)
        member, x, position, facing, forces = _distinct(loading.extremes(weights), members.is_beam)
        by_part = linear.parts.forces_at(np.arange(len(locked_parts))[:, None], member, x)
        characteristic = combination.characteristic or FactoredLoads(0 * combination.design.static)
        lasting = linear.model.static.are("permanent", "prestress")
        factors = [
            combination.design.static * locked_parts,
            characteristic.static * locked_parts,
            characteristic.static * lasting,
        ]
        locked, permanent_locked, permanent, passing = np.tensordot(
            [*factors, linear.factors(characteristic) * ~lasting], by_part, 1
        )
        padding = ((0, 0), (0, width - position.shape[1]))
        found.append(
            States(
                member=member,
                combination=np.full(len(member), number),
                x=x,
                position=np.pad(position, padding),
                facing=np.pad(facing, padding),
                forces=forces,
                span=_spans(loading, member, position, facing, forces, mates),
                locked=locked,
                locked_span=np.tensordot(np.abs(factors[0]), part_spans, 1)[member],
                in_service=np.full(len(member), combination.characteristic is not None),
                permanent=permanent,
                variable=passing + _wheel_forces(linear, characteristic, member, x, position, facing),
                permanent_locked=permanent_locked,
            )
        )
    return States.joined(found)


def normal_stress(members: codes.Members, forces: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest over the section, for rows of both."""
    section = members.section
    moduli = np.column_stack([section.Wy, section.Wz])
    about_y, about_z = np.where(forces[:, MY:] == 0, 0, np.abs(forces[:, MY:]) / moduli).T
    bending = np.where(section.is_shape("tube"), np.hypot(about_y, about_z), about_y + about_z)
    return forces[:, N] / section.A - bending, forces[:, N] / section.A + bending


def service_stresses(members: codes.Members, states: States, locked_stress_ratio: Floats) -> tuple[Floats, Floats]:
    """Each member's least and greatest normal stress in service."""
    forces = states.permanent + states.variable + locked_stress_ratio[states.member] * states.permanent_locked
    low, high = normal_stress(members.take(states.member), forces)
    owner = np.where(states.in_service, states.member, len(locked_stress_ratio))
    return -greatest(owner, -low, len(locked_stress_ratio) + 1, np.nan)[:-1], greatest(
        owner, high, len(locked_stress_ratio) + 1, np.nan
    )[:-1]


def _searches(frame: fem.Frame, members: codes.Members, phi: Floats) -> Floats:
    """(m, k, 6) weights whose maxima span what the checks are made of.

    They are each force alone, the stress at each corner, that stress with compression raised for buckling,
    and bending with shear.
    """
    signs = (1, -1)
    if not frame.is_beam.any():
        return np.array([[sign, 0, 0, 0, 0, 0] for sign in signs], dtype=float)
    if frame.plane:
        # In-plane bending may be about either local axis; the other pair of forces is zero.
        moments, shears = [np.array([0, 0, 0, 0, 1, 1])], [np.array([0, 1, 1, 0, 0, 0])]
    else:
        moments, shears = [np.eye(6)[MY], np.eye(6)[MZ]], [np.eye(6)[VZ], np.eye(6)[VY], np.eye(6)[T]]
    axial = np.eye(6)[N]
    corners = [np.dot(turn, moments) for turn in product(signs, repeat=len(moments))]
    plain = [sign * force for force in (axial, *moments, *shears) for sign in signs]
    plain += [sign * axial + corner for sign in signs for corner in corners]
    plain += [a * moments[0] + b * shears[0] for a, b in product(signs, signs)]
    stresses = unit_stresses(members.section)
    stresses = np.where(stresses > 0, stresses, stresses[:, :1])
    buckling = np.array(corners) - axial / np.nan_to_num(phi, nan=0.3)[:, None, None] * 1.5
    return np.concatenate([np.broadcast_to(plain, (len(phi), len(plain), 6)), buckling], axis=1) * stresses[:, None]


def _distinct(extremes: fem.Extremes, is_beam: Flags) -> tuple[Ints, Floats, Floats, Floats, Floats]:
    """Many searches end in the same state. A bar has just two, its least and its greatest force."""
    same = np.abs(extremes.x[:, :, None] - extremes.x[:, None]) < 1e-9
    same &= (extremes.forces[:, :, None] == extremes.forces[:, None]).all(axis=-1)
    keep = ~np.tril(same, -1).any(axis=2)
    keep[~is_beam, 2:] = False
    return (keep.nonzero()[0], extremes.x[keep], extremes.position[keep], extremes.facing[keep], extremes.forces[keep])


def _run_mates(members: codes.Members, restraints: Restraints) -> Ints:
    """A label shared by beams of one section that form one strut: each is checked for the worst along all."""
    within, across = restraints.in_plane.label, restraints.twisting.label
    longer = np.bincount(across)[across] >= np.bincount(within)[within]
    keys = [np.where(longer, across, -1 - within), members.section.A, np.nan_to_num(members.section.Iy)]
    keys.append(np.where(members.is_beam, -1, np.arange(len(within))))
    return np.unique(np.column_stack(keys), axis=0, return_inverse=True)[1].ravel()


def _spans(loading: fem.Loading, member: Ints, position: Floats, facing: Floats, forces: Floats, mates: Ints) -> Floats:
    from scipy.sparse import csr_array

    span = span_of(forces, forces)
    rows = np.flatnonzero(loading.static.frame.is_beam[member])
    if not len(rows):
        return span
    if not loading.moving or np.bincount(mates)[mates[member[rows]]].sum() > _MOST_RUN_PAIRS:
        # With nothing moving, or too many pairs, a run's own envelope serves all its states.
        least, most = loading.envelope()
        of_run = np.zeros((len(mates), 3))
        np.maximum.at(of_run, mates, span_of(least.value, most.value))
        span[rows] = of_run[mates[member[rows]]]
        return span
    in_run = csr_array((np.ones(len(mates)), (mates, np.arange(len(mates)))))
    pair, mate = in_run[mates[member[rows]]].nonzero()
    np.maximum.at(span, rows[pair], span_of(*loading.peaks(mate, position[rows[pair]], facing[rows[pair]])))
    return span


def _wheel_forces(
    linear: LinearAnalysis, factored: FactoredLoads, member: Ints, x: Floats, position: Floats, facing: Floats
) -> Floats:
    forces = np.zeros((len(member), 6))
    for column, (influence, train) in enumerate(linear.trains(factored)):
        forces += influence.forces_at(train, member, x, position[:, column], facing[:, column])
    return forces
