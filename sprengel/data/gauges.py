"""A gauge's record from a table, as stress."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sprengel.data.clocks import LoggerClock, is_clock, read_clock, ticks_evenly
from sprengel.data.columns import (
    NUMBERING,
    chosen_column,
    holds_numbers,
    name_of,
    named,
    refuse_first,
    unused_columns,
    words,
)
from sprengel.data.gauge_units import unit_of
from structures.arrays import Flags, Floats
from structures.errors import InputError, listed, suggestion
from structures.files.numbers import NumberTable, folded, read_numbers
from structures.files.sheets.numerals import is_number
from structures.files.totals import refuse_totals
from structures.phrase import Phrase

_GAUGE = re.compile(
    r"(?:№ |номер |имя )?(?:gauge|gage|sensor|channel|ch|tag|point|(?:тензо)?датчик|канал|точк)[аи]?(?: .*)?"
)
_NO_READING = frozenset(["", *words("nan, na, n/a, #n/a, #н/д, н/д, null, none, inf, +inf, -inf, -, --, ---, —, –")])
_HOUSEKEEPING = words("v, volt, volts, в, °c, °с, degc, deg c")
"""The units of the battery's voltage and the temperature, which loggers record beside their gauges."""
_ERROR_CODES = (6999, 7999, 9999, 99999, 999999)
"""With either sign, loggers write these for a reading that failed."""
_CODE_OVER_SIGNAL = 3
_LARGEST_STRESS = 5e9
_MOST_GAUGES = 200
_PAUSE = 5
"""A step of time this many times the usual one is a pause in the record."""


@dataclass(frozen=True, eq=False)
class Gauge:
    """`lost` is the share of readings that are missing between the first and the last."""

    column: str
    unit: str
    is_strain: bool
    stress: Floats
    lost: float
    warnings: tuple[Phrase, ...]


def read_gauge(path: Path, column: str | None, unit: str | None, modulus: float, gauge: str | None = None) -> Gauge:
    """`gauge` chooses among several whose readings share one column."""
    table = read_numbers(path)
    refuse_totals(table)
    clocks = [index for index in range(len(table.names)) if is_clock(table, index)]
    chosen = None if column is None else chosen_column(table, column)
    if not clocks and chosen != 0 and len(table.names) > 1 and ticks_evenly(table, 0):
        clocks = [0]
    signal = _signal_column(table, clocks) if chosen is None else chosen
    clocks = _own_clocks(clocks, signal)
    unit, size, is_strain = unit_of(table, signal, unit)
    size *= modulus if is_strain else 1.0

    table, warnings = _without_settings(table, clocks)
    labels = _label_column(table, signal, clocks)
    table = _of_one_gauge(table, labels, gauge)
    present = _present(table, signal)
    warnings += _about_missing(table, present)
    table = table.only(present)
    values = table.numbers(signal)
    too_large = (
        f'in "{unit}" this is over {_LARGEST_STRESS / 1e6:.0f} MPa, which no steel bears. Check the unit and the gauge.'
    )
    refuse_first(table, signal, np.abs(values) > _LARGEST_STRESS / size, too_large)
    if clock := read_clock(table, clocks):
        warnings += _about_time(table, clock)
    if np.ptp(values) == 0:
        raise InputError(f"{table.source}: {named(table, [signal])} never changes, so it holds no cycle")
    if unused := unused_columns(table, [signal, labels, *clocks]):
        warnings.append(Phrase("These columns were not used: {names}.", names=listed(unused, 40)))
    name = table.names[signal] if gauge is None else f"{gauge}: {table.names[signal]}"
    lost = 1 - len(values) / (np.ptp(np.flatnonzero(present)) + 1)
    return Gauge(name, unit, is_strain, values * size, float(lost), tuple(warnings))


def _signal_column(table: NumberTable, clocks: list[int]) -> int:
    columns = [index for index in range(len(table.names)) if index not in clocks and holds_numbers(table, index)]
    columns = [index for index in columns if not _names_gauges(table, index)] or columns
    columns = [index for index in columns if folded(table.unit(index)) not in _HOUSEKEEPING] or columns
    if not columns:
        raise InputError(f"{table.source}: has no column of stress or strain. Name it with --column.")
    if len(columns) > 1:
        raise InputError(f"{table.source}: the record may be in {named(table, columns)}. Choose with --column.")
    return columns[0]


def _own_clocks(clocks: list[int], signal: int) -> list[int]:
    """Where each gauge has its own columns of time, they are those just before it."""
    own = [clock for clock in clocks if clock < signal][-1:]
    while own and own[0] - 1 in clocks:
        own.insert(0, own[0] - 1)
    return own or [clock for clock in clocks if clock != signal]


