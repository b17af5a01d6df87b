"""Lives on Weibull paper."""

from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import INK, SERIES
from results.figures.studies.plot import Plot
from results.language import Language, translate
from results.records.life_data import LifeData
from results.studies.plant.words import figure, labelled
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PERCENTS = np.array([1e-4, 1e-3, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.99])
_MOST_POINTS = 2000


def probability_plot(data: LifeData) -> Plot:
    def draw(axes: "Axes", language: Language) -> None:
        paper = data.paper
        percent, life, lower, upper = np.array([(p.percent, p.life, p.lower, p.upper) for p in paper.curve]).T
        height = _ordinate(1 - percent / 100)
        start, end = min(paper.times[0], life[0]), max(paper.times[-1], life[-1])
        margin = min((end / start) ** 0.15, 10)
        start, end = max(start / margin, paper.times[0] / 1e6), min(end * margin, paper.times[-1] * 1e6)
        band = translate(Phrase("{percent:g} % confidence bounds", percent=100 * data.confidence), language)
        axes.fill_betweenx(height, lower.clip(start, end), upper.clip(start, end), alpha=0.18, label=band)
        axes.plot(life, height, color=SERIES[0], label=translate(Phrase("Weibull law"), language))
        shown = np.unique(np.geomspace(1, len(paper.times), _MOST_POINTS).round().astype(int) - 1)
        failures = translate(Phrase("Failures seen"), language)
        axes.plot(paper.times[shown], _ordinate(paper.positions[shown]), "o", color=INK, ms=7, label=failures)
        gamma = data.gamma_life
        name = translate(Phrase("{percent:g} % life", percent=float(gamma.percent)), language)
        axes.plot(gamma.life, _ordinate(np.array(1 - gamma.percent / 100)), "D", color=SERIES[1], ms=12, label=name)
        axes.set_yticks(_ordinate(_PERCENTS / 100), [figure(value, language) for value in _PERCENTS])
        if end < 300 * start:
            _closer_ticks(axes, start, end, language)
        axes.set(xlim=(start, end), ylim=(height[0], height[-1]))

    life = labelled(Phrase("Life to failure"), data.unit)
    return Plot(Phrase("Weibull probability plot"), life, Phrase("Failed, %"), draw, log="x", height=760)


def _ordinate(probability: np.ndarray) -> np.ndarray:
    return np.log(-np.log1p(-probability))


def _closer_ticks(axes: "Axes", start: float, end: float, language: Language) -> None:
    """A logarithmic axis of a decade or two would otherwise show one number, or none."""
    from matplotlib.ticker import LogLocator, MaxNLocator

    locator = LogLocator(subs=(1, 2, 5)) if end > 8 * start else MaxNLocator(8)
    ticks = [tick for tick in locator.tick_values(start, end) if start <= tick <= end]
    axes.set_xticks(ticks, [figure(tick, language, 8) for tick in ticks])
