"""What a sheet holds. Coordinates are pixels, with y up and zero at the top edge."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from structures.arrays import Floats


@dataclass(frozen=True, eq=False)
class Polylines:
    """Each line is (points, 2), with its own colour and width."""

    lines: Sequence[Floats]
    colours: Sequence[str]
    widths: Sequence[float]
    rounded: bool
    dashes: tuple[float, float] | None
    """Pixels of a dash and of a gap."""
    members: Sequence[str] | None
    """The id of the member that each line stands for, so that a page can repaint it or follow a click on it."""


@dataclass(frozen=True, eq=False)
class Polygons:
    """A fill may end in two digits of opacity. An edge of "none" is not drawn."""

    outlines: Sequence[Floats]
    fills: Sequence[str]
    edge: str
    width: float
    members: Sequence[str] | None


@dataclass(frozen=True, eq=False)
class Pixels:
    """An RGBA image as wide as the sheet."""

    rgba: NDArray[np.uint8]
    top: int


@dataclass(frozen=True, eq=False)
class Text:
    """`box` is as in `placement`. A halo keeps the text readable where it crosses a line."""

    text: str
    box: Floats
    size: float
    colour: str
    bold: bool
    halo: bool
    member: str | None = None
    """The id of the member that it labels."""


Mark = Polylines | Polygons | Pixels
