"""Curves, marks and bars against two axes, on a sheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from results.figures.canvas import FAINT, MUTED, WIDTH
from results.figures.drawing.lettering import text_width, wrapped
from results.figures.drawing.sheet import MARGIN, Sheet
from results.language import Language, typeset
from structures.arrays import Floats

Dashes = tuple[float, float] | None
DASHES: tuple[Dashes, ...] = (None, (12, 6), (6, 6), (3, 5))
"""Curves often coincide, so neighbours differ in these as well as in colour."""
DOTS = (3, 4)

_TICK_SIZE, _KEY_SIZE = 15, 16
_PIXELS_A_TICK = (130, 45)
_AIR = 0.05
"""Of an axis, beyond the values on it."""
_LEFT, _LEFT_OF_NAMES, _RIGHT = 126, 390, 42
_ROW_HEIGHT = 36
_TURN = np.exp(2j * np.pi * np.arange(20) / 20)
_ARMS = np.outer([1, 1j, -1, -1j], [1.2 - 0.3j, 1.2 + 0.3j, 0.3 + 0.3j]).ravel()
_MARKS = {"circle": _TURN, "square": 1.25 * _TURN[::5] * 1j**0.5, "diamond": 1.3 * _TURN[::5], "cross": _ARMS * 1j**0.5}
"""Outlines of unit size, as complex numbers."""


@dataclass(frozen=True)
class PlotAxis:
    """`named` places replace its own ticks. On a `whole` axis those are whole numbers."""

    low: float
    high: float
    log: bool = False
    whole: bool = False
    named: Sequence[tuple[float, str]] = ()

    @classmethod
    def around(cls, values: ArrayLike, *, from_zero: bool = False, whole: bool = False) -> "PlotAxis":
        """A linear one that holds those of the values that are finite."""
        known = np.ma.masked_invalid(values).compressed().tolist() or [0]
        low, high = min(known + [0] * from_zero), max(known + [0] * from_zero)
        air = _AIR * (high - low if high - low > 1e-6 * abs(high) else abs(high) or 1)
        return cls(low - air * (low < 0 or not from_zero), high + air, whole=whole)

    @classmethod
    def of_rows(cls, names: Sequence[str]) -> "PlotAxis":
        """Row k lies at k, the first on top."""
        return cls(len(names) - 0.4, -0.6, named=list(enumerate(names)))

    def share(self, values: ArrayLike) -> Floats:
        """From 0 at the low end to 1 at the high end."""
        if self.log:
            return np.log(np.maximum(values, 1e-300) / self.low) / math.log(self.high / self.low)
        return np.subtract(values, self.low) / (self.high - self.low)

    def ticks(self, most: int, language: Language) -> list[tuple[float, str]]:
        ticks = self.named or [(value, self._label(value, language)) for value in self._round_values(most)]
        return [(value, text) for value, text in ticks if -1e-9 <= self.share(value) <= 1 + 1e-9]

    def _round_values(self, most: int) -> list[float]:
        # A logarithmic axis of a decade or two would show one power of ten, or none.
        if self.log and self.high > 8 * self.low:
            powers = range(math.floor(math.log10(self.low)), math.floor(math.log10(self.high)) + 1)
            if self.high < 300 * self.low:
                return [step * 10.0**power for power in powers for step in (1, 2, 5)]
            powers = range(math.ceil(math.log10(self.low) - 1e-9), powers.stop)
            return [10.0**power for power in powers[:: math.ceil(len(powers) / most)]]
        least = max((self.high - self.low) / most, self.whole)
        power = 10.0 ** math.floor(math.log10(least))
        step = next(k * power for k in (1, 2, 5, 10) if k * power >= least)
        return [step * k for k in range(math.floor(self.low / step), math.ceil(self.high / step) + 1)]

    def _label(self, value: float, language: Language) -> str:
        if self.log and not 1e-2 <= value < 1e5:
            return typeset(np.format_float_scientific(value, 6, trim="-"), language).removeprefix("1·")
        return typeset(f"{value + 0.0:.9g}", language)


class Style(NamedTuple):
    """Of a line, unless its `width` is 0, and of the marks on its points, if it has a `mark`."""

    colour: str
    width: float = 2.5
    dashes: Dashes = None
    mark: str = ""
    radius: float = 5
    fill: str = ""
    """Of the marks, where it is not their edge's colour."""


