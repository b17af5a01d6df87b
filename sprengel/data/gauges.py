"""A gauge's record from a table, as stress."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sprengel.data.columns import NUMBERING, chosen_column, holds_numbers, name_of, named, refuse_first, words
from structures.arrays import Floats
from structures.errors import InputError
from structures.files.numbers import NumberTable, read_numbers
from structures.files.sheets.numerals import is_number
from structures.files.totals import refuse_totals
from structures.units import STRESS, UnitSystem, to_si

_STRAINS = {
    name: size
    for names, size in {
        "με, ue, μe, microstrain, microstrains, μstrain, ustrain, μm/m, um/m, ppm, мкм/м, млн-1": 1e-6,
        "mm/m, мм/м, ‰": 1e-3,
        "%": 1e-2,
        "m/m, mm/mm, м/м, мм/мм": 1.0,
    }.items()
    for name in words(names)
}
_TIME = words(
    "t, s, sec, с, сек, time, seconds, timestamp, date, datetime, sample, index, step, время, дата, отсчет, шаг"
)
_LARGEST_STRESS = 5e9
_UNITS = "such as MPa, kgf/cm2, microstrain or m/m"


@dataclass(frozen=True, eq=False)
class Gauge:
    column: str
    unit: str
    is_strain: bool
    stress: Floats


def read_gauge(path: Path, column: str | None, unit: str | None, modulus: float) -> Gauge:
    table = read_numbers(path)
    refuse_totals(table)
    clocks = [index for index in range(len(table.names)) if _is_time(table, index)]
    index = _signal_column(table, clocks) if column is None else chosen_column(table, column)
    unit, size, is_strain = _unit_of(table, index, unit)
    values = table.numbers(index)
    refuse_first(
        table,
        index,
        np.abs(values) > _LARGEST_STRESS / (size * modulus if is_strain else size),
        f'in "{unit}" this is over {_LARGEST_STRESS / 1e6:.0f} MPa, which no steel bears. '
        "Check the unit and the gauge.",
    )
    if len(clocks) == 1 and all(map(is_number, table.texts(clocks[0]))):
        back = np.diff(table.numbers(clocks[0]), prepend=-np.inf) < 0
        refuse_first(table, clocks[0], back, "time runs backwards here. Cycles depend on the order: sort by time.")
    if np.ptp(values) == 0:
        raise InputError(f"{table.source}: {named(table, [index])} never changes, so it holds no cycle")
    return Gauge(table.names[index], unit, is_strain, values * (size * modulus if is_strain else size))


def _is_time(table: NumberTable, column: int) -> bool:
    name = name_of(table, column)
    return name in NUMBERING or name in _TIME or name.startswith(("time ", "время ", "t "))


def _signal_column(table: NumberTable, clocks: list[int]) -> int:
    columns = [index for index in range(len(table.names)) if index not in clocks and holds_numbers(table, index)]
    if not columns:
        raise InputError(f"{table.source}: has no column of stress or strain. Name it with --column.")
    if len(columns) > 1:
        raise InputError(f"{table.source}: the record may be in {named(table, columns)}. Choose with --column.")
    return columns[0]


def _unit_of(table: NumberTable, column: int, asked: str | None) -> tuple[str, float, bool]:
    """The unit as written, its size in pascals or in strain, and which of the two."""
    written = table.unit(column) or re.split(r"[_ ]", table.names[column])[-1]
    own = _size(written)
    if asked is None:
        if own is None:
            what = f'"{written[:40]}" is no unit of stress or strain' if table.unit(column) else "it has no unit"
            raise InputError(
                f"{table.source}: {named(table, [column])}: {what}. "
                'Write it in the header, as "stress, MPa", '
                f"or give --unit, {_UNITS}."
            )
        return written, *own
    given = _size(asked)
    if given is None:
        raise InputError(f'--unit: "{asked[:40]}" is no unit of stress or strain. Give one {_UNITS}.')
    if own and (own[1] != given[1] or not np.isclose(own[0], given[0], atol=0)):
        raise InputError(f'{table.source}: the header says "{written}" and --unit says "{asked}". Keep one.')
    return asked, *given


def _size(unit: str) -> tuple[float, bool] | None:
    tidy = unicodedata.normalize("NFKC", unit).replace("−", "-").strip()
    if tidy.casefold() in _STRAINS:
        return _STRAINS[tidy.casefold()], True
    # A unit that began with a digit would be read as part of the number.
    if not tidy[:1].isalpha():
        return None
    try:
        return to_si(f"1 {tidy}", STRESS, UnitSystem()), False
    except InputError:
        return None
