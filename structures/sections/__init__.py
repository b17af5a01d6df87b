"""Cross-sections: catalogues, shapes from dimensions, and changes made in service."""

from structures.sections.catalogues import FAMILIES, catalogue
from structures.sections.corrosion import corroded
from structures.sections.cover_plates import can_take_plates, cover_plated
from structures.sections.depth import at_depth
from structures.sections.names import find_section, pair_of
from structures.sections.plates import Plate, Stiffener
from structures.sections.replaced import with_properties
from structures.sections.section import SECTION_FAMILIES, Section
from structures.sections.shapes.angle import rolled_angle
from structures.sections.shapes.bars import flat_bar, round_bar
from structures.sections.shapes.box import box
from structures.sections.shapes.channel import rolled_channel
from structures.sections.shapes.generic import generic
from structures.sections.shapes.hollow import hollow
from structures.sections.shapes.i import rolled_i, welded_i
from structures.sections.shapes.tee import tee
from structures.sections.shapes.tube import tube
from structures.sections.table import SectionTable

__all__ = [
    "FAMILIES",
    "SECTION_FAMILIES",
    "Plate",
    "Section",
    "SectionTable",
    "Stiffener",
    "at_depth",
    "box",
    "can_take_plates",
    "catalogue",
    "corroded",
    "cover_plated",
    "find_section",
    "flat_bar",
    "generic",
    "hollow",
    "pair_of",
    "rolled_angle",
    "rolled_channel",
    "rolled_i",
    "round_bar",
    "tee",
    "tube",
    "welded_i",
    "with_properties",
]
