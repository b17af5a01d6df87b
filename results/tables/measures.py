"""The unit and the format in which each kind of number is shown."""

import math
import re
from dataclasses import dataclass, replace
from typing import Literal

from results.language import Language, translate, typeset
from results.records.scheme import Header
from structures.phrase import Phrase
from structures.units import force_unit

Kind = Literal[
    "text", "verdict", "date", "flag",
    "force", "moment", "stress", "length", "size", "area", "modulus", "inertia", "angle", "mass",
    "years", "seconds", "frequency", "percent", "ratio", "count", "utilization", "index", "probability",
]  # fmt: skip


@dataclass(frozen=True)
class ForceUnit:
    """The model's unit of force, and its size in newtons."""

    name: str
    size: float

    @classmethod
    def of(cls, header: Header) -> "ForceUnit":
        return cls(header.force_unit, header.force_size)


KILONEWTON = ForceUnit("kN", 1e3)


@dataclass(frozen=True)
class Measure:
    """`size` is the unit in SI; years stay years. `suffix` ends the column's name in an English CSV file."""

    unit: str = ""
    suffix: str = ""
    size: float = 1.0
    format: str = ".4g"
    round_down: bool = False


_MEASURES: dict[Kind, Measure] = {
    "stress": Measure(Phrase("MPa"), "MPa", 1e6, ".1f"),
    "length": Measure(Phrase("m"), "m", 1.0, ".2f"),
    "size": Measure(Phrase("mm"), "mm", 1e-3, ".2f"),
    "area": Measure(Phrase("cm²"), "cm2", 1e-4, ".2f"),
    "modulus": Measure(Phrase("cm³"), "cm3", 1e-6, ".1f"),
    "inertia": Measure(Phrase("cm⁴"), "cm4", 1e-8, ".1f"),
    "angle": Measure(Phrase("mrad"), "mrad", 1e-3, ".3f"),
    "mass": Measure(Phrase("kg"), "kg", 1.0, ".0f"),
    "years": Measure(Phrase("years"), "years", 1.0, ".3g", round_down=True),
    "seconds": Measure(Phrase("s"), "s", 1.0, ".4g"),
    "frequency": Measure(Phrase("Hz"), "Hz", 1.0, ".2f"),
    "percent": Measure("%", "percent", 0.01, ".1f"),
    "count": Measure(format=".0f"),
    "utilization": Measure(format=".2f"),
    # An index just short of its target must not read as the target.
    "index": Measure(format=".2f", round_down=True),
    "probability": Measure(format=".1e"),
}


def measure(kind: Kind, force: ForceUnit = KILONEWTON) -> Measure:
    if kind not in ("force", "moment"):
        return _MEASURES.get(kind, Measure())
    places = f".{min(max(round(math.log10(force.size)) - 1, 0), 4)}f"
    name = force_unit(force.name)
    if kind == "force":
        return Measure(name, str(name), force.size, places)
    return Measure(Phrase("{force}·m", force=name), f"{name}m", force.size, places)


def digits(value: float, kind: Kind, shown: Measure) -> str:
    """A value in SI as plain digits in the unit shown, with a point and a hyphen."""
    value /= shown.size
    if shown.round_down and value:
        places = int(shown.format[1:-1])
        if shown.format.endswith("g"):
            places -= 1 + math.floor(math.log10(abs(value)))
        scale = 10.0 ** min(places, 300)
        value = math.floor(value * scale + 1e-9) / scale
    text = format(value, shown.format)
    if kind == "utilization" and value > 1 >= float(text):
        return f"{max(value, 1.001):.3f}"
    if kind == "probability" and (value == 0 or value >= 0.01):
        return f"{value:.3g}"
    if shown.format.endswith("g") and "e+" in text and abs(value) < 1e9:
        return f"{float(text):.0f}"
    return text.removeprefix("-") if float(text) == 0 else text


def quantity(
    value: float, kind: Kind, language: Language, force: ForceUnit = KILONEWTON, round_down: bool = False
) -> str:
    """A number with its unit, for running text."""
    shown = measure(kind, force)
    number = digits(value, kind, replace(shown, round_down=round_down or shown.round_down))
    unit = _years(number, language) if kind == "years" else translate(shown.unit, language)
    return f"{typeset(number, language)}\xa0{unit}".strip()


def _years(number: str, language: Language) -> str:
    """The noun agrees with the number."""
    if language == "en":
        return "year" if number == "1" else "years"
    if "e" in number or re.fullmatch(r"\d*([05-9]|1\d)", number):
        return "лет"
    return "год" if re.fullmatch(r"\d*1", number) else "года"


def figure(value: float, language: Language, digits: int = 4) -> str:
    """At least so many significant digits, with the thousands apart."""
    if value and not 1e-3 <= abs(value) < 1e15:
        return typeset(f"{value:.{max(digits - 2, 1)}e}", language)
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value:,.{places}f}" if abs(value) >= 1e4 else f"{value:.{places}f}"
    return typeset((text.rstrip("0").rstrip(".") if places else text).replace(",", "\xa0"), language)


def amount(value: float, unit: str, language: Language) -> str:
    return f"{figure(value, language)}\xa0{unit}".strip()


def labelled(label: str, unit: str) -> str:
    return Phrase("{label}, {unit}", label=label, unit=unit) if unit else label
