"""Which rows belong together."""

import numpy as np

from fem.arrays import Array, ranges


def sharing_a_label(wanted: Array, labels: Array) -> tuple[Array, Array]:
    """All pairs (i, j) with wanted[i] == labels[j], in order of i and then of j."""
    order = np.argsort(labels, kind="stable")
    ordered = labels[order]
    row, place = ranges(ordered.searchsorted(wanted), ordered.searchsorted(wanted, "right"))
    return row, order[place]


def linked_labels(count: int, one: Array, other: Array) -> Array:
    """(count,) a label shared by the rows that the links from `one` to `other` join, numbered in order of rows."""
    if not len(one):
        return np.arange(count)
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    order = np.argsort(one)
    links = csr_array((np.ones(len(one)), other[order], one[order].searchsorted(np.arange(count + 1))), (count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)
