"""Closed forms for the symmetric shapes and the equal angle."""

from collections.abc import Callable
from dataclasses import replace
from math import pi

import numpy as np

from structures.sections.polygon import Outline
from structures.sections.section import Section


def in_closed_form(measure: Callable[[Section], Section]) -> Callable[[Section], Section]:
    """The same measure, with the closed forms' values wherever they hold."""

    def measure_exactly(dimensions: Section) -> Section:
        s = measure(dimensions)
        unequal = abs(s.b_bottom - s.b) > 0 or abs(s.tf_bottom - s.tf) > 0 or abs(s.tw2 - s.tw) > 0
        odd = (s.shape == "i" and s.slope) or ("angle" in s.shape and s.h != s.b)
        return s if unequal or odd or s.overhang or s.stiffeners else _BY_SHAPE[s.shape](s)

    return measure_exactly


def _i(s: Section) -> Section:
    h, b, tw, tf, r = s.h, s.b, s.tw, s.tf, s.r
    hw = h - 2 * tf
    # One fillet: its area, its centroid's distance from the corner, and its inertia about that centroid.
    fillet = (1 - pi / 4) * r**2
    arm = r * (10 - 3 * pi) / (12 - 3 * pi)
    own = (1 - 5 * pi / 16) * r**4 - fillet * arm**2
    area = 2 * b * tf + hw * tw + 4 * fillet
    Iy = (b * h**3 - (b - tw) * hw**3) / 12 + 4 * (own + fillet * (hw / 2 - arm) ** 2)
    Iz = (2 * tf * b**3 + hw * tw**3) / 12 + 4 * (own + fillet * (tw / 2 + arm) ** 2)
    It = (2 * b * tf**3 + hw * tw**3) / 3
    if r > 0:
        It += _junctions(tw, tf, r) - 0.42 * tf**4
    Wpl_y = b * tf * (h - tf) + tw * hw**2 / 4 + 4 * fillet * (hw / 2 - arm)
    return replace(
        s,
        A=area,
        Iy=Iy,
        Iz=Iz,
        Imin=min(Iy, Iz),
        It=It,
        Iw=tf * b**3 * (h - tf) ** 2 / 24,
        Wy=2 * Iy / h,
        Wz=2 * Iz / b,
        Wpl_y=Wpl_y,
        Wpl_z=tf * b**2 / 2 + hw * tw**2 / 4 + 4 * fillet * (tw / 2 + arm),
        Wt=It / max(tf, tw),
        Avy=2 * b * tf,
        Avz=hw * tw if s.welded else area - 2 * b * tf + (tw + 2 * r) * tf,
        Aqy=2 * b * tf / 1.5,
        Aqz=2 * Iy * tw / Wpl_y,
        web_depth=hw - 2 * r,
        flange_width=(b - tw) / 2 - r,
        crack_width=b,
    )


def _junctions(tw: float, tf: float, r: float) -> float:
    """What two filleted web-to-flange junctions add to It (El Darwish and Johnston, 1965)."""
    web, root = tw / tf, r / tf
    factor = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * web * root - 0.0725 * web**2
    circle = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    return 2 * max(factor, 0.0) * circle**4


def _channel(s: Section) -> Section:
    h, b, tw, tf = s.h, s.b, s.tw, s.tf
    taper = s.slope * (b - tw) / 2
    upper_half = Outline.rounded(
        [
            (0, 0, 0),
            (tw, 0, 0),
            (tw, h / 2 - tf - taper, s.r),
            (b, h / 2 - tf + taper, min(s.r_toe, tf - taper)),
            (b, h / 2, 0),
            (0, h / 2, 0),
        ]
    )
    area, first_y, Wpl_y, second_y, Iy, _ = (2 * value for value in upper_half.moments())
    centroid = first_y / area
    Iz = second_y - area * centroid**2
    It = (2 * b * tf**3 + (h - 2 * tf) * tw**3) / 3
    flange, web = (b - tw / 2) * tf, (h - tf) * tw
    return replace(
        s,
        A=area,
        Iy=Iy,
        Iz=Iz,
        Imin=min(Iy, Iz),
        It=It,
        # A taper moves metal towards the web, as it does for Iz.
        Iw=flange
        * ((b - tw / 2) * (h - tf)) ** 2
        / 12
        * (3 * flange + 2 * web)
        / (6 * flange + web)
        * (1 - taper / tf / 2),
        Wy=2 * Iy / h,
        Wz=Iz / (b - centroid),
        Wpl_y=Wpl_y,
        Wpl_z=2 * upper_half.plastic_modulus(),
        Wt=It / max(tf + taper, tw),
        Avy=2 * b * tf,
        Avz=area - 2 * b * tf + (tw + s.r) * tf,
        Aqy=2 * b * tf / 1.5,
        Aqz=2 * Iy * tw / Wpl_y,
        centroid=centroid,
        shear_centre_y=-(centroid - tw / 2 + 3 * flange * (b - tw / 2) / (6 * flange + web)),
        web_depth=h - 2 * (tf + taper + s.r),
        flange_width=b - tw - s.r,
        crack_width=b,
    )


