"""Tables as the sheets of a workbook.

openpyxl makes the workbook and its styles. The rows are written here, since its own way costs several times
as much, and a large bridge has hundreds of thousands of cells.
"""

import datetime
import io
import re
import zipfile
from collections.abc import Sequence
from functools import cache, partial
from html import escape
from typing import Any

from results.language import Language, translate
from results.tables.measures import Measure, digits
from results.tables.table import Cell, Column, Status, Table, cell_text, cell_value

_COLOURS = {"fail": ("FADBD5", "9C1C06"), "unchecked": ("FFF0C2", "6B4A00")}
_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel would read this as the code of a character.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_NO_ROWS = re.compile(rb"<sheetData\s*(/>|></sheetData>)")
_LONGEST_CELL = 32_767
_LONGEST_AS_TEXT = 255
"""Excel shows a longer cell as ### if its format is text."""
_MOST_ROWS = 1_048_575
_NO_DATE = datetime.datetime(1980, 1, 1)
_DAY_ZERO = datetime.date(1899, 12, 30)

Rows = list[list[tuple[Cell, Column, Measure, Status]]]


def workbook_bytes(tables: Sequence[Table], language: Language) -> bytes:
    """A sheet for each table, named by its title; a table too long for one sheet goes on to the next."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    bodies = {}
    for table in tables:
        rows = list(table.cells())
        for start in range(0, max(len(rows), 1), _MOST_ROWS):
            page = book.create_sheet(_sheet_name(translate(table.title, language), book.sheetnames))
            _set_up(page, table.headers(language), rows[start : start + _MOST_ROWS], language)
            bodies[page] = _body(page, table.headers(language), rows[start : start + _MOST_ROWS], language)
    book.properties.creator = "Sprengel"
    book.properties.created = book.properties.modified = _NO_DATE
    file = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(file, "w")).save()
    return _packed(file, {page.path.lstrip("/"): body for page, body in bodies.items()})


def _sheet_name(title: str, taken: list[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:31].strip() or "1"
    used = {other.casefold() for other in taken}
    names = [name, *(f"{name[:26]} {number}" for number in range(2, len(taken) + 2))]
    return next(name for name in names if name.casefold() not in used)


def _set_up(page: Any, headers: list[str], rows: Rows, language: Language) -> None:
    from openpyxl.utils import get_column_letter

    for index, header in enumerate(headers):
        longest = max((len(cell_text(*row[index][:3], language)) for row in rows[:200]), default=0)
        least = max(*map(len, header.split() or [""]), len(header) // 2) + 5
        page.column_dimensions[get_column_letter(index + 1)].width = min(max(longest + 3, least), 70)
    page.freeze_panes = "B2"
    page.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{len(rows) + 1}"


def _body(page: Any, headers: list[str], rows: Rows, language: Language) -> bytes:
    from openpyxl.utils import get_column_letter

    style = cache(partial(_style, page))
    letters = [get_column_letter(index + 1) for index in range(len(headers))]
    parts = ['<sheetData><row r="1" ht="48" customHeight="1">']
    parts += [_cell(f"{at}1", text, style("@", "header")) for at, text in zip(letters, headers, strict=True)]
    for number, row in enumerate(rows, 2):
        parts.append(f'</row><row r="{number}">')
        for letter, (cell, column, shown, status) in zip(letters, row, strict=True):
            value = cell_value(cell, column, shown, language)
            if status or value not in (None, ""):
                number_format = _number_format(value, column, shown, language)
                parts.append(_cell(f"{letter}{number}", value, style(number_format, status)))
    return "".join([*parts, "</row></sheetData>"]).encode()


def _cell(place: str, value: float | str | datetime.date | None, style: int) -> str:
    """Text is always an inline string, which no spreadsheet takes for a formula."""
    if isinstance(value, str):
        text = escape(_ESCAPE.sub("_x005F_", _UNFIT.sub("\ufffd", value[:_LONGEST_CELL])), quote=False)
        return f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    if isinstance(value, datetime.date):
        value = value.toordinal() - _DAY_ZERO.toordinal()
    return f'<c r="{place}" s="{style}">{"" if value is None else f"<v>{value}</v>"}</c>'


def _number_format(value: object, column: Column, shown: Measure, language: Language) -> str:
    if isinstance(value, str):
        return "@" if len(value) <= _LONGEST_AS_TEXT else "General"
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


def _style(page: Any, number_format: str, status: str) -> int:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    cell: Any = WriteOnlyCell(page)
    cell.number_format = number_format
    cell.quotePrefix = number_format == "@"
    bold = partial(Font, name="Calibri", size=11, bold=True)
    if status == "header":
        cell.font, cell.fill = bold(), PatternFill("solid", fgColor="DDE5F0")
        cell.alignment = Alignment(horizontal="center", vertical="top", wrap_text=True)
    elif status in _COLOURS:
        fill, ink = _COLOURS[status]
        cell.font, cell.fill = bold(color=ink), PatternFill("solid", fgColor=fill)
    return int(cell.style_id)


def _packed(file: io.BytesIO, bodies: dict[str, bytes]) -> bytes:
    """With the rows put in, and no dates, so that the same tables give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name in bodies:
                before, _, after = _NO_ROWS.split(content)
                content = before + bodies[name] + after
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=3)
    return packed.getvalue()
