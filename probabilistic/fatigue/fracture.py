"""Deterministic fracture mechanics of a plate in tension, in m, Pa and cycles. Arguments broadcast.

A crack's size a is the length of an edge crack, half the length of a centre crack, or the depth of a
semi-elliptical surface crack. Stress intensity is in Pa·√m, and Paris's C in m/cycle with ΔK in Pa·√m.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import ProbabilityError, finite, non_negative, numbers, positive, require

KINDS = ("edge", "centre", "surface")
ASPECT = 0.62  # mean a/c of a weld flaw, JCSS Probabilistic Model Code, part 3, fatigue
N_PER_MM_1_5 = 1e6 * math.sqrt(1e-3)


def paris_c_from_n_mm(c: float, m: float) -> float:
    """C in SI, from C in mm/cycle with ΔK in N/mm^1.5."""
    return 1e-3 * float(positive("Paris's C", c)) / N_PER_MM_1_5 ** paris_exponent(m)


def paris_exponent(m: float) -> float:
    value = finite("Paris's exponent m", m)
    return float(require("Paris's exponent m", value, (value >= 1) & (value <= 10), "from 1 to 10"))


@dataclass(frozen=True)
class CrackGeometry:
    """Cracked plates. `constant`, if given, replaces the geometry factor."""

    kind: np.ndarray
    width: Floats
    thickness: Floats
    aspect: float = ASPECT
    constant: float | None = None

    @classmethod
    def checked(
        cls,
        kind: ArrayLike,
        width: ArrayLike,
        thickness: ArrayLike,
        aspect: float = ASPECT,
        constant: float | None = None,
    ) -> "CrackGeometry":
        kinds = np.asarray(kind, dtype=str)
        for unknown in kinds[~np.isin(kinds, KINDS)]:
            raise ProbabilityError(f"unknown kind of crack {str(unknown)!r}; choose from {', '.join(KINDS)}")
        widths, thicknesses = numbers("the width", width), numbers("the thickness", thickness)
        require("the width", widths, widths > 0, "positive")
        require("the thickness", thicknesses, thicknesses > 0, "positive")
        require("the aspect a/c", np.asarray(aspect), 0 < aspect <= 1, "above 0 and at most 1")
        if constant is not None:
            positive("the geometry factor", constant)
        return cls(kinds, widths, thicknesses, aspect, constant)

    def _by_kind(self, edge: Floats | float, centre: Floats | float, surface: Floats | float) -> Floats:
        return np.where(self.kind == "edge", edge, np.where(self.kind == "centre", centre, surface))

    @property
    def limit(self) -> Floats:
        """The largest size for which the geometry factor holds. A surface crack ends at the back face."""
        surface = np.minimum(self.thickness, 0.4 * self.aspect * self.width)
        return self._by_kind(0.6 * self.width, 0.4 * self.width, surface)

    @property
    def length_ratio(self) -> Floats:
        """Visible length over size."""
        return self._by_kind(1.0, 2.0, 2 / self.aspect)

    def factor(self, size: Floats) -> Floats:
        """Y, held at its last valid value beyond `limit`."""
        size = np.minimum(size, self.limit)
        if self.constant is not None:
            return np.full_like(size, self.constant)
        x, depth, q = size / self.width, np.minimum(size / self.thickness, 1), self.aspect
        edge = 1.12 + x * (-0.231 + x * (10.55 + x * (-21.72 + x * 30.39)))
        centre = np.cos(np.pi * np.minimum(x, 0.4)) ** -0.5
        # Newman and Raju, at the deepest point.
        second, fourth = 0.89 / (0.2 + q) - 0.54, 0.5 - 1 / (0.65 + q) + 14 * (1 - q) ** 24
        finite_width = np.cos(np.pi * np.minimum(x / q, 0.4) * np.sqrt(depth)) ** -0.5
        surface = (1.13 - 0.09 * q + depth**2 * (second + fourth * depth**2)) * finite_width
        return self._by_kind(edge, centre, surface / math.sqrt(1 + 1.464 * q**1.65))

    def intensity(self, size: Floats) -> Floats:
        """K for a unit stress."""
        return self.factor(size) * np.sqrt(np.pi * size)

    def net_share(self, size: Floats) -> Floats:
        """The share of the section that is left; at a surface crack, of a strip 2(c + t) wide."""
        size = np.minimum(size, self.limit)
        length = size * self.length_ratio
        strip = np.minimum(self.width, length + 2 * self.thickness)
        through = 1 - length / self.width
        return self._by_kind(through, through, 1 - size / self.thickness * length / strip)

    def needed_toughness(self, size: Floats, stress: Floats, fy: Floats, fu: Floats, E: Floats) -> Floats:
        """The least toughness that keeps the crack inside the diagram; infinite at plastic collapse."""
        allowed = assessment_line(stress / (fy * self.net_share(size)), fy, fu, E)
        with np.errstate(divide="ignore"):
            return stress * self.intensity(size) / allowed


def geometry_factor(
    kind: ArrayLike, size: ArrayLike, width: ArrayLike, thickness: ArrayLike = np.inf, aspect: float = ASPECT
) -> Floats:
    """Y in K = Y·σ·√(πa). `width` is the plate's full width."""
    geometry = CrackGeometry.checked(kind, width, thickness, aspect)
    return geometry.factor(_within(geometry, non_negative("the crack size", size)))[()]


