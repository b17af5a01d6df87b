"""The main figures of a sweep against one of its keys, with a line for each choice of the others."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from results.figures.canvas import INK, MUTED, SERIES, Picture
from results.figures.drawing.plot import DASHES, Plot, PlotAxis, Style, draw_keys
from results.figures.drawing.sheet import Sheet
from results.figures.scales import FAILING, verdict_scale
from results.language import Language, translate
from results.records.studies import Sweep, Variant
from results.studies.values import key_name, value_text
from structures.arrays import Floats
from structures.phrase import Phrase

_PANELS = (
    ("utilization", Phrase("Greatest utilization of a member"), 1.0),
    ("beta", Phrase("Least index β against overload"), 1.0),
    ("deflection", Phrase("Deflection, mm"), 1e3),
    ("mass", Phrase("Mass, t"), 1e-3),
)
_MOST_LINES = 12
_MOST_TICKS = 10
_PLOT_HEIGHT = 380
_MARKS = {"pass": ("circle", ""), "unchecked": ("square", "white"), "fail": ("cross", "")}
"""The shape and the fill for each verdict."""


def draw_sweep(sweep: Sweep, language: Language) -> Picture:
    across = max(range(len(sweep.keys)), key=lambda place: _merit(sweep, place))
    places, key, sheet = _places(sweep, across, language), key_name(sweep.keys[across]), Sheet(language)
    lines: dict[str, list[Variant]] = defaultdict(list)
    for variant in sweep.variants:
        lines[_label(sweep, variant, across, language)].append(variant)
    styles = [_style(number, len(lines)) for number in range(len(lines))]
    x = PlotAxis.around(list(places.values()))
    if len(places) <= _MOST_TICKS or not _is_numeric(sweep, across):
        shown = list(places)[:: -(-len(places) // _MOST_TICKS)]
        x = replace(x, named=[(places[text], text[:12]) for text in shown])
    for index, (field, title, factor) in enumerate(_PANELS):
        values = [_figures(variants, field) * factor for variants in lines.values()]
        y = PlotAxis.around(np.concatenate([*values, [1] * (field == "utilization")]), from_zero=field != "beta")
        box = (84 + 700 * (index % 2), -52 - _PLOT_HEIGHT * (index // 2), 574, _PLOT_HEIGHT - 116)
        plot = Plot(sheet, box, x, y, title, key)
        if field == "utilization":
            plot.level(1, Style(FAILING[-1], 1.5))
        for variants, own, style in zip(lines.values(), values, styles, strict=True):
            along = np.array([places[value_text(variant.values[across], language)] for variant in variants])
            plot.draw(np.sort(along), own[np.argsort(along, kind="stable")], style)
            for verdict in _MARKS:
                rows = [variant.outcome.verdict == verdict for variant in variants]
                plot.draw(along[rows], own[rows], _marks(verdict, style.colour))
    sheet.cursor = -2 * _PLOT_HEIGHT + 10
    draw_keys(sheet, list(zip(lines, styles, strict=True)) if 1 < len(lines) <= _MOST_LINES else [])
    draw_keys(sheet, [(name, _marks(each, INK)) for name, each in zip(verdict_scale().names, _MARKS, strict=True)])
    return Picture("sweep", Phrase("The variants against “{key}”", key=key), sheet.png())


def _figures(variants: list[Variant], field: str) -> Floats:
    """NaN where there is none."""
    return np.array([getattr(variant.outcome.summary, field, None) for variant in variants], dtype=float)


def _style(number: int, count: int) -> Style:
    if count > _MOST_LINES:
        return Style(MUTED, 0.8)
    return Style(SERIES[number % len(SERIES)], dashes=DASHES[number % len(DASHES)])


def _marks(verdict: str, colour: str) -> Style:
    mark, fill = _MARKS[verdict]
    return Style(colour, 0, mark=mark, radius=7, fill=fill)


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
