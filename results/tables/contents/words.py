"""Keys of the model and of the records, as phrases that can be translated."""

import re
from collections.abc import Sequence
from functools import reduce

from results.language import Language, translate
from results.records.scheme import TrolleyPosition
from structures.phrase import Phrase

_MOST_IDS = 12
_WHOLE = re.compile(r"[0-9]{1,9}")


def _by_text(*phrases: Phrase) -> dict[str, Phrase]:
    return {str(phrase): phrase for phrase in phrases}


_GROUPS = _by_text(
    Phrase("top-chord"), Phrase("bottom-chord"), Phrase("diagonals"), Phrase("end-diagonals"),
    Phrase("posts"), Phrase("end-posts"), Phrase("sprengels"), Phrase("girder"), Phrase("tie"),
    Phrase("tie-posts"), Phrase("end-carriages"), Phrase("bracing"), Phrase("auxiliary-chords"),
    Phrase("legs"), Phrase("sills"), Phrase("auxiliary-web"), Phrase("cross-beams"), Phrase("leg-braces"),
    Phrase("added-sprengels"), Phrase("added-tie"), Phrase("added-tie-posts"),
)  # fmt: skip
_LOADS = _by_text(Phrase("self-weight"), Phrase("trolley"), Phrase("prestress"), Phrase("inertia"))
_DETAILS = _by_text(
    Phrase("side-fillet"), Phrase("square-gusset"), Phrase("lapped-gusset"), Phrase("transverse-fillet"),
    Phrase("stiffener"), Phrase("tapered-gusset"), Phrase("butt"), Phrase("ground-stepped-butt"),
    Phrase("ground-butt"), Phrase("rolled"), Phrase("radiused-gusset"),
)  # fmt: skip
_METHODS = {
    "magnetic": Phrase("magnetic particle testing"),
    "magnetic-good": Phrase("magnetic particle testing in good conditions"),
    "magnetic-poor": Phrase("magnetic particle testing in poor conditions"),
    "eddy-current": Phrase("eddy current testing"),
    "ultrasonic": Phrase("ultrasonic testing"),
    "visual": Phrase("visual inspection"),
    "visual-easy": Phrase("visual inspection with easy access"),
    "visual-difficult": Phrase("visual inspection with difficult access"),
}
DECISION_WORDS = _by_text(Phrase("continue"), Phrase("derate"), Phrase("repair"), Phrase("stop"))


def group_name(name: str) -> str:
    return _GROUPS.get(name, name)


def load_name(name: str) -> str:
    return _LOADS.get(name, name)


def method_name(key: str) -> str:
    return _METHODS.get(key, key)


def detail_name(name: str) -> str:
    kind, _, number = name.partition(" ")
    if kind == "group":
        return Phrase("group {n}", n=number)
    return Phrase("category {n}", n=number) if kind == "category" else _DETAILS.get(name, name)


def clause_text(clause: str, language: Language) -> str:
    if isinstance(clause, Phrase):
        return translate(clause, language)
    words = _by_text(Phrase("SP 16.13330"), Phrase("tables"), Phrase("table"), Phrase("annex"))
    return re.sub("|".join(map(re.escape, words)), lambda word: translate(words[word[0]], language), clause)


def joined(parts: Sequence[str]) -> str:
    """A few phrases as one, each still translated."""
    return reduce(lambda first, rest: Phrase("{a}; {b}", a=first, b=rest), parts) if parts else ""


def id_ranges(ids: Sequence[str], most: int = _MOST_IDS) -> str:
    """Three or more whole numbers in a row are written as 5–12."""
    runs: list[list[str]] = []
    for name in ids:
        follows = bool(runs) and _WHOLE.fullmatch(runs[-1][-1]) and name == str(int(runs[-1][-1]) + 1)
        if follows:
            runs[-1].append(name)
        else:
            runs.append([name])
    parts = [part for run in runs for part in ([run] if len(run) > 2 else [[name] for name in run])]
    first = ", ".join(f"{part[0]}–{part[-1]}" if len(part) > 1 else part[0] for part in parts[:most])
    rest = sum(map(len, parts[most:]))
    return Phrase("{ids} and {n} more", ids=first, n=rest) if rest else first


def trolleys_text(trolleys: Sequence[TrolleyPosition]) -> str:
    return joined(
        [
            Phrase(
                "{load} at {position:.2f} m {facing}",
                load=load_name(trolley.load),
                position=float(trolley.position),
                facing=facing_sign(trolley.facing),
            )
            for trolley in trolleys
        ]
    )


def facing_sign(facing: float) -> str:
    return "→" if facing >= 0 else "←"


POSITION_NOTE = Phrase(
    "A trolley's position s is that of its first wheel along the rail, and the arrow points to its other "
    "wheels. A section's x is measured from the member's first node."
)
