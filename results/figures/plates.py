"""The governing panel with its buckle, and the stress mosaic over a girder's plates."""

from collections.abc import Iterator

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.lettering import short_id
from results.figures.drawing.sheet import MARGIN, Sheet
from results.figures.scales import FAILING, PASSING, Scale, figure_text, round_up, signed_scale
from results.language import Language
from results.records.assessment import Assessment
from results.records.plates import BuckledPanel, PlateMosaic
from results.records.scheme import Header
from structures.arrays import Floats
from structures.phrase import Phrase
from structures.units import force_unit

PANEL_TITLE = Phrase("The panel nearest to buckling, and its mode")
MOSAIC_TITLE = Phrase("Equivalent stress in the plates, MPa")
_PARTS = {"top-flange": Phrase("Top flange"), "web": Phrase("Web"), "bottom-flange": Phrase("Bottom flange")}
_PANEL_BOX = (960, 460)
_STRESS_WIDTH, _ARROW = 60, 44
_PLATE_HEIGHTS = (105, 225, 105)
_BAND, _BAR_HEIGHT = 100, 20
_MOSAIC_PALETTE = ("#f2f9fc", *PASSING, "#0a2c5e")


def plate_sheets(assessment: Assessment, language: Language) -> Iterator[tuple[str, Phrase, Sheet]]:
    """Those that apply, each with its file's stem and its title."""
    drawings = assessment.drawings
    if drawings and drawings.plate_mosaic:
        yield "plate-stress", MOSAIC_TITLE, mosaic_sheet(drawings.plate_mosaic, language)
    if drawings and drawings.buckled_panel:
        header = assessment.analysis.header
        yield "plate-buckling", PANEL_TITLE, panel_sheet(drawings.buckled_panel, header, language)


def panel_sheet(panel: BuckledPanel, header: Header, language: Language) -> Sheet:
    sheet = Sheet(language)
    sheet.title(PANEL_TITLE)
    sheet.paragraph(
        Phrase(
            "{part} of member {member}, {length:.0f} × {depth:.0f} × {thickness:.3g} mm. Combination: {combination}.",
            part=_PARTS[panel.part],
            member=short_id(panel.member),
            length=panel.length * 1e3,
            depth=panel.depth * 1e3,
            thickness=panel.thickness * 1e3,
            combination=panel.combination,
        )
    )
    sheet.paragraph(
        Phrase(
            "Elastic critical factor {factor:.2f} with hinged edges. Shear stress up to {shear:.0f} MPa. "
            "Blue and brown buckle opposite ways.",
            factor=panel.critical_factor,
            shear=panel.shear / 1e6,
        )
    )
    scale = min(_PANEL_BOX[0] / panel.length, _PANEL_BOX[1] / panel.depth)
    width, height = scale * panel.length, scale * panel.depth
    left, top = (sheet.width - width) / 2, round(sheet.cursor) - (_ARROW + 36 if panel.wheels else 40)
    _cells(sheet, left, top, width, height, panel.mode, signed_scale(np.array([-0.999, 0.999])))
    for depth in panel.ribs:
        y = top - scale * depth
        sheet.lines([[(left, y), (left + width, y)]], INK, 5, rounded=False)
        sheet.write(sheet.words(Phrase("stiffener")), left + width + 10, y)
    for at, force in panel.wheels:
        x = left + scale * at
        sheet.lines([[(x, top + _ARROW), (x, top + 10)]], FAILING[1], 4)
        sheet.polygons([[(x, top), (x - 8, top + 16), (x + 8, top + 16)]], FAILING[1], FAILING[1])
        load = Phrase("{value:.4g} {unit}", value=force / header.force_size, unit=force_unit(header.force_unit))
        sheet.write(sheet.words(load), x, top + _ARROW + 14, 0.5)
    _stress_diagram(sheet, left - _STRESS_WIDTH - 50, top, height, panel.edge_stresses)
    sheet.cursor = top - height - 30
    return sheet


def _stress_diagram(sheet: Sheet, axis: float, top: float, height: float, stresses: tuple[float, float]) -> None:
    upper, lower = (axis + _STRESS_WIDTH * stress / max(*map(abs, stresses), 1e6) for stress in stresses)
    sheet.polygons([[(axis, top), (upper, top), (lower, top - height), (axis, top - height)]], "#e9ecf0", MUTED)
    for stress, y in zip(stresses, (top + 14, top - height - 14), strict=True):
        text = Phrase("σ = {stress} MPa", stress=figure_text(stress / 1e6, sheet.language, 0))
        sheet.write(sheet.words(text), axis, y, 0.5)


