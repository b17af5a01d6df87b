"""Sections strengthened by a plate on each flange."""

from dataclasses import replace

import numpy as np

from structures.errors import InputError
from structures.sections.bending import least_inertia
from structures.sections.outline import Outline
from structures.sections.plates import Plate, Point, seen_from
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_sizes

_ROUND_OFF = 1e-10  # of the depth: what is smaller comes from symmetry, and is zero


def can_take_plates(section: Section) -> bool:
    return section.family in ("i", "box", "channel", "paired-channels") and not section.plate_thickness


def cover_plated(section: Section, width: float, thickness: float) -> Section:
    """The section with a plate centred on each flange, and welded to it along both edges."""
    if not can_take_plates(section):
        raise InputError(
            f"{section.name} cannot take cover plates: they go on the bare flanges of an I-section, a box, "
            "a channel or paired channels."
        )
    require_sizes("Cover plate", width=width, thickness=thickness)
    if width <= max(thickness, section.gap):
        raise InputError(f"A cover plate {width * 1e3:g} mm wide must be wider than it is thick, and span any gap.")
    plated = with_cover_plates(section, width, thickness)
    return replace(plated, name=f"{section.name} + 2 plates {millimetres(width, thickness)}")


def with_cover_plates(s: Section, width: float, t: float) -> Section:
    """Built on the section's own values, which the user may have replaced, by the parallel-axis rule."""

    def clean(value: float) -> float:
        return 0.0 if abs(value) < _ROUND_OFF * s.h else value

    middle = clean((s.stress_points[0][0] + _top_flange_edge(s)) / 2)  # y of the flanges' centre line
    left, right = middle - width / 2, middle + width / 2
    faces = (s.top + t, -s.bottom - t)
    levels = (s.top + t / 2, -s.bottom - t / 2)
    added = 2 * width * t
    area = s.A + added
    centroid = dy, dz = middle * added / area, clean(sum(levels) / 2) * added / area

    covers = Outline.rectangles([(left, right, z - t / 2, z + t / 2) for z in levels]).seen_from(centroid)
    both = covers.moments()
    Iy, Iz = s.Iy + s.A * dz**2 + both.zz, s.Iz + s.A * dy**2 + both.yy
    Iyz = s.Iyz + s.A * dy * dz + added * (middle - dy) * (clean(sum(levels) / 2) - dz)

    # The section and the plates bend sideways together, and share the shear by their inertias.
    own_z = t * width**3 / 12
    zs = (s.Iz * s.shear_centre_z + own_z * clean(sum(levels))) / (s.Iz + 2 * own_z)
    Iw = s.Iw + s.Iz * (s.shear_centre_z - zs) ** 2 + own_z * sum((z - zs) ** 2 for z in levels)
    # ∫z·(y² + z²)dA of the bare section, moved to the new centroid.
    z_polar = (2 * s.shear_centre_z - s.monosymmetry_y) * s.Iy - dz * (3 * s.Iy + s.Iz + s.A * (dy**2 + dz**2))

    It = s.It + added * t**2 / 3
    Wpl_y = s.Wpl_y + added * (s.h + t) / 2
    plates = (*s.plates, *_plates(s, middle, width, t, levels))
    points = (*s.stress_points, *((y, z) for z in faces for y in (left, right)))
    plated = replace(
        s,
        welded=True,
        plate_width=width,
        plate_thickness=t,
        plates=tuple(plate.seen_from(centroid) for plate in plates),
        stress_points=tuple(seen_from(centroid, point) for point in points),
        outline=s.outline and s.outline.seen_from(centroid) + covers,
        A=area,
        Iy=Iy,
        Iz=Iz,
        Iyz=Iyz,
        Imin=least_inertia(Iy, Iz, Iyz),
        It=It,
        Iw=s.Iw if s.family == "box" else Iw,
        Wpl_y=Wpl_y,
        Wpl_z=s.Wpl_z + added * width / 4,
        Wt=s.Wt if s.family == "box" else It / max(s.It / s.Wt, t),
        Avy=s.Avy + added,
        Aqz=s.Aqz * (Iy / Wpl_y) / (s.Iy / s.Wpl_y),
        top=s.top + t - dz,
        bottom=s.bottom + t + dz,
        centroid=s.centroid + dy,
        shear_centre_y=s.shear_centre_y - 2 * dy,  # a channel's moves the other way, by less than the centroid
        shear_centre_z=zs - dz,
        monosymmetry_y=clean(2 * (zs - dz) - (z_polar + both.z_polar) / Iy),
        thickness=max(s.thickness, t),
    )
    return _with_moduli(plated)


def _top_flange_edge(s: Section) -> float:
    """y of the top flange's edge on the +y side. The first stress point is on its other edge."""
    return max(y for y, z in s.stress_points if z == s.stress_points[0][1])


def _plates(s: Section, middle: float, width: float, t: float, levels: tuple[float, float]) -> list[Plate]:
    """Each cover plate's span between its welds, and its overhangs."""
    plates = []
    for z, b in zip(levels, (s.b, s.b_bottom), strict=True):
        span = min(width, 2 * b + s.gap if s.family == "paired-channels" else b)

        def at(y: float, z: float = z) -> Point:
            return middle + y, z

        plates.append(Plate("cover-plate", at(-span / 2), at(span / 2), t, 2))
        if width > span:
            plates += [Plate("cover-plate", at(side * span / 2), at(side * width / 2), t, 1) for side in (-1, 1)]
    return plates


def _with_moduli(s: Section) -> Section:
    _, by_My, by_Mz = np.abs(s.unit_stresses_at(*np.transpose(s.stress_points))).max(axis=0)
    return replace(s, Wy=1 / float(by_My), Wz=1 / float(by_Mz))
