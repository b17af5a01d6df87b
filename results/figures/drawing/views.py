"""Every member once, with its label: a plane model as it is, and a space model plane by plane."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from results.figures.canvas import FAINT, INK, MUTED
from results.figures.drawing.layout import lay_out
from results.figures.drawing.legend import draw_legend
from results.figures.drawing.lettering import short_id
from results.figures.drawing.sheet import MARGIN, Sheet
from results.figures.drawing.symbols import NODE_COLOUR, draw_supports
from results.figures.drawing.view import NOT_ALL_LABELLED, View
from results.figures.layers import Layer
from results.figures.planes import SHOWN_AXES, PlaneView, plane_views
from results.language import Language
from results.records.scheme import Scheme
from structures.arrays import Floats, Ints
from structures.phrase import Phrase

NUMBERS_TITLE = Phrase("Numbers of members and nodes")
LABEL_LETTERS = 6
"""The room that a label gets where a page may put another in its place."""
_MOST_LABELLED = 800
_SMALL_SCALE_GAP = 0.07
"""Between views that stand in one row, as a share of the model's size."""
_NARROWEST = 0.14
"""Room for a title, as a share of the model's size."""


@dataclass(frozen=True, eq=False)
class _Row:
    """Views side by side as one plane scheme, whose first members are `members` and the rest only context."""

    scheme: Scheme
    members: Ints
    nodes: Ints
    titles: list[tuple[Phrase, Ints]]
    """Each with the nodes of its view."""


def numbers_sheet(scheme: Scheme, language: Language) -> Sheet:
    sheet = Sheet(language)
    sheet.title(NUMBERS_TITLE)
    sheet.paragraph(Phrase("Members are numbered in black, each in one view, and nodes in blue."))
    names = [short_id(name) for name in scheme.member_ids]
    _remark_on(sheet, draw_views(sheet, scheme, [MUTED] * len(names), names, with_nodes=True))
    return sheet


def layer_sheet(scheme: Scheme, layer: Layer, language: Language) -> Sheet:
    sheet = Sheet(language)
    sheet.title(layer.heading)
    if layer.remark:
        sheet.paragraph(layer.remark)
    draw_legend(sheet, [layer])
    _remark_on(sheet, draw_views(sheet, scheme, layer.colours(), layer.texts(language)))
    return sheet


def changeable_sheet(scheme: Scheme, layer: Layer, language: Language) -> Sheet:
    """With no legend, and with room beside every member, so that a page can paint any layer on it."""
    sheet, texts = Sheet(language), dict(zip(scheme.member_ids, layer.texts(language), strict=True))
    draw_views(sheet, scheme, layer.colours(), ["0" * (LABEL_LETTERS - 1)] * len(texts))
    sheet.texts = [replace(text, text=texts[text.member]) if text.member else text for text in sheet.texts]
    return sheet


def draw_views(
    sheet: Sheet, scheme: Scheme, colours: Sequence[str], labels: Sequence[str], with_nodes: bool = False
) -> bool:
    """Returns whether every label found room."""
    rows = list(_rows(scheme))
    room = 40 if scheme.plane else 62
    layouts = [lay_out(row.scheme, room, 40) for row in rows]
    scale = min((layout.scale for layout in layouts if len(layout.offsets) == 1), default=np.inf)
    complete = True
    for row, layout in zip(rows, layouts, strict=True):
        if len(layout.offsets) == 1 and layout.scale > scale:
            layout = lay_out(row.scheme, room, 40, scale, fold=False)
        if row is not rows[0]:
            sheet.allow_break()
        view = View(sheet, row.scheme, layout)
        _draw_row(view, row, scheme, colours, thin=with_nodes)
        if len(labels) > _MOST_LABELLED:
            complete = False
            continue
        complete &= _label_members(view, row, scheme, labels)
        for node, point in zip(row.nodes, view.nodes, strict=True) if with_nodes else ():
            view.label_point(point, short_id(scheme.node_ids[node]), NODE_COLOUR)
    return complete


