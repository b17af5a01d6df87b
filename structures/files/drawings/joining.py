"""Loose lines to nodes and members."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from fem.graphs import linked_labels
from structures.arrays import Floats, Ints
from structures.errors import InputError, listed
from structures.model.proximity import find_contacts

_MOST_PAIRS = 20_000_000
_NEAR = 10
"""Nodes closer than this many tolerances were probably meant to meet."""


@dataclass(frozen=True, eq=False)
class Network:
    xyz: Floats
    ends: Ints
    groups: list[str]
    notes: list[str]


def join(points: Floats, lines: Ints, groups: list[str], joints: Ints, tolerance: float, numbered: bool) -> Network:
    """In metres. `joints` are further points at which a line that passes must have a node."""
    used = np.concatenate([lines.ravel(), joints])
    node_of, moved = _merge(points, used, tolerance)
    notes = [
        f"Ends within {tolerance * 1e3:g} mm of each other were joined"
        + (f": {moved.size} moved, by at most {moved.max() * 1e3:.3g} mm." if moved.size else "; none had to move.")
    ]
    ends = node_of[lines]
    kept = np.flatnonzero(ends[:, 0] != ends[:, 1])
    if not kept.size:
        raise InputError(f"every line is shorter than the tolerance of {tolerance * 1e3:g} mm. Check the unit.")
    if len(kept) < len(ends):
        notes.append(f"Lines of zero length, or shorter than that, left out: {len(ends) - len(kept)}.")
    nodes = np.unique(np.concatenate([ends[kept].ravel(), node_of[joints]]))
    ends, source, split = _split(points, nodes, ends[kept], tolerance)
    if split:
        notes.append(f"Lines split where another line ends on them or a support stands: {split}.")
    ends, names, repeats = _without_repeats(ends, [groups[line] for line in kept[source]])
    nodes = np.unique(ends)
    if not numbered:
        nodes = nodes[np.lexsort(np.round(points[nodes] / (_NEAR * tolerance)).T[::-1])]
    number = np.zeros(len(points), dtype=np.intp)
    number[nodes] = np.arange(len(nodes))
    xyz, ends = points[nodes], number[ends]
    return Network(xyz, ends, names, notes + repeats + _doubts(xyz, ends, tolerance))


def _too_dense(tolerance: float) -> InputError:
    return InputError(
        f"the lines lie too close together for a tolerance of {tolerance * 1e3:g} mm. "
        "Check the length unit, or give a smaller tolerance."
    )


def _merge(points: Floats, used: Ints, tolerance: float) -> tuple[Ints, Floats]:
    """The point that stands for each point, and the moves made. The place that most ends share stays put."""
    used = np.sort(used)
    places, first, place_of, count = np.unique(
        points[used], axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    tree = KDTree(places)
    if tree.count_neighbors(tree, tolerance) > _MOST_PAIRS:
        raise _too_dense(tolerance)
    cluster = linked_labels(len(places), *tree.query_pairs(tolerance * (1 + 1e-9), output_type="ndarray").T)
    order = np.lexsort((first, -count, cluster))
    leader = order[np.unique(cluster[order], return_index=True)[1]][cluster]
    moves = np.linalg.norm(places - places[leader], axis=1)
    # A chain of points, each near the next, would otherwise shrink to one node however long it is.
    if moves.max() > 2 * tolerance * (1 + 1e-9):
        raise _too_dense(tolerance)
    node_of = np.arange(len(points))
    node_of[used] = used[first[leader[place_of.ravel()]]]
    return node_of, moves[moves > 1e-9]


def _split(points: Floats, nodes: Ints, ends: Ints, tolerance: float) -> tuple[Ints, Ints, int]:
    """The pieces, the line that each came from, and how many lines were cut."""
    near = find_contacts(points[nodes], np.searchsorted(nodes, ends), tolerance)
    line, node, along = near.line, nodes[near.point], near.along
    on = (along > 0) & (along < 1)
    every = np.arange(len(ends))
    stop_line = np.concatenate([every, line[on], every])
    order = np.lexsort((np.concatenate([np.zeros(len(ends)), along[on], np.ones(len(ends))]), stop_line))
    stop_line, stop = stop_line[order], np.concatenate([ends[:, 0], node[on], ends[:, 1]])[order]
    piece = stop_line[:-1] == stop_line[1:]
    return np.column_stack([stop[:-1], stop[1:]])[piece], stop_line[:-1][piece], len(np.unique(line[on]))


def _without_repeats(ends: Ints, groups: list[str]) -> tuple[Ints, list[str], list[str]]:
    _, first, same = np.unique(np.sort(ends, axis=1), axis=0, return_index=True, return_inverse=True)
    notes = []
    if len(first) < len(ends):
        notes.append(f"Duplicate or overlapping lines left out: {len(ends) - len(first)}.")
        clashes = {
            f'"{groups[kept]}" over "{group}"': None
            for group, kept in zip(groups, first[same.ravel()], strict=True)
            if group != groups[kept]
        }
        if clashes:
            notes.append(f"A member has one group, so the first was kept: {listed(clashes)}.")
    first.sort()
    return ends[first], [groups[line] for line in first], notes


def _doubts(xyz: Floats, ends: Ints, tolerance: float) -> list[str]:
    """What is allowed, but is more often a slip in the drawing."""
    notes = []
    if (parts := len(np.unique(linked_labels(len(xyz), *ends.T)))) > 1:
        notes.append(f"Check: the lines form {parts} separate parts.")
    distance, nearest = KDTree(xyz).query(xyz, k=2)
    close = np.flatnonzero(distance[:, 1] <= _NEAR * tolerance)
    if pairs := sorted({tuple(sorted((node + 1, nearest[node, 1] + 1))) for node in close}):
        names = listed(f"{one} and {other}" for one, other in pairs)
        notes.append(f"Check: nodes within {_NEAR * tolerance * 1e3:g} mm, but not joined: {names}.")
    near = find_contacts(xyz, ends, _NEAR * tolerance)
    if (missing := np.flatnonzero((near.along > 0) & (near.along < 1) & ~np.isin(near.point, close))).size:
        misses = listed(
            f"node {near.point[at] + 1} misses member {near.line[at] + 1} by {near.distance[at] * 1e3:.2g} mm"
            for at in missing
        )
        notes.append(f"Check: {misses}. Raise the tolerance if they are to be joined.")
    degree = np.bincount(ends.ravel())
    if (free := np.flatnonzero(degree == 1)).size:
        notes.append(f"Check: only one member meets node {listed(free + 1)}.")
    direction = xyz[ends[:, 1]] - xyz[ends[:, 0]]
    direction /= np.linalg.norm(direction, axis=1, keepdims=True)
    pull = np.zeros_like(xyz)
    np.add.at(pull, ends[:, 0], direction)
    np.add.at(pull, ends[:, 1], -direction)
    if (passing := np.flatnonzero((degree == 2) & (np.linalg.norm(pull, axis=1) < 1e-3))).size:
        notes.append(
            f"Check: a straight line merely goes on at node {listed(passing + 1)}. "
            "That suits beams; between two bars it is a mechanism."
        )
    return notes
