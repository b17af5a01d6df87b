"""A page that grows downwards. Coordinates are pixels, with y up and zero at the top edge."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import Collection, LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray

from results.figures.canvas import INK, MUTED, WIDTH, new_figure
from results.figures.drawing.lettering import outline, text_width, wrapped
from results.language import Language, translate
from structures.arrays import Floats

MARGIN = 24
TYPE_SIZE = 17
BACKDROP = -2
"""The z-order of what lies behind images. All else lies over them, in the order drawn."""
_TITLE_SIZE = 24


@dataclass(frozen=True, eq=False)
class Text:
    """`box` is as in `placement`. A halo keeps the text readable where it crosses a line."""

    text: str
    box: Floats
    size: float
    colour: str
    bold: bool
    halo: bool


def text_size(text: str, size: float, bold: bool = False) -> tuple[float, float]:
    """Of the box that a label needs, with a little air."""
    return text_width(text, size, bold) + 5, 0.9 * size + 2


class Sheet:
    def __init__(self, language: Language) -> None:
        self.language: Language = language
        self.cursor = -12.0
        """The y below which nothing is drawn yet."""
        self.texts: list[Text] = []
        self._shapes: list[Collection] = []
        self._images: list[tuple[NDArray[np.uint8], int]] = []

    def words(self, text: str) -> str:
        return translate(text, self.language)

    def lines(self, lines: Iterable[ArrayLike], colour: str | Sequence[str], width: Any, **style: Any) -> None:
        usual: dict[str, Any] = {"capstyle": "round", "joinstyle": "round", "snap": False, "zorder": 1}
        self._shapes.append(LineCollection(list(lines), colors=colour, linewidths=width, **usual | style))

    def polygons(
        self, outlines: Iterable[ArrayLike], fill: str | Sequence[str], edge: str = INK, width: float = 1.5
    ) -> None:
        self._shapes.append(PolyCollection(list(outlines), facecolors=fill, edgecolors=edge, linewidths=width))

    def circles(self, centres: Floats, radius: float, fill: str = "white", edge: str = INK) -> None:
        turn = np.linspace(0, 2 * np.pi, 20, endpoint=False)
        self.polygons(centres[:, None] + radius * np.column_stack([np.cos(turn), np.sin(turn)]), fill, edge)

    def image(self, pixels: NDArray[np.uint8], top: int) -> None:
        """RGBA, as wide as the sheet."""
        self._images.append((pixels, top))

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: float = 0,
        size: float = TYPE_SIZE,
        colour: str = INK,
        bold: bool = False,
    ) -> float:
        """`align` is 0 to start at x, 0.5 to centre on it and 1 to end at it. Returns the width."""
        width = text_width(text, size, bold)
        box = np.array([x + (0.5 - align) * width, y, width, 0.9 * size, 0])
        self.texts.append(Text(text, box, size, colour, bold, halo=False))
        return width

    def paragraph(self, text: str, size: float = TYPE_SIZE, colour: str = MUTED, bold: bool = False) -> None:
        for line in wrapped(self.words(text), size, bold, WIDTH - 2 * MARGIN):
            self.write(line, MARGIN, self.cursor - 0.8 * size, 0, size, colour, bold)
            self.cursor -= 1.5 * size

    def title(self, text: str) -> None:
        self.paragraph(text, _TITLE_SIZE, INK, bold=True)

    def subtitle(self, text: str) -> None:
        self.cursor -= 8
        self.paragraph(text, TYPE_SIZE + 2, INK, bold=True)

    def figure(self) -> Figure:
        height = int(12 - self.cursor)
        figure = new_figure(height)
        for pixels, top in self._images:
            figure.figimage(pixels, 0, height + top - len(pixels), origin="upper", zorder=-1)
        texts = [text for text in self.texts if text.text.strip()]
        paths = [outline(text.text, text.size, text.bold, text.box[:2], text.box[4]) for text in texts]
        halos = [path for path, text in zip(paths, texts, strict=True) if text.halo]
        colours = [text.colour for text in texts]
        lettering = (
            PathCollection(halos, facecolors="white", edgecolors="white", linewidths=4.5, snap=False),
            PathCollection(paths, facecolors=colours, edgecolors="none", snap=False),
        )
        for shape in (*self._shapes, *lettering):
            shape.set(transform=Affine2D().translate(0, height))
            figure.add_artist(shape)
        return figure
