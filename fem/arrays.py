"""Array types and the few index operations that the whole package shares."""

from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# The default of an optional array field, which `fill` replaces with an array of the right shape.
OMITTED: Any = None


def fill(record: object, name: str, shape: tuple[int, ...], default: Any = 0.0, dtype: type = float) -> None:
    """Make a field of a frozen dataclass an array of this shape, taking the default if it was omitted."""
    value = getattr(record, name)
    if value is None and not default:
        array: Array = np.zeros(shape, dtype)
    elif (array := np.asarray(default if value is None else value, dtype)).shape != shape:
        array, given = np.empty(shape, dtype), array
        if given.size or array.size:
            array[...] = given
    record.__dict__[name] = array


def combined(factors: Array, cases: Array) -> Array:
    """(k,...) sums of the `cases` (c,...), each with one row of `factors` (k,c)."""
    return (factors @ cases.reshape(len(cases), prod(cases.shape[1:]))).reshape(len(factors), *cases.shape[1:])


def ranges(first: Array, stop: Array) -> tuple[Array, Array]:
    """All pairs (row, i) with first[row] <= i < stop[row], row by row."""
    count = stop - first
    row = np.arange(len(count)).repeat(count)
    return row, np.arange(len(row)) + (stop - count.cumsum())[row]


def best_of_groups(group: Array, value: Array, count: int) -> Array:
    """The index of the first greatest value in each of `count` groups; len(value) for an empty one."""
    top = np.full(count, -np.inf)
    np.maximum.at(top, group, value)
    winners = (value >= top[group]).nonzero()[0]
    best = np.full(count, len(value))
    np.minimum.at(best, group[winners], winners)
    return best


def distinct(values: Array) -> Array:
    """In order. For a short array this is several times quicker than `np.unique`."""
    ordered, new = np.sort(values), np.ones(len(values), bool)
    new[1:] = ordered[1:] != ordered[:-1]
    return ordered[new]


def distinct_rows(table: Array) -> tuple[Array, Array]:
    """The index of one row of each kind, in sorted order, and each row's place among those."""
    order = np.lexsort(table.T[::-1])
    ordered, new = table[order], np.ones(len(table), bool)
    new[1:] = (ordered[1:] != ordered[:-1]).any(1)
    place = np.empty(len(table), np.intp)
    place[order] = new.cumsum() - 1
    return order[new], place


def chunks(count: int, cost: int, budget: int = 1_000_000) -> list[slice]:
    """Slices of `count` rows that cost `cost` numbers each, so that no slice passes the budget."""
    step = max(1, budget // max(cost, 1))
    if 0 < count <= step:
        return [slice(0, count)]
    return [slice(first, min(first + step, count)) for first in range(0, count, step)]
