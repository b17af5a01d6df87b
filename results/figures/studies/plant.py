"""The plots of a plant's report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, cycle
from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import INK, SERIES, house_style, new_figure, new_plot, png_bytes
from results.language import Language, translate
from results.records.plant import Accidents, Condition, Decision, Extension, Hierarchy, Indicators, Repairs
from results.studies.plant.words import POLICIES, labelled
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 20
_LONGEST_LABEL = 36
_LINES = ("-", "--", "-.", ":")


@dataclass(frozen=True)
class Plot:
    """`rows` name the bars of a sideways plot, from the top."""

    title: str
    x_label: str
    y_label: str
    draw: Callable[["Axes", Language], None]
    rows: Sequence[str] = ()
    log: str = ""
    height: int = 520


def drawn(plot: Plot, language: Language) -> tuple[str, bytes]:
    height = 160 + 36 * len(plot.rows) if plot.rows else plot.height
    left = 0.28 if plot.rows else 0.09
    with house_style():
        figure = new_figure(height)
        box = (left, 70 / height, 0.97 - left, 1 - 150 / height)
        axes = new_plot(figure, language, "", plot.x_label, plot.y_label, box=box, log=plot.log)
        figure.text(left, 1 - 32 / height, translate(plot.title, language), fontsize=19)
        plot.draw(axes, language)
        if plot.rows:
            axes.set_yticks(range(len(plot.rows)), [_short(name, language) for name in plot.rows])
            axes.set_ylim(len(plot.rows) - 0.4, -0.6)
            axes.yaxis.grid(False)
        handles, labels = axes.get_legend_handles_labels()
        if len(labels) > 4:
            axes.set_position((left, box[1], 0.7 - left, box[3]))
            axes.legend(handles, labels, loc="center left", bbox_to_anchor=(1, 0.5), fontsize=13, labelspacing=0.3)
        elif labels:
            axes.legend(handles, labels, loc="lower left", bbox_to_anchor=(0, 1), ncols=4, borderaxespad=0.2)
        return plot.title, png_bytes(figure)


def _short(name: str, language: Language) -> str:
    """Matplotlib leaves out of the legend a label that begins with an underscore."""
    text = " ".join(translate(name, language).lstrip("_").split())
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _whole_ticks(axes: "Axes") -> None:
    axes.locator_params(axis="x", integer=True)


def elements(tree: Hierarchy) -> Plot:
    every = (element for subsystem in tree.subsystems for element in subsystem.elements)
    worst = sorted(every, key=lambda element: -(2 if element.risk is None else element.risk))[:_MOST_BARS]

    def draw(axes: "Axes", language: Language) -> None:
        least = max(min((element.risk for element in worst if element.risk), default=1e-3), 1e-12)
        start = 10 ** np.floor(np.log10(least) - 0.3)
        axes.set_xlim(start, 1.3)
        for row, element in enumerate(worst):
            colour = SERIES[element.source == "bridge"]
            if element.risk is None:
                axes.text(1.2 * start, row, translate(Phrase("not known"), language), color=colour, va="center")
            elif element.risk > start:
                axes.plot([start, element.risk], [row, row], "o-", color=colour, markevery=[1], markersize=12)

    names = [element.name for element in worst]
    return Plot(Phrase("The elements most likely to fail"), Phrase("Failure probability"), "", draw, names, "x")


def rates(found: Accidents) -> Plot:
    records = sorted(found.records, key=lambda record: -record.upper)[:_MOST_BARS]
    records += [found.total] if len(records) > 1 else []

    def draw(axes: "Axes", _: Language) -> None:
        for row, record in enumerate(records):
            axes.plot([record.lower, record.upper], [row, row], "|-", color=SERIES[0], markersize=16, mew=2.5)
            axes.plot(record.rate, row, "o", color=SERIES[0], markersize=12)

    title = Phrase("Accident rates with their confidence bounds")
    return Plot(title, Phrase("Accidents a crane a year"), "", draw, [record.name for record in records])


def extension(found: Extension) -> Plot:
    def draw(axes: "Axes", language: Language) -> None:
        axes.plot(1 - np.array(found.survival), "o-")
        limit = translate(Phrase("Risk at the least quality"), language)
        axes.axhline(1 / found.least_quality, color=SERIES[1], linestyle="--", label=limit)
        axes.set_ylim(bottom=0)
        _whole_ticks(axes)

    title = Phrase("The risk of an accident after the warranty ends")
    return Plot(title, Phrase("Years past warranty"), Phrase("Risk of an accident"), draw)


def condition(found: Condition) -> Plot:
    def draw(axes: "Axes", language: Language) -> None:
        for name, chances, style in zip(found.states, np.array(found.steps).T, cycle(_LINES)):
            axes.plot(chances, style, marker="o" if len(chances) < 40 else "", label=_short(name, language))
        axes.set_ylim(-0.02, 1.02)
        _whole_ticks(axes)

    return Plot(
        Phrase("The condition, step by step"), Phrase("Step of the chain"), Phrase("Probability of the state"), draw
    )


def decision(found: Decision, currency: str) -> Plot:
    def draw(axes: "Axes", language: Language) -> None:
        for outcome, style in zip(found.outcomes, _LINES, strict=False):
            axes.plot(outcome.values, style, label=translate(POLICIES[outcome.policy], language))
        _whole_ticks(axes)

    title = Phrase("Each policy's expected value against the planning horizon")
    return Plot(title, Phrase("Planning horizon, years"), labelled(Phrase("Expected value"), currency), draw)


def parts(found: Repairs, currency: str) -> Plot:
    costs = [{part.name: part.price * part.failures.value for part in each.parts} for each in found.machines]
    every = dict.fromkeys(name for cost in costs for name in cost)
    names = sorted(every, key=lambda name: -max(cost.get(name, 0) for cost in costs))[:_MOST_BARS]

    def draw(axes: "Axes", language: Language) -> None:
        width = 0.8 / len(costs)
        for index, (machine, cost) in enumerate(zip(found.machines, costs, strict=True)):
            rows = np.arange(len(names)) + width * (index + 0.5) - 0.4
            label = _short(machine.name, language) if len(costs) > 1 else None
            axes.barh(rows, [cost.get(name, 0) for name in names], width, label=label)

    title = Phrase("What the failed parts cost over the period")
    return Plot(title, labelled(Phrase("Price times failures"), currency), "", draw, names)


def scree(found: Indicators) -> Plot:
    def draw(axes: "Axes", language: Language) -> None:
        numbers = np.arange(len(found.shares)) + 1
        axes.bar(numbers, found.shares, label=translate(Phrase("Share of variance"), language))
        total = translate(Phrase("Cumulative share"), language)
        axes.plot(numbers, list(accumulate(found.shares)), "o-", color=INK, label=total)
        _whole_ticks(axes)

    title = Phrase("How much of the indicators' variance each component holds")
    return Plot(title, Phrase("Principal component"), Phrase("Share of variance"), draw)
