"""The rolled angle. Its leg h hangs down from the heel, against the gusset, and its leg b lies on top towards +y."""

from dataclasses import replace
from math import nan

from structures.sections.bending import with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Plate
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_room, require_sizes


def rolled_angle(h: float, b: float, t: float, r: float = 0.0) -> Section:
    """One that no catalogue holds, with a root fillet of radius r and square toes."""
    require_sizes("Angle", h=h, b=b, t=t)
    require_room("Angle", "its shorter leg", min(h, b), "the thickness and the fillet", t + r)
    return measure(Section(f"L{millimetres(h, b, t)}r{millimetres(r)}", "angle", False, h, b, t, t, r))


def outline_of(s: Section) -> Outline:
    """The origin is the heel."""
    t, toe = s.tf, min(s.r_toe, s.tf)
    return Outline.rounded([(0, 0, 0), (0, -s.h, 0), (t, -s.h, toe), (t, -t, s.r), (s.b, -t, toe), (s.b, 0, 0)])


def plates_of(s: Section) -> list[Plate]:
    t, root = s.tf, s.tf + s.r
    return [Plate("leg", (root, -t / 2), (s.b, -t / 2), t, 1), Plate("leg", (t / 2, -root), (t / 2, -s.h), t, 1)]


def measure(s: Section) -> Section:
    t, outline, plates = s.tf, outline_of(s), plates_of(s)
    flat, upright = s.b - t / 2, s.h - t / 2  # along the mid-planes
    points = [(0.0, 0.0), (s.b, 0.0), (s.b, -t), (t, -s.h), (0.0, -s.h)]
    It = (flat + upright) * t**3 / 3
    return replace(
        with_outline(s, outline, (t / 2, -t / 2), plates, points),
        family="angle",
        It=It,
        Iw=t**3 * (flat**3 + upright**3) / 36,  # through the thickness only (Bleich, 1952)
        Wpl_y=nan,  # y and z are not principal
        Wpl_z=nan,
        Wt=It / t,
        Avy=s.b * t,
        Avz=s.h * t,
        Aqy=flat * t / 1.5,
        Aqz=upright * t / 1.5,
        centroid=outline.centroid()[0],
        web_depth=plates[1].width,
        flange_width=plates[0].width,
        thickness=t,
        crack_width=min(s.b, s.h),
        crack_thickness=t,
    )
