"""Supports, hinges, arrows and the axes' key."""

import numpy as np
from numpy.typing import ArrayLike

from results.figures.canvas import INK, MUTED
from results.figures.drawing.view import View
from results.figures.projection import project
from structures.arrays import Floats

NODE_COLOUR, WHEEL_COLOUR = "#0b62b8", "#00795a"
_DOWN = np.array([0.0, -1.0])
_TRIANGLE = [(0, 0), (-11, 20), (11, 20), (0, 0)]
_ZIGZAG = [(0, 0), (0, 7), (-7, 10), (7, 15), (-7, 20), (7, 25), (0, 28), (0, 34)]
_TURN = np.linspace(0, 2 * np.pi, 17)
_CIRCLE = np.column_stack([np.cos(_TURN), np.sin(_TURN)])
_COIL = np.linspace(0, 4.5 * np.pi, 50)
_SPIRAL = (4 + _COIL)[:, None] * np.column_stack([np.cos(_COIL), np.sin(_COIL)])


def _ground(at: float, half: int = 18) -> list[ArrayLike]:
    return [[(-half, at), (half, at)], *([(x, at), (x + 5, at + 7)] for x in range(-half, half, 6))]


def _rollers(at: float) -> list[ArrayLike]:
    return [4 * _CIRCLE + (x, at + 4) for x in (-7, 7)]


# Each symbol is a list of lines from the node at the origin to the ground along the second coordinate.
SYMBOLS: dict[str, list[ArrayLike]] = {
    "pin": [_TRIANGLE, *_ground(20)],
    "roller": [_TRIANGLE, *_rollers(20), *_ground(28)],
    "clamp": _ground(0, 21),
    "slider": [[(-16, 2), (16, 2)], *_rollers(2), *_ground(10)],
    "link": [[(0, 0), (0, 22)], 3 * _CIRCLE + (0, 25), *_ground(28, 9)],
    "spring": [_ZIGZAG, *_ground(34, 12)],
    "no-turn": [[(-9, -9), (9, -9), (9, 9), (-9, 9), (-9, -9)]],
    "coil": [_SPIRAL],
}


def support_symbols(view: View, node: int) -> list[tuple[str, Floats]]:
    """The symbols at a node, each with the direction from the node to the ground."""
    scheme = view.scheme
    moves, turns = ([0, 2], [4]) if scheme.plane else ([0, 1, 2], [3, 4, 5])
    meeting = (scheme.ends == node).any(axis=1)
    spokes = project(scheme, scheme.xyz[scheme.ends[meeting]] - scheme.xyz[node]).sum(axis=1)
    inward = _unit((spokes / np.maximum(np.hypot(*spokes.T), 1e-12)[:, None]).sum(axis=0), -_DOWN)
    axes = [_to_ground(_unit(axis, _DOWN), inward) for axis in project(scheme, scheme.support_axes[node])]
    held = [k for k in moves if scheme.fixed[node, k]]
    clamped = scheme.fixed[node, turns] & scheme.is_beam[meeting].any()
    symbols = [("spring", axes[k]) for k in moves if scheme.springs[node, k] > 0]
    symbols += [("coil", _DOWN)] * bool(scheme.springs[node, turns].any())
    if held == moves and clamped.all():
        nearest_axis = np.eye(2)[np.abs(inward).argmax()]
        return [*symbols, ("clamp", -nearest_axis * np.sign(nearest_axis @ inward))]
    if scheme.plane and len(held) == 1:
        return [*symbols, ("slider" if clamped.any() else "roller", axes[held[0]])]
    symbols += [("pin", axes[2])] if held == moves else [("link", axes[k]) for k in held]
    return symbols + [("no-turn", _DOWN)] * bool(clamped.any())


def draw_supports(view: View, nodes: Floats, colour: str = INK) -> None:
    """`nodes` are in pixels."""
    lines = []
    for node in view.scheme.supported.tolist():
        for name, ground in support_symbols(view, node):
            turn = np.array([[-ground[1], ground[0]], ground]) * (0.7 if view.crowded else 1)
            own = [nodes[node] + np.asarray(line) @ turn for line in SYMBOLS[name]]
            low, high = np.vstack(own).min(axis=0), np.vstack(own).max(axis=0)
            view.placer.reserve(np.array([[*(low + high) / 2, *high - low, 0]]))
            lines += own
    view.sheet.lines(lines, colour, 1.6)


def draw_hinges(view: View) -> None:
    """An open circle at a pinned node, a dot at a rigid one, and a circle on a beam at a released end."""
    scheme, radius = view.scheme, min(4.5, view.layout.typical / 12)
    rigid = np.zeros(len(scheme.xyz), dtype=bool)
    rigid[scheme.ends[scheme.is_beam[:, None] & ~scheme.hinges]] = True
    view.sheet.circles(view.nodes[rigid], 0.7 * radius, INK)
    view.sheet.circles(view.nodes[~rigid], radius)
    rows, ends = np.nonzero(scheme.hinges & scheme.is_beam[:, None] & rigid[scheme.ends])
    run = view.members[rows, 1 - ends] - view.members[rows, ends]
    inset = 2.6 * radius * run / np.maximum(np.hypot(*run.T), 1e-9)[:, None]
    view.sheet.circles(view.members[rows, ends] + inset, radius)


def draw_arrows(view: View, tails: Floats, tips: Floats, colour: str, head: float = 13) -> None:
    run = tips - tails
    length = np.maximum(np.hypot(*run.T), 1e-9)[:, None]
    back = run / length * np.minimum(head, length)
    across = 0.35 * back[:, ::-1] * (-1, 1)
    view.sheet.lines(np.stack([tails, tips - back], axis=1), colour, head / 5.5)
    view.sheet.polygons(np.stack([tips, tips - back + across, tips - back - across], axis=1), colour, "none")
    view.avoid(np.stack([tails, tips], axis=1), 0.7 * head)


def draw_axes(view: View) -> None:
    """Under the view's left corner."""
    view.sheet.cursor -= 30
    origin = np.array([34, view.sheet.cursor + 22])
    for name, axis in zip("XYZ", project(view.scheme, np.eye(3)), strict=True):
        if axis.any():
            draw_arrows(view, origin[None], (origin + 34 * _unit(axis, _DOWN))[None], MUTED, 8)
            x, y = origin + 44 * _unit(axis, _DOWN)
            view.sheet.write(name, x, y, 0.5, 14, MUTED)


def _unit(vector: Floats, otherwise: Floats) -> Floats:
    size = np.hypot(*vector)
    return vector / size if size > 1e-6 else otherwise


def _to_ground(axis: Floats, inward: Floats) -> Floats:
    """Below the node unless the structure hangs from it; to the side, away from the structure."""
    if abs(axis[1]) > 0.5:
        down = -axis * np.sign(axis[1])
        return -down if down @ inward > 0.9 else down
    return -axis if axis @ inward > 0 else axis
