"""Section names as people type them. A name that is not known is never taken for, or answered with, a nearby one."""

import re
from dataclasses import replace
from functools import cache

from structures.errors import InputError
from structures.sections.catalogues import DEFAULT_GAP, paired, rolled, series_with
from structures.sections.section import Section
from structures.sections.shapes.bars import flat_bar, round_bar
from structures.sections.shapes.box import box
from structures.sections.shapes.hollow import hollow
from structures.sections.shapes.i import rolled_i, welded_i
from structures.sections.shapes.tee import tee
from structures.sections.shapes.tube import tube
from structures.sections.standards import SERIES, nominal_sizes

# Series letters go by sound, and the other Cyrillic letters by the Latin ones they look like.
_LATIN = str.maketrans(
    dict(zip("БКПУЭЛ", "BKPUEL", strict=True))
    | dict(zip("АВЕМНОРСТХІY", "ABEMHOPCTXIU", strict=True))
    | {"Ш": "SH", "×": "X", "∟": "L", "∠": "L", ",": ".", "№": None, "-": None}
)
# The words and signs of drawings and specifications, and the sign that each stands for here.
_WORDS = {
    r"ДВУТАВР|ДВ\.|БАЛКА|Ⅰ|⌶": "I",
    r"ШВЕЛЛЕРА?|ШВ\.": "[",
    r"УГОЛОК|УГОЛКА|УГ\.|∟|∠": "L",
    r"ТАВР": "T",
    r"ТРУБА(?:ПРОФИЛЬНАЯ|КВАДРАТНАЯ|ПРЯМОУГОЛЬНАЯ)|(?:ПРОФИЛЬНАЯ|ПРОФ\.?)ТРУБА": "RHS",
    r"ТРУБА|ТР\.|CHS": "TUBE",
    r"ГН\.?□?|□|ПРОФИЛЬ|CF[RS]HS|SHS": "RHS",
    r"КРУГ|Ø|⌀|∅": "ROUND",
    r"ПОЛОСА|^[-–—](?=\d)": "FLAT",
    r"^INP": "IPN",
    r"UNP": "UPN",
}
# How each standard is cited, once spaces are gone. The year is optional, but another year may be another table.
_GOST = "(?:GOST|ГОСТ)"
_EN = "(?:DIN|BS)?(?:EN|ЕН)"
_STANDARDS = {
    "GOST 26020-83": rf"{_GOST}26020(?:-(?:19)?83)?",
    "GOST R 57837-2017": rf"{_GOST}[RРP]?57837(?:-(?:20)?17)?",
    "STO ASChM 20-93": r"(?:STO|СТО)?(?:ASCHM|АСЧМ)(?:20(?:-93)?)?",
    "GOST 8239-89": rf"{_GOST}8239(?:-(?:72|89))?",
    "GOST 19425-74": rf"{_GOST}19425(?:-74)?",
    "GOST 8240-97": rf"{_GOST}8240(?:-(?:72|89|97))?",
    "GOST 8509-93": rf"{_GOST}8509(?:-(?:72|86|93))?",
    "GOST 8510": rf"{_GOST}8510(?:-(?:72|86))?",
    "GOST 30245-2003": rf"{_GOST}30245(?:-(?:20)?03)?",
    "EN 10365": rf"{_EN}10365",
    "EN 10056-1": rf"{_EN}10056(?:-1)?",
    "EN 10219-2": rf"{_EN}10219(?:-2)?",
}
_SIZE = r"(\d+(?:\.\d+)?)"
_TWO, _THREE, _FOUR = ("X".join([_SIZE] * count) for count in (2, 3, 4))
_FROM_DIMENSIONS = {
    f"I{_FOUR}": welded_i,
    f"I{_FOUR}R{_SIZE}": rolled_i,
    f"BOX{_FOUR}": box,
    f"T{_FOUR}": tee,
    f"TUBE{_TWO}": tube,
    f"RHS{_THREE}": hollow,
    f"RHS{_THREE}R{_SIZE}": hollow,
    f"ROUND{_SIZE}": round_bar,
    f"FLAT{_TWO}": flat_bar,
}
_LONGEST_NAME = 100
_WIDEST_GAP = 2.0


def find_section(name: str, gap: float | None = None, standard: str | None = None) -> Section:
    """The section of this name, which may end with its standard. `gap` is within a pair, 10 mm by default."""
    if len(name) > _LONGEST_NAME:
        raise InputError(f'Unknown section "{name[:30]}...": no name is that long.')
    text, standard = _without_standard(name, standard)
    key = _key(text)
    if match := re.fullmatch(f"(.+)GAP{_SIZE}", key):
        key, named_gap = match[1], float(match[2]) / 1e3
        if gap is not None and abs(gap - named_gap) > 1e-12:
            raise InputError(f'Section "{name}" is given a second gap, of {gap * 1e3:g} mm. Keep one.')
        gap = named_gap
    pair = re.fullmatch(r"2(?:X|(?=[L\[]|UP[NE]))(.+)", key)
    section = _single(name, _usual_key(pair[1] if pair else key, standard), standard)
    if pair:
        return pair_of(section, DEFAULT_GAP if gap is None else gap)
    if gap is not None:
        raise InputError(f'Section "{name}" is not a pair, so it has no gap. A pair is named like "2L100x8".')
    return section


