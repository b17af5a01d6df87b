"""Sections from the user's own dimensions, in metres."""

from math import isnan, nan

from structures.errors import InputError
from structures.sections.geometry import measured
from structures.sections.section import Section

THINNEST = 1e-4
LARGEST = 20.0


def millimetres(*sizes: float) -> str:
    """Sizes as they stand in a name: "600x400x12x25"."""
    return "x".join(f"{size * 1e3:.10g}" for size in sizes)


def require_sizes(what: str, **sizes: float) -> None:
    for name, size in sizes.items():
        if not THINNEST <= size <= LARGEST:
            raise InputError(
                f"{what}: {name} is {size * 1e3:g} mm, but must be between 0.1 mm and 20 m. Check its unit."
            )


def require_properties(**properties: float) -> None:
    for name, value in properties.items():
        if not 0 < value < float("inf"):
            raise InputError(f"A section's {name} must be a positive number, not {value:g}.")


def _require_room(what: str, whole: str, size: float, parts: str, needed: float) -> None:
    if size <= needed * (1 + 1e-9):
        raise InputError(f"{what}: {whole} = {size * 1e3:g} mm must exceed {parts}, {needed * 1e3:g} mm.")


def welded_i(h: float, b: float, tw: float, tf: float) -> Section:
    """Three plates; h is the overall depth."""
    require_sizes("Welded I-section", h=h, b=b, tw=tw, tf=tf)
    _require_room("Welded I-section", "h", h, "the two flanges", 2 * tf)
    _require_room("Welded I-section", "b", b, "the web's thickness", tw)
    return measured(Section("I" + millimetres(h, b, tw, tf), "i", True, h, b, tw, tf))


def rolled_i(h: float, b: float, tw: float, tf: float, r: float) -> Section:
    """Parallel flanges, with root fillets of radius r."""
    require_sizes("Rolled I-section", h=h, b=b, tw=tw, tf=tf)
    if r != 0:
        require_sizes("Rolled I-section", r=r)
    _require_room("Rolled I-section", "h", h, "the two flanges and fillets", 2 * (tf + r))
    _require_room("Rolled I-section", "b", b, "the web and its fillets", tw + 2 * r)
    return measured(Section(f"I{millimetres(h, b, tw, tf)}r{millimetres(r)}", "i", False, h, b, tw, tf, r))


def box(h: float, b: float, tw: float, tf: float) -> Section:
    """Four welded plates; h and b are overall, and tw is the thickness of each web."""
    require_sizes("Box section", h=h, b=b, tw=tw, tf=tf)
    _require_room("Box section", "h", h, "the two flanges", 2 * tf)
    _require_room("Box section", "b", b, "the two webs", 2 * tw)
    return measured(Section("BOX" + millimetres(h, b, tw, tf), "box", True, h, b, tw, tf))


def tube(d: float, t: float) -> Section:
    """A round tube of outer diameter d."""
    require_sizes("Tube", d=d, t=t)
    _require_room("Tube", "d", d, "twice the wall", 2 * t)
    return measured(Section("TUBE" + millimetres(d, t), "tube", False, d, d, t, t))


def generic(
    A: float,
    Iy: float = nan,
    Iz: float = nan,
    It: float = nan,
    Wy: float = nan,
    Wz: float = nan,
    thickness: float = nan,
) -> Section:
    """A section known by its properties alone. Iy and Iz are taken to be principal."""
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
        thickness=thickness,
        crack_thickness=thickness,
    )


def least_inertia(Iy: float, Iz: float) -> float:
    return nan if isnan(Iy + Iz) else min(Iy, Iz)
