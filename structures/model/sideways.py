"""A plane girder as a frame in space, which carries the loads across the bridge to the nodes that are held."""

from dataclasses import replace

import numpy as np

import fem
from structures.arrays import Flags
from structures.model.crane_layout import bearing_nodes
from structures.model.stiffness import y_bends_in_plane

_UY, _RX, _RY, _RZ = 1, 3, 4, 5
_FAINT = 1e-6
"""Of a beam's stiffness over the model's length. Such springs stop a beam spinning, and carry nothing that counts."""
_UPRIGHT = 0.7


def in_space(frame: fem.Frame, held: Flags) -> fem.Frame:
    """The same in its plane. A bearing under a beam is a fork, and one that fixes ry is built in.

    `held` (n,) are the nodes braced sideways. A node that no beam meets takes no part in carrying such loads.
    """
    count, rows = len(frame.xyz), np.arange(len(frame.ends))
    upright = np.abs(frame.axes[:, 0, 2]) > _UPRIGHT
    on_girder, on_leg = (np.isin(np.arange(count), frame.ends[frame.is_beam & which]) for which in (~upright, upright))
    on_beam, bearing = on_girder | on_leg, np.isin(np.arange(count), bearing_nodes(frame))
    built_in = bearing & on_beam & frame.fixed[:, _RY]
    fixed, springs = frame.fixed.copy(), frame.springs.copy()
    fixed[:, _UY] = held | bearing | ~on_beam
    fixed[:, _RX] = built_in | (bearing & on_girder)
    fixed[:, _RZ] = built_in | (bearing & on_leg & ~on_girder)
    weakest = np.minimum(frame.EIy, frame.EIz)[frame.is_beam].min()
    turns = [_RX, _RZ]
    springs[:, turns] = _FAINT * weakest / frame.length.sum() * (on_beam[:, None] & ~fixed[:, turns])
    releases = frame.releases.copy()
    releases[rows, :, np.where(y_bends_in_plane(frame.roll), 2, 1)] &= fixed[frame.ends, _UY]
    return replace(frame, plane=False, fixed=fixed, springs=springs, releases=releases)
