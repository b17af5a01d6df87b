"""The bridge to scale, with its members at their true depth, its supports, its trolley and its dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from results.figures.canvas import INK, MUTED, WIDTH
from results.figures.drawing.dimensions import draw_chain
from results.figures.drawing.sections import STEEL, draw_loops
from results.figures.drawing.sheet import MARGIN, Sheet
from results.figures.drawing.symbols import SYMBOLS, WHEEL_COLOUR
from results.figures.planes import ELEVATION, END_VIEW, PLAN, SHOWN_AXES, VIEW_NAMES
from results.language import Language
from results.records.scheme import Scheme
from structures.arrays import Flags, Floats
from structures.phrase import Phrase

TITLE = Phrase("General view")
_LEFT, _RIGHT = 100, 50
_TALLEST = {ELEVATION: 420, PLAN: 330, END_VIEW: 220}
_THINNEST = 3
_WHEEL_RADIUS = 9
_SUPPORT_HEIGHT, _CHAIN_PITCH = 38, 34
_MOST_STATIONS = 60
_SAME = 1e-3
"""Metres within which two coordinates are one."""


@dataclass(frozen=True, eq=False)
class _Frame:
    """One view's place on the sheet. `corners` are the members' outlines in pixels, (m, 4, 2)."""

    sheet: Sheet
    scheme: Scheme
    along: int
    scale: float
    offset: Floats
    corners: Floats

    def pixels(self, xyz: Floats) -> Floats:
        return self.scale * xyz[..., SHOWN_AXES[self.along]] + self.offset


def general_view(
    scheme: Scheme, language: Language, colours: Sequence[str] | None = None, elevation_only: bool = False
) -> Sheet:
    """An elevation, and for a space model a plan and an end view too. Dimensions are in millimetres."""
    sheet, fills = Sheet(language), colours or [STEEL] * len(scheme.ends)
    views = [ELEVATION] if scheme.plane or elevation_only else [ELEVATION, PLAN, END_VIEW]
    outlines = {along: _outlines(scheme, along) for along in views}
    scales = {along: _fitting_scale(outlines[along], along) for along in views}
    for along in views:
        scale = scales[along] if along == END_VIEW else min(scales[other] for other in views if other != END_VIEW)
        if len(views) > 1:
            sheet.write(sheet.words(VIEW_NAMES[along]), MARGIN, sheet.cursor - 14, size=19, bold=True)
            sheet.cursor -= 30
        _draw_view(sheet, scheme, along, scale, outlines[along], fills)
    return sheet


def _fitting_scale(outlines: Floats, along: int) -> float:
    size = np.maximum(np.ptp(outlines.reshape(-1, 2), axis=0), _SAME)
    return float(min((WIDTH - _LEFT - _RIGHT) / size[0], _TALLEST[along] / size[1]))


def _section_corners(scheme: Scheme) -> Floats:
    """(m, 4, 3) from each member's axis to the corners of the rectangle that holds its section."""
    boxes = np.zeros((len(scheme.kinds), 4, 2))
    for box, kind in zip(boxes, scheme.kinds, strict=True):
        if outline := kind.section.outline:
            box[:] = [(y, z) for y in (outline.y.min(), outline.y.max()) for z in (outline.z.min(), outline.z.max())]
    return boxes[scheme.kind_of] @ scheme.axes[:, 1:]


def _outlines(scheme: Scheme, along: int) -> Floats:
    """(m, 4, 2) in metres. A member seen end on is the rectangle that holds its section."""
    shown = SHOWN_AXES[along]
    ends, corners = scheme.xyz[scheme.ends][..., shown], _section_corners(scheme)[..., shown]
    run = ends[:, 1] - ends[:, 0]
    length = np.hypot(*run.T)[:, None]
    across = run[:, ::-1] * (-1, 1) / np.maximum(length, _SAME)
    reach = (corners * across[:, None]).sum(axis=2)
    sides = np.stack([reach.min(axis=1), reach.max(axis=1)], axis=1)[..., None] * across[:, None]
    lengthwise = ends[:, [0, 1, 1, 0]] + sides[:, [0, 0, 1, 1]]
    return np.where(length[..., None] < _SAME, ends[:, :1] + corners[:, [0, 1, 3, 2]], lengthwise)


