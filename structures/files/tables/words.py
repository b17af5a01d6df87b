"""What sheets, columns and values are called in Russian, and their other English names."""

import re
from collections.abc import Iterable
from typing import Literal

Language = Literal["en", "ru"]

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
KEYS = {
    "note": "примечание|примечания|комментарий|комментарии|notes|comment|comments|remark|remarks",
    "key": "параметр|ключ|setting|parameter",
    "value": "значение",
    "unit": "единица|ед. изм.|единицы|единица измерения|units",
    "id": "номер|№|#|no|number|ид",
    "name": "имя|название|наименование",
    "case": "загружение|№ загружения|номер загружения|load case|name|имя",
    "node": "узел|№ узла|номер узла|node id",
    "nodes": "узлы|№ узлов|номера узлов",
    "node_i": "начальный узел|узел 1|узел i|начало|i|node 1|n1|start|start node|from",
    "node_j": "конечный узел|узел 2|узел j|конец|j|node 2|n2|end|end node|to",
    "member": "стержень|элемент|№ стержня|№ элемента|номер стержня|номер элемента|element|member id",
    "members": "стержни|элементы|elements",
    "type": "тип",
    "kind": "вид",
    "section": "сечение|профиль|жесткость|profile",
    "material": "материал",
    "group": "группа",
    "role": "назначение",
    "roll": "поворот",
    "detail": "соединение",
    "release_i": "шарнир в начале",
    "release_j": "шарнир в конце",
    "buckling_length_in": "расчетная длина в плоскости",
    "buckling_length_out": "расчетная длина из плоскости",
    "prestress": "преднапряжение",
    "fix": "связи|закрепление|закрепления|fixed",
    "springs": "пружины",
    "angle": "угол",
    "grade": "марка|марка стали|сталь",
    "density": "плотность",
    "catalogue": "сортамент|catalog",
    "shape": "форма",
    "gap": "зазор",
    "width": "ширина",
    "thickness": "толщина",
    "cover_plates": "накладки",
    "self_weight": "собственный вес",
    "at": "расстояние",
    "path": "путь",
    "second_path": "второй путь",
    "travel": "ход",
    "offset": "смещение",
    "load": "нагрузка",
    "empty": "без груза",
    "factor": "коэффициент",
    "corrosion": "коррозия",
    "bow": "погиб|искривление",
    "bow_plane": "плоскость погиба",
    "crack": "трещина",
    "crack_kind": "вид трещины",
    "out_of_action": "выключен",
    "age": "возраст",
    "method": "метод",
    "deflection": "прогиб",
    "title": "название|заголовок",
    "units": "единицы|единица",
    "length": "длина|длины",
    "force": "сила|силы",
    "crane": "кран",
    "owner": "владелец",
    "engineer": "инженер",
    "rated_load": "грузоподъемность",
    "trolley_mass": "масса тележки",
    "wheelbase": "база тележки",
    "hoisting_speed": "скорость подъема",
    "bridge": "мост",
    "span": "пролет",
    "depth": "высота",
    "panels": "панели",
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
    if language == "ru" and all(part in names for part in parts):
        return ".".join(names[part].partition("|")[0] for part in parts)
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
