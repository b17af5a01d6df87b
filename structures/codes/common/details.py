"""Weld details, each with its class in every code."""

from dataclasses import dataclass

from structures.errors import InputError, suggestion


@dataclass(frozen=True)
class Detail:
    name: str
    group: int  # SP 16, table K.1
    category: float  # EN 1993-1-9: the stress range that lasts two million cycles, in Pa


DETAILS = (  # from worst to best
    Detail("side-fillet", 8, 36e6),
    Detail("square-gusset", 7, 40e6),
    Detail("lapped-gusset", 7, 45e6),
    Detail("transverse-fillet", 6, 56e6),
    Detail("stiffener", 5, 80e6),
    Detail("tapered-gusset", 4, 80e6),
    Detail("butt", 4, 80e6),
    Detail("ground-stepped-butt", 3, 90e6),
    Detail("ground-butt", 2, 112e6),
    Detail("rolled", 1, 160e6),
)
CATEGORIES = (36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160)


def find_detail(detail: str | float) -> Detail:
    """By name, SP 16 group or EN category in MPa. A number takes the other code's worst matching class."""
    word = f"{detail:g}" if isinstance(detail, float) else str(detail).strip()
    names = {known.name: known for known in DETAILS}
    name = "-".join(word.casefold().replace("_", " ").split())
    if name in names:
        return names[name]
    for known in DETAILS:
        if word == str(known.group):
            return Detail(f"group {word}", known.group, known.category)
    if word in map(str, CATEGORIES):
        category = int(word) * 1e6
        nearest = max((known for known in DETAILS if known.category <= category), key=lambda d: d.category)
        return Detail(f"category {word}", nearest.group, category)
    raise InputError(
        f'Unknown weld detail "{word[:80]}".{suggestion(name, names)} An SP 16 group from 1 to 8 serves too, '
        f"or an EN 1993-1-9 category: {', '.join(map(str, CATEGORIES))}."
    )
