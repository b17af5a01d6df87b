"""The shear centre and the warping constant of thin walls, open or closed (Vlasov, 1961)."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from structures.sections.plates import Point

Wall = tuple[Sequence[Point], float]
"""Points along a mid-plane, and the thickness. Walls are joined where they name the very same point."""


class Warping(NamedTuple):
    shear_centre: Point
    Iw: float


def warping(walls: Sequence[Wall]) -> Warping:
    """The warping ω is linear along each strip, and balances the shear flow t·(r − dω/ds) at each joint.

    The shear centre is the pole about which ω causes no axial force and no moment.
    """
    numbers: dict[Point, int] = {}
    strips = [
        (numbers.setdefault(start, len(numbers)), numbers.setdefault(end, len(numbers)), thickness)
        for points, thickness in walls
        for start, end in pairwise(points)
        if start != end
    ]
    first, second, t = (np.array(column) for column in zip(*strips, strict=True))
    y, z = np.array(list(numbers)).T
    at_first, at_second = np.eye(len(numbers))[first], np.eye(len(numbers))[second]
    rise, total = at_second - at_first, at_second + at_first
    length = np.hypot(rise @ y, rise @ z)
    swept = y[first] * z[second] - y[second] * z[first]  # r times the length

    flow = rise.T * (t / length)
    omega = np.zeros(len(numbers))
    omega[1:] = np.linalg.solve((flow @ rise)[1:, 1:], (flow @ swept)[1:])

    # f @ products @ g is the integral of f·g over the area, for values f and g at the joints.
    products = (total.T * (t * length / 4)) @ total + (rise.T * (t * length / 12)) @ rise
    plane = np.column_stack([np.ones_like(y), y, z])
    fit = np.linalg.solve(plane.T @ products @ plane, plane.T @ products @ omega)
    principal = omega - plane @ fit
    return Warping((float(fit[2]), -float(fit[1])), float(principal @ products @ principal))
