"""The plots of a plant's report."""

from itertools import accumulate, cycle
from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import INK, SERIES
from results.figures.studies.plot import Plot, short_label
from results.language import Language, translate
from results.records.plant import Accidents, Condition, Decision, Extension, Hierarchy, Indicators, Repairs
from results.studies.plant.words import POLICIES, labelled
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 20
_LINES = ("-", "--", "-.", ":")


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
            axes.plot(chances, style, marker="o" if len(chances) < 40 else "", label=short_label(name, language))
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
            label = short_label(machine.name, language) if len(costs) > 1 else None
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
