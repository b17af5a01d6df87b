"""Quantities as engineers write them, converted to SI."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from structures.errors import InputError, suggestion
from structures.phrase import Phrase

GRAVITY = 9.80665
DAYS_A_YEAR = 365.25
LARGEST = 1e30
"""No quantity of a steel structure comes near this in SI, and products of a few such still fit a float."""

Powers = tuple[float, float, float]
"""Of force, length and time."""


@dataclass(frozen=True)
class Dimension:
    name: str
    powers: Powers
    example: str


RATIO = Dimension("a pure number", (0, 0, 0), "1.1")
LENGTH = Dimension("a length", (0, 1, 0), "3 m")
AREA = Dimension("an area", (0, 2, 0), "38.95 cm2")
MODULUS = Dimension("a section modulus", (0, 3, 0), "275 cm3")
INERTIA = Dimension("a second moment of area", (0, 4, 0), "2660 cm4")
FORCE = Dimension("a force", (1, 0, 0), "300 tf")
WEIGHT = Dimension("a mass or a weight", (1, 0, 0), "50 t")
MOMENT = Dimension("a moment", (1, 1, 0), "10 kN*m")
LINE_LOAD = Dimension("a force per length", (1, -1, 0), "10 kN/m")
STRESS = Dimension("a stress", (1, -2, 0), "240 MPa")
UNIT_WEIGHT = Dimension("a density or a unit weight", (1, -3, 0), "7850 kg/m3")
TOUGHNESS = Dimension("a stress intensity", (1, -1.5, 0), "60 MPa*m^0.5")
TIME = Dimension("a time", (0, 0, 1), "100 s")
RATE = Dimension("a rate", (0, 0, -1), "0.035 1/s")
SPEED = Dimension("a speed", (0, 1, -1), "8 m/min")
ACCELERATION = Dimension("an acceleration", (0, 1, -2), "0.2 m/s2")
DEGREES = Dimension("an angle", (0, 0, 0), "90 deg")
RADIANS = Dimension("an angle", (0, 0, 0), "0.002 rad")


def _spellings(table: dict[str, float]) -> dict[str, float]:
    return {name.casefold(): size for names, size in table.items() for name in names.split()}


_LENGTHS = _spellings({"m м": 1, "cm см": 1e-2, "mm мм": 1e-3})
_FORCES = _spellings({"N Н": 1, "daN даН": 10, "kN кН": 1e3, "MN МН": 1e6, "kgf кгс": GRAVITY, "tf тс": 1e3 * GRAVITY})
_MASSES = _spellings({"kg кг": GRAVITY, "t т": 1e3 * GRAVITY})
_STRESSES = _spellings({"Pa Па": 1, "kPa кПа": 1e3, "MPa МПа": 1e6, "GPa ГПа": 1e9})
_MOMENTS = _spellings({"Nm Нм": 1, "kNm кНм": 1e3, "Nmm Нмм": 1e-3, "tfm тсм": 1e3 * GRAVITY})
_TIMES = _spellings({"s с": 1, "min мин": 60, "h ч": 3600})
_ANGLES = _spellings({"deg ° град": math.pi / 180, "rad рад": 1})
_TABLES: tuple[tuple[dict[str, float], Powers], ...] = (
    (_LENGTHS, LENGTH.powers),
    (_FORCES | _MASSES, FORCE.powers),
    (_STRESSES, STRESS.powers),
    (_MOMENTS, MOMENT.powers),
    (_TIMES, TIME.powers),
    (_spellings({"Hz Гц": 1}), RATE.powers),
    (_spellings({"%": 0.01}), RATIO.powers),
)
_UNITS = {name: (size, powers) for table, powers in _TABLES for name, size in table.items()}
_FORCE_NAMES = (Phrase("N"), Phrase("daN"), Phrase("kN"), Phrase("MN"), Phrase("kgf"), Phrase("tf"))
_COMMON = ["m", "cm", "mm", "N", "kN", "MN", "kgf", "tf", "Pa", "kPa", "MPa", "GPa", "kg", "t", "s", "min"]
# Letter case is otherwise ignored, which would turn these into their mega namesakes.
_MILLI = {"mN", "mPa", "мН", "мПа"}

_QUANTITY = re.compile(r"([+-]?) ?(\d{1,3}(?: \d{3})+|\d+)?([.,]\d*)?(e[+-]?\d+)? ?(.*)", re.I | re.A | re.S)
_FACTOR = re.compile(r"([^\d^.-]+)\^?(-?\d(?:\.\d)?)?")
_MINUS = str.maketrans("−–—", "---")


@dataclass(frozen=True)
class UnitSystem:
    """What a bare number means. Time is always in seconds."""

    length: float = 1.0
    force: float = 1.0
    force_name: str = "N"

    @classmethod
    def named(cls, length: str, force: str) -> "UnitSystem":
        # As the name of a force unit, a tonne can only be the tonne-force.
        length_size = _LENGTHS.get(length.strip().casefold())
        force_size = None if force in _MILLI else (_FORCES | _MASSES).get(force.strip().casefold())
        if length_size is None:
            raise InputError(f'unknown length unit "{length}". Use m, cm or mm.')
        if force_size is None:
            raise InputError(f'unknown force unit "{force}". Use N, kN, MN, kgf or tf.')
        name = next(name for name in _FORCE_NAMES if _FORCES[name.casefold()] == force_size)
        return cls(length_size, force_size, str(name))

    def size(self, dimension: Dimension) -> float:
        if dimension is DEGREES:
            return math.pi / 180
        return float(self.force ** dimension.powers[0] * self.length ** dimension.powers[1])


def force_unit(name: str) -> Phrase:
    """A unit system's `force_name`, ready for translation."""
    return next(unit for unit in _FORCE_NAMES if unit == name)


