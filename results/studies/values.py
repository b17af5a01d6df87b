"""A sweep's keys and values in words."""

from results.language import Language, decimal, translate
from results.records.studies import Value
from structures.phrase import Phrase

_KEYS = {
    "span": Phrase("Span"),
    "depth": Phrase("Truss depth"),
    "panels": Phrase("Panels"),
    "panel_length": Phrase("Panel length"),
    "web": Phrase("Web pattern"),
    "sprengels": Phrase("Sprengels"),
    "material": Phrase("Steel"),
    "crane.rated_load": Phrase("Rated load"),
}


def key_name(key: str) -> str:
    """Any other key is shown as the file spells it."""
    return _KEYS.get(key.removeprefix("bridge."), key)


def value_text(value: Value, language: Language) -> str:
    if isinstance(value, bool):
        return translate(Phrase("yes") if value else Phrase("no"), language)
    return value if isinstance(value, str) else decimal(str(value), language)