def _squeezed(text: str) -> str:
    return re.sub("[–—−]", "-", "".join(text.split()).upper())


def _without_standard(name: str, stated: str | None) -> tuple[str, str | None]:
    """The name less any standard cited in it, and that standard or the stated one."""
    text, standard = _squeezed(name), None
    if stated is not None:
        standard = next((known for known, cited in _STANDARDS.items() if re.fullmatch(cited, _squeezed(stated))), None)
        if standard is None:
            raise InputError(f'Unknown standard "{stated}". The catalogues are those of {", ".join(_STANDARDS)}.')
    for known, cited in _STANDARDS.items():
        if match := re.search(rf"(?:ПО|[,/(])?{cited}\*?\)?(?=GAP|$)", text):
            if standard not in (None, known):
                raise InputError(f'Section "{name}" is given a second standard, {standard}. Keep one.')
            return text[: match.start()] + text[match.end() :], known
    return text, standard


def _key(text: str) -> str:
    for words, sign in _WORDS.items():
        text = re.sub(words, sign, text)
    key = re.sub(r"(?<=\d)\*(?=[\dL\[U])", "X", text.translate(_LATIN))
    return re.sub(r"\.0+(?!\d)", "", key)


def _usual_key(key: str, standard: str | None) -> str:
    """One spelling for each section."""
    sign = {"GOST 8239-89": "I", "GOST 8240-97": "["}.get(standard or "", "")
    if standard in ("GOST 8509-93", "GOST 8510", "EN 10056-1"):
        sign = "L"
    elif standard in ("GOST 30245-2003", "EN 10219-2"):
        sign = "RHS"
    for spelling, usual in (
        (r"^(?=\d)", sign),  # a cited standard tells the shape
        (r"^\[(\d+(?:\.5)?A?)$", r"\1U"),  # before 1997 a channel with sloping flanges had no letter
        (r"^(\[|I(?=\d+(B|SH|K|C|M)[\d.C]*$))", ""),  # the signs of a channel and of an I-beam
        (r"^HE(\d+)([ABM])$", r"HE\2\1"),
        (r"^L(\d+)X\1X", r"L\1X"),
        (r"^TUBEROUND", "TUBE"),
        (f"^TUBE(?={_THREE}$)", "RHS"),
        (f"^RHS{_TWO}$", r"RHS\1X\1X\2"),
    ):
        key = re.sub(spelling, usual, key, count=1)
    return key


@cache
def _catalogue_names() -> dict[str, str]:
    return {name.upper().translate(_LATIN): name for series in SERIES for name in nominal_sizes(series)}


def _single(typed: str, key: str, standard: str | None) -> Section:
    if standard == "EN 10219-2" and re.fullmatch(f"RHS{_THREE}", key):
        section = _from_dimensions(typed, key)
        return replace(section, name=f"{section.name} {standard}", standard=standard)
    name = _catalogue_names().get(key)
    if name is None and standard is None:
        return _from_dimensions(typed, key)
    found = series_with(name or "")
    standards = " and ".join(series.standard for series in found)
    if name is None or (standard and standard not in standards):
        elsewhere = f" That name is in {standards}." if found else ""
        raise InputError(f'Unknown section "{typed}": our table of {standard} does not hold it.{elsewhere}')
    return rolled(next(series for series in found if standard in (None, series.standard)), name)


def _from_dimensions(typed: str, key: str) -> Section:
    for pattern, make in _FROM_DIMENSIONS.items():
        if match := re.fullmatch(pattern, key):
            return make(*(float(size) / 1e3 for size in match.groups()))  # type: ignore[operator]
    raise InputError(f'Unknown section "{typed}". {_hint(key)}')


def pair_of(one: Section, gap: float) -> Section:
    if one.family not in ("angle", "channel"):
        raise InputError(f"Only angles and channels come in pairs, and {one.name} is neither.")
    if not 0 <= gap <= _WIDEST_GAP:
        raise InputError(f"The gap in a pair must be between 0 and 2 m, not {gap * 1e3:g} mm. Check its unit.")
    return paired(one, gap)


def _hint(key: str) -> str:
    if re.match(r"BOX|TUBE|RHS|[IT][\d.]+X", key):
        return (
            'Give mm, as in "I600x400x12x25", "BOX600x400x12x20" (h, b, tw, tf), "RHS120x80x5" (h, b, t) '
            'or "TUBE219x8".'
        )
    if re.match(r"L\d|I\d|\d+(\.\d)?[A-Z]|(IP|UP|HE)[A-Z]\d", key):
        return "No catalogue holds that size. Check the name against the drawing, or give the measured dimensions."
    return 'Names look like "30Ш2", "I30", "36М", "HEB300", "L100x8", "2L100x8", "20П" or "I600x400x12x25".'
