"""Equilibrium on the deflected shape, for small rotations: P-Delta and P-delta.

The exact first-order solution is kept, and only the correction to it is found on the subdivided frame.
"""

from dataclasses import dataclass

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array
from fem.errors import CriticalLoadExceeded, Inaccurate
from fem.frame import Frame
from fem.loads import Loads
from fem.modal.buckling import critical_modes
from fem.modal.eigen import Pencil
from fem.modal.geometric import Cells
from fem.modal.mesh import subdivide
from fem.statics.diagrams import Pieces
from fem.statics.elements import DEFLECTS, section_forces
from fem.statics.solution import Response
from fem.statics.system import ACCEPTABLE, TARGET, State, factorise

MAX_ITERATIONS = 100


@dataclass(frozen=True, eq=False)
class _Curves:
    pieces: Pieces
    forces: Array
    shape: Array


@dataclass(frozen=True, eq=False)
class SecondOrder(Response):
    """A response whose cases cannot be combined. Shears are normal to the deflected axis, so V = dM/dx."""

    curves: _Curves

    @property
    def diagrams(self) -> _Curves:
        return self.curves


def second_order(frame: Frame, loads: Loads) -> SecondOrder:
    """Solve each case by itself. Raises CriticalLoadExceeded if one has no stable equilibrium."""
    linear, mesh = factorise(frame).solve(loads), subdivide(frame)
    assembly, n, m = mesh.system.assembly, len(frame.xyz), len(frame.ends)
    displacements, reactions = linear.displacements.copy(), linear.reactions.copy()
    residual, parts = linear.residual.copy(), []
    for case in range(len(residual)):
        cells = Cells(mesh, linear, case)
        state, lean = _correction(cells, case)
        for total, added in ((displacements, state.displacements), (reactions, state.reactions)):
            total[case] += assembly.frame.turned(assembly.unpacked(added), to_global=True)[0, :n]
        residual[case] = max(residual[case], state.residual[0])
        shape = cells.shape
        moved = mesh.displaced(state.displacements)[:, cells.element, 0]
        shape[:4] += poly.shifted(moved, cells.t_start[:, None], 1 / cells.element_length[:, None])
        forces = cells.forces + _added_forces(cells, state.basic[..., 0], lean)
        parts.append((cells.pieces.key + case * m, cells.pieces.start, cells.pieces.end, forces, shape))
    key, start, end, forces, shape = (np.concatenate(p, min(p[0].ndim - 1, 1)) for p in zip(*parts, strict=True))
    pieces = Pieces(key, start, end)
    last = pieces.first[1:] - 1
    ends = forces[0, pieces.first[:-1]], poly.evaluate(forces[:, last], pieces.width[last, None])
    end_forces = np.stack(ends, 1).reshape(-1, m, 2, 6)
    return SecondOrder(frame, displacements, reactions, end_forces, residual, _Curves(pieces, forces, shape))


def _correction(cells: Cells, case: int) -> tuple[State, Array]:
    """What second order adds on the mesh, and the `lean` (cells,points,2): N times the whole slope."""
    system = cells.mesh.system
    assembly, springs = system.assembly, system.assembly.springs[:, None]
    tangent = poly.evaluate(poly.derivative(cells.shape)[:, :, None], cells.x[..., None])
    first_slope = tangent @ system.frame.axes[cells.element][:, DEFLECTS].swapaxes(1, 2)
    displacements, basic = np.zeros((assembly.size, 1)), np.zeros((*assembly.rows.shape[:2], 1))
    size = max(abs(cells.forces[0, :, :3]).max(), 1e-12 * system.frame.EA.min())
    pencil, previous = Pencil(system, []), np.inf
    for iteration in range(MAX_ITERATIONS):
        axial = cells.axial + basic[cells.element, 0]
        slope = first_slope + (cells.slope @ displacements[cells.freedoms][:, None])[..., 0]
        lean = axial[..., None] * slope
        pushed = np.einsum("cg,cgp,cgpd->cd", cells.weight, lean, cells.slope)
        geometric = np.bincount(cells.freedoms.ravel(), pushed.ravel(), assembly.size)[:, None]
        remainder = -(geometric + assembly.resisting(basic) + springs * displacements)
        residual = assembly.nodal_size(remainder) / size
        if iteration and (residual[0] < TARGET or previous <= residual[0] < ACCEPTABLE):
            reactions = -remainder * assembly.fixed[:, None] - springs * displacements
            return State(displacements, basic, reactions, residual), lean
        pencil.other, previous = [cells.softening(axial)], residual[0]
        if (factor := pencil.factor(1.0)) is None:
            raise CriticalLoadExceeded(_critical_factor(cells, axial), case)
        step = assembly.displace(factor, remainder)
        displacements += step
        basic += assembly.elastic(assembly.deformations(step))
    raise Inaccurate(float(residual[0]))


def _critical_factor(cells: Cells, axial: Array) -> float:
    """The linear buckling factor; or that on the redistributed forces, if only they pass their limit."""
    for forces in (cells.axial, axial):
        factors = critical_modes(cells, forces, 1)[0]
        if len(factors) and factors[0] <= 1:
            return float(factors[0])
    return 1.0


def _added_forces(cells: Cells, basic: Array, lean: Array) -> Array:
    """(4,cells,6) section forces of the correction. Within an element, dM/dx is a constant plus the lean."""
    assembly, element, length = cells.mesh.system.assembly, cells.element, cells.element_length
    lean = lean * assembly.frame.bends[element, None]
    first = np.searchsorted(element, np.arange(len(basic)))
    # The lean loads each element along its length, which gives it fixed-end moments.
    turns = np.einsum("cg,cgp,cgpb->cb", cells.weight, lean, cells.slopes_of(cells.mesh.bow))
    basic = basic + assembly.elastic(np.add.reduceat(turns, first)[..., None])[..., 0]
    forces = np.zeros((4, len(element), 6))
    forces[0] = section_forces(basic[element], assembly.basics, length, cells.t_start * length)
    gained = np.einsum("cg,cgp->cp", cells.weight, lean)
    mean = np.add.reduceat(gained, first)[element] / length[:, None]
    before = np.cumsum(gained, 0) - gained
    forces[0, :, 4:] += before - before[first[element]] - mean * (cells.t_start * length)[:, None]
    fitted = poly.through(poly.GAUSS_POINTS, (lean - mean[:, None]).swapaxes(0, 1))
    forces[:3, :, DEFLECTS] += poly.shifted(fitted, 0.0, 1 / cells.pieces.width[:, None])
    forces[1:, :, 4:] = poly.integral(forces[:3, :, DEFLECTS])[1:]
    return forces
