"""The lowest positive eigenvalues of K x = λ A x, where A is a mass or a geometric stiffness."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fem.arrays import Array
from fem.errors import Inaccurate, InvalidInput
from fem.statics.cholesky import Blocks, Factor, lower_entries, symmetric_lu
from fem.statics.stability import irregular
from fem.statics.system import System

DENSE_LIMIT = 200
# Eigenvalues this many times above the natural scale of the problem are rounding noise.
SPREAD = 1e9


class Pencil:
    """K - shift * A, with A given as blocks."""

    def __init__(self, system: System, other: Sequence[Blocks]) -> None:
        assembly = self.assembly = system.assembly
        scale = assembly.scale(assembly.stiffness, assembly.springs)
        self.stiffness = assembly.groups(assembly.stiffness, assembly.springs, scale)
        self.other = other

    def factor(self, shift: float) -> Factor | None:
        """None unless the shift lies below every positive eigenvalue."""
        return self.assembly.factor(
            [*self.stiffness, *((where, -shift * block) for where, block in self.other)], signs=True
        )

    def matrices(self) -> list[Any]:
        """K and A, sparse, on the free freedoms."""
        from scipy.sparse import csr_array

        size, matrices = len(self.assembly.free), []
        for groups in (self.stiffness, self.other):
            row, column, value = lower_entries(groups, self.assembly.equation)
            lower = csr_array((np.where(row == column, value / 2, value), (row, column)), (size, size))
            matrices.append(lower + lower.T)
        return matrices


def lowest_modes(system: System, other: Sequence[Blocks], modes: int) -> tuple[Array, Array]:
    """Up to `modes` eigenvalues in ascending order, and their vectors (freedoms, k)."""
    if modes < 1:
        raise InvalidInput("at least one mode must be asked for")
    assembly, pencil = system.assembly, Pencil(system, other)
    nothing = np.zeros(0), np.zeros((assembly.size, 0))
    if not len(assembly.free):
        return nothing
    stiffness, matrix = pencil.matrices()
    if not matrix.count_nonzero():
        return nothing
    scale = _scale(system.factor, stiffness, matrix)
    if len(assembly.free) <= max(DENSE_LIMIT, 3 * modes):
        from scipy.linalg import eigh

        found = eigh(matrix.toarray(), stiffness.toarray())[1][:, -modes:]
    else:
        found = _lanczos(pencil, stiffness, matrix, scale, modes, system.solve_error)
    vectors = np.zeros((assembly.size, found.shape[1]))
    vectors[assembly.free] = found
    # Rayleigh quotients from the members' own energy are free of the rounding in K.
    strain = assembly.deformations(vectors)
    energy = (strain * assembly.elastic(strain)).sum((0, 1)) + assembly.springs @ vectors**2
    work = (found * (matrix @ found)).sum(0)
    real = np.flatnonzero(work * scale * SPREAD > (found * (stiffness @ found)).sum(0))
    order = real[np.argsort(energy[real] / work[real])]
    return energy[order] / work[order], vectors[:, order]


def _scale(factor: Factor, stiffness: Any, matrix: Any) -> float:
    """Roughly the least size of an eigenvalue of either sign, by power iteration."""
    vector = irregular(matrix.shape[0])[:, None] / np.sqrt(stiffness.diagonal())[:, None]
    for _ in range(4):
        load = matrix @ vector
        vector = factor.solve(load)
        growth = np.sqrt(np.vdot(vector, load))
        vector /= growth
    return float(1 / growth)


def _lanczos(pencil: Pencil, stiffness: Any, matrix: Any, scale: float, modes: int, rounding: float) -> Array:
    """Lanczos iteration can miss a repeated eigenvalue, so it goes on until a Sturm count is satisfied."""
    found, values = np.zeros((matrix.shape[0], 0)), np.zeros(0)
    # A shift to just below the lowest eigenvalue keeps members in tension from swamping the iteration.
    shift = 0.8 * scale
    while (factor := pencil.factor(shift)) is None:
        shift /= 2
    while (higher := pencil.factor(3 * shift)) is not None:
        shift, factor = 3 * shift, higher
        if shift > SPREAD * scale:
            return found
    for attempt in range(modes + 1):
        more, vectors = _further_modes(factor, stiffness, shift, found, modes, attempt)
        real = (more > 0) & (more < SPREAD * scale)
        values, found = np.r_[values, more[real]], np.c_[found, vectors[:, real]]
        if not len(values):
            break
        lowest = np.argsort(values)[:modes]
        limit = values[lowest[-1]] * (1 - np.clip(100 * rounding, 1e-5, 0.1))
        pivots = symmetric_lu((stiffness - limit * matrix).tocsc()).U.diagonal()
        if (pivots < 0).sum() <= (values < limit).sum():
            return found[:, lowest]
    raise Inaccurate(max(rounding, 1e-5))


def _further_modes(
    factor: Factor, stiffness: Any, shift: float, known: Array, modes: int, attempt: int
) -> tuple[Array, Array]:
    """The eigenpairs next above the shift among the vectors K-orthogonal to the `known` ones."""
    from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

    size, pushed = len(known), stiffness @ known

    def solve(load: Array) -> Array:
        vector = factor.solve(load)
        return vector - known @ (vector @ pushed) if attempt else vector

    start = solve(irregular((attempt + 1) * size)[-size:] * np.sqrt(stiffness.diagonal()))
    inverse = LinearOperator((size, size), solve, dtype=float)
    options = {"which": "LA", "v0": start, "maxiter": 300, "tol": 1e-8, "mode": "buckling"}
    try:
        with np.errstate(divide="ignore"):
            return eigsh(stiffness, modes, sigma=shift, OPinv=inverse, **options)
    except ArpackNoConvergence as partial:
        return partial.eigenvalues, partial.eigenvectors
