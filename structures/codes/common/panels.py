"""A section's plates as panels for the buckling solver."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fem.plates.buckling import critical_factors
from fem.plates.panel import Panel, PanelStresses, Rib
from structures.arrays import Floats
from structures.codes.common.local_loads import CELLS, PanelLoads
from structures.codes.common.seats import BETWEEN_WEBS, OVER_WEB, Seat
from structures.sections import Section
from structures.sections.plates import Plate, Stiffener

LONGEST_PANEL = 6.0
"""In depths. A longer panel is solved in lengths of this size, whose critical shear is 2 % above an endless one's."""
GIRDER_OVER_PANEL = 1.18
"""The least ratio of a whole girder's buckling load, in solid models, to that of its hinged panel. The reliability
index, which is about real collapse, counts on it; the codes' checks do not."""
_PLATE_WITH_A_RIB = 15.0
"""Thicknesses on each side (EN 1993-1-5, 9.1)."""
_DIGITS = 4
"""Load states that agree to so many digits are solved once."""
_N, _VY, _VZ, _T, _MY, _MZ = range(6)

Problem = tuple[Plate, Panel, PanelStresses]


def ribs_of(plate: Plate) -> tuple[Rib, ...]:
    return tuple(
        Rib(stiffener.depth, stiffener.area, strut_of(plate, number)[1])
        for number, stiffener in enumerate(plate.stiffeners)
    )


def strut_of(plate: Plate, number: int) -> tuple[float, float]:
    """The area and the inertia of a stiffener together with the plate that bends with it."""
    stiffener: Stiffener = plate.stiffeners[number]
    t = plate.thickness
    width = sum(min(_PLATE_WITH_A_RIB * t, side / 2) for side in plate.subpanels[number : number + 2])
    strip, lever = width * t, stiffener.offset + t / 2
    inertia = stiffener.inertia + strip * t**2 / 12 + lever**2 / (1 / strip + 1 / stiffener.area)
    return stiffener.area + strip, inertia


def panel_length(section: Section, spacing: float) -> float:
    """`spacing` is NaN where there are no stiffeners."""
    return float(np.fmin(spacing, LONGEST_PANEL * section.web_depth))


def even_loads(
    length: Floats | float, forces: Floats, wheel_shear: Floats, wheel: Floats, cells: int = CELLS
) -> PanelLoads:
    """Each section's `forces` (r, 6) all along a panel, with its wheel in the middle."""
    along = forces[:, None].repeat(cells, axis=1), wheel_shear[:, None].repeat(cells, axis=1)
    return PanelLoads(np.full(len(wheel), length), *along, wheel[:, None], np.full((len(wheel), 1), 0.5))


def web_problems(section: Section, E: float, seat: Seat, loads: PanelLoads) -> Iterator[Problem]:
    """For loads on panels of one length. A second web is left out where it cannot be worse than the first."""
    webs = section.webs
    for number, web in enumerate(webs):
        if number and web.thickness >= webs[0].thickness and not loads.forces[..., _MZ].any():
            continue
        share = web.thickness / sum(each.thickness for each in webs)
        shear = share * loads.forces[..., _VZ] / web.area
        of_rail = (-1) ** number * _torsional_shear(section, web, seat.lever * loads.wheel_shear)
        shear += of_rail + np.copysign(_torsional_shear(section, web, loads.forces[..., _T]), shear)
        pressed = seat.kind == BETWEEN_WEBS or (seat.kind == OVER_WEB and not (number and section.family == "box"))
        pressed &= seat.web_pressure > 0
        panel = Panel(
            float(loads.length[0]),
            web.width,
            web.thickness,
            E,
            ribs_of(web),
            patch=float(seat.loaded_length) if pressed else 0.0,
            moment_share=round(web.area * web.width**2 / (12 * share * section.Iy), 2),
        )
        on_web = loads.wheel_force * (web.thickness / seat.web if pressed else 0.0)
        yield web, panel, PanelStresses(*_edge_stresses(section, web, loads), shear, on_web, loads.wheel_at)


