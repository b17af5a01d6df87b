"""One field of the form: what the schema says of its key, and its value in the units of a passport."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import create_model
from pydantic.fields import FieldInfo

from results.language import Language, decimal
from sprengel.ui.paths import Place, as_id
from structures import units
from structures.errors import InputError
from structures.files.documents import inline_toml
from structures.schema.document import Spec
from structures.schema.fields import Measured, Table, inner_tables, parts_of
from structures.schema.validation import validate
from structures.units import Dimension, UnitSystem

PERCENT = "%"
_UNITS = {
    units.LENGTH: "mm",
    units.WEIGHT: "t",
    units.FORCE: "tf",
    units.SPEED: "m/min",
    units.ACCELERATION: "m/s2",
    units.STRESS: "MPa",
    units.LINE_LOAD: "kgf/m",
    units.AREA: "m2",
}
_OWN_UNITS = dict.fromkeys(
    ("load", "share", "axle_share", "rail_wear", "released", "load_limiter", "derating"), PERCENT
)
_OWN_UNITS |= dict.fromkeys(("in_service", "out_of_service"), "Pa")
_DIGITS = ".10g"
"""Enough for any input, and too few for the round-off of a change of units."""
_SI = UnitSystem()


@dataclass(frozen=True, eq=False)
class Key:
    """`dotted` is the key without names and rows, as "sections.tw"."""

    dotted: str
    info: FieldInfo
    kind: Literal["number", "count", "choice", "flag", "date", "text", "nodes"]
    choices: tuple[str, ...]
    dimension: Dimension | None

    @property
    def unit(self) -> str:
        if self.dimension is None:
            return ""
        return _OWN_UNITS.get(self.dotted.rpartition(".")[2]) or _UNITS.get(self.dimension, "")

    @property
    def is_pair(self) -> bool:
        """Two quantities under one key, such as the left and the right overhang. Each has a field."""
        return self.dimension is not None and any(get_origin(part) is tuple for part in parts_of(self.info.annotation))

    def shown(self, written: object, system: UnitSystem, language: Language) -> str:
        """What cannot be read as a quantity is shown as it was written."""
        if written is None:
            return ""
        if self.kind == "nodes" and isinstance(written, list):
            return ", ".join(map(str, written))
        if self.dimension:
            with suppress(InputError):
                size = units.to_si(f"1 {self.unit}", self.dimension, _SI) if self.unit else _SI.size(self.dimension)
                return decimal(format(units.to_si(written, self.dimension, system) / size, _DIGITS), language)
        if isinstance(written, str):
            return next((choice for choice in self.choices if choice.casefold() == written.casefold()), written)
        return inline_toml(written)

    def default(self, language: Language) -> str:
        value = None if self.info.is_required() or self.info.default_factory else self.info.default
        return self.shown(value, _SI, language)

    def written(self, typed: str) -> object:
        """What goes into the model, or None for nothing. A slip goes in as typed, for the model's reader to refuse."""
        typed = typed.strip()
        if not typed:
            return None
        if self.kind == "flag":
            return typed == "true"
        if self.kind == "nodes":
            return [as_id(name.strip()) for name in re.split("[,;]", typed) if name.strip()]
        if self.kind == "count" and re.fullmatch("[0-9]{1,9}", typed):
            return int(typed)
        with suppress(ValueError):
            if self.kind == "date":
                return datetime.date.fromisoformat(typed)
            if self.dimension and units.is_bare(typed):
                return self._with_unit(units.number_of(typed))
        return typed

    def _with_unit(self, number: float) -> object:
        if self.unit not in ("", PERCENT):
            return f"{number:{_DIGITS}} {self.unit}"
        number = float(format(number / 100 if self.unit else number, _DIGITS))
        return int(number) if number.is_integer() and abs(number) < 1e15 else number

    def check(self, written: object, system: UnitSystem) -> None:
        """Raise InputError for a value that is wrong whatever the other keys are."""
        validate(_table_of_one(self), {"value": [written] * 2 if self.is_pair else written}, system)


def key_at(place: Place) -> Key:
    """Raises LookupError if the schema has no such key."""
    names: list[str] = []
    is_name = False
    for step in place:
        if isinstance(step, str) and not is_name:
            names.append(step)
            is_name = get_origin(_key(tuple(names)).info.annotation) is dict
        else:
            is_name = False
    return _key(tuple(names))


@cache
def _key(names: tuple[str, ...]) -> Key:
    tables = inner_tables(_key(names[:-1]).info.annotation if len(names) > 1 else Spec)
    info = tables[0].model_fields[names[-1]]
    if names == ("lateral_supports",):
        return Key(names[0], info, "nodes", (), None)
    parts = [*parts_of(info.annotation), *info.metadata]
    dimension = next((part.dimension for part in parts if isinstance(part, Measured)), None)
    choices = tuple(str(word) for part in parts if get_origin(part) is Literal for word in get_args(part))
    kind: Any = "number" if dimension else "choice" if choices else "text"
    for python_type, its_kind in ((bool, "flag"), (int, "count"), (datetime.date, "date")):
        kind = its_kind if any(part is python_type for part in parts) else kind
    return Key(".".join(names), info, kind, choices, dimension)


@cache
def _table_of_one(key: Key) -> type[Table]:
    return create_model("One", __base__=Table, value=(key.info.rebuild_annotation(), ...))
