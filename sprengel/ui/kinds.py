"""The kinds of crane to start from. Each is a bundled example."""

import datetime
from functools import cache
from typing import Any

from results.figures.drawing.general import general_view
from results.language import Language
from sprengel.solving.describe import scheme_of
from sprengel.ui.edits import Edit, edited
from sprengel.ui.paths import table_at
from sprengel.ui.words import catalogue, word
from structures.examples import example_text
from structures.files.documents import parse_document, to_toml
from structures.files.models import model_from_bytes

KINDS = tuple(catalogue()["kinds"])
_DUTY = {"group": "A5", "years": 25}
"""A passport gives the group and no lifts. The example's lifts would win over whichever group the user chose."""


def starting_text(kind: str, language: Language) -> str:
    """The example without its comments, which would soon be untrue, and with a field for each plate of a box."""
    document = parse_document(example_text(kind).encode())
    duty = _DUTY | {"as_of": datetime.date.today()}
    text = to_toml(document | {"title": word("kinds", kind, language), "duty": duty})
    for group in document["groups"]:
        if table_at(document, "groups", group)["section"].startswith("BOX"):
            text = edited(text, Edit(action="shape", place=("groups", group), value="box"))
    return text


def kind_cards(language: Language) -> list[dict[str, Any]]:
    return [
        {
            "kind": kind,
            "title": word("kinds", kind, language),
            "about": word("kind_notes", kind, language),
            "drawing": _thumbnail(kind),
        }
        for kind in KINDS
    ]


@cache
def _thumbnail(kind: str) -> str:
    scheme = scheme_of(model_from_bytes(example_text(kind).encode(), kind))
    return general_view(scheme, "en", elevation_only=True).svg()