def _draw_view(sheet: Sheet, scheme: Scheme, along: int, scale: float, outlines: Floats, fills: Sequence[str]) -> None:
    low, high = outlines.min(axis=(0, 1)), outlines.max(axis=(0, 1))
    has_trolley = along == ELEVATION and bool(scheme.wheel_offsets)
    top = sheet.cursor - (66 if has_trolley else 10)
    left = _LEFT + (WIDTH - _LEFT - _RIGHT - scale * (high[0] - low[0])) / 2
    offset = np.array([left - scale * low[0], top - scale * high[1]])
    frame = _Frame(sheet, scheme, along, scale, offset, scale * outlines + offset)
    _draw_members(frame, fills)
    if along != PLAN:
        _draw_supports(frame)
    if along == ELEVATION:
        _draw_stiffeners(frame)
    if has_trolley:
        _draw_trolley(frame)
    _draw_dimensions(frame)


def _draw_members(frame: _Frame, fills: Sequence[str]) -> None:
    """The farthest first, and in one plane the beams over the bars."""
    scheme, sheet = frame.scheme, frame.sheet
    ends = frame.pixels(scheme.xyz[scheme.ends])
    end_on = np.abs(ends[:, 1] - ends[:, 0]).max(axis=1) < _SAME * frame.scale
    nearness = scheme.xyz[scheme.ends, frame.along].mean(axis=1) * (1 if frame.along == PLAN else -1)
    order = np.lexsort((np.abs(scheme.axes[:, 0, 0]).round(3), scheme.is_beam, nearness.round(3)))
    thin = np.hypot(*(frame.corners[:, 3] - frame.corners[:, 0]).T) < _THINNEST
    lines, solids = order[(thin & ~end_on)[order]], order[(~thin & ~end_on)[order]]
    seams = _seams(frame)
    sheet.lines(ends[lines], INK, _THINNEST + 1)
    sheet.lines(ends[lines], [fills[row] for row in lines], _THINNEST, members=[scheme.member_ids[r] for r in lines])
    for continued, rows in groupby(solids.tolist(), lambda row: bool(seams[row].any())):
        _draw_solids(frame, list(rows), fills, seams if continued else None)
    cut = end_on & (frame.along == END_VIEW or scheme.is_beam & (frame.along == ELEVATION))
    nearest = {tuple(ends[row, 0].round()): row for row in order[cut[order]]}
    for row in nearest.values():
        if outline := scheme.kinds[scheme.kind_of[row]].section.outline:
            turn = scheme.axes[row, 1:][:, SHOWN_AXES[frame.along]]
            way = 1 if np.linalg.det(turn) > 0 else -1
            draw_loops(sheet, [ends[row, 0] + frame.scale * loop[::way] @ turn for loop in outline.loops()], fills[row])


def _seams(frame: _Frame) -> Flags:
    """(m, 2) the ends at which the model only divides one beam, so that the steel has no joint."""
    scheme = frame.scheme
    faces = frame.corners[:, [[0, 3], [1, 2]]].round().reshape(-1, 4)
    _, face, count = np.unique(
        np.column_stack([scheme.ends.ravel(), faces]), axis=0, return_inverse=True, return_counts=True
    )
    return (count[face] == 2).reshape(-1, 2) & scheme.is_beam[:, None]


def _draw_solids(frame: _Frame, rows: list[int], fills: Sequence[str], seams: Flags | None) -> None:
    corners, ids = frame.corners[rows], [frame.scheme.member_ids[row] for row in rows]
    frame.sheet.polygons(corners, [fills[row] for row in rows], INK if seams is None else "none", 1, members=ids)
    if seams is not None:
        sides = corners[:, [[0, 1], [3, 2]]].reshape(-1, 2, 2)
        frame.sheet.lines([*sides, *corners[:, [[0, 3], [1, 2]]][~seams[rows]]], INK, 1)


def _draw_stiffeners(frame: _Frame) -> None:
    """The model gives their spacing alone, so they are set out from the left end."""
    scheme, lines = frame.scheme, []
    start = frame.pixels(scheme.xyz)[:, 0].min()
    for row in np.flatnonzero(np.abs(scheme.axes[:, 0, 0]) > 1 - _SAME):
        if spacing := scheme.kinds[scheme.kind_of[row]].stiffener_spacing:
            (left, bottom), (right, top) = frame.corners[row].min(axis=0), frame.corners[row].max(axis=0)
            pitch = max(spacing * frame.scale, 2 * _THINNEST)
            places = start + pitch * np.arange(np.ceil((left - start) / pitch), (right - start) / pitch)
            lines += [[(x, bottom), (x, top)] for x in places]
    frame.sheet.lines(lines, MUTED, 1, dashes=(5, 4))


