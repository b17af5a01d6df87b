"""The time of each reading of a record, however the logger wrote it."""

import re
from dataclasses import dataclass

import numpy as np

from sprengel.data.columns import NUMBERING, name_of, words
from structures.arrays import Floats, Ints
from structures.errors import InputError
from structures.files.numbers import NumberTable
from structures.files.sheets.moments import DAY, read_moment
from structures.files.sheets.numerals import is_number

_TIME = words("t, s, sec, с, сек, ms, мс, time, seconds, timestamp, date, datetime, elapsed, время, дата")
_COUNTERS = NUMBERING + words("sample, index, step, record, scan, отсчет, шаг")
_TIME_PREFIX = re.compile(r"(?:time|date|elapsed|время|дата|t)[ /\d]")
_TIME_UNITS = words("s, sec, seconds, ms, min, h, с, сек, мс, мин, ч")
_SAMPLED = 200
_FEWEST_TICKS = 10
_MOSTLY = 0.9
_HOUR = 3600.0
_MINUTES_AND_SECONDS = re.compile(r"\d\d:\d\d[.,]\d+")
"""Excel saves a time with fractions of a second so, and drops its date and hour."""


@dataclass(frozen=True, eq=False)
class LoggerClock:
    """`ticks` has a row for each of `columns`, the coarsest first. `is_time` is false for a mere count of rows."""

    columns: tuple[int, ...]
    ticks: Floats
    is_time: bool

    def steps(self) -> tuple[Floats, Ints]:
        """From each reading to the next: the change in the first column that changes, and that column."""
        changes = np.diff(self.ticks, axis=1)
        deciding = (changes != 0).argmax(axis=0)
        return changes[deciding, np.arange(len(deciding))], np.array(self.columns)[deciding]


def is_clock(table: NumberTable, column: int) -> bool:
    """By its name, its unit or what it holds."""
    name = name_of(table, column)
    cells = [cell for cell in table.shown(column, _SAMPLED) if cell]
    if name in NUMBERING and 2 * len(set(cells)) <= len(cells):
        return False  # it numbers the gauges
    if name in _COUNTERS:
        return any(map(is_number, cells))
    if name in _TIME or _TIME_PREFIX.match(name) or table.unit(column).casefold() in _TIME_UNITS:
        # T may as well be a temperature, and T1 a gauge.
        return bool(cells) and (name[:2] not in ("t", *(f"t{n}" for n in range(10))) or _is_timed(table, column))
    return bool(cells) and read_moment(cells[-1]) is not None


def _is_timed(table: NumberTable, column: int) -> bool:
    unit = table.unit(column).casefold()
    return unit in _TIME_UNITS or (not unit and (name_of(table, column) == "t" or ticks_evenly(table, column)))


def ticks_evenly(table: NumberTable, column: int) -> bool:
    """Whether a column of no known name holds time: values that, once sorted, rise by one step."""
    try:
        steps = np.diff(np.sort(table.numbers(column)))
    except InputError:
        return False
    if len(steps) < _FEWEST_TICKS:
        return False
    usual = np.median(steps)
    return bool(usual > 0 and np.isclose(steps, usual, rtol=0.1, atol=0).mean() > _MOSTLY)


def read_clock(table: NumberTable, columns: list[int]) -> LoggerClock | None:
    """A column of dates and one of times of day make one. Time comes before a count, which only breaks ties."""
    dates: dict[int, Floats] = {}
    times: dict[int, Floats] = {}
    numbers: dict[int, Floats] = {}
    for column in sorted(columns, key=lambda column: name_of(table, column) in _COUNTERS):
        cells = table.shown(column)
        if not any(map(read_moment, cells[:_SAMPLED])):
            numbers[column] = table.numbers(column)
        else:
            seconds, has_date = _moments(table, column, cells)
            (dates if has_date else times)[column] = seconds
    if times:
        column, seconds = next(iter(times.items()))
        if dates and not (next(iter(dates.values())) % DAY).any():
            seconds = seconds + dates.pop(next(iter(dates)))
        else:
            has_no_hours = seconds.max() < _HOUR and _MINUTES_AND_SECONDS.fullmatch(table.shown(column, 1)[0])
            seconds = _unwound(seconds, _HOUR, _HOUR / 2) if has_no_hours else _unwound(seconds, DAY, DAY - _HOUR)
        dates[column] = seconds
    ticks = dates | numbers
    if not ticks:
        return None
    return LoggerClock(tuple(ticks), np.array(list(ticks.values())), name_of(table, next(iter(ticks))) not in _COUNTERS)


def _unwound(seconds: Floats, turn: float, leap: float) -> Floats:
    """The readings of a clock that starts again from zero after each `turn`, as a step over `leap` shows."""
    steps = np.diff(seconds, prepend=seconds[0])
    return np.asarray(seconds - turn * np.cumsum(np.sign(steps) * (np.abs(steps) > leap)))


def _moments(table: NumberTable, column: int, cells: tuple[str, ...]) -> tuple[Floats, bool]:
    """Seconds, and whether they count from a date. 01/02/2024 is read in the way that leaves no jump in time."""
    parts = np.zeros((len(cells), 3))
    dated = 0
    for row, cell in enumerate(cells):
        moment = read_moment(cell)
        if moment is None or (row and bool(moment.days) != bool(dated)):
            cause = f'"{cell[:40]}" is not a time like the others' if cell else "the time is missing"
            raise InputError(f"{table.place(row, column)}: {cause}")
        dated += bool(moment.days)
        parts[row] = (*(moment.days or (0, 0)), moment.seconds or 0.0)
    readings = [(days - days[0]) * DAY + parts[:, 2] for days in parts.T[:2] if not np.isnan(days).any()]
    if not readings:
        raise InputError(f"{table.place(0, column)}: some dates begin with the day, and others with the month")
    return min(readings, key=lambda seconds: float(np.abs(np.diff(seconds)).sum())), bool(dated)
