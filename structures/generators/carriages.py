"""End carriages and their wheels: W1 and W2 on the left runway rail, W3 and W4 on the right."""

from collections.abc import Sequence

from structures.errors import InputError
from structures.generators.sketch import Sketch
from structures.schema.bridge import Bridge

WHEELS = (("W1", "W2"), ("W3", "W4"))
"""On each rail, the driven wheel and the idle one."""
_GUIDED = "W3"
"""Flanges have play, so one wheel alone holds a bridge along its span, and none holds a carriage in plan."""
_SAME_PLACE = 0.01  # metres


def wheel_lines(bridge: Bridge) -> tuple[float, float]:
    """The y of the driven wheels and of the idle ones."""
    gauge = bridge.gauge or 0.0
    if bridge.carriage_wheelbase is None or bridge.carriage_wheelbase <= gauge:
        raise InputError('a space bridge needs a "carriage_wheelbase" greater than its "gauge"')
    beyond = (bridge.carriage_wheelbase - gauge) / 2
    return -beyond, gauge + beyond


def add_end_carriages(sketch: Sketch, bridge: Bridge, sides: Sequence[str]) -> None:
    """Each joins the ends of the girders or trusses `sides`. A wheel right under an auxiliary truss is its node."""
    for end, wheels in zip((0, bridge.panels), WHEELS, strict=True):
        line = [f"B{end}{side}" for side in sides]
        for wheel, y in zip(wheels, wheel_lines(bridge), strict=True):
            under = [node for node in line if bridge.width and abs(sketch.nodes[node][1] - y) < _SAME_PLACE]
            if not under:
                sketch.nodes[wheel] = (sketch.nodes[line[0]][0], y, 0.0)
                line.append(wheel)
            add_wheel(sketch, under[0] if under else wheel, driven=wheel == wheels[0], guided=wheel == _GUIDED)
        line.sort(key=sketch.nodes.__getitem__)
        sketch.join_in_turn(line, "end-carriages", "chord", beam=True)


def hinge_girders_in_plan(sketch: Sketch, bridge: Bridge) -> None:
    """Twin girders with only their webs fixed. The flanges of a second wheel then keep the frame square."""
    first, last = ({f"B{end}{side}" for side in ("", "b")} for end in (0, bridge.panels))
    for row in (row for row in sketch.members if row["group"] == "girder"):
        row |= {"release_i": ["rz"]} if row["nodes"][0] in first else {}
        row |= {"release_j": ["rz"]} if row["nodes"][1] in last else {}
    for support in sketch.supports:
        if support["node"] in WHEELS[1] and support["node"] != _GUIDED:
            support["fix"] = ["ux", *support["fix"]]


def add_wheel(sketch: Sketch, node: str, *, driven: bool, guided: bool) -> None:
    """A `guided` wheel's flanges hold it along the bridge, and a `driven` one holds the bridge in travel."""
    sketch.supports.append({"node": node, "fix": ["ux"] * guided + ["uy"] * driven + ["uz"]})
