"""The effective sections of EN 1993-1-5, 4.3 and 4.4, plate by plate."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from math import hypot, isnan, nan, sqrt
from typing import NamedTuple

import numpy as np

from fem.plates.estimates import normal_coefficient
from structures.arrays import Floats
from structures.codes.common.plates import unstiffened_plates
from structures.codes.interface import Members
from structures.sections import Plate, Section
from structures.sections.plates import Point

REFERENCE_YIELD = 235e6  # at which ε is 1
_LEAST_PSI = -3.0  # where tables 4.1 and 4.2 end
_Y, _Z = 0, 1
_ALIKE = 1e-9  # stresses that differ by less than this share are uniform


class Shares(NamedTuple):
    """Of the gross area and of the least elastic moduli, what local buckling leaves."""

    area: Floats
    sagging: Floats
    hogging: Floats
    lateral: Floats


class _Hole(NamedTuple):
    """The part of a plate that does not count."""

    area: float
    start: Point
    end: Point


def effective_shares(members: Members) -> Shares:
    """Worked out once for each section in each steel."""
    steels, steel_of = np.unique(members.fy, return_inverse=True)
    pairs, pair_of = np.unique(members.section.index * len(steels) + steel_of, return_inverse=True)
    section, steel = np.divmod(pairs, max(len(steels), 1))
    shares = [_shares(members.section.sections[i], float(steels[k])) for i, k in zip(section, steel, strict=True)]
    return Shares(*np.reshape(shares, (-1, 4))[pair_of].T)


@lru_cache(maxsize=8192)
def _shares(s: Section, fy: float) -> tuple[float, float, float, float]:
    if isnan(fy):
        return nan, nan, nan, nan
    eps = sqrt(REFERENCE_YIELD / fy)
    plates = [_whole_leg(s, plate) if plate.part == "leg" else plate for plate in unstiffened_plates(s)]
    slender = [plate for plate in plates if plate.width / plate.thickness > _class_3_limit(plate, 1.0, True) * eps]
    if not slender:  # uniform compression is the worst that a plate can have
        return 1.0, 1.0, 1.0, 1.0
    area = _area_share(s, slender, eps)
    if s.family in ("angle", "paired-angles"):
        # A lower bound, whichever way they lie: a leg that loses its edge keeps ρ² of its modulus.
        kept = min(_rho(plate, 1.0, True, eps) for plate in slender) ** 2
        return area, kept, kept, kept
    sagging = _modulus_share(s, slender, eps, _Z, 1)
    hogging = _modulus_share(s, slender, eps, _Z, -1) if s.is_lopsided else sagging
    return area, sagging, hogging, min(_modulus_share(s, slender, eps, _Y, side) for side in (1, -1))


def _whole_leg(s: Section, leg: Plate) -> Plate:
    """4.4(2) measures an angle's leg from the heel."""
    return replace(leg, start=leg.point(-(s.tf + s.r)))


def _coefficient(plate: Plate, psi: float, tip_governs: bool) -> float:
    """kσ of tables 4.1 and 4.2. `tip_governs` says that an outstand is compressed most at its free edge."""
    if plate.edges_held == 2:
        return float(normal_coefficient(np.array(psi)))
    if tip_governs:
        return 0.57 - 0.21 * psi + 0.07 * psi**2
    return 0.578 / (psi + 0.34) if psi > 0 else min(1.7 - 5 * psi + 17.1 * psi**2, 23.8)


def _class_3_limit(plate: Plate, psi: float, tip_governs: bool) -> float:
    """On width over thickness at ε = 1: EN 1993-1-1, table 5.2."""
    if plate.edges_held == 2:
        return 42 / (0.67 + 0.33 * psi) if psi > -1 + _ALIKE else 62 * (1 - psi) * sqrt(-psi)
    return 14.0 if psi == 1 else max(21 * sqrt(_coefficient(plate, psi, tip_governs)), 14.0)


