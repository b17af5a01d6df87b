"""Integrals over plane outlines with rounded corners, by Green's theorem."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structures.arrays import Floats
from structures.sections.plates import Point

# Chords to a corner's arc. With this many, areas and inertias are within 2e-5 of those with true arcs.
_CHORDS = 48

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
        joined = np.concatenate(arcs)
        return cls(joined, np.append(joined[1:], joined[0]))

    @classmethod
    def rectangles(cls, rectangles: Iterable[Rectangle]) -> "Outline":
        sides = np.array(list(rectangles), dtype=float).reshape(-1, 4)
        y, z = np.sort(sides[:, :2]), np.sort(sides[:, 2:])
        corners = y[:, [0, 1, 1, 0]] + 1j * z[:, [0, 0, 1, 1]]
        return cls(corners.ravel(), corners[:, [1, 2, 3, 0]].ravel())

    @classmethod
    def circle(cls, diameter: float) -> "Outline":
        points = diameter / 2 * np.exp(2j * np.pi * np.arange(2 * _CHORDS) / (2 * _CHORDS))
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
        run, rise = (self.ends - self.starts).real, (self.ends - self.starts).imag
        upright = np.abs(run) < 1e-7 * np.abs(run).max()
        start, end = self.y - lines[:, None], self.ends.real - lines[:, None]
        sloping = (abs(end) * end**2 - abs(start) * start**2) / (6 * np.where(upright, 1.0, run))
        return np.where(upright, start * abs(start) / 2, sloping) @ rise

    def plastic_modulus(self) -> float:
        """The least of those integrals: about the upright line that halves the area."""
        low, high = self.y.min(), self.y.max()
        for _ in range(3):  # the integral is convex in c, so a shrinking grid finds its least value
            lines = np.linspace(low, high, 17)
            moduli = self.distance_integrals(lines)
            best = int(moduli.argmin())
            low, high = lines[max(best - 1, 0)], lines[min(best + 1, 16)]
        return float(moduli[best])


def _arc(before: complex, corner: complex, after: complex, radius: float) -> np.ndarray:
    if radius == 0:
        return np.array([corner])
    arriving = (corner - before) / abs(corner - before)
    turn = cmath.phase((after - corner) / arriving)
    start = corner - arriving * radius * math.tan(abs(turn) / 2)
    centre = start + 1j * arriving * math.copysign(radius, turn)
    return centre + (start - centre) * np.exp(1j * turn / _CHORDS * np.arange(_CHORDS + 1))
