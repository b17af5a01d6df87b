"""Keys that say how hard the crane works."""

import datetime
import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from structures.errors import InputError
from structures.schema.fields import (
    LOWER_CASE,
    UPPER_CASE,
    Distance,
    Ratio,
    Share,
    Table,
    Years,
    within,
)

MOST_PERIODS = 50
_AGE_TOLERANCE = 0.05
"""Years by which a history may miss the age, through rounding."""


def _duty_group(value: object) -> str:
    """The groups 1K to 8K of GOST 25546 count as A1 to A8. Cyrillic А and К serve as well."""
    name = "".join(str(value).split()).upper().translate(str.maketrans("АКМ", "AKM"))
    if match := re.fullmatch(r"A([1-8])|([1-8])K", name):
        return f"A{match[1] or match[2]}"
    hint = " M1 to M8 are groups of a mechanism." if re.fullmatch(r"M\d|\dM", name) else ""
    raise InputError(f'"{str(value)[:20]}" is no duty group of a crane: give A1 to A8, or 1K to 8K.{hint}')


DutyGroup = Annotated[Literal["A1", "A2", "A3", "A4", "A5", "A6", "A7", "A8"], BeforeValidator(_duty_group)]
UtilizationClass = Annotated[Literal["U0", "U1", "U2", "U3", "U4", "U5", "U6", "U7", "U8", "U9"], UPPER_CASE]
Records = Annotated[Literal["recorder", "process", "output", "estimate", "unknown"], LOWER_CASE]
DaysAYear = Annotated[Ratio, within(1, 366)]


class SpectrumStep(Table):
    """`share` of the lifts carry `load` times the rated load."""

    load: Annotated[Ratio, within(0, 2)]
    share: Share


Spectrum = Annotated[tuple[SpectrumStep, ...], Field(max_length=32)]


class PastPeriod(Table):
    """Some years of past work. With no spectrum, the passport's group or else the full load stands for it."""

    years: Annotated[Ratio, within(0.01, 200)]
    cycles_per_day: Annotated[Ratio, within(0, 1e5)]
    days_per_year: DaysAYear | None = None
    spectrum: Spectrum = ()


class Duty(Table):
    """`years` is the design life and `age` the years already worked on the date `as_of`.

    With a `history`, the lifts and the spectrum are those of the years ahead. `records` is how the past is known.
    """

    cycles_per_day: Annotated[Ratio, within(0.001, 1e5)] = 600
    days_per_year: DaysAYear = 260
    years: Annotated[Ratio, within(0.01, 200)] = 15
    age: Years = 0
    changed_at: Years | None = None
    further_years: Annotated[Ratio, within(0.01, 200)] | None = None
    as_of: Annotated[datetime.date, Field(ge=datetime.date(1900, 1, 1), le=datetime.date(2500, 1, 1))] | None = None
    spectrum: Spectrum = ()
    pick_up: Distance | None = None
    set_down: Distance | None = None
    group: DutyGroup | None = None
    utilization_class: UtilizationClass | None = None
    history: Annotated[tuple[PastPeriod, ...], Field(max_length=MOST_PERIODS)] = ()
    records: Records | None = None

    @model_validator(mode="after")
    def _aged_by_its_history(self) -> Self:
        if not self.history:
            return self
        total = sum(period.years for period in self.history)
        if "age" not in self.model_fields_set:
            if total > 200:
                raise InputError(f'the periods of "history" add up to {total:g} years, and the limit is 200')
            return self.model_copy(update={"age": total})
        if abs(total - self.age) > _AGE_TOLERANCE:
            raise InputError(
                f'the periods of "history" add up to {total:g} years, but "age" is {self.age:g}. '
                "List every year since the crane was new; an idle period has cycles_per_day = 0."
            )
        return self
