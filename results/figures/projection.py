"""From the model's axes to the plane of a drawing: right and up, in metres."""

import numpy as np

from results.records.scheme import Scheme
from structures.arrays import Floats

_AZIMUTH = np.radians(24)
_LOWEST, _HIGHEST = np.radians([14, 30])


def view(scheme: Scheme) -> Floats:
    """(3, 3) whose rows point right, up and at the viewer: the x-z plane, or an axonometric view in space."""
    azimuth, elevation = (0.0, 0.0) if scheme.plane else (_AZIMUTH, _elevation(scheme))
    right = np.array([np.cos(azimuth), np.sin(azimuth), 0])
    towards = np.array([right[1] * np.cos(elevation), -right[0] * np.cos(elevation), np.sin(elevation)])
    return np.array([right, np.cross(towards, right), towards])


def project(scheme: Scheme, xyz: Floats | None = None) -> Floats:
    """(..., 2) for the nodes, or for any other points or vectors."""
    return (scheme.xyz if xyz is None else xyz) @ view(scheme)[:2].T


def _elevation(scheme: Scheme) -> float:
    """Lifts a far truss by half its depth, so that its chords do not hide behind the near one's."""
    _, width, depth = np.subtract(*np.percentile(scheme.xyz, [85, 15], axis=0))
    return float(np.clip(np.arctan2(depth * np.cos(_AZIMUTH), 2 * width), _LOWEST, _HIGHEST))
