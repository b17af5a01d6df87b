"""The unit of a gauge's readings."""

import re
import unicodedata

import numpy as np

from sprengel.data.columns import named, words
from structures.errors import InputError
from structures.files.numbers import NumberTable
from structures.units import STRESS, UnitSystem, to_si

_STRAINS = {
    name: size
    for names, size in {
        "με, ue, μe, microstrain, microstrains, μstrain, ustrain, μm/m, um/m, ppm, мкм/м, млн-1": 1e-6,
        "mm/m, мм/м, ‰": 1e-3,
        "%": 1e-2,
        "m/m, mm/mm, м/м, мм/мм": 1.0,
    }.items()
    for name in words(names)
}
_UNITS = "such as MPa, kgf/cm2, microstrain or m/m"


def unit_of(table: NumberTable, column: int, asked: str | None) -> tuple[str, float, bool]:
    """The unit as written, its size in pascals or in strain, and which of the two."""
    written = table.unit(column) or re.split(r"[_ ]", table.names[column])[-1]
    own = _size(written)
    if asked is None:
        if own is None:
            what = f'"{written[:40]}" is no unit of stress or strain' if table.unit(column) else "it has no unit"
            raise InputError(
                f"{table.source}: {named(table, [column])}: {what}. "
                'Write it in the header, as "stress, MPa", '
                f"or give --unit, {_UNITS}."
            )
        return written, *own
    given = _size(asked)
    if given is None:
        raise InputError(f'--unit: "{asked[:40]}" is no unit of stress or strain. Give one {_UNITS}.')
    if own and (own[1] != given[1] or not np.isclose(own[0], given[0], atol=0)):
        raise InputError(f'{table.source}: the header says "{written}" and --unit says "{asked}". Keep one.')
    return asked, *given


def _size(unit: str) -> tuple[float, bool] | None:
    tidy = unicodedata.normalize("NFKC", unit).replace("−", "-").strip()
    if tidy.casefold() in _STRAINS:
        return _STRAINS[tidy.casefold()], True
    # A unit that began with a digit would be read as part of the number.
    if not tidy[:1].isalpha():
        return None
    try:
        return to_si(f"1 {tidy}", STRESS, UnitSystem()), False
    except InputError:
        return None
