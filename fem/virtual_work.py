"""Which members a deflection comes from."""

import numpy as np

from fem.arrays import Array
from fem.loads import Loads, PointLoads
from fem.statics.solution import Solution
from fem.statics.system import System

_GAUSS_POINTS = 8
_AXIAL_AND_MOMENTS = [0, 4, 5]


def deflection_by_member(system: System, real: Solution, member: int, x: float) -> Array:
    """(m, 3) the parts of the vertical displacement at `x` on `member` that each EA, EIy and EIz allow."""
    frame = real.frame
    unit_load = PointLoads(np.array([0]), np.array([member]), np.array([x]), np.array([[0, 0, 1.0, 0, 0, 0]]))
    virtual = system.solve(Loads(np.zeros((1, len(frame.xyz), 6)), points=unit_load))
    points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    where = 0, np.arange(len(frame.ends))[:, None], frame.length[:, None] * (points + 1) / 2
    products = (real.forces_at(*where) * virtual.forces_at(*where))[..., _AXIAL_AND_MOMENTS]
    work = np.einsum("mgk,g,m->mk", products, weights / 2, frame.length)
    return work * np.column_stack([1 / frame.EA, frame.bending_compliance])
