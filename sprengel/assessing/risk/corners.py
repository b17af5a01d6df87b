"""The fibres of each member's section at which stress cycles are counted."""

from collections.abc import Callable
from itertools import product
from operator import attrgetter

import numpy as np

from sprengel.assessing.capacity.states import MY, MZ, VY, VZ, N, T
from structures.arrays import Flags, Floats
from structures.model.members import MemberType
from structures.model.model import Model
from structures.sections import Section, SectionTable

_EVERY_TURN = np.array(list(product((1.0, -1.0), repeat=2)))
"""The signs of My and Mz."""


def corner_count(model: Model) -> int:
    return 2 if model.frame.plane else 4


def fibre_stresses(model: Model, section: Callable[[MemberType], Section]) -> Floats:
    """(members, fibres, 6) the stress for a unit of each force; zero for one that is not carried.

    The first fibres are the corners, in normal stress. A corner is the fibre that one pair of signs of the two moments
    stretches most. In a model with beams the others are in shear, one for each way in which the forces add up.
    """
    frame, steelwork, corners = model.frame, model.steelwork, corner_count(model)
    turns = _EVERY_TURN[[0, -1]] if frame.plane else _EVERY_TURN
    adding = np.array([(1, 1, 1)] if frame.plane else [(of_vy, 1, of_torque) for of_vy, of_torque in turns])
    stresses = np.zeros((len(frame.ends), corners + len(adding) * frame.has_beams, 6))
    table = SectionTable.of(map(section, steelwork.member_types)).take(steelwork.type_of)
    stresses[:, :corners, [N, MY, MZ]] = _at_corners(table, frame.bends, turns)
    bends = frame.bends
    if model.crane_loads and model.crane_loads.sideways is not None:
        bends = np.column_stack([frame.is_beam, frame.is_beam])
        stresses[:, :corners, [MY, MZ]] += _by_sideways_bending(table, bends, frame.bends)
    if frame.has_beams:
        read = attrgetter("Aqy", "Aqz", "Wt")
        carried = np.column_stack([bends[:, ::-1], bends.all(axis=1)])
        unit = np.where(carried, 1 / steelwork.column(lambda member_type: read(section(member_type))), 0)
        stresses[:, corners:, [VY, VZ, T]] = unit[:, None] * adding
    return stresses


def _at_corners(table: SectionTable, bends: Flags, turns: Floats) -> Floats:
    """(members, turns, 3) the stress for a unit of N, My and Mz where each pair of signs stretches the section most."""
    at_points = table.unit_stresses.copy()
    bending = at_points[:, :, 1:] = np.where(bends[:, None], at_points[:, :, 1:], 0)
    bending = np.where(np.isnan(bending), 0, bending)
    reach = bending / np.maximum(np.abs(bending).max(axis=1, keepdims=True), np.finfo(float).tiny)
    point = (reach @ turns.T).argmax(axis=1)
    return at_points[np.arange(len(point))[:, None], point]


def _by_sideways_bending(table: SectionTable, bends: Flags, in_plane: Flags) -> Floats:
    """(members, 2, 2) what a plane girder's two faces take from the moment out of its plane, at their worse edge.

    Only the bridge's inertia gives that moment in a cycle, and either way, so the two edges need no fibre each.
    """
    by_signs = np.abs(_at_corners(table, bends, _EVERY_TURN)[..., 1:]).reshape(-1, 2, 2, 2)
    faces = np.where(in_plane[:, :1, None], by_signs.max(axis=2), by_signs.max(axis=1))
    return faces * ~in_plane[:, None]
