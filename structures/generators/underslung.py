"""A single girder that hangs from two end beams, with a hoist on its bottom flange."""

from structures.generators.carriages import add_end_carriages
from structures.generators.overhangs import add_overhangs
from structures.generators.sketch import Sketch
from structures.generators.spans import add_main_spans
from structures.schema.bridge import Bridge


def underslung_crane(bridge: Bridge) -> Sketch:
    """The end beams hold the girder's twist, and leave its ends to turn in plan."""
    sketch = Sketch(running_gear={"wheels_on": "bottom-flange"})
    add_main_spans(sketch, bridge)
    add_end_carriages(sketch, bridge, [""])
    add_overhangs(sketch, bridge)
    return sketch
