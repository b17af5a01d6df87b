"""Sheets to a model's document."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

from structures.errors import InputError, KeyPath, listed, located, suggestion
from structures.files.sheets.grid import Cell, Grid, split_heading, text_of
from structures.files.tables import words
from structures.files.tables.cells import CellReader
from structures.files.tables.layout import NOTE, SETTINGS, SheetLayout, layouts, sheet_key
from structures.files.tables.measures import HeadingUnits, units_in
from structures.files.tables.pages import ColumnHeading, ParsedSheet, open_page
from structures.files.tables.places import CellLocations
from structures.files.tables.shapes import FieldType, model_shape
from structures.schema.document import Document, unit_system

Cells = list[tuple[ColumnHeading, Cell]]
Tree = dict[str | int, Any]
"""A table being filled. Its lists are tables with numbers for keys until it is `_finished`."""


def known_layout(label: str, name: str) -> SheetLayout | None:
    """None for a sheet of remarks."""
    key = sheet_key(name)
    if key is None:
        language: words.Language = "en" if name.isascii() else "ru"
        known = [words.written(key, words.SHEETS, language) for key in layouts()]
        raise InputError(
            f"{label}: no table of a model has this name.{suggestion(name, known)} "
            'Name a sheet of your own remarks "notes".'
        )
    return None if key == NOTE else layouts()[key]


def read_tables(sheets: Iterable[tuple[str, Grid, SheetLayout]], typed: bool) -> tuple[Document, CellLocations]:
    """Each sheet comes with its label for messages. `typed` is true of a workbook's."""
    pages: dict[str, ParsedSheet] = {}
    for label, sheet, layout in sheets:
        if layout.name in pages:
            raise InputError(f"{pages[layout.name].label} and {label} both hold {layout.name}. Keep one.")
        if not sheet.rows:
            raise InputError(f"{label}: is empty, without even a header. Save it again, or remove it.")
        pages[layout.name] = open_page(label, sheet, layout)
    if not pages:
        raise InputError("holds no tables of a model, such as nodes, members, supports and loads")
    places = CellLocations()
    settings = pages.pop(SETTINGS, None)
    rows = _setting_rows(settings) if settings else []
    document = _settings(settings, [row for row in rows if row[1][0] == "units"], None, places, typed)
    stated = "units" in document
    if not stated:
        document["units"] = units_in([heading.unit for page in pages.values() for heading in page.headings])
    with places.explaining(document):
        measure = HeadingUnits(unit_system(document), stated)
    document |= _settings(settings, [row for row in rows if row[1][0] != "units"], measure, places, typed)
    for page in pages.values():
        if entries := _Entries(page, measure, places, typed).read():
            if document.get(page.layout.key):
                raise InputError(f'{page.label}: "{page.layout.key}" is on the settings sheet too. Keep one.')
            document[page.layout.key] = entries
    return {key: document[key] for key in model_shape().fields if key in document}, places


_Setting = tuple[int, KeyPath, FieldType, str, ColumnHeading, Cell]


def _setting_rows(page: ParsedSheet) -> list[_Setting]:
    """A key with no value is left out, as in a template."""
    settings = []
    for number, cells in page.rows():
        filled = {heading.column.key: (heading, cell) for heading, cell in cells}
        if "key" not in filled:
            raise InputError(f"{page.place(number)}: the key is missing")
        with located(page.place(number, filled["key"][0])):
            key, unit = split_heading(text_of(filled["key"][1])[:200])
            path, shape = _setting_path(key)
            if "unit" in filled and unit not in ("", filled["unit"][1]):
                raise InputError("has one unit here and another in the unit column")
            unit = text_of(filled["unit"][1]) if "unit" in filled else unit
        if "value" in filled:
            settings.append((number, path, shape, unit, *filled["value"]))
    return settings


