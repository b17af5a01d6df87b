"""From a fault in the model back to the cell that it came from."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from structures.errors import InputError
from structures.files.tables.layout import SETTINGS
from structures.files.tables.pages import ParsedSheet
from structures.files.tables.shapes import KeyPath
from structures.schema.document import Document, Spec, unit_system

_ENTRY = re.compile(r"(?:the support at )?(node|member) (.+?)(?::| has | is )")
_LABELLED = re.compile(r"(\w+) \((\w+) (.+?)\)(?:: |\.)")
_MISSING = re.compile(r'(?:node|member|combination) ((?:(?!: ).)+?) does not exist|(?:unknown \w+|the group) "(.+?)"')


@dataclass(frozen=True, eq=False)
class CellLocations:
    """The rows that each entry, item or setting came from."""

    rows: dict[KeyPath, list[tuple[ParsedSheet, int]]] = field(default_factory=dict)

    def add(self, path: KeyPath, page: ParsedSheet, number: int) -> None:
        self.rows.setdefault(path, []).append((page, number))

    @contextmanager
    def explaining(self, document: Document) -> Iterator[None]:
        """Put the sheet, row and column before the message of an input error about this document."""
        try:
            yield
        except InputError as error:
            if not self.rows:
                raise
            path = _invalid_key(document, str(error)) or _named_key(document, str(error))
            place = self._place(path)
            raise InputError(f"{place}: {error}" if place else str(error)) from None

    def _place(self, path: KeyPath) -> str:
        for depth in range(len(path), 0, -1):
            rows, rest = self.rows.get(path[:depth], []), path[depth:]
            for page, number in rows:
                if page.layout.name == SETTINGS:
                    return page.place(number, next(h for h in page.headings if h.column.key == "value"))
            if rows and rest:
                page, wanted = rows[0][0], {number for _, number in rows}
                for number, cells in page.rows():
                    for heading, _ in cells if number in wanted else ():
                        if rest[: len(heading.column.path)] == heading.column.path:
                            return page.place(number, heading)
                return page.place(rows[0][1], next((h for h in page.headings if h.column.path == rest), None))
            if rows:
                return rows[0][0].place(rows[0][1])
        return ""


def _invalid_key(document: Document, message: str) -> KeyPath:
    try:
        Spec.model_validate(document, context=unit_system(document))
    except InputError:
        return ("units", "force" if "force" in message.partition(".")[0] else "length")
    except ValidationError as failure:
        return () if message.startswith("format") else tuple(failure.errors()[0]["loc"])
    return ()


def _named_key(document: Document, message: str) -> KeyPath:
    """Follow the names that the message opens with: "member 5: ..." or "supports (node 2): ..."."""
    path: KeyPath = ()
    value: Any = document
    if entry := _ENTRY.match(message):
        key, label = ("supports", "node") if message.startswith("the support") else (f"{entry[1]}s", "id")
        steps = [(key, label, entry[2])]
    else:
        steps = _LABELLED.findall(message)
    for key, label, name in steps:
        items = value.get(key, ())
        found = [
            index
            for index, item in enumerate(items)
            if isinstance(item, dict) and str(index + 1 if label == "item" else item.get(label)) == name
        ]
        if not found:
            break
        path, value = (*path, key, found[-1]), items[found[-1]]
    if not path:
        key, _, name = message.partition(":")[0].partition(".")
        if key not in document:
            return ()
        path, value = (key,), document[key]
        if isinstance(value, dict) and name in value:
            path, value = (key, name), value[name]
    if missing := _MISSING.search(message):
        path += next(_paths_to(value, missing[1] or missing[2]), ())
    return path


def _paths_to(value: Any, name: str) -> Iterator[KeyPath]:
    """Where a name is referred to, leaving out the entry's own."""
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            if key == name:
                yield (key,)
            elif key not in ("id", "name"):
                yield from ((key, *path) for path in _paths_to(inner, name))
    elif str(value) == name:
        yield ()
