"""What each remedy costs, against the risk that it leaves."""

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES, Picture
from results.figures.drawing.lettering import wrapped
from results.figures.drawing.plot import Plot, PlotAxis, Style, draw_keys
from results.figures.drawing.sheet import Sheet
from results.language import Language
from results.records.reinforcement import Reinforcement
from structures.arrays import Floats
from structures.phrase import Phrase

_LEAST_PF = 1e-12
_TOP, _HEIGHT = -52, 500
_LIST_LEFT, _LIST_WIDTH, _LIST_SIZE, _MOST_LISTED = 890, 490, 15, 16
_PASSES, _DOES_NOT = Style(SERIES[0], 0, mark="circle", radius=7), Style(SERIES[1], 0, mark="cross", radius=7)
_RECOMMENDED = Style(INK, 0, mark="circle", radius=13, fill="#ffffff00")


def draw_cost_against_risk(result: Reinforcement, language: Language) -> Picture:
    """Points carry the numbers of the table's rows; 0 is the bridge as found."""
    sheet, title = Sheet(language), Phrase("Cost against the risk that remains")
    x, cost = _cost_axis(np.array([0.0, *(option.cost for option in result.options)]))
    pf = np.maximum([result.before.system.pf, *(option.after.pf for option in result.options)], _LEAST_PF)
    passes = np.array([result.before.verdict == "pass", *(o.after.verdict == "pass" for o in result.options)])
    y = PlotAxis(pf.min() / 4, min(pf.max() * 4, 1.9), log=True)
    x_label = Phrase("Cost") if result.priced else Phrase("Added steel, kg")
    plot = Plot(sheet, (112, _TOP, 728, _HEIGHT), x, y, title, x_label, Phrase("Failure probability of the bridge"))
    plot.draw(cost[passes], pf[passes], _PASSES)
    plot.draw(cost[~passes], pf[~passes], _DOES_NOT)
    keys = [(Phrase("passes"), _PASSES), (Phrase("does not pass"), _DOES_NOT)]
    if result.best:
        best = 1 + result.options.index(result.best)
        plot.draw(cost[best], pf[best], _RECOMMENDED)
        keys.append((Phrase("recommended"), _RECOMMENDED))
    points = plot.pixels(cost, pf)
    for numbers in _clusters(points):
        left, level = points[numbers[0]]
        sheet.write(", ".join(map(str, numbers)), left, level - 26, 0.3, _LIST_SIZE)
    names = [Phrase("as found"), *(option.name for option in result.options[:_MOST_LISTED])]
    for number, name in enumerate(names):
        (line,) = wrapped(f"{number} {sheet.words(name)}", _LIST_SIZE, False, _LIST_WIDTH, most=1)
        sheet.write(line, _LIST_LEFT, _TOP - 24 * number, size=_LIST_SIZE, colour=MUTED)
    sheet.cursor = _TOP - _HEIGHT - 54
    draw_keys(sheet, keys)
    return Picture("cost-risk", title, sheet.png())


def _cost_axis(cost: Floats) -> tuple[PlotAxis, Floats]:
    """And each cost's place on it. Costs far apart get a logarithmic one, with zero half a decade before the rest."""
    paid = cost[cost > 0]
    if not paid.size or paid.max() <= 30 * paid.min():
        return PlotAxis.around(cost), cost
    decades = 10 ** np.arange(np.floor(np.log10(paid.min())), np.log10(paid.max()))
    zero = decades[0] / 3
    named = [(zero, "0"), *((decade, f"{decade:.0f}") for decade in decades if decade >= 1)]
    return PlotAxis(zero / 1.5, paid.max() * 1.5, log=True, named=named), np.maximum(cost, zero)


def _clusters(pixels: Floats) -> list[list[int]]:
    """Points too close for labels of their own share one."""
    clusters: list[list[int]] = []
    for number, point in enumerate(pixels):
        near = (c for c in clusters if (np.abs(pixels[c[0]] - point) < (30 + 20 * len(c), 18)).all())
        if cluster := next(near, None):
            cluster.append(number)
        else:
            clusters.append([number])
    return clusters
