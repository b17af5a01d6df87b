"""The keys that a sweep varies, and the model file that each choice of values gives."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from typing import Any

import numpy as np

from structures.errors import InputError, located, suggestion
from structures.schema.bridge import Bridge
from structures.schema.document import Document, Spec, parse

MOST_VARIANTS = 10_000
_NAMED_BY_THE_USER = ("groups", "sections", "materials")
_PANEL_KEYS = {"panels", "panel_length"}
_NUMBER = re.compile(r"[+-]?(\d{1,18}[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", re.ASCII)


def parse_vary(options: Iterable[str]) -> dict[str, list[Any]]:
    """From KEY=V1,V2. Where semicolons part the values, a comma is a decimal mark."""
    vary: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        words = [word.strip() for word in text.rstrip(";").split(";" if ";" in text else ",")]
        if not key or not all(words):
            raise InputError(f"--vary {option[:80]}: expected KEY=V1,V2, such as depth=2,2.5,3")
        if key in vary:
            raise InputError(f"--vary {key}: given twice. List all of its values at once.")
        vary[key] = [_value(word) for word in words]
    return vary


def _value(word: str) -> Any:
    if word.casefold() in ("true", "false"):
        return word.casefold() == "true"
    if _NUMBER.fullmatch(word):
        return int(word) if word.lstrip("+-").isdigit() else float(word.replace(",", "."))
    return word.strip("\"'")


def checked(document: Document, vary: Mapping[str, Iterable[Any]]) -> dict[str, list[Any]]:
    """A wrong key spoils every variant, so it is refused at once. A wrong value spoils only its own."""
    if not vary:
        raise InputError(
            "there is nothing to vary. Add a [sweep] table with a line like depth = [2, 3], or use --vary."
        )
    lists = {}
    for key, values in vary.items():
        with located(f'sweep of "{key[:80]}"'):
            if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
                raise InputError("expected a list of values")
            lists[key] = [value.item() if isinstance(value, np.generic) else value for value in values]
            if not lists[key]:
                raise InputError("has no values")
            _refuse_unknown_key(document, key, lists[key][0])
    for first, second in permutations(lists, 2):
        if _steps(second)[: len(_steps(first))] == _steps(first):
            raise InputError(f'"{first}" and "{second}" vary the same thing; keep one of them')
    if (count := math.prod(map(len, lists.values()))) > MOST_VARIANTS:
        raise InputError(f"the sweep has {count:,} variants, more than the limit of {MOST_VARIANTS:,}")
    return lists


def variant_of(document: Document, values: Mapping[str, Any]) -> Document:
    """The document itself is left as it was."""
    changed = {key: table for key, table in document.items() if key != "sweep"}
    for key, value in values.items():
        steps = _steps(key)
        if steps[0] == "groups" and len(steps) == 2 and not isinstance(value, dict):
            steps.append("section")
        changed = _with(changed, steps, value, "")
    return _without_leftovers(changed, {steps[1] for steps in map(_steps, values) if steps[0] == "bridge"})


def _without_leftovers(document: Document, varied: set[str]) -> Document:
    """Drop what the varied keys of [bridge] have put out of use, which the model would refuse."""

    def without(table: str, key: str) -> Document:
        return document | {table: {k: v for k, v in document.get(table, {}).items() if k != key}}

    if len(counting := varied & _PANEL_KEYS) == 1:
        document = without("bridge", *_PANEL_KEYS - counting)
    own_sprengels = any(member.get("group") == "sprengels" for member in document.get("members", ()))
    if "sprengels" in varied and document["bridge"]["sprengels"] is False and not own_sprengels:
        document = without("groups", "sprengels")
    return document


def _steps(key: str) -> list[str]:
    """A bare key is one of [bridge]. Quotes keep a dot inside a name."""
    steps = [quoted or bare.strip() for quoted, bare in re.findall(r'"([^"]+)"|([^."]+)', key)]
    return steps if len(steps) > 1 else ["bridge", *(steps or [key])]


def _with(holder: Any, steps: Sequence[str], value: Any, place: str) -> Any:
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(holder, list | tuple) and all(isinstance(row, dict) for row in holder):
        names = [str(next((row[k] for k in ("id", "name", "member", "node") if k in row), "")) for row in holder]
        if step not in names:
            raise InputError(f'{place} has no "{step}".{suggestion(step, filter(None, names))}')
        rows = zip(names, holder, strict=True)
        return [_with(row, rest, value, step) if name == step else row for name, row in rows]
    if not isinstance(holder, dict):
        raise InputError(f'{place} is a value, and has no key "{step}"')
    if place in _NAMED_BY_THE_USER and step not in holder:
        raise InputError(f'[{place}] has no "{step}".{suggestion(step, holder)}')
    inner = holder.get(step, {})
    if place == "groups" and isinstance(inner, str):
        inner = {"section": inner}
    return holder | {step: _with(inner, rest, value, step)}


def _refuse_unknown_key(document: Document, key: str, value: Any) -> None:
    table, *steps = _steps(key)
    if len(steps) > 8 or table == "sweep":
        raise InputError("this key cannot be varied")
    if table == "bridge" and steps[0] not in Bridge.model_fields:
        raise InputError(
            f"[bridge] has no such key.{suggestion(steps[0], Bridge.model_fields)} "
            "Name any other key with its table, as in crane.rated_load."
        )
    field = Spec.model_fields.get(table)
    if field and table not in document and field.default in (None, ()):
        raise InputError(f"the model has no [{table}] table")
    changed = variant_of(document, {key: value})
    try:
        parse(changed)
    except InputError as error:
        if any(f'unknown key "{step}"' in str(error) for step in (table, *steps)):
            raise
