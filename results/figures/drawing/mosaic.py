"""Members in the colours of a layer, with their values beside them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from results.figures.canvas import FAINT, INK, MUTED
from results.figures.drawing.layout import Layout, lay_out
from results.figures.drawing.legend import draw_legend
from results.figures.drawing.lettering import short_id
from results.figures.drawing.sheet import Sheet
from results.figures.drawing.symbols import draw_supports
from results.figures.drawing.view import NOT_ALL_LABELLED, View
from results.figures.layers import Layer, state_remark
from results.figures.projection import view as view_axes
from results.figures.scales import FAILING, figure_text, round_down
from results.language import Language
from results.records.assessment import Assessment
from results.records.scheme import Scheme
from structures.arrays import Floats
from structures.phrase import Phrase

_SAG = 55
"""Pixels that the largest displacement may take."""
_OUTLINE = "#39424e"
_FAILING_WIDTH = 1.3


@dataclass(frozen=True, eq=False)
class Bars:
    """Members waiting to be drawn, flat or as solids: (m, stations, 3) pixels right, up and at the viewer."""

    view: View
    points: Floats
    colours: list[str]
    widths: Floats


def mosaic_sheet(
    assessments: Sequence[Assessment],
    layers: Sequence[Layer],
    titles: Sequence[str],
    language: Language,
    solids: list[Bars] | None = None,
) -> Sheet:
    """Bridges one above another. Given `solids`, the members go there and the caller supplies their image."""
    sheet, first = Sheet(language), layers[0]
    sheet.title(first.heading)
    shared = all(layer.remark == first.remark for layer in layers)
    if first.remark and shared and not first.axis:
        sheet.paragraph(first.remark)
    draw_legend(sheet, layers)
    shapes = [shape_for(assessment, first) for assessment in assessments]
    layouts = _layouts([assessment.analysis.scheme for assessment in assessments], shapes)
    magnification = min(map(magnification_for, shapes, layouts))
    for assessment, layer, title, shape, layout in zip(assessments, layers, titles, shapes, layouts, strict=True):
        if title:
            sheet.subtitle(title)
        if layer.remark and not shared and not layer.axis:
            sheet.paragraph(layer.remark)
        view = View(sheet, assessment.analysis.scheme, layout)
        moved = shape * magnification if shape.any() else shape
        lines = draw_members(view, layer, moved, solids)
        remarks = _label_displacements(view, layer, lines, shape) if layer.axis else label(view, layer, lines)
        if shape.any():
            sheet.paragraph(deformation_remark(assessment, magnification))
        for remark in remarks:
            sheet.paragraph(remark)
    return sheet


def magnification_for(shape: Floats, layout: Layout) -> float:
    largest = float(np.linalg.norm(shape, axis=-1).max())
    sag = _SAG if len(layout.offsets) == 1 else _SAG / 3
    return round_down(sag / layout.scale / largest) if largest > 1e-12 else np.inf


def deformation_remark(assessment: Assessment, magnification: float) -> Phrase:
    state = state_remark(assessment)
    return Phrase("Deformed shape, displacements × {factor:g}. {state}", factor=magnification, state=state)


def draw_members(view: View, layer: Layer, moved: Floats, solids: list[Bars] | None = None) -> Floats:
    """On the shape displaced by `moved` (m, stations, 3). Returns the lines drawn."""
    sheet, xyz = view.sheet, view.stations(moved.shape[1]) + moved
    lines, widths = view.pixels(xyz), view.line_width * np.where(layer.failing, _FAILING_WIDTH, 1.0)
    depth = view.layout.scale * (xyz - view.scheme.xyz.mean(axis=0)) @ view_axes(view.scheme)[2]
    bars = Bars(view, np.dstack([lines, depth]), layer.colours(), widths)
    if moved.any():
        sheet.lines(view.members, FAINT, 1.5, behind=True)
    draw_supports(view, view.moved_nodes(lines), MUTED)
    if solids is None:
        _draw_flat(bars, layer)
    else:
        solids.append(bars)
    sheet.lines(lines[layer.unchecked], INK, view.line_width / 3, dashes=(5, 7))
    view.avoid(lines, view.line_width + 2)
    return lines


def label(view: View, layer: Layer, lines: Floats) -> list[Phrase]:
    """Returns what the reader must be told of the labels."""
    texts, ids = layer.texts(view.sheet.language), view.scheme.member_ids
    if layer.scale.names:
        texts = [short_id(name) if text else "" for name, text in zip(ids, texts, strict=True)]
    rows = view.chosen(row for row in layer.worst_first() if texts[row])
    colours, bold = [FAILING[-1] if layer.failing[row] else INK for row in rows], layer.failing[rows].tolist()
    if view.crowded:
        named = [texts[row] if layer.scale.names else f"[{short_id(ids[row])}] {texts[row]}" for row in rows]
        middles = lines[rows][:, [(lines.shape[1] - 1) // 2, lines.shape[1] // 2]].mean(axis=1)
        placed = list(map(view.callout, middles, named, colours, bold))
    else:
        placed = list(map(bool, view.label_members(lines[rows], [texts[row] for row in rows], colours, bold)))
    remarks = []
    if layer.scale.names:
        remarks.append(
            Phrase(
                "Of {all} members, failing: {failing}; not checked: {unchecked}. Labels are member numbers.",
                all=len(ids),
                failing=int(layer.failing.sum()),
                unchecked=int(layer.unchecked.sum()),
            )
        )
    elif view.crowded and rows:
        return [Phrase("Only the governing values are written, each after its [member number].")]
    if sum(placed) < sum(map(bool, texts)):
        remarks.append(NOT_ALL_LABELLED)
    return remarks


def shape_for(assessment: Assessment, layer: Layer) -> Floats:
    """Displacements are shown on the deformed shape, and so is every mosaic of a space model."""
    scheme = assessment.analysis.scheme
    if assessment.drawings and (layer.axis or not scheme.plane):
        return np.round(assessment.drawings.state.shape, 11)
    return np.zeros((len(scheme.ends), 2, 3))


def _layouts(schemes: Sequence[Scheme], shapes: Sequence[Floats]) -> list[Layout]:
    """Bridges drawn whole share one scale."""
    room = _SAG * any(shape.any() for shape in shapes)
    rises = any(shape[..., 2].max() > 0.3 * np.abs(shape).max() for shape in shapes)
    above, below = 45 + room * rises, 45 + 0.8 * room
    own = [lay_out(scheme, above, below, views=len(schemes)) for scheme in schemes]
    scale = min((layout.scale for layout in own if len(layout.offsets) == 1), default=np.inf)
    return [
        lay_out(scheme, above, below, scale, len(schemes))
        if len(layout.offsets) == 1
        else lay_out(scheme, 45, 35, views=len(schemes))
        for scheme, layout in zip(schemes, own, strict=True)
    ]


def _draw_flat(bars: Bars, layer: Layer) -> None:
    """Each member over its own outline: the worst on top in a plane, the nearest in space."""
    plane = bars.view.scheme.plane
    order = layer.worst_first()[::-1] if plane else np.argsort(bars.points[..., 2].mean(axis=1), kind="stable")
    colours = [colour for row in order for colour in (_OUTLINE, bars.colours[row])]
    edge = 2 if bars.view.line_width > 5 else 1
    widths = (bars.widths[order, None].round() + np.array([edge, 0])).ravel()
    bars.view.sheet.lines(bars.points[order.repeat(2), :, :2], colours, widths)


def _label_displacements(view: View, layer: Layer, lines: Floats, shape: Floats) -> list[Phrase]:
    """At the nodes, and between them where a member moves more than either of its ends."""
    if view.crowded:
        return label(view, layer, lines)
    along = 1e3 * shape[..., "xyz".index(layer.axis)]
    values = np.zeros(len(view.nodes))
    values[view.scheme.ends] = along[:, [0, -1]]
    bulging = np.flatnonzero(np.abs(layer.values) > np.abs(along[:, [0, -1]]).max(axis=1) + 10.0**-layer.decimals)
    points = np.vstack([view.moved_nodes(lines), lines[bulging, np.abs(along[bulging]).argmax(axis=1)]])
    values = np.concatenate([values, layer.values[bulging]])
    placed = [
        view.label_point(points[k], figure_text(float(values[k]), view.sheet.language, layer.decimals))
        for k in np.argsort(-np.abs(values), kind="stable")
    ]
    remark = Phrase("Numbers are displacements of points; a member has the colour of its largest.")
    return [remark] if all(placed) else [remark, NOT_ALL_LABELLED]
