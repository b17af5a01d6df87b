"""Section names as people type them."""

import re
from functools import cache

from structures.errors import InputError, suggestion
from structures.sections.catalogues import DEFAULT_GAP, paired, rolled, rolled_rows
from structures.sections.section import Section
from structures.sections.shapes.box import box
from structures.sections.shapes.i import rolled_i, welded_i
from structures.sections.shapes.tube import tube

# Series letters go by sound, and the other Cyrillic letters by the Latin ones they look like.
_LATIN = str.maketrans(
    dict(zip("БКПУЭЛ", "BKPUEL", strict=True))
    | dict(zip("АВЕМНОРТХІY", "ABEMHOPTXIU", strict=True))
    | {"Ш": "SH", "×": "X", "∟": "L", "∠": "L", ",": ".", "№": None, "-": None}
)
_SIZE = r"(\d+(?:\.\d+)?)"
_FOUR = "X".join([_SIZE] * 4)
_LONGEST_NAME = 100
_WIDEST_GAP = 2.0


def _key(name: str) -> str:
    key = "".join(name.split()).upper().translate(_LATIN)
    key = re.sub(r"(?<=\d)\*(?=[\dL\[])", "X", key)
    return re.sub(r"\.0+(?!\d)", "", key)


@cache
def _rolled_names() -> dict[str, str]:
    return {name.upper().translate(_LATIN): name for name in rolled_rows()}


def _rolled_key(key: str) -> str:
    key = re.sub(r"^(\[|I(?=\d+(B|SH|K)\d$))", "", key)  # the signs of a channel and of an I-beam
    key = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", key)
    return re.sub(r"^L(\d+)X\1X", r"L\1X", key)


def _from_dimensions(key: str) -> Section | None:
    for pattern, make in (
        (f"I{_FOUR}", welded_i),
        (f"I{_FOUR}R{_SIZE}", rolled_i),
        (f"BOX{_FOUR}", box),
        (f"TUBE{_SIZE}X{_SIZE}", tube),
    ):
        if match := re.fullmatch(pattern, key):
            return make(*(float(size) / 1e3 for size in match.groups()))
    return None


def find_section(name: str, gap: float | None = None) -> Section:
    """The section of this name. `gap` is the clear distance within a pair, 10 mm by default."""
    if len(name) > _LONGEST_NAME:
        raise InputError(f'Unknown section "{name[:30]}...": no name is that long.')
    key = _key(name)
    if match := re.fullmatch(f"(.+)GAP{_SIZE}", key):
        key, named_gap = match[1], float(match[2]) / 1e3
        if gap is not None and abs(gap - named_gap) > 1e-12:
            raise InputError(f'Section "{name}" is given a second gap, of {gap * 1e3:g} mm. Keep one.')
        gap = named_gap
    pair = re.fullmatch(r"2(?:X|(?=[L\[]))(.+)", key)
    key = _rolled_key(pair[1] if pair else key)
    section = rolled(_rolled_names()[key]) if key in _rolled_names() else _from_dimensions(key)
    if section is None:
        raise InputError(f'Unknown section "{name}".{_hint(key, pair is not None)}')
    if pair:
        return _pair_of(section, DEFAULT_GAP if gap is None else gap)
    if gap is not None:
        raise InputError(f'Section "{name}" is not a pair, so it has no gap. A pair is named like "2L100x8".')
    return section


def _pair_of(one: Section, gap: float) -> Section:
    if one.shape not in ("angle", "channel"):
        raise InputError(f"Only angles and channels come in pairs, and {one.name} is neither.")
    if not 0 <= gap <= _WIDEST_GAP:
        raise InputError(f"The gap in a pair must be between 0 and 2 m, not {gap * 1e3:g} mm. Check its unit.")
    return paired(one, gap)


def _hint(key: str, pair: bool) -> str:
    if re.match(r"BOX|TUBE|I\d+X", key):
        return ' Give mm, as in "I600x400x12x25", "BOX600x400x12x20" (h, b, tw, tf) or "TUBE219x8".'
    sentence = suggestion(key, _rolled_names())
    if not sentence:
        return ' Names look like "30Ш2", "HEB300", "L100x8", "2L100x8", "20П" or "I600x400x12x25".'
    nearest = rolled(_rolled_names()[sentence.split('"')[1]])
    if pair and nearest.shape != "i":
        nearest = paired(nearest, DEFAULT_GAP)
    return f' Did you mean "{nearest.name}"?'
