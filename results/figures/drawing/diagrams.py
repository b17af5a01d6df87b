"""Diagrams and envelopes of member forces, and mode shapes."""

from collections.abc import Sequence

import numpy as np

from results.figures.canvas import FAINT, INK, MUTED, SERIES
from results.figures.drawing.layout import lay_out
from results.figures.drawing.legend import draw_legend
from results.figures.drawing.mosaic import draw_members, label
from results.figures.drawing.sheet import Sheet
from results.figures.drawing.symbols import draw_supports
from results.figures.drawing.view import View
from results.figures.layers import force_extremes, state_remark
from results.figures.projection import project
from results.figures.scales import decimals_for, figure_text
from results.language import Language
from results.records.analysis import Modes
from results.records.assessment import Assessment
from results.records.scheme import Scheme
from structures.arrays import Floats
from structures.phrase import Phrase
from structures.units import force_unit

FORCES_TITLE = Phrase("Force diagrams")
AXIAL_ENVELOPE_TITLE = Phrase("Envelope of axial force")
ENVELOPES_TITLE = Phrase("Envelopes of forces in beams")
BUCKLING_TITLE = Phrase("Buckling modes")
VIBRATION_TITLE = Phrase("Vibration modes")
FORCE_NAMES = (
    Phrase("Axial force N"),
    Phrase("Shear force Vy"),
    Phrase("Shear force Vz"),
    Phrase("Torque T"),
    Phrase("Bending moment My"),
    Phrase("Bending moment Mz"),
)
# Forces in the order shown, with the local axis and the side on which positive values are drawn.
_FORCES = {4: (2, -1), 2: (2, 1), 0: (2, 1), 5: (1, -1), 1: (1, 1), 3: (2, 1)}
_OVER_ALL = Phrase("Over all design combinations and trolley positions. Tension is positive.")
_NEGLIGIBLE = 0.03
_POSITIVE, _NEGATIVE = SERIES[1], SERIES[0]
_ORDINATE, _MODE_SIZE = 60, 40
_MODES_A_PAGE = 3


def forces_sheet(assessment: Assessment, language: Language) -> Sheet:
    assert assessment.drawings is not None
    sheet = Sheet(language)
    sheet.title(FORCES_TITLE)
    sheet.paragraph(state_remark(assessment))
    _draw_diagrams(sheet, assessment, [assessment.drawings.state.forces])
    return sheet


def axial_envelope_sheet(assessment: Assessment, language: Language) -> Sheet:
    sheet, scheme, extremes = Sheet(language), assessment.analysis.scheme, force_extremes(assessment)
    sheet.title(AXIAL_ENVELOPE_TITLE)
    sheet.paragraph(_OVER_ALL)
    draw_legend(sheet, extremes)
    layout, remarks = lay_out(scheme, 45, 45, views=2), []
    for layer in extremes:
        sheet.subtitle(layer.heading)
        view = View(sheet, scheme, layout)
        remarks += label(view, layer, draw_members(view, layer, np.zeros((len(scheme.ends), 2, 3))))
    for remark in dict.fromkeys(remarks):
        sheet.paragraph(remark)
    return sheet


def envelopes_sheet(assessment: Assessment, language: Language) -> Sheet:
    assert assessment.drawings is not None
    sheet = Sheet(language)
    sheet.title(ENVELOPES_TITLE)
    sheet.paragraph(_OVER_ALL)
    _draw_diagrams(sheet, assessment, [assessment.drawings.greatest, assessment.drawings.least])
    return sheet


def vibration_sheet(scheme: Scheme, modes: Modes, language: Language) -> Sheet:
    """The lowest mode; the workbook has the frequencies of the next."""
    sheet, shape = Sheet(language), modes.shapes[0]
    sheet.title(VIBRATION_TITLE)
    sheet.paragraph(Phrase("Masses: {masses}.", masses=modes.load))
    if scheme.plane:
        sheet.paragraph(Phrase("A plane model shows only the modes in its own plane."))
    sheet.subtitle(Phrase("Mode {number}: {frequency:.3g} Hz", number=1, frequency=float(modes.values[0])))
    view = View(sheet, scheme, lay_out(scheme, _MODE_SIZE + 12, _MODE_SIZE + 5, views=_MODES_A_PAGE, fold=False))
    size = _MODE_SIZE / view.layout.scale / np.linalg.norm(shape, axis=2).max()
    lines = view.pixels(view.stations(shape.shape[1]) + size * shape)
    sheet.lines(view.members, FAINT, 2)
    draw_supports(view, view.moved_nodes(lines), MUTED)
    sheet.lines(lines, SERIES[0], view.line_width / 2.4)
    return sheet


