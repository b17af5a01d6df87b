"""One main truss or girder. Bottom nodes are B0, B1, ..., top nodes T0, T1, ..., from the left.

Overhangs count outwards from the supports: BL1, BL2, ... on the left and BR1, BR2, ... on the right.
"""

from structures.generators.sketch import Sketch
from structures.generators.tie import add_tie
from structures.schema.bridge import Bridge


def main_planes(bridge: Bridge) -> dict[str, float]:
    """The letter that ends the names of each main girder's or truss's nodes, and its y."""
    return {"": 0.0} | ({"b": bridge.gauge} if bridge.gauge else {})


def add_main_spans(sketch: Sketch, bridge: Bridge) -> None:
    for side, y in main_planes(bridge).items():
        if bridge.depth is None:
            _add_girder(sketch, bridge, y, side)
        else:
            sketch.rails.append(add_truss(sketch, bridge, bridge.depth, y, side))
        if bridge.tie:
            bottom = [f"B{i}{side}" for i in range(bridge.panels + 1)]
            add_tie(sketch, bridge.tie, bottom, side, rigid_posts=not sketch.plane)


def _add_girder(sketch: Sketch, bridge: Bridge, y: float, side: str) -> None:
    axis = _add_line(sketch, bridge, "B", side, y, 0.0)
    sketch.join_in_turn(axis, "girder", "chord", beam=True)
    sketch.rails.append(axis)


def is_rigid(bridge: Bridge) -> bool:
    return bridge.joints == "rigid" or bridge.gauge is not None


def chord_is_a_beam(bridge: Bridge, letter: str) -> bool:
    return is_rigid(bridge) or (letter == rail_letter(bridge) and bridge.joints != "pinned")


def rail_letter(bridge: Bridge) -> str:
    return "T" if bridge.rail == "top" else "B"


def add_truss(sketch: Sketch, bridge: Bridge, depth: float, y: float, side: str) -> list[str]:
    """Returns the chord that carries the rail."""
    rigid = is_rigid(bridge)
    bottom = _add_line(sketch, bridge, "B", side, y, 0.0)
    top = _add_line(sketch, bridge, "T", side, y, depth)
    sketch.join_in_turn(bottom, "bottom-chord", "chord", beam=chord_is_a_beam(bridge, "B"))
    sketch.join_in_turn(top, "top-chord", "chord", beam=chord_is_a_beam(bridge, "T"))
    for foot, head in zip(bottom[1:-1], top[1:-1], strict=True):
        sketch.join(foot, head, "posts", "web", beam=rigid)

    k_ends = bridge.ends != "plain"
    last = bridge.panels
    for panel in range(1, last - 1) if k_ends else range(last):
        at_end = panel in (0, last - 1)
        low, high = (panel, panel + 1) if _rises(bridge, panel) else (panel + 1, panel)
        group, role = ("end-diagonals", "support-web") if at_end else ("diagonals", "web")
        path = [bottom[low], top[high]]
        if bridge.sprengels:
            path.insert(1, _add_midpoint(sketch, f"S{panel}{side}", bottom[low], top[high]))
            sketch.join(path[1], top[low], "sprengels", "bracing", beam=rigid)
        sketch.join_in_turn(path, group, role, beam=rigid)
    for end, inner in ((0, 1), (last, last - 1)):
        post = [bottom[end], top[end]]
        if k_ends:
            post.insert(1, _add_midpoint(sketch, f"K{end}{side}", bottom[end], top[end]))
            for node in (bottom[inner], top[inner]):
                sketch.join(post[1], node, "end-diagonals", "support-web", beam=rigid)
        sketch.join_in_turn(post, "end-posts", "support-web", beam=rigid)
    sketch.braced += bottom + top
    return top if bridge.rail == "top" else bottom


def _rises(bridge: Bridge, panel: int) -> bool:
    """Pratt diagonals fall towards midspan. Warren ones alternate, and meet at the top at midspan."""
    middle = bridge.panels // 2
    return panel >= middle if bridge.web == "pratt" else (middle - panel) % 2 == 1


def _add_line(sketch: Sketch, bridge: Bridge, letter: str, side: str, y: float, z: float) -> list[str]:
    line = {f"{letter}{i}{side}": (bridge.span * i / bridge.panels, y, z) for i in range(bridge.panels + 1)}
    sketch.nodes |= line
    return list(line)


def _add_midpoint(sketch: Sketch, name: str, first: str, second: str) -> str:
    x, y, z = ((a + b) / 2 for a, b in zip(sketch.nodes[first], sketch.nodes[second], strict=True))
    sketch.nodes[name] = (x, y, z)
    return name