def _setting_path(key: str) -> tuple[KeyPath, FieldType]:
    """Items of lists are numbered from 1: "duty.spectrum.2.load"."""
    path: KeyPath = ()
    shape = model_shape()
    whole = _whole_keys()
    for word in (key if re.search(r"\.\d", key) else whole.get(words.folded(key), key)).split("."):
        if shape.kind == "list" and shape.holds_tables and re.fullmatch("[1-9][0-9]{0,5}", word):
            path, shape = (*path, int(word) - 1), shape.item
            continue
        field = word if word in shape.fields else words.index(shape.fields, words.KEYS).get(words.folded(word))
        if field is None:
            hint = suggestion(word, shape.fields) if path else suggestion(key, whole.values())
            raise InputError(f'unknown key "{" ".join(key[:60].split())}".{hint}')
        path, shape = (*path, field), shape.fields[field]
    return path, shape


@cache
def _whole_keys() -> dict[str, str]:
    """The dotted key for each folded spelling."""
    whole = words.index((".".join(keys) for keys, _ in model_shape().paths()), words.KEYS)
    return whole | {words.folded(name): f"units.{key}" for key, name in _UNIT_KEYS}


_UNIT_KEYS = [("length", name) for name in ("length", "length unit", "единица длины", "единицы длины")]
_UNIT_KEYS += [("force", name) for name in ("force", "force unit", "единица силы", "единицы силы")]


def _settings(
    page: ParsedSheet | None, rows: list[_Setting], measure: HeadingUnits | None, places: CellLocations, typed: bool
) -> Document:
    if page is None:
        return {}
    tree: Tree = {}
    reader = CellReader(page.numerals(), typed)
    for number, path, shape, unit, heading, cell in rows:
        with located(page.place(number, heading)):
            suffix = _suffix(measure, unit, shape, str(path[-1])) if measure else ""
            _put(tree, path, reader.value(cell, shape, suffix))
        places.add(path, page, number)
    with located(page.label):
        return _finished(tree)


def _suffix(measure: HeadingUnits, unit: str, shape: FieldType, key: str) -> str | None:
    if shape.item.kind == "quantity":
        return measure.suffix(unit, shape.item.dimension, key)
    if shape.item.is_scalar:
        return ""
    return unit or ("" if measure.stated else None)


def _put(tree: Tree, path: KeyPath, value: Any) -> None:
    for step in path[:-1]:
        tree = tree.setdefault(step, {})
        if not isinstance(tree, dict):
            raise InputError(f'"{step}" is given both whole and in parts. Keep one.')
    if tree.setdefault(path[-1], value) != value:
        raise InputError(f'"{".".join(map(str, path))}" is given already, with another value')


def _finished(tree: Any) -> Any:
    if isinstance(tree, list):
        return [_finished(item) for item in tree]
    if not isinstance(tree, dict):
        return tree
    if not any(isinstance(key, int) for key in tree):
        return {key: _finished(value) for key, value in tree.items()}
    if gaps := [index + 1 for index in range(len(tree)) if index not in tree]:
        raise InputError(f"item {gaps[0]} of a list is missing")
    return [_finished(tree[index]) for index in range(len(tree))]


def _short_form(group: Tree) -> Tree | str:
    """A group with nothing but a section is written as that section's name."""
    return group["section"] if len(group) == 1 and isinstance(group.get("section"), str) else group


