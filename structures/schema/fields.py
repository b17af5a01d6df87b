"""The kinds of value that a model file holds."""

import unicodedata
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    StrictBool,
    ValidationInfo,
)
from pydantic_core import core_schema

from structures import units
from structures.errors import InputError

LONGEST_NAME = 200
_SI = units.UnitSystem()


class Table(BaseModel):
    """A table of the file: frozen, and closed to unknown keys."""

    model_config: ClassVar[ConfigDict] = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def _converted(convert: Callable[[object, ValidationInfo], object], json_schema: dict[str, Any]) -> GetPydanticSchema:
    """A value that one function checks. The program starts sooner than with pydantic's general validators."""
    return GetPydanticSchema(
        lambda *_: core_schema.with_info_plain_validator_function(convert), lambda *_: deepcopy(json_schema)
    )


@dataclass(frozen=True)
class Measured:
    """Marks a number that is given in the model's units or with its own, and is held in SI."""

    dimension: units.Dimension

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: float(units.to_si(value, self.dimension, info.context or _SI))
        )

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        described = f'{self.dimension.name}, such as "{self.dimension.example}"'
        return {"anyOf": [{"type": "number"}, {"type": "string"}], "description": described}


def parts_of(annotation: object) -> Iterator[Any]:
    """A key's annotation, and all that is nested in it."""
    yield annotation
    for argument in get_args(annotation):
        yield from parts_of(argument)


def inner_tables(annotation: object) -> list[type[BaseModel]]:
    return [part for part in parts_of(annotation) if isinstance(part, type) and issubclass(part, BaseModel)]


def _printable(text: str) -> str:
    if not text.isprintable() and any(
        unicodedata.category(c) in ("Cc", "Cs") for c in text.replace("\n", "").replace("\t", "")
    ):
        raise InputError("holds a control character; remove it")
    return text


def identifier(value: object) -> str:
    if (type(value) is int or type(value) is float) and abs(value) < 1e15 and value == int(value):
        return str(int(value))
    if isinstance(value, str) and 0 < len(value.strip()) <= LONGEST_NAME:
        return _printable(unicodedata.normalize("NFC", value.strip()))
    raise InputError(f"expected a whole number or a name of at most {LONGEST_NAME} characters")


def _folded(value: object) -> object:
    return value.strip().casefold() if isinstance(value, str) else value


def _upper(value: object) -> object:
    return value.upper().replace(" ", "") if isinstance(value, str) else value


def _positive(value: float) -> float:
    if value <= 0:
        raise InputError("must be greater than 0")
    return value


def _not_negative(value: float) -> float:
    if value < 0:
        raise InputError("must not be negative")
    return value


def within(low: float, high: float) -> AfterValidator:
    def check(value: float) -> float:
        if not low <= value <= high:
            raise InputError(f"must be between {low:g} and {high:g}, not {value:g}")
        return value

    return AfterValidator(check)


def count(low: int, high: int) -> Any:
    return Field(strict=True, ge=low, le=high)


POSITIVE = AfterValidator(_positive)
NOT_NEGATIVE = AfterValidator(_not_negative)
LOWER_CASE = BeforeValidator(_folded)
UPPER_CASE = BeforeValidator(_upper)

Id = Annotated[str, _converted(lambda value, _: identifier(value), {"type": ["integer", "string"]})]
Text = Annotated[str, Field(strict=True, max_length=2000), AfterValidator(_printable)]
Flag = StrictBool

Ratio = Annotated[float, Measured(units.RATIO)]
Length = Annotated[float, Measured(units.LENGTH)]
Force = Annotated[float, Measured(units.FORCE)]
Weight = Annotated[float, Measured(units.WEIGHT)]
Moment = Annotated[float, Measured(units.MOMENT)]
LineLoad = Annotated[float, Measured(units.LINE_LOAD)]
Stress = Annotated[float, Measured(units.STRESS)]
Degrees = Annotated[float, Measured(units.DEGREES)]
Radians = Annotated[float, Measured(units.RADIANS)]

PositiveRatio = Annotated[Ratio, POSITIVE]
Share = Annotated[Ratio, within(0, 1)]
Years = Annotated[Ratio, within(0, 200)]
Size = Annotated[Length, POSITIVE]
Distance = Annotated[Length, NOT_NEGATIVE]
PositiveStress = Annotated[Stress, POSITIVE]
Area = Annotated[float, Measured(units.AREA), POSITIVE]
Modulus = Annotated[float, Measured(units.MODULUS), POSITIVE]
Inertia = Annotated[float, Measured(units.INERTIA), POSITIVE]
UnitWeight = Annotated[float, Measured(units.UNIT_WEIGHT), NOT_NEGATIVE]
Toughness = Annotated[float, Measured(units.TOUGHNESS), POSITIVE]
Time = Annotated[float, Measured(units.TIME), POSITIVE]
Rate = Annotated[float, Measured(units.RATE), NOT_NEGATIVE]
Speed = Annotated[float, Measured(units.SPEED), NOT_NEGATIVE]
Acceleration = Annotated[float, Measured(units.ACCELERATION), NOT_NEGATIVE]
