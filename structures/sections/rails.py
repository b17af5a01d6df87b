"""Crane rails: the usual rolled ones, and rectangular bars."""

import re
from dataclasses import dataclass

from structures.errors import InputError
from structures.sections.shapes.bars import rectangle_torsion

_RAIL_YIELD = 300e6
"""An editable default, unconfirmed: rails and rail bars are of harder steel than the girders under them."""
_BAR_SIDES = (10.0, 300.0)
"""In mm. A size beyond them is a slip of units."""
_SOLID_SHARE = 0.55
"""Of a rolled rail's height: its farthest fibre lies no farther than this from the centroid."""

# Height, foot and head in mm; area in cm²; Iy and It in cm⁴. The railway rails' It is estimated from their heads.
_ROLLED = {
    "A45": (55, 125, 45, 28.2, 90, 39),  # DIN 536
    "A55": (65, 150, 55, 40.5, 178, 88),
    "A65": (75, 175, 65, 54.9, 319, 173),
    "A75": (85, 200, 75, 71.6, 531, 311),
    "A100": (95, 200, 100, 94.7, 856, 666),
    "A120": (105, 220, 120, 127.4, 1361, 1302),
    "A150": (150, 220, 150, 191.4, 4373, 2928),
    "КР70": (120, 120, 70, 67.3, 1082, 253),  # GOST 4121
    "КР80": (130, 130, 80, 81.8, 1547, 387),
    "КР100": (150, 150, 100, 113.4, 2865, 765),
    "КР120": (170, 170, 120, 150.5, 4924, 1310),
    "КР140": (190, 170, 140, 190.0, 7400, 2130),
    "Р24": (107, 92, 51, 32.7, 468, 35),  # railway rails
    "Р38": (135, 114, 68, 49.1, 1223, 95),
    "Р43": (140, 114, 70, 57.0, 1489, 120),
    "Р50": (152, 132, 72, 66.0, 2011, 150),
    "Р65": (180, 150, 75, 82.6, 3540, 220),
}
RAIL_NAMES = tuple(_ROLLED)
_USUAL_BARS = ((30e3, 40), (60e3, 50), (90e3, 60), (130e3, 70), (200e3, 80), (350e3, 100), (float("inf"), 120))
"""The lightest square bar, in mm, that is usual under a wheel of up to this load. A rolled rail is stiffer."""
_SPANNING_STRESS = 124e6
"""Allowed in a rail between diaphragms, under the moment F·a/6 (CMAA 70)."""
_LARGER_BARS = (0.01, 0.02)
_WORDS = re.compile(r"^(РЕЛЬС|RAIL|ПОЛОСА|FLAT)|(ГОСТ|GOST|DIN).*$|(ММ|MM)$")
_SQUARE = re.compile(r"^(?:КВАДРАТ|SQUARE|□|■)(\d+)(?:[XХ×*]\1)?$")
_LATIN = str.maketrans("КРАХ×*,R", "KPAXXX.P", " -")


@dataclass(frozen=True)
class RailSection:
    name: str
    height: float
    foot: float
    head: float
    A: float
    Iy: float
    It: float
    Wy: float
    fy: float = _RAIL_YIELD

    @property
    def is_bar(self) -> bool:
        return self.foot == self.head and self.foot * self.height == self.A


def bar(width: float, height: float) -> RailSection:
    torsion = rectangle_torsion(width, height)
    name = f"{width * 1e3:g}×{height * 1e3:g}"
    return RailSection(
        name, height, width, width, width * height, width * height**3 / 12, torsion, width * height**2 / 6
    )


def profiled(name: str, height: float, foot: float, head: float, A: float, Iy: float, It: float) -> RailSection:
    return RailSection(name, height, foot, head, A, Iy, It, Iy / (_SOLID_SHARE * height))


def find_rail(name: str) -> RailSection:
    """A rolled rail in either alphabet, or a bar as width x height in mm."""
    key = _SQUARE.sub(r"\1X\1", _WORDS.sub("", "".join(name.split()).upper())).translate(_LATIN)
    if match := re.fullmatch(r"(\d+(?:\.\d+)?)X(\d+(?:\.\d+)?)", key):
        width, height = map(float, match.groups())
        if not all(_BAR_SIDES[0] <= side <= _BAR_SIDES[1] for side in (width, height)):
            raise InputError(f'the rail "{name}" is no bar\'s size: give its width and height in mm, as in "60x40"')
        return bar(width / 1e3, height / 1e3)
    for known, (height, foot, head, A, Iy, It) in _ROLLED.items():
        if known.translate(_LATIN) == key:
            return profiled(known, height / 1e3, foot / 1e3, head / 1e3, A / 1e4, Iy / 1e8, It / 1e8)
    raise InputError(
        f'Unknown rail "{name}". Give one of {", ".join(_ROLLED)}; a bar, as in "60x40"; '
        "or a table of its height, foot, head and Iy."
    )


def usual_rail(wheel_load: float) -> RailSection:
    """An ordinary rail for this wheel, on the unfavourable side."""
    side = next(side for most, side in _USUAL_BARS if wheel_load <= most) / 1e3
    return bar(side, side)


def spanning_rail(lightest: RailSection, wheel_load: float, span: float) -> RailSection:
    """The `lightest` usual rail, or a bar up to two sizes larger if a designer would need that for the span."""
    if not lightest.is_bar:
        return lightest
    needed = wheel_load * span / (6 * _SPANNING_STRESS)
    bars = [lightest, *(bar(lightest.height + more, lightest.height + more) for more in _LARGER_BARS)]
    return next((rail for rail in bars if rail.Wy >= needed), bars[-1])
