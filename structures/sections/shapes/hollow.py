"""The cold-formed rectangular hollow section. `r` is the inner radius of its corners."""

from dataclasses import replace
from math import pi

from structures.sections.bending import corners, first_moment, with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Plate
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_room, require_sizes
from structures.sections.warping import warping


def hollow(h: float, b: float, t: float, r: float | None = None) -> Section:
    """Without `r` the corners are those that EN 10219-2 and GOST 30245 take for calculation."""
    require_sizes("Hollow section", h=h, b=b, t=t)
    radius = standard_radius(t) if r is None else r
    require_room("Hollow section", "its lesser side", min(h, b), "two corners", 2 * (radius + t))
    name = "RHS" + millimetres(h, b, t) + ("" if r is None else "r" + millimetres(r))
    return measure(Section(name, "hollow", False, h, b, t, t, radius))


def standard_radius(t: float) -> float:
    """The outer radius is 2·t up to 6 mm, 2.5·t up to 10 mm and 3·t above."""
    thickness = round(t * 1e3, 6)
    return t * (1.0 if thickness <= 6 else 1.5 if thickness <= 10 else 2.0)


def _rounded_rectangle(h: float, b: float, radius: float) -> Outline:
    return Outline.rounded([(y * b / 2, z * h / 2, radius) for y, z in ((-1, -1), (1, -1), (1, 1), (-1, 1))])


def measure(s: Section) -> Section:
    t = s.tf
    outline = _rounded_rectangle(s.h, s.b, s.r + t) - _rounded_rectangle(s.h - 2 * t, s.b - 2 * t, s.r)
    y, z = (s.b - t) / 2, (s.h - t) / 2  # of the mid-planes
    flat_y, flat_z = y - t, z - t  # a wall's width is taken as b − 3·t, as section tables do for EN 1993
    plates = [
        Plate("top-flange", (-flat_y, z), (flat_y, z), t, 2),
        Plate("bottom-flange", (-flat_y, -z), (flat_y, -z), t, 2),
        Plate("web", (-y, flat_z), (-y, -flat_z), t, 2),
        Plate("web", (y, flat_z), (y, -flat_z), t, 2),
    ]
    s = with_outline(s, outline, (0.0, 0.0), plates, [*corners(s.b, s.h / 2), *corners(s.b, -s.h / 2)])
    # EN 10219-2, annex B: Bredt's formulas on the rounded mid-line.
    radius = s.r + t / 2
    perimeter = 4 * (y + z) - 2 * radius * (4 - pi)
    enclosed = 4 * y * z - radius**2 * (4 - pi)
    return replace(
        s,
        family="box",
        cold_formed=True,
        oriented=True,
        b_bottom=s.b,
        tf_bottom=t,
        tw2=t,
        It=4 * enclosed**2 * t / perimeter + perimeter * t**3 / 3,
        Iw=warping([([(-y, -z), (y, -z), (y, z), (-y, z), (-y, -z)], t)]).Iw,
        Wt=2 * enclosed * t,
        Avy=s.A * s.b / (s.b + s.h),
        Avz=s.A * s.h / (s.b + s.h),
        Aqy=2 * s.Iz * t / first_moment(outline.transposed()),
        Aqz=2 * s.Iy * t / first_moment(outline),
        web_depth=2 * flat_z,
        flange_width=2 * flat_y,
        thickness=t,
        crack_width=s.b,
        crack_thickness=t,
    )