def to_si(value: object, dimension: Dimension, units: UnitSystem) -> float:
    """A bare number in the model's units, or a string with a unit of its own."""
    if isinstance(value, str):
        number, unit = _split(value)
        size = _unit_size(unit, dimension) if unit else units.size(dimension)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number, size = value, units.size(dimension)
    else:
        raise InputError(f'expected {dimension.name}, such as "{dimension.example}"')
    if not abs(number) < LARGEST or not abs(number * size) < LARGEST:
        raise InputError(f"must be a finite number of reasonable size, not {str(value)[:40]}")
    if 0 < abs(number * size) < 1 / LARGEST:
        return 0.0
    return number * size


def number_of(value: str | float) -> float:
    """The number as it was typed, without its unit."""
    return _split(value)[0] if isinstance(value, str) else float(value)


def is_bare(value: str | float) -> bool:
    return not isinstance(value, str) or not _split(value)[1]


def _split(text: str) -> tuple[float, str]:
    tidy = " ".join(unicodedata.normalize("NFKC", text[:200]).translate(_MINUS).split())
    match = _QUANTITY.fullmatch(tidy)
    if match is None or len(text) > 200 or not (match[2] or (match[3] or "")[1:]):
        raise InputError(f'"{text[:40]}" is not a number')
    sign, whole, fraction, exponent, unit = (part or "" for part in match.groups())
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", whole + fraction) and not exponent:
        raise InputError(
            f'"{text}" is ambiguous: the comma may mark decimals or thousands. '
            f"Write {whole}.{fraction[1:]} or {whole}{fraction[1:]}."
        )
    return float(sign + whole.replace(" ", "") + fraction.replace(",", ".") + exponent), unit


@lru_cache(maxsize=256)
def _unit_size(unit: str, dimension: Dimension) -> float:
    wrong = InputError(f'"{unit}" is the wrong kind of unit: expected {dimension.name}, such as "{dimension.example}"')
    if dimension in (DEGREES, RADIANS):
        if unit.casefold() not in _ANGLES:
            raise wrong
        return _ANGLES[unit.casefold()]
    size, total = 1.0, [0.0, 0.0, 0.0]
    for name, power in _factors(unit):
        if name in _MILLI or name.casefold() not in _UNITS:
            raise InputError(f'unknown unit "{name}".{suggestion(name, _COMMON)}')
        if name.casefold() in _MASSES and dimension not in (WEIGHT, UNIT_WEIGHT):
            raise InputError(f'"{name}" is a mass: expected {dimension.name}. For a force write tf or kgf.')
        factor, powers = _UNITS[name.casefold()]
        size *= factor**power
        total = [before + power * own for before, own in zip(total, powers, strict=True)]
    if tuple(total) != dimension.powers:
        raise wrong
    return size


def _factors(unit: str) -> list[tuple[str, float]]:
    """Each name with its power: "kN/cm2" is kN to the 1 and cm to the -2."""
    factors: list[tuple[str, float]] = []
    for index, part in enumerate(re.sub(r"√(\w+)", r" \1^0.5", unit).replace("**", "^").split("/")):
        for word in re.split(r"[*·⋅× ]+", part.strip()):
            if word in ("", "1") or (index and word.casefold() in ("rad", "рад")):
                continue
            match = _FACTOR.fullmatch(word)
            if match is None or len(factors) > 3:
                raise InputError(f'unknown unit "{unit}". Write units like kN*m, kN/m, cm2 or MPa.')
            factors.append((match[1], float(match[2] or 1) * (-1 if index else 1)))
    return factors
