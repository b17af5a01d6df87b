"""Reading .xlsx workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import repeat
from typing import Any

from structures.errors import InputError, located
from structures.files.sheets.grid import MOST_CELLS, Cell, Grid, Unreadable, collect

LARGEST_UNPACKED = 256 * 2**20
MOST_SHEETS = 200
_MOST_PACKING = 200
"""Real sheets pack 5 to 30 times."""
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_UNCOMPUTED = Unreadable(
    "the formula has no saved value. Open the workbook in Excel or LibreOffice, recalculate and save it."
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", _OLD_OR_LOCKED))


def read_workbook(content: bytes) -> list[Grid]:
    """Every sheet that holds anything, hidden ones included."""
    if content.startswith(_OLD_OR_LOCKED):
        raise InputError("is an old .xls workbook, or has a password. Save it as .xlsx without one.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _Workbook(content).sheets()
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever a damaged part makes zipfile or the parser raise
        raise InputError("is not an .xlsx workbook, or is damaged. Save it again as .xlsx.") from None


class _Workbook:
    def __init__(self, content: bytes) -> None:
        self._content = content
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._cells = 0
        self._computed: Any = None
        unpacked = sum(part.file_size for part in self._archive.infolist())
        if unpacked > min(LARGEST_UNPACKED, 2**22 + _MOST_PACKING * len(content)):
            raise InputError(
                f"unpacks to {unpacked // 2**20:,} MB, past the limit of {LARGEST_UNPACKED // 2**20} MB "
                f"or {_MOST_PACKING} times its own size"
            )
        # Programs that cannot calculate save 0 for every formula, and ask Excel to do it on opening.
        self._never_calculated = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', self._archive.read("xl/workbook.xml")))

    def _open(self, computed: bool) -> Any:
        import openpyxl

        file = io.BytesIO(self._content)
        return openpyxl.load_workbook(file, read_only=True, data_only=computed, keep_links=False)

    def sheets(self) -> list[Grid]:
        pages = self._open(computed=False).worksheets
        if len(pages) > MOST_SHEETS:
            raise InputError(f"has more than the limit of {MOST_SHEETS} sheets")
        sheets = []
        for page in pages:
            with located(f'sheet "{page.title}"'):
                sheets.append(collect(page.title, self._rows(page)))
        return [sheet for sheet in sheets if sheet.rows]

    def _rows(self, page: Any) -> Iterator[tuple[Cell, ...]]:
        from openpyxl.utils import column_index_from_string

        xml = self._archive.read(page._worksheet_path)
        merged: dict[int, dict[int, int]] = {}
        for letters, top, bottom in _MERGED.findall(xml):
            merged.setdefault(int(top), {})[column_index_from_string(letters.decode()) - 1] = int(bottom)
        results: Iterator[Any] = repeat(None)
        if re.search(rb"[<:]f[ >/]", xml):
            self._computed = self._computed or self._open(computed=True)
            results = _all_rows(self._computed[page.title])
        del xml
        carried: dict[int, tuple[Cell, int]] = {}
        for number, (cells, computed) in enumerate(zip(_all_rows(page), results, strict=False), 1):
            self._cells += len(cells)
            if self._cells > MOST_CELLS:
                raise InputError(f"the workbook is larger than the limit of {MOST_CELLS:,} cells")
            row = [
                self._result(computed[index]) if cell.data_type == "f" else _value(cell)
                for index, cell in enumerate(cells)
            ]
            if carried or number in merged:
                carried = _fill_down(row, number, carried, merged.get(number, {}))
            yield tuple(row)

    def _result(self, cell: Any) -> Cell:
        if (cell.value is None and cell.data_type != "str") or (self._never_calculated and cell.value == 0):
            return _UNCOMPUTED
        return _value(cell)


def _all_rows(page: Any) -> Iterator[Any]:
    """The size that a sheet states may be too small, or vast."""
    page.reset_dimensions()
    return iter(page.iter_rows())


def _fill_down(
    row: list[Cell], number: int, carried: dict[int, tuple[Cell, int]], starting: dict[int, int]
) -> dict[int, tuple[Cell, int]]:
    """Cells merged down a column all mean the value of the top one. Returns those that go on."""
    carried |= {column: (row[column], last) for column, last in starting.items() if column < len(row)}
    if any(cell != "" for cell in row):
        for column, (value, _) in carried.items():
            row += [""] * (column + 1 - len(row))
            row[column] = value
    return {column: span for column, span in carried.items() if span[1] > number}


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"the cell holds the error {value}", str(value))
    if isinstance(value, str):
        if "_x" in value:
            value = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), value)
        return value.replace("\r\n", "\n").strip()
    if isinstance(value, datetime.time | datetime.timedelta):
        return Unreadable(
            f"the spreadsheet has turned this cell into the time {value}. "
            "Format the column as numbers and type the value again.",
            shown=str(value) if isinstance(value, datetime.time) else str(value.total_seconds()),
        )
    return value if isinstance(value, int | float | datetime.date) else str(value)
