"""Keys that say how a trolley's wheels bear on the steel."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator, ValidatorFunctionWrapHandler, WrapValidator

from structures.schema.fields import LOWER_CASE, Area, Id, Inertia, Modulus, PositiveStress, Ratio, Size, Table, within


class Rail(Table):
    """A rail by its name, or by its sizes and Iy. Figures given beside a name replace the bundled ones."""

    name: Id | None = None
    height: Size | None = None
    foot: Size | None = None
    head: Size | None = None
    A: Area | None = None
    Iy: Inertia | None = None
    It: Inertia | None = None
    Wy: Modulus | None = None
    fy: PositiveStress | None = None


def _name_shorthand(value: object) -> object:
    return value if value is None or isinstance(value, dict | Rail) else {"name": value}


NamedRail = Annotated[Rail, BeforeValidator(_name_shorthand, json_schema_input_type=Rail | str)]


FULL_PENETRATION = "full-penetration"
_SPELLINGS = {"fullpenetration", "полныйпровар", "сполнымпроваром"}


def _leg_or_penetration(value: object, as_size: ValidatorFunctionWrapHandler) -> object:
    in_words = isinstance(value, str) and "".join(filter(str.isalnum, value.casefold())) in _SPELLINGS
    return FULL_PENETRATION if in_words else as_size(value)


if TYPE_CHECKING:
    WebWeld = float | Literal["full-penetration"]
else:
    WebWeld = Annotated[Size, WrapValidator(_leg_or_penetration)]


class WheelBearing(Table):
    """`web_weld` is the leg of the two fillets under the rail, or "full-penetration"."""

    wheels_on: Annotated[Literal["top", "bottom-flange"], LOWER_CASE] | None = None
    wheel_edge_distance: Size | None = None
    rail_section: NamedRail | None = None
    rail_fixing: Annotated[Literal["clamped", "welded"], LOWER_CASE] | None = None
    rail_at: Annotated[Literal["centre", "web"], LOWER_CASE] | None = None
    rail_wear: Annotated[Ratio, within(0, 0.5)] | None = None
    web_weld: WebWeld | None = None
    diaphragm_thickness: Size | None = None