def flange_problems(section: Section, E: float, loads: PanelLoads, lever: float = 0.0) -> Iterator[Problem]:
    """The flanges between two webs."""
    flanges = [plate for plate in section.plates if plate.edges_held == 2 and plate.part.endswith("flange")]
    torque = np.abs(loads.forces[..., _T]) + np.abs(lever * loads.wheel_shear)
    for flange in flanges:
        shear = np.abs(loads.forces[..., _VY]) / sum(each.area for each in flanges)
        shear += _torsional_shear(section, flange, torque)
        panel = Panel(min(float(loads.length[0]), LONGEST_PANEL * flange.width), flange.width, flange.thickness, E)
        stresses = PanelStresses(*_edge_stresses(section, flange, loads), shear, 0 * loads.wheel_at, loads.wheel_at)
        yield flange, panel, stresses


def _edge_stresses(section: Section, plate: Plate, loads: PanelLoads) -> tuple[Floats, Floats]:
    """Compression at the plate's start and at its end."""
    unit = section.unit_stresses_at(*np.transpose([plate.start, plate.end]))
    start, end = np.moveaxis(-loads.forces[..., [_N, _MY, _MZ]] @ unit.T, -1, 0)
    return start, end


def _torsional_shear(section: Section, plate: Plate, torque: Floats) -> Floats:
    """Bredt's T/(2·Am·t). An open section's torsion puts no shear in the plane of a plate."""
    if section.family != "box":
        return np.zeros_like(torque)
    thinnest = min(wall.thickness for wall in section.plates if wall.edges_held == 2)
    return torque / section.Wt * thinnest / plate.thickness


def peak_stresses(panel: Panel, stresses: PanelStresses) -> tuple[Floats, Floats, Floats, Floats]:
    """(r,) the greatest compression, shear, pressure of a wheel, and equivalent stress along either edge."""
    pressure = stresses.wheel_force.max(axis=1, keepdims=True) / (panel.patch * panel.thickness or 1.0)
    edges = (stresses.top, pressure), (stresses.top, 0.0), (stresses.bottom, 0.0)
    equivalent = np.max([von_mises(along, across, stresses.shear) for along, across in edges], axis=(0, 2))
    compression = np.maximum(stresses.top, stresses.bottom).max(axis=1)
    return compression, np.abs(stresses.shear).max(axis=1), pressure[:, 0], equivalent


def von_mises(along: Floats, across: Floats | float, shear: Floats | float) -> Floats:
    return np.sqrt(along**2 - along * across + across**2 + 3 * shear**2)


def solved(panel: Panel, stresses: PanelStresses, *, rough: bool = False) -> Floats:
    """(r,) critical factors. States that differ only in size, or as mirror images, are solved once."""
    top, bottom, shear, force, at = vars(stresses).values()
    mirror = shear.sum(axis=1, keepdims=True) < 0
    top, bottom, shear = (np.where(mirror, sign * v[:, ::-1], v) for sign, v in ((1, top), (1, bottom), (-1, shear)))
    at = np.where(mirror, 1 - at, at) * (force != 0)
    order = np.argsort(at, axis=1)
    force, at = (np.take_along_axis(values, order, axis=1) for values in (force, at))
    loads = np.hstack([top, bottom, shear, force / (panel.depth * panel.thickness)])
    size = np.abs(loads).max(axis=1)
    known = np.isfinite(size)
    size = np.where(known & (size > 0), size, 1.0)
    shape = np.hstack([np.nan_to_num(loads) / size[:, None], at]).round(_DIGITS) + 0.0
    first: dict[bytes, int] = {}
    like = np.array([first.setdefault(row.tobytes(), number) for number, row in enumerate(shape)])
    distinct, number = np.unique(like, return_inverse=True)
    alike = PanelStresses(*map(np.nan_to_num, (top, bottom, shear, force, at))).take(distinct)
    factors = critical_factors(replace(panel, patch=panel.patch * bool(force.any())), alike, rough=rough)
    return np.where(known, (factors * size[distinct])[number] / size, np.nan)
