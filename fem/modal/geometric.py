"""The work of axial forces on the slopes of members, integrated exactly between elements' ends and loads."""

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array
from fem.modal.mesh import SubdividedFrame
from fem.statics.cholesky import Blocks
from fem.statics.diagrams import Pieces
from fem.statics.elements import DEFLECTS
from fem.statics.solution import Response


class Cells:
    """The mesh's elements, cut further at the loads of one case. Sampled arrays are (cells, Gauss points).

    `forces` and `shape` are the case's own polynomials on the cells; `axial` is its N, sampled.
    """

    def __init__(self, mesh: SubdividedFrame, solution: Response, case: int) -> None:
        self.mesh, self._curves = mesh, solution.diagrams
        loaded, rows = solution.pieces_of(case)
        key, x = np.r_[loaded.key, mesh.elements.key], np.r_[loaded.start, mesh.elements.start]
        self.pieces = Pieces.cut(mesh.frame.length, key, x)
        piece = loaded.locate(self.pieces.key, self.pieces.start)
        self._piece, self._offset = rows.start + piece, (self.pieces.start - loaded.start[piece])[:, None]
        self.element, self.t_start = mesh.locate(self.pieces.key, self.pieces.start)
        self.element_length = mesh.elements.width[self.element]
        self.x = self.pieces.width[:, None] * poly.GAUSS_POINTS
        self.weight = self.pieces.width[:, None] * poly.GAUSS_WEIGHTS
        self.freedoms = mesh.system.assembly.member_freedoms[self.element]
        self.slope = self.slopes_of(mesh.shape[:, :, DEFLECTS])
        self.axial = poly.evaluate(self.forces[..., :1], self.x)

    @property
    def forces(self) -> Array:
        return poly.shifted(self._curves.forces[:, self._piece], self._offset)

    @property
    def shape(self) -> Array:
        return poly.shifted(self._curves.shape[:, self._piece], self._offset)

    def slopes_of(self, deflections: Array) -> Array:
        """(cells,points,2,...) slopes of the elements' polynomials (4,E,2,...) in x / L."""
        length = self.element_length[:, None]
        t = (self.t_start[:, None] + self.x / length)[..., None, None]
        return poly.evaluate(poly.derivative(deflections)[:, self.element, None], t) / length[..., None, None]

    def softening(self, axial: Array) -> Blocks:
        """The stiffness that these sampled axial forces take away: the geometric stiffness, negated."""
        count, width = self.freedoms.shape
        weighted = self.slope * (-axial * self.weight)[..., None, None]
        return self.freedoms, weighted.reshape(count, -1, width).swapaxes(1, 2) @ self.slope.reshape(count, -1, width)
