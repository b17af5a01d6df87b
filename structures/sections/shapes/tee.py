"""The welded tee, with its flange on top."""

from dataclasses import replace

from structures.sections.bending import corners, first_moment, with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Plate
from structures.sections.section import Section
from structures.sections.shapes.i import outstands
from structures.sections.sizes import millimetres, require_room, require_sizes


def tee(h: float, b: float, tw: float, tf: float) -> Section:
    """Two plates; h is the overall depth."""
    require_sizes("Tee", h=h, b=b, tw=tw, tf=tf)
    require_room("Tee", "h", h, "the flange's thickness", tf)
    require_room("Tee", "b", b, "the stem's thickness", tw)
    return measure(Section("T" + millimetres(h, b, tw, tf), "tee", True, h, b, tw, tf))


def measure(s: Section) -> Section:
    """The origin is the tip of the stem."""
    stem, junction = s.h - s.tf, s.h - s.tf / 2
    outline = Outline.rectangles([(-s.b / 2, s.b / 2, stem, s.h), (-s.tw / 2, s.tw / 2, 0.0, stem)])
    plates = [*outstands("top-flange", s, s.b, s.tf, junction), Plate("stem", (0.0, stem), (0.0, 0.0), s.tw, 1)]
    points = [*corners(s.b, s.h), *corners(s.b, stem), *corners(s.tw, 0.0)]
    s = with_outline(s, outline, (0.0, junction), plates, points)
    It = (s.b * s.tf**3 + stem * s.tw**3) / 3
    return replace(
        s,
        family="tee",
        oriented=True,
        It=It,
        Iw=(s.b * s.tf) ** 3 / 144 + (junction * s.tw) ** 3 / 36,  # through the thickness only (Bleich, 1952)
        Wt=It / max(s.tf, s.tw),
        Avy=s.b * s.tf,
        Avz=junction * s.tw,
        Aqy=s.b * s.tf / 1.5,
        Aqz=s.Iy * s.tw / first_moment(outline),
        web_depth=stem,
        flange_width=plates[0].width,
        thickness=max(s.tf, s.tw),
        crack_width=min(s.b, stem),
        crack_thickness=max(s.tf, s.tw),
    )
