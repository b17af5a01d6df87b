"""The main figures of a sweep against one of its keys, with a line for each choice of the others."""

from collections import defaultdict
from textwrap import shorten
from typing import TYPE_CHECKING, Any

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES, Picture, house_style, new_figure, new_plot, png_bytes
from results.figures.scales import FAILING, verdict_scale
from results.language import Language, translate
from results.records.studies import Sweep, Variant
from results.studies.values import key_name, value_text
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PANELS = (
    ("utilization", Phrase("Greatest utilization of a member"), 1.0),
    ("beta", Phrase("Least index β against overload"), 1.0),
    ("deflection", Phrase("Deflection, mm"), 1e3),
    ("mass", Phrase("Mass, t"), 1e-3),
)
_DASHES = ("-", "--", "-.", ":")
_MARKS: dict[str, dict[str, Any]] = {
    verdict: {"linestyle": "", "marker": marker, "markersize": 13, "markeredgewidth": 2.5, "fillstyle": fill}
    for verdict, marker, fill in (("pass", "o", "full"), ("unchecked", "s", "none"), ("fail", "x", "none"))
}
_MOST_LINES = 12
_MOST_TICKS = 10
_PLOT_HEIGHT, _LEGEND_ROW = 380, 26


def draw_sweep(sweep: Sweep, language: Language) -> Picture:
    across = max(range(len(sweep.keys)), key=lambda place: _merit(sweep, place))
    places = _places(sweep, across, language)
    lines: dict[str, list[Variant]] = defaultdict(list)
    for variant in sweep.variants:
        lines[_label(sweep, variant, across, language)].append(variant)
    named = len(lines) <= _MOST_LINES
    legend_height = _LEGEND_ROW * (2 + (len(lines) + 1) // 2 * (named and len(lines) > 1))
    height = 2 * _PLOT_HEIGHT + legend_height
    with house_style():
        figure = new_figure(height)
        for index, (field, title, factor) in enumerate(_PANELS):
            bottom = legend_height + (1 - index // 2) * _PLOT_HEIGHT + 66
            box = (0.06 + 0.5 * (index % 2), bottom / height, 0.41, (_PLOT_HEIGHT - 116) / height)
            axes = new_plot(figure, language, title, key_name(sweep.keys[across]), "", box=box)
            for number, (label, variants) in enumerate(lines.items()):
                x = np.array([places[value_text(variant.values[across], language)] for variant in variants])
                y = factor * np.array([getattr(v.outcome.summary, field, None) for v in variants], dtype=float)
                style: dict[str, Any] = _style(number, named) | {"label": shorten(label, 75, placeholder="…")}
                axes.plot(np.sort(x), y[np.argsort(x, kind="stable")], **style)
                verdicts = np.array([variant.outcome.verdict for variant in variants])
                for verdict, mark in _MARKS.items():
                    axes.plot(x[verdicts == verdict], y[verdicts == verdict], color=style["color"], **mark)
            if len(places) <= _MOST_TICKS or not _is_numeric(sweep, across):
                shown = list(places)[:: -(-len(places) // _MOST_TICKS)]
                axes.set_xticks([places[text] for text in shown], [text[:12] for text in shown])
            if field == "utilization":
                axes.axhline(1, color=FAILING[-1], linewidth=1.5)
            if field != "beta":
                axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        _add_legends(figure, language, named and len(lines) > 1, height)
        title = Phrase("The variants against “{key}”", key=key_name(sweep.keys[across]))
        return Picture("sweep", title, png_bytes(figure))


def _is_numeric(sweep: Sweep, place: int) -> bool:
    return all(type(v.values[place]) in (int, float) for v in sweep.variants if v.outcome.summary)


def _merit(sweep: Sweep, place: int) -> tuple[int, bool]:
    """The key with most values goes across, which leaves the fewest lines."""
    return len({variant.values[place] for variant in sweep.variants}), _is_numeric(sweep, place)


def _places(sweep: Sweep, across: int, language: Language) -> dict[str, float]:
    """Where each value lies along the axis. Words keep the order in which they were given."""
    values = {value_text(variant.values[across], language): variant.values[across] for variant in sweep.variants}
    if _is_numeric(sweep, across):
        return {text: np.nan if isinstance(value, str) else value for text, value in values.items()}
    return {text: place for place, text in enumerate(values)}


def _label(sweep: Sweep, variant: Variant, across: int, language: Language) -> str:
    return "; ".join(
        f"{translate(key_name(key), language)}: {value_text(value, language)}"
        for place, (key, value) in enumerate(zip(sweep.keys, variant.values, strict=True))
        if place != across
    )


def _style(number: int, named: bool) -> dict[str, Any]:
    """Lines often coincide, so neighbours differ in dashes as well as in colour."""
    if not named:
        return {"color": MUTED, "linewidth": 0.8}
    return {"color": SERIES[number % len(SERIES)], "linestyle": _DASHES[number % len(_DASHES)]}


def _add_legends(figure: "Figure", language: Language, named: bool, height: int) -> None:
    from matplotlib.lines import Line2D

    marks = [
        Line2D([], [], color=INK, label=translate(name, language), **mark)
        for name, mark in zip(verdict_scale().names, _MARKS.values(), strict=True)
    ]
    figure.legend(handles=marks, loc="lower center", ncols=len(marks))
    if named:
        anchor = (0.5, 1.3 * _LEGEND_ROW / height)
        handles, labels = figure.axes[0].get_legend_handles_labels()
        figure.legend(handles, labels, loc="lower center", bbox_to_anchor=anchor, ncols=2, handlelength=3)
