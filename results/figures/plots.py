"""Influence lines, and the risk of cracking against time."""

import math

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES
from results.figures.drawing.diagrams import FORCE_NAMES
from results.figures.drawing.lettering import short_id
from results.figures.drawing.plot import DASHES, DOTS, Plot, PlotAxis, Style, draw_keys
from results.figures.drawing.sheet import Sheet
from results.figures.scales import FAILING, decimals_for, figure_text
from results.language import Language
from results.records.assessment import Assessment
from results.records.drawings import CrackCurves, InfluenceLine
from results.records.scheme import FORCES, Scheme
from structures.phrase import Phrase

INFLUENCE_TITLE = Phrase("Influence lines")
CRACKS_TITLE = Phrase("Crack probability and survivability")
_INFLUENCE_HEIGHT, _CRACKS_HEIGHT = 120, 300
_TARGET, _PERIOD_END = Style(FAILING[-1], 1.5), Style(MUTED, 1.5, DOTS)


def influence_sheet(scheme: Scheme, lines: tuple[InfluenceLine, ...], language: Language) -> Sheet:
    sheet = Sheet(language)
    sheet.title(INFLUENCE_TITLE)
    for line in lines:
        force = FORCES.index(line.force)
        title = Phrase("{force} in member {member}", force=FORCE_NAMES[force], member=short_id(line.member))
        if scheme.is_beam[scheme.member_ids.index(line.member)]:
            title = Phrase("{force}, {x:.2f} m from its first node", force=title, x=line.x)
        if force > 2:
            title = Phrase("{title}, {unit}", title=title, unit=Phrase("m"))
        along = Phrase("Position of a unit downward load along the rail, m") if line is lines[-1] else ""
        low, high = min(line.ordinates.min(), 0), max(line.ordinates.max(), 0)
        room = 0.4 * (high - low or 1)
        x, y = PlotAxis(line.distances[0], line.distances[-1]), PlotAxis(low - room, high + room)
        _draw_influence(Plot(sheet, (100, sheet.cursor - 44, 1260, _INFLUENCE_HEIGHT), x, y, title, along), line)
        sheet.cursor -= _INFLUENCE_HEIGHT + 72
    sheet.cursor -= 24
    return sheet


def cracks_sheet(assessment: Assessment, curves: CrackCurves, language: Language) -> Sheet:
    sheet = Sheet(language)
    sheet.title(CRACKS_TITLE)
    risk, survival = crack_plots(sheet, assessment, curves)
    years = curves.years - assessment.duty.age
    keys: list[tuple[str, Style]] = []
    for name, pf, colour, dashes in zip(curves.members, curves.pf, SERIES, DASHES, strict=False):
        keys.append((Phrase("member {member}", member=short_id(name)), Style(colour, dashes=dashes)))
        risk.draw(years, pf, keys[-1][1])
    survival.draw(years, curves.survivability, Style(INK))
    allowed = Phrase("allowed, β = {target:g}", target=float(assessment.target_beta_fatigue))
    sheet.cursor -= _CRACKS_HEIGHT + 106
    draw_keys(sheet, [*keys, (allowed, _TARGET), (Phrase("end of the period"), _PERIOD_END)])
    return sheet


def crack_plots(sheet: Sheet, assessment: Assessment, curves: CrackCurves) -> tuple[Plot, Plot]:
    """The axes of risk and of survivability, with the target and the end of the period marked."""
    years, period = curves.years - assessment.duty.age, assessment.duty.end - assessment.duty.age
    target = math.erfc(assessment.target_beta_fatigue / math.sqrt(2)) / 2
    # A life far shorter than the period would be lost against the axis on a linear scale.
    log = bool(np.interp(period / 10, years, curves.survivability) < 0.5)
    time, label = PlotAxis(years[years > 0][0] if log else 0, years[-1], log), Phrase("Years from today")
    drop, top = max(1 - float(curves.survivability.min()), 1e-3), sheet.cursor - 46
    chance, none = PlotAxis(min(target / 100, 1e-5), 1.5, log=True), PlotAxis(1 - 1.04 * drop, 1 + 0.04 * drop)
    titles = Phrase("Probability of a critical crack"), Phrase("Survivability: the probability of none")
    risk = Plot(sheet, (84, top, 660, _CRACKS_HEIGHT), time, chance, titles[0], label)
    survival = Plot(sheet, (850, top, 520, _CRACKS_HEIGHT), time, none, titles[1], label)
    risk.level(target, _TARGET)
    for plot in (risk, survival):
        plot.upright(period, _PERIOD_END)
    return risk, survival


def _draw_influence(plot: Plot, line: InfluenceLine) -> None:
    sheet, x, y = plot.sheet, line.distances, line.ordinates
    largest = float(np.abs(y).max())
    ends = plot.pixels(x[[-1, 0]], np.zeros(2))
    for sign, colour in ((1, SERIES[1]), (-1, SERIES[0])):
        tips = plot.pixels(x, sign * np.maximum(sign * y, 0))
        sheet.polygons([np.vstack([tips, ends])], colour + "48", "none")
        peak = int((sign * y).argmax())
        if sign * y[peak] > 0.02 * largest:
            text = figure_text(float(y[peak]), sheet.language, decimals_for(largest))
            sheet.write(text, tips[peak, 0], tips[peak, 1] + 13 * sign, 0.5, 16)
    plot.draw(x, y, Style(INK, 2))
    plot.level(0, Style(MUTED, 1.5))
