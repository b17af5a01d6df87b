"""A fleet at a glance: where the risk lies, and how much life is left."""

from collections.abc import Sequence

import numpy as np

from results.figures.canvas import INK, Picture
from results.figures.drawing.plot import DOTS, Plot, PlotAxis, Style, draw_keys
from results.figures.drawing.sheet import Sheet
from results.figures.scales import verdict_scale
from results.language import Language
from results.records.member import VERDICTS
from results.records.studies import Fleet, FleetCrane
from structures.phrase import Phrase

_MARKS = ("circle", "square", "cross")
"""For each of VERDICTS."""
_DECADES = 9
_LIFE_EDGES = (1, 2, 5, 10, 20, 50)
_LIFE_BANDS = ("< 1", "1–2", "2–5", "5–10", "10–20", "20–50", "≥ 50")
_TOP, _HEIGHT = -52, 400
_MOST_LARGE_MARKS = 100


def draw_fleet(fleet: Fleet, language: Language) -> Picture:
    cranes = sorted((crane for crane in fleet.cranes if crane.outcome.summary), key=lambda c: -(c.risk or 0))
    sheet = Sheet(language)
    sheet.cursor = _TOP - _HEIGHT - 54
    _draw_risks(sheet, cranes)
    _draw_lives(sheet, cranes)
    return Picture("fleet", Phrase("Risk and remaining life of the cranes that were assessed"), sheet.png())


def _draw_risks(sheet: Sheet, cranes: Sequence[FleetCrane]) -> None:
    """A risk too small for the axis is drawn on its floor."""
    risks, count = np.array([crane.risk for crane in cranes], dtype=float), len(cranes)
    top = max(risks.max(), 1e-30)
    floor = top / 10**_DECADES
    x, y = (
        PlotAxis(0.5 - 0.02 * count, 0.5 + 1.02 * count, whole=True),
        PlotAxis(max(risks.min(), floor) / 4, top * 4, log=True),
    )
    words = Phrase("Risk of each crane"), Phrase("Cranes, from the greatest risk down"), Phrase("Risk")
    plot, keys, scale = Plot(sheet, (112, _TOP, 644, _HEIGHT), x, y, *words), [], verdict_scale()
    for verdict, name, colour, mark in zip(VERDICTS, scale.names, scale.palette, _MARKS, strict=True):
        if rows := [row for row, crane in enumerate(cranes) if crane.verdict == verdict]:
            outlined = count <= _MOST_LARGE_MARKS or verdict == "unchecked"
            style = Style(INK if outlined else colour, 0, mark=mark, radius=7 if outlined else 3, fill=colour)
            plot.draw(np.add(rows, 1), np.maximum(risks[rows], floor), style)
            keys.append((name, style))
    if risks.min() < floor:
        keys.append((Phrase("or less"), Style(INK, 1, DOTS)))
        plot.level(floor, keys[-1][1])
    draw_keys(sheet, keys)


def _draw_lives(sheet: Sheet, cranes: Sequence[FleetCrane]) -> None:
    """No life is stated where nothing limits it, or where it could not be found; only the first is drawn."""
    bands, counts = np.arange(len(_LIFE_BANDS)), np.zeros((len(VERDICTS), len(_LIFE_BANDS)))
    for crane in cranes:
        if (summary := crane.outcome.summary) and (summary.remaining_years is not None or crane.outcome.pf_complete):
            life = np.inf if summary.remaining_years is None else summary.remaining_years
            counts[VERDICTS.index(summary.verdict), np.searchsorted(_LIFE_EDGES, life, side="right")] += 1
    tops = counts[::-1].cumsum(axis=0)[::-1]
    x = PlotAxis(-0.6, len(bands) - 0.4, named=list(enumerate(_LIFE_BANDS)))
    y = PlotAxis(0, 1.05 * max(tops.max(), 1), whole=True)
    words = Phrase("Cranes by remaining life"), Phrase("Remaining life, years")
    plot = Plot(sheet, (854, _TOP, 518, _HEIGHT), x, y, *words)
    for top, own, colour in zip(tops, counts, verdict_scale().palette, strict=True):
        plot.bars(bands - 0.4, bands + 0.4, top - own, top, colour)
