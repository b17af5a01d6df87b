"""Tables as the sheets of a workbook."""

import datetime
import io
import re
import zipfile
from collections.abc import Sequence
from copy import copy
from typing import Any

from results.language import Language, translate
from results.tables.measures import Measure, digits
from results.tables.table import Cell, Column, Status, Table, cell_text, cell_value

_COLOURS = {"fail": ("FADBD5", "9C1C06"), "unchecked": ("FFF0C2", "6B4A00")}
_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CELL = 32_767
_MOST_ROWS = 1_048_575
_NO_DATE = datetime.datetime(1980, 1, 1)


def workbook_bytes(tables: Sequence[Table], language: Language) -> bytes:
    """A sheet for each table, named by its title; a table too long for one sheet goes on to the next."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    for table in tables:
        rows = list(table.cells())
        for start in range(0, max(len(rows), 1), _MOST_ROWS):
            page = book.create_sheet(_sheet_name(translate(table.title, language), book.sheetnames))
            _fill(page, table, rows[start : start + _MOST_ROWS], language)
    book.properties.creator = "Sprengel"
    book.properties.created = book.properties.modified = _NO_DATE
    file = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(file, "w")).save()
    return _packed_without_dates(file)


def _sheet_name(title: str, taken: list[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:31].strip() or "1"
    used = {other.casefold() for other in taken}
    names = [name, *(f"{name[:26]} {number}" for number in range(2, len(taken) + 2))]
    return next(name for name in names if name.casefold() not in used)


def _fill(
    page: Any, table: Table, rows: list[list[tuple[Cell, Column, Measure, Status]]], language: Language
) -> None:
    from openpyxl.utils import get_column_letter

    headers = table.headers(language)
    for index, header in enumerate(headers):
        longest = max((len(cell_text(*row[index][:3], language)) for row in rows[:200]), default=0)
        least = max(*map(len, header.split() or [""]), len(header) // 2) + 5
        page.column_dimensions[get_column_letter(index + 1)].width = min(max(longest + 3, least), 70)
    page.freeze_panes = "B2"
    page.row_dimensions[1].height = 48
    page.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{len(rows) + 1}"
    writer = _CellWriter(page)
    page.append([writer.cell(header, "@", "header") for header in headers])
    for row in rows:
        values = [cell_value(*cell[:3], language) for cell in row]
        page.append(
            [
                writer.cell(value, _number_format(value, column, shown, language), status)
                for value, (_, column, shown, status) in zip(values, row, strict=True)
            ]
        )


def _number_format(value: object, column: Column, shown: Measure, language: Language) -> str:
    if isinstance(value, str):
        return "@"
    if isinstance(value, datetime.date):
        return "yyyy-mm-dd" if language == "en" else "dd.mm.yyyy"
    if column.kind == "probability":
        return "0.0E+00"
    if not isinstance(value, float | int) or not shown.format.endswith("f"):
        return "General"
    places = int(shown.format[1:-1])
    # Excel rounds to the nearest, which would show a failing figure as its limit.
    if column.kind == "utilization" and value > 1 >= round(value, places):
        return "General"
    if shown.round_down and float(digits(value * shown.size, column.kind, shown)) != round(value, places):
        places += 2
    return f"0.{'0' * places}".rstrip(".")


class _CellWriter:
    """Looking a style up costs far more than writing a cell, so each is made once."""

    def __init__(self, page: Any) -> None:
        from openpyxl.cell import WriteOnlyCell

        self._page, self._new = page, WriteOnlyCell
        self._styles: dict[tuple[str, str], Any] = {}

    def cell(self, value: Any, number_format: str, status: Status | str) -> Any:
        if value is None and not status:
            return None
        is_text = isinstance(value, str)
        cell: Any = self._new(self._page, _UNFIT.sub("\ufffd", value)[:_LONGEST_CELL] if is_text else value)
        if is_text:
            cell.data_type = "s"
        if (number_format, status) not in self._styles:
            self._styles[number_format, status] = self._style(number_format, status)
        cell._style = copy(self._styles[number_format, status])
        return cell

    def _style(self, number_format: str, status: str) -> Any:
        from openpyxl.styles import Alignment, Font, PatternFill

        cell: Any = self._new(self._page)
        cell.number_format = number_format
        cell.quotePrefix = number_format == "@"
        if status == "header":
            cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE5F0")
            cell.alignment = Alignment(horizontal="center", vertical="top", wrap_text=True)
        elif status in _COLOURS:
            fill, ink = _COLOURS[status]
            cell.font, cell.fill = Font(bold=True, color=ink), PatternFill("solid", fgColor=fill)
        return cell._style


def _packed_without_dates(file: io.BytesIO) -> bytes:
    """So that the same tables give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