def _remark_on(sheet: Sheet, complete: bool) -> None:
    if not complete:
        sheet.paragraph(NOT_ALL_LABELLED)


def _draw_row(view: View, row: _Row, scheme: Scheme, colours: Sequence[str], thin: bool) -> None:
    sheet, count = view.sheet, len(row.members)
    width = 2.5 if thin else round(view.line_width)
    sheet.lines(view.members[count:], FAINT, 2.5)
    if scheme.plane:
        draw_supports(view, view.nodes, MUTED)
    if not thin:
        sheet.lines(view.members[:count], INK, width + 1)
    ids = [scheme.member_ids[member] for member in row.members]
    sheet.lines(view.members[:count], [colours[member] for member in row.members], width, members=ids)
    view.avoid(view.members, width + 2)
    for title, nodes in row.titles:
        left = MARGIN if len(row.titles) == 1 else view.nodes[nodes, 0].min() - MARGIN
        sheet.write(sheet.words(title), left, view.top - 16, size=17 if len(row.titles) == 1 else 14, bold=True)
        view.placer.reserve(sheet.texts[-1].box[None])


def _label_members(view: View, row: _Row, scheme: Scheme, labels: Sequence[str]) -> bool:
    """The shortest members choose first, and one with no room beside it gets a leader."""
    lengths = np.ptp(view.members[: len(row.members)], axis=1).max(axis=1)
    order = [index for index in np.argsort(lengths, kind="stable").tolist() if labels[row.members[index]]]
    lines, members, sheet = view.members[order], row.members[order], view.sheet
    texts = [labels[member] for member in members]
    placed = view.label_members(lines, texts, [INK] * len(texts), [False] * len(texts))
    for index in range(len(placed)):
        if placed[index] is None and view.callout(lines[index].mean(axis=0), texts[index]):
            placed[index] = sheet.texts[-1]
    names = {label: scheme.member_ids[member] for label, member in zip(placed, members, strict=True)}
    sheet.texts = [replace(text, member=names[text]) if text in names else text for text in sheet.texts]
    return all(placed)


def _rows(scheme: Scheme) -> Iterator[_Row]:
    if scheme.plane:
        yield _Row(scheme, np.arange(len(scheme.ends)), np.arange(len(scheme.xyz)), [])
        return
    size = float(np.ptp(scheme.xyz, axis=0).max())
    placed: list[tuple[PlaneView, float]] = []
    used = 0.0
    for view in plane_views(scheme):
        width = max(float(np.ptp(_flat(scheme, view, _nodes(scheme, view))[:, 0])), _NARROWEST * size)
        if placed and used + width > size * (1 + 1e-9):
            yield _row(scheme, placed)
            placed, used = [], 0.0
        placed.append((view, used))
        used += width + _SMALL_SCALE_GAP * size
    yield _row(scheme, placed)


def _nodes(scheme: Scheme, view: PlaneView) -> Ints:
    return np.unique(scheme.ends[np.append(view.members, view.beside)])


def _flat(scheme: Scheme, view: PlaneView, nodes: Ints) -> Floats:
    return scheme.xyz[nodes][:, SHOWN_AXES[view.along]]


def _row(scheme: Scheme, placed: Sequence[tuple[PlaneView, float]]) -> _Row:
    points, nodes, own, beside, titles, first = [], [], [], [], [], 0
    for view, left in placed:
        shown = _nodes(scheme, view)
        flat = _flat(scheme, view, shown)
        points.append(flat if len(placed) == 1 else flat - (flat[:, 0].min() - left, flat[:, 1].max()))
        own.append(first + np.searchsorted(shown, scheme.ends[view.members]))
        beside.append(first + np.searchsorted(shown, scheme.ends[view.beside]))
        nodes.append(shown)
        titles.append((view.title, first + np.arange(len(shown))))
        first += len(shown)
    xyz = np.insert(np.vstack(points), 1, 0.0, axis=1)
    flattened = replace(scheme, plane=True, xyz=xyz, ends=np.vstack([*own, *beside]))
    return _Row(flattened, np.concatenate([view.members for view, _ in placed]), np.concatenate(nodes), titles)
