"""A table of results, before it has a language or a file format."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from results.language import Language, translate, typeset
from results.tables.measures import KILONEWTON, ForceUnit, Kind, Measure, digits, measure
from structures.phrase import Phrase

DASH = "—"
VERDICT_WORDS = {
    "pass": Phrase("pass"),
    "fail": Phrase("fail"),
    "unchecked": Phrase("unchecked"),
    "error": Phrase("error"),
}


@dataclass(frozen=True)
class Missing:
    """None, with the reason why the figure does not exist."""

    reason: str | None


Cell = float | int | bool | str | datetime.date | Missing | None
Status = Literal["", "pass", "fail", "unchecked"]


@dataclass(frozen=True)
class Column:
    """`key` names the column in an English CSV file, and `header` everywhere else. Neither holds the unit.

    `format` replaces the kind's own, as ".3f" does. `unit` labels numbers that are shown as they are.
    """

    key: str
    header: str
    kind: Kind = "text"
    format: str | None = None
    unit: str | None = None
    round_down: bool = False
    most: float = math.inf
    """A reader is told only that a number is above this. Files keep the number."""

    @property
    def is_number(self) -> bool:
        return self.kind not in ("text", "verdict", "date", "flag")


@dataclass(frozen=True)
class Table:
    """Numbers are in SI. Verdicts and utilizations mark themselves; `failing` adds (row, column key)."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    force: ForceUnit = KILONEWTON
    failing: frozenset[tuple[int, str]] = frozenset()
    note: str | None = None
    links: tuple[str, ...] = ()
    """For each row, where its first cell leads in a page: a relative path or "#anchor"; "" for nowhere."""
    doubtful: frozenset[tuple[int, str]] = frozenset()
    """Cells to mark as an unchecked verdict is."""

    @cached_property
    def measures(self) -> tuple[Measure, ...]:
        own = [measure(column.kind, self.force) for column in self.columns]
        return tuple(
            replace(
                shown,
                unit=column.unit or shown.unit,
                format=column.format or shown.format,
                round_down=column.round_down or shown.round_down,
            )
            for column, shown in zip(self.columns, own, strict=True)
        )

    def headers(self, language: Language) -> list[str]:
        return [
            ", ".join(translate(part, language) for part in (column.header, shown.unit) if part)
            for column, shown in zip(self.columns, self.measures, strict=True)
        ]

    def cells(self) -> Iterator[list[tuple[Cell, Column, Measure, Status]]]:
        """Row by row. A number that is not finite becomes None."""
        marked = {row for row, _ in self.failing | self.doubtful}
        judged = [column.kind in ("verdict", "utilization") for column in self.columns]
        for number, row in enumerate(self.rows):
            yield [
                (_existing(cell), column, shown, self._status(number, cell, column) if own or number in marked else "")
                for cell, column, shown, own in zip(row, self.columns, self.measures, judged, strict=True)
            ]

    def _status(self, row: int, cell: Cell, column: Column) -> Status:
        if column.kind == "verdict":
            return "pass" if cell == "pass" else "fail" if cell == "fail" else "unchecked"
        exceeded = column.kind == "utilization" and isinstance(cell, float | int) and cell > 1
        if exceeded or (row, column.key) in self.failing:
            return "fail"
        return "unchecked" if (row, column.key) in self.doubtful else ""


def _existing(cell: Cell) -> Cell:
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def cell_text(cell: Cell, column: Column, shown: Measure, language: Language) -> str:
    """The cell as a person reads it."""
    if cell is None or isinstance(cell, Missing):
        return DASH
    if isinstance(cell, str):
        return translate(VERDICT_WORDS.get(cell, cell) if column.kind == "verdict" else cell, language)
    if isinstance(cell, datetime.date):
        return date_text(cell, language)
    if column.kind == "flag":
        return translate(Phrase("yes") if cell else Phrase("no"), language)
    if cell > column.most:
        return f">\xa0{typeset(f'{column.most / shown.size:g}', language)}"
    return typeset(digits(cell, column.kind, shown), language) if column.is_number else str(cell)


def date_text(date: datetime.date, language: Language) -> str:
    return date.isoformat() if language == "en" else f"{date:%d.%m.%Y}"


def cell_value(cell: Cell, column: Column, shown: Measure, language: Language) -> float | str | datetime.date | None:
    """The cell as a spreadsheet holds it: numbers stay numbers, in the unit shown."""
    if cell is None or isinstance(cell, Missing):
        return None
    if isinstance(cell, datetime.date):
        return cell
    if isinstance(cell, str) or not column.is_number:
        return cell_text(cell, column, shown, language)
    if column.kind == "count":
        return round(cell)
    value = in_unit(cell, shown)
    return float(cell) if column.kind == "utilization" and cell > 1 >= value else value


def in_unit(number: float, shown: Measure) -> float:
    """To ten digits. Excel would read a number below its own range as text, so that is zero."""
    value = float(f"{number / shown.size:.10g}")
    return value if abs(value) > 1e-300 else 0.0
