"""Where a table of measurements begins, and what the rows above it call its columns."""

import re
from collections.abc import Sequence

from structures.errors import InputError
from structures.files.sheets.grid import ERROR_VALUE, Cell, is_unit, split_heading
from structures.files.sheets.moments import read_moment
from structures.files.sheets.numerals import is_number

Row = tuple[Cell, ...]

_LONGEST_PREAMBLE = 100
_TOA5_HEADER_ROWS = 4
"""Campbell Scientific's layout: the station, the names, the units and the processing."""
# A mistyped or missing first value must not pass for a header.
_MEANT_AS_NUMBER = re.compile(r"[+−–~≈<>≤≥-]? ?(?:[.,]?\d\S*(?: \S{1,4})?|nan|inf\w*|n/?a|null|none|н/д|[-—–?])", re.I)
_WORD_AND_NUMBER = re.compile(r"[^\W\d]+\.? (?:\d{3,}|\d+[.,]\d+)")
_LOGGER_UNIT = re.compile(
    r"[(\[]?(?:[µμu](?:ε|e|m/m|strain|s)|microstrains?|ppm|мкм/м|млн-1|‰|ms|мс|secs?|seconds|сек|m?v(?:/v)?|м?в(?:/в)?"
    r"|°[cс]|deg ?c|hz|гц|ts|rn|hh:mm:ss|чч:мм:сс|units?:?|ед\. ?изм\.)[)\]]?",
    re.I,
)


def find_header(rows: Sequence[Row]) -> tuple[int, list[str]]:
    """The index of the first row of values, and the columns' names with their units; no names without a header."""
    if rows and rows[0][0] == "TOA5" and len(rows) > _TOA5_HEADER_ROWS:
        start = next((at for at in range(2, _TOA5_HEADER_ROWS) if _is_value(rows[at][0])), _TOA5_HEADER_ROWS)
        return start, _with_units(rows[1], rows[2] if start > 2 else ())
    start = _first_data_row(rows)
    return start, _names(rows[:start], rows[start:])


def _is_value(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return is_number(cell) or bool(_MEANT_AS_NUMBER.fullmatch(cell) or ERROR_VALUE.match(cell) or read_moment(cell))


def _first_data_row(rows: Sequence[Row]) -> int:
    """The first row with a value, passing over lines such as "Sample rate; 100" above a header."""
    start = next((at for at, row in enumerate(rows) if any(map(_is_value, row)) and not _is_dateline(row)), None)
    if start is None:
        raise InputError("holds no numbers" if rows else "the file is empty")
    if start > 1 and len(rows[start]) == 1 and _WORD_AND_NUMBER.fullmatch(str(rows[start - 1][0])):
        return start - 1
    if start and _is_units_row(rows[start]):
        start += 1
    if start == len(rows):
        raise InputError("holds no numbers")
    header = None
    for index in range(start, min(len(rows), start + _LONGEST_PREAMBLE)):
        row = rows[index]
        if _is_value(next(cell for cell in row if cell != "")) and not _is_units_row(row) and not _is_dateline(row):
            return header + 1 if header is not None and len(rows[header]) >= len(row) else start
        if _could_name_columns(row) and (header is None or len(row) >= len(rows[header])):
            header = index
    return start


def _could_name_columns(row: Row) -> bool:
    """A row of data whose value is missing could not: only a first column may be left without a name."""
    return _is_units_row(row) or not any(_is_value(cell) or cell == "" for cell in row[row[0] == "" :])


def _is_dateline(row: Row) -> bool:
    """The date of the record, alone on its line."""
    return len(row) == 1 and isinstance(row[0], str) and read_moment(row[0]) is not None


def _is_units_row(row: Row) -> bool:
    units = [str(cell) for cell in row if cell not in ("", "-")]
    known = sum(is_unit(unit) or bool(_LOGGER_UNIT.fullmatch(unit)) for unit in units)
    return bool(units) and known == len(units)


def _names(above: Sequence[Row], body: Sequence[Row]) -> list[str]:
    """The row above the units; or else the last row above the data that is no title and tells columns apart."""
    filled = max(sum(cell != "" for cell in row) for row in body[:_LONGEST_PREAMBLE])
    rows = [row for row in above if len(row) > 1 or filled == 1]
    for at in range(len(rows) - 1, 0, -1):
        names = next((row for row in reversed(rows[:at]) if not any(map(is_number, row))), rows[at - 1])
        if _is_units_row(rows[at]) and len(names) >= max(map(len, rows[at:])):
            return _with_units(names, rows[at])
    if not rows:
        return []
    return _with_units(rows[-2] if len(rows) > 1 and _is_remark(rows[-1], rows[-2]) else rows[-1], ())


def _is_remark(row: Row, names: Row) -> bool:
    """A row such as ",Avg,Avg" beneath the names."""
    return len(row) <= len(names) == len(set(names) - {""}) and len(set(row) - {""}) == 1 < len(row)


def _with_units(names: Row, units: Row) -> list[str]:
    headings = [str(name) for name in names]
    for at, unit in enumerate(str(cell).strip("[]()-") for cell in units[: len(headings)]):
        name, own = split_heading(headings[at])
        if unit and own and own != unit and _is_units_row((own,)):
            raise InputError(f'"{headings[at]}" has another unit beneath it, "{unit}"')
        if unit and own != unit:
            headings[at] = f"{name} {own}, {unit}" if own else f"{name}, {unit}"
    return headings
