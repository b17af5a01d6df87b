"""Cross-sections: catalogues, shapes from dimensions, and changes made in service."""

from structures.sections.catalogues import FAMILIES, catalogue
from structures.sections.changes import can_take_plates, corroded, cover_plated, with_properties
from structures.sections.names import find_section
from structures.sections.section import SHAPES, Section, SectionTable
from structures.sections.shapes import box, generic, rolled_i, tube, welded_i

__all__ = [
    "FAMILIES",
    "SHAPES",
    "Section",
    "SectionTable",
    "box",
    "can_take_plates",
    "catalogue",
    "corroded",
    "cover_plated",
    "find_section",
    "generic",
    "rolled_i",
    "tube",
    "welded_i",
    "with_properties",
]
