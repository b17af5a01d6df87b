"""Changes to a model's text that keep its comments, its layout and every other key."""

import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from sprengel.ui.paths import Place, as_id, find, long_form
from structures.errors import InputError, KeyPath
from structures.files.documents import inline_toml, parse_document, to_toml
from structures.schema.document import Document

_STRING_OR_COMMENT = re.compile(r'"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|(#.*)')
_Change = tuple[KeyPath, Any]
"""A value for a key whose table exists; None removes it."""


def with_value(text: str, place: Place, value: object) -> str:
    """Set one key, or remove it if the value is None. Tables and rows on the way are made, and dropped once empty."""
    document = parse_document(text.encode())
    change = _removal(document, place) if value is None else _setting(document, place, value)
    if change is None:
        return text
    _apply(document, *change, lambda new: new)
    with suppress(TOMLKitError, ValueError, LookupError, TypeError):
        styled = tomlkit.parse(text)
        _apply(styled, *change, lambda new: tomlkit.value(inline_toml(new)))
        if tomllib.loads(edited := styled.as_string()) == document and _keeps_comments(text, edited, value):
            return edited
    # TOML has layouts that cannot be edited in place. The comments then move to the top.
    return with_comments_of(text, to_toml(document))


def with_comments_of(old: str, new: str) -> str:
    return "".join(f"{comment}\n" for comment in _comments(old)) + new


def _comments(text: str) -> list[str]:
    return [match[1].rstrip() for match in _STRING_OR_COMMENT.finditer(text) if match[1]]


def _keeps_comments(old: str, new: str, value: object) -> bool:
    """A comment goes only with the line that it stands on."""
    return value is None or set(_comments(old)) <= set(_comments(new))


def _setting(document: Document, place: Place, value: object) -> _Change:
    path = find(document, place)[0]
    for depth in range(len(path) - 1, 0, -1):
        step, holder = place[depth], find(document, path[:depth])[1]
        if isinstance(step, dict) and isinstance(value, dict) and find(document, path[: depth + 1])[1] is None:
            value = {key: as_id(name) for key, name in step.items()} | value
        if isinstance(holder, dict if isinstance(step, str) else list):
            return path[: depth + 1], value
        spelt_out = long_form(path[:depth], holder)
        if holder is not None and spelt_out is holder:
            raise InputError("this key is not written as the form expects. Correct it in the model's text.")
        value = (spelt_out or {}) | {step: value} if isinstance(step, str) else [value]
    return path[:1], value


def _removal(document: Document, place: Place) -> _Change | None:
    path, value = find(document, place)
    if value is None:
        return None
    while len(path) > 1:
        holder, step = find(document, path[:-1])[1], place[len(path) - 2]
        if path[0] == "groups" and len(path) == 3:  # an empty group keeps its place in the form
            return (path[:-1], {}) if isinstance(holder, str) else (path, None)
        if isinstance(step, int) or (len(path) == 2 and path[0] in ("bridge", "crane")):
            break
        naming_keys = len(step) if isinstance(step, dict) else 0
        if not isinstance(holder, str) and len(holder) > 1 + naming_keys:
            break
        path = path[:-1]
    return path, None


def _apply(root: Any, path: KeyPath, value: Any, styled: Callable[[Any], Any]) -> None:
    holder = root
    for step in path[:-1]:
        holder = holder[step]
    if value is None:
        del holder[path[-1]]
    elif isinstance(path[-1], int) and path[-1] >= len(holder):
        holder.append(value if isinstance(holder, tomlkit.items.AoT) else styled(value))
    else:
        holder[path[-1]] = styled(value)
