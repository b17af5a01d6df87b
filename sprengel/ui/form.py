"""The form as the page shows it: each field with its label, its value and what is wrong with it."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from probabilistic.fatigue.detection import CURVES
from results.language import Language, translate
from results.tables.contents.words import detail_name, group_name, method_name
from sprengel.ui.edits import CATALOGUE
from sprengel.ui.fields import Key, key_at
from sprengel.ui.layout import Card, Item, RowFields, Shape, places
from sprengel.ui.paths import Place, find, rows_at, table_at
from sprengel.ui.words import plain_name, word
from structures.codes.common.details import DETAILS
from structures.errors import KeyPath
from structures.joints.hardware import BOLT_CLASSES, ELECTRODES
from structures.schema.document import Document, unit_system
from structures.sections.rails import RAIL_NAMES
from structures.sections.standards import SERIES, nominal_sizes
from structures.steels import STEELS
from structures.units import UnitSystem

Shown = dict[str, Any]
"""A part of the page, as JSON."""

_MOST_ROWS = 100
_DERIVED = ("duty.cycles_per_day",)
"""Where these are left out, other keys may decide them in place of the schema's default."""
_OFFERED = dict.fromkeys(("girders", "trolleys", "posts"), ("1", "2")) | {"force": ("kN", "tf")}
_SUGGESTED = {
    "material": "steels",
    "stronger_steel": "steels",
    "section": "sections",
    "catalogue": "sections",
    "rail_section.name": "rails",
    "connection.electrode": "electrodes",
    "connection.grade": "bolts",
}


@dataclass(frozen=True, eq=False)
class Form:
    """Remembers every field, list and card that it shows by its path, so that a problem can be put beside it."""

    document: Document
    language: Language
    system: UnitSystem
    fields: dict[KeyPath, Shown]
    lists: dict[KeyPath, Shown]
    subjects: dict[KeyPath, Shown]

    @classmethod
    def of(cls, document: Document, language: Language) -> "Form":
        """Raises InputError without sound units, since no bare number could then be shown."""
        return cls(document, language, unit_system(document), {}, {}, {})

    def card(self, card: Card) -> Shown:
        shown = {
            "id": f"{card.title}:{card.name}",
            "step": card.step,
            "title": self._title(card),
            "about": word("card_notes", card.title, self.language),
            "items": [self._item(item, card) for item in card.items],
            "more": [self._item(item, card) for item in card.more],
        }
        if card.subject:
            self.subjects[find(self.document, card.subject)[0]] = shown
        return shown

    def _title(self, card: Card) -> str:
        title = word("cards", card.title, self.language).format(name=plain_name(card.name, self.language))
        return title[:1].upper() + title[1:]

    def _item(self, item: Item, card: Card) -> Shown:
        if isinstance(item, Shape):
            return self._shape(item.group)
        if not isinstance(item, RowFields):
            return self._field(item, card)
        dotted, count = key_at(item.place).dotted, min(len(rows_at(self.document, *item.place)), _MOST_ROWS)
        self.lists[find(self.document, item.place)[0]] = shown = {
            "kind": "rows",
            "step": card.step,
            "place": item.place,
            "label": word("fields", dotted, self.language),
            "hint": word("hints", dotted, self.language),
            "rows": [[self._field(at, card) for at in places((*item.place, row), item.keys)] for row in range(count)],
        }
        return shown

    def _field(self, place: Place, card: Card) -> Shown:
        key, (path, written) = key_at(place), find(self.document, place)
        value = key.shown(written, self.system, self.language)
        default = "" if key.dotted in _DERIVED else key.default(self.language)
        choices = self._choices(key)
        if choices and value and value not in choices:
            choices[value] = value
        has_table = find(self.document, place[:-1])[1] is not None
        self.fields[path] = shown = {
            "kind": "choice" if choices else key.kind,
            "place": place,
            "step": card.step,
            "of": self._title(card) if card.name else "",
            "key": key.dotted,
            "label": word("fields", f"{key.dotted}.{place[-1]}" if key.is_pair else key.dotted, self.language),
            "hint": word("hints", key.dotted, self.language),
            "unit": word("units", key.unit or key.dotted, self.language),
            "value": value,
            "default": choices.get(default, default) if default != "0" else "",
            "choices": list(choices.items()),
            "suggested": next((names for end, names in _SUGGESTED.items() if key.dotted.endswith(f".{end}")), ""),
            "needed": place in card.needed or (key.info.is_required() and has_table),
        }
        return shown

    def _choices(self, key: Key) -> dict[str, str]:
        name, named = key.dotted.rpartition(".")[2], dict[str, str]()
        if name == "detail":
            named = {detail.name: detail_name(detail.name) for detail in DETAILS}
        elif name == "method":
            named = {method: method_name(method) for method in CURVES}
        elif name == "group" and not key.choices:
            named = {group: group_name(group) for group in table_at(self.document, "groups")}
        for choice in _OFFERED.get(name, key.choices):
            named.setdefault(choice, word("choices", f"{name}.{choice}", self.language) or choice)
        return {choice: translate(label, self.language) for choice, label in named.items()}

    def _shape(self, group: str) -> Shown:
        section = table_at(self.document, "sections", str(table_at(self.document, "groups", group).get("section")))
        key = key_at(("sections", "", "shape"))
        choices = {CATALOGUE: word("choices", CATALOGUE, self.language)} | self._choices(key)
        value = key.shown(section.get("shape"), self.system, self.language) or CATALOGUE
        if section and "catalogue" not in section and value not in key.choices:
            value, choices = "", choices | {"": word("choices", "properties", self.language)}
        return {
            "kind": "shape",
            "place": ("groups", group),
            "label": word("fields", key.dotted, self.language),
            "value": value,
            "choices": list(choices.items()),
        }


@cache
def suggestions() -> dict[str, list[str]]:
    """Names that a field offers as the user types. Any other name that the model's reader knows serves too."""
    rolled = {name: series.shape for series in SERIES for name in nominal_sizes(series)}
    pairs = [f"2{name}" for name, shape in rolled.items() if shape == "angle"]
    return {
        "steels": [steel.name for steel in STEELS],
        "sections": [*rolled, *pairs],
        "rails": list(RAIL_NAMES),
        "electrodes": list(ELECTRODES),
        "bolts": list(BOLT_CLASSES),
    }
