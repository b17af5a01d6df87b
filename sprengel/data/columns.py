"""Columns of a table of measurements, as the data commands name them."""

import re
from collections.abc import Iterable

from structures.arrays import Flags
from structures.errors import InputError, listed
from structures.files.numbers import NumberTable, folded
from structures.files.sheets.grid import split_heading
from structures.files.sheets.numerals import is_number

NUMBERING = ("id", "no", "no.", "№", "№ п/п", "#", "номер")


def words(text: str) -> tuple[str, ...]:
    return tuple(word.strip() for word in text.split(","))


def name_of(table: NumberTable, column: int) -> str:
    return folded(split_heading(table.names[column])[0])


def named(table: NumberTable, columns: list[int]) -> str:
    return listed(f'"{table.names[at][:40]}"' if table.names[at] else f"column {at + 1}" for at in columns)


def unused_columns(table: NumberTable, used: Iterable[int | None]) -> list[str]:
    """The heading, or else the number, of every other column that holds anything."""
    others = sorted(set(range(len(table.names))) - set(used))
    return [table.names[at][:40] or f"№ {at + 1}" for at in others if any(table.shown(at))]


def chosen_column(table: NumberTable, column: str) -> int:
    """By its name, or else by its place from 1."""
    found = table.find(column)
    if found is not None:
        return found
    is_place = re.fullmatch(r"[1-9]\d{0,3}", column, re.ASCII)
    table.unit(int(column) - 1 if is_place else column)  # refuses a column that is not there
    return int(column) - 1


def holds_numbers(table: NumberTable, column: int) -> bool:
    return any(map(is_number, table.shown(column)))


def refuse_first(table: NumberTable, column: int, wrong: Flags, cause: str) -> None:
    if wrong.any():
        raise InputError(f"{table.place(int(wrong.argmax()), column)}: {cause}")
