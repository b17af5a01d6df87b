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


def corner_stresses(model: Model, section: Callable[[MemberType], Section], shear: bool) -> Floats:
    """(members, corners, 6) normal or shear stress for a unit of each force; zero for one that is not carried.

    A corner is the fibre that one pair of signs of the two moments stretches most. A plane model has two.
    """
    frame, steelwork = model.frame, model.steelwork
    turns = np.array([(1, 1), (-1, -1)] if frame.plane else list(product((1, -1), repeat=2)), dtype=float)
    stresses = np.zeros((len(frame.ends), len(turns), 6))
    if shear:
        read = attrgetter("Aqy", "Aqz", "Wt")
        carried = np.column_stack([frame.bends[:, ::-1], frame.is_beam & (not frame.plane)])
        unit = np.where(carried, 1 / steelwork.column(lambda member_type: read(section(member_type))), 0)
        stresses[:, :, [VY, VZ, T]] = unit[:, None] * np.insert(turns, 1, 1, axis=1)
        return stresses
    table = SectionTable.of(map(section, steelwork.member_types)).take(steelwork.type_of)
    carried = np.insert(frame.bends, 0, True, axis=1)
    at_points = np.where(carried[:, None], table.unit_stresses, 0)
    bending = np.nan_to_num(at_points[:, :, 1:])
    reach = bending / np.maximum(np.abs(bending).max(axis=1, keepdims=True), np.finfo(float).tiny)
    point = (reach @ turns.T).argmax(axis=1)
    stresses[:, :, [N, MY, MZ]] = np.take_along_axis(at_points, point[..., None], axis=1)
    return stresses