def _faces(frame: _Frame, point: Floats) -> tuple[float, float]:
    """The lowest and highest pixel of the level members that pass through a point."""
    low, high = frame.corners.min(axis=1), frame.corners.max(axis=1)
    ends = frame.pixels(frame.scheme.xyz[frame.scheme.ends])
    level = np.abs(ends[..., 1] - point[1]).max(axis=1) < 1
    through = level & (low[:, 0] <= point[0] + 1) & (high[:, 0] >= point[0] - 1)
    return float(low[through, 1].min(initial=point[1])), float(high[through, 1].max(initial=point[1]))


def _draw_supports(frame: _Frame) -> None:
    """Those that carry weight. The table of supports gives every restraint."""
    scheme, right = frame.scheme, SHOWN_AXES[frame.along][0]
    symbols = {}
    for node in scheme.supported.tolist():
        point, fixed = frame.pixels(scheme.xyz[node]), scheme.fixed[node]
        if fixed[2] or scheme.springs[node, 2]:
            held = "clamp" if frame.along == ELEVATION and fixed[4] else "pin"
            name = "spring" if not fixed[2] else held if fixed[right] else "roller"
            symbols[round(point[0]), round(_faces(frame, point)[0])] = name
    lines = [np.multiply(line, (1, -1)) + at for at, name in symbols.items() for line in SYMBOLS[name]]
    frame.sheet.lines(lines, INK, 1.5)


def _draw_trolley(frame: _Frame) -> None:
    """At the middle of its rail."""
    scheme, sheet = frame.scheme, frame.sheet
    rail = scheme.xyz[scheme.rails[-1]]
    distances = np.append(0, np.cumsum(np.linalg.norm(np.diff(rail, axis=0), axis=1)))
    offsets = np.array(scheme.wheel_offsets)
    places = (distances[-1] - offsets[0] - offsets[-1]) / 2 + offsets
    points = frame.pixels(np.column_stack([np.interp(places, distances, rail[:, k]) for k in range(3)]))
    points = points[np.argsort(points[:, 0])]
    faces = np.array([_faces(frame, point) for point in points])
    hubs = np.column_stack([points[:, 0], faces[:, 0 if scheme.underslung else 1] + _WHEEL_RADIUS + 1])
    sheet.lines([hubs], WHEEL_COLOUR, 5)
    sheet.circles(hubs, _WHEEL_RADIUS, "white", WHEEL_COLOUR)
    if np.ptp(hubs[:, 0]) > 1:
        above = frame.corners[..., 1].max() + 2 * _WHEEL_RADIUS + 20
        draw_chain(sheet, hubs[:, 0], frame.scale, above, hubs[:, 1].max() + _WHEEL_RADIUS + 3)


def _stations(pixels: Floats) -> Floats:
    ordered = np.sort(pixels)
    return ordered[np.append(True, np.diff(ordered) > 0.5)]


def _draw_dimensions(frame: _Frame) -> None:
    """Between axes: the panels, then the supports and the ends; and the levels, or a girder's own depth."""
    scheme, sheet = frame.scheme, frame.sheet
    nodes = frame.pixels(scheme.xyz)
    (left, bottom), (_, top) = frame.corners.min(axis=(0, 1)), frame.corners.max(axis=(0, 1))
    rails = nodes[np.concatenate([rail[[0, -1]] for rail in scheme.rails])] if scheme.rails else nodes[:0]
    bounds = np.array([nodes.min(axis=0), nodes.max(axis=0)])
    main = np.vstack([nodes[scheme.bearings], bounds])
    chains = [_stations(main[:, 0])]
    if frame.along == END_VIEW:
        chains.insert(0, _stations(rails[:, 0]) if len(rails) else chains[0])
    elif frame.along == ELEVATION and not scheme.is_beam.all():
        chains.insert(0, _stations(nodes[:, 0]))
    line = bottom - (4 if frame.along == PLAN else _SUPPORT_HEIGHT)
    distinct = {tuple(chain.round()): chain for chain in chains if 1 < len(chain) <= _MOST_STATIONS}
    for chain in distinct.values() if frame.along != PLAN else ():
        draw_chain(sheet, chain, frame.scale, line - _CHAIN_PITCH, line)
        line -= _CHAIN_PITCH
    levels = _stations(np.append(main[:, 1], rails[:, 1]))
    if len(levels) == 1:
        levels = _stations(np.array([bottom, top]))
    if len(levels) > 1:
        draw_chain(sheet, levels, frame.scale, left - 44, left - 20, upright=True)
    sheet.cursor = line - 6
