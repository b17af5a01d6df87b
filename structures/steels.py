"""Steel grades, and their strength by thickness."""

import re
import tomllib
from dataclasses import dataclass
from math import isnan
from pathlib import Path
from typing import Any, NamedTuple

from structures.errors import InputError
from structures.sections import Section


class Strength(NamedTuple):
    """Characteristic yield and tensile strength, and their design values under SP 16, in Pa."""

    fy: float
    fu: float
    Ry: float
    Ru: float


Table = tuple[tuple[float, Strength], ...]  # each row holds up to its thickness

UNTESTED_TRANSITION = 20.0
"""°C, taken for steel with no guaranteed impact energy."""


@dataclass(frozen=True)
class Steel:
    name: str
    E: float
    G: float
    plate: Table
    rolled: Table
    other_names: tuple[str, ...] = ()
    confirmed: bool = False
    """Whether the strengths were checked against a transcription of the standard."""
    transition: float = UNTESTED_TRANSITION
    """The temperature in °C at which the Charpy V energy is 27 J."""
    subgrades: tuple[tuple[str, float], ...] = ()
    """A pattern of the name of each subgrade that is tested for impact, with its own such temperature."""

    def strength(self, thickness: float, plate: bool) -> Strength | None:
        """None above the table's greatest thickness. An unknown thickness, NaN, takes the lowest row."""
        table = self.plate if plate else self.rolled
        if isnan(thickness):
            return table[-1][1]
        return next((row for up_to, row in table if 0 < thickness <= up_to * (1 + 1e-9)), None)

    def strength_of(self, section: Section) -> Strength | None:
        """As `strength`, but the lower of plate and rolled where the section has both, or may be either."""
        if section.shape != "generic" and not (section.plate_thickness and section.r):
            return self.strength(section.thickness, section.welded)
        rows = [self.strength(section.thickness, plate) for plate in (True, False)]
        return min((row for row in rows if row), default=None) if rows[0] else None


def _steel(name: str, entry: dict[str, Any]) -> Steel:
    def table(rows: list[list[float]]) -> Table:
        return tuple((up_to / 1e3, Strength(*(1e6 * value for value in values))) for up_to, *values in rows)

    return Steel(
        name=name,
        E=entry["E"] * 1e9,
        G=entry["G"] * 1e9,
        plate=table(entry["plate"]),
        rolled=table(entry.get("rolled", entry["plate"])),
        other_names=tuple(entry.get("also", ())),
        confirmed=entry.get("confirmed", False),
        transition=entry["transition"],
        subgrades=tuple(entry.get("subgrades", {}).items()),
    )


STEELS = tuple(
    _steel(name, entry)
    for name, entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
)

_BY_SOUND = str.maketrans(dict(zip("ВСТПГНДКМBC", "VSTPGNDKMVS", strict=True)) | {"Х": "KH", "X": "KH"})
_SUFFIX = r"(JR|J0|JO|J2|K2)?(G[1-4])?H?(\+(N|AR|M))?"


def _key(name: str) -> str:
    key = "".join(name.split()).upper()
    # Cyrillic С245 is the class C245. By sound it would be an S, and S235 is another steel than C235.
    if match := re.fullmatch(r"[CС]-?(\d{3})(-[1-6])?", key):
        return f"C{match[1]}"
    if match := re.fullmatch(rf"S-?(\d{{3}})-?{_SUFFIX}", key):
        return f"S{match[1]}"
    # The category of impact testing follows a hyphen, or the letters of deoxidation.
    key = re.sub(r"(?<=[CСSDД])-\d{1,2}$|(?<=Г2|G2)-\d{1,2}$", "", re.sub(r"(?<=3\D\D)-?[1-6](-[12])?$", "", key))
    return re.sub(r"(?<=S)H(?=D)", "N", key.translate(_BY_SOUND))  # a Latin H typed for Н


_BY_KEY = {_key(name): steel for steel in STEELS for name in (steel.name, *steel.other_names)}


def find_steel(name: str) -> Steel:
    """The grade of this name, in Cyrillic or Latin letters of either case."""
    steel = _BY_KEY.get(_key(name[:100]))
    if steel is None:
        names = ", ".join(steel.name for steel in STEELS)
        raise InputError(f'Unknown steel grade "{name[:100]}". The grades are {names}.')
    return steel


def transition_temperature(name: str | None) -> float:
    """In °C, of the grade and subgrade of this name; that of an untested steel for no name."""
    if name is None:
        return UNTESTED_TRANSITION
    steel, written = find_steel(name), "".join(name.split()).upper()
    return next((own for pattern, own in steel.subgrades if re.search(pattern, written)), steel.transition)
