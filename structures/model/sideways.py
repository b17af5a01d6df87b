"""A plane girder as a frame in space, which carries the loads across the bridge to the nodes that are held."""

from dataclasses import replace

import numpy as np

import fem
from structures.arrays import Flags
from structures.model.crane_layout import bearing_nodes
from structures.model.model import Model
from structures.model.restraints import lateral_supports, stated_lengths
from structures.model.stiffness import y_bends_in_plane

_UY, _RX, _RY, _RZ = 1, 3, 4, 5
_FAINT = 1e-6
"""Of a beam's stiffness over the model's length. Such springs stop a beam spinning, and carry nothing that counts."""
_UPRIGHT = 0.7
_SAME_LENGTH = 1.01


def in_space(model: Model, frame: fem.Frame) -> fem.Frame:
    """A frame of the model, the same in its plane. A bearing under a beam is a fork, or built in if it fixes ry.

    A node that no beam meets takes no part in carrying the loads across the bridge.
    """
    count, rows = len(frame.xyz), np.arange(len(frame.ends))
    upright = np.abs(frame.axes[:, 0, 2]) > _UPRIGHT
    on_girder, on_leg = (np.isin(np.arange(count), frame.ends[frame.is_beam & which]) for which in (~upright, upright))
    on_beam, bearing = on_girder | on_leg, np.isin(np.arange(count), bearing_nodes(frame))
    built_in = bearing & on_beam & frame.fixed[:, _RY]
    fixed, springs = frame.fixed.copy(), frame.springs.copy()
    fixed[:, _UY] = _braced(model) | bearing | ~on_beam
    fixed[:, _RX] = built_in | (bearing & on_girder)
    fixed[:, _RZ] = built_in | (bearing & on_leg & ~on_girder)
    in_plan = np.zeros(count)
    for support in model.spec.lateral_supports or ():
        node = model.geometry.nodes.row(support.node)
        fixed[node, _RZ] |= support.fixed_in_plan and on_beam[node]
        in_plan[node] = support.plan_stiffness or 0.0
    weakest = np.minimum(frame.EIy, frame.EIz)[frame.is_beam].min()
    turns = [_RX, _RZ]
    springs[:, turns] = _FAINT * weakest / frame.length.sum() * (on_beam[:, None] & ~fixed[:, turns])
    springs[:, _RZ] += in_plan * (on_beam & ~fixed[:, _RZ])
    releases = frame.releases.copy()
    releases[rows, :, np.where(y_bends_in_plane(frame.roll), 2, 1)] &= fixed[frame.ends, _UY]
    return replace(frame, plane=False, fixed=fixed, springs=springs, releases=releases)


def _braced(model: Model) -> Flags:
    """(n,) a member whose stated buckling length out of the plane is no more than its own is braced at both ends."""
    frame = model.frame
    vouched = frame.ends[stated_lengths(model)[1] < _SAME_LENGTH * frame.length]
    return lateral_supports(model) | np.isin(np.arange(len(frame.xyz)), vouched)
