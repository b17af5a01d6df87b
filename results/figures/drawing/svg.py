"""A sheet's marks as an SVG element for a page."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from results.figures.drawing.lettering import DIGIT_HEIGHT, printable
from results.figures.drawing.marks import Mark, Polygons, Polylines, Text
from structures.arrays import Floats

_FONTS = "DejaVu Sans,Verdana,sans-serif"
"""Labels are placed by the widths of the first; Verdana's are nearly the same."""


def element(marks: Sequence[Mark], texts: Sequence[Text], view_box: str, title: str) -> str:
    """Whatever stands for a member has its id in `data-member`. Images are left out."""
    parts = [
        f'<svg viewBox="{view_box}" role="img" aria-label="{escape(title)}" font-family="{_FONTS}" '
        'text-anchor="middle" stroke-linejoin="round">'
    ]
    for mark in marks:
        if isinstance(mark, Polylines):
            parts += _lines(mark)
        elif isinstance(mark, Polygons):
            parts += _polygons(mark)
    return "".join([*parts, *map(_text, texts), "</svg>"])


def _path(points: Floats) -> str:
    return "M" + "L".join(f"{x:.1f} {-y:.1f}" for x, y in points.tolist())


def _member(members: Sequence[str | None] | None, index: int) -> str:
    name = members[index] if members else None
    return "" if name is None else f' data-member="{escape(name)}"'


def _lines(mark: Polylines) -> Iterator[str]:
    dashes = f' stroke-dasharray="{mark.dashes[0]:g} {mark.dashes[1]:g}"' if mark.dashes else ""
    yield f'<g fill="none" stroke-linecap="{"round" if mark.rounded else "butt"}"{dashes}>'
    for index, (line, colour, width) in enumerate(zip(mark.lines, mark.colours, mark.widths, strict=True)):
        yield f'<path d="{_path(line)}" stroke="{colour}" stroke-width="{width:.2g}"{_member(mark.members, index)}/>'
    yield "</g>"


def _polygons(mark: Polygons) -> Iterator[str]:
    yield f'<g stroke="{mark.edge}" stroke-width="{mark.width:g}">'
    for index, (outline, fill) in enumerate(zip(mark.outlines, mark.fills, strict=True)):
        yield f'<path d="{_path(outline)}Z" fill="{fill}"{_member(mark.members, index)}/>'
    yield "</g>"


def _text(text: Text) -> str:
    x, y, _, _, angle = text.box.tolist()
    turn = f" rotate({-math.degrees(angle):.1f})" if angle else ""
    weight = ' font-weight="bold"' if text.bold else ""
    halo = ' stroke="#fff" stroke-width="4" paint-order="stroke"' if text.halo else ""
    return (
        f'<text transform="translate({x:.1f} {-y:.1f}){turn}" y="{DIGIT_HEIGHT * text.size / 2:.1f}" '
        f'font-size="{text.size:.3g}" fill="{text.colour}"{weight}{halo}{_member([text.member], 0)}>'
        f"{escape(printable(text.text))}</text>"
    )
