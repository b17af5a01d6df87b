"""Two angles or two channels back to back, acting together."""

from dataclasses import replace

from structures.sections.bending import corners, with_outline
from structures.sections.outline import Outline
from structures.sections.plates import Plate, Point
from structures.sections.section import Section
from structures.sections.shapes import angle, channel

_DOUBLED = ("It", "Iw", "Wt", "Avy", "Avz", "Aqy", "Aqz")


def measure_angles(s: Section) -> Section:
    """As a tee, with the flat legs on top."""
    points = [*corners(2 * s.b + s.gap, 0.0), *corners(s.gap + 2 * s.tf, -s.h)]
    pair = _pair(angle.measure(s), angle.outline_of(s), angle.plates_of(s), (0.0, -s.tf / 2), points)
    return replace(pair, family="paired-angles")


def measure_channels(s: Section) -> Section:
    """As an I."""
    points = [*corners(2 * s.b + s.gap, s.h / 2), *corners(2 * s.b + s.gap, -s.h / 2)]
    pair = _pair(channel.measure(s), channel.outline_of(s), channel.plates_of(s), (0.0, 0.0), points)
    return replace(pair, family="paired-channels")


def _pair(one: Section, outline: Outline, plates: list[Plate], shear_centre: Point, points: list[Point]) -> Section:
    """`outline` and `plates` are those of one branch, with its back at y = 0."""
    middle = (-one.gap / 2, 0.0)
    outline, plates = outline.seen_from(middle), [plate.seen_from(middle) for plate in plates]
    both = [*(plate.mirrored() for plate in plates), *plates]
    pair = with_outline(one, outline + outline.mirrored(), shear_centre, both, points)
    return replace(pair, **{name: 2 * getattr(one, name) for name in _DOUBLED})
