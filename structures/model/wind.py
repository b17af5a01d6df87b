"""The wind's force on a crane, for a unit of dynamic pressure. The coefficients are those of FEM 1.001."""

import numpy as np

import fem
from structures.arrays import Floats
from structures.errors import InputError
from structures.model.crane_layout import CraneLayout
from structures.model.equipment import equipment_of, place_of
from structures.model.members import MemberType
from structures.schema.crane_loads import Wind
from structures.schema.loads import Crane
from structures.units import GRAVITY

_FLAT_SIDED, _ROUND, _CABIN, _LOAD = 1.7, 1.1, 1.1, 2.4
_BOX_SLENDERNESS = (5, 10, 20, 30, 40)
_BOX_ASPECTS = (0.25, 0.5, 1, 2)
_BOX_COEFFICIENTS = (
    (0.80, 0.90, 0.90, 1.00, 1.00),
    (1.00, 1.20, 1.30, 1.35, 1.40),
    (1.40, 1.55, 1.75, 1.85, 1.90),
    (1.55, 1.75, 1.95, 2.10, 2.20),
)
"""By the face that meets the wind over the side along it, and by the length over that face."""
_LOAD_AREA_PER_TONNE, _LEAST_LOAD_AREA = 0.5, 0.8  # m²


def wind_of(crane: Crane) -> Wind | None:
    if crane.wind and crane.outdoor is False:
        raise InputError('"wind" is for a crane that works outdoors, and "outdoor" is false')
    return crane.wind or (Wind() if crane.outdoor else None)


def on_bridge(layout: CraneLayout, wind: Wind, direction: Floats) -> fem.Loads:
    """Each member takes the part of the wind that blows across it. None shelters another."""
    frame, steelwork = layout.frame, layout.steelwork
    depth, width = steelwork.column(_outline).T
    _, on_y, on_z = (frame.axes @ direction).T
    exposed = np.hypot(on_y, on_z)
    face = np.abs(on_y) * depth + np.abs(on_z) * width
    if (unknown := np.flatnonzero(np.isnan(face) & (exposed > 1e-6))).size:
        name = layout.geometry.members.names[unknown[0]]
        raise InputError(f"wind: the section of member {name} has no shape, so the area that it shows is unknown")
    side = np.abs(on_y) * width + np.abs(on_z) * depth
    with np.errstate(divide="ignore", invalid="ignore"):
        coefficient = wind.force_coefficient or _coefficients(layout, face / side, face / exposed)
    normal = on_y[:, None] * frame.axes[:, 1] + on_z[:, None] * frame.axes[:, 2]
    uniform = np.nan_to_num(coefficient * face)[:, None] * normal
    nodal = np.zeros((len(frame.xyz), 6))
    for item in equipment_of(layout.crane).values():
        member, x = place_of(item, layout.track, frame)
        share = x / frame.length[member]
        nodal[frame.ends[member], :3] += np.outer([1 - share, share], _CABIN * (item.wind_area or 0.0) * direction)
    return fem.Loads(nodal[None], uniform[None])


def on_trolley(crane: Crane, wind: Wind) -> float:
    """Per unit of the trolley's weight."""
    if wind.trolley_area and not crane.trolley_mass:
        raise InputError('wind: a trolley with a "trolley_area" needs its "trolley_mass"')
    return _CABIN * wind.trolley_area / crane.trolley_mass if wind.trolley_area else 0.0


def on_load(crane: Crane, wind: Wind) -> float:
    """Per unit of the hoist load."""
    return _LOAD * load_area(crane, wind) / crane.rated_load


def load_area(crane: Crane, wind: Wind) -> float:
    return wind.load_area or max(_LOAD_AREA_PER_TONNE * crane.rated_load / (1e3 * GRAVITY), _LEAST_LOAD_AREA)


def _outline(member_type: MemberType) -> tuple[float, float]:
    """The section's whole depth and width."""
    if (outline := member_type.nominal.outline) is None:
        return np.nan, np.nan
    width, depth = np.ptp(np.vstack(outline.loops()), axis=0)
    return depth, width


def _coefficients(layout: CraneLayout, aspect: Floats, face: Floats) -> Floats:
    """A box is taken to be as long as the bridge, which is safe for any shorter one."""
    family = layout.steelwork.column(lambda member_type: member_type.nominal.family, object)
    by_aspect = np.array([np.interp(layout.track.length / face, _BOX_SLENDERNESS, row) for row in _BOX_COEFFICIENTS])
    shares = np.array([np.interp(aspect, _BOX_ASPECTS, row) for row in np.eye(len(_BOX_ASPECTS))])
    return np.select([family == "box", family == "tube"], [(shares * by_aspect).sum(axis=0), _ROUND], _FLAT_SIDED)
