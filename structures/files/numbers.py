"""A table of measurements from a CSV file or a workbook."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress
from pathlib import Path

import numpy as np

from structures.arrays import Flags, Floats
from structures.errors import InputError, listed, located, suggestion
from structures.files.headers import find_header
from structures.files.sheets.delimited import read_csv
from structures.files.sheets.grid import Cell, Grid, Unreadable, column_letter, split_heading, text_of
from structures.files.sheets.numerals import Numerals, is_number
from structures.files.sheets.workbook import is_workbook, read_workbook
from structures.files.text import read_bytes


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

    def shown(self, column: int | str, most: int | None = None) -> tuple[str, ...]:
        """The first cells as a spreadsheet shows them, those that hold no usable value included."""
        cells = self._columns[self._index(column)][:most]
        return tuple(cell.shown if isinstance(cell, Unreadable) else str(cell) for cell in cells)

    def only(self, rows: Flags) -> "NumberTable":
        """The table of some of these rows, which keep their numbers."""
        if rows.all():
            return self
        kept = rows.tolist()
        columns = tuple(tuple(compress(cells, kept)) for cells in self._columns)
        return replace(self, row_numbers=list(compress(self.row_numbers, kept)), _columns=columns)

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


def read_numbers(path: str | Path) -> NumberTable:
    content = read_bytes(Path(path))
    with located(path):
        if is_workbook(content):
            grid = _numeric_sheet(read_workbook(content))
            source = f'{path}, sheet "{grid.name}"'
        else:
            grid, source = read_csv(content, str(path)), str(path)
        start, names = find_header(grid.rows)
        body = grid.rows[start:]
        width = max(map(len, body))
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


def _numeric_sheet(sheets: list[Grid]) -> Grid:
    numeric = [sheet for sheet in sheets if any(is_number(cell) for row in sheet.rows for cell in row)]
    if len(numeric) > 1:
        raise InputError(f"has numbers on several sheets: {listed(s.name for s in numeric)}. Keep one.")
    if not numeric:
        raise InputError("holds no numbers")
    return numeric[0]
