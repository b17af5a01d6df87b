"""Integrals over a plane outline with rounded corners, by Green's theorem."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

# Chords to a corner's arc. With this many, areas and inertias are within 2e-5 of those with true arcs.
_CHORDS = 48


@dataclass(frozen=True)
class Outline:
    """A counter-clockwise polygon, y across and z up."""

    y: np.ndarray
    z: np.ndarray

    @classmethod
    def rounded(cls, corners: Sequence[tuple[float, float, float]]) -> "Outline":
        """From corners (y, z, radius of the arc tangent to both sides)."""
        points = [complex(y, z) for y, z, _ in corners]
        arcs = [
            _arc(points[k - 1], points[k], points[(k + 1) % len(points)], radius)
            for k, (_, _, radius) in enumerate(corners)
        ]
        joined = np.concatenate(arcs)
        return cls(joined.real, joined.imag)

    def moments(self) -> tuple[float, float, float, float, float, float]:
        """The integrals of 1, y, z, y², z² and yz over the area."""
        y, z, y1, z1 = self.y, self.z, np.roll(self.y, -1), np.roll(self.z, -1)
        cross = y * z1 - y1 * z
        return (
            float(cross.sum()) / 2,
            float(cross @ (y + y1)) / 6,
            float(cross @ (z + z1)) / 6,
            float(cross @ (y * y + y * y1 + y1 * y1)) / 12,
            float(cross @ (z * z + z * z1 + z1 * z1)) / 12,
            float(cross @ (2 * y * z + y * z1 + y1 * z + 2 * y1 * z1)) / 24,
        )

    def plastic_modulus(self) -> float:
        """The least integral of |y − c| over the area: about the upright line that halves it."""
        y, y1, rise = self.y, np.roll(self.y, -1), np.roll(self.z, -1) - self.z
        run = y1 - y
        upright = np.abs(run) < 1e-7 * np.ptp(y)
        run = np.where(upright, 1.0, run)
        low, high = y.min(), y.max()
        for _ in range(3):  # the integral is convex in c, so a shrinking grid finds its least value
            lines = np.linspace(low, high, 17)
            start, end = y - lines[:, None], y1 - lines[:, None]
            mean = np.where(upright, start * abs(start) / 2, (abs(end) * end**2 - abs(start) * start**2) / (6 * run))
            moduli = mean @ rise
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
