"""Natural frequencies, with consistent mass and no rotary inertia."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.modal.eigen import lowest_modes
from fem.modal.mesh import SubdividedFrame, subdivide
from fem.statics.solution import on_member


class PointMasses(NamedTuple):
    """Masses at distance `x` from a member's first node."""

    member: ArrayLike
    x: ArrayLike
    mass: ArrayLike


@dataclass(frozen=True, eq=False)
class Vibration:
    """`frequencies` (k,) in Hz, ascending; `shapes` (k,m,stations,3), global, with a greatest component of 1."""

    frequencies: Array
    shapes: Array


def vibration(
    frame: Frame,
    mass_per_length: ArrayLike,
    point_masses: tuple[ArrayLike, ArrayLike, ArrayLike] | None = None,
    nodal_masses: ArrayLike | None = None,
    modes: int = 6,
) -> Vibration:
    """The lowest modes of the unloaded frame; fewer than `modes` if fewer freedoms carry mass."""
    mesh = subdivide(frame)
    assembly = mesh.system.assembly
    groups = [_spread(mesh, np.broadcast_to(mass_per_length, len(frame.ends)))]
    if point_masses is not None:
        member, x, mass = (np.ravel(each) for each in np.broadcast_arrays(*point_masses))
        groups.append(_lumped(mesh, member.astype(np.intp), x, mass))
    if nodal_masses is not None:
        nodes, place = np.unique(frame.ends, return_index=True)
        member, end = np.divmod(place, 2)
        mass = np.broadcast_to(nodal_masses, len(frame.xyz))[nodes]
        groups.append(_lumped(mesh, member, end * frame.length[member], mass))
    blocks = []
    for element, motion in groups:
        rows = motion.reshape(len(element), 3 * motion.shape[1], motion.shape[3])
        blocks.append((assembly.member_freedoms[element], rows.swapaxes(1, 2) @ rows))
    values, vectors = lowest_modes(mesh.system, blocks, modes)
    return Vibration(np.sqrt(values) / (2 * np.pi), mesh.drawn(vectors))


def _root(mass: Array) -> Array:
    if not ((mass >= 0) & (mass < np.inf)).all():
        raise InvalidInput("a mass is negative or not finite")
    return np.sqrt(mass)


def _spread(mesh: SubdividedFrame, mass_per_length: Array) -> tuple[Array, Array]:
    """Elements, and the local motion (E,points,3,d) of their Gauss points times the root of its mass."""
    points, weights = np.polynomial.legendre.leggauss(4)
    mass = (mass_per_length[mesh.elements.key] * mesh.elements.width)[:, None] * weights / 2
    motion = poly.evaluate(mesh.shape[:, :, None], (points[:, None, None] + 1) / 2)
    return np.arange(len(mass)), motion * _root(mass)[..., None, None]


def _lumped(mesh: SubdividedFrame, member: Array, x: Array, mass: Array) -> tuple[Array, Array]:
    element, t = mesh.locate(member, on_member(mesh.frame, member, x))
    return element, (poly.evaluate(mesh.shape[:, element], t[:, None, None]) * _root(mass)[:, None, None])[:, None]
