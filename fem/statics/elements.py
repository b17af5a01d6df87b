"""Members described by their basic forces, which are what a simply supported member can carry unloaded.

The six basic forces are N, T, My at both ends and Mz at both ends. Their deformations are
`compatibility @ end displacements`, and the transpose of that matrix gives the forces on the nodes.
A frame pays only for the basic forces and the freedoms that it can use.
"""

from functools import cache

import numpy as np

from fem.arrays import Array, chunks
from fem.frame import Frame

# My bends a member along local z and Mz along local y: the local axis of each bending plane.
DEFLECTS = [2, 1]
# The slope in each plane is this sign times the rotation about local y and z.
SLOPE_SIGN = np.array([-1.0, 1.0])
# So many numbers stay in the processor's cache.
CACHED_ENTRIES = 100_000


def used_freedoms(frame: Frame) -> list[int]:
    if frame.has_beams:
        return [0, 2, 4] if frame.plane else [0, 1, 2, 3, 4, 5]
    return [0, 2] if frame.plane else [0, 1, 2]


def used_basics(frame: Frame) -> list[int]:
    if not frame.has_beams:
        return [0]
    if not frame.plane:
        return [0, 1, 2, 3, 4, 5]
    return [0, 2, 3, 4, 5] if frame.bends[:, 1].any() else [0, 2, 3]


@cache
def _compatibility_pattern() -> Array:
    """(18,72) the signs that take a member's local axes, and the same over its length, to its compatibility."""
    signs = np.zeros((2, 3, 6, 2, 2))  # plain or over the length, local axis, basic force, end, translation or rotation
    for basic in (0, 1):
        signs[0, 0, basic, :, basic] = -1, 1
    for plane in (0, 1):
        for end, sign in ((0, 1), (1, -1)):
            basic = 2 + 2 * plane + end
            signs[1, DEFLECTS[plane], basic, :, 0] = -sign, sign
            signs[0, 1 + plane, basic, end, 1] = -sign * SLOPE_SIGN[plane]
    return np.kron(signs.reshape(6, 24), np.eye(3))


def compatibility(frame: Frame, basics: list[int], freedoms: list[int]) -> Array:
    """(m, basics, 2 * freedoms): deformations from end displacements in the supports' axes."""
    m = len(frame.ends)
    if basics == [0] and not len(frame.skewed):
        along = frame.chord.T.take(freedoms, 0) / frame.length
        return np.concatenate([-along, along]).T.copy()[:, None]
    # Local axes, and the same over the length, make up every entry.
    axes, rows = frame.axes.reshape(m, 9), np.empty((m, 72))
    for part in chunks(m, 72, CACHED_ENTRIES):
        both = np.concatenate([axes[part], axes[part] / frame.length[part, None]], 1)
        np.matmul(both, _compatibility_pattern(), out=rows[part])
    rows = rows.reshape(m, 6, 2, 2, 3)  # member, basic force, end, translation or rotation, global axis
    if len(frame.skewed):
        member, side = np.nonzero(np.isin(frame.ends, frame.skewed))
        turn = frame.support_axes[frame.ends[member, side]]
        rows[member, :, side] = np.einsum("kbrj,kij->kbri", rows[member, :, side], turn)
    if len(freedoms) < 6:
        rows = rows.reshape(m, 6, 2, 6).take(basics, 1).take(freedoms, 3)
    return rows.reshape(m, len(basics), -1)


def basic_stiffness(frame: Frame, basics: list[int]) -> Array:
    """(m, basics, basics): basic forces from deformations. A released force has a row of zeros."""
    length = frame.length
    if basics == [0]:
        return (frame.EA / length)[:, None, None]
    k = np.zeros((len(length), 6, 6))
    k[:, 0, 0] = frame.EA / length
    k[:, 1, 1] = np.where(frame.is_beam & ~(frame.releases[:, 0, 0] | frame.releases[:, 1, 0]), frame.GIt / length, 0)
    for plane in (0, 1):
        bends = frame.bends[:, plane]
        flexure = np.where(bends, frame.bending_compliance[:, plane] * length / 6, 1)
        shear = frame.shear_compliance[:, plane] / length
        own, cross = 2 * flexure + shear, flexure - shear
        determinant = 3 * flexure * (flexure + 2 * shear)
        first, second = (bends & ~frame.releases[:, end, 1 + plane] for end in (0, 1))
        direct = np.where(first & second, own / determinant, 1 / own)
        i, j = 2 + 2 * plane, 3 + 2 * plane
        k[:, i, i], k[:, j, j] = first * direct, second * direct
        k[:, i, j] = k[:, j, i] = (first & second) * -cross / determinant
    return k if len(basics) == 6 else k.take(basics, 1).take(basics, 2)


def section_forces(basic: Array, basics: list[int], length: Array, x: Array) -> Array:
    """(...,6) section forces at `x` of members that carry only the basic forces `basic` (..., basics)."""
    forces = np.zeros((*np.broadcast(basic[..., 0], x).shape, 6))
    forces[..., 0] = basic[..., 0]
    if 1 in basics:
        forces[..., 3] = basic[..., 1]
    for plane in (0, 1):
        if 2 + 2 * plane in basics:
            column = basics.index(2 + 2 * plane)
            first, second, ratio = basic[..., column], basic[..., column + 1], x / length
            forces[..., DEFLECTS[plane]] = (second - first) / length
            forces[..., 4 + plane] = first * (1 - ratio) + second * ratio
    return forces


def basic_weights(weights: Array, basics: list[int], length: Array, x: Array) -> Array:
    """(...,basics) weights on the basic forces that equal `weights` (...,6) on the section forces at `x`."""
    on_basic = np.empty((*weights.shape[:-1], len(basics)))
    on_basic[..., 0] = weights[..., 0]
    if 1 in basics:
        on_basic[..., 1] = weights[..., 3]
    for plane in (0, 1):
        if 2 + 2 * plane in basics:
            column = basics.index(2 + 2 * plane)
            on_shear, on_moment, ratio = weights[..., DEFLECTS[plane]] / length, weights[..., 4 + plane], x / length
            on_basic[..., column] = on_moment * (1 - ratio) - on_shear
            on_basic[..., column + 1] = on_moment * ratio + on_shear
    return on_basic
