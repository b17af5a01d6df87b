"""English phrases in the reader's language."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from results.translatable import Translatable
from structures.phrase import Language as Language, Phrase

_UNFIT_FOR_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def translate(text: str, language: Language) -> str:
    """Only a Phrase is translated: any other string is the user's own text."""
    if isinstance(text, Translatable):
        return text.translated(language)
    if language == "en" or not isinstance(text, Phrase):
        return str(text)
    values = {name: _value(value, language) for name, value in text.values.items()}
    return catalogue(language).get(text.template, text.template).format(**values)


def decimal(digits: str, language: Language) -> str:
    """A formatted number with the language's decimal mark."""
    return digits if language == "en" else re.sub(r"(?<=\d)\.(?=\d)", ",", digits)


def typeset(number: str, language: Language) -> str:
    """Plain digits with the language's decimal mark, a true minus and a power of ten."""
    mantissa, _, exponent = number.partition("e")
    power = f"·10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent else ""
    return decimal(mantissa, language).replace("-", "−") + power


def printable_in_xml(text: str) -> str:
    """With a mark in place of each character that no XML file may hold."""
    return _UNFIT_FOR_XML.sub("\ufffd", text)


@cache
def catalogue(language: Language) -> dict[str, str]:
    """Translations by English template."""
    tables = (files("results") / "locale" / language).iterdir()
    return {
        template: translation
        for table in sorted(tables, key=lambda table: table.name)
        for template, translation in tomllib.loads(table.read_text(encoding="utf-8")).items()
    }


class _Number:
    def __init__(self, value: float, language: Language) -> None:
        self.value, self.language = value, language

    def __format__(self, specification: str) -> str:
        return typeset(format(self.value, specification), self.language)


def _value(value: object, language: Language) -> object:
    if isinstance(value, float):
        return _Number(value, language)
    return translate(value, language) if isinstance(value, str) else value
