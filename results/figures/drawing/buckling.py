"""Buckling modes in space. Beams are drawn with their cross-sections, so that twist can be seen."""

from dataclasses import replace

import numpy as np

from results.figures.canvas import FAINT, INK, MUTED, SERIES
from results.figures.drawing.diagrams import BUCKLING_TITLE
from results.figures.drawing.layout import lay_out
from results.figures.drawing.sheet import MARGIN, Sheet
from results.figures.drawing.view import View
from results.figures.scales import decimals_for, figure_text
from results.language import Language
from results.records.analysis import Modes
from results.records.scheme import Scheme
from structures.arrays import Floats, Ints
from structures.phrase import Phrase

_VIEWS_A_PAGE = 3
_GREATEST_MOVEMENT, _ROOM, _SECTION_HEIGHT, _SHALLOWEST, _WIDEST_PLAN = 70, 65, 130, 14, 320
"""Pixels."""
_GREATEST_TWIST = 0.45
_SECTIONS_APART = 55
"""Pixels along a beam."""
_MOVES = 0.1
"""Of the greatest movement. A beam that moves less is drawn as a line."""
_MOST_WITH_SECTIONS = 60
_CENTROID, _TOP, _BOTTOM = SERIES[0], SERIES[1], SERIES[2]
_WASH = "30"


def space_buckling_sheet(scheme: Scheme, modes: Modes, language: Language) -> Sheet:
    """The lowest of modes that have `twists`. A plane model too is seen obliquely, from above."""
    assert modes.twists is not None
    sheet, oblique = Sheet(language), replace(scheme, plane=False)
    sheet.title(BUCKLING_TITLE)
    sheet.paragraph(
        Phrase("Elastic buckling of the whole bridge under the combination “{name}”, seen obliquely.", name=modes.load)
    )
    if scheme.is_beam.any():
        sheet.paragraph(Phrase("A beam's top edge is orange and its bottom edge green. Where they part, it twists."))
    factor = float(modes.values[0])
    text = figure_text(factor, language, decimals_for(factor), limit=1)
    sheet.subtitle(Phrase("Mode {number}: critical load factor {factor}", number=1, factor=text))
    layout = lay_out(oblique, _ROOM, _ROOM, views=_VIEWS_A_PAGE, fold=False)
    shape, twist = modes.shapes[0], modes.twists[0] * scheme.is_beam[:, None]
    reach = _reach(scheme, shape, twist)
    size = min(_GREATEST_MOVEMENT / layout.scale / reach.max(), _GREATEST_TWIST / max(np.abs(twist).max(), 1e-12))
    _draw_mode(View(sheet, oblique, layout), size * shape, size * twist, reach.max(axis=1))
    _draw_plan(sheet, scheme, size * shape, size * twist)
    _draw_end_view(sheet, scheme, shape, twist, reach * scheme.is_beam[:, None])
    return sheet


def _outline(scheme: Scheme, row: int) -> list[Floats]:
    """Closed loops of y and z about the centroid; none for a section of bare properties."""
    outline = scheme.kinds[scheme.kind_of[row]].section.outline
    return [np.vstack([loop, loop[:1]]) for loop in outline.loops()] if outline else []


def _depths(scheme: Scheme) -> Floats:
    return np.nan_to_num([kind.section.h for kind in scheme.kinds])[scheme.kind_of]


def _reach(scheme: Scheme, shape: Floats, twist: Floats) -> Floats:
    """(m, stations) about how far the outermost fibre moves."""
    return np.linalg.norm(shape, axis=2) + np.abs(twist) * _depths(scheme)[:, None] / 2


def _turned(points: Floats, twist: Floats) -> Floats:
    """(stations, points, 2) from a section's points (points, 2)."""
    cos, sin = np.cos(twist)[:, None], np.sin(twist)[:, None]
    return np.stack([cos * points[:, 0] - sin * points[:, 1], sin * points[:, 0] + cos * points[:, 1]], axis=2)


def _draw_mode(view: View, shape: Floats, twist: Floats, reach: Floats) -> None:
    sheet, scheme = view.sheet, view.scheme
    axis = view.stations(shape.shape[1]) + shape
    sheet.lines(view.members, FAINT, 2)
    moves = reach > _MOVES * reach.max()
    # In a bridge of girders all are drawn whole; in a truss only the beams that move, lest the rest hide them.
    solid = scheme.is_beam & (moves | (scheme.is_beam.all() and len(scheme.ends) <= len(scheme.xyz)))
    solid &= _depths(scheme) * view.layout.scale >= _SHALLOWEST
    rows = [row for row in np.argsort(-reach).tolist() if solid[row] and _outline(scheme, row)][:_MOST_WITH_SECTIONS]
    lines, plain = view.pixels(axis), ~np.isin(np.arange(len(reach)), rows)
    sheet.lines(lines[plain & ~moves], MUTED, 1.5)
    sheet.lines(lines[plain & moves], _CENTROID, 3)
    for row in sorted(rows, key=lambda row: -axis[row, :, 1].mean()):
        _draw_beam(view, np.array([row]), axis[row], twist[row])
    sheet.circles(view.nodes[scheme.supported], 4, INK)


