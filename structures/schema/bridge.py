"""Keys from which a bridge is generated."""

from typing import Annotated, Literal

from structures.schema.fields import (
    LOWER_CASE,
    POSITIVE,
    Distance,
    Flag,
    Force,
    Id,
    Size,
    Table,
    count,
)
from structures.schema.sections import Taper

MOST_PANELS = 25_000


class Tie(Table):
    """An under-slung tie on one or two posts."""

    depth: Size
    posts: Annotated[int, count(1, 2)] = 2
    prestress: Annotated[Force, POSITIVE] | None = None


class Bridge(Table):
    """A generated bridge. A truss or a girder is a plane model, unless a `gauge` makes it a pair on end carriages."""

    type: Annotated[Literal["truss", "girder", "four-truss", "underslung", "gantry"], LOWER_CASE] = "truss"
    span: Size
    material: Id
    depth: Size | None = None
    panels: Annotated[int, count(2, MOST_PANELS)] = 8
    panel_length: Size | None = None
    web: Annotated[Literal["warren", "pratt"], LOWER_CASE] | None = None
    ends: Annotated[Literal["k", "plain"], LOWER_CASE] | None = None
    sprengels: Flag = False
    joints: Annotated[Literal["pinned", "continuous-rail", "rigid"], LOWER_CASE] | None = None
    rail: Annotated[Literal["bottom", "top"], LOWER_CASE] | None = None
    tie: Tie | None = None
    taper: Taper | None = None
    gauge: Size | None = None
    carriage_wheelbase: Size | None = None
    overhangs: tuple[Distance, Distance] | None = None
    width: Size | None = None
    height: Size | None = None
    legs: Annotated[Literal["fixed", "pendulum"], LOWER_CASE] | None = None
