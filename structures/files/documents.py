"""TOML and JSON text to plain tables, and back."""

import datetime
import json
import re
import tomllib
from typing import Any

from structures.errors import InputError
from structures.files.text import decode

DEEPEST_NESTING = 20

# The TOML parser takes quadratic time over a dotted key, so a long one is refused unparsed.
_KEY = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')"""
_LONG_DOTTED_KEY = re.compile(rf"(?:\.[ \t]*+{_KEY}[ \t]*+){{{DEEPEST_NESTING}}}")
_TOO_DEEP = f"tables or lists are nested deeper than the limit of {DEEPEST_NESTING}"


def parse_document(content: bytes) -> dict[str, Any]:
    """JSON if the text opens with a brace, which TOML never does."""
    text = decode(content)
    if not text.strip():
        raise InputError("the file is empty")
    is_json = text.lstrip().startswith("{")
    if not is_json and _LONG_DOTTED_KEY.search(text):
        raise InputError(_TOO_DEEP)
    try:
        document: dict[str, Any] = (
            json.loads(text, object_pairs_hook=_table) if is_json else tomllib.loads(text)
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"not valid {'JSON' if is_json else 'TOML'}: {error}.{_hint(text, error)}") from None
    _refuse_deep_nesting(document)
    document.pop("$schema", None)
    return document


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f'the key "{key[:60]}" is given twice in one table')
            seen.add(key)
    return {key: value for key, value in pairs if value is not None} if None in table.values() else table


def _hint(text: str, error: ValueError) -> str:
    place = re.search(r"line (\d+)", str(error))
    line = text.split("\n", int(place[1]))[int(place[1]) - 1][:2000] if place else ""
    if re.search(r"[=:]\s*-?\d+,\d", line):
        return " Write decimals with a point: 1.5."
    if re.search("[“”«»]", line):
        return ' Use straight quotes: "text".'
    if re.search(r"(?:^|[\[{,.])\s*\w*[а-яА-Я]\w*\s*[=\]]", line):
        return ' Put a Cyrillic key in quotes: "30Ш2" = ...'
    if re.search(r"=\s*-?[\d.]+ *[^\W\deE]", line):
        return ' Put a number and its unit in quotes: "3 m".'
    return ""


def _refuse_deep_nesting(document: dict[str, Any]) -> None:
    level: list[Any] = [document]
    for _ in range(DEEPEST_NESTING):
        level = [
            child
            for parent in level
            for child in (parent.values() if type(parent) is dict else parent)
            if type(child) in (dict, list)
        ]
    if level:
        raise InputError(_TOO_DEEP)


def to_toml(document: dict[str, Any]) -> str:
    import tomli_w

    return tomli_w.dumps(document)


def to_json(document: dict[str, Any]) -> str:
    return json.dumps(document, ensure_ascii=False, indent=1, default=datetime.date.isoformat) + "\n"
