"""Names and numbers that the plant's tables, plots and summary share."""

import math

from results.language import Language, typeset
from structures.phrase import Phrase

POLICIES = {
    "retire": Phrase("Retire at the guaranteed life"),
    "accept": Phrase("Accept accidents"),
    "monitor": Phrase("Monitor and stop in time"),
}
BARRED = Phrase("none, as the bridge does not pass")
BRIDGE_FIRST = Phrase("The bridge does not pass, and nothing in this part allows the crane to keep working.")


def figure(value: float, language: Language, digits: int = 4) -> str:
    """At least so many significant digits, with the thousands apart."""
    if value and not 1e-3 <= abs(value) < 1e15:
        return typeset(f"{value:.{max(digits - 2, 1)}e}", language)
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value:,.{places}f}" if abs(value) >= 1e4 else f"{value:.{places}f}"
    return typeset((text.rstrip("0").rstrip(".") if places else text).replace(",", "\xa0"), language)


def amount(value: float, unit: str, language: Language) -> str:
    return f"{figure(value, language)}\xa0{unit}".strip()


def labelled(label: str, unit: str) -> str:
    return Phrase("{label}, {unit}", label=label, unit=unit) if unit else label
