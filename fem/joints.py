"""Elastic groups of fasteners and of welds: a rigid part on many equal springs.

Points lie in the plane of the joint, x along the member and y across it. Loads act at the group's centroid, in the
order Fx, Fy, Fz, Mx, My, Mz, with z normal to that plane.
"""

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Array


def fastener_forces(points: ArrayLike) -> Array:
    """(points, 3, 6) the force on each fastener for a unit of each load."""
    at = np.asarray(points, dtype=float)
    arms = at - at.mean(axis=0)
    return _response(arms, len(at), arms.T @ arms)


def weld_stresses(runs: ArrayLike, throats: ArrayLike = 1.0) -> Array:
    """(runs, 2, 3, 6) the stress at both ends of straight `runs` (runs, 2, 2), for a unit of each load.

    With throats of 1 it is the force on a unit of length.
    """
    ends = np.asarray(runs, dtype=float)
    spans, middles = ends[:, 1] - ends[:, 0], ends.mean(axis=1)
    areas = np.hypot(*spans.T) * throats
    centroid = areas @ middles / areas.sum()
    arms = middles - centroid
    second_moments = (areas * arms.T) @ arms + (areas * spans.T) @ spans / 12
    return _response((ends - centroid).reshape(-1, 2), areas.sum(), second_moments).reshape(-1, 2, 3, 6)


def _response(arms: Array, area: float, second_moments: Array) -> Array:
    """A moment that the group has no lever for, as with one fastener, gives nothing: the caller must see to it."""
    response = np.zeros((len(arms), 3, 6))
    response[:, :, :3] = np.eye(3) / area
    if polar := np.trace(second_moments):
        response[:, 0, 5], response[:, 1, 5] = -arms[:, 1] / polar, arms[:, 0] / polar
        slopes = arms @ np.linalg.pinv(second_moments, 1e-9, hermitian=True)
        response[:, 2, 3], response[:, 2, 4] = slopes[:, 1], -slopes[:, 0]
    return response
