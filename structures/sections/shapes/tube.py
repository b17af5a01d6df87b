"""The round tube."""

from dataclasses import replace
from math import pi

from structures.sections.outline import Outline
from structures.sections.section import Section
from structures.sections.sizes import millimetres, require_room, require_sizes


def tube(d: float, t: float) -> Section:
    """Of outer diameter d."""
    require_sizes("Tube", d=d, t=t)
    require_room("Tube", "d", d, "twice the wall", 2 * t)
    return measure(Section("TUBE" + millimetres(d, t), "tube", False, d, d, t, t))


def measure(s: Section) -> Section:
    ring = annulus(s, s.h - 2 * s.tf)
    return replace(
        ring,
        family="tube",
        Avy=2 * ring.A / pi,
        Avz=2 * ring.A / pi,
        Aqy=ring.A / 2,
        Aqz=ring.A / 2,
        crack_width=pi * (s.h - s.tf) / 2,
    )


def annulus(s: Section, bore: float) -> Section:
    """What a tube and a round bar have in common."""
    d = s.h
    inertia, plastic = pi * (d**4 - bore**4) / 64, (d**3 - bore**3) / 6
    return replace(
        s,
        stress_points=((0.0, d / 2), (d / 2, 0.0), (0.0, -d / 2), (-d / 2, 0.0)),
        outline=Outline.circle(d) - Outline.circle(bore) if bore else Outline.circle(d),
        A=pi * (d**2 - bore**2) / 4,
        Iy=inertia,
        Iz=inertia,
        Imin=inertia,
        It=2 * inertia,
        Iw=0.0,
        Wy=2 * inertia / d,
        Wz=2 * inertia / d,
        Wpl_y=plastic,
        Wpl_z=plastic,
        Wt=4 * inertia / d,
        top=d / 2,
        bottom=d / 2,
        shear_centre_y=0.0,
        shear_centre_z=0.0,
        monosymmetry_y=0.0,
        monosymmetry_z=0.0,
        thickness=s.tf,
        crack_thickness=s.tf,
    )
