"""A model's tables in a workbook, or in a folder of CSV files."""

import io
import re
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from structures.errors import InputError, located
from structures.files.sheets.delimited import csv_bytes, read_csv
from structures.files.sheets.grid import Cell, Grid, column_letter
from structures.files.sheets.workbook import read_workbook
from structures.files.tables.layout import SheetLayout, sheet_key
from structures.files.tables.places import CellLocations
from structures.files.tables.reading import known_layout, read_tables
from structures.files.tables.shapes import FieldType
from structures.files.tables.words import Language
from structures.files.tables.writing import WrittenSheet, to_tables
from structures.schema.document import Document

_LONGEST_CELL = 32_767
_MOST_ROWS = 1_048_576


def table_files(folder: Path) -> list[Path]:
    """Every CSV file in the folder, and any other file that is named like a table."""
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror})") from None
    return [
        path
        for path in paths
        if path.suffix.lower() in (".csv", ".tsv")
        or (path.suffix.lower() in (".txt", ".xlsx", ".xls", ".ods") and sheet_key(stem(path.name)))
    ]


def stem(name: str) -> str:
    """Windows hides extensions, so "nodes.csv.csv" is common."""
    return name.partition(".")[0]


def from_workbook(content: bytes) -> tuple[Document, CellLocations]:
    sheets = [(f'sheet "{sheet.name}"', sheet) for sheet in read_workbook(content)]
    known = [(label, sheet, known_layout(label, sheet.name)) for label, sheet in sheets]
    return read_tables([(label, sheet, layout) for label, sheet, layout in known if layout], typed=True)


def from_csv_files(files: Mapping[str, bytes]) -> tuple[Document, CellLocations]:
    def sheets() -> Iterator[tuple[str, Grid, SheetLayout]]:
        for name, content in files.items():
            if layout := known_layout(name, stem(name)):
                with located(name):
                    if not name.lower().endswith((".csv", ".tsv", ".txt")):
                        raise InputError("save this table as CSV, or put all the tables in one workbook")
                    sheet = read_csv(content, name, partial(_is_heading, layout))
                yield name, sheet, layout

    return read_tables(sheets(), typed=False)


def _is_heading(layout: SheetLayout, text: str) -> bool:
    """With the wrong separator, "x, m;z" would pass for a heading with a long unit."""
    return not set(text) & set(";\t|") and text.count(",") < 2 and layout.column_key(text) is not None


def to_csv_files(document: Document, language: Language) -> dict[str, bytes]:
    tables = to_tables(document, typed=False, language=language)
    return {f"{table.name}.csv": csv_bytes(table.rows, decimal_comma=language == "ru") for table in tables}


def to_workbook(document: Document, language: Language) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for table in to_tables(document, typed=True, language=language):
        with located(f'sheet "{table.name}"'):
            _fill(book.create_sheet(table.name), table)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fill(page: Any, table: WrittenSheet) -> None:
    from openpyxl.comments import Comment
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    if len(table.rows) > _MOST_ROWS:
        raise InputError(f"a sheet holds at most {_MOST_ROWS:,} rows. Convert to CSV files instead.")
    page.freeze_panes = "A2"
    for index, shape in enumerate(table.shapes):
        letter = column_letter(index)
        column = page.column_dimensions[letter]
        longest = max(len(str(row[index])) for row in table.rows[:1000])
        column.width = min(max(longest + 3, 10 if index + 1 < len(table.shapes) else 30), 90)
        if _is_typed_as_text(shape):
            column.number_format = "@"
        if shape and shape.choices:
            choices = DataValidation(type="list", formula1=f'"{",".join(shape.choices)}"', allow_blank=True)
            choices.add(f"{letter}2:{letter}{_MOST_ROWS}")
            page.add_data_validation(choices)
        for number, row in enumerate(table.rows, 1):
            if row[index] != "":
                cell = page.cell(number, index + 1)
                _set(cell, row[index])
                if _is_typed_as_text(shape):
                    cell.number_format = "@"
                elif shape is None:
                    cell.alignment = Alignment(horizontal="left")
    for cell, note in zip(page[1], table.notes, strict=False):
        if note:
            cell.comment = Comment(note, "Sprengel", height=80, width=320)
    for cell in page[1]:
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE5F0")
        cell.alignment = Alignment(horizontal="center")


def _is_typed_as_text(shape: FieldType | None) -> bool:
    """So that Excel makes no date or number of what is typed there later, such as 1-2 or 1,2."""
    return shape is not None and shape.kind in ("text", "list")


def _set(cell: Any, value: Cell) -> None:
    if isinstance(value, str) and len(value) > _LONGEST_CELL:
        raise InputError(
            f"cell {cell.coordinate} would pass Excel's limit of {_LONGEST_CELL:,} characters. "
            "Name a group in place of so long a list."
        )
    if isinstance(value, str):
        value = re.sub(r"_(?=x00[0-9A-Fa-f]{2}_)", "_x005F_", value)  # or Excel would read it as an escape
    # openpyxl would keep only 16 digits of a float, and take "=..." for a formula.
    cell.value = repr(value) if isinstance(value, float) else value
    if isinstance(value, float):
        cell.data_type = "n"
    elif isinstance(value, str):
        cell.data_type = "s"
        if value.startswith(tuple("=+-@'")):
            cell.quotePrefix = True
