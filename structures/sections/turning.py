"""A symmetric box laid on its side."""

from dataclasses import replace
from functools import lru_cache

from structures.sections.plates import Plate
from structures.sections.section import Section

_EXCHANGED = ("h b", "tw tf", "Iy Iz", "Wy Wz", "Wpl_y Wpl_z", "Avy Avz", "Aqy Aqz", "web_depth flange_width")


def can_be_turned(s: Section) -> bool:
    """Whether its webs and flanges can change places: it is four plain walls, alike in pairs."""
    return s.family == "box" and len(s.plates) == 4 and (s.tf, s.tw) == (s.tf_bottom, s.tw2)


@lru_cache(maxsize=1024)
def turned(s: Section) -> Section:
    """The same box with y and z exchanged, so that its flanges are its webs."""
    top, bottom = (plate for plate in s.plates if plate.part != "web")
    left, right = s.webs
    plates = (
        Plate("top-flange", right.end[::-1], right.start[::-1], right.thickness, 2),
        Plate("bottom-flange", left.end[::-1], left.start[::-1], left.thickness, 2),
        *(Plate("web", flange.end[::-1], flange.start[::-1], flange.thickness, 2) for flange in (bottom, top)),
    )
    pairs = [ordered for a, b in map(str.split, _EXCHANGED) for ordered in ((a, b), (b, a))]
    return replace(
        s,
        **{a: getattr(s, b) for a, b in pairs},
        b_bottom=s.h,
        tf_bottom=s.tw,
        tw2=s.tf,
        top=s.b / 2,
        bottom=s.b / 2,
        plates=plates,
        stress_points=tuple((z, y) for y, z in s.stress_points),
        outline=s.outline and s.outline.transposed(),
    )
