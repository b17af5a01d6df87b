"""The filled rows of one sheet, whatever file they came from."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from structures.errors import InputError

MOST_ROWS = 5_000_000
MOST_COLUMNS = 1000
MOST_CELLS = 20_000_000


@dataclass(frozen=True)
class Unreadable:
    """A cell with no usable value. It is a fault only if somebody asks for it."""

    reason: str
    shown: str = "?"


Cell = str | int | float | bool | datetime.date | Unreadable
"""Text is trimmed, and an empty cell is ""."""

ERROR_VALUE = re.compile(r"#(?:N/A|Н/Д|[A-ZА-Я/0]+[!?]|#{3,}$)")
_UNIT_NAME = (
    r"(?:[kmgкмг]?(?:pa|па|n|н)|[cmсм]?[mм]|kgf|кгс|tf|тс|kg|кг|[tтsсhч%]|min|мин|hours?|days?|years?|cycles"
    r"|час\w*|сут\w*|дн\w+|лет|год\w*|цикл\w*|deg|град|rad|рад|ksi|psi)(?:\^?[234²³⁴])?\.?"
)
_UNIT = re.compile(rf"[(\[]?{_UNIT_NAME}(?:[/*·]{_UNIT_NAME}){{0,2}}[)\]]?", re.I)


@dataclass(frozen=True, eq=False)
class Grid:
    """`rows` end at their last filled cell, and `row_numbers` counts them as a spreadsheet does."""

    name: str
    rows: Sequence[tuple[Cell, ...]]
    row_numbers: Sequence[int]
    separator: str = ""
    """Of a CSV file."""

    @property
    def decimal_comma(self) -> bool:
        """Spreadsheets part cells with semicolons where a comma marks decimals."""
        return self.separator == ";"


def collect(name: str, rows: Iterable[tuple[Cell, ...]], separator: str = "") -> Grid:
    """Leave out empty rows, comment rows and empty cells at the ends of rows."""
    kept, numbers, cells = [], [], 0
    for number, row in enumerate(rows, 1):
        end = len(row)
        cells += end
        if number > MOST_ROWS or cells > MOST_CELLS:
            raise InputError(f"larger than the limit of {MOST_ROWS:,} rows or {MOST_CELLS:,} cells")
        while end and row[end - 1] == "":
            end -= 1
        if end > MOST_COLUMNS:
            raise InputError(f"row {number}: wider than the limit of {MOST_COLUMNS:,} columns")
        first = row[0] if end else ""
        if end and not (isinstance(first, str) and first[:1] == "#" and _is_comment(first, end)):
            kept.append(row[:end])
            numbers.append(number)
    return Grid(name, kept, numbers, separator)


def _is_comment(first: str, width: int) -> bool:
    """A lone # may also head a column, #1 may be an id, and #N/A is a failed formula."""
    if ERROR_VALUE.match(first):
        return first.startswith("###") and width == 1 and len(first) > 20
    return first[1:2] == " " or (width == 1 and not first[1:].isdigit())


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def text_of(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        raise InputError(cell.reason)
    return str(cell).lower() if isinstance(cell, bool) else str(cell)


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of "x, мм", "Fz [tf]" or "E (MPa)"."""
    match = re.fullmatch(r"([^,(\[]+)(?:,? ?[(\[](.*)[)\]]|,(.*))", " ".join(heading.split()))
    return (match[1].strip(), (match[2] or match[3] or "").strip()) if match else (heading, "")


def is_unit(text: str) -> bool:
    """Whether this looks like a unit rather than the name of a column."""
    return _UNIT.fullmatch(text) is not None
