"""What sheets, columns and values are called in Russian, and their other English names."""

import re
from collections.abc import Iterable

from structures.files.tables.key_names import KEYS as KEYS, SYMBOLS, WITHIN
from structures.phrase import Language as Language

# The first name of each is the Russian one that is written. A key that is not here goes by its own name.
SHEETS = {
    "settings": "параметры|настройки|общие данные|parameters|options",
    "nodes": "узлы|joints",
    "members": "стержни|элементы|elements|bars",
    "supports": "опоры|связи|закрепления|restraints",
    "groups": "группы",
    "materials": "материалы",
    "sections": "сечения|жесткости",
    "loads": "нагрузки|загружения|load_cases",
    "moving_loads": "подвижные нагрузки",
    "combinations": "сочетания|комбинации|рсн",
    "defects": "дефекты",
    "inspections": "обследования|осмотры",
    "load_tests": "испытания",
    "stress_processes": "процессы напряжений",
    "note": "примечания|примечание|notes|readme",
}
CHOICES = {
    "truss": "ферма|ферменный|стержень|bar",
    "beam": "балка|балочный",
    "permanent": "постоянная|постоянное",
    "hoist": "груз",
    "variable": "временная|временное",
    "chord": "пояс",
    "web": "решетка",
    "support-web": "опорная решетка",
    "bracing": "связь",
    "tie": "затяжка",
}
_UNITS = {"m": "м", "cm": "см", "mm": "мм", "N": "Н", "daN": "даН", "kN": "кН", "MN": "МН"}
_UNITS |= {"MPa": "МПа", "kgf": "кгс", "tf": "тс", "s": "с", "deg": "град", "rad": "рад"}

# Cyrillic letters that look like Latin ones are typed for them all the time.
_ALIKE = str.maketrans("ёаеорсухкмтвн", "eaeopcyxkmtbh", " _-.:\xa0\n\t")


def folded(name: str) -> str:
    return name.casefold().translate(_ALIKE)


def spellings(key: str, names: dict[str, str]) -> list[str]:
    return [key, *filter(None, names.get(key, "").split("|"))]


def written(key: str, names: dict[str, str], language: Language) -> str:
    """A dotted key is translated only whole, so that no heading mixes two languages."""
    parts = key.split(".")
    if language == "ru" and all(part in names or part in SYMBOLS or part.isdigit() for part in parts):
        pairs = zip(["", *parts], parts, strict=False)
        return ".".join(WITHIN.get(f"{table}.{own}") or names.get(own, own).partition("|")[0] for table, own in pairs)
    return key


def unit_in(unit: str, language: Language) -> str:
    return re.sub("[a-zA-Z]+", lambda word: _UNITS[word[0]], unit) if language == "ru" else unit


def index(keys: Iterable[str], names: dict[str, str]) -> dict[str, str]:
    """The key for each folded spelling. A key's own name comes before another's alias."""
    keys = list(keys)
    found = {folded(written(key, names, "ru")): key for key in keys}
    for key in keys:
        found = {folded(spelling): key for spelling in spellings(key, names)} | found
    return found | {folded(key): key for key in keys}
