"""Places in a model, as the page names them."""

import re
from typing import Any

from structures.errors import KeyPath
from structures.schema.document import Document

Step = str | int | dict[str, str]
"""A key, a row's number, or a row by one of its keys, such as {"member": "5"}."""
Place = tuple[Step, ...]


def long_form(path: KeyPath, value: Any) -> Any:
    """A group or a rail that is written as a bare name stands for a table."""
    if isinstance(value, str) and len(path) == 2:
        if path[0] == "groups":
            return {"section": value}
        if path == ("crane", "rail_section"):
            return {"name": value}
    return value


def find(document: Document, place: Place) -> tuple[KeyPath, Any]:
    """The path with every row by its number, and the value there or None. A row that is absent would come last."""
    path: KeyPath = ()
    value: Any = document
    for step in place:
        value = long_form(path, value)
        if isinstance(step, str):
            path, value = (*path, step), value.get(step) if isinstance(value, dict) else None
            continue
        rows = value if isinstance(value, list) else []
        row = step if isinstance(step, int) else _row_of(rows, step)
        path, value = (*path, row), rows[row] if 0 <= row < len(rows) else None
    return path, value


def table_at(document: Document, *place: Step) -> dict[str, Any]:
    """Empty where the model holds no table."""
    value = long_form(*find(document, place))
    return value if isinstance(value, dict) else {}


def rows_at(document: Document, *place: Step) -> list[Any]:
    value = find(document, place)[1]
    return value if isinstance(value, list) else []


def as_id(name: str) -> str | int:
    """As people write it in a file: a whole number has no quotes."""
    return int(name) if re.fullmatch("[1-9][0-9]{0,8}", name) else name


def _row_of(rows: list[Any], wanted: dict[str, str]) -> int:
    for number, row in enumerate(rows):
        if isinstance(row, dict) and all(str(row.get(key)).strip() == name for key, name in wanted.items()):
            return number
    return len(rows)