class _Entries:
    """The entries of one sheet: a row each, or all the rows of one name where an entry has parts."""

    def __init__(self, page: ParsedSheet, measure: HeadingUnits, places: CellLocations, typed: bool) -> None:
        self._page, self._layout, self._places = page, page.layout, places
        self._reader = CellReader(page.numerals(), typed)
        self._entries: dict[str | int, Tree] = {}
        self._positions: dict[str, tuple[str, int]] = {}
        self._suffixes = {}
        for heading in page.headings:
            with located(page.place(page.header_number, heading)):
                column = heading.column
                self._suffixes[heading.index] = _suffix(measure, heading.unit, column.shape, column.key)

    def read(self) -> Any:
        for number, cells in self._page.rows():
            own, item, item_keys = self._values(number, cells)
            try:
                self._add(number, own, item, item_keys)
            except InputError as error:
                raise InputError(f"{self._page.place(number)}: {error}") from None
        if self._layout.name == "groups":
            return {name: _short_form(group) for name, group in self._entries.items()}
        return self._entries if self._layout.is_keyed else list(self._entries.values())

    def _values(self, number: int, cells: Cells) -> tuple[Tree, Tree, list[str]]:
        own: Tree = {}
        item: Tree = {}
        item_keys, ticked, ends = [], [], 0
        for heading, cell in cells:
            column = heading.column
            try:
                value = self._reader.value(cell, column.shape, self._suffixes[heading.index])
                if column.ticks:
                    ticked += [column.key] if value else []
                else:
                    _put(item if column.parts else own, column.path, value)
            except InputError as error:
                raise InputError(f"{self._page.place(number, heading)}: {error}") from None
            item_keys += [column.key] if column.parts else []
            ends += isinstance(column.path[-1], int)
        if ends == 1:
            raise InputError(f'{self._page.place(number)}: give both "node_i" and "node_j"')
        with located(self._page.place(number)):
            if ticked:
                _put(own, ("fix",), ticked)
        return _finished(own), item, item_keys

    def _add(self, number: int, own: Tree, item: Tree, item_keys: list[str]) -> None:
        key = self._key(own)
        self._places.add((self._layout.key, key), self._page, number)
        entry = self._entries.setdefault(key, own)
        for name, value in own.items() if entry is not own else ():
            if name != "name":
                _put(entry, (name,), value)
        if not item:
            return
        part = self._part(item, item_keys)
        items = entry.setdefault(part, {} if part == "factors" else [])
        if not isinstance(items, dict if part == "factors" else list):
            raise InputError(f'"{part}" is given both whole and in parts. Keep one.')
        if isinstance(items, dict):
            if len(item) < 2 or str(item["load"]) in items:
                raise InputError('give each "load" of a combination once, with its "factor"')
            self._places.add((self._layout.key, key, part, str(item["load"])), self._page, number)
            items[str(item["load"])] = item["factor"]
        else:
            self._places.add((self._layout.key, key, part, len(items)), self._page, number)
            items.append(item)

    def _key(self, own: Tree) -> str | int:
        if not self._layout.is_keyed and not self._layout.parts:
            return len(self._entries)
        if self._layout.name == "loads" and all(h.column.key != "case" for h in self._page.headings):
            own["name"] = "loads"
        if "name" not in own:
            what = "case" if self._layout.name == "loads" else "name"
            raise InputError(f'the "{what}" is missing. Give it in every row.')
        if not self._layout.is_keyed:
            return self._position(unicodedata.normalize("NFC", str(own["name"])))
        name = str(own.pop("name"))
        if name in self._entries:
            raise InputError(f'"{name[:60]}" is defined twice')
        return name

    def _position(self, name: str) -> int:
        """A slip in one row's name would split a load case in two. Symbols such as G and g may differ."""
        alike = unicodedata.normalize("NFKC", name).casefold().rstrip(".") if len(name) > 2 else name
        first, position = self._positions.setdefault(alike, (name, len(self._positions)))
        if first != name:
            raise InputError(f'"{name[:60]}" is almost "{first[:60]}". Spell them alike, or name them apart.')
        return position

    def _part(self, item: Tree, keys: list[str]) -> str:
        if not self._layout.has_amount(keys):
            raise InputError(f"gives {listed(keys)}, but no value. Fill it in, or remove the row.")
        part = self._layout.part_for(keys)
        if part is None and "member" in keys and "members" not in keys:
            part = self._layout.part_for(["members" if key == "member" else key for key in keys])
            item["members"] = [item.pop("member")]
        if part is None:
            raise InputError(f"{listed(keys)} belong to different kinds of load. Give each kind its own row.")
        return part
