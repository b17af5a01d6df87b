"""A gantry: one or two girders, or a braced pair of trusses, on two frames of legs."""

from structures.errors import InputError
from structures.generators.bracing import add_bracing
from structures.generators.carriages import WHEELS, add_wheel, wheel_lines
from structures.generators.overhangs import add_overhangs
from structures.generators.sketch import Sketch
from structures.generators.spans import add_main_spans, main_planes
from structures.schema.bridge import Bridge

_DEPTH_ALONG_THE_SPAN = [1, 0, 0]
_HINGE_ALONG_THE_RUNWAY = ["rx", "ry"]
"""A raking leg turns about the runway's direction partly by twisting."""


def gantry(bridge: Bridge) -> Sketch:
    """With pendulum legs, those on the right are hinged to the girder and those on the left stay fixed."""
    if bridge.depth and not bridge.gauge:
        raise InputError('a gantry with a "depth" has two trusses: give the "gauge" between them')
    sketch = Sketch(crane={"legs_spread": bridge.legs != "pendulum"})
    add_main_spans(sketch, bridge)
    _add_legs(sketch, bridge, WHEELS[0], 0, 1, hinged=False)
    _add_legs(sketch, bridge, WHEELS[1], bridge.panels, bridge.panels - 1, hinged=bridge.legs == "pendulum")
    if bridge.depth:
        add_bracing(sketch, bridge.panels, ("", "b"))
    ends = add_overhangs(sketch, bridge)
    # The load passes between two girders all the way, so they are joined at their very ends alone.
    for station in ((0, bridge.panels) if bridge.depth else ends) if bridge.gauge else ():
        sketch.join(f"B{station}", f"B{station}b", "cross-beams", "chord", beam=True)
    return sketch


def _add_legs(sketch: Sketch, bridge: Bridge, wheels: tuple[str, str], end: int, inner: int, *, hinged: bool) -> None:
    """Two legs on a sill beam. Under a truss, a brace to the next node is what fixes each."""
    assert bridge.height
    sides = list(main_planes(bridge))
    hinge = {"release_j": _HINGE_ALONG_THE_RUNWAY} if hinged else {}
    for wheel, y, side in zip(wheels, wheel_lines(bridge), (sides[0], sides[-1]), strict=True):
        head = f"B{end}{side}"
        sketch.nodes[wheel] = (sketch.nodes[head][0], y, -bridge.height)
        add_wheel(sketch, wheel, driven=wheel == wheels[0], guided=True)
        sketch.join(wheel, head, "legs", "chord", beam=True, z_axis=_DEPTH_ALONG_THE_SPAN, **hinge)
        if bridge.depth and not hinged:
            sketch.join(wheel, f"B{inner}{side}", "leg-braces", "support-web", beam=False)
    sketch.join(*wheels, "sills", "chord", beam=True)
