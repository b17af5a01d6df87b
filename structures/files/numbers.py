"""A table of measurements from a CSV file or a workbook."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path

import numpy as np

from structures.arrays import Floats
from structures.errors import InputError, listed, located, suggestion
from structures.files.sheets.delimited import read_csv
from structures.files.sheets.grid import ERROR_VALUE, Cell, Sheet, column_letter, is_unit, split_heading, text_of
from structures.files.sheets.numerals import Numerals, is_number
from structures.files.sheets.workbook import is_workbook, read_workbook
from structures.files.text import read_bytes

_LONGEST_PREAMBLE = 50
# A mistyped or missing first value must not pass for a header.
_MEANT_AS_NUMBER = re.compile(r"[+−–~≈<>≤≥-]? ?(?:[.,]?\d\S*(?: \S{1,4})?|nan|inf\w*|n/?a|null|none|н/д|[-—–?])", re.I)
_WORD_AND_NUMBER = re.compile(r"[^\W\d]+\.? (?:\d{3,}|\d+[.,]\d+)")


@dataclass(frozen=True, eq=False, repr=False)
class NumberTable:
    """A column is asked for by its place from 0, or by its name in any case, with or without its unit."""

    source: str
    names: tuple[str, ...]
    """The headings as written; "" for a column that has none."""
    row_numbers: Sequence[int]
    """As a spreadsheet counts them."""
    _columns: tuple[tuple[Cell, ...], ...]
    _margin: int
    """Empty columns to the left of the table."""
    _decimal_comma: bool

    def __len__(self) -> int:
        return len(self.row_numbers)

    @property
    def has_header(self) -> bool:
        return any(self.names)

    def find(self, *names: str) -> int | None:
        """The place of the column with the first of these names that the table has."""
        for name in map(folded, names):
            found = [index for index, own in enumerate(self.names) if folded(own) == name] or [
                index for index, own in enumerate(self.names) if folded(split_heading(own)[0]) == name
            ]
            if len(found) > 1:
                letters = listed(column_letter(self._margin + index) for index in found)
                raise InputError(f'{self.source}: columns {letters} are all named "{name}". Rename them.')
            if found:
                return found[0]
        return None

    def unit(self, column: int | str) -> str:
        """What follows the name in "stress, MPa" or "stress [MPa]"; "" if nothing does."""
        return split_heading(self.names[self._index(column)])[1]

    def place(self, row: int, column: int | str) -> str:
        """The file, row and column of a cell, to begin a message with. `row` counts from 0."""
        index = self._index(column)
        name = f' ("{self.names[index][:40]}")' if self.names[index] else ""
        return f"{self.source}: row {self.row_numbers[row]}, column {column_letter(self._margin + index)}{name}"

    def texts(self, column: int | str) -> tuple[str, ...]:
        cells = self._columns[self._index(column)]
        texts: list[str] = []
        try:
            texts.extend(map(text_of, cells))
        except InputError as error:
            raise InputError(f"{self.place(len(texts), column)}: {error}") from None
        return tuple(texts)

    def numbers(self, column: int | str, skip_empty: bool = False) -> Floats:
        """Finite floats. An empty cell is an error, unless it is to be skipped."""
        cells = self._columns[self._index(column)]
        if (plain := self._plain_numbers(cells)) is not None:
            return plain
        values = []
        for row, cell in enumerate(cells):
            try:
                if cell != "" or not skip_empty:
                    values.append(self._numerals.read(cell))
            except InputError as error:
                raise InputError(f"{self.place(row, column)}: {error}") from None
        return np.array(values, dtype=float)

    def _plain_numbers(self, cells: Sequence[Cell]) -> Floats | None:
        """The quick way, for a column that holds nothing unusual."""
        with suppress(TypeError, ValueError):
            text = "|".join(cells)  # type: ignore[arg-type]
            if not re.search(r"[^0-9.,eE+|-]", text) and all(
                mark not in text or self._numerals.marks_decimals(mark) for mark in ".,"
            ):
                values = np.array(text.replace(",", ".").split("|"), dtype=float)
                if len(values) == len(cells) and np.isfinite(values).all():
                    return values
        return None

    @cached_property
    def _numerals(self) -> Numerals:
        return Numerals(lambda: chain.from_iterable(self._columns), self._decimal_comma)

    def _index(self, column: int | str) -> int:
        if isinstance(column, int):
            if not -len(self.names) <= column < len(self.names):
                raise InputError(f"{self.source}: has no column {column + 1}, only {len(self.names)}")
            return column % len(self.names)
        index = self.find(column)
        if index is None:
            hint = suggestion(column, filter(None, self.names)) if self.has_header else " It has no header row."
            raise InputError(f'{self.source}: has no column "{column}".{hint}')
        return index


def read_numbers(path: str | Path, sheet: str | None = None, one_column: bool = False) -> NumberTable:
    """`sheet` chooses among a workbook's; `one_column` says that a line like 12,5 is one number, not two."""
    content = read_bytes(Path(path))
    with located(path):
        if is_workbook(content):
            grid = _chosen(read_workbook(content), sheet)
            source = f'{path}, sheet "{grid.name}"'
        else:
            grid, source = read_csv(content, str(path), one_column=one_column), str(path)
        start = _first_data_row(grid.rows)
        body = grid.rows[start:]
        width = max(map(len, body))
        names = _names(grid.rows[:start], body)
        if names and width > len(names):
            row = next(index for index, cells in enumerate(body) if len(cells) > len(names))
            raise InputError(
                f"row {grid.row_numbers[start + row]}: has more cells than the header has names. "
                "Name every column; with decimal commas, part the columns with semicolons."
            )
    names += [""] * (width - len(names))
    columns = [tuple(row[at] if at < len(row) else "" for row in body) for at in range(len(names))]
    margin = next(at for at, name in enumerate(names) if name or any(cell != "" for cell in columns[at]))
    rows = grid.row_numbers[start:]
    return NumberTable(source, tuple(names[margin:]), rows, tuple(columns[margin:]), margin, grid.decimal_comma)


