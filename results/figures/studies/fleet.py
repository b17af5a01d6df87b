"""A fleet at a glance: where the risk lies, and how much life is left."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import INK, Picture, house_style, new_figure, new_plot, png_bytes
from results.figures.scales import verdict_scale
from results.language import Language, translate
from results.records.studies import Crane, Fleet
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKS = dict(
    zip(
        ("pass", "unchecked", "fail"),
        zip(verdict_scale().names, verdict_scale().palette, "osX", strict=True),
        strict=True,
    )
)
"""The name, the colour and the marker of each verdict."""
_DECADES = 9
_LIFE_EDGES = (1, 2, 5, 10, 20, 50)
_LIFE_BANDS = ("< 1", "1–2", "2–5", "5–10", "10–20", "20–50", "≥ 50")


def draw_fleet(fleet: Fleet, language: Language) -> Picture:
    cranes = sorted((crane for crane in fleet.cranes if crane.outcome.summary), key=lambda c: -(c.risk or 0))
    with house_style():
        figure = new_figure(520)
        title, order = Phrase("Risk of each crane"), Phrase("Cranes, from the greatest risk down")
        risk = new_plot(figure, language, title, order, Phrase("Risk"), box=(0.08, 0.13, 0.46, 0.77), log="y")
        _draw_risks(risk, cranes, language)
        title, years = Phrase("Cranes by remaining life"), Phrase("Remaining life, years")
        _draw_lives(new_plot(figure, language, title, years, "", box=(0.61, 0.13, 0.37, 0.77)), cranes)
        caption = Phrase("Risk and remaining life of the cranes that were assessed")
        return Picture("fleet", caption, png_bytes(figure))


def _draw_risks(axes: "Axes", cranes: Sequence[Crane], language: Language) -> None:
    """A risk too small for the axis is drawn on its floor."""
    risks = np.array([crane.risk for crane in cranes], dtype=float)
    top = max(risks.max(), 1e-30)
    floor = top / 10**_DECADES
    verdicts, places = np.array([crane.verdict for crane in cranes]), np.arange(1, len(cranes) + 1)
    crowded = len(cranes) > 100
    for verdict, (name, colour, marker) in _MARKS.items():
        if (own := verdicts == verdict).any():
            axes.plot(
                places[own],
                np.maximum(risks[own], floor),
                marker,
                color=colour,
                markersize=7 if crowded else 12,
                markeredgecolor=INK,
                markeredgewidth=0 if crowded and verdict != "unchecked" else 0.6,
                zorder=3 if verdict == "unchecked" else 2,
                label=translate(name, language),
            )
    if risks.min() < floor:
        axes.axhline(floor, color=INK, linewidth=1, linestyle=":", label=translate(Phrase("or less"), language))
    axes.set_ylim(max(risks.min(), floor) / 4, top * 4)
    axes.set_xlim(0.5 - 0.02 * len(cranes), 0.5 + 1.02 * len(cranes))
    axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.legend(loc="best")


def _draw_lives(axes: "Axes", cranes: Sequence[Crane]) -> None:
    """No life is stated where nothing limits it, or where it could not be found; only the first is drawn."""
    stacked = np.zeros(len(_LIFE_BANDS))
    for verdict, (_, colour, _) in reversed(_MARKS.items()):
        lives = [
            np.inf if summary.remaining_years is None else summary.remaining_years
            for crane in cranes
            if (summary := crane.outcome.summary) and crane.verdict == verdict
            if summary.remaining_years is not None or crane.outcome.pf_complete
        ]
        counts = np.bincount(np.searchsorted(_LIFE_EDGES, lives, side="right"), minlength=len(stacked))
        axes.bar(range(len(stacked)), counts, bottom=stacked, color=colour)
        stacked += counts
    axes.set_xticks(range(len(stacked)), _LIFE_BANDS)
    axes.set_ylim(0, 1.05 * max(stacked.max(), 1))
    axes.locator_params(axis="y", integer=True)
    axes.grid(False, axis="x")