def _angle_outline(s: Section) -> Outline:
    b, t, toe = s.b, s.tf, min(s.r_toe, s.tf)
    return Outline.rounded([(0, 0, 0), (b, 0, 0), (b, t, toe), (t, t, s.r), (t, b, toe), (0, b, 0)])


def _angle(s: Section) -> Section:
    b, t = s.b, s.tf
    outline = _angle_outline(s)
    area, first, _, second, _, mixed = outline.moments()
    centroid = first / area
    inertia, product = second - area * centroid**2, mixed - area * centroid**2
    # The legs' axes are not principal: an angle bent about one deflects sideways too, and is stressed more.
    unit_stress = inertia * (outline.z - centroid) - product * (outline.y - centroid)
    modulus = (inertia**2 - product**2) / float(np.abs(unit_stress).max())
    It = (2 * b - t) * t**3 / 3
    return replace(
        s,
        A=area,
        Iy=inertia,
        Iz=inertia,
        Imin=inertia - abs(product),
        It=It,
        Iw=(t * (b - t / 2)) ** 3 / 18,
        Wy=modulus,
        Wz=modulus,
        Wt=It / t,
        Avy=b * t,
        Avz=b * t,
        Aqy=(b - t / 2) * t / 1.5,
        Aqz=(b - t / 2) * t / 1.5,
        centroid=centroid,
        web_depth=b - t - s.r,
        flange_width=b - t - s.r,
        crack_width=b,
    )


def _pair(one: Section) -> Section:
    """Two branches back to back, acting together."""
    arm = one.centroid + one.gap / 2
    Iz = 2 * (one.Iz + one.A * arm**2)
    doubled = ("A", "Iy", "It", "Iw", "Wy", "Wpl_y", "Wt", "Avy", "Avz", "Aqy", "Aqz")
    return replace(
        one,
        **{name: 2 * getattr(one, name) for name in doubled},
        Iz=Iz,
        Imin=min(2 * one.Iy, Iz),
        Wz=Iz / (one.b + one.gap / 2),
        Wpl_z=2 * one.A * arm,
    )


def _paired_angles(s: Section) -> Section:
    pair = _pair(_angle(s))
    return replace(
        pair,
        Wy=pair.Iy / (s.b - pair.centroid),
        Wpl_y=2 * _angle_outline(s).plastic_modulus(),
    )


def _box(s: Section) -> Section:
    h, b, tw, tf = s.h, s.b, s.tw, s.tf
    hw, bw = h - 2 * tf, b - 2 * tw
    Iy, Iz = (b * h**3 - bw * hw**3) / 12, (h * b**3 - hw * bw**3) / 12
    Wpl_y, Wpl_z = (b * h**2 - bw * hw**2) / 4, (h * b**2 - hw * bw**2) / 4
    enclosed = (h - tf) * (b - tw)
    return replace(
        s,
        A=b * h - bw * hw,
        Iy=Iy,
        Iz=Iz,
        Imin=min(Iy, Iz),
        It=2 * enclosed**2 / ((h - tf) / tw + (b - tw) / tf),
        Iw=0.0,
        Wy=2 * Iy / h,
        Wz=2 * Iz / b,
        Wpl_y=Wpl_y,
        Wpl_z=Wpl_z,
        Wt=2 * enclosed * min(tw, tf),
        Avy=2 * b * tf,
        Avz=2 * hw * tw,
        Aqy=4 * Iz * tf / Wpl_z,
        Aqz=4 * Iy * tw / Wpl_y,
        web_depth=hw,
        flange_width=bw,
        crack_width=b,
    )


_BY_SHAPE: dict[str, Callable[[Section], Section]] = {
    "i": _i,
    "channel": _channel,
    "angle": _angle,
    "paired-angles": _paired_angles,
    "paired-channels": lambda s: _pair(_channel(s)),
    "box": _box,
}
