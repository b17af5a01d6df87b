"""Limits on slenderness, which keep a member from sagging, vibrating and being bent by accident."""

import numpy as np

from structures.arrays import Floats, Ints
from structures.codes.check import (
    Check,
    make_check,
)
from structures.codes.common.stability import Axis
from structures.codes.interface import ROLES, DesignForces, Members
from structures.errors import InputError, suggestion
from structures.phrase import Phrase


def role_index(members: Members) -> Ints:
    """Each row's place in ROLES."""
    index = np.select([members.role == role for role in ROLES], list(range(len(ROLES))), -1)
    if (index < 0).any():
        role = str(members.role[index.argmin()])
        raise InputError(f'Unknown member role "{role}".{suggestion(role, ROLES)}')
    return index


def slenderness_check(y: Axis, z: Axis, forces: DesignForces, limit: Floats, clause: str) -> Check:
    slenderness_y, slenderness_z = y.unbraced / y.radius, z.unbraced / z.radius
    about_y, slenderness = slenderness_y > slenderness_z, np.maximum(slenderness_y, slenderness_z)
    return make_check(
        "slenderness",
        Phrase("Slenderness"),
        clause,
        "lef/(i·λu)",
        scope="slenderness",
        forces=(),
        applies=~np.isposinf(limit),
        utilization=slenderness / limit,
        inputs={
            "lef": np.where(about_y, y.unbraced, z.unbraced),
            "i": np.where(about_y, y.radius, z.radius),
            "λ": slenderness,
            "λu": limit,
        },
        unchecked_reasons=[(where & np.isnan(limit), why) for where, why in forces.unchecked_reasons[:2]]
        + list(forces.unchecked_reasons[2:]),
    )
