"""A girder's section where its web is cut to another depth."""

from dataclasses import replace

from structures.errors import InputError
from structures.sections.section import Section
from structures.sections.shapes import measured
from structures.sections.sizes import millimetres, require_room, require_sizes


def at_depth(section: Section, h: float | None) -> Section:
    """The same flanges, h deep overall. A stiffener ends where less than its own width of web is left below it."""
    s = section
    if h is None or h == s.h:
        return s
    if s.shape not in ("i", "box") or s.name.endswith("*"):
        raise InputError(
            f"{s.name} cannot be cut to another depth: that needs an I-section or a box, with no properties replaced."
        )
    require_sizes(s.name, section_depth=h)
    require_room(s.name, "section_depth", h, "the two flanges", s.h - s.web_depth)
    web = h - s.tf - s.tf_bottom
    stiffeners = tuple(rib for rib in s.stiffeners if rib.depth + rib.lip + rib.width < web)
    return measured(replace(s, name=f"{s.name} h={millimetres(h)}", h=h, stiffeners=stiffeners))
