"""A sheet's marks as pixels. Pillow draws them at twice the size, and halving that smooths the edges."""

import cmath
import io
import math
from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image, ImageDraw

from results.figures.drawing.lettering import stencil
from results.figures.drawing.marks import Mark, Pixels, Polygons, Polylines, Text
from structures.arrays import Floats

_FINE = 2
_TO_IMAGE = np.array([_FINE, -_FINE])
_PAPER = np.uint32(0xFFFFFF)
_THINNEST_ROUNDED = 5
"""In fine pixels. On a thinner line a round end cannot be seen."""


def paint(marks: Sequence[Mark], texts: Sequence[Text], width: int, height: int) -> Image.Image:
    image = Image.new("RGB", (_FINE * width, _FINE * height), "white")
    pen = ImageDraw.Draw(image, "RGBA")
    for mark in marks:
        if isinstance(mark, Polylines):
            _lines(pen, mark)
        elif isinstance(mark, Polygons):
            _polygons(pen, mark)
        else:
            _pixels(image, mark)
    for text in texts:
        if text.halo:
            _clear(pen, text)
    for text in texts:
        _letter(image, text)
    return image.reduce(_FINE)


def _lines(pen: ImageDraw.ImageDraw, mark: Polylines) -> None:
    for line, colour, width in zip(mark.lines, mark.colours, mark.widths, strict=True):
        fine = max(round(_FINE * width), 1)
        for part in _dashed(line, *mark.dashes) if mark.dashes else [line]:
            points = (part * _TO_IMAGE).round().tolist()
            pen.line(points, colour, fine)
            if mark.rounded and fine >= _THINNEST_ROUNDED:
                radius = (fine - 1) / 2
                for x, y in (points[0], points[-1]):
                    pen.ellipse((x - radius, y - radius, x + radius, y + radius), colour)


def _dashed(line: Floats, dash: float, gap: float) -> Iterator[Floats]:
    along = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
    starts = np.arange(0, along[-1], dash + gap)
    stations = np.column_stack([starts, starts + dash])
    yield from np.dstack([np.interp(stations, along, line[:, k]) for k in (0, 1)])


def _polygons(pen: ImageDraw.ImageDraw, mark: Polygons) -> None:
    for outline, fill in zip(mark.outlines, mark.fills, strict=True):
        points = (outline * _TO_IMAGE).round().tolist()
        pen.polygon(points, fill)
        if mark.edge != "none":
            pen.line([*points, points[0]], mark.edge, max(round(_FINE * mark.width), 1))


def _pixels(image: Image.Image, mark: Pixels) -> None:
    given = Image.fromarray(mark.rgba)
    fine = given.resize((_FINE * given.width, _FINE * given.height), Image.Resampling.NEAREST)
    image.paste(fine, (0, -_FINE * mark.top), fine)


def _clear(pen: ImageDraw.ImageDraw, text: Text) -> None:
    """Nearly hides what lies under a label."""
    x, y, width, height, angle = text.box.tolist()
    along, centre = cmath.rect(_FINE / 2, -angle), _FINE * complex(x, -y)
    corners = (
        centre + along * complex(a * (width - 2), b * (height - 1)) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    )
    pen.polygon([(corner.real, corner.imag) for corner in corners], "#ffffffdd")


def _letter(image: Image.Image, text: Text) -> None:
    x, y, _, _, angle = text.box.tolist()
    mask = stencil(text.text, round(_FINE * text.size), text.bold, round(math.degrees(angle)))
    image.paste(text.colour, (round(_FINE * x - mask.width / 2), round(-_FINE * y - mask.height / 2)), mask)


def palette_png(rgb: Image.Image) -> bytes:
    """The same image gives the same bytes. A palette of 256 colours makes the file a third of the size."""
    # Most of a sheet is bare paper, which takes the first colour. Only the rest is worth the quantizer's time.
    pixels = np.frombuffer(rgb.tobytes("raw", "RGBX"), "<u4")
    inked = np.flatnonzero(pixels & _PAPER != _PAPER)
    ink = Image.frombytes("RGB", (len(inked) + 1, 1), np.append(pixels[inked], _PAPER).tobytes(), "raw", "RGBX")
    reduced, colours = ink.quantize(255, Image.Quantize.FASTOCTREE), np.zeros(len(pixels), np.uint8)
    colours[inked] = np.asarray(reduced)[0, :-1] + 1
    image = Image.frombytes("P", rgb.size, colours.tobytes())
    image.putpalette([255, 255, 255, *(reduced.getpalette() or [])[: 3 * 255]])
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=3)
    return buffer.getvalue()
