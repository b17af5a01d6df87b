"""Units in headings."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass

from structures import units
from structures.errors import InputError
from structures.files.tables import words

# The model takes these as pure numbers, so the unit only labels the column.
_KELVINS = "K|°C|C|°|град|град.C|deg|degC"
_YEARS = "years|year|yr|лет|год|годы|года"
_LABELS = {"dT": _KELVINS, "dTz": _KELVINS, "alpha": "1/K|1/°C|1/C|1/град"}
_LABELS |= dict.fromkeys(("age", "years", "further_years", "longest_interval"), _YEARS)
_FORCE_FOR_MASS = {"t": "tf", "т": "тс", "kg": "kgf", "кг": "кгс"}
_LENGTH_NAMES = {1.0: "m", 1e-2: "cm", 1e-3: "mm"}


@dataclass(frozen=True)
class HeadingUnits:
    """The model's units. Where they are not `stated`, every number must come with a unit."""

    system: units.UnitSystem
    stated: bool = True

    def suffix(self, unit: str, dimension: units.Dimension | None, key: str) -> str | None:
        """The unit to put after a bare number under this heading; "" for none, None if one is lacking."""
        labels = ["", *map(words.folded, _LABELS.get(key, "").split("|"))]
        if not unit or (dimension is units.RATIO and words.folded(unit) in labels):
            return "" if self.stated or not dimension or not any(dimension.powers[:2]) else None
        if dimension is None:
            return unit
        if dimension not in (units.WEIGHT, units.UNIT_WEIGHT):
            unit = as_force(unit)
        size = units.to_si(f"1 {unit}", dimension, self.system)
        return "" if math.isclose(size, self.system.size(dimension), rel_tol=1e-14) else unit

    def label(self, dimension: units.Dimension | None, language: words.Language) -> str:
        """The model's own unit for a heading, or "" where it has no simple name."""
        force, length = self.system.force_name, _LENGTH_NAMES[self.system.length]
        names = [force, length, "deg", "rad", "s", "1/s", f"{length}/s", f"{length}/s2", f"{force}*{length}"]
        names += [f"{length}{power}" for power in "234"] + [f"{force}/{length}{p}" for p in ("", "2", "3")]
        for name in names if dimension else ():
            with suppress(InputError):
                if self.suffix(name, dimension, "") == "":
                    return words.unit_in(name, language)
        return ""


def as_force(unit: str) -> str:
    """Tables of forces are headed "т" for tonnes-force, as LIRA prints them."""
    return re.sub(r"^[^\W\d]+", lambda word: _FORCE_FOR_MASS.get(word[0].casefold(), word[0]), unit)


def units_in(headings: list[str]) -> dict[str, str]:
    """For tables that state no units: the first length and the first force in their headings."""
    names = {"length": "m", "force": "kN"}
    for unit in reversed(headings):
        for key in names:
            with suppress(InputError):
                units.UnitSystem.named(**names | {key: unit})
                names[key] = as_force(unit)
    return names
