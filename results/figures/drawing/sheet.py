"""A page that grows downwards. Coordinates are pixels, with y up and zero at the top edge."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from results.figures.canvas import INK, MUTED, WIDTH
from results.figures.drawing import svg
from results.figures.drawing.lettering import text_width, wrapped
from results.figures.drawing.marks import Mark, Pixels, Polygons, Polylines, Text
from results.language import Language, translate
from structures.arrays import Floats

if TYPE_CHECKING:
    from PIL.Image import Image

MARGIN = 24
TYPE_SIZE = 17
_TITLE_SIZE = 24
_EDGE = 12
_PAGE = 1750
"""Pixels of height that fit on A4 at the full width."""


def text_size(text: str, size: float, bold: bool = False) -> tuple[float, float]:
    """Of the box that a label needs, with a little air."""
    return text_width(text, size, bold) + 5, 0.9 * size + 2


class _Break(NamedTuple):
    """Pixels from the top, and how many marks and texts lie above."""

    depth: int
    marks: int
    texts: int


class Sheet:
    """Marks lie over one another in the order drawn, images over those drawn `behind`, and texts over all."""

    def __init__(self, language: Language, width: int = WIDTH) -> None:
        self.language: Language = language
        self.width = width
        self.cursor = -float(_EDGE)
        """The y below which nothing is drawn yet."""
        self.texts: list[Text] = []
        self._behind: list[Mark] = []
        self._marks: list[Mark] = []
        self._top = 0
        self._breaks: list[_Break] = []

    @property
    def height(self) -> int:
        return int(_EDGE - self.cursor) - self._top

    def words(self, text: str) -> str:
        return translate(text, self.language)

    def lines(
        self,
        lines: Iterable[ArrayLike],
        colour: str | Sequence[str],
        width: ArrayLike,
        *,
        rounded: bool = True,
        dashes: tuple[float, float] | None = None,
        behind: bool = False,
        members: Sequence[str] | None = None,
    ) -> None:
        points = [np.asarray(line, dtype=float) for line in lines]
        widths = np.broadcast_to(width, len(points)).tolist()
        mark = Polylines(points, _each(colour, len(points)), widths, rounded and not dashes, dashes, members)
        (self._behind if behind else self._marks).append(mark)

    def polygons(
        self,
        outlines: Iterable[ArrayLike],
        fill: str | Sequence[str],
        edge: str = INK,
        width: float = 1.5,
        members: Sequence[str] | None = None,
    ) -> None:
        points = [np.asarray(outline, dtype=float) for outline in outlines]
        self._marks.append(Polygons(points, _each(fill, len(points)), edge, width, members))

    def circles(self, centres: Floats, radius: float, fill: str = "white", edge: str = INK) -> None:
        turn = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        self.polygons(centres[:, None] + radius * np.column_stack([np.cos(turn), np.sin(turn)]), fill, edge)

    def image(self, pixels: NDArray[np.uint8], top: int) -> None:
        """RGBA, as wide as the sheet."""
        self._behind.append(Pixels(pixels, top))

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: float = 0,
        size: float = TYPE_SIZE,
        colour: str = INK,
        bold: bool = False,
        upright: bool = False,
    ) -> float:
        """`align` is 0 to start at x, 0.5 to centre on it and 1 to end at it. Returns the width."""
        width = text_width(text, size, bold)
        box = np.array([x + (0.5 - align) * width, y, width, 0.9 * size, np.pi / 2 * upright])
        self.texts.append(Text(text, box, size, colour, bold, halo=False))
        return width

    def paragraph(self, text: str, size: float = TYPE_SIZE, colour: str = MUTED, bold: bool = False) -> None:
        for line in wrapped(self.words(text), size, bold, self.width - 2 * MARGIN):
            self.write(line, MARGIN, self.cursor - 0.8 * size, 0, size, colour, bold)
            self.cursor -= 1.5 * size

    def title(self, text: str) -> None:
        self.paragraph(text, _TITLE_SIZE, INK, bold=True)

    def subtitle(self, text: str) -> None:
        self.cursor -= 8
        self.paragraph(text, TYPE_SIZE + 2, INK, bold=True)

    def allow_break(self) -> None:
        self._breaks.append(_Break(int(-self.cursor), len(self._marks), len(self.texts)))

    def pages(self) -> list["Sheet"]:
        """Parted where that was allowed, so that paper need not shrink the lettering."""
        cuts, stops = [_Break(0, 0, 0)], [*self._breaks, _Break(int(-self.cursor), len(self._marks), len(self.texts))]
        for here, following in pairwise(stops):
            if following.depth - cuts[-1].depth > _PAGE:
                cuts.append(here)
        parts = []
        for start, stop in pairwise([*cuts, stops[-1]]):
            part = copy(self)
            part._top, part.cursor, part._breaks = start.depth, -stop.depth, []
            part._marks, part.texts = self._marks[start.marks : stop.marks], self.texts[start.texts : stop.texts]
            parts.append(part)
        return parts

    def painted(self) -> "Image":
        from results.figures.drawing.raster import paint

        texts = [text for text in self.texts if text.text.strip()]
        image = paint([*self._behind, *self._marks], texts, self.width, self._top + self.height)
        return image.crop((0, self._top, *image.size)) if self._top else image

    def png(self) -> bytes:
        from results.figures.drawing.raster import palette_png

        return palette_png(self.painted())

    def svg(self, title: str = "") -> str:
        """An element to put in a page as it is: every text in it is escaped."""
        view_box = f"0 {self._top} {self.width} {self.height}"
        return svg.element([*self._behind, *self._marks], self.texts, view_box, self.words(title))


def _each(colour: str | Sequence[str], count: int) -> Sequence[str]:
    return [colour] * count if isinstance(colour, str) else colour
