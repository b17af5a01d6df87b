"""Longitudinal stiffeners as parts of a welded section."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from structures.errors import InputError
from structures.sections.outline import Rectangle
from structures.sections.plates import Plate, Point, Stiffener
from structures.sections.sizes import require_sizes
from structures.sections.warping import Wall

MOST_STIFFENERS = 10


@dataclass(frozen=True)
class StiffenedWeb:
    """What the stiffeners of one web add to its section."""

    rectangles: list[Rectangle]
    plates: list[Plate]
    walls: list[Wall]
    joints: list[Point]  # on the web's mid-plane, from the top
    tips: list[Point]
    It: float


def stiffened_web(stiffeners: Iterable[Stiffener], top: Point, tw: float, side: int) -> StiffenedWeb:
    """`top` is the top edge of the web's mid-plane, and `side` the sign of y towards which the stiffeners stand."""
    rectangles: list[Rectangle] = []
    plates: list[Plate] = []
    walls: list[Wall] = []
    joints, tips, It = [], [], 0.0
    face = top[0] + side * tw / 2
    for stiffener in stiffeners:
        t, z, tip = stiffener.thickness, top[1] - stiffener.depth, face + side * stiffener.width
        joints.append((top[0], z))
        tips.append((tip, z))
        It += stiffener.area * t**2 / 3
        rectangles.append((face, tip, z - t / 2, z + t / 2))
        if stiffener.lip:
            heel, toe = tip - side * t / 2, z + t / 2 - stiffener.lip
            rectangles.append((tip - side * t, tip, toe, z - t / 2))
            plates.append(Plate("stiffener", (face, z), (tip - side * t, z), t, 2))
            plates.append(Plate("stiffener", (heel, z - t / 2), (heel, toe), t, 1))
            walls.append(([joints[-1], (heel, z), (heel, toe)], t))
        else:
            plates.append(Plate("stiffener", (face, z), (tip, z), t, 1))
            walls.append(([joints[-1], (tip, z)], t))
    return StiffenedWeb(rectangles, plates, walls, joints, tips, It)


def fitted(stiffeners: Iterable[Stiffener], web_depth: float, widest: float) -> tuple[Stiffener, ...]:
    """The stiffeners from the top down. One that is off the web, too wide or in another's way is refused."""
    numbered = sorted(enumerate(stiffeners, 1), key=lambda item: item[1].depth)
    if len(numbered) > MOST_STIFFENERS:
        raise InputError(f"longitudinal_stiffeners: a web may have at most {MOST_STIFFENERS}, not {len(numbered)}.")
    for number, stiffener in numbered:
        place = f"longitudinal_stiffeners (item {number})"
        require_sizes(place, width=stiffener.width, thickness=stiffener.thickness)
        upper, lower = _extent(stiffener)
        if not 0 < upper < lower < web_depth:
            raise InputError(
                f"{place}: the stiffener at a depth of {stiffener.depth * 1e3:g} mm is outside the web, which is "
                f"{web_depth * 1e3:g} mm deep. Measure the depth from the underside of the top flange."
            )
        if stiffener.width <= stiffener.thickness:
            raise InputError(f"{place}: the stiffener's width, from the web to its tip, must exceed its thickness.")
        if stiffener.width >= widest:
            raise InputError(
                f"{place}: the stiffener is {stiffener.width * 1e3:g} mm wide, but has room for less than "
                f"{widest * 1e3:g} mm."
            )
    for (first, above), (second, below) in pairwise(numbered):
        if _extent(above)[1] >= _extent(below)[0]:
            raise InputError(f"longitudinal_stiffeners: the stiffeners of items {first} and {second} overlap.")
    return tuple(stiffener for _, stiffener in numbered)


def _extent(stiffener: Stiffener) -> tuple[float, float]:
    """The depths of its upper and lower edges."""
    upper = stiffener.depth - stiffener.thickness / 2
    return upper, upper + max(stiffener.thickness, stiffener.lip)


def stiffener_note(stiffeners: tuple[Stiffener, ...]) -> str:
    """For a section's name: " +90x8@310"."""
    return "".join(
        f" +{'L' if s.lip else ''}{s.width * 1e3:g}x{s.thickness * 1e3:g}@{s.depth * 1e3:g}" for s in stiffeners
    )
