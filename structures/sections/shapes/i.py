"""The I-section, welded or rolled, with equal or unequal flanges."""

from collections.abc import Iterable
from dataclasses import replace
from math import isnan

from structures.sections.bending import first_moment, flange_corners, with_outline
from structures.sections.outline import Corner, Outline
from structures.sections.plates import Part, Plate, Stiffener
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_room, require_sizes
from structures.sections.stiffeners import fitted, stiffened_web, stiffener_note
from structures.sections.warping import Wall, warping

_TAPER_IN_WARPING = 0.7  # 1/2 for a wedge; the rest allows for rounded toes, and is fitted to meshed sections


def welded_i(
    h: float,
    b: float,
    tw: float,
    tf: float,
    b_bottom: float | None = None,
    tf_bottom: float | None = None,
    stiffeners: Iterable[Stiffener] = (),
) -> Section:
    """Three plates; h is the overall depth. The bottom flange is like the top one unless it is given."""
    what = "Welded I-section"
    b_bottom, tf_bottom = b if b_bottom is None else b_bottom, tf if tf_bottom is None else tf_bottom
    require_sizes(what, h=h, b=b, tw=tw, tf=tf, b_bottom=b_bottom, tf_bottom=tf_bottom)
    require_room(what, "h", h, "the two flanges", tf + tf_bottom)
    require_room(what, "b", b, "the web's thickness", tw)
    require_room(what, "b_bottom", b_bottom, "the web's thickness", tw)
    ribs = fitted(stiffeners, h - tf - tf_bottom, widest=max(b, b_bottom))
    bottom = "" if (b_bottom, tf_bottom) == (b, tf) else "/" + millimetres(b_bottom, tf_bottom)
    name = "I" + millimetres(h, b, tw, tf) + bottom + stiffener_note(ribs)
    return measure(Section(name, "i", True, h, b, tw, tf, b_bottom=b_bottom, tf_bottom=tf_bottom, stiffeners=ribs))


def rolled_i(h: float, b: float, tw: float, tf: float, r: float) -> Section:
    """Parallel flanges, with root fillets of radius r."""
    what = "Rolled I-section"
    require_sizes(what, h=h, b=b, tw=tw, tf=tf)
    if r != 0:
        require_sizes(what, r=r)
    require_room(what, "h", h, "the two flanges and fillets", 2 * (tf + r))
    require_room(what, "b", b, "the web and its fillets", tw + 2 * r)
    return measure(Section(f"I{millimetres(h, b, tw, tf)}r{millimetres(r)}", "i", False, h, b, tw, tf, r))


def measure(s: Section) -> Section:
    """The origin is the middle of the bottom face. Stiffeners stand on the +y side."""
    if isnan(s.b_bottom):
        s = replace(s, b_bottom=s.b, tf_bottom=s.tf)
    flanges = ((s.b, s.tf), (s.b_bottom, s.tf_bottom))
    between = s.h - s.tf - s.tf_bottom
    ribs = stiffened_web(s.stiffeners, (0.0, s.h - s.tf), s.tw, side=1)
    outline = _outline(s) + Outline.rectangles(ribs.rectangles)

    upper, lower = s.h - s.tf / 2, s.tf_bottom / 2
    web_top = s.h - s.tf - _taper(s, s.b) - s.r
    web_bottom = s.tf_bottom + _taper(s, s.b_bottom) + s.r
    plates = [
        *outstands("top-flange", s, s.b, s.tf, upper),
        *outstands("bottom-flange", s, s.b_bottom, s.tf_bottom, lower),
        Plate("web", (0.0, web_top), (0.0, web_bottom), s.tw, 2, s.stiffeners),
        *ribs.plates,
    ]
    walls = [
        _flange_wall(s, s.b, s.tf, upper),
        _flange_wall(s, s.b_bottom, s.tf_bottom, lower),
        ([(0.0, upper), *ribs.joints, (0.0, lower)], s.tw),
        *ribs.walls,
    ]
    shear_centre, Iw = warping(walls)
    points = [*flange_corners(s), *ribs.tips]
    s = with_outline(s, outline, shear_centre, plates, points)

    It = between * s.tw**3 / 3 + sum(flange_torsion(s, b, tf) for b, tf in flanges) + ribs.It
    flange_area = sum(b * tf for b, tf in flanges)
    rolled_web = s.A - flange_area + (s.tw + 2 * s.r) * (s.tf + s.tf_bottom) / 2
    return replace(
        s,
        family="i",
        oriented=True,
        It=It,
        Iw=Iw,
        Wt=It / max(s.tw, *(tf + _taper(s, b) for b, tf in flanges)),
        Avy=flange_area,
        Avz=between * s.tw if s.welded else rolled_web,
        # The flanges share a shear by their inertias, and the wider one is stressed more.
        Aqy=sum(tf * b**3 for b, tf in flanges) / (1.5 * max(s.b, s.b_bottom) ** 2),
        Aqz=s.Iy * s.tw / first_moment(outline),
        web_depth=web_top - web_bottom,
        flange_width=plates[0].width,
        thickness=max(s.tf, s.tf_bottom, s.tw),
        crack_width=min(s.b, s.b_bottom),
        crack_thickness=max(s.tf, s.tf_bottom),
    )


def _taper(s: Section, b: float) -> float:
    """How much thicker than its mean a flange is at the web, and thinner at its tip."""
    return s.slope * (b - s.tw) / 4


def _outline(s: Section) -> Outline:
    def inner_face(b: float, tf: float) -> list[Corner]:
        tip, root = tf - _taper(s, b), tf + _taper(s, b)
        return [(b / 2, tip, min(s.r_toe, tip)), (s.tw / 2, root, s.r)]

    upper = [(y, s.h - z, radius) for y, z, radius in reversed(inner_face(s.b, s.tf))]
    right = [(s.b_bottom / 2, 0.0, 0.0), *inner_face(s.b_bottom, s.tf_bottom), *upper, (s.b / 2, s.h, 0.0)]
    return Outline.rounded([*right, *((-y, z, radius) for y, z, radius in reversed(right))])


def outstands(part: Part, s: Section, b: float, tf: float, z: float) -> tuple[Plate, Plate]:
    """The two halves of a flange, clear of the web and its fillets."""
    right = Plate(part, (s.tw / 2 + s.r, z), (b / 2, z), tf, 1)
    return right.mirrored(), right


def _flange_wall(s: Section, b: float, tf: float, z: float) -> Wall:
    """A sloping flange counts as the parallel one that warps alike."""
    return [(-b / 2, z), (0.0, z), (b / 2, z)], tf - _TAPER_IN_WARPING * _taper(s, b)


def flange_torsion(s: Section, b: float, tf: float) -> float:
    """What one flange adds to It: with a filleted junction, by El Darwish and Johnston (1965)."""
    thin_walled = b * tf**3 / 3
    if s.r == 0:
        return thin_walled
    web, root = s.tw / tf, s.r / tf
    factor = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * web * root - 0.0725 * web**2
    thick = tf + _taper(s, b)
    circle = ((thick + s.r) ** 2 + s.tw * (s.r + s.tw / 4)) / (2 * s.r + thick)
    return thin_walled + max(factor, 0.0) * circle**4 - 0.21 * tf**4
