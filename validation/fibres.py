"""Cross-sections as fibres, each with its place, its area and its residual stress as a share of the yield stress."""

from itertools import pairwise

import numpy as np

from structures.arrays import Floats
from structures.sections import Section

_WELD_ZONE = 0.2
"""Of a welded plate's width. It is at yield in tension, and the rest is compressed to a quarter of yield."""
_ROLLED = 0.3
"""A rolled flange's tips are compressed to this share of yield, and its middle is stretched as much."""
_GAUSS = np.array([-1, 1]) / np.sqrt(3)
_JUST_ELASTIC = 0.99


def _plate(start: tuple[float, float], end: tuple[float, float], thickness: float, pattern: str) -> Floats:
    """(fibres, 4) y, z, area and residual stress. The plate is welded along its "middle" or "edges", or "rolled"."""
    zone = _WELD_ZONE / 2
    cuts = [0, 0.2, 0.5 - zone, 0.5 + zone, 0.8, 1] if pattern != "edges" else [0, zone, 0.35, 0.65, 1 - zone, 1]
    t = np.concatenate([(a + b) / 2 + (b - a) / 2 * _GAUSS for a, b in pairwise(cuts)])
    share, off_middle = np.diff(cuts).repeat(2) / 2, np.abs(t - 0.5)
    compressed = -_WELD_ZONE / (1 - _WELD_ZONE)
    stress = {
        "middle": _JUST_ELASTIC * np.where(off_middle < zone, 1, compressed),
        "edges": _JUST_ELASTIC * np.where(off_middle > 0.5 - zone, 1, compressed),
        "rolled": _ROLLED * (1 - 4 * off_middle),
        "rolled-web": _ROLLED * (4 * off_middle - 1),
        "none": 0 * t,
    }[pattern]
    along = np.subtract(end, start)
    width = float(np.linalg.norm(along))
    return np.column_stack([start + np.outer(t, along), share * width * thickness, stress - share @ stress])


def _in_two_layers(fibres: Floats, column: int, thickness: float) -> Floats:
    """A lone plate needs its own stiffness across its thickness."""
    layers = np.tile(fibres * [1, 1, 0.5, 1], (2, 1))
    layers[:, column] += np.repeat(_GAUSS * thickness / 2, len(fibres))
    return layers


def flange(section: Section, width: float, thickness: float) -> Floats:
    """A flange that tapers is taken narrower and thicker, so as to keep its area and its inertia sideways."""
    narrowing = 1.0 if section.welded else min(np.sqrt(6 * section.Iz / (thickness * width**3)), 1.0)
    width, thickness = width * narrowing, thickness / narrowing
    plate = _plate((-width / 2, 0), (width / 2, 0), thickness, "middle" if section.welded else "rolled")
    return _in_two_layers(plate, 1, thickness)


def web(section: Section) -> Floats:
    """Of an I section, with the area of any fillets at its edges."""
    s = section
    depth = s.h - s.tf - s.tf_bottom
    plate = _plate((0, -depth / 2), (0, depth / 2), s.tw, "edges" if s.welded else "rolled-web")
    fillets = s.A - s.b * s.tf - s.b_bottom * s.tf_bottom - depth * s.tw
    lumps = [[0, side * (depth / 2 - s.r / 4), fillets / 2, 0] for side in (-1, 1) if fillets > 1e-6]
    return np.vstack([_in_two_layers(plate, 0, s.tw), *lumps])


def whole(section: Section) -> Floats:
    """A box, a tube or a pair of angles. Only the box has residual stress."""
    s = section
    if s.shape == "box":
        y, z = (s.b - s.tw) / 2, (s.h - s.tf) / 2
        plates = [_plate((-s.b / 2, side * z), (s.b / 2, side * z), s.tf, "edges") for side in (-1, 1)]
        plates += [_plate((side * y, s.tf - s.h / 2), (side * y, s.h / 2 - s.tf), s.tw, "edges") for side in (-1, 1)]
        return np.vstack(plates)
    if s.shape == "tube":
        turn, radius = np.linspace(0, 2 * np.pi, 16, endpoint=False), np.sqrt(2 * s.Iy / s.A)
        return np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.full(16, s.A / 16), 0 * turn])
    if s.shape == "paired-angles":
        t, heel = s.tf, s.gap / 2
        legs = [_plate((side * (heel + t / 2), 0), (side * (heel + t / 2), -s.h), t, "none") for side in (-1, 1)]
        legs += [_plate((side * (heel + t), -t / 2), (side * (heel + s.b), -t / 2), t, "none") for side in (-1, 1)]
        fibres = np.vstack(legs)
        fibres[:, 1] -= np.average(fibres[:, 1], weights=fibres[:, 2])
        return fibres
    raise ValueError(f"the collapse model has no fibres for the shape {s.shape}")
