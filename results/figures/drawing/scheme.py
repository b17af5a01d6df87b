"""The numbered scheme, and under it the loads."""

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.layout import lay_out
from results.figures.drawing.lettering import short_id
from results.figures.drawing.loads import draw_loads
from results.figures.drawing.sheet import Sheet
from results.figures.drawing.symbols import NODE_COLOUR, draw_axes, draw_hinges, draw_supports
from results.figures.drawing.view import NOT_ALL_LABELLED, View
from results.language import Language
from results.records.assessment import Assessment
from structures.phrase import Phrase

TITLE = Phrase("Analysis scheme")
_RAIL_COLOUR = "#bfe3cf"


def scheme_sheet(assessment: Assessment, language: Language) -> Sheet:
    scheme, sheet = assessment.analysis.scheme, Sheet(language)
    sheet.title(TITLE)
    if scheme.plane:
        sheet.paragraph(Phrase("Members are numbered in black, and nodes in blue."))
    layout = lay_out(scheme, 45, 50)
    in_one = len(layout.offsets) > 1 or not scheme.plane
    view = loaded = View(sheet, scheme, lay_out(scheme, 100 if layout.upright else 80, 50) if in_one else layout)
    if assessment.drawings and not in_one:
        sheet.subtitle(Phrase("Nominal loads"))
        loaded = View(sheet, scheme, lay_out(scheme, 90, 90))
        _draw_frame(loaded, MUTED)
    _draw_frame(view, INK)
    remarks = draw_loads(loaded, assessment) if assessment.drawings else []
    # An oblique view cannot carry numbers that can be told apart: `views` draws those of a space model.
    numbered = [_number_nodes(view), _number_members(view, assessment)] if scheme.plane else []
    if scheme.rails:
        remarks.insert(0, Phrase("The rail is shaded green."))
    if not all(numbered):
        remarks.append(NOT_ALL_LABELLED)
    draw_axes(loaded)
    sheet.paragraph(" ".join(map(sheet.words, remarks)))
    return sheet


def _draw_frame(view: View, colour: str) -> None:
    scheme = view.scheme
    for rail in scheme.rails:
        on_rail = np.isin(scheme.ends, rail).all(axis=1)
        view.sheet.lines(view.members[on_rail], _RAIL_COLOUR, 1.6 * view.line_width)
    view.sheet.lines(view.members, colour, np.where(scheme.is_beam, 0.55, 0.3) * view.line_width)
    view.avoid(view.members, view.line_width)
    draw_supports(view, view.nodes, colour)
    draw_hinges(view)


def _number_nodes(view: View) -> bool:
    """Whether every node got its number. Of too many, the supported ones do."""
    ids = view.scheme.node_ids
    rows = view.scheme.supported[:40].tolist() if view.crowded else range(len(ids))
    return sum(view.label_point(view.nodes[row], short_id(ids[row]), NODE_COLOUR) for row in rows) == len(ids)


def _number_members(view: View, assessment: Assessment) -> bool:
    """Whether every member got its number. Of too many, the worst do."""
    ids = view.scheme.member_ids
    if view.crowded:
        row_of = {name: row for row, name in enumerate(ids)}
        for row in view.chosen(row_of[member.id] for member in assessment.worst(len(ids))):
            view.callout(view.members[row].mean(axis=0), short_id(ids[row]))
        return False
    shortest_first = np.argsort(np.ptp(view.members, axis=1).max(axis=1), kind="stable")
    names = [short_id(ids[row]) for row in shortest_first]
    return all(view.label_members(view.members[shortest_first], names, [INK] * len(ids), [False] * len(ids)))
