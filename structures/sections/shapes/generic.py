"""A section known by its properties alone."""

from math import isnan, nan

from structures.sections.bending import least_inertia
from structures.sections.section import Section
from structures.sections.sizes import require_properties, require_sizes


def generic(
    A: float,
    Iy: float = nan,
    Iz: float = nan,
    It: float = nan,
    Wy: float = nan,
    Wz: float = nan,
    thickness: float = nan,
) -> Section:
    """Iy and Iz are taken to be principal."""
    given = {"Iy": Iy, "Iz": Iz, "It": It, "Wy": Wy, "Wz": Wz}
    require_properties(A=A, **{name: value for name, value in given.items() if not isnan(value)})
    if not isnan(thickness):
        require_sizes("Section", thickness=thickness)
    return Section(
        f"A={A * 1e4:.6g} cm2",
        "generic",
        A=A,
        Iy=Iy,
        Iz=Iz,
        Imin=least_inertia(Iy, Iz),
        It=It,
        Wy=Wy,
        Wz=Wz,
        top=Iy / Wy,  # the farther face, which is all that the least modulus tells
        bottom=Iy / Wy,
        thickness=thickness,
        crack_thickness=thickness,
    )
