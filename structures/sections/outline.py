"""Integrals over plane outlines with rounded corners, by Green's theorem."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structures.arrays import Floats
from structures.sections.plates import Point

# Chords to a corner's arc. They enclose its true area, and with this many the inertias are true within 1e-6.
_CHORDS = 12
_CIRCLE_CHORDS = 96  # a circle is only drawn
_GRID = np.linspace(-1.0, 1.0, 17)

Corner = tuple[float, float, float]  # y, z and the radius of the arc tangent to both sides
Rectangle = tuple[float, float, float, float]  # from y, to y, from z, to z


class Moments(NamedTuple):
    """The integrals of the powers of y and z over the area; `y_polar` is that of y·(y² + z²)."""

    area: float
    y: float
    z: float
    yy: float
    zz: float
    yz: float
    y_polar: float
    z_polar: float


@dataclass(frozen=True, eq=False)
class Outline:
    """Directed edges as complex numbers y + iz. They run counter-clockwise round steel, and clockwise round a hole."""

    starts: np.ndarray
    ends: np.ndarray

    @classmethod
    def rounded(cls, corners: Sequence[Corner]) -> "Outline":
        points = [complex(y, z) for y, z, _ in corners]
        arcs = [
            _arc(points[k - 1], points[k], points[(k + 1) % len(points)], radius)
            for k, (_, _, radius) in enumerate(corners)
        ]
        joined = [point for arc in arcs for point in arc]
        return cls(np.array(joined), np.array(joined[1:] + joined[:1]))

    @classmethod
    def rectangles(cls, rectangles: Iterable[Rectangle]) -> "Outline":
        sides = np.array(list(rectangles), dtype=float).reshape(-1, 4)
        y, z = np.sort(sides[:, :2]), np.sort(sides[:, 2:])
        corners = y[:, [0, 1, 1, 0]] + 1j * z[:, [0, 0, 1, 1]]
        return cls(corners.ravel(), corners[:, [1, 2, 3, 0]].ravel())

    @classmethod
    def circle(cls, diameter: float) -> "Outline":
        points = diameter / 2 * np.exp(2j * np.pi * np.arange(_CIRCLE_CHORDS) / _CIRCLE_CHORDS)
        return cls(points, np.roll(points, -1))

    def __add__(self, other: "Outline") -> "Outline":
        return Outline(np.append(self.starts, other.starts), np.append(self.ends, other.ends))

    def __sub__(self, hole: "Outline") -> "Outline":
        return self + Outline(hole.ends, hole.starts)

    def seen_from(self, origin: Point) -> "Outline":
        return Outline(self.starts - complex(*origin), self.ends - complex(*origin))

    def mirrored(self) -> "Outline":
        """Its twin on the other side of the z axis."""
        return Outline(-self.ends.conj(), -self.starts.conj())

    def transposed(self) -> "Outline":
        """With y and z exchanged."""
        return Outline(1j * self.ends.conj(), 1j * self.starts.conj())

    @property
    def y(self) -> Floats:
        return self.starts.real

    @property
    def z(self) -> Floats:
        return self.starts.imag

    def loops(self) -> list[Floats]:
        """(corners, 2) closed polygons in y and z, for drawing. A hole runs clockwise."""
        leaving: dict[complex, list[complex]] = {}
        for start, end in zip(self.starts.tolist(), self.ends.tolist(), strict=True):
            leaving.setdefault(start, []).append(end)
        loops = []
        for first, ends in leaving.items():
            while ends:
                loop = [ends.pop()]
                while loop[-1] != first:
                    loop.append(leaving[loop[-1]].pop())
                loops.append(np.column_stack([np.real(loop), np.imag(loop)]))
        return loops

    def centroid(self) -> Point:
        cross = (self.starts.conj() * self.ends).imag
        centre = cross @ (self.starts + self.ends) / (3 * cross.sum())
        return float(centre.real), float(centre.imag)

    def moments(self) -> Moments:
        a, b = self.starts, self.ends
        cross = (a.conj() * b).imag
        # Each edge makes a triangle with the origin. With w = y + iz, these are the integrals of w, w², |w|², w·|w|².
        first = cross @ (a + b) / 6
        square = cross @ (a * a + a * b + b * b) / 12
        aa, bb, ab = abs(a) ** 2, abs(b) ** 2, (a.conj() * b).real
        polar = cross @ (aa + ab + bb) / 12
        third = cross @ (a * (3 * aa + 2 * ab + bb) + b * (aa + 2 * ab + 3 * bb)) / 60
        yy, zz = (polar + square.real) / 2, (polar - square.real) / 2
        values = (cross.sum() / 2, first.real, first.imag, yy, zz, square.imag / 2, third.real, third.imag)
        return Moments(*map(float, values))

    def distance_integrals(self, lines: Floats) -> Floats:
        """The integral of |y − c| over the area, for each c of `lines`."""
        step = self.ends - self.starts
        run, rise = step.real, step.imag
        upright = np.abs(run) < 1e-7 * np.abs(run).max()
        start = self.y - lines[:, None]
        end, square = start + run, start * abs(start)
        sloping = np.where(upright, 0.0, rise) / (6 * np.where(upright, 1.0, run))
        return square @ (upright * rise / 2) + (abs(end) * end * end - square * start) @ sloping

    def plastic_modulus(self) -> float:
        """The least of those integrals: about the upright line that halves the area."""
        middle, reach = (self.y.max() + self.y.min()) / 2, np.ptp(self.y) / 2
        for _ in range(3):  # the integral is convex in c, so a shrinking grid finds its least value
            lines = middle + reach * _GRID
            moduli = self.distance_integrals(lines)
            best = int(moduli.argmin())
            if best == len(_GRID) // 2 and math.isclose(moduli[best - 1], moduli[best + 1], rel_tol=1e-12):
                break  # an axis of symmetry
            middle, reach = lines[best], reach * (_GRID[1] - _GRID[0])
        return float(moduli[best])


def _arc(before: complex, corner: complex, after: complex, radius: float) -> list[complex]:
    if radius == 0:
        return [corner]
    arriving = (corner - before) / abs(corner - before)
    turn = cmath.phase((after - corner) / arriving)
    start = corner - arriving * radius * math.tan(abs(turn) / 2)
    centre = start + 1j * arriving * math.copysign(radius, turn)
    # The inner points stand just outside the arc: (n − 2)·k² + 2·k = n·step/sin(step) keeps the sector's area.
    step, inner = turn / _CHORDS, _CHORDS - 2
    k = (math.sqrt(1 + inner * turn / math.sin(step)) - 1) / inner
    between = (centre + (start - centre) * cmath.rect(k, step * count) for count in range(1, _CHORDS))
    return [start, *between, centre + (start - centre) * cmath.rect(1.0, turn)]
