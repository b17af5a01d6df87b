"""TOML and JSON text to plain tables, and back."""

import datetime
import json
import re
import tomllib
from typing import Any

from structures.errors import InputError
from structures.files.text import decode
from structures.schema.collector import collector_paused

DEEPEST_NESTING = 20
_LONGEST_LINE = 100

# The TOML parser takes quadratic time over a dotted key, so a long one is refused unparsed.
_KEY = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')"""
_LONG_DOTTED_KEY = re.compile(rf"(?:\.[ \t]*+{_KEY}[ \t]*+){{{DEEPEST_NESTING}}}")
_TOO_DEEP = f"tables or lists are nested deeper than the limit of {DEEPEST_NESTING}"


@collector_paused()
def parse_document(content: bytes) -> dict[str, Any]:
    """JSON if the text opens with a brace, which TOML never does."""
    text = decode(content)
    if not text.strip():
        raise InputError("the file is empty")
    is_json = text.lstrip().startswith("{")
    if not is_json and _LONG_DOTTED_KEY.search(text):
        raise InputError(_TOO_DEEP)
    try:
        document: dict[str, Any] = json.loads(text, object_pairs_hook=_table) if is_json else tomllib.loads(text)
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
    if re.match(r"\s*(?://|/\*)", line):
        return " JSON takes no comments, and those of TOML begin with #."
    if re.search("[\xa0\u202f\u200b]", line):
        return " The line holds a no-break or invisible space; type its spaces again."
    if isinstance(error, json.JSONDecodeError) and re.search(r",\s*[]}]$", text[: error.pos + 1][-200:]):
        return " Remove the comma before the closing bracket."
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
    """Laid out as people write models: nodes, members and the like take one line each."""
    later = {key: value for key, value in document.items() if _has_header(key, value)}
    blocks = [_pairs({key: value for key, value in document.items() if key not in later}, spaced=True)]
    for key, value in later.items():
        if isinstance(value, dict):
            blocks.append(f"[{_key(key)}]\n{_pairs(value)}")
        else:
            blocks += [f"[[{_key(key)}]]\n{_pairs(table)}" for table in value]
    return "\n\n".join(block.strip("\n") for block in blocks if block) + "\n"


def _has_header(key: str, value: Any) -> bool:
    if isinstance(value, dict):
        return key != "units"
    return _is_rows(value) and all("name" in table for table in value)


def _is_rows(value: Any) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(row, dict) for row in value)


def _pairs(table: dict[str, Any], spaced: bool = False) -> str:
    lines = []
    for key, value in table.items():
        if _is_rows(value) and (spaced or len(inline_toml(value)) + len(key) > _LONGEST_LINE):
            rows = "".join(f"  {inline_toml(row)},\n" for row in value)
            lines.append(("\n" if spaced else "") + f"{_key(key)} = [\n{rows}]")
        else:
            gap = "\n" if spaced and lines and lines[-1].endswith("\n]") else ""
            lines.append(f"{gap}{_key(key)} = {inline_toml(value)}")
    return "\n".join(lines)


def inline_toml(value: Any) -> str:
    """Any value on one line, which tomli-w does not do for lists."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {inline_toml(inner)}" for key, inner in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline_toml, value))}]"
    if type(value) is int or isinstance(value, float):
        return str(value)
    import tomli_w

    return tomli_w.dumps({"v": value})[len("v = ") : -1]


def _key(key: str | int) -> str:
    return str(key) if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else inline_toml(key)


def to_json(document: dict[str, Any]) -> str:
    return json.dumps(document, ensure_ascii=False, indent=1, default=datetime.date.isoformat) + "\n"
