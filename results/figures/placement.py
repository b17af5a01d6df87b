"""Places for labels that do not collide, in pixels. The y axis may run up or down.

A box is a row of five numbers: the centre's x and y, the width, the height, and the angle in radians.
"""

import numpy as np

from structures.arrays import Flags, Floats, Ints

_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_AROUND = np.radians([90, -90, 45, 135, -45, -135, 0, 180, 68, 112, -68, -112, 22, 158, -22, -158])


def line_boxes(starts: Floats, ends: Floats, width: float) -> Floats:
    run = ends - starts
    sizes = (np.hypot(*run.T), np.full(len(run), width), np.arctan2(run[:, 1], run[:, 0]))
    return np.column_stack([(starts + ends) / 2, *sizes])


def overlaps(first: Floats, second: Floats) -> Flags:
    """(first, second), by the separating axis test."""
    a, b = first.T[:, :, None], second.T[:, None, :]
    dx, dy = b[0] - a[0], b[1] - a[1]
    cos, sin = np.abs(np.cos(a[4] - b[4])), np.abs(np.sin(a[4] - b[4]))
    apart = np.zeros(dx.shape, dtype=bool)
    for own, other in ((a, b), (b, a)):
        c, s = np.cos(own[4]), np.sin(own[4])
        apart |= 2 * np.abs(dx * c + dy * s) >= own[2] + other[2] * cos + other[3] * sin
        apart |= 2 * np.abs(dy * c - dx * s) >= own[3] + other[2] * sin + other[3] * cos
    return ~apart


def beside(middles: Floats, runs: Floats, sizes: Floats, gap: float, sides: Ints) -> Floats:
    """(members, choices, 5) boxes along each member, the best first.

    A side of 1 prefers greater y, or smaller x at an upright member.
    """
    upright = np.abs(runs[:, 0]) <= 0.02 * np.abs(runs[:, 1])
    angles = np.where(upright, np.pi / 2, np.arctan(runs[:, 1] / np.where(upright, 1, runs[:, 0])))
    offsets = (sides * (gap + sizes[:, 1] / 2))[:, None] * np.column_stack([-np.sin(angles), np.cos(angles)])
    along, side = np.repeat(_ALONG, 2)[:, None] - 0.5, np.tile([1, -1], len(_ALONG))[:, None]
    centres = middles[:, None] + along * runs[:, None] + side * offsets[:, None]
    return np.dstack([centres, np.column_stack([sizes, angles])[:, None].repeat(len(along), axis=1)])


def around(point: Floats, size: tuple[float, float], gap: float, towards: Floats | None = None) -> Floats:
    """Level boxes about a point, the nearest first, and of those the ones `towards` a direction."""
    directions = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)])
    if towards is not None:
        directions = directions[np.argsort(-directions @ towards, kind="stable")]
    clear = directions / np.abs(directions).max(axis=1, keepdims=True) * size / 2
    centres = np.vstack([point + clear + directions * reach for reach in (gap, gap + 0.7 * size[1])])
    return np.column_stack([centres, np.tile([*size, 0], (len(centres), 1))])


class Placer:
    """Gives labels their places in turn. A label never covers another, and crosses a line only if it must."""

    def __init__(self, lines: Floats, bounds: tuple[float, float, float, float]) -> None:
        """`lines` are boxes; `bounds` are the least x and y, then the greatest, that labels may reach."""
        self.lines, self.bounds = lines, bounds
        self.taken: Floats = np.empty((0, 5))

    def reserve(self, boxes: Floats) -> None:
        self.taken = np.vstack([self.taken, boxes])

    def place_clear(self, boxes: Floats) -> Flags:
        """Takes each box that touches no line, no label and none of the others."""
        clear = self._extents(boxes)[2] & (overlaps(boxes, np.vstack([boxes, self.taken, self.lines])).sum(axis=1) == 1)
        self.reserve(boxes[clear])
        return clear

    def _extents(self, boxes: Floats) -> tuple[Floats, Floats, Flags]:
        """Each box's least and greatest x and y, and whether it is within the bounds."""
        cos, sin = np.abs(np.cos(boxes[:, [4]])), np.abs(np.sin(boxes[:, [4]]))
        reach = (boxes[:, 2:4] * cos + boxes[:, 3:1:-1] * sin) / 2
        low, high = boxes[:, :2] - reach, boxes[:, :2] + reach
        return low, high, np.all((low >= self.bounds[:2]) & (high <= self.bounds[2:]), axis=1)

    def place(self, candidates: Floats) -> Floats | None:
        """The best free box, or None if there is no room."""
        low, high, free = self._extents(candidates)
        region = np.array([[*(low.min(axis=0) + high.max(axis=0)) / 2, *high.max(axis=0) - low.min(axis=0), 0]])
        free &= ~overlaps(candidates, _near(region, self.taken)).any(axis=1)
        if not free.any():
            return None
        crossings = overlaps(candidates[free], _near(region, self.lines)).sum(axis=1)
        best: Floats = candidates[free][crossings.argmin()]
        self.reserve(best[None])
        return best


def _near(region: Floats, boxes: Floats) -> Floats:
    reach = (boxes[:, 2] + boxes[:, 3])[:, None] + region[:, 2:4]
    return boxes[(2 * np.abs(boxes[:, :2] - region[:, :2]) < reach).all(axis=1)]
