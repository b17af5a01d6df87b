"""The standards' series of sections, and their nominal dimensions from the files under tables/."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from structures.sections.section import Section
from structures.sections.shapes.hollow import standard_radius


@dataclass(frozen=True)
class Series:
    key: str  # names its file, and the family in section selection
    standard: str
    shape: str


# Where two series share a name, the earlier one has it unless the standard is stated.
SERIES = (
    Series("gost-i", "GOST 26020-83", "i"),
    Series("gost-r-i", "GOST R 57837-2017", "i"),
    Series("sto-i", "STO ASChM 20-93", "i"),
    Series("sloped-i", "GOST 8239-89", "i"),
    Series("monorail", "GOST 19425-74", "i"),
    Series("ipe", "EN 10365", "i"),
    Series("he", "EN 10365", "i"),
    Series("ipn", "EN 10365", "i"),
    Series("channel", "GOST 8240-97", "channel"),
    Series("upn", "EN 10365", "channel"),
    Series("upe", "EN 10365", "channel"),
    Series("angle", "GOST 8509-93", "angle"),
    Series("unequal-angle", "GOST 8510", "angle"),
    Series("en-angle", "EN 10056-1", "angle"),
    Series("hollow", "GOST 30245-2003", "hollow"),
)

Sizes = tuple[float, ...]  # h, b, tw, tf, the root radius and perhaps the toe radius, in mm

_GOST_BEAM_SLOPE, _GOST_CHANNEL_SLOPE = 0.12, 0.10
_IPN_SLOPE, _UPN_SLOPE, _DEEP_UPN_SLOPE = 0.14, 0.08, 0.05
_DEEPEST_STEEP_UPN = 0.3


@cache
def nominal_sizes(series: Series) -> dict[str, Sizes]:
    """By name."""
    text = (Path(__file__).with_name("tables") / f"{series.key}.txt").read_text(encoding="utf-8")
    rows: dict[str, Sizes] = {}
    for words in (line.split() for line in text.splitlines() if not line.startswith("#")):
        if series.shape == "angle":
            h, b, r, r_toe, *thicknesses = map(float, words)
            legs = f"{h:g}" if h == b else f"{h:g}x{b:g}"
            rows |= {f"L{legs}x{t:g}": (h, b, t, t, r, r_toe) for t in thicknesses}
        elif series.shape == "hollow":
            h, b, *thicknesses = map(float, words)
            rows |= {f"RHS{h:g}x{b:g}x{t:g}": (h, b, t, t, 1e3 * standard_radius(t / 1e3)) for t in thicknesses}
        else:
            rows[words[0]] = tuple(map(float, words[1:]))
    return rows


def nominal(series: Series, name: str) -> Section:
    """The dimensions of one section of the series, not yet measured."""
    sizes = (size / 1e3 for size in nominal_sizes(series)[name])
    s = replace(Section(name, series.shape, False, *sizes), standard=series.standard)  # type: ignore[arg-type]
    if series.key in ("sloped-i", "monorail"):
        return replace(s, slope=_GOST_BEAM_SLOPE)
    if series.key == "channel" and name.endswith("У"):
        return replace(s, slope=_GOST_CHANNEL_SLOPE)
    # EN 10365 measures these flanges a little nearer the web than the middle of the outstand, where their mean is.
    if series.key == "ipn":
        return replace(s, slope=_IPN_SLOPE, tf=s.tf - _IPN_SLOPE * s.tw / 4)
    if series.key == "upn" and s.h <= _DEEPEST_STEEP_UPN:
        return replace(s, slope=_UPN_SLOPE, tf=s.tf - _UPN_SLOPE * s.tw / 2)
    if series.key == "upn":
        return replace(s, slope=_DEEP_UPN_SLOPE)
    return s
