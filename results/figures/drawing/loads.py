"""Forces, moments, line loads and wheels on a view."""

import numpy as np

from results.figures.drawing.symbols import WHEEL_COLOUR, draw_arrows
from results.figures.drawing.view import View
from results.figures.projection import project
from results.figures.scales import decimals_for, figure_text
from results.records.assessment import Assessment
from results.records.drawings import AppliedLoads
from results.tables.contents.words import load_name
from structures.arrays import Floats, Ints
from structures.phrase import Phrase
from structures.units import GRAVITY, force_unit

_FORCE, _LINE = "#c2410c", "#8a4fa3"
_ARROW, _LINE_ARROW, _WHEEL_RADIUS = 56, 30, 9
_MOST_VALUES = 40


def draw_loads(view: View, assessment: Assessment) -> list[Phrase]:
    """Returns what the reader must be told of them."""
    assert assessment.drawings is not None
    loads, header = assessment.drawings.loads, assessment.analysis.header
    size, unit = header.force_size, force_unit(header.force_unit)
    remarks = []
    for wheels in loads.wheels:
        _draw_wheels(view, _on_members(view, wheels.xyz), wheels.forces / size, unit)
        remarks.append(
            Phrase("The wheels of “{load}” stand where they deflect the bridge most.", load=load_name(wheels.load))
        )
    points = np.vstack([view.nodes, _on_members(view, loads.point_xyz)])
    forces = np.vstack([loads.nodal, loads.point_forces]) / size
    _draw_forces(view, points, forces[:, :3], unit)
    _draw_moments(view, points, forces[:, 3:], unit)
    drawn, hidden = _line_loads_to_draw(assessment, loads)
    _draw_line_loads(view, drawn, loads.line[drawn] / size, unit)
    if hidden:
        remarks.append(
            Phrase(
                "Self-weight and other line loads of up to {load:.3g} {unit}/m are not drawn.",
                load=hidden / size,
                unit=unit,
            )
        )
    return remarks


def _on_members(view: View, xyz: Floats) -> Floats:
    """Pixels of points, each in the strip of the member nearest to it."""
    ends = view.scheme.xyz[view.scheme.ends]
    if len(view.layout.offsets) == 1:
        return view.pixels(xyz[:, None], np.zeros(len(xyz), dtype=np.intp))[:, 0]
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    rows = [(np.linalg.norm(ends - point, axis=2).sum(axis=1) - length).argmin() for point in xyz]
    return view.pixels(xyz[:, None], np.array(rows, dtype=np.intp))[:, 0]


def _write_values(view: View, points: Floats, values: Floats, unit: str, colour: str) -> None:
    for row in np.argsort(-values, kind="stable")[:_MOST_VALUES]:
        number = figure_text(float(values[row]), view.sheet.language, decimals_for(float(values[row])))
        view.label_point(points[row], f"{number} {view.sheet.words(unit)}", colour)


def _draw_wheels(view: View, points: Floats, forces: Floats, unit: Phrase) -> None:
    hubs = points + np.array([0, _WHEEL_RADIUS + 2])
    view.sheet.circles(hubs, _WHEEL_RADIUS, "white", WHEEL_COLOUR)
    tails = hubs + np.array([0, _ARROW])
    draw_arrows(view, tails, hubs, WHEEL_COLOUR)
    _write_values(view, tails, forces, unit, WHEEL_COLOUR)


def _draw_forces(view: View, points: Floats, forces: Floats, unit: Phrase) -> None:
    """One arrow for each component, on the side of the node that is away from the structure."""
    rows, axes = np.nonzero(np.abs(forces) > 1e-9 * np.abs(forces).max(initial=0))
    directions = project(view.scheme, np.eye(3))[axes] * np.sign(forces[rows, axes])[:, None]
    directions /= np.hypot(*directions.T)[:, None]
    outward = ((points[rows] - view.nodes.mean(axis=0)) * directions).sum(axis=1) > 5
    sign = np.where(outward & (len(view.layout.offsets) == 1), 1, -1)[:, None]
    near, far = (points[rows] + sign * reach * directions for reach in (6, _ARROW))
    draw_arrows(view, np.where(sign > 0, near, far), np.where(sign > 0, far, near), _FORCE)
    _write_values(view, far, np.abs(forces[rows, axes]), unit, _FORCE)


def _draw_moments(view: View, points: Floats, moments: Floats, unit: Phrase) -> None:
    """An arc about the axis, by the right-hand rule."""
    rows, axes = np.nonzero(np.abs(moments) > 1e-9 * np.abs(moments).max(initial=0))
    turn = np.outer(np.sign(moments[rows, axes]), np.linspace(-2.2, 2.2, 20))[..., None]
    basis = project(view.scheme, np.eye(3))
    first, second = basis[(axes + 1) % 3, None], basis[(axes + 2) % 3, None]
    arcs = points[rows, None] + 26 * (np.cos(turn) * first + np.sin(turn) * second)
    view.sheet.lines(arcs[:, :-2], _FORCE, 2.2)
    view.avoid(arcs, 6)
    draw_arrows(view, arcs[:, -3], arcs[:, -1], _FORCE)
    _write_values(view, arcs[:, 10], np.abs(moments[rows, axes]), Phrase("{force}·m", force=unit), _FORCE)


def _line_loads_to_draw(assessment: Assessment, loads: AppliedLoads) -> tuple[Ints, float]:
    """The members that get arrows, and the largest load on the rest: self-weight would hide the scheme."""
    peak = np.linalg.norm(loads.line, axis=2).max(axis=1)
    weight = np.array([GRAVITY * member.mass / member.length for member in assessment.members])
    on_all_bars = 0 if assessment.analysis.scheme.is_beam.all() else peak.min()
    downward = (-loads.line[..., 2]).max(axis=1) >= 0.999 * peak
    drawn = (peak > 1.5 * np.maximum(weight, on_all_bars)) | ~downward
    return np.flatnonzero(drawn), float(peak[~drawn].max(initial=0))


def _draw_line_loads(view: View, rows: Ints, line: Floats, unit: Phrase) -> None:
    if not len(rows):
        return
    sizes = np.linalg.norm(line, axis=2)
    tips = view.pixels(view.stations(line.shape[1])[rows], rows)
    tails = tips - project(view.scheme, line) * _LINE_ARROW / sizes.max()
    view.sheet.polygons(np.concatenate([tips, tails[:, ::-1]], axis=1), _LINE + "22", _LINE, 1.2)
    count = int(np.clip(view.layout.typical / 28, 1, 24))
    place = (np.arange(count) + 0.5) / count * (line.shape[1] - 1)
    before, share = place.astype(int), (place % 1)[:, None]
    starts, ends = ((p[:, before] * (1 - share) + p[:, before + 1] * share).reshape(-1, 2) for p in (tails, tips))
    visible = np.hypot(*(ends - starts).T) > 6
    draw_arrows(view, starts[visible], ends[visible], _LINE, head=8)
    view.avoid(tails, 3)
    peaks, first = np.unique(sizes.max(axis=1).astype(np.float32), return_index=True)
    middle = np.abs(np.linspace(-1, 1, line.shape[1]))
    station = (sizes[first] - 1e-6 * sizes.max() * middle).argmax(axis=1)
    per_metre = Phrase("{force}/m", force=unit)
    _write_values(view, tails[first, station], peaks.astype(float), per_metre, _LINE)
