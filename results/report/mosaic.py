"""The scheme laid out for SVG, and what each layer paints on it. Lengths are in pixels, with y down."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from results.figures.layers import Layer
from results.figures.placement import Placer, beside, line_boxes
from results.figures.projection import project
from results.figures.scales import MISSING, UNCHECKED
from results.language import Language, translate
from results.records.scheme import Scheme
from results.tables.measures import quantity
from structures.arrays import Floats
from structures.phrase import Phrase

WIDTH = 1000
_MARGIN = 30
_TALLEST = 620
_TALLEST_IN_STRIPS = 1250
_READABLE_MEMBER = 36
_MOST_LABELLED = 200
_LABEL = (36.0, 11.0)


@dataclass(frozen=True)
class Layout:
    """A bridge too long to read in one piece is cut into strips, each marked with the x where it starts."""

    height: float
    stroke: float
    lines: list[list[float]]
    supports: list[list[float]]
    strips: list[tuple[float, str]]
    labels: list[tuple[int, float, float, float]]
    """The member's row, x, y and the angle in degrees."""


def lay_out(scheme: Scheme, language: Language) -> Layout:
    flat = project(scheme)
    low, size = flat.min(axis=0), np.maximum(np.ptp(flat, axis=0), 1e-9)
    points = (flat - low) * (1, -1) + (0, size[1])
    ends = points[scheme.ends]
    count = _strip_count(size, ends)
    overhang = 0.0 if count == 1 else float(np.ptp(ends[..., 0], axis=1).max())
    scale = min((WIDTH - 2 * _MARGIN) / (size[0] / count + overhang), _TALLEST / size[1])
    pitch = size[1] * scale + _MARGIN

    def placed(xy: Floats, x: Floats) -> Floats:
        strip = np.minimum(x * count // size[0], count - 1)
        left = (WIDTH - size[0] / count * scale) / 2 - strip * size[0] / count * scale
        return xy * scale + np.stack([left, _MARGIN + strip * pitch], axis=-1)

    lines = placed(ends, ends[..., 0].mean(axis=1, keepdims=True))
    held = points[scheme.supported]
    supports = placed(held, held[:, 0])
    stroke = float(np.clip(np.median(np.hypot(*(lines[:, 1] - lines[:, 0]).T)) / 10, 1.2, 6))
    first_nodes = (np.abs(points[:, 0] - k * size[0] / count).argmin() for k in range(count))
    starts = (quantity(scheme.xyz[node, 0], "length", language) for node in first_nodes)
    return Layout(
        height=round(count * pitch + _MARGIN, 1),
        stroke=round(stroke, 1),
        lines=lines.reshape(-1, 4).round(1).tolist(),
        supports=supports.round(1).tolist(),
        strips=[(round(_MARGIN + k * pitch - 6, 1), x) for k, x in enumerate(starts)] if count > 1 else [],
        labels=_labels(lines, supports, stroke, count * pitch + _MARGIN) if len(lines) <= _MOST_LABELLED else [],
    )


def _strip_count(size: Floats, ends: Floats) -> int:
    run, room = ends[:, 1] - ends[:, 0], WIDTH - 2 * _MARGIN
    usual = max(float(np.median(np.hypot(*run.T))), 1e-9)
    for count in range(min(math.floor(size[0] / usual * _READABLE_MEMBER / room), 40), 1, -1):
        strip = size[0] / count
        if count * (size[1] * room / strip + _MARGIN) <= _TALLEST_IN_STRIPS and np.abs(run[:, 0]).max() < strip / 2:
            return count
    return 1


def _labels(lines: Floats, supports: Floats, stroke: float, height: float) -> list[tuple[int, float, float, float]]:
    """The shortest members choose first. One that finds no room has no label."""
    boxes = line_boxes(lines[:, 0], lines[:, 1], stroke)
    placer = Placer(boxes, (0, 0, WIDTH, height))
    below = np.array([0, 8])
    placer.reserve(line_boxes(supports + below - (8, 0), supports + below + (8, 0), 16))
    labels = []
    for row in np.argsort(boxes[:, 2], kind="stable").tolist():
        side = 1 if boxes[row, 1] > height / 2 + 1 else -1
        box = placer.place(beside(lines[row, 0], lines[row, 1], _LABEL, stroke / 2 + 2, side))
        if box is not None:
            angle = -90.0 if math.isclose(box[4], math.pi / 2) else math.degrees(box[4])
            labels.append((row, round(float(box[0]), 1), round(float(box[1]), 1), round(angle, 1)))
    return labels


def painting(layer: Layer, language: Language) -> dict[str, Any]:
    """Plain values, since the page's script reads them too."""
    scale = layer.scale
    extras = [(MISSING, layer.missing)] if layer.grey.any() else []
    extras += [(UNCHECKED, Phrase("not checked"))] if layer.unchecked.any() and not scale.names else []
    return {
        "name": layer.name,
        "heading": translate(layer.heading, language),
        "remark": translate(layer.remark or "", language),
        "colours": layer.colours(),
        "texts": layer.texts(language),
        "palette": scale.palette,
        "ticks": [(round(100 * at / len(scale.palette), 2), text) for at, text in scale.ticks(language)],
        "extras": [(colour, translate(text, language)) for colour, text in extras],
    }
