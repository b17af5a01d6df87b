"""One main truss or girder. Bottom nodes are B0, B1, ..., top nodes T0, T1, ..., from the left."""

from itertools import pairwise

from structures.generators.sketch import Sketch
from structures.schema.bridge import Bridge


def add_girder(sketch: Sketch, bridge: Bridge, y: float, side: str) -> None:
    axis = _add_line(sketch, bridge, "B", side, y, 0.0)
    for first, second in pairwise(axis):
        sketch.join(first, second, "girder", "chord", beam=True)
    sketch.rails.append(axis)


def add_truss(sketch: Sketch, bridge: Bridge, depth: float, y: float, side: str) -> None:
    rigid = bridge.joints == "rigid" or bridge.gauge is not None
    bottom = _add_line(sketch, bridge, "B", side, y, 0.0)
    top = _add_line(sketch, bridge, "T", side, y, depth)
    rail = top if bridge.rail == "top" else bottom
    for chord, group in ((bottom, "bottom-chord"), (top, "top-chord")):
        for first, second in pairwise(chord):
            sketch.join(first, second, group, "chord", beam=rigid or (chord is rail and bridge.joints != "pinned"))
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
        for first, second in pairwise(path):
            sketch.join(first, second, group, role, beam=rigid)
    for end, inner in ((0, 1), (last, last - 1)):
        post = [bottom[end], top[end]]
        if k_ends:
            post.insert(1, _add_midpoint(sketch, f"K{end}{side}", bottom[end], top[end]))
            for node in (bottom[inner], top[inner]):
                sketch.join(post[1], node, "end-diagonals", "support-web", beam=rigid)
        for first, second in pairwise(post):
            sketch.join(first, second, "end-posts", "support-web", beam=rigid)
    sketch.rails.append(rail)
    sketch.braced += bottom + top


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
