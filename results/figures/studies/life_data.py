"""Lives on Weibull paper."""

import numpy as np
from numpy.typing import ArrayLike

from results.figures.canvas import INK, SERIES
from results.figures.drawing.plot import Plot, PlotAxis, Style, draw_keys, lone_plot, swatch
from results.language import Language
from results.records.life_data import LifeData
from results.tables.measures import figure, labelled
from structures.arrays import Floats
from structures.phrase import Phrase

_PERCENTS = (1e-4, 1e-3, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.99)
_MOST_POINTS = 2000
_BAND = SERIES[0] + "2e"
_LAW, _FAILURES = Style(SERIES[0]), Style(INK, 0, mark="circle", radius=4)
_GAMMA_LIFE = Style(SERIES[1], 0, mark="diamond", radius=7)


def probability_plot(data: LifeData, language: Language) -> Plot:
    paper, gamma = data.paper, data.gamma_life
    percent, life, lower, upper = np.array([(p.percent, p.life, p.lower, p.upper) for p in paper.curve]).T
    height = _ordinate(1 - percent / 100)
    start, end = min(paper.times[0], life[0]), max(paper.times[-1], life[-1])
    margin = min((end / start) ** 0.15, 10)
    x = PlotAxis(max(start / margin, paper.times[0] / 1e6), min(end * margin, paper.times[-1] * 1e6), log=True)
    y = PlotAxis(height[0], height[-1], named=[(float(_ordinate(p / 100)), figure(p, language)) for p in _PERCENTS])
    title, x_label = Phrase("Weibull probability plot"), labelled(Phrase("Life to failure"), data.unit)
    plot = lone_plot(language, title, x, x_label, y, Phrase("Failed, %"), height=610)
    plot.area(np.r_[lower, upper[::-1]], np.r_[height, height[::-1]], _BAND)
    plot.draw(life, height, _LAW)
    shown = np.unique(np.geomspace(1, len(paper.times), _MOST_POINTS).round().astype(int) - 1)
    plot.draw(paper.times[shown], _ordinate(paper.positions[shown]), _FAILURES)
    plot.draw(gamma.life, _ordinate(1 - gamma.percent / 100), _GAMMA_LIFE)
    keys = [
        (Phrase("{percent:g} % confidence bounds", percent=100 * data.confidence), swatch(_BAND)),
        (Phrase("Weibull law"), _LAW),
        (Phrase("Failures seen"), _FAILURES),
        (Phrase("{percent:g} % life", percent=float(gamma.percent)), _GAMMA_LIFE),
    ]
    draw_keys(plot.sheet, keys)
    return plot


def _ordinate(probability: ArrayLike) -> Floats:
    return np.log(-np.log1p(np.negative(probability)))
