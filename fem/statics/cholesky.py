"""Factorisation of a symmetric positive definite matrix given as small blocks: dense, banded or sparse."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Protocol

import numpy as np

from fem.arrays import Array, chunks

# Up to this many equations NumPy alone is as quick as a band, and SciPy's import is saved.
DENSE_LIMIT = 150
NARROW_BAND = 200
MAX_NARROW_ENTRIES = 40_000_000
MAX_BULKY_ENTRIES = 200_000_000
# Blocks are added to a band so many entries at a time, which stay in the processor's cache.
ENTRIES_AT_ONCE = 64_000
# The freedoms of a beam in space.
SPACE_BEAM = 12

# Freedom numbers (k,d) and the symmetric blocks (k,d,d) that add to them.
Blocks = tuple[Array, Array]


class _Sliced(Protocol):
    def __getitem__(self, rows: slice, /) -> Array: ...


# The same, with blocks that may be made only as they are read.
Group = tuple[Array, _Sliced]


@dataclass(frozen=True, eq=False)
class Factor:
    """`solve` takes and returns (equations, cases). `pivots` are the diagonal of D in L D L', if known."""

    solve: Callable[[Array], Array]
    pivots: Array | None


def narrower_order(ends: Array, count: int) -> Array | None:
    """The reverse Cuthill-McKee order of the nodes, if it gives a narrower band than the input order."""
    width = abs(ends[:, 0] - ends[:, 1]).max()
    if width <= 3:
        return None
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    graph = csr_array((np.ones(2 * len(ends), bool), (ends.ravel(), ends[:, ::-1].ravel())), (count, count))
    order = reverse_cuthill_mckee(graph, symmetric_mode=True)
    rank = np.empty(count, np.intp)
    rank[order] = np.arange(count)
    return order if abs(rank[ends[:, 0]] - rank[ends[:, 1]]).max() < width else None


@cache
def _triangle(size: int) -> tuple[Array, Array, Array]:
    rows, columns = np.tril_indices(size)
    return rows, columns, rows * size + columns


def lower_entries(groups: Sequence[Group], equation: Array, whole_blocks: bool = True) -> tuple[Array, Array, Array]:
    """Rows, columns and values of the lower triangle, with repeats. A fixed freedom has equation -1.

    Without `whole_blocks`, an entry that is zero in every block may be left out.
    """
    parts = []
    for freedoms, blocks in groups:
        size = freedoms.shape[1]
        i, j, entry = _triangle(size)
        values = blocks[:].reshape(len(freedoms), size * size)
        if size == SPACE_BEAM and not whole_blocks:
            # Beams along the axes, as most are, leave two thirds of their entries zero.
            used = (values != 0).any(0)[entry]
            i, j, entry = i[used], j[used], entry[used]
        numbers = equation.take(freedoms.T)
        first, second = numbers.take(i, 0), numbers.take(j, 0)
        row, column = np.maximum(first, second).ravel(), np.minimum(first, second, out=first).ravel()
        value = values.T[entry].ravel()
        # An entry of a fixed freedom becomes a zero at (0, 0), which is cheaper than removing it.
        if len(dropped := (column < 0).nonzero()[0]):
            row[dropped], column[dropped], value[dropped] = 0, 0, 0
        parts.append((row, column, value))
    if len(parts) == 1:
        return parts[0]
    row, column, value = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    return row, column, value


def cholesky(groups: Sequence[Group], equation: Array, size: int, solid: bool, signs: bool) -> Factor | None:
    """Factorise the sum of the blocks; None if a pivot is not positive.

    `solid` says that the nodes are as well connected as in a three-dimensional lattice. Such a matrix
    fills in whatever its order, and then even a wide band beats the sparse solver.
    SuperLU shows its pivots only by copying both factors, so they are looked at only if `signs` asks.
    """
    if size == 0:
        return Factor(np.copy, np.zeros(0))
    if size <= DENSE_LIMIT:
        row, column, value = lower_entries(groups, equation)
        return _dense(np.bincount(row * size + column, value, size * size).reshape(size, size))
    parts = (each[part] for each, _ in groups for part in chunks(len(each), each.shape[1], ENTRIES_AT_ONCE))
    width = max(_band_width(freedoms, equation) for freedoms in parts)
    narrow = width <= NARROW_BAND and size * width <= MAX_NARROW_ENTRIES
    bulky = solid and 4 * np.sqrt(size) < width < 4 * size ** (2 / 3) and size * width <= MAX_BULKY_ENTRIES
    if narrow or bulky:
        return _banded(_band(groups, equation, size, width))
    return _sparse(_symmetric(*lower_entries(groups, equation), size), signs)


def _band_width(freedoms: Array, equation: Array) -> int:
    """The diagonals of the lower triangle that blocks on these freedoms reach."""
    numbers = equation.take(freedoms.T)
    # Read without its sign, a fixed freedom's -1 is the greatest number of all.
    least = numbers.view(np.uintp).min(0).view(np.intp)
    return int((numbers.max(0) - least).max(initial=0)) + 1


def _band(groups: Sequence[Group], equation: Array, size: int, width: int) -> Array:
    """(width, size) the lower triangle, as LAPACK stores a band."""
    band = np.zeros(size * width)
    for freedoms, blocks in groups:
        for part in chunks(len(freedoms), freedoms.shape[1] ** 2, ENTRIES_AT_ONCE):
            row, place, value = lower_entries([(freedoms[part], blocks[part])], equation, whole_blocks=False)
            place *= width - 1
            place += row
            np.add.at(band, place, value)
    return band.reshape(size, width).T


def _dense(lower: Array) -> Factor | None:
    try:
        root = np.linalg.cholesky(lower)
    except np.linalg.LinAlgError:
        return None
    # Inverting the upper factor needs no row exchanges, so it is plain back-substitution.
    inverse = np.linalg.inv(root.T)
    return Factor(lambda loads: inverse @ (inverse.T @ loads), root.diagonal() ** 2)


def _banded(band: Array) -> Factor | None:
    import fem.statics.band

    factorised = fem.statics.band.factorised(band)
    return None if factorised is None else Factor(factorised.solve, factorised.root[0] ** 2)


def symmetric_lu(matrix: Any) -> Any:
    """SuperLU without pivoting, so that the diagonal of U is that of D in L D L'."""
    from scipy.sparse.linalg import splu

    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


def _symmetric(row: Array, column: Array, value: Array, size: int) -> Any:
    from scipy.sparse import coo_array

    lower = coo_array((value, (row.astype(np.int32), column.astype(np.int32))), (size, size)).tocsc().tocoo()
    # Stored zeros stay: the ordering is better when it sees whole nodal blocks.
    off = lower.row != lower.col
    rows, columns = np.r_[lower.row, lower.col[off]], np.r_[lower.col, lower.row[off]]
    return coo_array((np.r_[lower.data, lower.data[off]], (rows, columns)), (size, size)).tocsc()


def _sparse(matrix: Any, signs: bool) -> Factor | None:
    try:
        lu = symmetric_lu(matrix)
    except RuntimeError:
        return None
    if (lu.perm_r != lu.perm_c).any() or (signs and not (lu.U.diagonal() > 0).all()):
        return None
    return Factor(lu.solve, None)
