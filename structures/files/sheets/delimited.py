"""CSV files: finding what parts the cells, reading and writing."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from structures.errors import InputError
from structures.files.sheets.grid import Cell, Grid, collect, is_unit, split_heading
from structures.files.sheets.numerals import is_number
from structures.files.sheets.spaced import is_spaced, spaced_rows
from structures.files.text import decode

_SEPARATORS = "\t;,|"
_NO_SEPARATOR = "\x1f"
_SAMPLE = 200
_DECLARED = re.compile(r'\s*"?sep=(space|.)"?[;,\t ]*(?=\n|$)', re.I)
_COMMA_NUMBER = re.compile(r"[+−–-]? *\d[\d \xa0\u202f]*(?:,\d+(?:[eE][+-]?\d+)?)?")
# No second column would hold 05 or be missing, and no first one would hold -0.
_DECIMAL_ONLY = re.compile(r"[^,]*|.*,0\d.*|[−–-] *0,.*|.*,\d+[eE].*")


def read_csv(content: bytes, name: str, is_heading: Callable[[str], bool] | None = None) -> Grid:
    """Known headings settle the separator, where the caller has any."""
    text = decode(content)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
        separator = " " if separator.casefold() == "space" else separator
        if separator not in _SEPARATORS + " :":
            raise InputError(f'"sep={separator}" names no usable separator. Use a comma, a semicolon or a tab.')
    else:
        separator = _separator(text, is_heading)
    return collect(name, _rows(text, separator), separator)


def _rows(text: str, separator: str) -> Iterator[tuple[str, ...]]:
    if separator == " ":
        yield from spaced_rows(text)
        return
    if '"' not in text:
        for line in text.split("\n"):
            yield tuple(map(str.strip, line.split(separator)))
        return
    # A quote that is never closed would swallow the rest of the file, this last row included.
    reader = csv.reader(io.StringIO(f"{text}\n\0"), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):  # noqa: B007
            if row == ["\0"]:
                return
            yield tuple(map(str.strip, row))
    except csv.Error:
        number += 1
    raise InputError(f'row {number}: a quotation mark (") is never closed, or a cell is far too long')


def _separator(text: str, is_heading: Callable[[str], bool] | None) -> str:
    lines = [line for line in text[:200_000].split("\n") if line.strip(' \t;,"') and not line.startswith("# ")]
    lines = lines[:_SAMPLE]
    if not is_heading and is_spaced(lines):
        return " "

    def merit(separator: str) -> tuple[int, int]:
        try:
            rows = list(csv.reader((line[:20_000] for line in lines), delimiter=separator))
        except csv.Error:
            return 0, 0
        rows = [[cell.strip() for cell in row] for row in rows if len(row) > 1]
        headings = [sum(map(is_heading, row[:100])) for row in rows[:30]] if is_heading else []
        return max(headings, default=0), sum(is_number(cell) for row in rows for cell in row[:100])

    best = max(_SEPARATORS, key=merit)
    if merit(best) == (0, 0):
        best = max(",;\t", key=lambda separator: sum(separator in line for line in lines[-1:]))
        return best if lines and best in lines[-1] else _NO_SEPARATOR
    if best == "," and not is_heading and _is_one_column(text):
        return _NO_SEPARATOR
    return best


def _is_one_column(text: str) -> bool:
    """Lines like 12,5 are one number or two. The header tells, or else the numbers may."""
    lines = (line.strip() for line in io.StringIO(text))
    head = list(islice((line for line in lines if line and not line.startswith("#")), 20_000))
    start = next((index for index, line in enumerate(head) if _COMMA_NUMBER.fullmatch(line)), len(head))
    body = head[start:]
    if not body or any(is_number(cell.strip()) for line in head[:start][-1:] for cell in line.split(",")):
        return False
    if any("," in line and not _COMMA_NUMBER.fullmatch(line) and is_number(line.split(",")[0]) for line in body):
        return False
    if start:
        header = head[start - 1]
        if "," not in re.sub(r'"[^"]*"|\([^)]*\)|\[[^]]*]', "", header[:500]):
            return True
        if ", " in header and is_unit(split_heading(header)[1]):
            return True
        if ", " not in header:
            return False
    if not start and any(_DECIMAL_ONLY.fullmatch(line) for line in body):
        return True
    example = next((line for line in body if "," in line), body[0])
    raise InputError(
        f'"{example[:40]}" is ambiguous: it may be one number with a decimal comma, or two columns. '
        'Put "sep=;" on the first line for one column, or "sep=," for two.'
    )


def csv_bytes(rows: Iterable[Sequence[Cell]], decimal_comma: bool = False) -> bytes:
    """As Excel opens it: UTF-8 with a mark, and semicolons where decimals take a comma.

    Text that a spreadsheet would run as a formula gets an apostrophe before it.
    """

    def written(cell: Cell) -> str:
        if isinstance(cell, bool):
            return str(cell).lower()
        if isinstance(cell, float) and decimal_comma:
            return str(cell).replace(".", ",")
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else str(cell)

    text = io.StringIO()
    csv.writer(text, delimiter=";" if decimal_comma else ",").writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
