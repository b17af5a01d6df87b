"""Dimension lines, in millimetres, as on a drawing of steelwork."""

from itertools import groupby

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.lettering import text_width
from results.figures.drawing.marks import Text
from results.figures.drawing.sheet import Sheet
from results.language import Language, decimal
from structures.arrays import Floats

_TICK = 5


def millimetres(metres: float, language: Language) -> str:
    """To a tenth only where that matters, as in a plate's thickness. Round-off must not tip equal halves apart."""
    return decimal(f"{round(1e3 * metres + 1e-6, 1 if metres < 0.1 else 0):.10g}", language)


def draw_chain(
    sheet: Sheet, stations: Floats, scale: float, line: float, start: float, upright: bool = False, size: float = 17
) -> None:
    """The distances between `stations`, which are rising pixels along the chain; `scale` is pixels to a metre.

    The chain lies at `line` across its direction, and its witness lines come from `start`. Equal steps in a row
    are written once, as 8 × 3000.
    """

    def point(along: float, across: float) -> tuple[float, float]:
        return (across, along) if upright else (along, across)

    past = np.copysign(_TICK, line - start)
    sheet.lines([[point(at, start), point(at, line + past)] for at in stations], MUTED, 1, rounded=False)
    sheet.lines([[point(stations[0] - _TICK, line), point(stations[-1] + _TICK, line)]], MUTED, 1, rounded=False)
    sheet.lines([[point(at - _TICK, line - _TICK), point(at + _TICK, line + _TICK)] for at in stations], INK, 1.5)
    first = 0
    for step, alike in groupby(millimetres(step, sheet.language) for step in np.diff(stations) / scale):
        count = len(list(alike))
        low, high = stations[first], stations[first + count]
        first += count
        text = f"{count} × {step}" if count > 1 else step
        width = text_width(text, size)
        if width < high - low + _TICK or len(stations) == 2:
            # The middle of an even number of steps has a witness line, so the text moves to the next step.
            middle = (low + high) / 2 + (count % 2 == 0) * (high - low) / count / 2
            x, y = point(middle, line + (-0.7 if upright else 0.7) * size)
            box = np.array([x, y, width, 0.9 * size, np.pi / 2 * upright])
            sheet.texts.append(Text(text, box, size, INK, bold=False, halo=True))
