"""Array types and row-wise helpers."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def chunks(count: int, size: int) -> Iterator[slice]:
    """Slices that cover `count` rows, at most `size` at a time."""
    step = max(size, 1)
    return (slice(start, min(start + step, count)) for start in range(0, count, step))


def locate(table: Floats, values: Floats) -> Floats:
    """The fractional column at which each rising row of `table` (r, n) reaches its `values` (r, k).

    Values outside a row give its first or last column. Rows are laid end to end for one search.
    """
    rows, columns = table.shape
    first, last = table[:, :1], table[:, -1:]
    offset = np.arange(rows)[:, None] * (float((last - first).max()) + 1) - first
    positions = np.tile(np.arange(columns, dtype=float), rows)
    return np.interp(np.clip(values, first, last) + offset, (table + offset).ravel(), positions)


def read(table: Floats, position: Floats, row: Ints | None = None) -> Floats:
    """Linear interpolation of the rows of `table` (r, n) at fractional columns `position` (r, k).

    `row` names the row of each position, where that is not its own first index.
    """
    columns = table.shape[-1]
    left = np.minimum(position.astype(np.intp), columns - 2)
    index = left + columns * (np.arange(len(table))[:, None] if row is None else row)
    flat = table.ravel()
    below = flat[index]
    return below + (position - left) * (flat[index + 1] - below)