def folded(name: str) -> str:
    """A heading without what people vary in typing it."""
    return " ".join(re.sub(r"_|(?<=\w)-", " ", name.casefold().replace("ё", "е")).split()).rstrip("?")


def _chosen(sheets: list[Sheet], name: str | None) -> Sheet:
    names = [sheet.name for sheet in sheets]
    if name is not None:
        for sheet in sheets:
            if folded(sheet.name) == folded(name):
                return sheet
        raise InputError(f'has no filled sheet "{name}".{suggestion(name, names)}')
    numeric = [sheet for sheet in sheets if any(is_number(cell) for row in sheet.rows for cell in row)]
    if len(numeric) > 1:
        raise InputError(f"has numbers on several sheets: {listed(s.name for s in numeric)}. Keep or name one.")
    if not numeric:
        raise InputError("holds no numbers")
    return numeric[0]


def _is_value(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return is_number(cell) or bool(_MEANT_AS_NUMBER.fullmatch(cell) or ERROR_VALUE.match(cell))


def _first_data_row(rows: Sequence[tuple[Cell, ...]]) -> int:
    """The first row with a value, passing over lines such as "Sample rate; 100" above a header."""
    start = next((index for index, row in enumerate(rows) if any(map(_is_value, row))), None)
    if start is None:
        raise InputError("holds no numbers" if rows else "the file is empty")
    if start > 1 and len(rows[start]) == 1 and _WORD_AND_NUMBER.fullmatch(str(rows[start - 1][0])):
        return start - 1
    if start and _is_units_row(rows[start]):
        start += 1
    if start == len(rows):
        raise InputError("holds no numbers")
    for index in range(start, min(len(rows), start + _LONGEST_PREAMBLE)):
        if _is_value(next(cell for cell in rows[index] if cell != "")):
            above = rows[index - 1]
            is_header = index > start and len(above) >= len(rows[index]) and not any(map(is_number, above))
            return index if is_header else start
    return start


def _is_units_row(row: tuple[Cell, ...]) -> bool:
    units = [str(cell) for cell in row if cell not in ("", "-")]
    return bool(units) and all(map(is_unit, units))


def _names(above: Sequence[tuple[Cell, ...]], body: Sequence[tuple[Cell, ...]]) -> list[str]:
    """The last row above the data that is no title, with the units of a row beneath it."""
    filled = max(sum(cell != "" for cell in row) for row in body[:_LONGEST_PREAMBLE])
    rows = [row for row in above if len(row) > 1 or filled == 1]
    if not rows:
        return []
    names = [str(cell) for cell in rows[-1]]
    if len(rows) > 1 and len(rows[-2]) >= len(names) and _is_units_row(rows[-1]):
        units = [name.strip("[]()-") for name in names] + [""] * len(rows[-2])
        return [f"{name}, {unit}" if unit else str(name) for name, unit in zip(rows[-2], units, strict=False)]
    return names
