"""A girder or a truss: one in its plane, or with `gauge` a pair on end carriages."""

from structures.errors import InputError
from structures.generators.bracing import add_bracing
from structures.generators.carriages import add_end_carriages
from structures.generators.overhangs import add_overhangs
from structures.generators.sketch import Sketch
from structures.generators.spans import add_main_spans, main_planes
from structures.schema.bridge import Bridge


def overhead_bridge(bridge: Bridge) -> Sketch:
    if bridge.gauge is None and bridge.carriage_wheelbase is not None:
        raise InputError('"carriage_wheelbase" is for a space bridge: give "gauge" too')
    if bridge.taper and bridge.overhangs:
        raise InputError('a girder with "overhangs" has no "taper"')
    sketch = Sketch(plane=bridge.gauge is None)
    add_main_spans(sketch, bridge)
    if sketch.plane:
        sketch.supports = [{"node": "B0", "fix": ["uz"]}, {"node": f"B{bridge.panels}", "fix": ["ux", "uz"]}]
    else:
        add_end_carriages(sketch, bridge, list(main_planes(bridge)))
        if bridge.depth:
            add_bracing(sketch, bridge.panels, ("", "b"))
    add_overhangs(sketch, bridge)
    if bridge.gauge and not bridge.depth:
        # Twin girders are joined to their carriages by the web alone as often as by both flanges.
        for row in sketch.members:
            row |= {"carriage_joint": "unknown"} if row["group"] == "girder" else {}
    return sketch
