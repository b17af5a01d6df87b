"""A model's document to rows of cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from structures.errors import InputError
from structures.files.sheets.grid import Cell
from structures.files.sheets.numerals import Numerals
from structures.files.tables import words
from structures.files.tables.cells import CellReader
from structures.files.tables.layout import NOTE, SETTINGS, KeyColumn, SheetLayout, layouts
from structures.files.tables.measures import HeadingUnits
from structures.files.tables.notes import note
from structures.files.tables.shapes import FieldType, model_shape
from structures.schema.document import Document, unit_system

Row = dict[str, Any]

# Written even when empty, so that any model is a template.
_USUAL = {
    "nodes": "id x z",
    "members": "id node_i node_j type section material group",
    "supports": "node fix",
    "groups": "name type section material",
    "materials": "name grade E",
    "sections": "name catalogue A Iy",
    "loads": "case self_weight node members fx fz qz",
    "moving_loads": "name path offset load",
    "combinations": "name load factor",
    "defects": "member corrosion bow crack",
}
# For columns with nothing in them yet.
_CUSTOMARY = {"E": "MPa", "A": "cm2", "Iy": "cm4", "corrosion": "mm", "bow": "mm", "crack": "mm"}


@dataclass(frozen=True)
class WrittenSheet:
    """The first row is the header. `shapes` says what each column holds, and `notes` what the first ones mean."""

    name: str
    rows: list[list[Cell]]
    shapes: list[FieldType | None]
    notes: tuple[str, ...] = ()


def to_tables(document: Document, typed: bool, language: words.Language) -> list[WrittenSheet]:
    """The document must fit the schema. `typed` is true for a workbook, false for CSV."""
    # Cells are tried out as they will be read: in Russian CSV files, among numbers with decimal commas.
    numerals = Numerals(lambda: ["0,5" if language == "ru" and not typed else "0.5"], decimal_comma=False)
    writer = _Writer(HeadingUnits(unit_system(document)), CellReader(numerals, typed), language)
    sheets = [layout for layout in layouts().values() if layout.name != SETTINGS]
    filled = {layout.key for layout in sheets if document.get(layout.key)}
    return [
        writer.settings({key: value for key, value in document.items() if key not in filled}),
        *(
            writer.table(layout, list(_rows(layout, document.get(layout.key) or {})))
            for layout in sheets
            if layout.key in filled or layout.name in _USUAL
        ),
    ]


def _flat(value: Any, shape: FieldType, key: str = "", numbered: bool = False) -> Iterator[tuple[str, Any, FieldType]]:
    """Values by dotted key. Items of lists get keys of their own if `numbered`."""
    prefix = f"{key}." if key else ""
    if shape.kind == "table" and isinstance(value, dict) and (value or not key):
        for name, inner in value.items():
            yield from _flat(inner, shape.fields[name], prefix + name, numbered)
    elif numbered and shape.kind == "list" and shape.holds_tables and value:
        for number, inner in enumerate(value, 1):
            yield from _flat(inner, shape.item, f"{prefix}{number}", numbered)
    else:
        yield key, value, shape


def _rows(layout: SheetLayout, entries: Any) -> Iterator[Row]:
    for name, entry in entries.items() if isinstance(entries, dict) else ((None, e) for e in entries):
        table = {"section": entry} if isinstance(entry, str) else entry
        own = {key: value for key, value, _ in _flat(table, layout.shape.item)}
        if layout.is_keyed:
            own["name"] = int(name) if re.fullmatch("[1-9][0-9]{0,14}", str(name)) else name  # type: ignore[arg-type]
        if "node_i" in layout.columns and "nodes" in own:
            own["node_i"], own["node_j"] = own.pop("nodes")
        if "case" in layout.columns:
            own["case"] = own.pop("name")
        items = [row for part in layout.parts if part in own for row in _spread(layout, own, part)]
        yield own | (items[0] if items else {})
        label = {key: own[key] for key in ("case", "name") if key in own}
        yield from (label | item for item in items[1:])


def _spread(layout: SheetLayout, own: Row, part: str) -> list[Row]:
    """Take a list out of `own` as rows, unless one of them would be read as an item of another list."""
    items = own[part]
    if isinstance(items, dict):
        items = [{"load": load, "factor": factor} for load, factor in items.items()]
    rows = [{key: value for key, value, _ in _flat(item, layout.parts[part])} for item in items]
    if not rows or not all(layout.has_amount(list(row)) and layout.part_for(list(row)) == part for row in rows):
        return []
    del own[part]
    return rows


@dataclass(frozen=True)
class _Writer:
    measure: HeadingUnits
    cells: CellReader
    language: words.Language

    def _word(self, key: str) -> str:
        return words.written(key, words.KEYS, self.language)

    def settings(self, document: Document) -> WrittenSheet:
        rows: list[list[Cell]] = [[self._word(key) for key in ("key", "value", "unit", NOTE)]]
        for key, value, shape in _flat(document, model_shape(), numbered=True):
            unit, (value,) = self._unit(KeyColumn(key, (), shape), [value])
            rows.append(
                [self._word(key), self.cells.cell(value, shape, self.language), unit, note(key, shape, self.language)]
            )
        name = words.written(SETTINGS, words.SHEETS, self.language)
        return WrittenSheet(name, rows, [FieldType("text"), None, FieldType("text"), FieldType("text")])

    def table(self, layout: SheetLayout, rows: list[Row]) -> WrittenSheet:
        wanted = set(_USUAL.get(layout.name, "").split()).union(*rows) or set(layout.shape.item.required)
        columns = [column for column in layout.columns.values() if column.key in wanted]
        written: list[list[Cell]] = []
        for column in columns:
            unit, values = self._unit(column, [row.get(column.key) for row in rows])
            cells = ["" if v is None else self.cells.cell(v, column.shape, self.language) for v in values]
            written.append([self._word(column.key) + (f", {unit}" if unit else ""), *cells])
        written.append([self._word(NOTE), *[""] * len(rows)])
        name = words.written(layout.name, words.SHEETS, self.language)
        shapes: list[FieldType | None] = [column.shape for column in columns]
        notes = tuple(note(f"{layout.key}.{column.key}", column.shape, self.language) for column in columns)
        return WrittenSheet(
            name, [list(row) for row in zip(*written, strict=True)], [*shapes, FieldType("text")], notes
        )

    def _unit(self, column: KeyColumn, values: list[Any]) -> tuple[str, list[Any]]:
        """The heading's unit. One that every value spells out, as in "38.95 cm2", moves into the heading."""
        if column.shape.kind != "quantity":
            return "", values
        dimension = column.shape.dimension
        given = [value for value in values if value is not None]
        if not given and column.key in _CUSTOMARY:
            return words.unit_in(_CUSTOMARY[column.key], self.language), values
        if not given or not all(isinstance(value, str) for value in given):
            return self.measure.label(dimension, self.language), values
        unit = given[0].partition(" ")[2]
        numbers = {text: _number_before(unit, text) for text in given}
        try:
            is_plain = re.fullmatch(r"\w[\w/*^.]*", unit) and self.measure.suffix(unit, dimension, "") == unit
        except InputError:
            is_plain = False
        if is_plain and None not in numbers.values():
            return unit, [numbers.get(value) for value in values]
        return (
            ""
            if all(re.search(r"\d \S*[^\d\s]", text) for text in given)
            else self.measure.label(dimension, self.language)
        ), values


def _number_before(unit: str, text: str) -> int | float | None:
    """Only if number and unit would be put together again as this same text."""
    try:
        number = float(text.partition(" ")[0])
    except ValueError:
        return None
    number = int(number) if number.is_integer() and abs(number) < 1e15 else number
    return number if f"{number!r} {unit}" == text else None
