"""Influence lines, and the risk of cracking against time."""

import math
from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES, WIDTH, new_figure, new_plot
from results.figures.drawing.diagrams import FORCE_NAMES
from results.figures.drawing.lettering import short_id
from results.figures.scales import FAILING, decimals_for, figure_text
from results.language import Language, translate
from results.records.assessment import Assessment
from results.records.drawings import CrackCurves, InfluenceLine
from results.records.scheme import FORCES, Scheme
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INFLUENCE_TITLE = Phrase("Influence lines")
CRACKS_TITLE = Phrase("Crack probability and survivability")
_PLOT_HEIGHT, _TITLE_HEIGHT, _AXIS_HEIGHT = 190, 56, 36
_DASHES = ("-", "--", "-.", ":")


def influence_figure(scheme: Scheme, lines: tuple[InfluenceLine, ...], language: Language) -> "Figure":
    height = _TITLE_HEIGHT + _PLOT_HEIGHT * len(lines) + _AXIS_HEIGHT
    figure = _titled(height, INFLUENCE_TITLE, language)
    for row, line in enumerate(lines[::-1]):
        title = Phrase(
            "{force} in member {member}", force=FORCE_NAMES[FORCES.index(line.force)], member=short_id(line.member)
        )
        if scheme.is_beam[scheme.member_ids.index(line.member)]:
            title = Phrase("{force}, {x:.2f} m from its first node", force=title, x=line.x)
        along = "" if row else Phrase("Position of a unit downward load along the rail, m")
        unit = Phrase("m") if FORCES.index(line.force) > 2 else ""
        bottom = (_AXIS_HEIGHT + 30 + row * _PLOT_HEIGHT) / height
        axes = new_plot(figure, language, title, along, unit, box=(0.07, bottom, 0.9, (_PLOT_HEIGHT - 72) / height))
        _draw_influence(axes, line, language)
    return figure


def cracks_figure(assessment: Assessment, curves: CrackCurves, language: Language) -> "Figure":
    figure = _titled(580, CRACKS_TITLE, language)
    years, period = curves.years - assessment.duty.age, assessment.duty.end - assessment.duty.age
    target = math.erfc(assessment.target_beta_fatigue / math.sqrt(2)) / 2
    # A life far shorter than the period would be lost against the axis on a linear scale.
    log = "x" if np.interp(period / 10, years, curves.survivability) < 0.5 else ""
    time = Phrase("Years from today")
    title = Phrase("Probability of a critical crack")
    risk = new_plot(figure, language, title, time, "", box=(0.06, 0.2, 0.47, 0.62), log=log + "y")
    risk.set_ylim(min(target / 100, 1e-5), 1.5)
    for name, pf, dashes in zip(curves.members, curves.pf, _DASHES, strict=False):
        label = translate(Phrase("member {member}", member=short_id(name)), language)
        risk.plot(years, np.maximum(pf, 1e-300), dashes, label=label)
    allowed = Phrase("allowed, β = {target:g}", target=float(assessment.target_beta_fatigue))
    risk.axhline(target, color=FAILING[-1], linewidth=1.5, label=translate(allowed, language))
    title = Phrase("Survivability: the probability of none")
    survival = new_plot(figure, language, title, time, "", box=(0.61, 0.2, 0.37, 0.62), log=log)
    survival.plot(years, curves.survivability, color=INK)
    drop = max(1 - float(curves.survivability.min()), 1e-3)
    survival.set_ylim(1 - 1.04 * drop, 1 + 0.04 * drop)
    for axes in (risk, survival):
        axes.axvline(
            period, color=MUTED, linewidth=1.5, linestyle=":", label=translate(Phrase("end of the period"), language)
        )
        axes.set_xlim(years[0] if log else 0, years[-1])
    figure.legend(*risk.get_legend_handles_labels(), loc="lower center", ncols=6, columnspacing=1.4)
    return figure


def _titled(height: int, title: Phrase, language: Language) -> "Figure":
    figure = new_figure(height)
    figure.text(24 / WIDTH, 1 - 40 / height, translate(title, language), size=24, weight="bold")
    return figure


def _draw_influence(axes: "Axes", line: InfluenceLine, language: Language) -> None:
    x, y = line.distances, line.ordinates
    largest = float(np.abs(y).max())
    for sign, colour in ((1, SERIES[1]), (-1, SERIES[0])):
        axes.fill_between(x, sign * np.maximum(sign * y, 0), color=colour, alpha=0.28, linewidth=0)
        peak = int((sign * y).argmax())
        if sign * y[peak] > 0.02 * largest:
            text = figure_text(float(y[peak]), language, decimals_for(largest))
            axes.annotate(
                text, (x[peak], y[peak]), (0, 12 * sign), textcoords="offset points", ha="center", va="center"
            )
    axes.plot(x, y, color=INK, linewidth=2)
    axes.axhline(0, color=MUTED, linewidth=1.2)
    low, high = min(y.min(), 0), max(y.max(), 0)
    room = 0.4 * (high - low or 1)
    axes.set(xlim=(x[0], x[-1]), ylim=(low - room, high + room))
    axes.locator_params(axis="y", nbins=4)