class Plot:
    """`box` is the left, top, width and height of the plotting area. The title stands above it."""

    def __init__(
        self,
        sheet: Sheet,
        box: tuple[float, float, float, float],
        x: PlotAxis,
        y: PlotAxis,
        title: str,
        x_label: str,
        y_label: str = "",
    ) -> None:
        self.sheet, self.x, self.y, self.title = sheet, x, y, title
        left, top, width, height = box
        right, bottom = left + width, top - height
        self.origin, self.size = np.array([left, bottom]), np.array([width, height])
        across, up = (
            axis.ticks(max(int(size / pitch), 3), sheet.language)
            for axis, size, pitch in zip((x, y), self.size, _PIXELS_A_TICK, strict=True)
        )
        for value, text in across:
            at = left + width * float(x.share(value))
            sheet.lines([[(at, bottom), (at, top)]], FAINT, 1)
            sheet.write(sheet.words(text), at, bottom - 16, 0.5, _TICK_SIZE, MUTED)
        widest = 0.0
        for value, text in up:
            at = bottom + height * float(y.share(value))
            sheet.lines([[(left, at), (right, at)]], FAINT, 1)
            shown = _cut(sheet.words(text), _TICK_SIZE, _LEFT_OF_NAMES - MARGIN)
            widest = max(widest, sheet.write(shown, left - 8, at, 1, _TICK_SIZE, MUTED))
        sheet.lines([[(left, top), (left, bottom), (right, bottom)]], MUTED, 1.2)
        sheet.write(sheet.words(title), left, top + 20)
        sheet.write(sheet.words(x_label), left + width / 2, bottom - 42, 0.5)
        sheet.write(sheet.words(y_label), max(left - widest - 28, 12), top - height / 2, 0.5, upright=True)

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Floats:
        return self.origin + self.size * np.column_stack(np.broadcast_arrays(self.x.share(x), self.y.share(y)))

    def draw(self, x: ArrayLike, y: ArrayLike, style: Style) -> None:
        """What lies outside the plotting area is left out, and a line breaks where a value is NaN."""
        points = self.pixels(x, y)
        held = points.clip(self.origin, self.origin + self.size)
        inside = (np.abs(held - points) < 0.5).all(axis=1)
        shown = (inside | np.append(inside[1:], False) | np.append(False, inside[:-1])) & ~np.isnan(points).any(axis=1)
        runs = np.flatnonzero(np.diff(shown, prepend=False, append=False)).reshape(-1, 2)
        _draw(self.sheet, [held[start:stop] for start, stop in runs if stop - start > 1], held[inside], style)

    def level(self, y: float, style: Style) -> None:
        self.draw([self.x.low, self.x.high], y, style)

    def upright(self, x: float, style: Style) -> None:
        self.draw(x, [self.y.low, self.y.high], style)

    def area(self, x: ArrayLike, y: ArrayLike, fill: str) -> None:
        self.sheet.polygons([self.pixels(x, y).clip(self.origin, self.origin + self.size)], fill, "none")

    def bars(self, left: ArrayLike, right: ArrayLike, bottom: ArrayLike, top: ArrayLike, fill: str) -> None:
        for x0, x1, y0, y1 in np.broadcast(left, right, bottom, top):
            if x0 != x1 and y0 != y1:
                self.area([x0, x1, x1, x0], [y0, y0, y1, y1], fill)


def lone_plot(
    language: Language, title: str, x: PlotAxis, x_label: str, y: PlotAxis, y_label: str, height: int = 370
) -> Plot:
    """On a sheet of its own."""
    return _on_new_sheet(language, _LEFT, height, x, y, title, x_label, y_label)


def plot_of_rows(language: Language, title: str, x: PlotAxis, x_label: str, names: Sequence[str]) -> Plot:
    """On a sheet of its own, with a row for each name."""
    return _on_new_sheet(
        language, _LEFT_OF_NAMES, _ROW_HEIGHT * len(names) + 10, x, PlotAxis.of_rows(names), title, x_label
    )


def _on_new_sheet(language: Language, left: int, height: int, x: PlotAxis, y: PlotAxis, *words: str) -> Plot:
    sheet = Sheet(language)
    plot = Plot(sheet, (left, sheet.cursor - 40, WIDTH - left - _RIGHT, height), x, y, *words)
    sheet.cursor -= height + 94
    return plot


def draw_keys(sheet: Sheet, keys: Sequence[tuple[str, Style]]) -> None:
    """What each style stands for, under whatever is on the sheet."""
    x, sheet.cursor = float(MARGIN), sheet.cursor - 24 * bool(keys)
    for name, style in keys:
        text = _cut(sheet.words(name), _KEY_SIZE, sheet.width / 2)
        if x + 44 + text_width(text, _KEY_SIZE) > sheet.width:
            x, sheet.cursor = MARGIN, sheet.cursor - 26
        sample = np.array([(x, sheet.cursor), (x + 36, sheet.cursor)])
        _draw(sheet, [sample], sample.mean(axis=0, keepdims=True), style)
        x += 72 + sheet.write(text, x + 44, sheet.cursor, size=_KEY_SIZE)
    sheet.cursor -= 10


def swatch(fill: str) -> Style:
    """Stands for bars or an area among the keys."""
    return Style(fill, 14)


def _draw(sheet: Sheet, lines: list[Floats], points: Floats, style: Style) -> None:
    if style.width:
        sheet.lines(lines, style.colour, style.width, rounded=False, dashes=style.dashes)
    if style.mark:
        outline = style.radius * _MARKS[style.mark]
        outlines = points[:, None] + np.column_stack([outline.real, outline.imag])
        sheet.polygons(outlines, style.fill or style.colour, style.colour, 1.5 if style.fill else 0.5)


def _cut(text: str, size: float, width: float) -> str:
    return "".join(wrapped(text, size, False, width, most=1))
