"""From a fault in the model back to the cell that it came from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from structures.errors import InputError, KeyPath
from structures.files.tables.layout import SETTINGS
from structures.files.tables.pages import ParsedSheet
from structures.schema.document import Document
from structures.schema.key_paths import key_path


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
            error.path = key_path(error, document)
            place = self._place(error.path)
            raise error.reworded(f"{place}: {error}" if place else str(error)) from None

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
