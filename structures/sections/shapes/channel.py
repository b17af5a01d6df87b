"""The rolled channel, with parallel or sloping flanges that point towards +y."""

from dataclasses import replace

from structures.sections.bending import first_moment, with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Plate
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_room, require_sizes


def rolled_channel(h: float, b: float, tw: float, tf: float, r: float = 0.0) -> Section:
    """One that no catalogue holds, with parallel flanges and root fillets of radius r."""
    require_sizes("Channel", h=h, b=b, tw=tw, tf=tf)
    require_room("Channel", "h", h, "the two flanges and fillets", 2 * (tf + r))
    require_room("Channel", "b", b, "the web and its fillet", tw + r)
    return measure(Section(f"[{millimetres(h, b, tw, tf)}r{millimetres(r)}", "channel", False, h, b, tw, tf, r))


def _taper(s: Section) -> float:
    """How much thicker than its mean a flange is at the web, and thinner at its tip."""
    return s.slope * (s.b - s.tw) / 2


def outline_of(s: Section) -> Outline:
    """The origin is the middle of the web's back."""
    half, tip, root = s.h / 2, s.tf - _taper(s), s.tf + _taper(s)
    upper = [(s.tw, half - root, s.r), (s.b, half - tip, min(s.r_toe, tip)), (s.b, half, 0.0), (0.0, half, 0.0)]
    return Outline.rounded([*((y, -z, radius) for y, z, radius in reversed(upper)), *upper])


def plates_of(s: Section) -> list[Plate]:
    flange, web = (s.h - s.tf) / 2, s.h / 2 - s.tf - _taper(s) - s.r
    return [
        Plate("top-flange", (s.tw + s.r, flange), (s.b, flange), s.tf, 1),
        Plate("bottom-flange", (s.tw + s.r, -flange), (s.b, -flange), s.tf, 1),
        Plate("web", (s.tw / 2, web), (s.tw / 2, -web), s.tw, 2),
    ]


def measure(s: Section) -> Section:
    outline, plates = outline_of(s), plates_of(s)
    width, depth = s.b - s.tw / 2, s.h - s.tf  # between mid-planes
    flange, web = width * s.tf, depth * s.tw
    behind_web = 3 * flange * width / (6 * flange + web)
    points = [(y, z) for y in (0.0, s.b) for z in (s.h / 2, -s.h / 2)]
    s = with_outline(s, outline, (s.tw / 2 - behind_web, 0.0), plates, points)
    It = (2 * s.b * s.tf**3 + (s.h - 2 * s.tf) * s.tw**3) / 3
    Iw = flange * (width * depth) ** 2 / 12 * (3 * flange + 2 * web) / (6 * flange + web)
    return replace(
        s,
        family="channel",
        b_bottom=s.b,
        tf_bottom=s.tf,
        It=It,
        Iw=Iw * (1 - _taper(s) / s.tf / 2),  # a taper moves metal towards the web, as it does for Iz
        Wt=It / max(s.tf + _taper(s), s.tw),
        Avy=2 * s.b * s.tf,
        Avz=s.A - 2 * s.b * s.tf + (s.tw + s.r) * s.tf,
        Aqy=2 * s.b * s.tf / 1.5,
        Aqz=s.Iy * s.tw / first_moment(outline),
        centroid=outline.centroid()[0],
        web_depth=plates[2].width,
        flange_width=plates[0].width,
        thickness=max(s.tf, s.tw),
        crack_width=s.b,
        crack_thickness=s.tf,
    )
