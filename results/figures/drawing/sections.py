"""A cross-section to scale, with its main dimensions."""

import math

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.dimensions import draw_chain, millimetres
from results.figures.drawing.sheet import Sheet
from results.language import Language
from structures.arrays import Floats
from structures.sections.section import Section

STEEL = "#aeb9c7"
_WIDTH, _TYPE = 300, 21
_ROOM = np.array([160, 150])
_LEFT, _TOP = 62, -52


def section_sketch(section: Section, language: Language) -> Sheet:
    """A section that is known only by its properties gives an empty sheet."""
    sheet = Sheet(language, _WIDTH)
    if section.outline is None:
        return sheet
    loops = section.outline.loops()
    corners = np.vstack(loops)
    low, size = corners.min(axis=0), np.ptp(corners, axis=0)
    scale = float((_ROOM / size).min())
    width, height = scale * size
    left, bottom = _LEFT + (_ROOM[0] - width) / 2, _TOP - height
    draw_loops(sheet, [(loop - low) * scale + (left, bottom) for loop in loops], STEEL)
    draw_chain(sheet, np.array([bottom, _TOP]), scale, left - 20, left - 4, upright=True, size=_TYPE)
    draw_chain(sheet, np.array([left, left + width]), scale, _TOP + 16, _TOP + 4, size=_TYPE)
    for thickness, share in _thicknesses(section):
        y = _TOP - share * height
        edge = _right_edge(loops, low[1] + size[1] * (1 - share))
        sheet.lines([[(left + scale * (edge - low[0]), y), (left + width + 16, y)]], MUTED, 1)
        sheet.write(millimetres(thickness, language), left + width + 20, y, size=_TYPE)
    sheet.cursor = bottom
    return sheet


def draw_loops(sheet: Sheet, loops: list[Floats], fill: str) -> None:
    """A hole runs clockwise. It is painted over what holds it, and under what stands in it."""
    areas = [float(loop[:, 0] @ np.roll(loop[:, 1], -1) - loop[:, 1] @ np.roll(loop[:, 0], -1)) for loop in loops]
    order = np.argsort(-np.abs(areas), kind="stable")
    outlines = [loop[np.append(True, np.diff(loop.round(), axis=0).any(axis=1))] for loop in loops]
    sheet.polygons([outlines[k] for k in order], [fill if areas[k] > 0 else "#ffffff" for k in order], INK, 1)


def _thicknesses(section: Section) -> list[tuple[float, float]]:
    """Each with its depth below the top, as a share of the height."""
    if section.shape in ("round", "flat"):
        return []
    if section.tf == section.tw and section.shape not in ("i", "box", "tee"):
        return [(section.tf, 0.5)]
    found = [(section.tf, 1e-3), (section.tw, 0.5), (section.tf_bottom, 0.999)]
    if section.plate_thickness:
        found = [(section.plate_thickness, 1e-3), (section.tw, 0.5)]
    return [(thickness, share) for thickness, share in found if math.isfinite(thickness) and thickness > 0]


def _right_edge(loops: list[Floats], level: float) -> float:
    """The greatest y of the steel at this height."""
    starts, ends = np.vstack(loops), np.vstack([np.roll(loop, -1, axis=0) for loop in loops])
    crossing = (starts[:, 1] - level) * (ends[:, 1] - level) <= 0
    return float(np.minimum(starts[crossing, 0], ends[crossing, 0]).max())
