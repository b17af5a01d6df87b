"""A check's formula as a tree that HTML and Word can both set with fractions, with symbols or with numbers."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from results.language import Language, decimal, translate
from results.records.member import Quantity
from structures.phrase import Phrase


@dataclass(frozen=True)
class Symbol:
    letter: str
    subscript: str


@dataclass(frozen=True)
class Upright:
    """A number, an operator, a unit or the name of a function."""

    text: str


@dataclass(frozen=True)
class Row:
    items: tuple["Term", ...]


@dataclass(frozen=True)
class Fraction:
    above: "Term"
    below: "Term"


@dataclass(frozen=True)
class Power:
    base: "Term"
    exponent: "Term"


@dataclass(frozen=True)
class Root:
    inner: "Term"


@dataclass(frozen=True)
class Fenced:
    inner: "Term"
    fences: str = "()"


Term = Symbol | Upright | Row | Fraction | Power | Root | Fenced

# The unit that engineers read, its size in SI, and the power of ten that turns it into newtons and millimetres.
_UNITS = {
    "force": (Phrase("kN"), 1e3, 3),
    "moment": (Phrase("{force}·m", force=Phrase("kN")), 1e3, 6),
    "stress": (Phrase("MPa"), 1e6, 0),
    "length": (Phrase("mm"), 1e-3, 0),
    "size": (Phrase("mm"), 1e-3, 0),
    "area": (Phrase("cm²"), 1e-4, 2),
    "modulus": (Phrase("cm³"), 1e-6, 3),
    "inertia": (Phrase("cm⁴"), 1e-8, 4),
    "warping": (Phrase("cm⁶"), 1e-12, 6),
}
_NO_UNIT = (Phrase(""), 1.0, 0)
_DIGITS, _MOST_PLACES = 5, 7
_TOKEN = re.compile(r"\d+(?:\.\d+)?|Δ?[^\W\d²³]\u0304?[^\W²³]*(?:,[^\W²³]+)*|\S")
_SYMBOL = re.compile(r"(Δ?[^\W\d²³]\u0304?)(.*)")
_FUNCTIONS = ("min", "max", "ln", "exp")
_RAISED = {"²": "2", "³": "3"}
TIMES = Upright("·")


@cache
def parsed(formula: str, language: Language) -> Term:
    """Whatever follows a symbol's letter is its subscript. What is not a formula stays a line of text."""
    parser = _Parser(formula, language)
    try:
        term = parser.sum()
    except (IndexError, ValueError):
        return Upright(formula)
    return Upright(formula) if parser.tokens else term


class _Parser:
    def __init__(self, formula: str, language: Language) -> None:
        self.tokens: list[str] = _TOKEN.findall(formula)[::-1]
        self.language: Language = language

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else ""

    def sum(self) -> Term:
        items: list[Term] = [Upright("−")] if self.take("−", "-") else []
        items.append(self.product())
        while sign := self.take("+", "−", "-", ","):
            # Where decimals take a comma, a function's arguments take a semicolon.
            separator = ", " if self.language == "en" else "; "
            items += [Upright(separator if sign == "," else " + " if sign == "+" else " − "), self.product()]
        return _row(items)

    def product(self) -> Term:
        above, below = [self.power()], list[Term]()
        while operator := self.take("·", "/"):
            (above if operator == "·" else below).append(self.power())
        if not below:
            return _multiplied(above)
        # A factor with a fraction in it stands beside the main fraction, which keeps the formula low.
        beside = [factor for factor in above if is_tall(factor)] if not all(map(is_tall, above)) else []
        fraction = Fraction(_bare(_multiplied([f for f in above if f not in beside])), _bare(_multiplied(below)))
        return _multiplied([fraction, *beside])

    def power(self) -> Term:
        base = self.factor()
        if raised := self.take(*_RAISED):
            return Power(base, Upright(_RAISED[raised]))
        return Power(base, _bare(self.factor())) if self.take("^") else base

    def factor(self) -> Term:
        token = self.tokens.pop()
        if token in ("(", "|"):
            inner, fences = self.sum(), "()" if token == "(" else "||"
            if not self.take(fences[1]):
                raise ValueError(token)
            return Fenced(inner, fences)
        if token == "√":
            return Root(_bare(self.factor()))
        if token in _FUNCTIONS:
            return Row((Upright(token), self.factor()))
        if token[0].isdecimal():
            return Upright(decimal(token, self.language))
        if symbol := _SYMBOL.fullmatch(token):
            return Symbol(*symbol.groups())
        raise ValueError(token)


