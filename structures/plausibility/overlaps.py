"""Members on top of each other, and nodes that nearly meet what they do not join."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from fem.frame import VERTICAL
from structures.errors import KeyPath
from structures.model.model import Model
from structures.model.proximity import find_contacts
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each

_NEAR = 0.02
"""In metres: less than any two real members' axes can pass each other by."""
_NEAR_SHARE = 0.05
"""Of a member's length, which bounds the reach in a fine mesh."""
_ON = 1e-4
_SHORTEST_MEMBER = 0.009
_DOUBTFUL_LEAN = 0.1
"""In radians. A post that leans less is commonly thought of as plumb."""

Kinds = Iterator[tuple[str, Finding]]


def overlap_findings(model: Model) -> Iterator[Finding]:
    return first_of_each(chain(_twins(model), _stubs(model), _near_misses(model), _leaning_posts(model)))


def _path(model: Model, key: str, name: str) -> KeyPath:
    """Empty for what a generator made."""
    rows = model.written.get(key) or ()
    if model.document is model.written and not model.geometry.absent:
        return key, getattr(model.geometry, key).row(name)
    return next(((key, index) for index, row in enumerate(rows) if str(row["id"]) == name), ())


def _twins(model: Model) -> Kinds:
    """One member listed twice would carry half its load. A plane model may mean two bars side by side."""
    geometry, steelwork = model.geometry, model.steelwork
    pairs = np.sort(geometry.ends, axis=1) @ np.array([len(geometry.nodes), 1])
    _, firsts, pair = np.unique(pairs, return_index=True, return_inverse=True)
    for row in np.flatnonzero(firsts[pair] != np.arange(len(pairs))):
        rows = int(firsts[pair[row]]), int(row)
        one, other = map(steelwork.member_type, rows)
        if not (one.stated.added or other.stated.added):
            first, second = geometry.members.at(rows)
            message = Phrase(
                "Members {first} and {second} join the same two nodes, and so share one member's load. "
                "Remove one; give a real pair as one section.",
                first=first,
                second=second,
            )
            yield "twins", Finding(_path(model, "members", second), message)


def _stubs(model: Model) -> Kinds:
    geometry = model.geometry
    for row in np.flatnonzero(geometry.length < _SHORTEST_MEMBER):
        name = geometry.members.names[row]
        message = Phrase(
            "Member {member} is only {length:.2g} mm long. Were its two nodes meant to be one?",
            member=name,
            length=float(geometry.length[row] * 1e3),
        )
        yield "stub", Finding(_path(model, "members", name), message)


def _near_misses(model: Model) -> Kinds:
    geometry = model.geometry
    reach = np.minimum(_NEAR, _NEAR_SHARE * geometry.length)
    near = find_contacts(geometry.xyz, geometry.ends, reach)
    if not len(near.line):
        return
    joined = set(map(frozenset, geometry.ends.tolist()))
    told: set[object] = set()
    for row, node, along, distance in zip(
        near.line.tolist(), near.point.tolist(), near.along, near.distance, strict=True
    ):
        end = int(geometry.ends[row, round(along)])
        gap = float(np.linalg.norm(geometry.xyz[node] - geometry.xyz[end]))
        name, member, pair = geometry.nodes.names[node], geometry.members.names[row], frozenset((node, end))
        if gap <= reach[row]:
            if pair in joined or pair in told:
                continue
            told.add(pair)
            kind, message = (
                "nodes",
                Phrase(
                    "Nodes {first} and {second} are {gap:.2g} mm apart, but are not joined. Were they meant to be one?",
                    first=geometry.nodes.names[end],
                    second=name,
                    gap=gap * 1e3,
                ),
            )
        elif model.steelwork.member_type(row).stated.added:
            continue
        elif distance <= _ON and any(frozenset((node, own)) in joined for own in geometry.ends[row].tolist()):
            kind, message = (
                "overlap",
                Phrase(
                    "Member {member} lies on top of another from one end as far as node {node}, "
                    "so they share the load. Split it at that node, and keep one of the two.",
                    member=member,
                    node=name,
                ),
            )
        else:
            kind, message = (
                "miss",
                Phrase(
                    "Node {node} is {gap:.2g} mm from the axis of member {member}, but is not joined to it. "
                    "If they meet, split the member at that node.",
                    node=name,
                    gap=round(float(distance) * 1e3, 2),
                    member=member,
                ),
            )
        yield kind, Finding(_path(model, "nodes", name), message)


def _leaning_posts(model: Model) -> Kinds:
    """Just past the lean that counts as plumb, a beam's web turns into the plane in which it leans."""
    geometry = model.geometry
    along_x, along_y, _ = np.abs(model.frame.axes[:, 0]).T
    lean = np.hypot(along_x, along_y)
    for row in np.flatnonzero(
        model.frame.is_beam & (lean >= VERTICAL) & (lean < _DOUBTFUL_LEAN) & (along_y > along_x / 10)
    ):
        name = geometry.members.names[row]
        if model.steelwork.rows[row].z_axis is None and (path := _path(model, "members", name)):
            message = Phrase(
                "Member {member} is nearly plumb, and its section is turned to the plane in which it leans. "
                'State its "z_axis".',
                member=name,
            )
            yield "lean", Finding(path, message)
