"""Sections thinned by corrosion or wear, as a whole or plate by plate."""

from dataclasses import replace
from typing import Any, NamedTuple

from structures.errors import InputError
from structures.sections.cover_plates import with_cover_plates
from structures.sections.plates import Stiffener
from structures.sections.replaced import TABULATED
from structures.sections.section import Section
from structures.sections.shapes import measured
from structures.sections.sizes import THINNEST, millimetres


class Losses(NamedTuple):
    """Of thickness."""

    top_flange: float
    bottom_flange: float
    web: float


def corroded(
    section: Section,
    loss: float,
    top_flange: float | None = None,
    bottom_flange: float | None = None,
    web: float | None = None,
) -> Section:
    """The section after each plate has lost its own thickness, or else `loss`, half from each face.

    The steel keeps the strength of its original thickness.
    """
    s = section
    stated = Losses(*(loss if own is None else own for own in (top_flange, bottom_flange, web)))
    for value in (loss, *stated):
        if not value >= 0:
            raise InputError(f"The thickness lost to corrosion must be zero or more, not {value * 1e3:g} mm.")
    if not any(stated):
        return s
    if s.family == "generic":
        raise InputError("Corrosion needs the section's plates: give a catalogue name, or a shape and dimensions.")
    losses = _as_the_shape_allows(s, stated)
    _require_steel_left(s, losses)
    before, after = measured(s), measured(_thinned(s, losses))
    if s.plate_thickness:
        flange_loss = max(losses.top_flange, losses.bottom_flange)
        before = with_cover_plates(before, s.plate_width, s.plate_thickness)
        after = with_cover_plates(after, s.plate_width - flange_loss, s.plate_thickness - flange_loss)
    # In proportion, so that values which the user replaced stay the starting point.
    scaled: dict[str, Any] = {
        name: getattr(after, name) * getattr(s, name) / getattr(before, name)
        for name in (*TABULATED, "Aqy", "Aqz", "Iyz")
        if abs(getattr(before, name)) > 0
    }
    lost = "/".join(map(millimetres, losses if len(set(losses)) > 1 else losses[:1]))
    return replace(after, name=f"{s.name} less {lost} mm", thickness=s.thickness, **scaled)


def _as_the_shape_allows(s: Section, losses: Losses) -> Losses:
    """Plates that the shape keeps alike all take the greatest of their losses."""
    if s.shape in ("i", "box"):
        return losses
    if s.shape in ("tee", "channel", "paired-channels"):
        flanges = max(losses.top_flange, losses.bottom_flange)
        return Losses(flanges, flanges, losses.web)
    return Losses(max(losses), max(losses), max(losses))


def _require_steel_left(s: Section, losses: Losses) -> None:
    outstand = (s.b - s.tw) / (2 if s.family == "i" else 1)
    taper = s.slope * outstand / 2
    # A thickness that the shape does not have is NaN, and passes.
    plates = [(s.tf - taper, losses.top_flange), (s.tf_bottom - taper, losses.bottom_flange)]
    plates += [(t, losses.web) for t in (s.tw, s.tw2, *(stiffener.thickness for stiffener in s.stiffeners))]
    if s.plate_thickness:
        plates.append((s.plate_thickness, max(losses.top_flange, losses.bottom_flange)))
    if gone := [(t, loss) for t, loss in plates if t - loss < THINNEST]:
        t, loss = min(gone)
        raise InputError(f"A loss of {loss * 1e3:g} mm leaves nothing of the {t * 1e3:.3g} mm plate of {s.name}.")


def _thinned(s: Section, losses: Losses) -> Section:
    """The dimensions. Every face and edge recedes by half of its plate's loss."""
    top, bottom, web = losses
    b, b_bottom, overhang = s.b - top, s.b_bottom - bottom, 0.0
    if s.shape == "box":
        over_webs = s.b - 2 * s.overhang - web
        b, b_bottom = max(b, over_webs), max(b_bottom, over_webs)
        overhang = (b - over_webs) / 2
    stiffeners = tuple(
        Stiffener(rib.depth + top / 2, rib.width, rib.thickness - web, max(rib.lip - web, 0.0)) for rib in s.stiffeners
    )
    return replace(
        s,
        h=s.h - (top + bottom) / 2,
        b=b,
        tw=s.tw - web,
        tf=s.tf - top,
        b_bottom=b_bottom,
        tf_bottom=s.tf_bottom - bottom,
        tw2=s.tw2 - web,
        overhang=overhang,
        stiffeners=stiffeners,
        gap=s.gap + web if s.shape.startswith("paired") else 0.0,
    )
