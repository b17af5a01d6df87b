"""The fibres of each member's section at which stress cycles are counted."""

from collections.abc import Callable
from itertools import product
from operator import attrgetter

import numpy as np

from sprengel.assessing.capacity.states import MY, MZ, VY, VZ, N, T
from structures.arrays import Floats
from structures.model.members import MemberType
from structures.model.model import Model
from structures.sections import Section, SectionTable


def corner_count(model: Model) -> int:
    return 2 if model.frame.plane else 4


def fibre_stresses(model: Model, section: Callable[[MemberType], Section]) -> Floats:
    """(members, fibres, 6) the stress for a unit of each force; zero for one that is not carried.

    The first fibres are the corners, in normal stress. A corner is the fibre that one pair of signs of the two moments
    stretches most. In a model with beams the others are in shear, one for each way in which the forces add up.
    """
    frame, steelwork, corners = model.frame, model.steelwork, corner_count(model)
    turns = np.array([(1, 1), (-1, -1)] if frame.plane else list(product((1, -1), repeat=2)), dtype=float)
    adding = np.array([(1, 1, 1)] if frame.plane else [(of_vy, 1, of_torque) for of_vy, of_torque in turns])
    stresses = np.zeros((len(frame.ends), corners + len(adding) * frame.has_beams, 6))
    table = SectionTable.of(map(section, steelwork.member_types)).take(steelwork.type_of)
    at_points = table.unit_stresses.copy()
    bending = at_points[:, :, 1:] = np.where(frame.bends[:, None], at_points[:, :, 1:], 0)
    bending = np.where(np.isnan(bending), 0, bending)
    reach = bending / np.maximum(np.abs(bending).max(axis=1, keepdims=True), np.finfo(float).tiny)
    point = (reach @ turns.T).argmax(axis=1)
    stresses[:, :corners, [N, MY, MZ]] = at_points[np.arange(len(point))[:, None], point]
    if frame.has_beams:
        read = attrgetter("Aqy", "Aqz", "Wt")
        carried = np.column_stack([frame.bends[:, ::-1], frame.is_beam & (not frame.plane)])
        unit = np.where(carried, 1 / steelwork.column(lambda member_type: read(section(member_type))), 0)
        stresses[:, corners:, [VY, VZ, T]] = unit[:, None] * adding
    return stresses