def _draw_diagrams(sheet: Sheet, assessment: Assessment, curves: Sequence[Floats]) -> None:
    """On beams only; each curve is (m, stations, 6). The axial force of a truss has its mosaic instead."""
    scheme, header = assessment.analysis.scheme, assessment.analysis.header
    forces = np.nan_to_num(np.array(curves), posinf=0, neginf=0) * scheme.is_beam[:, None, None] / header.force_size
    sizes, unit = np.abs(forces).max(axis=(0, 1, 2)), force_unit(header.force_unit)
    # Forces, and moments over the structure's size, below these floors are round-off or of no account.
    lengths = np.repeat([1, np.ptp(scheme.xyz, axis=0).max()], 3)
    floors = np.maximum(
        _NEGLIGIBLE * sizes.reshape(2, 3).max(axis=1).repeat(3), 1e-9 * (sizes / lengths).max() * lengths
    )
    shown = [force for force in _FORCES if sizes[force] > floors[force]]
    if not scheme.is_beam.all():
        shown = [force for force in shown if force] or shown
    layout = lay_out(scheme, _ORDINATE + 30, _ORDINATE + 30, views=len(shown))
    for force in shown:
        name = FORCE_NAMES[force]
        sheet.subtitle(
            Phrase("{title}, {unit}", title=name, unit=unit if force < 3 else Phrase("{force}·m", force=unit))
        )
        _draw_diagram(View(sheet, scheme, layout), force, forces[..., force])
    sheet.paragraph(
        Phrase(
            "Moments are drawn on the side in tension, and minor forces are left out. "
            "Values are read at {count} sections of each beam; the checks use the exact extremes.",
            count=forces.shape[2],
        )
    )


def _draw_diagram(view: View, force: int, values: Floats) -> None:
    """`values` are (curves, m, stations)."""
    sheet, scheme, (axis, side) = view.sheet, view.scheme, _FORCES[force]
    largest, beams = float(np.abs(values).max()), scheme.is_beam
    base = view.pixels(view.stations(values.shape[2]))
    step = side * _ORDINATE / largest * project(scheme, scheme.axes[:, axis])[:, None]
    sheet.lines(view.members[~beams], FAINT, 2)
    for part, colour in ((values.max(axis=0).clip(min=0), _POSITIVE), (values.min(axis=0).clip(max=0), _NEGATIVE)):
        rows = beams & (np.abs(part).max(axis=1) > 1e-3 * largest)
        tips = (base + part[..., None] * step)[rows]
        sheet.polygons(np.concatenate([base[rows], tips[:, ::-1]], axis=1), colour + "48", colour, 1.4)
        view.avoid(tips, 3)
    sheet.lines(view.members[beams], INK, 2.5)
    view.avoid(view.members[beams], 5)
    draw_supports(view, view.nodes, MUTED)
    _write_peaks(view, values, base + values[..., None] * step, step[:, 0])


def _write_peaks(view: View, values: Floats, tips: Floats, outward: Floats) -> None:
    """Each beam's greatest positive and negative value, unless a neighbour's label already stands there."""
    decimals, least = decimals_for(float(np.abs(values).max())), 0.05 * np.abs(values).max()
    for curve, sign in ((0, 1), (-1, -1)):
        off_middle = np.abs(np.linspace(-1, 1, values.shape[2]))
        station = (sign * values[curve] - 1e-6 * least * off_middle).argmax(axis=1)
        peak = (sign * values[curve]).max(axis=1)
        written = np.empty((0, 2))
        for row in view.chosen(row for row in np.argsort(-peak, kind="stable") if peak[row] > least):
            point = tips[curve, row, station[row]]
            if np.hypot(*(written - point).T).min(initial=np.inf) > 60:
                text = figure_text(sign * float(peak[row]), view.sheet.language, decimals)
                view.label_point(point, text, towards=sign * outward[row])
                written = np.vstack([written, point])
