"""The colour scale across the top of a mosaic."""

from collections.abc import Sequence

import numpy as np

from results.figures.canvas import INK, MUTED
from results.figures.drawing.lettering import text_width
from results.figures.drawing.sheet import MARGIN, TYPE_SIZE, Sheet
from results.figures.layers import Layer
from results.figures.scales import FAILING, MISSING, PASSING, UNCHECKED
from structures.arrays import Floats
from structures.phrase import Phrase

_LEFT, _HEIGHT, _LONGEST, _WIDEST_BAND = MARGIN + 26, 20, 900, 150


def draw_legend(sheet: Sheet, layers: Sequence[Layer]) -> None:
    """The layers share one scale."""
    scale = layers[0].scale
    has_limit = scale.limit is not None and not scale.names
    top = round(sheet.cursor) - (36 if has_limit else 12)
    band = min(_LONGEST // len(scale.palette), _WIDEST_BAND)
    sheet.polygons([_box(_LEFT + band * k, top, band) for k in range(len(scale.palette))], scale.palette, MUTED, 1)
    ticks = scale.ticks(sheet.language)
    size = min(TYPE_SIZE, (min(band, 2 * _LEFT) - 6) / max(text_width(text, 1) for _, text in ticks))
    for place, text in ticks:
        at_limit = has_limit and scale.edges[int(place)] == scale.limit
        sheet.write(
            text, _LEFT + band * place, top - _HEIGHT - 15, 0.5, TYPE_SIZE if scale.names else size, bold=at_limit
        )
        if at_limit:
            _mark_limit(sheet, _LEFT + band * place, top, scale.fails == "above")
    keys: list[tuple[str, Phrase]] = []
    if not scale.names and any(layer.unchecked.any() for layer in layers):
        keys.append((UNCHECKED, Phrase("? not checked")))
    if any(layer.grey.any() for layer in layers):
        keys.append((MISSING, layers[0].missing))
    for row, (colour, meaning) in enumerate(keys):
        left, y = _LEFT + _LONGEST + 60, top - 27 * row
        sheet.polygons([_box(left, y, 40)], colour, MUTED, 1)
        sheet.write(sheet.words(meaning), left + 50, y - _HEIGHT / 2)
    sheet.cursor = top - _HEIGHT - 32


def _mark_limit(sheet: Sheet, x: float, top: float, fails_above: bool) -> None:
    sheet.lines([[(x, top + 26), (x, top - _HEIGHT - 3)]], INK, 4, rounded=False)
    sides = [(Phrase("passes"), PASSING[-1]), (Phrase("fails"), FAILING[-1])]
    for align, (word, colour) in zip((1, 0), sides if fails_above else sides[::-1], strict=True):
        sheet.write(sheet.words(word), x + 12 - 24 * align, top + 14, align, colour=colour, bold=True)


def _box(left: float, top: float, width: float) -> Floats:
    return np.array([(left, top), (left + width, top), (left + width, top - _HEIGHT), (left, top - _HEIGHT)])
