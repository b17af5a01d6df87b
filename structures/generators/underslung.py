"""A single girder that hangs from two end beams, with a hoist on its bottom flange."""

from structures.generators.carriages import add_end_carriages
from structures.generators.overhangs import add_overhangs
from structures.generators.sketch import Sketch
from structures.generators.spans import add_main_spans
from structures.schema.bridge import Bridge


def underslung_crane(bridge: Bridge) -> Sketch:
    """Flanges have play, so one wheel alone holds the crane along its span, and the girder's ends turn in plan."""
    sketch = Sketch(running_gear={"wheels_on": "bottom-flange"})
    add_main_spans(sketch, bridge)
    add_end_carriages(sketch, bridge, [""], guided=["W3"])
    add_overhangs(sketch, bridge)
    return sketch
