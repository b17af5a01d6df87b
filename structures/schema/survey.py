"""Keys for what a survey found."""

from typing import Annotated, Literal

from structures.schema.fields import (
    LOWER_CASE,
    Distance,
    Flag,
    Id,
    Table,
)

CrackKind = Annotated[Literal["edge", "centre", "surface"], LOWER_CASE]


class Defect(Table):
    """What a survey found on one member."""

    member: Id
    corrosion: Distance = 0
    bow: Distance = 0
    bow_plane: Annotated[Literal["in", "out"], LOWER_CASE] | None = None
    crack: Distance = 0
    crack_kind: CrackKind | None = None
    out_of_action: Flag = False