def _rho(plate: Plate, psi: float, tip_governs: bool, eps: float) -> float:
    """Formulas (4.2) and (4.3): 1 up to the limit of class 3."""
    ratio = plate.width / plate.thickness
    if ratio <= _class_3_limit(plate, psi, tip_governs) * eps:
        return 1.0
    slenderness = ratio / (28.4 * eps * sqrt(_coefficient(plate, psi, tip_governs)))
    imperfection = 0.055 * (3 + psi) if plate.edges_held == 2 else 0.188
    return min((slenderness - imperfection) / slenderness**2, 1.0)


def _hole(plate: Plate, at_start: float, at_end: float, eps: float) -> _Hole:
    """By tables 4.1 and 4.2, from the compression at the plate's edges in any unit."""
    most, least = max(at_start, at_end), min(at_start, at_end)
    if most <= 0:
        return _Hole(0.0, plate.start, plate.start)
    psi = 1.0 if least / most > 1 - _ALIKE else least / most
    end_governs = at_end >= at_start or psi == 1
    compressed = plate.width / (1 - min(psi, 0.0))
    if psi < _LEAST_PSI:  # tension farther away does not steady the compressed part any more
        psi = _LEAST_PSI
        panel = replace(plate, end=plate.point(compressed * (1 - psi)))
    else:
        panel = plate
    kept = compressed * _rho(panel, psi, end_governs, eps)
    # What is kept beside the more compressed edge. An outstand loses the part nearest its tip.
    of_internal = 2 / (5 - psi) if psi > 0 else 0.4
    near = kept * (of_internal if plate.edges_held == 2 else float(not end_governs))
    edges = (near, near + compressed - kept)
    start, end = (plate.point(plate.width - edge if end_governs else edge) for edge in edges)
    return _Hole((compressed - kept) * plate.thickness, start, end)


def _area_share(s: Section, plates: list[Plate], eps: float) -> float:
    """Where the loss shifts the centroid, the moment of EN 1993-1-1, 6.2.9.3 is taken off too."""
    holes = [_hole(plate, 1.0, 1.0, eps) for plate in plates]
    left = s.A - sum(hole.area for hole in holes)
    about_z, about_y = (abs(sum(hole.area * (hole.start[k] + hole.end[k]) / 2 for hole in holes)) for k in (_Y, _Z))
    bending = hypot(about_y, about_z) / s.Wmin if s.family == "angle" else about_y / s.Wy + about_z / s.Wz
    return max(left, 0.0) / s.A / (1 + bending)


def _modulus_share(s: Section, plates: list[Plate], eps: float, coordinate: int, side: int) -> float:
    """In bending that compresses one `side` of this coordinate.

    By 4.4(3) the flanges are reduced first, and then the webs with the stresses of what is left.
    """

    def arm(point: Point) -> float:
        return side * point[coordinate]

    inertia = s.Iy if coordinate == _Z else s.Iz
    flanges = [plate for plate in plates if abs(arm(plate.start) - arm(plate.end)) < _ALIKE * plate.width]
    holes = [_hole(plate, arm(plate.start), arm(plate.start), eps) for plate in flanges]
    drop, _ = _reduced(s.A, inertia, holes, arm)
    webs = (plate for plate in plates if plate not in flanges)
    holes += [_hole(plate, arm(plate.start) + drop, arm(plate.end) + drop, eps) for plate in webs]
    drop, left = _reduced(s.A, inertia, holes, arm)
    fibres = [arm(point) for point in s.stress_points]
    farthest, was_farthest = max(abs(fibre + drop) for fibre in fibres), max(map(abs, fibres))
    return min(max(left, 0.0) / inertia * was_farthest / farthest, 1.0)


def _reduced(area: float, inertia: float, holes: list[_Hole], arm: Callable[[Point], float]) -> tuple[float, float]:
    """How far the axis moves away from the holes, and the inertia about it."""
    first = second = 0.0
    for hole in holes:
        near, far = arm(hole.start), arm(hole.end)
        area -= hole.area
        first += hole.area * (near + far) / 2
        second += hole.area * (near**2 + near * far + far**2) / 3
    return first / area, inertia - second - first**2 / area
