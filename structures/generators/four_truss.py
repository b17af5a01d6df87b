"""A four-truss bridge: two halves, each a main and an auxiliary truss joined by horizontal ones."""

from structures.generators.bracing import add_bracing, add_cross_frame
from structures.generators.carriages import add_end_carriages
from structures.generators.sketch import Sketch
from structures.generators.spans import add_main_spans, add_truss
from structures.schema.bridge import Bridge

_HALVES = (("", "a"), ("b", "c"))
"""The letters of each main truss and of its auxiliary one."""


def four_truss_bridge(bridge: Bridge) -> Sketch:
    """The hook passes between the main trusses, so only the end carriages join the two halves."""
    assert bridge.gauge
    assert bridge.width
    sketch = Sketch()
    add_main_spans(sketch, bridge.model_copy(update={"rail": bridge.rail or "top"}))
    for (_, side), y in zip(_HALVES, (-bridge.width, bridge.gauge + bridge.width), strict=True):
        _add_auxiliary_truss(sketch, bridge, y, side)
    add_end_carriages(sketch, bridge, [side for half in _HALVES for side in half])
    for half in _HALVES:
        add_bracing(sketch, bridge.panels, half)
        for station in range(1, bridge.panels):
            add_cross_frame(sketch, str(station), half)
    return sketch


def _add_auxiliary_truss(sketch: Sketch, bridge: Bridge, y: float, side: str) -> None:
    assert bridge.depth
    first = len(sketch.members)
    pin_ended = {"gauge": None, "joints": "pinned", "ends": "plain", "sprengels": False}
    add_truss(sketch, bridge.model_copy(update=pin_ended), bridge.depth, y, side)
    for row in sketch.members[first:]:
        row["group"] = "auxiliary-chords" if row["role"] == "chord" else "auxiliary-web"
