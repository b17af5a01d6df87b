"""The numbered scheme, and under it the loads."""

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.layout import lay_out
from results.figures.drawing.lettering import short_id
from results.figures.drawing.loads import draw_loads
from results.figures.drawing.sheet import Sheet
from results.figures.drawing.symbols import draw_axes, draw_hinges, draw_supports
from results.figures.drawing.view import View
from results.language import Language
from results.records.assessment import Assessment
from structures.phrase import Phrase

TITLE = Phrase("Analysis scheme")
_NODE_COLOUR = "#0b62b8"
_RAIL_COLOUR = "#bfe3cf"
_MOST_NUMBERED_IN_SPACE = 120


def scheme_sheet(assessment: Assessment, language: Language) -> Sheet:
    scheme, sheet = assessment.analysis.scheme, Sheet(language)
    sheet.title(TITLE)
    x, y, z = np.ptp(scheme.xyz, axis=0).tolist()
    extent = Phrase("{x:.5g} × {z:.5g} m", x=x, z=z)
    sheet.paragraph(
        Phrase(
            "Node numbers are blue and member numbers black. Nodes: {nodes}; members: {members}; size: {extent}.",
            nodes=len(scheme.xyz),
            members=len(scheme.ends),
            extent=extent if scheme.plane else Phrase("{x:.5g} × {y:.5g} × {z:.5g} m", x=x, y=y, z=z),
        )
    )
    if scheme.rails:
        sheet.paragraph(Phrase("The rail is shaded green."))
    view = View(sheet, scheme, lay_out(scheme, 45, 50))
    _draw_frame(view, INK)
    folded = len(view.layout.offsets) > 1
    loaded = view
    if assessment.drawings and not folded:
        sheet.subtitle(Phrase("Loads at nominal size"))
        loaded = View(sheet, scheme, lay_out(scheme, 95, 90))
        _draw_frame(loaded, MUTED)
    remarks = draw_loads(loaded, assessment) if assessment.drawings else []
    if not _number(view, assessment):
        remarks.append(Phrase("There is room for only some of the numbers."))
    draw_axes(loaded)
    for remark in remarks:
        sheet.paragraph(remark)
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


def _number(view: View, assessment: Assessment) -> bool:
    """Whether every node and member got its number."""
    scheme = view.scheme
    nodes, members = list(range(len(scheme.xyz))), list(range(len(scheme.ends)))
    if view.crowded and (scheme.plane or len(members) > _MOST_NUMBERED_IN_SPACE):
        row_of = {name: row for row, name in enumerate(scheme.member_ids)}
        for row in view.chosen(row_of[member.id] for member in assessment.worst(len(members))):
            view.callout(view.members[row].mean(axis=0), short_id(scheme.member_ids[row]))
        for node in scheme.supported[:40].tolist():
            view.label_point(view.nodes[node], short_id(scheme.node_ids[node]), _NODE_COLOUR)
        return False
    placed = [view.label_point(view.nodes[k], short_id(scheme.node_ids[k]), _NODE_COLOUR) for k in nodes]
    members.sort(key=lambda row: float(np.ptp(view.members[row], axis=0).max()))
    placed += [view.label_member(view.members[row], short_id(scheme.member_ids[row])) for row in members]
    return all(placed)
