"""What a template says about each key."""

import tomllib
from functools import cache
from importlib.resources import files

from structures.files.tables.shapes import FieldType
from structures.files.tables.words import Language


@cache
def _notes() -> dict[str, list[str]]:
    return tomllib.loads(files(__package__).joinpath("notes.toml").read_text(encoding="utf-8"))


def meaning(key: str, language: Language) -> str:
    """Of a dotted key, whose items' numbers do not matter; "" if nothing is said of it."""
    parts = [part for part in key.split(".") if not part.isdigit()]
    endings = (".".join(parts[start:]) for start in range(len(parts)))
    english, russian = next((_notes()[ending] for ending in endings if ending in _notes()), ("", ""))
    return russian if language == "ru" else english


def note(key: str, shape: FieldType, language: Language) -> str:
    """The key's meaning, and the words that it may be set to."""
    said, choices = meaning(key, language), shape.item.choices
    if all(f"({choice})" in said for choice in choices):
        return said
    return ": ".join(filter(None, [said, ", ".join(choices)]))
