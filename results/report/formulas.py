"""A check's formula with its numbers put in, in newtons and millimetres so that a calculator can redo it."""

import math
import re
from collections.abc import Sequence
from functools import cache

from markupsafe import Markup, escape

from results.language import Language, decimal, translate
from results.records.member import Quantity
from structures.phrase import Phrase

_UNITS = {
    "force": (1.0, Phrase("N")),
    "moment": (1e-3, Phrase("N·mm")),
    "stress": (1e6, Phrase("MPa")),
    "length": (1e-3, Phrase("mm")),
    "size": (1e-3, Phrase("mm")),
    "area": (1e-6, Phrase("mm²")),
    "modulus": (1e-9, Phrase("mm³")),
    "inertia": (1e-12, Phrase("mm⁴")),
    "ratio": (1.0, Phrase("")),
}
_SYMBOL = re.compile(r"(Δ?[^\W\d²³]\u0304?)([^\W²³]*)")
_FUNCTIONS = ("min", "max")
_DIGITS = 5


def number_text(given: Quantity, language: Language) -> str:
    """Never with a power of ten, which a division sign before it would make ambiguous."""
    value = given.value / _UNITS[given.dimension][0]
    places = min(_DIGITS - 1 - math.floor(math.log10(abs(value))), 7) if value else 0
    value = round(value, places) + 0.0
    text = format(value, f"{',' if abs(value) >= 1e4 else ''}.{max(places, 0)}f").replace(",", "\u202f")
    return decimal(text.rstrip("0").rstrip(".") if places > 0 else text, language).replace("-", "−")


def substituted(formula: str, inputs: Sequence[Quantity], language: Language) -> str:
    """A symbol whose value is not known stays a symbol."""
    numbers = {given.symbol: number_text(given, language) for given in inputs}

    def put(symbol: re.Match[str]) -> str:
        number = numbers.get(symbol[0], symbol[0])
        between_bars = symbol.string[symbol.start() - 1 : symbol.end() + 1] == f"|{symbol[0]}|"
        return f"({number})" if number.startswith("−") and not between_bars else number

    return _SYMBOL.sub(put, _localized(formula, language))


@cache
def formula_html(formula: str, language: Language) -> Markup:
    """Whatever follows a symbol's letter is its subscript."""
    parts = _SYMBOL.split(_localized(formula, language))
    pieces = [escape(parts[0])]
    for letter, subscript, between in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        if letter + subscript in _FUNCTIONS:
            pieces.append(escape(letter + subscript))
        else:
            pieces.append(Markup("<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>{}").format(letter, subscript))
        pieces.append(escape(between))
    return Markup("").join(pieces)


def inputs_html(inputs: Sequence[Quantity], language: Language) -> Markup:
    return Markup(
        "; ".join(
            f"{formula_html(given.symbol, language)}\xa0=\xa0{number_text(given, language)}"
            + f"\xa0{translate(_UNITS[given.dimension][1], language)}".rstrip()
            for given in inputs
        )
    )


def _localized(formula: str, language: Language) -> str:
    """Where decimals take a comma, a function's arguments take a semicolon."""
    return formula if language == "en" else decimal(formula.replace(", ", "; "), language)
