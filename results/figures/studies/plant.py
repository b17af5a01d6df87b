"""The plots of a plant's report."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from results.figures.canvas import INK, SERIES
from results.figures.drawing.plot import DASHES, Plot, PlotAxis, Style, draw_keys, lone_plot, plot_of_rows, swatch
from results.language import Language
from results.records.plant import Accidents, Condition, Decision, Extension, Hierarchy, Indicators, Repairs
from results.studies.plant.words import POLICIES
from results.tables.measures import labelled
from structures.phrase import Phrase

_MOST_BARS = 20
_MOST_MARKED_STEPS = 40


def elements(tree: Hierarchy, language: Language) -> Plot:
    every = (element for subsystem in tree.subsystems for element in subsystem.elements)
    worst = sorted(every, key=lambda element: -(2 if element.risk is None else element.risk))[:_MOST_BARS]
    least = max(min((element.risk for element in worst if element.risk), default=1e-3), 1e-12)
    x, title = (
        PlotAxis(10 ** np.floor(np.log10(least) - 0.3), 1.3, log=True),
        Phrase("The elements most likely to fail"),
    )
    plot = plot_of_rows(language, title, x, Phrase("Failure probability"), [element.name for element in worst])
    for row, element in enumerate(worst):
        colour = SERIES[element.source == "bridge"]
        if element.risk is None:
            left, level = plot.pixels(x.low, row)[0]
            plot.sheet.write(plot.sheet.words(Phrase("not known")), left + 10, level, colour=colour)
        elif element.risk > x.low:
            plot.draw([x.low, element.risk], row, Style(colour))
            plot.draw(element.risk, row, Style(colour, mark="circle", radius=6))
    return plot


def rates(found: Accidents, language: Language) -> Plot:
    records = sorted(found.records, key=lambda record: -record.upper)[:_MOST_BARS]
    records += [found.total] if len(records) > 1 else []
    x = PlotAxis.around([(record.lower, record.rate, record.upper) for record in records])
    title, names = Phrase("Accident rates with their confidence bounds"), [record.name for record in records]
    plot = plot_of_rows(language, title, x, Phrase("Accidents a crane a year"), names)
    for row, record in enumerate(records):
        whiskers = row + np.array([-0.22, 0.22, 0, 0, -0.22, 0.22])
        plot.draw(np.repeat([record.lower, record.upper], 3), whiskers, Style(SERIES[0]))
        plot.draw(record.rate, row, Style(SERIES[0], mark="circle", radius=6))
    return plot


def extension(found: Extension, language: Language) -> Plot:
    risk, limit = 1 - np.array(found.survival), 1 / found.least_quality
    years, title = np.arange(len(risk)), Phrase("The risk of an accident after the warranty ends")
    x, y = PlotAxis.around(years, whole=True), PlotAxis.around([*risk, limit], from_zero=True)
    plot = lone_plot(language, title, x, Phrase("Years past warranty"), y, Phrase("Risk of an accident"))
    plot.draw(years, risk, Style(SERIES[0], mark="circle"))
    plot.level(limit, dashed := Style(SERIES[1], dashes=DASHES[1]))
    draw_keys(plot.sheet, [(Phrase("Risk at the least quality"), dashed)])
    return plot


def condition(found: Condition, language: Language) -> Plot:
    x, y = PlotAxis.around([0, len(found.steps) - 1], whole=True), PlotAxis(-0.02, 1.02)
    title = Phrase("The condition, step by step")
    plot = lone_plot(language, title, x, Phrase("Step of the chain"), y, Phrase("Probability of the state"))
    mark = "circle" if len(found.steps) < _MOST_MARKED_STEPS else ""
    return _with_curves(plot, found.states, np.transpose(found.steps).tolist(), mark)


def decision(found: Decision, currency: str, language: Language) -> Plot:
    values = [outcome.values for outcome in found.outcomes]
    x, y = PlotAxis.around([0, len(values[0]) - 1], whole=True), PlotAxis.around(values)
    title = Phrase("Each policy's expected value against the planning horizon")
    y_label = labelled(Phrase("Expected value"), currency)
    plot = lone_plot(language, title, x, Phrase("Planning horizon, years"), y, y_label)
    return _with_curves(plot, [POLICIES[outcome.policy] for outcome in found.outcomes], values)


def _with_curves(plot: Plot, names: Sequence[str], curves: Sequence[Sequence[float]], mark: str = "") -> Plot:
    """Each has a value for every whole number from 0."""
    keys = []
    for name, values, colour, dashes in zip(names, curves, cycle(SERIES), cycle(DASHES)):
        keys.append((name, Style(colour, dashes=dashes, mark=mark)))
        plot.draw(np.arange(len(values)), values, keys[-1][1])
    draw_keys(plot.sheet, keys)
    return plot


def parts(found: Repairs, currency: str, language: Language) -> Plot:
    costs = [{part.name: part.price * part.failures.value for part in each.parts} for each in found.machines]
    every = dict.fromkeys(name for cost in costs for name in cost)
    names = sorted(every, key=lambda name: -max(cost.get(name, 0) for cost in costs))[:_MOST_BARS]
    lengths = [[cost.get(name, 0) for name in names] for cost in costs]
    title, x_label = Phrase("What the failed parts cost over the period"), Phrase("Price times failures")
    plot = plot_of_rows(language, title, PlotAxis.around(lengths, from_zero=True), labelled(x_label, currency), names)
    width = 0.8 / len(costs)
    for index, own in enumerate(lengths):
        rows = np.arange(len(names)) - 0.4 + width * index
        plot.bars(0, own, rows, rows + width, SERIES[index])
    if len(costs) > 1:
        draw_keys(plot.sheet, [(machine.name, swatch(SERIES[index])) for index, machine in enumerate(found.machines)])
    return plot


def scree(found: Indicators, language: Language) -> Plot:
    numbers, share = np.arange(len(found.shares)) + 1, Phrase("Share of variance")
    x, y = PlotAxis(0.4, len(numbers) + 0.6, whole=True), PlotAxis(0, 1.05)
    title = Phrase("How much of the indicators' variance each component holds")
    plot = lone_plot(language, title, x, Phrase("Principal component"), y, share)
    plot.bars(numbers - 0.4, numbers + 0.4, 0, found.shares, SERIES[0])
    plot.draw(numbers, np.cumsum(found.shares), total := Style(INK, mark="circle"))
    draw_keys(plot.sheet, [(share, swatch(SERIES[0])), (Phrase("Cumulative share"), total)])
    return plot
