"""Keys that steer the search for a reinforcement."""

from typing import Annotated, Literal

from pydantic import Field

from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    POSITIVE,
    Flag,
    Force,
    Id,
    Ratio,
    Size,
    Table,
    count,
    within,
)
from structures.schema.loads import OnMembers
from structures.schema.structure import CoverPlates

Price = Annotated[Ratio, NOT_NEGATIVE]
Family = Annotated[
    Literal["gost-i", "ipe", "he", "angle", "paired-angles", "channel", "paired-channels", "welded-i", "box"],
    LOWER_CASE,
]


class Prices(Table):
    """In any one currency."""

    steel_per_tonne: Price
    stronger_steel_per_tonne: Price | None = None
    per_member: Price = 0
    per_detail: Price = 0
    jacking: Price = 0


class Sprengels(OnMembers):
    section: Id | None = None


class Bracing(OnMembers):
    """Struts of `length` that hold the members sideways, at their free nodes or else at mid-length."""

    length: Size = 3.0


class AddedTie(Table):
    """By default a twentieth of the span deep."""

    depth: Size | None = None
    posts: Annotated[int, count(1, 2)] = 2
    prestress: Annotated[Force, POSITIVE] | None = None
    section: Id | None = None
    post_section: Id | None = None


class Plates(OnMembers):
    size: CoverPlates | None = None


class Stiffeners(OnMembers):
    """Transverse and longitudinal stiffeners of a welded girder, laid out by the program."""


class Replacement(OnMembers):
    section: Id | None = None
    material: Id | None = None


class BetterDetail(OnMembers):
    detail: Id


class Option(Table):
    """Remedies applied together. Members and sizes that are left out are chosen by the program."""

    name: Id
    sprengels: Sprengels | None = None
    bracing: Bracing | None = None
    stiffeners: Stiffeners | None = None
    tie: AddedTie | None = None
    cover_plates: Plates | None = None
    replace: Replacement | None = None
    detail: BetterDetail | None = None
    connections: Flag = False
    jacked: Flag = False
    derating: Annotated[Ratio, POSITIVE, within(0, 1)] | None = None


class Reinforcement(Table):
    families: Annotated[tuple[Family, ...], Field(min_length=1)] | None = None
    stronger_steel: Id | None = None
    better_detail: Id = "radiused-gusset"
    prices: Prices | None = None
    options: Annotated[tuple[Option, ...], Field(max_length=100)] = ()
