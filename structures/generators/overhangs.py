"""The main girders or trusses carried on beyond their supports. These members are numbered last."""

from itertools import pairwise

from structures.errors import InputError
from structures.generators.bracing import add_cross_frame, add_wind_panel
from structures.generators.sketch import Sketch
from structures.generators.spans import chord_is_a_beam, is_rigid, main_planes, rail_letter
from structures.schema.bridge import Bridge

_SHORTEST = 0.01  # metres


def add_overhangs(sketch: Sketch, bridge: Bridge) -> tuple[str, str]:
    """Returns the stations of the bridge's left and right ends, such as "L2" and "8"."""
    left, right = (_stations(bridge, end) for end in (0, 1))
    for rail, (side, y) in zip(sketch.rails, main_planes(bridge).items(), strict=True):
        for stations in (left, right):
            _add_one(sketch, bridge, stations, side, y)
        outer = [[f"{rail_letter(bridge)}{name}{side}" for name in stations][1:] for stations in (left, right)]
        rail[:] = [*reversed(outer[0]), *rail, *outer[1]]
    for stations in (left, right) if bridge.depth and bridge.gauge else ():
        for inner, outer_station in pairwise(stations):
            for level in "BT":
                sketch.join(f"{level}{outer_station}", f"{level}{outer_station}b", "bracing", "bracing", beam=False)
                add_wind_panel(sketch, level, (inner, outer_station), ("", "b"))
        if len(stations) > 1:
            add_cross_frame(sketch, list(stations)[-1], ("", "b"))
    return list(left)[-1], list(right)[-1]


def _stations(bridge: Bridge, end: int) -> dict[str, float]:
    """From the support outwards, with their x. The panels are as near as can be to those of the span."""
    reach = bridge.overhangs[end] if bridge.overhangs else 0.0
    if reach and not _SHORTEST <= reach <= bridge.span:
        raise InputError(f"overhangs: each is 0, or from 10 mm to the span, and not {reach:g} m")
    count = max(round(reach * bridge.panels / bridge.span), 1) if reach else 0
    start, letter, sense = (bridge.span, "R", 1) if end else (0.0, "L", -1)
    outer = {f"{letter}{i}": start + sense * reach * i / count for i in range(1, count + 1)}
    return {str(end * bridge.panels): start} | outer


def _add_one(sketch: Sketch, bridge: Bridge, stations: dict[str, float], side: str, y: float) -> None:
    """A truss's diagonals fall outwards, so that they are in tension."""
    chords = {"B": ("girder", 0.0)}
    if bridge.depth:
        chords = {"B": ("bottom-chord", 0.0), "T": ("top-chord", bridge.depth)}
    for inner, outer in pairwise(stations):
        for letter, (group, z) in chords.items():
            sketch.nodes[f"{letter}{outer}{side}"] = (stations[outer], y, z)
            ends = sorted((f"{letter}{inner}{side}", f"{letter}{outer}{side}"), key=sketch.nodes.__getitem__)
            sketch.join_in_turn(ends, group, "chord", beam=not bridge.depth or chord_is_a_beam(bridge, letter))
        if bridge.depth:
            foot, head = f"B{outer}{side}", f"T{outer}{side}"
            sketch.join(foot, head, "posts", "web", beam=is_rigid(bridge))
            sketch.join(foot, f"T{inner}{side}", "diagonals", "web", beam=is_rigid(bridge))
            sketch.braced += [foot, head]
