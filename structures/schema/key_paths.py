"""From an input error to the key of the model that caused it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from structures.errors import InputError, KeyPath
from structures.schema.document import Document

_ENTRY = re.compile(r"(?:the support at )?(node|member) (.+?)(?::| has | is )")
_LABELLED = re.compile(r"(\w+) \((\w+) (.+?)\)(?:: |\.)")
_MISSING = re.compile(r'(?:node|member|combination) ((?:(?!: ).)+?) does not exist|(?:unknown \w+|the group) "(.+?)"')


@contextmanager
def keyed(document: Document, source: str = "") -> Iterator[None]:
    """Give any input error raised inside its `path` in this document."""
    try:
        yield
    except InputError as error:
        error.path = key_path(error, document, source)
        raise


def key_path(error: InputError, document: Document, source: str = "") -> KeyPath:
    """The error's own path, or else the one that its message names after `source`; empty if there is none."""
    message = str(error).removeprefix(f"{source}: ")
    if error.path[:1] == ("units",) or not message.startswith("units:"):
        return error.path or _named_key(document, message)
    return ("units", "force" if "force" in message.partition(".")[0] else "length")


def _dotted_key(document: Document, message: str) -> tuple[KeyPath, Any]:
    """As much of "sections.box: tw: ..." as the document holds, and the value there."""
    path: KeyPath = ()
    value: Any = document
    for place in message.split(": ")[:-1]:
        while place:
            keys = [key for key in value if f"{place}.".startswith(f"{key}.")] if isinstance(value, dict) else []
            if not keys:
                return path, value
            key = max(keys, key=lambda key: len(str(key)))
            path, value, place = (*path, key), value[key], place[len(str(key)) + 1 :]
    return path, value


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
        items = value.get(key) or ()
        found = [
            index
            for index, item in enumerate(items)
            if isinstance(item, dict) and str(index + 1 if label == "item" else item.get(label)) == name
        ]
        if not found:
            break
        path, value = (*path, key, found[-1]), items[found[-1]]
    if not path:
        path, value = _dotted_key(document, message)
    if path and (missing := _MISSING.search(message)):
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
