"""Sections some of whose properties the user has replaced."""

from dataclasses import replace
from math import isnan, sqrt
from typing import Any

from structures.errors import InputError, suggestion
from structures.sections.bending import least_inertia
from structures.sections.section import Section
from structures.sections.sizes import require_properties

TABULATED = ("A", "Iy", "Iz", "Imin", "It", "Iw", "Wy", "Wz", "Wpl_y", "Wpl_z", "Wt", "Avy", "Avz")


def with_properties(section: Section, **given: float) -> Section:
    """The section with some values replaced. What depends on them falls with them, and never rises."""
    for name in given:
        if name not in (*TABULATED, "thickness"):
            raise InputError(f'A section has no property "{name}".{suggestion(name, (*TABULATED, "thickness"))}')
    if not given:
        return section
    require_properties(**given)

    def share(*names: str) -> float:
        known = [name for name in names if name in given and getattr(section, name) > 0]
        return min([1.0, *(given[name] / getattr(section, name) for name in known)])

    values: dict[str, Any] = {"Iw": section.Iw * share("Iz"), "Wt": section.Wt * share("It")}
    for axis in "yz":
        inertia, elastic, plastic, shear = f"I{axis}", f"W{axis}", f"Wpl_{axis}", f"Av{axis}"
        values[elastic] = getattr(section, elastic) * share(inertia if inertia in given else "A")
        values[plastic] = getattr(section, plastic) * share("A", inertia, elastic)
        values[shear] = getattr(section, shear) * share("A")
        values[f"Aq{axis}"] = getattr(section, f"Aq{axis}") * share("A", shear)
        if shear in given and isnan(values[f"Aq{axis}"]):
            values[f"Aq{axis}"] = given[shear] / 1.5  # the parabola of a rectangle
    values["Iyz"] = section.Iyz * sqrt(share("Iy") * share("Iz"))
    if section.Iyz:
        values["Imin"] = section.Imin * share("Iy", "Iz")
    else:
        values["Imin"] = least_inertia(given.get("Iy", section.Iy), given.get("Iz", section.Iz))
    values |= given
    if section.family == "generic":
        farther_face = values.get("Iy", section.Iy) / values["Wy"]
        return replace(section, top=farther_face, bottom=farther_face, **values)
    return replace(section, name=section.name.rstrip("*") + "*", **values)
