"""The workbench's own words, which words.toml holds in English and in Russian."""

import tomllib
from functools import cache
from importlib.resources import files

from results.language import Language, translate
from structures.phrase import Phrase


@cache
def catalogue() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(files("sprengel.ui").joinpath("words.toml").read_text(encoding="utf-8"))


def word(table: str, key: str, language: Language) -> str:
    """The longest ending of a dotted key that is listed counts; "" if none is."""
    listed, parts = catalogue()[table], key.split(".")
    endings = (".".join(parts[start:]) for start in range(len(parts)))
    english, russian = next((listed[ending] for ending in endings if ending in listed), ("", ""))
    return russian if language == "ru" else english


def plain_name(group: str, language: Language) -> str:
    """A generated group's name as words, "top chord". The user's own names stay as they are."""
    return translate(group, language).replace("-", " ") if isinstance(group, Phrase) else group


def page_words(language: Language) -> dict[str, str]:
    return {key: word("page", key, language) for key in catalogue()["page"]}
