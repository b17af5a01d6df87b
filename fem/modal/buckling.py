"""Linear flexural buckling."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Array
from fem.frame import Frame
from fem.modal.eigen import lowest_modes
from fem.modal.geometric import Cells
from fem.modal.mesh import subdivide
from fem.statics.solution import Response


@dataclass(frozen=True, eq=False)
class Buckling:
    """Load `factors` (k,), ascending, and `shapes` (k,m,stations,3), global, with a greatest component of 1."""

    factors: Array
    shapes: Array


def critical_modes(cells: Cells, axial: Array, modes: int) -> tuple[Array, Array]:
    """Factors on these sampled axial forces, with their vectors. Mere rounding counts as no force."""
    system = cells.mesh.system
    noise = np.maximum(1e-11 * abs(axial).max(), 1e-16 * system.frame.EA[cells.element, None])
    axial = np.where(abs(axial) > noise, axial, 0)
    if not (axial < 0).any():
        return np.zeros(0), np.zeros((system.assembly.size, 0))
    return lowest_modes(system, [cells.softening(axial)], modes)


def buckling(frame: Frame, solution: Response, case: int, modes: int = 6) -> Buckling:
    """The lowest factors on one case's axial forces at which the frame buckles; none if it cannot."""
    mesh = subdivide(frame)
    cells = Cells(mesh, solution, case)
    factors, vectors = critical_modes(cells, cells.axial, modes)
    return Buckling(factors, mesh.drawn(vectors))
