"""A frame with its beams cut into short elements, and the shape of each element."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, ranges
from fem.errors import Mechanism
from fem.frame import Frame
from fem.statics.diagrams import Pieces
from fem.statics.elements import DEFLECTS
from fem.statics.system import System, factorise

# Eight cubic elements give the Euler load of a strut clamped at both ends, the worst case, to 0.05 %.
ELEMENTS_A_BEAM = 8
# A frame of few beams gets more, since its higher modes lie within those beams.
LEAST_ELEMENTS = 48
STATIONS = 17
# Column j, times L² / EI, is the deflection from the chord under a unit moment at end j, in powers of x / L.
BOW = np.array([[0.0, 0], [-2, -1], [3, 0], [-1, 1]]) / 6


@dataclass(frozen=True, eq=False)
class SubdividedFrame:
    """`system` holds the fine frame, whose first nodes are those of `frame`.

    `elements` are keyed by member.
    """

    frame: Frame
    system: System
    elements: Pieces

    @cached_property
    def bow(self) -> Array:
        """(4,E,2,basics) deflection from the chord in both bending planes, for unit basic forces."""
        fine = self.system.frame
        flexure = fine.bending_compliance * fine.length[:, None] ** 2
        bow = np.zeros((4, len(fine.ends), 2, 6))
        for plane in (0, 1):
            bow[:, :, plane, 2 + 2 * plane : 4 + 2 * plane] = BOW[:, None] * flexure[:, plane, None]
        return bow[..., self.system.assembly.basics]

    @cached_property
    def shape(self) -> Array:
        """(4,E,3,d) local displacements in powers of x / L, for unit values of each element's d freedoms."""
        fine, assembly = self.system.frame, self.system.assembly
        count, width = assembly.translations, len(assembly.freedoms)
        first, second = (
            (fine.axes @ fine.support_axes[nodes].transpose(0, 2, 1))[..., assembly.freedoms[:count]]
            for nodes in fine.ends.T
        )
        shape = np.zeros((4, len(fine.ends), 3, 2 * width))
        shape[:, :, DEFLECTS] = self.bow @ (assembly.stiffness @ assembly.rows)
        shape[0, ..., :count] += first
        shape[1, ..., :count] -= first
        shape[1, ..., width : width + count] += second
        return shape

    def displaced(self, vectors: Array) -> Array:
        """(4,E,cases,3) global displacements in powers of x / L, from nodal vectors (freedoms, cases)."""
        local = self.shape @ vectors[self.system.assembly.member_freedoms]
        return local.swapaxes(2, 3) @ self.system.frame.axes

    def locate(self, member: Array, x: Array) -> tuple[Array, Array]:
        """The element that holds each section, and the section's share of that element's length."""
        element = self.elements.locate(member, x)
        return element, (x - self.elements.start[element]) / self.elements.width[element]

    def drawn(self, vectors: Array) -> Array:
        """(k,m,STATIONS,3) displacements along each member, scaled so that the greatest component is +1."""
        m, count = len(self.frame.ends), vectors.shape[1]
        x = np.linspace(0, self.frame.length, STATIONS, axis=1).ravel()
        element, t = self.locate(np.arange(m).repeat(STATIONS), x)
        shapes = poly.evaluate(self.displaced(vectors)[:, element], t[:, None, None])
        shapes = shapes.swapaxes(0, 1).reshape(count, 3 * len(x))
        shapes /= shapes[np.arange(count), abs(shapes).argmax(1), None]
        return shapes.reshape(count, m, STATIONS, 3)


def subdivide(frame: Frame) -> SubdividedFrame:
    frame.check()
    n, m = len(frame.xyz), len(frame.ends)
    parts = np.where(frame.is_beam, max(ELEMENTS_A_BEAM, LEAST_ELEMENTS // max(frame.is_beam.sum(), 1)), 1)
    member, index = ranges(np.zeros(m, np.intp), parts)
    outer = np.stack([index == 0, index == parts[member] - 1], 1)
    inner, share = ~outer[:, 0], index / parts[member]
    new_node = n - 1 + np.cumsum(inner)
    xyz = frame.xyz[frame.ends[member, 0]] + share[:, None] * frame.chord[member]
    added = int(inner.sum())
    axes = np.concatenate([frame.support_axes, np.broadcast_to(np.eye(3), (added, 3, 3))])
    names = ("EA", "is_beam", "EIy", "EIz", "GIt", "GAy", "GAz", "roll")
    fine = replace(
        frame,
        xyz=np.concatenate([frame.xyz, xyz[inner]]),
        ends=np.where(outer, frame.ends[member], new_node[:, None] + [0, 1]),
        fixed=np.concatenate([frame.fixed, np.zeros((added, 6), bool)]),
        springs=np.concatenate([frame.springs, np.zeros((added, 6))]),
        support_axes=axes,
        releases=frame.releases[member] & outer[..., None],
        **{name: getattr(frame, name)[member] for name in names},
    )
    try:
        system = factorise(fine)
    except Mechanism as error:
        raise Mechanism([freedom for freedom in error.freedoms if freedom[0] < n]) from None
    return SubdividedFrame(
        frame, system, Pieces.cut(frame.length, member[inner], (share * frame.length[member])[inner])
    )
