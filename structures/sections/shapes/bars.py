"""Solid bars, round and flat. They have no plate that can buckle by itself."""

from dataclasses import replace

from structures.sections.bending import corners, with_outline
from structures.sections.outline import Outline
from structures.sections.section import Section
from structures.sections.shapes.tube import annulus
from structures.sections.sizes import millimetres, require_sizes


def round_bar(d: float) -> Section:
    require_sizes("Round bar", d=d)
    return measure_round(Section("ROUND" + millimetres(d), "round", False, d, d, d, d))


def flat_bar(b: float, t: float) -> Section:
    """Its width b lies in the plane of the web or gusset, and so is the section's depth."""
    require_sizes("Flat bar", b=b, t=t)
    return measure_flat(Section("FLAT" + millimetres(b, t), "flat", False, b, t, min(b, t), min(b, t)))


def measure_round(s: Section) -> Section:
    """A crack is taken across the whole diameter, to its depth."""
    bar = annulus(s, bore=0.0)
    peak = 0.75 * bar.A  # the shear stress peaks at 4/3 of its mean
    return replace(bar, family="solid", Avy=bar.A, Avz=bar.A, Aqy=peak, Aqz=peak, crack_width=s.h)


def rectangle_torsion(h: float, b: float) -> float:
    """It, within 0.5 % of Saint-Venant's (Roark, table 10.7)."""
    thin, wide = sorted((h, b))
    ratio = thin / wide
    return wide * thin**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))


def measure_flat(s: Section) -> Section:
    outline = Outline.rectangles([(-s.b / 2, s.b / 2, 0.0, s.h)])
    bar = with_outline(s, outline, (0.0, s.h / 2), (), [*corners(s.b, s.h), *corners(s.b, 0.0)])
    thin, wide = sorted((s.h, s.b))
    return replace(
        bar,
        family="solid",
        oriented=True,
        It=rectangle_torsion(s.h, s.b),
        Iw=0.0,
        Wt=wide * thin**2 / (3 + 1.8 * (thin / wide)),  # within 4 % of Saint-Venant's
        Avy=bar.A,
        Avz=bar.A,
        Aqy=bar.A / 1.5,
        Aqz=bar.A / 1.5,
        thickness=thin,
        crack_width=wide,
        crack_thickness=thin,
    )
