"""The welded box, with unequal flanges and webs, overhangs and longitudinal stiffeners."""

from collections.abc import Iterable
from dataclasses import replace

from structures.errors import InputError
from structures.sections.bending import first_moment, flange_corners, with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Part, Plate, Stiffener
from structures.sections.section import Section
from structures.sections.sizes import THINNEST, millimetres, require_room, require_sizes
from structures.sections.stiffeners import fitted, stiffened_web, stiffener_note
from structures.sections.warping import Wall, warping


def box(
    h: float,
    b: float,
    tw: float,
    tf: float,
    b_bottom: float | None = None,
    tf_bottom: float | None = None,
    tw2: float | None = None,
    overhang: float = 0.0,
    stiffeners: Iterable[Stiffener] = (),
) -> Section:
    """Four welded plates; h is overall, and the top flange, b by tf, projects `overhang` beyond each web."""
    what = "Box section"
    b_bottom, tf_bottom = b if b_bottom is None else b_bottom, tf if tf_bottom is None else tf_bottom
    tw2 = tw if tw2 is None else tw2
    require_sizes(what, h=h, b=b, tw=tw, tf=tf, b_bottom=b_bottom, tf_bottom=tf_bottom, tw2=tw2)
    require_room(what, "h", h, "the two flanges", tf + tf_bottom)
    if overhang != 0:
        require_sizes(what, overhang=overhang)
    require_room(what, "b", b, "the two webs" + " and overhangs" * bool(overhang), tw + tw2 + 2 * overhang)
    over_webs = b - 2 * overhang
    if b_bottom < over_webs * (1 - 1e-9):
        raise InputError(
            f"{what}: b_bottom = {b_bottom * 1e3:g} mm does not reach the webs, which are {over_webs * 1e3:g} mm "
            'apart overall. Give the top flange\'s "overhang", or a wider bottom flange.'
        )
    ribs = fitted(stiffeners, h - tf - tf_bottom, widest=(over_webs - tw - tw2) / 2)
    name = "BOX" + millimetres(h, b, tw, tf)
    name += "" if (b_bottom, tf_bottom) == (b, tf) else "/" + millimetres(b_bottom, tf_bottom)
    name += "" if tw2 == tw else f" tw2={millimetres(tw2)}"
    name += f" overhang {millimetres(overhang)}" if overhang else ""
    plain = Section(name + stiffener_note(ribs), "box", True, h, b, tw, tf)
    return measure(replace(plain, b_bottom=b_bottom, tf_bottom=tf_bottom, tw2=tw2, overhang=overhang, stiffeners=ribs))


def measure(s: Section) -> Section:
    """The origin is the middle of the bottom face. Stiffeners stand inside."""
    face = s.b / 2 - s.overhang
    left, right = -face + s.tw / 2, face - s.tw2 / 2
    upper, lower = s.h - s.tf / 2, s.tf_bottom / 2
    web_top, web_bottom = s.h - s.tf, s.tf_bottom
    rectangles = [(-s.b / 2, s.b / 2, web_top, s.h), (-s.b_bottom / 2, s.b_bottom / 2, 0.0, web_bottom)]
    plates: list[Plate] = []
    walls: list[Wall] = []
    open_parts = 0.0  # what the overhangs and stiffeners add to It

    flanges: tuple[tuple[Part, float, float, float], ...] = (
        ("top-flange", s.b, s.tf, upper),
        ("bottom-flange", s.b_bottom, s.tf_bottom, lower),
    )
    for part, b, tf, z in flanges:
        plates.append(Plate(part, (-face + s.tw, z), (face - s.tw2, z), tf, 2))
        walls.append(([(left, z), (right, z)], tf))
        if b / 2 - face >= THINNEST:
            overhang = Plate(part, (face, z), (b / 2, z), tf, 1)
            plates += [overhang.mirrored(), overhang]
            walls += [([(-b / 2, z), (left, z)], tf), ([(right, z), (b / 2, z)], tf)]
            open_parts += 2 * overhang.area * tf**2 / 3
    for y, tw, inwards in ((left, s.tw, 1), (right, s.tw2, -1)):
        ribs = stiffened_web(s.stiffeners, (y, web_top), tw, inwards)
        rectangles += [(y - tw / 2, y + tw / 2, web_bottom, web_top), *ribs.rectangles]
        plates += [Plate("web", (y, web_top), (y, web_bottom), tw, 2, s.stiffeners), *ribs.plates]
        walls += [([(y, upper), *ribs.joints, (y, lower)], tw), *ribs.walls]
        open_parts += ribs.It

    outline = Outline.rectangles(rectangles)
    shear_centre, Iw = warping(walls)
    s = with_outline(s, outline, shear_centre, plates, flange_corners(s))
    depth, width = upper - lower, right - left
    enclosed = depth * width
    bredt = 4 * enclosed**2 / (depth / s.tw + depth / s.tw2 + width / s.tf + width / s.tf_bottom)
    return replace(
        s,
        family="box",
        oriented=True,
        It=bredt + open_parts,
        Iw=Iw,
        Wt=2 * enclosed * min(s.tw, s.tw2, s.tf, s.tf_bottom),
        Avy=s.b * s.tf + s.b_bottom * s.tf_bottom,
        Avz=(web_top - web_bottom) * (s.tw + s.tw2),
        Aqy=s.Iz * (s.tf + s.tf_bottom) / first_moment(outline.transposed()),
        Aqz=s.Iy * (s.tw + s.tw2) / first_moment(outline),
        web_depth=web_top - web_bottom,
        flange_width=plates[0].width,
        thickness=max(s.tf, s.tf_bottom, s.tw, s.tw2),
        crack_width=min(s.b, s.b_bottom),
        crack_thickness=max(s.tf, s.tf_bottom),
    )
