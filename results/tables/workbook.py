"""Tables as the sheets of a workbook, set up for printing."""

import datetime
import io
import math
import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from results.language import Language, printable_in_xml, translate
from results.tables.measures import Measure, digits
from results.tables.table import Cell, Column, Status, Table, cell_text, cell_value, in_unit

_STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bg_color": "#DDE5F0", "align": "center", "valign": "top", "text_wrap": True},
    "fail": {"bold": True, "bg_color": "#FADBD5", "font_color": "#9C1C06"},
    "wrapped": {"text_wrap": True},
    "unchecked": {"bold": True, "bg_color": "#FFF0C2", "font_color": "#6B4A00"},
}
_LONGEST_CELL = 32_767
_LONGEST_AS_TEXT = 255
"""Excel shows a longer cell as ### if its format is text."""
_MOST_ROWS = 1_048_575
_NO_DATE = datetime.datetime(1980, 1, 1)
"""So that the same tables give the same bytes."""
_A4 = 9
_WIDEST_COLUMN = 60
_LETTERS_UPRIGHT, _LETTERS_A_PAGE = 100, 230
"""The width that fits on upright paper, and the most that can be read when shrunk to paper on its side."""
_SAMPLED_ROWS = 60
_LINE_HEIGHT, _TALLEST_ROW = 15, 409  # points; the second is Excel's limit
_FILL_OF_A_LINE = 0.85
_PLAIN_KINDS = ("force", "moment", "stress", "length", "size", "angle")

Rows = list[list[tuple[Cell, Column, Measure, Status]]]


def workbook_bytes(tables: Sequence[Table], language: Language, title: str = "") -> bytes:
    """A sheet for each table, named by its title; a table too long for one sheet goes on to the next."""
    from xlsxwriter import Workbook

    from results.tables.quick_sheet import QuickSheet

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"author": "Sprengel", "created": _NO_DATE})
        style = cache(partial(_style, book))
        for table in tables:
            rows, headers = list(table.cells()), table.headers(language)
            for start in range(0, max(len(rows), 1), _MOST_ROWS):
                name = _sheet_name(translate(table.title, language), list(book.sheetnames))
                page = book.add_worksheet(name, QuickSheet)
                own = rows[start : start + _MOST_ROWS]
                page.set_row(0, 48)
                for place, header in enumerate(headers):
                    page.write_string(0, place, printable_in_xml(header), style("@", "header"))
                widths = _widths(headers, own, language)
                _write_rows(page, own, widths, style, language)
                _set_up(page, widths, len(own), _naming_columns(table), title)
    return file.getvalue()