def mosaic_sheet(mosaic: PlateMosaic, language: Language) -> Sheet:
    sheet, stress = Sheet(language), np.nan_to_num(mosaic.stress) / 1e6
    sheet.title(MOSAIC_TITLE)
    sheet.paragraph(
        Phrase(
            "The greatest von Mises stress as the trolley travels, with the wheel's local stress. "
            "Combination: {combination}. Design strength {strength:.0f} MPa. Widths are not to scale.",
            combination=mosaic.combination,
            strength=mosaic.strength / 1e6,
        )
    )
    scale = _stress_scale(float(stress.max()), mosaic.strength / 1e6)
    _legend(sheet, scale)
    left, width = MARGIN + 26, sheet.width - 2 * (MARGIN + 26)
    for name, values, widths, height in zip(_PARTS.values(), stress, mosaic.widths, _PLATE_HEIGHTS, strict=True):
        sheet.subtitle(Phrase("{part}: up to {stress:.0f} MPa", part=name, stress=values.max()))
        _cells(sheet, left, round(sheet.cursor) - 4, width, height * widths / widths.max(), values, scale)
        sheet.cursor -= height + 8
    span = float(mosaic.borders[-1])
    for at in np.arange(0, span * 1.0001, step := round_up(span / 10)):
        x = left + width * at / span
        sheet.lines([[(x, sheet.cursor), (x, sheet.cursor - 8)]], MUTED, 1.5)
        sheet.write(figure_text(at, language, 0 if step % 1 == 0 else 2), x, sheet.cursor - 20, 0.5, colour=MUTED)
    sheet.write(sheet.words(Phrase("Along the rail, m")), left + width / 2, sheet.cursor - 46, 0.5)
    sheet.cursor -= 58
    return sheet


def _stress_scale(peak: float, strength: float) -> Scale:
    """Blue up to the design strength, and red beyond it."""
    step = round_up(max(min(peak, strength), 1.0) / len(_MOSAIC_PALETTE))
    edges = [step * k for k in range(len(_MOSAIC_PALETTE)) if step * k < min(max(peak, 1.0), strength)]
    palette = _MOSAIC_PALETTE[: len(edges)]
    if peak > strength:
        return Scale((*edges, round(strength), np.ceil(peak) + 1), (*palette, FAILING[1]))
    return Scale((*edges, edges[-1] + step), palette)


def _legend(sheet: Sheet, scale: Scale) -> None:
    left, top, count = MARGIN + 26, round(sheet.cursor) - 12, len(scale.palette)
    middles = np.convolve(scale.edges, [0.5, 0.5], "valid")
    _cells(sheet, left, top, _BAND * count, _BAR_HEIGHT, middles[None], scale)
    for place, text in scale.ticks(sheet.language):
        sheet.write(text, left + _BAND * place, top - _BAR_HEIGHT - 15, 0.5)
    sheet.cursor = top - _BAR_HEIGHT - 28


def _cells(
    sheet: Sheet, left: float, top: float, width: float, height: Floats | float, values: Floats, scale: Scale
) -> None:
    """A grid of `values` (down, along) in a frame. Each column may have its own height."""
    rows, columns = values.shape
    heights, x, bands = (
        np.broadcast_to(height, columns),
        np.linspace(left, left + width, columns + 1),
        scale.bands(values),
    )
    for band, colour in enumerate(scale.palette):
        # Each run of one colour down a column is one rectangle.
        steps = np.diff(np.pad(bands == band, ((1, 1), (0, 0))).astype(int), axis=0).T
        (column, first), (_, last) = np.nonzero(steps > 0), np.nonzero(steps < 0)
        upper, lower = (top - heights[column] * row / rows for row in (first, last))
        corners = [(x[column], upper), (x[column + 1], upper), (x[column + 1], lower), (x[column], lower)]
        if len(column):
            sheet.polygons(np.transpose(corners, (2, 0, 1)), colour, colour, 0.5)
    underside = np.column_stack([x.repeat(2)[1:-1], top - heights.repeat(2)])
    sheet.lines([[(left, top), *underside, (left + width, top), (left, top)]], INK, 1.5, rounded=False)