def _without_settings(table: NumberTable, clocks: list[int]) -> tuple[NumberTable, list[Phrase]]:
    """Rows such as "Gauge factor; 2.1" between the header and the readings have words in place of a time."""
    cells = table.shown(0) if 0 in clocks else ()
    is_time = is_number if cells and is_number(cells[-1]) else re.compile(r"^\W?\d|\d:\d|\d{4}$").search
    first = next((row for row, cell in enumerate(cells) if is_time(cell) or not cell), 0)
    if not first:
        return table, []
    warning = Phrase("Rows above the readings were passed over: {rows}.", rows=listed(table.row_numbers[:first]))
    return table.only(np.arange(len(table)) >= first), [warning]


def _names_gauges(table: NumberTable, column: int) -> bool:
    """By its heading: "channel", but not "channel 2" or "gauge, MPa", which hold readings."""
    name = name_of(table, column)
    if not (name in NUMBERING or _GAUGE.fullmatch(name)) or re.search(r"\d", name) or table.unit(column):
        return False
    return len(set(table.shown(column))) <= min(_MOST_GAUGES, len(table) / 2)


def _label_column(table: NumberTable, signal: int, clocks: list[int]) -> int | None:
    """The column that says which gauge each row is of: by its name, or as it parts rows of equal time."""
    others = [index for index in range(len(table.names)) if index != signal and index not in clocks]
    for column in others:
        if _names_gauges(table, column):
            return column
    times = list(zip(*map(table.shown, clocks), strict=True)) if others else []
    distinct_times = len(set(times))
    for column in others:
        labels = table.shown(column)
        count = len(set(labels))
        if "" in labels or not 1 < count <= min(_MOST_GAUGES, len(labels) / 2):
            continue
        is_text = not holds_numbers(table, column)
        takes_turns = labels[count:] == labels[:-count]
        parts_ties = distinct_times < len(times) == len(set(zip(times, labels, strict=False)))
        if (is_text and (takes_turns or parts_ties)) or (takes_turns and parts_ties and not table.unit(column)):
            return column
    return None


def _of_one_gauge(table: NumberTable, column: int | None, gauge: str | None) -> NumberTable:
    if column is None:
        if gauge is not None:
            raise InputError(f'{table.source}: no column names the gauges. Head one "gauge", or choose with --column.')
        return table
    labels = table.shown(column)
    refuse_first(table, column, np.array([not label for label in labels]) & any(labels), "the gauge is not named")
    known = list(dict.fromkeys(labels))
    if gauge is None and len(known) > 1:
        raise InputError(
            f"{table.source}: holds the readings of several gauges: {listed(known)}. Choose one with --gauge."
        )
    if gauge is None:
        return table
    alike = [gauge] if gauge in known else [label for label in known if folded(label) == folded(gauge)]
    if len(alike) != 1:
        raise InputError(f'{table.source}: has no gauge "{gauge}".{suggestion(gauge, known)}')
    return table.only(np.array([label == alike[0] for label in labels]))


def _present(table: NumberTable, column: int) -> Flags:
    """Which rows hold a reading. An error code counts as none where it stands far outside the signal."""
    present = np.array([cell.casefold() not in _NO_READING for cell in table.shown(column)])
    if not present.any():
        raise InputError(f"{table.source}: {named(table, [column])} holds no readings")
    sizes = np.abs(table.only(present).numbers(column))
    coded = np.isin(sizes, _ERROR_CODES)
    if not coded.all():
        present[present] = ~(coded & (sizes > _CODE_OVER_SIGNAL * sizes[~coded].max()))
    return present


def _about_missing(table: NumberTable, present: Flags) -> Iterator[Phrase]:
    if not present.all():
        yield Phrase(
            "Rows with no reading, or with a logger's error code, were left out: {rows}. "
            "Any cycle within these gaps is not counted.",
            rows=listed(table.row_numbers[row] for row in np.flatnonzero(~present).tolist()),
        )


def _about_time(table: NumberTable, clock: LoggerClock) -> Iterator[Phrase]:
    """Refuses time that runs backwards."""
    steps, columns = clock.steps()
    if (back := np.flatnonzero(steps < 0)).size:
        place = table.place(int(back[0]) + 1, int(columns[back[0]]))
        raise InputError(f"{place}: time runs backwards here. Cycles depend on the order: sort by time.")
    if clock.is_time and (repeats := int((steps == 0).sum())):
        yield Phrase(
            "Readings with the same time as the one before: {n}. They are taken as one gauge's, in the file's order.",
            n=repeats,
        )
    coarse = np.diff(clock.ticks[0])
    if coarse.any() and (pauses := np.flatnonzero(coarse > _PAUSE * np.median(coarse[coarse > 0]))).size:
        yield Phrase(
            "The record pauses before row {rows}. The work done in the pauses is not counted, "
            "so --records-per-year must allow for it.",
            rows=listed(table.row_numbers[row + 1] for row in pauses.tolist()),
        )
