"""The file's materials and sections, and the catalogues behind them."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from structures import sections
from structures.codes.steel import with_design_strengths
from structures.errors import InputError, located, suggestion
from structures.model.stated_sections import stated_section
from structures.schema import structure as keys
from structures.schema.document import Spec
from structures.sections import Section
from structures.steels import Steel, Strength, find_steel
from structures.units import GRAVITY

STEEL_UNIT_WEIGHT = 7850 * GRAVITY
_POISSON = 0.3
_LEAST_TENSILE_RATIO = 1.1  # EN 1993-1-1 3.2.2


@dataclass(frozen=True)
class Material:
    name: str
    E: float
    G: float
    alpha: float
    unit_weight: float
    steel: Steel | None
    stated: keys.Material

    @property
    def has_strength(self) -> bool:
        return self.steel is not None or self.stated.fy is not None

    def strength(self, section: Section) -> Strength:
        """NaN where the grade's table does not reach the section's thickness."""
        table = self.steel.strength_of(section) if self.steel else None
        stated = self.stated
        if stated.fy is None and table is None:
            return Strength(math.nan, math.nan, math.nan, math.nan)
        fy = stated.fy or (table.fy if table else math.nan)
        fu = stated.fu or max(table.fu if table else 0.0, _LEAST_TENSILE_RATIO * fy)
        Ry = stated.Ry or (table.Ry if table and stated.fy is None else None)
        return with_design_strengths(fy, fu, Ry, table.Ru if table and fu == table.fu else None)


class Library:
    """A name is a key of the file's table, or else a steel grade or a catalogue name."""

    def __init__(self, spec: Spec) -> None:
        self._materials = {name: _material(name, stated) for name, stated in spec.materials.items()}
        self._sections = {name: stated_section(name, stated) for name, stated in spec.sections.items()}

    def material(self, name: str) -> Material:
        if name in self._materials:
            return self._materials[name]
        try:
            find_steel(name)
        except InputError as error:
            raise _unknown("material", name, _nicknames(self._materials, find_steel), error) from None
        return _material(name, keys.Material(grade=name))

    def section(self, name: str) -> Section:
        if name in self._sections:
            return self._sections[name]
        # A name that differs from the file's own only by case must not fall through to the catalogue.
        for own, section in self._sections.items():
            if own.casefold() == name.casefold():
                return section
        try:
            return sections.find_section(name)
        except InputError as error:
            raise _unknown("section", name, _nicknames(self._sections, sections.find_section), error) from None


def _nicknames(own: Iterable[str], find: Callable[[str], object]) -> list[str]:
    """The file's names that no catalogue knows. Only these are offered for a slip: never another real product."""
    nicknames = []
    for name in own:
        try:
            find(name)
        except InputError:
            nicknames.append(name)
    return nicknames


def _unknown(what: str, name: str, own: list[str], error: InputError) -> InputError:
    hint = suggestion(name, own)
    if "Did you mean" in hint:
        return InputError(f'unknown {what} "{name}".{hint}')
    return InputError(f"{error} Or define it under [{what}s].")


def _material(name: str, stated: keys.Material) -> Material:
    with located(f"materials.{name}"):
        steel = find_steel(stated.grade) if stated.grade else None
        E = stated.E or (steel.E if steel else None)
        if E is None:
            raise InputError('give a steel "grade", or the modulus "E"')
        if stated.fy and stated.fu and stated.fu <= stated.fy:
            raise InputError('"fu" must be greater than "fy"')
        if stated.fy and stated.Ry and stated.Ry > stated.fy:
            raise InputError('"Ry" must not be greater than "fy"')
    G = stated.G or (steel.G if steel and stated.E is None else E / (2 + 2 * _POISSON))
    unit_weight = STEEL_UNIT_WEIGHT if stated.density is None else stated.density
    return Material(steel.name if steel else name, E, G, stated.alpha, unit_weight, steel, stated)
