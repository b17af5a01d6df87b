"""Curves against two axes, on a sheet."""

import math
from dataclasses import dataclass

import numpy as np

from results.figures.canvas import FAINT, MUTED
from results.figures.drawing.sheet import Sheet
from results.language import Language, typeset
from structures.arrays import Floats

_TICK_SIZE = 15
_PIXELS_A_TICK = (130, 45)


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    log: bool = False

    def share(self, values: Floats) -> Floats:
        """From 0 at the low end to 1 at the high end."""
        if self.log:
            return np.log(np.maximum(values, 1e-300) / self.low) / math.log(self.high / self.low)
        return np.subtract(values, self.low) / (self.high - self.low)

    def ticks(self, most: int) -> Floats:
        if self.log:
            powers = np.arange(math.ceil(math.log10(self.low) - 1e-9), math.floor(math.log10(self.high)) + 1)
            return np.array([10.0**power for power in powers[:: max(math.ceil(len(powers) / most), 1)]])
        least = (self.high - self.low) / most
        power = 10.0 ** math.floor(math.log10(least))
        step = next(k * power for k in (1, 2, 5, 10) if k * power >= least)
        return step * np.arange(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1.0)

    def label(self, value: float, language: Language) -> str:
        if self.log and not 1e-2 <= value < 1e5:
            return typeset(f"{value:.0e}", language).removeprefix("1·")
        return typeset(f"{round(value, 12) + 0:.9g}", language)


class Plot:
    """`box` is the left, top, width and height of the plotting area. The title stands above it."""

    def __init__(
        self, sheet: Sheet, box: tuple[float, float, float, float], x: Axis, y: Axis, title: str, x_label: str
    ) -> None:
        self.sheet, self.x, self.y = sheet, x, y
        left, top, width, height = box
        right, bottom = left + width, top - height
        self.origin, self.size = np.array([left, bottom]), np.array([width, height])
        across, up = (
            axis.ticks(max(int(size / pitch), 3))
            for axis, size, pitch in zip((x, y), self.size, _PIXELS_A_TICK, strict=True)
        )
        for value, at in zip(across, left + width * x.share(across), strict=True):
            sheet.lines([[(at, bottom), (at, top)]], FAINT, 1)
            sheet.write(x.label(value, sheet.language), at, bottom - 16, 0.5, _TICK_SIZE, MUTED)
        for value, at in zip(up, bottom + height * y.share(up), strict=True):
            sheet.lines([[(left, at), (right, at)]], FAINT, 1)
            sheet.write(y.label(value, sheet.language), left - 8, at, 1, _TICK_SIZE, MUTED)
        sheet.lines([[(left, top), (left, bottom), (right, bottom)]], MUTED, 1.2)
        sheet.write(sheet.words(title), left, top + 20)
        sheet.write(sheet.words(x_label), left + width / 2, bottom - 42, 0.5)

    def pixels(self, x: Floats, y: Floats) -> Floats:
        return self.origin + self.size * np.column_stack([self.x.share(x), self.y.share(y)])

    def curve(self, x: Floats, y: Floats, colour: str, width: float, dashes: tuple[float, float] | None = None) -> None:
        """What lies outside the plotting area is left out."""
        points = self.pixels(x, y)
        held = points.clip(self.origin, self.origin + self.size)
        inside = (np.abs(held - points) < 0.5).all(axis=1)
        shown = inside | np.append(inside[1:], False) | np.append(False, inside[:-1])
        if shown.sum() > 1:
            self.sheet.lines([held[shown]], colour, width, rounded=False, dashes=dashes)

    def level(self, y: float, colour: str) -> None:
        self.curve(np.array([self.x.low, self.x.high]), np.array([y, y]), colour, 1.5)

    def upright(self, x: float, colour: str, dashes: tuple[float, float]) -> None:
        self.curve(np.array([x, x]), np.array([self.y.low, self.y.high]), colour, 1.5, dashes)
