"""Validation with one plain message in place of pydantic's list of errors."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from structures.errors import InputError, KeyPath, suggestion
from structures.schema.collector import collector_paused
from structures.schema.fields import inner_tables
from structures.units import UnitSystem

T = TypeVar("T", bound=BaseModel)

_EXPECTED = {
    "model_type": "expected a table of keys, such as { key = value }",
    "dict_type": "expected a table of keys, such as { key = value }",
    "tuple_type": "expected a list in square brackets",
    "list_type": "expected a list in square brackets",
    "bool_type": "expected true or false",
    "int_type": "expected a whole number",
    "string_type": "expected text in quotes",
}


@collector_paused()
def validate(table: type[T], document: object, units: UnitSystem | None = None) -> T:
    try:
        return table.model_validate(document, context=units)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
        # A misspelt key also shows up as a missing one; the misspelling is the cause.
        first = errors[0]
        siblings = (e for e in errors if e["type"] == "extra_forbidden" and e["loc"][:-1] == first["loc"][:-1])
        raise _refusal(table, document, next(siblings, first)) from None


def _refusal(table: type[BaseModel], document: object, error: Mapping[str, Any]) -> InputError:
    path = tuple(error["loc"])
    cause = _cause(table, path, error)
    # A key that is unknown or missing is named in the cause, and its table is the place.
    place = place_name(document, path[:-1] if error["type"] in ("extra_forbidden", "missing") else path)
    return InputError(f"{place}: {cause}" if place else cause, path=path, cause=cause)


def _cause(table: type[BaseModel], path: KeyPath, error: Mapping[str, Any]) -> str:
    kind = error["type"]
    if kind == "extra_forbidden":
        key = str(path[-1])[:60]
        if len(path) > 1 and key in table.model_fields:
            hint = " It belongs at the top of the file, above the first [table]."
        else:
            hint = suggestion(key, _keys_at(table, path[:-1]))
        return f'unknown key "{key}".{hint}'
    if kind == "missing":
        return "too few values" if isinstance(path[-1], int) else f'the key "{path[-1]}" is missing'
    if kind == "literal_error":
        given, choices = str(error["input"])[:40], re.findall(r"'([^']*)'", error["ctx"]["expected"])
        return f'"{given}" is not allowed.{suggestion(given, choices)}'
    if kind == "value_error":
        return str(error["ctx"]["error"])
    said = error["msg"].replace("Input should", "must").replace("Tuple should", "must")
    return _EXPECTED.get(kind, said.replace(" after validation", ""))


def place_name(document: Any, path: KeyPath) -> str:
    """Rows are named by their id or name where they have one, and otherwise counted from 1."""
    words: list[str] = []
    for step in path:
        try:
            document = document[step]
        except (KeyError, IndexError, TypeError):
            document = None
        if isinstance(step, int) and words:
            labels = [k for k in ("id", "name", "node", "member") if isinstance(document, dict) and k in document]
            label = f"{labels[0]} {str(document[labels[0]])[:40]}" if labels else f"item {step + 1}"
            words[-1] += f" ({label})"
        else:
            words.append(str(step)[:60])
    return ".".join(words)


def _keys_at(table: type[BaseModel], path: Sequence[str | int]) -> list[str]:
    named = False
    for step in path:
        if isinstance(step, str) and not named and step in table.model_fields:
            annotation = table.model_fields[step].annotation
            named = getattr(annotation, "__origin__", None) is dict
            table = next(iter(inner_tables(annotation)), table)
        else:
            named = False
    return list(table.model_fields)