def _row(items: Sequence[Term]) -> Term:
    return items[0] if len(items) == 1 else Row(tuple(items))


def _multiplied(factors: Sequence[Term]) -> Term:
    return _row([item for factor in factors for item in (TIMES, factor)][1:])


def _bare(term: Term) -> Term:
    """Without the brackets that a fraction's bar or a root makes needless."""
    return term.inner if isinstance(term, Fenced) and term.fences == "()" else term


def is_tall(term: Term) -> bool:
    match term:
        case Row(items):
            return any(map(is_tall, items))
        case Root(inner) | Fenced(inner) | Power(inner):
            return is_tall(inner)
    return isinstance(term, Fraction)


def length_of(term: Term) -> int:
    """Its width, in letters."""
    match term:
        case Symbol(letter, subscript):
            return len(letter + subscript)
        case Upright(text):
            return len(text)
        case Row(items):
            return sum(map(length_of, items))
        case Fraction(above, below):
            return max(length_of(above), length_of(below))
        case Root(inner) | Fenced(inner) | Power(inner):
            return length_of(inner) + 2


def _digits(given: Quantity, language: Language) -> str:
    value = given.value / _UNITS.get(given.dimension, _NO_UNIT)[1]
    places = min(_DIGITS - 1 - math.floor(math.log10(abs(value))), _MOST_PLACES) if value else 0
    value = round(value, places) + 0.0
    text = format(value, f"{',' if abs(value) >= 1e4 else ''}.{max(places, 0)}f").replace(",", "\u202f")
    return decimal(text.rstrip("0").rstrip(".") if places > 0 else text, language).replace("-", "−")


def value_text(given: Quantity, language: Language) -> str:
    """With its unit, as 1736.2 kN·m."""
    unit = translate(_UNITS.get(given.dimension, _NO_UNIT)[0], language)
    return f"{_digits(given, language)}\xa0{unit}".strip()


def with_numbers(formula: Term, inputs: Sequence[Quantity], language: Language) -> Term:
    """In newtons and millimetres, with the digits of `value_text`, as 1736.2·10⁶. An unknown symbol stays."""
    return _put(formula, {given.symbol: given for given in inputs}, language)


def _put(term: Term, inputs: Mapping[str, Quantity], language: Language, alone: bool = True) -> Term:
    """A number that does not stand `alone` gets brackets if it is negative."""
    match term:
        case Symbol(letter, subscript) if given := inputs.get(letter + subscript):
            digits, power = _digits(given, language), _UNITS.get(given.dimension, _NO_UNIT)[2]
            ten = Power(Upright("10"), Upright(str(power)))
            number = Row((Upright(digits), TIMES, ten)) if power and digits != "0" else Upright(digits)
            return Fenced(number) if digits.startswith("−") and not alone else number
        case Row(items):
            return Row(tuple(_put(item, inputs, language, alone=False) for item in items))
        case Fraction(above, below):
            return Fraction(_put(above, inputs, language), _put(below, inputs, language))
        case Power(base, exponent):
            raised = _put(base, inputs, language, alone=False)
            return Power(Fenced(raised) if isinstance(raised, Row) else raised, _put(exponent, inputs, language))
        case Root(inner):
            return Root(_put(inner, inputs, language))
        case Fenced(inner, fences):
            return Fenced(_put(inner, inputs, language), fences)
    return term
