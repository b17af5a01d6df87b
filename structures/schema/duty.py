"""Keys that say how hard the crane works."""

import datetime
from typing import Annotated

from pydantic import Field

from structures.schema.fields import (
    Distance,
    Ratio,
    Share,
    Table,
    Years,
    within,
)


class SpectrumStep(Table):
    """`share` of the lifts carry `load` times the rated load."""

    load: Annotated[Ratio, within(0, 2)]
    share: Share


class Duty(Table):
    """`years` is the design life and `age` the years already worked on the date `as_of`."""

    cycles_per_day: Annotated[Ratio, within(0.001, 1e5)] = 600
    days_per_year: Annotated[Ratio, within(1, 366)] = 260
    years: Annotated[Ratio, within(0.01, 200)] = 15
    age: Years = 0
    changed_at: Years | None = None
    further_years: Annotated[Ratio, within(0.01, 200)] | None = None
    as_of: Annotated[datetime.date, Field(ge=datetime.date(1900, 1, 1), le=datetime.date(2500, 1, 1))] | None = None
    spectrum: Annotated[tuple[SpectrumStep, ...], Field(max_length=32)] = ()
    pick_up: Distance | None = None
    set_down: Distance | None = None
