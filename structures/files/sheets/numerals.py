"""Numbers as they are typed and printed."""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from structures.errors import InputError
from structures.files.sheets.grid import Cell, text_of

_PLAIN = str.maketrans("−–—‑‒\xa0\u202f\u2009\u2007’еЕ", "-----    'eE", "\u200b\u200e\u200f\ufeff")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) *(?=[.,]?\d)"
    r"(?P<whole>\d*|[1-9]\d{0,2}(?P<group>[ '.,])\d{3}(?:(?P=group)\d{3})*)"
    r"(?:(?!(?P=group))(?P<mark>[.,])(?P<fraction>\d*))?(?P<exponent>e[+-]?\d+)?",
    re.I | re.A,
)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]? *[1-9]\d{0,2}[.,]\d{3}")
_LONGEST = 100


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return _match(cell) is not None
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _match(text: str) -> re.Match[str] | None:
    if len(text) > _LONGEST:
        return None
    return _NUMBER.fullmatch(text if text.isascii() else text.translate(_PLAIN).strip())


class Numerals:
    """Reads one table's numbers. Its other cells say whether 1,250 is near one or over a thousand."""

    def __init__(self, cells: Callable[[], Iterable[Cell]], decimal_comma: bool) -> None:
        self._cells = cells
        self._decimal_comma = decimal_comma

    @cached_property
    def _certain_marks(self) -> set[str]:
        text = "\n".join(cell for cell in self._cells() if isinstance(cell, str))
        return {
            mark
            for mark in ".,"
            if mark in text
            and re.search(
                rf"(?m)^[+−-]? *(?:\d[\d \xa0]*[{mark}](?:\d\d?|\d{{4,}}|\d+[eE][+-]?\d+)"
                rf"|(?:0|\d{{4,}}|\d+[ \xa0.,]\d{{3}}(?<![{mark}]...))[{mark}]\d+)$",
                text,
            )
        }

    def marks_decimals(self, mark: str) -> bool:
        """Whether `mark` can be taken for the decimal one where three digits follow it."""
        if mark == ".":
            return self._certain_marks != {","}
        return self._certain_marks == {","} or (self._decimal_comma and self._certain_marks != {"."})

    def read(self, cell: Cell) -> int | float:
        if isinstance(cell, datetime.date):
            raise InputError(
                f"the spreadsheet has turned this cell into the date {cell:%d.%m.%Y}. "
                "Format the column as numbers and type the value again."
            )
        value = cell if isinstance(cell, int | float) and not isinstance(cell, bool) else self._parse(text_of(cell))
        if not abs(value) < 1e308 or math.isnan(value):
            raise InputError(f'"{str(cell)[:40]}" is not a finite number')
        return value

    def _parse(self, text: str) -> int | float:
        match = _match(text)
        if match is None:
            raise InputError(f'"{text[:40]}" is not a number' if text else "the cell is empty")
        sign, whole, group, mark, fraction, exponent = match.groups("")
        if group:
            whole = whole.replace(group, "")
        if not mark and not exponent:
            return int(sign + whole)
        if len(fraction) == 3 and _THOUSANDS_OR_DECIMALS.fullmatch(match[0]) and not self.marks_decimals(mark):
            raise InputError(
                f'"{text}" is ambiguous: "{mark}" may mark decimals or thousands here. '
                f"Write {sign}{whole}{fraction} or {sign}{whole}{mark}{fraction}0."
            )
        return float(f"{sign}{whole}.{fraction}{exponent}")
