"""What every shape takes from its outline in the same way."""

from collections.abc import Iterable
from dataclasses import replace
from math import hypot

import numpy as np

from structures.sections.outline import Outline
from structures.sections.plates import Plate, Point, seen_from
from structures.sections.section import Section

_ROUND_OFF = 1e-10  # of the radius of gyration: what is smaller comes from symmetry, and is zero


def with_outline(
    dimensions: Section, outline: Outline, shear_centre: Point, plates: Iterable[Plate], stress_points: Iterable[Point]
) -> Section:
    """The section with its area and bending properties. The arguments share any one origin."""
    centroid = outline.centroid()
    outline = outline.seen_from(centroid)
    moments = outline.moments()
    Iy, Iz = moments.zz, moments.yy
    radius = ((Iy + Iz) / moments.area) ** 0.5

    def clean(value: float, scale: float) -> float:
        return 0.0 if abs(value) < _ROUND_OFF * scale else value

    Iyz = clean(moments.yz, Iy + Iz)
    ys, zs = (clean(value, radius) for value in seen_from(centroid, shear_centre))
    # Where y and z are not principal, a section bent about one deflects about both, and is stressed more.
    determinant = Iy * Iz - Iyz**2
    by_My = (Iz * outline.z - Iyz * outline.y) / determinant
    by_Mz = (Iy * outline.y - Iyz * outline.z) / determinant
    return replace(
        dimensions,
        plates=tuple(plate.seen_from(centroid) for plate in plates),
        stress_points=tuple(dict.fromkeys(seen_from(centroid, point) for point in stress_points)),
        outline=outline,
        A=moments.area,
        Iy=Iy,
        Iz=Iz,
        Iyz=Iyz,
        Imin=least_inertia(Iy, Iz, Iyz),
        Wy=1 / float(np.abs(by_My).max()),
        Wz=1 / float(np.abs(by_Mz).max()),
        Wpl_y=outline.transposed().plastic_modulus(),
        Wpl_z=outline.plastic_modulus(),
        top=float(outline.z.max()),
        bottom=-float(outline.z.min()),
        shear_centre_y=ys,
        shear_centre_z=zs,
        monosymmetry_y=clean(2 * zs - (Iz * moments.z_polar - Iyz * moments.y_polar) / determinant, radius),
        monosymmetry_z=clean(2 * ys - (Iy * moments.y_polar - Iyz * moments.z_polar) / determinant, radius),
    )


def least_inertia(Iy: float, Iz: float, Iyz: float = 0.0) -> float:
    """The lesser principal value; NaN unless both are known."""
    if Iyz == 0:
        return float(np.minimum(Iy, Iz))
    return (Iy + Iz) / 2 - hypot((Iy - Iz) / 2, Iyz)


def first_moment(outline: Outline) -> float:
    """Of the area above the centroid, about it: S in the peak shear stress V·S/(I·t)."""
    return float(outline.transposed().distance_integrals(np.array(outline.centroid()[1:]))[0]) / 2


def corners(width: float, z: float) -> tuple[Point, Point]:
    """The two ends of a level face that is centred on y = 0."""
    return (-width / 2, z), (width / 2, z)


def flange_corners(s: Section) -> list[Point]:
    """Where the stress can peak in two flanges, with the origin in the middle of the bottom face."""
    points = [*corners(s.b, s.h), *corners(s.b_bottom, 0.0)]
    if s.b != s.b_bottom:  # the inner edges of the wider flange stand out too
        points += corners(s.b, s.h - s.tf) if s.b > s.b_bottom else corners(s.b_bottom, s.tf_bottom)
    return points
