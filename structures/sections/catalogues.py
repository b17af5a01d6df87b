"""The rolled catalogues, and graded series of welded sections."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from structures.errors import InputError, suggestion
from structures.sections.section import Section
from structures.sections.shapes import measured
from structures.sections.shapes.box import box
from structures.sections.shapes.i import welded_i
from structures.sections.sizes import millimetres
from structures.sections.standards import SERIES, Series, nominal, nominal_sizes

_PAIRED = {
    "paired-angles": "angle",
    "paired-channels": "channel",
    "paired-unequal-angles": "unequal-angle",
    "paired-en-angles": "en-angle",
    "paired-upn": "upn",
    "paired-upe": "upe",
}
_SERIES = {series.key: series for series in SERIES}
FAMILIES = (*_SERIES, *_PAIRED, "welded-i", "box")
DEFAULT_GAP = 0.01

_PLATES = (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 36, 40, 50, 60, 80, 100)
_CHORD_SIZES = (200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1400)
_GIRDER_DEPTHS = (600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000, 2250, 2500, 2750, 3000)


@cache
def rolled(series: Series, name: str) -> Section:
    """Its name carries its standard where the bare name would mean that of another standard."""
    section = measured(nominal(series, name))
    return section if series_with(name)[0] == series else replace(section, name=f"{name} {series.standard}")


def series_with(name: str) -> list[Series]:
    """Those that hold this name. The bare name means the first."""
    return [series for series in SERIES if name in nominal_sizes(series)]


def paired(one: Section, gap: float) -> Section:
    name = ("2" if one.shape == "angle" else "2x") + one.name
    if abs(gap - DEFAULT_GAP) > 1e-12:
        name += f" gap {millimetres(gap)}"
    return measured(replace(one, name=name, shape=f"paired-{one.shape}s", gap=gap))


@cache
def catalogue(family: str) -> tuple[Section, ...]:
    """A family's sections by ascending area."""
    if family not in FAMILIES:
        raise InputError(f'Unknown section family "{family}".{suggestion(family, FAMILIES)}')
    if family == "welded-i":
        sections = [welded_i(h / 1e3, b / 1e3, tw / 1e3, tf / 1e3) for h, b, tw, tf in set(_i_series())]
    elif family == "box":
        sections = [box(h / 1e3, b / 1e3, tw / 1e3, tf / 1e3) for h, b, tw, tf in set(_box_series())]
    elif family in _PAIRED:
        sections = [paired(one, DEFAULT_GAP) for one in catalogue(_PAIRED[family])]
    else:
        sections = [rolled(_SERIES[family], name) for name in nominal_sizes(_SERIES[family])]
    return tuple(sorted(sections, key=lambda section: (section.A, section.name)))


def _plate(least: float) -> int:
    return next(t for t in _PLATES if t >= least)


def _width(about: float) -> int:
    return max(200, 50 * round(about / 50))


def _i_series() -> Iterator[tuple[int, int, int, int]]:
    for size in _CHORD_SIZES:
        for tf in _PLATES:
            if 9 <= size / tf <= 28:
                yield size, size, _plate(max(0.6 * tf, size / 42)), tf
    yield 1400, 1400, 100, 100
    for h in _GIRDER_DEPTHS:
        for web_ratio in (90, 140):  # the first needs no stiffeners in mild steel
            for b, flange_ratio in ((_width(h / 3.5), 26), (_width(h / 2.4), 26), (_width(h / 2.4), 16)):
                tw = _plate(h / web_ratio)
                yield h, b, tw, _plate(max(b / flange_ratio, 1.2 * tw))


def _box_series() -> Iterator[tuple[int, int, int, int]]:
    for size in _CHORD_SIZES:
        for t in _PLATES:
            if 11 <= size / t <= 36:
                yield size, size, t, t
    for h in _GIRDER_DEPTHS:
        for web_ratio in (90, 150):
            for b, flange_ratio in ((_width(h / 3), 40), (_width(h / 2), 40), (_width(h / 2), 22)):
                tw = _plate(h / web_ratio)
                yield h, b, tw, _plate(max(b / flange_ratio, tw))
