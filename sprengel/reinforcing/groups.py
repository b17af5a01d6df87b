"""Members that change alike, and the candidates open to them."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from sprengel.reinforcing.candidates import KEEP, Change, changed_types
from structures.arrays import Flags, Floats, Ints
from structures.model.members import MemberType
from structures.model.model import Model

stiffness_and_moduli = attrgetter("section.A", "section.Iy", "section.Iz", "section.Wy", "section.Wz")


@dataclass(eq=False)
class Group:
    """Candidates are in rising order of `cost`, the weight of steel brought in. The last three fields change."""

    label: str
    rows: Ints
    changes: list[Change]
    member_types: list[tuple[MemberType, ...]]
    """For each candidate, what each of the group's distinct kinds of member becomes."""
    type_of: Ints
    cost: Floats
    properties: Floats
    """(candidates, kinds, 5) A, Iy, Iz, Wy and Wz."""
    replaces: Flags
    welded: Flags
    added: bool
    """Whether the bridge had no such members."""
    allowed: Flags
    choice: int | None
    hopeless: bool = False

    @property
    def change(self) -> Change:
        return KEEP if self.choice is None else self.changes[self.choice]


def group_of(label: str, model: Model, rows: Ints, changes: Sequence[Change], *, added: bool = False) -> Group:
    distinct, type_of = np.unique(model.steelwork.type_of[rows], return_inverse=True)
    before = [model.steelwork.member_types[number] for number in distinct]
    length = np.bincount(type_of, model.geometry.length[rows])
    member_types = list(zip(*(changed_types(member_type, changes, model) for member_type in before), strict=True))
    replaces = np.array([change.section is not None for change in changes])
    weight = np.array([[member_type.weight_per_length for member_type in made] for made in member_types]) @ length
    cost = weight - ~replaces * (length @ [member_type.weight_per_length for member_type in before])
    order = np.argsort(cost, kind="stable")
    return Group(
        label=label,
        rows=rows,
        changes=[changes[number] for number in order],
        member_types=[member_types[number] for number in order],
        type_of=type_of,
        cost=cost[order],
        properties=np.array([[stiffness_and_moduli(member_type) for member_type in made] for made in member_types])[
            order
        ],
        replaces=replaces[order],
        welded=np.array([change.section is not None and change.section.welded for change in changes])[order],
        added=added,
        allowed=np.ones(len(order), dtype=bool),
        choice=0 if changes[order[0]] is KEEP else None,
    )
