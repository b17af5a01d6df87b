"""What a group of members could be changed to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from structures import sections
from structures.model.members import SOUND, MemberType
from structures.model.model import Model
from structures.schema.structure import CoverPlates
from structures.sections import Section

WELDED = ("welded-i", "box")
LIGHT = ("paired-angles", "paired-channels")
_SMALLEST_ANGLE = (0.0499, 0.00499)
_PLATE_THICKNESSES = (6, 8, 10, 12, 14, 16, 20, 25, 30, 36, 40)
_PLATE_OVERHANGS = (-30, 30, 100, 200)
"""Width of a cover plate less that of its flange, in mm: room for a fillet weld on one or the other."""


@dataclass(frozen=True)
class Change:
    """A new section, in a new steel if one is named, or else cover plates; with neither, no change."""

    section: Section | None = None
    name: str | None = None
    material: str | None = None
    plates: CoverPlates | None = None


KEEP = Change()


def changed_types(member_type: MemberType, changes: Sequence[Change], model: Model) -> list[MemberType]:
    # A new member gets joints that are sized for it, so the old ones do not judge it.
    left_behind = dict.fromkeys(("cover_plates", "former_detail", "connection", "web_weld", "bottom_web_weld"))
    renewed = member_type.stated.model_copy(update=left_behind | {"renewed": True})
    steels = {
        name: model.library.material(name) if name else member_type.material for name in {c.material for c in changes}
    }

    def changed(change: Change) -> MemberType:
        if change.section is not None:
            new = sections.at_depth(change.section, renewed.section_depth)
            return MemberType(renewed, steels[change.material], SOUND, member_type.is_beam, new, new, new, new)
        return member_type.with_plates(change.plates) if change.plates else member_type

    return [changed(change) for change in changes]


def usual_families(member_type: MemberType, model: Model) -> tuple[str, ...]:
    """Sections that join the way the present one does, and welded ones after them."""
    of_european_series = member_type.nominal.name.startswith(("IPE", "HE"))
    rolled_i = ("ipe", "he") if of_european_series else model.code.stock.rolled_families
    if member_type.nominal.shape == "hollow":
        return ("hollow", "box")
    if member_type.nominal.standard in ("GOST 8239-89", "GOST 19425-74"):
        rolled_i = ("monorail", "sloped-i", *rolled_i)
    if member_type.nominal.shape == "box":
        return ("box",)
    if member_type.nominal.shape in ("angle", "channel", "tee", "round", "flat", *LIGHT):
        return (*LIGHT, *rolled_i, *WELDED)
    return (*rolled_i, *WELDED)


@cache
def stock(family: str) -> tuple[Section, ...]:
    """A family without the angles that are too small to weld on a crane."""
    leg, thickness = _SMALLEST_ANGLE
    found = sections.catalogue(family)
    return tuple(s for s in found if s.b >= leg and s.tf >= thickness) if "angle" in family else found


def replacements(model: Model, families: Sequence[str], material: str | None) -> list[Change]:
    """A name that the file defines for itself stands for the file's section."""
    own = {name.casefold() for name in model.spec.sections}
    return [
        Change(model.library.section(found.name) if found.name.casefold() in own else found, found.name, material)
        for family in families
        for found in stock(family)
    ]


def platings(member_types: Sequence[MemberType]) -> list[Change]:
    if not all(sections.can_take_plates(member_type.section) for member_type in member_types):
        return []
    flange = max(2 * k.nominal.b + k.nominal.gap if k.nominal.shape in LIGHT else k.nominal.b for k in member_types)
    return _platings(10 * int(np.round(100 * flange)))


@cache
def _platings(flange: int) -> list[Change]:
    return [
        Change(plates=CoverPlates(width=(flange + overhang) / 1e3, thickness=thickness / 1e3))
        for overhang in _PLATE_OVERHANGS
        for thickness in _PLATE_THICKNESSES
        if flange + overhang >= 2 * thickness + 20
    ]