def _draw_beam(view: View, row: Ints, axis: Floats, twist: Floats) -> None:
    sheet, scheme = view.sheet, view.scheme
    loops = _outline(scheme, int(row[0]))

    def pixels(points: Floats) -> Floats:
        return view.pixels(axis[:, None] + _turned(points, twist) @ scheme.axes[row[0], 1:], row)

    heights = np.vstack(loops)[:, 1]
    top, bottom = pixels(np.array([[0, heights.max()], [0, heights.min()]])).swapaxes(0, 1)
    sheet.polygons([np.vstack([top, bottom[::-1]])], _CENTROID + _WASH, _CENTROID + _WASH, 0.5)
    length = float(np.linalg.norm(np.ptp(view.members[row[0]], axis=0)))
    every = 2 ** int(np.clip(np.ceil(np.log2(_SECTIONS_APART * (len(axis) - 1) / max(length, 1))), 0, 4))
    sheet.lines([section for loop in loops for section in pixels(loop)[::every]], INK, 1)
    sheet.lines([top, bottom], [_TOP, _BOTTOM], 2.5)


def _draw_plan(sheet: Sheet, scheme: Scheme, shape: Floats, twist: Floats) -> None:
    """From above, where a mode that leaves the vertical plane shows best."""
    ends = scheme.xyz[scheme.ends]
    at_rest = np.linspace(ends[:, 0], ends[:, 1], shape.shape[1], axis=1)
    # Twist moves a point above the axis along local −y.
    tipped = -(twist * _depths(scheme)[:, None] / 2)[..., None] * scheme.axes[:, None, 1]
    if np.abs([shape + tipped, shape - tipped])[..., 1].max() < _MOVES * np.abs(shape).max():
        return
    curves = (at_rest + shape + np.array([0, 1, -1])[:, None, None, None] * tipped)[..., :2]
    every = np.vstack([curves.reshape(-1, 2), scheme.xyz[:, :2]])
    extent = np.maximum(np.ptp(every, axis=0), 1e-9)
    scale = min((sheet.width - 6 * MARGIN) / extent[0], _WIDEST_PLAN / extent[1])
    sheet.paragraph(Phrase("The same mode from above."))
    corner = np.array([3 * MARGIN, sheet.cursor - 10]) - scale * np.array([every[:, 0].min(), every[:, 1].max()])
    axis, top, bottom = corner + scale * curves
    deep = scheme.is_beam & (_depths(scheme) * scale >= _SHALLOWEST)
    sheet.lines(corner + scale * ends[..., :2], FAINT, 2)
    sheet.lines(axis[~deep], _CENTROID, 1.5)
    sheet.lines(bottom[deep], _BOTTOM, 2.5)
    sheet.lines(top[deep], _TOP, 2.5)
    sheet.cursor -= scale * float(extent[1]) + 24


def _draw_end_view(sheet: Sheet, scheme: Scheme, shape: Floats, twist: Floats, reach: Floats) -> None:
    """The beam's section that moves most, before and after, looking along its member."""
    row, station = (int(each) for each in np.unravel_index(reach.argmax(), reach.shape))
    loops = _outline(scheme, row)
    if not loops or reach.max() < _MOVES * np.abs(shape).max():
        return
    depth = float(np.ptp(np.vstack(loops), axis=0).max())
    size = min(0.7 * depth / reach.max(), _GREATEST_TWIST / max(abs(twist[row, station]), 1e-12))
    shift = size * scheme.axes[row, 1:] @ shape[row, station]
    moved = [_turned(loop, size * twist[row, [station]])[0] + shift for loop in loops]
    every, scale = np.vstack([*loops, *moved]), _SECTION_HEIGHT / depth
    x = np.linalg.norm(np.ptp(scheme.xyz[scheme.ends[row]], axis=0)) * station / (reach.shape[1] - 1)
    sheet.paragraph(
        Phrase(
            "The section that moves most, at {x:.2f} m along member {member}: at rest in grey, and buckled in blue.",
            x=float(x),
            member=scheme.member_ids[row],
        )
    )
    corner = np.array([3 * MARGIN, sheet.cursor - 10]) - scale * np.array([every[:, 0].min(), every[:, 1].max()])
    sheet.lines([corner + scale * loop for loop in loops], "#9aa3af", 2, rounded=False)
    sheet.lines([corner + scale * loop for loop in moved], _CENTROID, 2.5, rounded=False)
    sheet.cursor -= scale * float(np.ptp(every[:, 1])) + 24
