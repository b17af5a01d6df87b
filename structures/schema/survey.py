"""Keys for what a survey found."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from structures.errors import InputError
from structures.schema.connections import FoundConnection
from structures.schema.fields import (
    LOWER_CASE,
    POSITIVE,
    Distance,
    Flag,
    Id,
    Length,
    Ratio,
    Table,
    within,
)

CrackKind = Annotated[Literal["edge", "centre", "surface"], LOWER_CASE]
ShareOfLength = Annotated[Ratio, POSITIVE, within(0, 0.1)]

_FASTEST_CORROSION = 0.005
"""In metres a year; the harshest atmosphere of ISO 9223 takes 0.7 mm from each face."""


class Defect(Table):
    """What a survey found on one member. A plate's own loss replaces `corrosion`; `corrosion_rate` is a year's."""

    member: Id
    corrosion: Distance = 0
    corrosion_top_flange: Distance | None = None
    corrosion_bottom_flange: Distance | None = None
    corrosion_web: Distance | None = None
    corrosion_rate: Distance = 0
    bow: Distance = 0
    bow_plane: Annotated[Literal["in", "out"], LOWER_CASE] | None = None
    crack: Distance = 0
    crack_kind: CrackKind | None = None
    connection: FoundConnection | None = None
    repaired: Flag = False
    out_of_action: Flag = False

    @model_validator(mode="after")
    def _credible(self) -> Self:
        if self.corrosion_rate > _FASTEST_CORROSION:
            raise InputError(
                f'"corrosion_rate" is {self.corrosion_rate * 1e3:g} mm a year. Write its unit, as in "0.1 mm".'
            )
        return self

    @property
    def losses(self) -> tuple[float, float, float]:
        """The thickness lost by today from the top flange, the bottom flange and the web."""
        own = (self.corrosion_top_flange, self.corrosion_bottom_flange, self.corrosion_web)
        top, bottom, web = (self.corrosion if loss is None else loss for loss in own)
        return top, bottom, web

    @property
    def corrodes(self) -> bool:
        return any(self.losses) or self.corrosion_rate > 0


class SurveyLimits(Table):
    """Shares of the span, of a bowed member's length, or of a plate's thickness.

    The defaults are those of RD 10-112-5-97 as remembered, and are unconfirmed.
    """

    sag: ShareOfLength = 0.0035
    sag_watched: ShareOfLength = 0.0022
    sweep: ShareOfLength = 0.002
    twist: ShareOfLength = 0.002
    twist_watched: ShareOfLength = 0.001
    bow_compression: ShareOfLength = 1 / 500
    bow_tension: ShareOfLength = 1 / 250
    corrosion: Annotated[Ratio, POSITIVE, within(0, 0.75)] = 0.1


class Survey(Table):
    """The permanent shape of the whole bridge. A negative `sag` is a camber."""

    sag: Length | None = None
    sweep: Length | None = None
    twist: Length | None = None
    limits: SurveyLimits = Field(default_factory=SurveyLimits)
