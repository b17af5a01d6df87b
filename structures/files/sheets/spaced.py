"""Columns parted by spaces, as NumPy and many loggers write them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from structures.errors import InputError
from structures.files.sheets.moments import read_moment
from structures.files.sheets.numerals import is_number

_LINES_JUDGED = 20
_FEWEST_COUNTED = 5
# A quoted text, a date with its time, or a word with the unit that follows it.
_CELL = re.compile(r'"[^"]*"|[\d./-]{8,10} \d\d?:\d\d\S*(?: [AP]M)?|[^ \t]+?, [^ \t]+|[^ \t]+(?: [(\[][^)\]]*[)\]])?')
_DATE_AND_TIME = re.compile(r"\b(date|дата) +(time|время)\b", re.I)


def spaced_rows(text: str) -> Iterator[tuple[str, ...]]:
    for line in text.split("\n"):
        yield (line.strip(),) if line.lstrip().startswith("#") else _cells(line)


def _cells(line: str) -> tuple[str, ...]:
    return tuple(cell.strip('"') for cell in _CELL.findall(_DATE_AND_TIME.sub(r"\1_\2", line)))


def is_spaced(lines: Sequence[str]) -> bool:
    """Whether the last of these lines are each the same count of values, and not one number such as 12 500."""
    rows = [_cells(line[:20_000]) for line in lines]
    body = [(line, row) for line, row in zip(lines, rows, strict=True) if row and all(map(_is_value, row))]
    judged = body[-_LINES_JUDGED:]
    if 2 * len(body) < len(lines) or len({len(row) for _, row in judged}) != 1 or len(judged[0][1]) < 2:
        return False
    if any("\t" in line.strip() for line, _ in judged) or not any(is_number(cell) for cell in judged[-1][1]):
        return False
    header = lines[: lines.index(body[0][0])][-1:]
    if header and re.search(r",\S", header[0]) and "," in body[-1][0]:
        return False
    if not all(is_number(line.strip()) for line, _ in body):
        return True
    if len(body) >= _FEWEST_COUNTED and _counts_up([row[0] for _, row in body]):
        raise InputError(
            f'"{body[0][0].strip()[:40]}" is ambiguous: the space may part thousands, or two columns. '
            'Put "sep=;" on the first line for one column, or "sep=space" for two.'
        )
    return False


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.casefold() == "nan" or read_moment(cell) is not None


def _counts_up(cells: Sequence[str]) -> bool:
    return all(map(str.isdecimal, cells)) and all(int(after) - int(before) == 1 for before, after in pairwise(cells))
