"""What each remedy costs, against the risk that it leaves."""

from textwrap import shorten

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES, Picture, house_style, new_figure, new_plot, png_bytes
from results.language import Language, translate
from results.records.reinforcement import Reinforcement
from structures.phrase import Phrase

_LEAST_PF = 1e-12


def draw_cost_against_risk(result: Reinforcement, language: Language) -> Picture:
    """Points carry the numbers of the table's rows; 0 is the bridge as found."""
    title = Phrase("Cost against the risk that remains")
    cost_label = Phrase("Cost") if result.priced else Phrase("Added steel, kg")
    cost = np.array([0.0, *(option.cost for option in result.options)])
    pf = np.maximum([result.before.system.pf, *(option.after.pf for option in result.options)], _LEAST_PF)
    passes = np.array([result.before.verdict == "pass", *(o.after.verdict == "pass" for o in result.options)])
    with house_style():
        figure = new_figure(640)
        y_label = Phrase("Failure probability of the bridge")
        axes = new_plot(figure, language, title, cost_label, y_label, box=(0.08, 0.12, 0.52, 0.78), log="y")
        for shown, marker, colour, label in (
            (passes, "o", SERIES[0], Phrase("passes")),
            (~passes, "X", SERIES[1], Phrase("does not pass")),
        ):
            axes.plot(cost[shown], pf[shown], marker, color=colour, markersize=13, label=translate(label, language))
        if result.best:
            best = 1 + result.options.index(result.best)
            ring = {"markersize": 26, "markerfacecolor": "none", "markeredgecolor": INK, "markeredgewidth": 2}
            axes.plot(cost[best], pf[best], "o", label=translate(Phrase("recommended"), language), **ring)  # type: ignore[arg-type]
        if (paid := cost[cost > 0]).size and paid.max() > 30 * paid.min():
            decades = 10 ** np.arange(np.floor(np.log10(paid.min())), np.log10(paid.max()))
            axes.set_xscale("symlog", linthresh=decades[0], linscale=0.5)
            axes.set_xticks([0, *decades])
            axes.xaxis.set_major_formatter(lambda value, _: f"{value:.0f}" if value >= 0 else "")
        axes.margins(0.09)
        axes.set_ylim(pf.min() / 4, pf.max() * 4)
        axes.set_yticks([tick for tick in axes.get_yticks() if pf.min() / 4 <= tick <= min(pf.max() * 4, 1)])
        for numbers in _clusters(axes.transData.transform(np.column_stack([cost, pf]))):
            place = cost[numbers[0]], pf[numbers[0]]
            axes.annotate(", ".join(map(str, numbers)), place, xytext=(12, 12), textcoords="offset points")
        figure.legend(loc="lower left", bbox_to_anchor=(0.62, 0.01), ncols=1, labelspacing=0.7)
        names = [Phrase("as found"), *(option.name for option in result.options[:16])]
        lines = (
            f"{number}  {shorten(translate(name, language), 54, placeholder='…')}" for number, name in enumerate(names)
        )
        figure.text(0.625, 0.92, "\n".join(lines), va="top", color=MUTED, linespacing=1.5, fontsize=15)
        return Picture("cost-risk", title, png_bytes(figure))


def _clusters(pixels: np.ndarray) -> list[list[int]]:
    """Points too close for labels of their own share one."""
    clusters: list[list[int]] = []
    for number, point in enumerate(pixels):
        near = (c for c in clusters if (np.abs(pixels[c[0]] - point) < (30 + 20 * len(c), 18)).all())
        if cluster := next(near, None):
            cluster.append(number)
        else:
            clusters.append([number])
    return clusters