def _sheet_name(title: str, taken: list[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:31].strip() or "1"
    used = {other.casefold() for other in taken}
    names = [name, *(f"{name[:26]} {number}" for number in range(2, len(taken) + 2))]
    return next(name for name in names if name.casefold() not in used)


def _widths(headers: list[str], rows: Rows, language: Language) -> list[int]:
    widths, sample = [], rows[:: max(len(rows) // _SAMPLED_ROWS, 1)]
    for index, header in enumerate(headers):
        longest = max((len(cell_text(*row[index][:3], language)) for row in sample), default=0)
        least = max(*map(len, header.split() or [""]), len(header) // 3) + 4
        widths.append(min(max(longest + 2, least), _WIDEST_COLUMN))
    return widths


def _naming_columns(table: Table) -> int:
    """The first column names a row, and needs the second where a member or a node has several rows."""
    return 1 if len({row[0] for row in table.rows}) == len(table.rows) else min(len(table.columns), 2)


def _set_up(page: Any, widths: list[int], rows: int, naming: int, title: str) -> None:
    """A4, as few pages across as can be read, with the headers and the columns that name a row on each."""
    for place, width in enumerate(widths):
        page.set_column(place, place, width)
    page.freeze_panes(1, 1)
    page.autofilter(0, 0, rows, len(widths) - 1)
    page.set_paper(_A4)
    if sum(widths) > _LETTERS_UPRIGHT:
        page.set_landscape()
    page.fit_to_pages(math.ceil(sum(widths) / _LETTERS_A_PAGE), 0)
    page.repeat_rows(0)
    page.repeat_columns(0, naming - 1)
    page.print_across()
    page.hide_gridlines(0)
    page.set_margins(0.5, 0.4, 0.7, 0.6)
    # An ampersand begins a code in a header, and the space keeps a title's digits from being read as a size.
    page.set_header(f"&L {printable_in_xml(title)[:100].replace('&', '&&')}&R&A")
    page.set_footer("&R&P / &N")


def _write_rows(page: Any, rows: Rows, widths: list[int], style: Callable[[str, str], Any], language: Language) -> None:
    """Text is always written as a string, which no spreadsheet takes for a formula."""
    # Most cells of a large workbook are forces and positions, whose format does not depend on their value.
    plain_looks = [
        style(_number_format(0.0, column, shown, language), "") if column.kind in _PLAIN_KINDS else None
        for _, column, shown, _ in (rows[0] if rows else ())
    ]
    for number, row in enumerate(rows, 1):
        most_lines = 1
        for place, (cell, column, shown, status) in enumerate(row):
            if (look := plain_looks[place]) and isinstance(cell, float) and not (status or shown.round_down):
                page.write_number(number, place, in_unit(cell, shown) if cell else 0.0, look)
            elif cell is not None or status:
                value = cell_value(cell, column, shown, language)
                lines = _lines(value, widths[place]) if isinstance(value, str) else 1
                most_lines = max(most_lines, lines)
                look = style(_number_format(value, column, shown, language), status or "wrapped" * (lines > 1))
                _write_cell(page, number, place, value, look)
        # LibreOffice does not fit a row to its wrapped text by itself.
        if most_lines > 1:
            page.set_row(number, min(most_lines * _LINE_HEIGHT, _TALLEST_ROW))


def _lines(text: str, width: int) -> int:
    """Of the text in a column of that width, where a line holds fewer letters since words stay whole."""
    return math.ceil(len(text) / (_FILL_OF_A_LINE * width)) if len(text) > width else 1


def _write_cell(page: Any, row: int, column: int, value: float | str | datetime.date | None, look: Any) -> None:
    if not value and value != 0:
        page.write_blank(row, column, None, look)
    elif isinstance(value, str):
        text = printable_in_xml(value[:_LONGEST_CELL])
        # XlsxWriter takes a text between <r> and </r> for ready XML, unless a space follows.
        page.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), look)
    elif isinstance(value, datetime.date):
        page.write_datetime(row, column, value, look)
    else:
        page.write_number(row, column, value, look)


def _number_format(value: object, column: Column, shown: Measure, language: Language) -> str:
    if isinstance(value, str):
        return "@" if len(value) <= _LONGEST_AS_TEXT else "General"
    if isinstance(value, datetime.date):
        return "yyyy-mm-dd" if language == "en" else "dd.mm.yyyy"
    if column.kind == "probability":
        return "0.0E+00"
    if not isinstance(value, float | int) or (places := _places(value, shown)) is None:
        return "General"
    # Excel rounds to the nearest, which would show a failing figure as its limit.
    if column.kind == "utilization" and value > 1 >= round(value, places):
        return "General"
    if shown.round_down and shown.format.endswith("g"):
        places += round(value, places) > value and places > 0
    elif shown.round_down and float(digits(value * shown.size, column.kind, shown)) != round(value, places):
        places += 2
    return f"0.{'0' * places}".rstrip(".")


def _places(value: float, shown: Measure) -> int | None:
    """The decimal places that the report shows; None where a spreadsheet's own choice serves as well."""
    wanted = int(shown.format[1:-1])
    if shown.format.endswith("f"):
        return wanted
    if not shown.format.endswith("g") or abs(value) < 1 or value == round(value, wanted):
        return None
    return max(wanted - 1 - math.floor(math.log10(abs(value))), 0)


def _style(book: Any, number_format: str, status: str) -> Any:
    return book.add_format(
        {"num_format": number_format, "quote_prefix": number_format == "@", **_STYLES.get(status, {})}
    )
