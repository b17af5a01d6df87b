"""Nodes, members' ends and supports, and the way from an id to its row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from structures.arrays import Flags, Floats, Ints
from structures.errors import InputError, listed, located, suggestion
from structures.schema.document import Spec
from structures.schema.loads import OnMembers
from structures.schema.structure import FREEDOMS, Member, Support

IN_PLANE = np.array([True, False, True, False, True, False])
"""Which of the six freedoms, or forces, a plane model has."""

_SHORTEST_MEMBER = 1e-6
_FARTHEST_NODE = 1e7


class Ids:
    """Ids in the order of their rows."""

    def __init__(self, what: str, ids: Iterable[str]) -> None:
        self.what = what
        self.names = tuple(ids)
        self._rows = {name: row for row, name in enumerate(self.names)}
        if len(self._rows) < len(self.names):
            repeated = next(name for row, name in enumerate(self.names) if self._rows[name] != row)
            raise InputError(f"{what} {repeated} is defined twice. Give it only once, or tell the two apart.")

    def __len__(self) -> int:
        return len(self.names)

    def __contains__(self, name: str) -> bool:
        return name in self._rows

    def row(self, name: str) -> int:
        if name not in self._rows:
            hint = "" if name.isdigit() else suggestion(name, self.names[:2000])
            raise InputError(f"{self.what} {name} does not exist.{hint}")
        return self._rows[name]

    def rows(self, names: Iterable[str]) -> Ints:
        return np.array([self.row(name) for name in names], dtype=np.intp)

    def at(self, rows: Iterable[int]) -> list[str]:
        return [self.names[row] for row in rows]


@dataclass(frozen=True, eq=False)
class Geometry:
    """Members that are out of action have no row; `absent` holds their nodes."""

    nodes: Ids
    members: Ids
    groups: tuple[str, ...]
    absent: dict[str, Member]
    plane: bool
    xyz: Floats
    ends: Ints
    fixed: Flags
    springs: Floats
    support_axes: Floats | None

    @cached_property
    def length(self) -> Floats:
        return np.linalg.norm(self.xyz[self.ends[:, 1]] - self.xyz[self.ends[:, 0]], axis=1)

    @cached_property
    def supported(self) -> Ints:
        return np.flatnonzero((self.fixed | (self.springs > 0)).any(axis=1))

    def named(self, choice: OnMembers) -> list[str] | None:
        """The ids that `members` or `group` stands for, absent members included; None if neither is given."""
        if choice.members is not None and choice.group is not None:
            raise InputError('give "members" or "group", not both')
        if choice.group is None:
            self.members.rows(name for name in choice.members or () if name not in self.absent)
            return None if choice.members is None else list(choice.members)
        names = [name for name, group in zip(self.members.names, self.groups, strict=True) if group == choice.group]
        names += [name for name, member in self.absent.items() if member.group == choice.group]
        if not names:
            known = filter(None, dict.fromkeys(self.groups))
            raise InputError(f'no member is in the group "{choice.group}".{suggestion(choice.group, known)}')
        return names

    def chosen(self, choice: OnMembers) -> Ints:
        """The rows that `members` or `group` stands for, or all rows if neither is given."""
        names = self.named(choice)
        if names is None:
            return np.arange(len(self.members))
        return self.members.rows(name for name in names if name not in self.absent)


def build_geometry(spec: Spec) -> Geometry:
    if not spec.nodes or not spec.members:
        raise InputError('the model needs "nodes" and "members", or a [bridge] table that generates them')
    nodes = Ids("node", (node.id for node in spec.nodes))
    plane = _is_plane(spec)
    xyz = np.array([(node.x, node.y or 0.0, node.z) for node in spec.nodes])
    if (far := np.flatnonzero(np.abs(xyz).max(axis=1) > _FARTHEST_NODE)).size:
        raise InputError(f"node {nodes.names[far[0]]} is more than 10,000 km from the origin. Check the units.")
    every = Ids("member", (member.id for member in spec.members))
    with located("defects"):
        every.rows(defect.member for defect in spec.defects)
    lost = {defect.member for defect in spec.defects if defect.out_of_action}
    ends = _ends(spec.members, nodes, xyz)
    working = [member for member in spec.members if member.id not in lost]
    if not working:
        raise InputError("defects: every member is out of action")
    fixed, springs, axes = _supports(spec.supports, nodes, plane)
    return Geometry(
        nodes=nodes,
        members=Ids("member", (member.id for member in working)) if lost else every,
        groups=tuple(member.group or "" for member in working),
        absent={member.id: member for member in spec.members if member.id in lost},
        plane=plane,
        xyz=xyz,
        ends=np.delete(ends, every.rows(lost), axis=0),
        fixed=fixed,
        springs=springs,
        support_axes=axes,
    )


def _is_plane(spec: Spec) -> bool:
    flat = [node.id for node in spec.nodes if node.y is None]
    if 0 < len(flat) < len(spec.nodes):
        raise InputError(
            f'nodes {listed(flat)} have no "y", but others do. Give it to all, or to none for a plane model.'
        )
    return bool(flat)


def _ends(members: Sequence[Member], nodes: Ids, xyz: Floats) -> Ints:
    rows: list[int] = []
    for member in members:
        try:
            rows += map(nodes.row, member.nodes)
        except InputError as error:
            raise InputError(f"member {member.id}: {error}") from None
    ends = np.array(rows, dtype=np.intp).reshape(-1, 2)
    length = np.linalg.norm(xyz[ends[:, 1]] - xyz[ends[:, 0]], axis=1)
    if (short := np.flatnonzero(length < _SHORTEST_MEMBER)).size:
        member = members[short[0]]
        raise InputError(f"member {member.id} has zero length: its nodes {' and '.join(member.nodes)} coincide")
    if (loose := np.flatnonzero(np.bincount(ends.ravel(), minlength=len(nodes)) == 0)).size:
        raise InputError(f"no member meets node {listed(nodes.at(loose))}. Join it or remove it.")
    return ends


def _supports(supports: Sequence[Support], nodes: Ids, plane: bool) -> tuple[Flags, Floats, Floats | None]:
    fixed, springs = np.zeros((len(nodes), 6), dtype=bool), np.zeros((len(nodes), 6))
    inclined = any(support.angle or support.normal for support in supports)
    axes = np.tile(np.eye(3), (len(nodes), 1, 1)) if inclined else None
    Ids("the support at node", (support.node for support in supports))
    for support in supports:
        with located(f"supports (node {support.node})"):
            row = nodes.row(support.node)
            fixed[row] = [name in support.fix for name in FREEDOMS]
            springs[row] = [getattr(support.springs, name, 0.0) for name in FREEDOMS]
            if (both := np.flatnonzero(fixed[row] & (springs[row] > 0))).size:
                raise InputError(f"{FREEDOMS[both[0]]} is both fixed and on a spring")
            if plane and springs[row, ~IN_PLANE].any():
                raise InputError("a plane model has springs only in ux, uz and ry")
            if axes is not None:
                axes[row] = _support_axes(support, plane)
    return fixed & IN_PLANE if plane else fixed, springs, axes


def _support_axes(support: Support, plane: bool) -> Floats:
    if support.normal is None:
        angle = support.angle or 0.0
        return np.array([[np.cos(angle), 0, np.sin(angle)], [0, 1, 0], [-np.sin(angle), 0, np.cos(angle)]])
    normal = np.array(support.normal)
    if support.angle is not None or not normal.any() or (plane and normal[1]):
        raise InputError('give either "angle" or a "normal" that is not zero, and in a plane model has no y')
    z = normal / np.linalg.norm(normal)
    x = np.cross([0, 1, 0], z) if abs(z[1]) < 1 - 1e-12 else np.array([1.0, 0, 0])
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(z, x), z])
