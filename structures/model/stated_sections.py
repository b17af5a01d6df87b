"""A section from the keys of the file's table [sections]."""

from collections.abc import Callable
from typing import Any, NamedTuple

from structures import sections
from structures.errors import InputError, located
from structures.schema import sections as keys
from structures.sections import Section, Stiffener


class _Shape(NamedTuple):
    make: Callable[..., Section]
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ()


_PLATES = ("h", "b", "tw", "tf")
_SHAPES = {
    "welded-i": _Shape(sections.welded_i, _PLATES, ("b_bottom", "tf_bottom")),
    "rolled-i": _Shape(sections.rolled_i, (*_PLATES, "r")),
    "box": _Shape(sections.box, _PLATES, ("b_bottom", "tf_bottom", "tw2", "overhang")),
    "tee": _Shape(sections.tee, _PLATES),
    "tube": _Shape(sections.tube, ("d", "t")),
    "hollow": _Shape(sections.hollow, ("h", "b", "t"), ("r",)),
    "angle": _Shape(sections.rolled_angle, ("h", "b", "t"), ("r",)),
    "channel": _Shape(sections.rolled_channel, _PLATES, ("r",)),
    "round": _Shape(sections.round_bar, ("d",)),
    "flat": _Shape(sections.flat_bar, ("b", "t")),
}
_STIFFENED = ("welded-i", "box")
_PROPERTIES = ("A", "Iy", "Iz", "It", "Wy", "Wz", "Wt", "Avy", "Avz", "thickness")


def stated_section(name: str, stated: keys.Section) -> Section:
    given = {key: getattr(stated, key) for key in stated.model_fields_set if getattr(stated, key) is not None}
    properties = _taken(given, _PROPERTIES)
    with located(f"sections.{name}"):
        if stated.catalogue:
            section = sections.find_section(given.pop("catalogue"), **_taken(given, ("gap", "standard")))
        elif stated.shape:
            section = _from_dimensions(given.pop("shape"), given)
            if section.family in ("angle", "channel") and "gap" in given:
                section = sections.pair_of(section, given.pop("gap"))
        elif "A" in properties:
            section = sections.generic(properties["A"])
        else:
            raise InputError('give a "catalogue" name, a "shape" with its dimensions, or at least the area "A"')
        if given:
            raise InputError(f'"{min(given)}" has no meaning for this kind of section; remove it')
        return sections.with_properties(section, **properties)


def shape_keys(shape: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The keys that a shape needs, and those that it may have."""
    _, needed, optional = _SHAPES[shape]
    optional += ("gap",) * (shape in ("angle", "channel"))
    return needed, optional + ("longitudinal_stiffeners",) * (shape in _STIFFENED)


def _taken(given: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    """Those of the keys that are given, which then count as used."""
    return {name: given.pop(name) for name in names if name in given}


def _from_dimensions(shape: str, given: dict[str, Any]) -> Section:
    make, needed, optional = _SHAPES[shape]
    if not given.keys() >= set(needed):
        raise InputError(f'the shape "{shape}" needs {", ".join(needed)}')
    dimensions = _taken(given, (*needed, *optional))
    if shape in _STIFFENED:
        listed = enumerate(given.pop("longitudinal_stiffeners", ()), 1)
        dimensions["stiffeners"] = [_stiffener(number, stated) for number, stated in listed]
    return make(**dimensions)


def _stiffener(number: int, stated: keys.LongitudinalStiffener) -> Stiffener:
    with located(f"longitudinal_stiffeners (item {number})"):
        if stated.section is None and stated.width and stated.thickness:
            return Stiffener(stated.depth, stated.width, stated.thickness)
        if stated.section is None or stated.width or stated.thickness:
            raise InputError('give either the "width" and "thickness" of a flat, or the "section" of an angle')
        angle = sections.find_section(stated.section)
        if angle.family != "angle":
            raise InputError(f'{angle.name} is not a single angle. Give a flat by its "width" and "thickness".')
        return Stiffener(stated.depth, angle.h, angle.tf, lip=angle.b)
