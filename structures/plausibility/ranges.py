"""Each quantity against the range that real cranes keep to."""

import math
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from structures import units
from structures.errors import InputError
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each
from structures.plausibility.quantities import StatedQuantity

_SI = units.UnitSystem()
_PURE = "1"
_ROUNDING = 1e-9
_SELDOM_USED = ("A1", "A2", "A3")
_UNIT_NAMES = {
    _PURE: "",
    "m": Phrase("m"),
    "mm": Phrase("mm"),
    "cm2": Phrase("cm²"),
    "m2": Phrase("m²"),
    "cm3": Phrase("cm³"),
    "cm4": Phrase("cm⁴"),
    "t": Phrase("t"),
    "kN": Phrase("kN"),
    "kN*m": Phrase("kN·m"),
    "kN/m": Phrase("kN/m"),
    "Pa": Phrase("Pa"),
    "MPa": Phrase("MPa"),
    "kg/m3": Phrase("kg/m³"),
    "MPa*m^0.5": Phrase("MPa·√m"),
    "s": Phrase("s"),
    "1/s": Phrase("1/s"),
    "m/min": Phrase("m/min"),
    "m/s2": Phrase("m/s²"),
    "deg": "°",
}
# What people have in mind when they type a bare number, the likeliest first.
_CUSTOMARY = (
    "m mm cm cm2 mm2 m2 cm3 mm3 m3 cm4 mm4 m4 t kg kN tf N kN*m tf*m N*m kN/m tf/m N/m MPa GPa kgf/cm2 kN/cm2 Pa "
    "kg/m3 t/m3 kN/m3 MPa*m^0.5 N/mm^1.5 s h m/min m/s m/s2 deg rad"
)


@dataclass(frozen=True)
class Range:
    """Bounds in `unit`, which is `size` in SI."""

    unit: str
    size: float
    least: float
    low: float
    high: float
    most: float

    def is_usual(self, value: float) -> bool:
        return self._holds(value, self.low, self.high)

    def is_possible(self, value: float) -> bool:
        return self._holds(value, self.least, self.most)

    def _holds(self, value: float, low: float, high: float) -> bool:
        return value == 0 or low * (1 - _ROUNDING) <= abs(value) / self.size <= high * (1 + _ROUNDING)

    def shown(self, number: float) -> Phrase:
        rounded = float(f"{number:.3g}")
        if self.unit == _PURE:
            return Phrase("{number:g}", number=rounded)
        return Phrase("{number:g} {unit}", number=rounded, unit=_UNIT_NAMES[self.unit])


@cache
def _table() -> dict[str, list[tuple[str, list[float]]]]:
    """For each ending of a key, its bounds in each unit that it is listed under."""
    table: dict[str, list[tuple[str, list[float]]]] = {}
    for unit, rows in tomllib.loads(files(__package__).joinpath("ranges.toml").read_text(encoding="utf-8")).items():
        for keys, bounds in rows.items():
            for key in keys.split():
                table.setdefault(key, []).append((unit, bounds))
    return table


@cache
def _size(unit: str, dimension: units.Dimension) -> float | None:
    """None for a unit of another dimension."""
    if unit == _PURE:
        return None if any(dimension.powers) or dimension in (units.DEGREES, units.RADIANS) else 1.0
    try:
        return units.to_si(f"1 {unit}", dimension, _SI)
    except InputError:
        return None


@cache
def range_of(key: str, dimension: units.Dimension) -> Range | None:
    parts = key.split(".")
    for ending in (*(".".join(parts[start:]) for start in range(len(parts))), "*"):
        for unit, bounds in _table().get(ending, ()):
            if size := _size(unit, dimension):
                return Range(unit, size, *bounds)
    return None


def range_findings(quantities: Iterable[StatedQuantity]) -> Iterator[Finding]:
    ranged = ((quantity, range_of(quantity.key, quantity.dimension)) for quantity in quantities)
    return first_of_each(
        (quantity.key, _finding(quantity, usual))
        for quantity, usual in ranged
        if usual and not usual.is_usual(quantity.value) and not _is_seldom_used(quantity)
    )


def _is_seldom_used(quantity: StatedQuantity) -> bool:
    """Less than a lift a day is no slip on a crane whose passport says as much, such as a powerhouse's."""
    is_rare = quantity.name == "cycles_per_day" and quantity.value < 1
    return is_rare and quantity.model.spec.duty.group in _SELDOM_USED


def _finding(quantity: StatedQuantity, usual: Range) -> Finding:
    impossible = not usual.is_possible(quantity.value)
    values = {"stated": as_read(quantity), "low": usual.shown(usual.low), "high": usual.shown(usual.high)}
    if impossible:
        text = Phrase("{stated} cannot be right: real cranes have from {low} to {high}.", **values)
    else:
        text = Phrase("{stated} is unusual: real cranes have from {low} to {high}.", **values)
    hint = unit_meant(quantity, usual.low * usual.size, usual.high * usual.size)
    if quantity.name == "cycles_per_day" and quantity.value < 1:
        hint = Phrase("If the crane is seldom used, give its duty group, or whole lifts on fewer days a year.")
    return Finding(quantity.path, Phrase("{text} {hint}", text=text, hint=hint), impossible)


def as_read(quantity: StatedQuantity) -> str:
    """The key and its value, with what a bare number was taken for."""
    usual = range_of(quantity.key, quantity.dimension)
    if usual is None or usual.unit == _PURE or isinstance(quantity.written, str):
        return quantity.stated
    return Phrase("{stated} (read as {value})", stated=quantity.stated, value=usual.shown(quantity.value / usual.size))


def unit_meant(quantity: StatedQuantity, low: float, high: float) -> Phrase:
    """Names the unit in which the number as typed would lie between these sizes in SI."""
    number = units.number_of(quantity.written)
    usual = range_of(quantity.key, quantity.dimension)
    # The unit of the range is the one in which that key is commonly given.
    for unit in dict.fromkeys([*([usual.unit] if usual else []), *_CUSTOMARY.split()]):
        size = _size(unit, quantity.dimension)
        if size and low <= abs(number) * size <= high and not math.isclose(number * size, quantity.value):
            return Phrase('Was "{meant}" meant?', meant=f"{number:g} {unit}")
    if usual and usual.unit == _PURE:
        if number > 1 and low <= number / 100 <= high < number and number <= 200:
            return Phrase('Was "{meant}" meant?', meant=f"{number:g} %")
        return Phrase("It is a pure number, with no unit.")
    return Phrase("Check the number and its unit.")
