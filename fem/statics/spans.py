"""What the loads between nodes do to each member while it is simply supported."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Array
from fem.errors import Mechanism
from fem.frame import Frame
from fem.loads import Loads, PointLoads
from fem.polynomials import GAUSS_POINTS, GAUSS_WEIGHTS
from fem.statics.elements import DEFLECTS, SLOPE_SIGN

# Passing a local load (fx fy fz mx my mz) changes the section forces (N Vy Vz T My Mz) by this times it.
JUMP = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])
_CARRIED = np.array([np.arange(6) == 0, np.ones(6, bool)])


@dataclass(frozen=True, eq=False)
class Spans:
    """`nodal` (c,n,6) global, by the lever rule; `deformations` (c,m,6) that go with the basic forces;
    `end_forces` (c,m,2,6); and `torque` (c,m), the basic torque that a torsional release dictates.
    """

    nodal: Array
    deformations: Array
    end_forces: Array
    torque: Array


def carried(frame: Frame, member: Array | slice) -> Array:
    """(...,6) which section forces a load on the member causes in it: only N in a bar."""
    return _CARRIED.take(frame.is_beam[member], 0)


def to_local(frame: Frame, member: Array, vectors: Array) -> Array:
    """Global forces (k,3), or forces and moments (k,6), in the axes of their members."""
    triples = vectors.reshape(len(member), vectors.shape[1] // 3, 3)
    return np.einsum("kij,krj->kri", frame.axes[member], triples).reshape(vectors.shape)


def span_effects(frame: Frame, loads: Loads) -> Spans | None:
    """None if there are no loads on members."""
    points = _as_points(loads)
    if not len(points) and loads.uniform is None and loads.strain is None and loads.curvature is None:
        return None
    c, m, length = len(loads.nodal), len(frame.ends), frame.length[:, None]
    lever, deformations, end_forces = np.zeros((c, m, 2, 4)), np.zeros((c, m, 6)), np.zeros((c, m, 2, 6))
    bending = np.zeros((c, m, 2))
    if loads.uniform is not None:
        local = np.einsum("mij,cmj->cmi", frame.axes, loads.uniform)
        lever[..., :3] = (local * length / 2)[:, :, None]
        bending -= local[..., DEFLECTS] * frame.bending_compliance * length**3 / 24
    if loads.curvature is not None:
        bending += loads.curvature * frame.bends * length / 2
    if loads.strain is not None:
        deformations[..., 0] = loads.strain * frame.length
    deformations[..., 2:] = np.repeat(bending, 2, -1)
    if len(points):
        _add_points(frame, points, lever, deformations, end_forces)
    end_forces[..., :4] += lever * JUMP[:4] * [[-1], [1]]
    end_forces *= carried(frame, slice(None))[:, None]
    released = frame.releases[:, :, 0]
    torque = released[:, 1] * lever[:, :, 1, 3] - released[:, 0] * lever[:, :, 0, 3]
    return Spans(_on_nodes(frame, lever), deformations, end_forces, torque)


def _on_nodes(frame: Frame, lever: Array) -> Array:
    c, n = len(lever), len(frame.xyz)
    shares = np.concatenate([lever[..., :3] @ frame.axes, lever[..., 3:] * frame.axes[:, None, 0]], -1)
    index = (np.arange(c)[:, None, None] * n + frame.ends)[..., None] * 6 + np.arange(6)
    return np.bincount(index.ravel(), shares.ravel(), c * n * 6).reshape(c, n, 6)


def _as_points(loads: Loads) -> PointLoads:
    """The point loads, and each patch as the three Gauss forces that have the same effect on the ends."""
    patches = loads.patches
    if not len(patches):
        return loads.points
    width = (patches.end - patches.start)[:, None]
    intensity = patches.q_start[:, None] + (patches.q_end - patches.q_start)[:, None] * GAUSS_POINTS[:, None]
    force = np.zeros((3 * len(patches), 6))
    force[:, :3] = (intensity * (width * GAUSS_WEIGHTS)[..., None]).reshape(-1, 3)
    x = patches.start[:, None] + width * GAUSS_POINTS
    return loads.points + PointLoads(patches.case.repeat(3), patches.member.repeat(3), x.ravel(), force)


def _add_points(frame: Frame, points: PointLoads, lever: Array, deformations: Array, ends: Array) -> None:
    member, where = points.member, (points.case, points.member)
    local = to_local(frame, member, points.force)
    _refuse_spin(frame, member, local)
    length = frame.length[member, None]
    t = np.clip(points.x[:, None] / length, 0, 1)
    force, couple = local[:, DEFLECTS], local[:, 4:] * SLOPE_SIGN
    shares = np.stack([local[:, :4] * (1 - t), local[:, :4] * t], 1)
    shares[:, :, DEFLECTS] += (couple / length)[:, None] * [[-1], [1]]
    np.add.at(lever, where, shares)
    flexure = frame.bending_compliance[member] * length / 6
    shear = couple * frame.shear_compliance[member] / length
    first = -flexure * (force * length * t * (1 - t) * (2 - t) + couple * (2 - 6 * t + 3 * t * t)) - shear
    second = -flexure * (force * length * t * (1 - t * t) + couple * (1 - 3 * t * t)) + shear
    np.add.at(deformations[..., 2:], where, np.stack([first, second], -1).reshape(-1, 4))
    # End forces are those just inside the member, so a load at the very end is already behind them.
    np.add.at(ends, where, np.stack([local * JUMP * (t == 0), -local * JUMP * (t == 1)], 1))


def _refuse_spin(frame: Frame, member: Array, local: Array) -> None:
    spins = ~frame.is_beam[member] | frame.releases[member, :, 0].all(1)
    twisted = member[spins & (abs(local[:, 3]) > 1e-9 * abs(local[:, 3:]).max(1))]
    if len(twisted):
        freedom = 3 + int(abs(frame.chord[twisted[0]]).argmax())
        raise Mechanism([(node, freedom) for node in frame.ends[twisted[0]].tolist()])
