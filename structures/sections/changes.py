"""Sections that differ from the catalogue's: other tabulated values, corrosion and cover plates."""

from dataclasses import replace
from math import isnan
from typing import Any

from structures.errors import InputError, suggestion
from structures.sections.geometry import measured
from structures.sections.section import Section
from structures.sections.shapes import THINNEST, least_inertia, millimetres, require_properties, require_sizes

_TABULATED = ("A", "Iy", "Iz", "Imin", "It", "Iw", "Wy", "Wz", "Wpl_y", "Wpl_z", "Wt", "Avy", "Avz")


def with_properties(section: Section, **given: float) -> Section:
    """The section with some values replaced. What depends on them falls with them, and never rises."""
    for name in given:
        if name not in (*_TABULATED, "thickness"):
            raise InputError(f'A section has no property "{name}".{suggestion(name, (*_TABULATED, "thickness"))}')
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
    if section.shape == "angle":
        values["Imin"] = section.Imin * share("Iy", "Iz")
    else:
        values["Imin"] = least_inertia(given.get("Iy", section.Iy), given.get("Iz", section.Iz))
    name = section.name if section.shape == "generic" else section.name.rstrip("*") + "*"
    values |= given
    return replace(section, name=name, **values)


def corroded(section: Section, loss: float) -> Section:
    """The section after losing half of `loss` from every face. The steel keeps its original strength."""
    s = section
    if not loss >= 0:
        raise InputError(f"The thickness lost to corrosion must be zero or more, not {loss * 1e3:g} mm.")
    if loss == 0:
        return s
    if s.shape == "generic":
        raise InputError("Corrosion needs the section's plates: give a catalogue name, or a shape and dimensions.")
    thinnest = min(s.tw, s.tf - s.slope * (s.b - s.tw) / 2, s.plate_thickness or s.tw)
    if thinnest - loss < THINNEST:
        raise InputError(
            f"A loss of {loss * 1e3:g} mm leaves nothing of the {thinnest * 1e3:.3g} mm plate of {s.name}."
        )
    gap = s.gap + loss if s.shape.startswith("paired") else 0.0
    before = measured(s)
    after = measured(replace(s, h=s.h - loss, b=s.b - loss, tw=s.tw - loss, tf=s.tf - loss, gap=gap))
    if s.plate_thickness:
        before = _plated(before, s.plate_width, s.plate_thickness)
        after = _plated(after, s.plate_width - loss, s.plate_thickness - loss)
    # In proportion, so that values which the user replaced stay the starting point.
    scaled: dict[str, Any] = {
        name: getattr(after, name) * getattr(s, name) / getattr(before, name)
        for name in (*_TABULATED, "Aqy", "Aqz")
        if getattr(before, name) > 0
    }
    return replace(after, name=f"{s.name} less {millimetres(loss)} mm", thickness=s.thickness, **scaled)


def can_take_plates(section: Section) -> bool:
    return section.shape in ("i", "box", "channel", "paired-channels") and not section.plate_thickness


def cover_plated(section: Section, width: float, thickness: float) -> Section:
    """The section with a plate centred on each flange, and welded to it along both edges."""
    if not can_take_plates(section):
        raise InputError(
            f"{section.name} cannot take cover plates: they go on the bare flanges of an I-section, a box, "
            "a channel or paired channels."
        )
    require_sizes("Cover plate", width=width, thickness=thickness)
    if width <= max(thickness, section.gap):
        raise InputError(f"A cover plate {width * 1e3:g} mm wide must be wider than it is thick, and span any gap.")
    plated = _plated(section, width, thickness)
    return replace(plated, name=f"{section.name} + 2 plates {millimetres(width, thickness)}")


def _plated(s: Section, width: float, t: float) -> Section:
    plates, arm, own_z = 2 * width * t, (s.h + t) / 2, 2 * t * width**3 / 12
    area = s.A + plates
    half = s.b + s.gap / 2 if s.shape == "paired-channels" else s.b / 2
    # Plates centred on a channel's flanges draw its centroid away from the web.
    offset = s.b / 2 - s.centroid if s.shape == "channel" else 0.0
    shift = offset * plates / area
    Iy = s.Iy + plates * (arm**2 + t**2 / 12)
    Iz = s.Iz + own_z + s.A * shift**2 + plates * (offset - shift) ** 2
    It = s.It + 2 * width * t**3 / 3
    Wpl_y = s.Wpl_y + plates * arm
    return replace(
        s,
        welded=True,
        plate_width=width,
        plate_thickness=t,
        A=area,
        Iy=Iy,
        Iz=Iz,
        Imin=min(Iy, Iz),
        It=It,
        Iw=s.Iw if s.shape == "box" else s.Iw + own_z * arm**2,
        Wy=Iy / (s.h / 2 + t),
        Wz=Iz / (max(half, width / 2) + offset - shift),
        Wpl_y=Wpl_y,
        Wpl_z=s.Wpl_z + plates * width / 4,
        Wt=s.Wt if s.shape == "box" else It / max(s.It / s.Wt, t),
        Avy=s.Avy + plates,
        Aqz=s.Aqz * (Iy / Wpl_y) / (s.Iy / s.Wpl_y),
        centroid=s.centroid + shift,
        shear_centre=s.shear_centre + 2 * shift,  # the shear centre moves the other way, by less than this
        thickness=max(s.thickness, t),
    )
