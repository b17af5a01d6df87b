"""Text as outlines. Each glyph is traced once, which makes a label many times cheaper than a Text artist."""

from functools import cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from structures.arrays import Floats

_DIGIT_HEIGHT = 0.73
_LONGEST_ID = 14


@cache
def _glyph(letter: str, bold: bool) -> tuple[Floats, Floats, float]:
    """The vertices, path codes and advance at a size of 1."""
    font = FontProperties(family="DejaVu Sans", weight="bold" if bold else "normal", size=100)
    letter = letter if letter.isprintable() else " "
    vertices, codes = text_to_path.get_text_path(font, letter)
    spaced, bare = (text_to_path.get_text_width_height_descent(s, font, False)[0] for s in (f"|{letter}|", "||"))
    return np.reshape(vertices, (-1, 2)) / 100, np.array(codes, dtype=np.uint8), (spaced - bare) / 100


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_glyph(letter, bold)[2] for letter in text)


def outline(text: str, size: float, bold: bool, centre: Floats, angle: float) -> Path:
    vertices, codes, advances = zip(*(_glyph(letter, bold) for letter in text), strict=True)
    starts = np.cumsum([0, *advances])
    points = np.vstack(vertices) - (starts[-1] / 2, _DIGIT_HEIGHT / 2)
    points[:, 0] += np.repeat(starts[:-1], [len(own) for own in codes])
    cos, sin = np.cos(angle), np.sin(angle)
    return Path(centre + size * points @ [[cos, sin], [-sin, cos]], np.concatenate(codes))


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
    ends = size * np.cumsum([_glyph(letter, bold)[2] for letter in line])
    return line if ends[-1] <= width else line[: int(np.searchsorted(ends, width - size))] + "…"
