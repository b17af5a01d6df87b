"""The running gear that a file states, and what is assumed where it is silent."""

from dataclasses import replace
from math import inf

import numpy as np

import fem
from structures.arrays import Ints
from structures.codes.common.seats import bottom_outstand
from structures.errors import InputError, located
from structures.model.members import Steelwork
from structures.running_gear import RunningGear
from structures.schema.loads import MovingLoad
from structures.schema.wheels import FULL_PENETRATION, Rail, WheelBearing
from structures.sections.rails import RailSection, find_rail, profiled, usual_rail

USUAL_EDGE_DISTANCE = 0.010
"""The nearer to the edge, the worse. A hoist's conical wheels bear some 10 to 20 mm from it."""
_RAIL_KEYS = ("rail_section", "rail_fixing", "rail_at", "rail_wear", "web_weld", "diaphragm_thickness")
_RAIL_HEIGHTS = (0.01, 0.3)
_LARGEST_THICKNESS = 0.1
_NO_RULE_FOR_A_HOIST = ("generic", "channel", "paired-channels", "tee", "angle", "paired-angles")
"""Some way up, these have a flange to run on. They are left unchecked, and not refused."""


def running_gear(load: MovingLoad) -> RunningGear:
    _refuse_slips(load)
    loads = [wheel.load for wheel in load.wheels]
    with located("rail_section"):
        rail = _rail(load.rail_section) if load.rail_section else usual_rail(max(loads))
    left = 1 - (load.rail_wear or 0.0)
    spacings = [*np.diff(sorted(wheel.offset for wheel in load.wheels)).tolist(), inf]
    return RunningGear(
        wheels_on=load.wheels_on or ("bottom-flange" if load.wheel_edge_distance else "top"),
        rail=replace(rail, Iy=left * rail.Iy, It=left * rail.It, Wy=left * rail.Wy),
        rail_stated=load.rail_section is not None,
        rail_welded=load.rail_fixing == "welded",
        rail_at=load.rail_at,
        edge_distance=load.wheel_edge_distance or USUAL_EDGE_DISTANCE,
        web_weld=load.web_weld if isinstance(load.web_weld, float) else None,
        weld_penetrates=load.web_weld == FULL_PENETRATION,
        diaphragm_thickness=load.diaphragm_thickness,
        heaviest_wheel=max(loads),
        wheel_spacing=min(spacings if load.clearance is None else [*spacings, load.clearance]),
        trolley_ratio=load.trolleys * sum(loads) / max(loads) if any(loads) else 1.0,
    )


def _refuse_slips(keys: WheelBearing) -> None:
    of_rail = next((key for key in _RAIL_KEYS if getattr(keys, key) is not None), None)
    if keys.wheel_edge_distance and (of_rail or keys.wheels_on == "top"):
        raise InputError('"wheel_edge_distance" is for wheels that run on the bottom flange, with no rail')
    if of_rail and keys.wheels_on == "bottom-flange":
        raise InputError(f'"{of_rail}" is for a rail on top, and these wheels run on the bottom flange')
    for key in ("web_weld", "diaphragm_thickness"):
        if isinstance(size := getattr(keys, key), float) and size > _LARGEST_THICKNESS:
            raise InputError(f'"{key}" is {size * 1e3:g} mm. Write its unit, as in "6 mm".')


def _rail(stated: Rail) -> RailSection:
    given = {key: value for key, value in stated if value is not None}
    if stated.name is not None:
        rail = replace(find_rail(given.pop("name")), **given)
    elif stated.height and stated.foot and stated.head and stated.Iy:
        # The least that a rail of these sizes has: a stem of a third of its head, and no stiffness in torsion.
        area = stated.height * stated.head / 3
        sizes = stated.height, stated.foot, stated.head
        rail = replace(profiled(f"h = {stated.height * 1e3:g}", *sizes, area, stated.Iy, 0.0), **given)
    else:
        raise InputError('give the rail\'s "name", or its "height", "foot", "head" and "Iy"')
    sizes_fit = all(_RAIL_HEIGHTS[0] <= size <= _RAIL_HEIGHTS[1] for size in (rail.height, rail.foot, rail.head))
    if not sizes_fit or rail.Iy > 1.001 * max(rail.foot, rail.head) * rail.height**3 / 12:
        raise InputError('these are no rail\'s sizes and Iy. Write their units, as in "120 mm" and "1082 cm4".')
    return rail


def may_be_underslung(keys: WheelBearing, rail: fem.Rail, frame: fem.Frame, steelwork: Steelwork) -> bool:
    """Whether the file names no rail, and a hoist could pass all along the bottom flange of this I girder."""
    if any(getattr(keys, key) is not None for key in WheelBearing.model_fields):
        return False
    if not all(frame.is_beam[row] and steelwork.member_type(row).net.family == "i" for row in rail.members):
        return False
    nodes, meetings = np.unique(frame.ends[rail.members], return_counts=True)
    others = np.delete(frame.ends, rail.members, axis=0)
    near, far = np.concatenate([others, others[:, ::-1]]).T
    hanging = np.isin(near, nodes[meetings > 1]) & (frame.xyz[far, 2] < frame.xyz[near, 2])
    return not hanging.any()


def require_room_for_wheels(gear: RunningGear, members: Ints, steelwork: Steelwork) -> None:
    for row in members:
        member_type, name = steelwork.member_type(row), steelwork.rows[row].id
        section = member_type.nominal
        if not member_type.is_beam or section.family in _NO_RULE_FOR_A_HOIST:
            continue
        if gear.wheels_on == "bottom-flange" and not gear.edge_distance < (
            room := bottom_outstand(section) - section.r
        ):
            raise InputError(
                f"wheel_edge_distance: a wheel {gear.edge_distance * 1e3:g} mm from the edge is off the bottom flange "
                f"of member {name} ({section.name}), which leaves {max(room, 0) * 1e3:.0f} mm beside the web"
            )
        if gear.rail_at == "centre" and section.family == "box" and gear.rail.foot > section.b:
            raise InputError(f"rail_section: the rail's foot is wider than the top of member {name} ({section.name})")
