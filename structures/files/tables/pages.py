"""A sheet with its header found and its columns recognised."""

from collections.abc import Iterator
from dataclasses import dataclass

from structures.errors import InputError, suggestion
from structures.files.sheets.grid import Cell, Grid, column_letter, is_unit, split_heading
from structures.files.sheets.numerals import Numerals, is_number
from structures.files.tables import words
from structures.files.tables.layout import NOTE, SETTINGS, KeyColumn, SheetLayout

_LONGEST_PREAMBLE = 30


@dataclass(frozen=True)
class ColumnHeading:
    index: int
    text: str
    unit: str
    column: KeyColumn


@dataclass(frozen=True, eq=False)
class ParsedSheet:
    """`label` names the sheet or its file in messages; `start` is the index of the first row of values."""

    label: str
    sheet: Grid
    layout: SheetLayout
    headings: tuple[ColumnHeading, ...]
    header_number: int
    start: int

    def rows(self) -> Iterator[tuple[int, list[tuple[ColumnHeading, Cell]]]]:
        """Each row's number and filled cells. Printed tables repeat their header, which is passed over."""
        header = self.sheet.rows[self.start - 1] if self.header_number else None
        for number, row in zip(self.sheet.row_numbers[self.start :], self.sheet.rows[self.start :], strict=True):
            cells = [(h, row[h.index]) for h in self.headings if h.index < len(row) and row[h.index] != ""]
            if cells and row != header:
                yield number, cells

    def place(self, number: int, heading: ColumnHeading | None = None) -> str:
        column = f', column {column_letter(heading.index)} ("{heading.text[:40]}")' if heading else ""
        return f"{self.label}, row {number}{column}"

    def numerals(self) -> Numerals:
        numeric = {h for h in self.headings if h.column.shape.kind == "quantity" or h.column.key == "value"}
        return Numerals(
            lambda: (cell for _, cells in self.rows() for heading, cell in cells if heading in numeric),
            self.sheet.decimal_comma,
        )


def open_page(label: str, sheet: Grid, layout: SheetLayout) -> ParsedSheet:
    """The header is the row that names the most columns; only titles may stand above it."""
    counts = [
        sum(isinstance(cell, str) and layout.column_key(cell) is not None for cell in row)
        for row in sheet.rows[:_LONGEST_PREAMBLE]
    ]
    if layout.name == SETTINGS and max(counts) < 2:
        return _bare_settings(label, sheet, layout)
    at = counts.index(max(counts))
    number = sheet.row_numbers[at]
    if not counts[at]:
        names = ", ".join([key for key in layout.columns if "." not in key][:8])
        raise InputError(f"{label}: has no header row. Name the columns above the values: {names}.")
    for row, above in zip(sheet.rows[:at], sheet.row_numbers, strict=False):
        if sum(map(is_number, row)) > 1 or (len(row) > 1 and is_number(row[0])):
            raise InputError(f"{label}, row {above}: holds values, but the header is below it, in row {number}")
    texts = [str(cell) for cell in sheet.rows[at]]
    start = at + 1
    units: dict[int, str] = {}
    if start < len(sheet.rows):
        units = _units_row(sheet.rows[start], texts, layout)
        start += bool(units)
    headings = _headings(f"{label}, row {number}", texts, units, layout)
    _refuse_unheaded(label, sheet, start, {index for index, text in enumerate(texts) if text})
    if sheet.separator == "," and layout.column_key(texts[-1]) == NOTE:
        _refuse_spilt(label, sheet, start, len(texts))
    return ParsedSheet(label, sheet, layout, headings, number, start)


def _bare_settings(label: str, sheet: Grid, layout: SheetLayout) -> ParsedSheet:
    """Keys and values with no header above them, and perhaps a title."""
    start = next((index for index, row in enumerate(sheet.rows) if len(row) > 1), 0)
    _refuse_unheaded(label, sheet, start, {0, 1})
    headings = tuple(ColumnHeading(at, key, "", layout.columns[key]) for at, key in enumerate(("key", "value")))
    return ParsedSheet(label, sheet, layout, headings, 0, start)


def _units_row(row: tuple[Cell, ...], header: list[str], layout: SheetLayout) -> dict[int, str]:
    """Units in a row of their own beneath the names; nothing if this row is anything else."""
    units = {}
    for index, (cell, name) in enumerate(zip(row, header, strict=False)):
        if cell in ("", "-", name):
            continue
        column = layout.columns.get(layout.column_key(name) or "")
        if not (column and column.shape.item.kind == "quantity" and is_unit(str(cell))):
            return {}
        units[index] = str(cell).strip("[]()")
    return units if len(row) <= len(header) else {}


def _headings(place: str, texts: list[str], units: dict[int, str], layout: SheetLayout) -> tuple[ColumnHeading, ...]:
    headings: dict[str, ColumnHeading] = {}
    for index, text in enumerate(texts):
        key = layout.column_key(text)
        if not text or key == NOTE:
            continue
        name, unit = split_heading(text[:200])
        where = f"{place}, column {column_letter(index)}"
        if key is None:
            language: words.Language = "en" if name.isascii() else "ru"
            known = [words.written(key, words.KEYS, language) for key in (*layout.columns, NOTE)]
            raise InputError(
                f'{where}: unknown column "{text[:60]}".{suggestion(name, known)} '
                'Head a column of your own remarks "note".'
            )
        if key in headings:
            raise InputError(f'{where}: "{text}" repeats column {column_letter(headings[key].index)}')
        if unit and units.get(index, unit) != unit:
            raise InputError(f'{where}: "{text}" has another unit beneath it, "{units[index]}"')
        headings[key] = ColumnHeading(index, text, units.get(index, unit), layout.columns[key])
    return tuple(headings.values())


def _refuse_spilt(label: str, sheet: Grid, start: int, width: int) -> None:
    """A decimal comma among commas moves every later cell along, the last one into the notes."""
    for number, row in zip(sheet.row_numbers[start:], sheet.rows[start:], strict=True):
        if len(row) == width and is_number(row[-1]):
            raise InputError(
                f'{label}, row {number}, column {column_letter(width - 1)}: the note "{row[-1]}" is a bare '
                "number. Write decimals with a point in this file, or add a word to the note."
            )


def _refuse_unheaded(label: str, sheet: Grid, start: int, headed: set[int]) -> None:
    width = next(index for index in range(len(headed) + 1) if index not in headed)
    for number, row in zip(sheet.row_numbers[start:], sheet.rows[start:], strict=True):
        for index in range(width, len(row)):
            if row[index] != "" and index not in headed:
                raise InputError(
                    f'{label}, row {number}, column {column_letter(index)}: "{str(row[index])[:40]}" has no '
                    'heading above it. Name the column ("note" for remarks), or check the separators.'
                )
