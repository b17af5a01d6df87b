"""The flat parts of a section that may buckle locally."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from structures.arrays import Flags, Floats
from structures.sections import SHAPES, SectionTable

WEBBED_SHAPES = ("i", "channel", "paired-channels", "box")


def by_shape(section: SectionTable, values: Mapping[str, float], otherwise: float) -> Floats:
    return np.array([values.get(shape, otherwise) for shape in SHAPES])[section.shape_index]


@dataclass(frozen=True, eq=False)
class Plate:
    width: Floats  # 0 where the section has no such part
    thickness: Floats
    count: Floats  # in one flange, or the number of webs
    internal: Flags  # held along both edges

    @property
    def ratio(self) -> Floats:
        return self.width / self.thickness

    @property
    def area(self) -> Floats:
        return self.count * self.width * self.thickness


def web(s: SectionTable) -> Plate:
    count = by_shape(s, {"i": 1, "channel": 1, "paired-channels": 2, "box": 2}, 0)
    return Plate(np.where(count > 0, s.web_depth, 0.0), s.tw, count, count > 0)


def flange(s: SectionTable) -> Plate:
    """Either flange of a webbed section, or either leg of an angle."""
    count = by_shape(s, {"i": 2, "paired-channels": 2, "paired-angles": 2, "tube": 0}, 1)
    return Plate(np.where(count > 0, s.flange_width, 0.0), s.tf, count, s.is_shape("box"))


def cover_plates(s: SectionTable) -> tuple[Plate, ...]:
    """A cover plate's span between its welds, and its overhangs. None where no row has one."""
    plated = s.plate_thickness > 0
    if not plated.any():
        return ()
    base = np.where(s.is_shape("paired-channels"), 2 * s.b + s.gap, s.b)
    span = np.minimum(s.plate_width, base)
    thickness = np.where(plated, s.plate_thickness, s.tf)
    return (
        Plate(span, thickness, np.where(plated, 1.0, 0.0), plated),
        Plate((s.plate_width - span) / 2, thickness, np.where(plated, 2.0, 0.0), np.zeros_like(plated)),
    )


def flange_area(s: SectionTable) -> Floats:
    """Of one whole flange with its cover plate."""
    return by_shape(s, {"paired-channels": 2}, 1) * s.b * s.tf + s.plate_width * s.plate_thickness


def web_area(s: SectionTable) -> Floats:
    """Of all webs, between the flanges."""
    return by_shape(s, {"paired-channels": 2, "box": 2}, 1) * (s.h - 2 * s.tf) * s.tw


def buckling_coefficient(psi: Floats) -> Floats:
    """kσ of a long hinged plate whose edge stresses are σ and ψ·σ, for ψ from −1 to 1 (EN 1993-1-5, 4.4)."""
    return np.where(psi > 0, 8.2 / (1.05 + psi), 8.2 / 1.05 - 6.29 * psi + 9.78 * psi**2)