def assessment_line(load_ratio: ArrayLike, fy: ArrayLike, fu: ArrayLike, E: ArrayLike) -> Floats:
    """The largest K/toughness at Lr = net stress/fy: the option 1 failure assessment diagram of BS 7910."""
    ratio = non_negative("the load ratio", load_ratio)
    fy, fu = positive("the yield strength", fy), positive("the tensile strength", fu)
    if np.any(fu < fy):
        raise ProbabilityError("the tensile strength must not be below the yield strength")
    mu = np.minimum(0.001 * positive("the elastic modulus", E) / fy, 0.6)
    hardening = np.maximum(0.3 * (1 - fy / fu), 1e-9)
    elastic = np.minimum(ratio, 1)
    line = (0.3 + 0.7 * np.exp(-mu * elastic**6)) / np.sqrt(1 + 0.5 * elastic**2)
    line = line * np.maximum(ratio, 1) ** ((hardening - 1) / (2 * hardening))
    return np.where(ratio < (fy + fu) / (2 * fy), line, 0.0)[()]


def critical_size(
    kind: ArrayLike,
    width: ArrayLike,
    thickness: ArrayLike,
    peak_stress: ArrayLike,
    toughness: ArrayLike,
    fy: ArrayLike,
    fu: ArrayLike,
    E: ArrayLike,
    aspect: float = ASPECT,
    geometry_factor: float | None = None,
) -> Floats:
    """The size at which a crack leaves the diagram, at most the section's limit; zero at collapse."""
    geometry = CrackGeometry.checked(kind, finite("the width", width), thickness, aspect, geometry_factor)
    stress = np.maximum(finite("the peak stress", peak_stress), 0)
    available = positive("the toughness", toughness)
    steel = finite("the yield strength", fy), finite("the tensile strength", fu), finite("the modulus", E)
    size, step = np.zeros(()), geometry.limit
    for _ in range(44):
        step = step / 2
        holds = geometry.needed_toughness(size + step, stress, *steel) <= available
        size = np.where(holds, size + step, size)
    return np.where(size > geometry.limit - 2 * step, geometry.limit, size)[()]


def cycles_to_grow(
    initial: ArrayLike,
    final: ArrayLike,
    stress_range: ArrayLike,
    paris_c: float,
    paris_m: float,
    *,
    kind: ArrayLike = "edge",
    width: ArrayLike = np.inf,
    thickness: ArrayLike = np.inf,
    aspect: float = ASPECT,
    geometry_factor: float | None = None,
    threshold: float = 0.0,
) -> Floats:
    """Cycles of one range from size `initial` to `final` by Paris's law; infinite below the threshold."""
    geometry = CrackGeometry.checked(kind, width, thickness, aspect, geometry_factor)
    start, end = positive("the initial size", initial), positive("the final size", final)
    stress = non_negative("the stress range", stress_range)
    c, m = positive("Paris's C", paris_c), paris_exponent(paris_m)
    if geometry_factor is None:
        _within(geometry, end)
    grows = stress * geometry.intensity(start) > non_negative("the threshold", threshold)
    span = np.log(np.maximum(end / start, 1))
    nodes, weights = np.polynomial.legendre.leggauss(48)
    sizes = (start * np.exp(span * (node + 1) / 2) for node in nodes)
    integral = span / 2 * sum(w * a / geometry.intensity(a) ** m for w, a in zip(weights, sizes, strict=True))
    cycles = integral / (c * np.where(grows, stress, 1.0) ** m)
    return np.where(grows | (span == 0), cycles, np.inf)[()]


def survivability(critical_defects: ArrayLike, volume: ArrayLike = 1.0, reference_volume: float = 1.0) -> Floats:
    """The chance of no critical defect, exp(−Σ μ·V/V0) (Izvekov, 2021, equations 4.32 and 4.33).

    The last axis of `critical_defects` holds μ for each type of defect: the expected number of critical
    ones in the reference volume.
    """
    expected = np.atleast_1d(non_negative("the expected number of defects", critical_defects)).sum(axis=-1)
    share = non_negative("the volume", volume) / positive("the reference volume", reference_volume)
    return np.exp(-expected * share)


def _within(geometry: CrackGeometry, size: Floats) -> Floats:
    valid = size <= geometry.limit * (1 + 1e-12)
    rule = "within the range of its geometry factor (edge 0.6 W, centre 0.4 W, surface t and 2c = 0.8 W)"
    require("the crack size", np.broadcast_to(size, valid.shape), valid, rule)
    return size
