"""The size and the pixels of a text. Each letter is rendered once, which makes a label cheap."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

DIGIT_HEIGHT = 0.73
"""As a share of the type's size."""
_MEASURED_AT = 500
_LONGEST_ID = 14


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    """The DejaVu Sans that comes with Matplotlib, found without the half second that importing it takes."""
    matplotlib = find_spec("matplotlib")
    assert matplotlib and matplotlib.origin
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    path = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf" / name
    return ImageFont.truetype(str(path), size, layout_engine=ImageFont.Layout.BASIC)


def printable(text: str) -> str:
    return text if text.isprintable() else "".join(letter if letter.isprintable() else " " for letter in text)


@cache
def _advance(letter: str, bold: bool) -> float:
    """At a size of 1."""
    return _font(_MEASURED_AT, bold).getlength(printable(letter)) / _MEASURED_AT


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(letter, bold) for letter in text)


@cache
def _glyph(letter: str, size: int, bold: bool) -> tuple[Image.Image, int, int]:
    """The letter's mask, and its corner from the start of the baseline."""
    font = _font(size, bold)
    left, top, right, bottom = map(int, font.getbbox(letter, anchor="ls"))
    mask = Image.new("L", (right - left + 1, bottom - top + 1))
    ImageDraw.Draw(mask).text((-left, -top), letter, 255, font, "ls")
    return mask, left, top


@lru_cache(maxsize=512)
def stencil(text: str, size: int, bold: bool, degrees: int) -> Image.Image:
    """A mask whose centre is the middle of the text's digits."""
    margin = 2
    mask = Image.new("L", (round(text_width(text, size, bold)) + 2 * margin, round(1.3 * size) + 2 * margin))
    x, baseline = float(margin), round((mask.height + DIGIT_HEIGHT * size) / 2)
    for letter in printable(text):
        glyph, left, top = _glyph(letter, size, bold)
        mask.paste(255, (round(x) + left, baseline + top), glyph)
        x += size * _advance(letter, bold)
    return mask.rotate(degrees, Image.Resampling.BILINEAR, expand=True) if degrees else mask


def wrapped(text: str, size: float, bold: bool, width: float, most: int = 4) -> list[str]:
    lines = [""]
    for word in text.split():
        longer = f"{lines[-1]} {word}".lstrip()
        if text_width(longer, size, bold) <= width or not lines[-1]:
            lines[-1] = longer
        else:
            lines.append(word)
    lines[most - 1 :] = [" ".join(lines[most - 1 :])[:400]]
    return [_cut(line, size, bold, width) for line in lines if line]


def short_id(name: str) -> str:
    """Ids often differ only at the end, so the middle is what goes."""
    return name if len(name) <= _LONGEST_ID else f"{name[:6]}…{name[-7:]}"


def _cut(line: str, size: float, bold: bool, width: float) -> str:
    ends = size * np.cumsum([_advance(letter, bold) for letter in line])
    return line if ends[-1] <= width else line[: int(np.searchsorted(ends, width - size))] + "…"
