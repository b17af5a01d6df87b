"""A plot described apart from its language, and its drawing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from results.figures.canvas import house_style, new_figure, new_plot, png_bytes
from results.language import Language, translate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_LABEL = 36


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
            axes.set_yticks(range(len(plot.rows)), [short_label(name, language) for name in plot.rows])
            axes.set_ylim(len(plot.rows) - 0.4, -0.6)
            axes.yaxis.grid(False)
        handles, labels = axes.get_legend_handles_labels()
        if len(labels) > 4:
            axes.set_position((left, box[1], 0.7 - left, box[3]))
            axes.legend(handles, labels, loc="center left", bbox_to_anchor=(1, 0.5), fontsize=13, labelspacing=0.3)
        elif labels:
            axes.legend(handles, labels, loc="lower left", bbox_to_anchor=(0, 1), ncols=4, borderaxespad=0.2)
        return plot.title, png_bytes(figure)


def short_label(name: str, language: Language) -> str:
    """Matplotlib leaves out of the legend a label that begins with an underscore."""
    text = " ".join(translate(name, language).lstrip("_").split())
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
