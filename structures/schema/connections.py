"""Keys that describe how a member's ends are joined, and what a survey found there."""

from math import inf
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from structures.errors import InputError
from structures.joints.hardware import bolt_class, electrode_name
from structures.schema.fields import LOWER_CASE, Distance, Flag, Id, PositiveStress, Size, Table, count

MOST_FASTENERS, MOST_ROWS = 200, 8
_WELD_KEYS = ("weld", "toe_weld", "heel", "toe", "end_weld", "electrode", "process")
_FASTENER_KEYS = (
    *("diameter", "hole", "grade", "pitch", "end_distance", "edge_distance", "rows", "row_spacing", "staggered"),
    *("fitted", "friction", "shear_strength", "bearing_strength"),
)


def _class_as_text(value: object) -> object:
    """A property class looks like a number, and a spreadsheet makes it one."""
    return f"{value:g}" if isinstance(value, float) else value


Process = Annotated[Literal["manual", "semi-automatic", "automatic"], LOWER_CASE]
Surface = Annotated[Literal["blasted", "flame-cleaned", "brushed", "untreated"], LOWER_CASE]


class Connection(Table):
    """The weaker of a member's two ends, lapped on a gusset. Runs are on each branch; fasteners are in each gusset."""

    weld: Size | None = None
    toe_weld: Size | None = None
    heel: Size | None = None
    toe: Size | None = None
    end_weld: Flag = False
    electrode: Annotated[Id, AfterValidator(electrode_name)] | None = None
    process: Process | None = None

    bolts: Annotated[int, count(1, MOST_FASTENERS)] | None = None
    rivets: Annotated[int, count(1, MOST_FASTENERS)] | None = None
    diameter: Size | None = None
    hole: Size | None = None
    grade: Annotated[Id, BeforeValidator(_class_as_text)] | None = None
    pitch: Size | None = None
    end_distance: Size | None = None
    edge_distance: Size | None = None
    rows: Annotated[int, count(1, MOST_ROWS)] = 1
    row_spacing: Size | None = None
    staggered: Flag = False
    fitted: Flag = False
    friction: Surface | None = None
    shear_strength: PositiveStress | None = None
    bearing_strength: PositiveStress | None = None

    gusset: Size | None = None
    gusset_material: Id | None = None
    gusset_width: Size | None = None
    gusset_length: Size | None = None
    gusset_held: Flag = False

    @property
    def has_side_welds_alone(self) -> bool:
        return bool(self.weld) and not self.end_weld

    @property
    def fasteners(self) -> int:
        return self.bolts or self.rivets or 0

    @model_validator(mode="after")
    def _of_one_kind(self) -> Self:
        kinds = [key for key in ("weld", "bolts", "rivets") if getattr(self, key)]
        if not kinds:
            raise InputError('give "weld", "bolts" or "rivets"')
        if len(kinds) > 1:
            raise InputError(f'"{kinds[0]}" and "{kinds[1]}" do not share a load: give only those that carry it all')
        for key in _FASTENER_KEYS if self.weld else _WELD_KEYS:
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(f'"{key}" has no effect beside "{kinds[0]}"')
        for key in self._needed():
            if getattr(self, key) is None:
                raise InputError(f'"{key}" is missing')
        if self.fasteners:
            self._check_fasteners()
        return self

    def _needed(self) -> list[str]:
        if self.weld:
            return ["heel", "toe"]
        spaced = self.fasteners > self.rows or self.staggered
        return ["diameter", "end_distance", *["pitch"] * spaced, *["row_spacing"] * (self.rows > 1)]

    def _check_fasteners(self) -> None:
        if self.rows > self.fasteners:
            raise InputError('there are more "rows" than fasteners')
        if self.rows == 1 and (self.staggered or self.row_spacing):
            raise InputError('"staggered" and "row_spacing" need two "rows" or more')
        if self.rivets and self.friction:
            raise InputError('"friction" needs preloaded bolts, not rivets')
        if self.bolts and self.grade:
            bolt_class(self.grade)


class WeldSizes(NamedTuple):
    heel_leg: float
    toe_leg: float
    heel: float
    toe: float


class FoundConnection(Table):
    """What a survey measured at a member's worse end. Each size replaces that of the drawing."""

    weld: Size | None = None
    toe_weld: Size | None = None
    heel: Distance | None = None
    toe: Distance | None = None
    missing: Annotated[int, count(0, MOST_FASTENERS)] = 0
    gusset: Size | None = None
    web_weld: Size | None = None

    def welds_of(self, drawn: Connection) -> WeldSizes:
        """A measured `weld` thins the toe's too, unless that was measured itself."""
        heel_leg = self.weld or drawn.weld or 0.0
        toe_leg = self.toe_weld or min(drawn.toe_weld or drawn.weld or 0.0, self.weld or inf)
        heel, toe = drawn.heel if self.heel is None else self.heel, drawn.toe if self.toe is None else self.toe
        return WeldSizes(heel_leg, toe_leg, heel or 0.0, toe or 0.0)
