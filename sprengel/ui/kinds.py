"""The kinds of crane to start from. Each is a bundled example."""

from typing import Any

from results.figures.drawing.general import general_view
from results.language import Language
from sprengel.solving.describe import scheme_of
from sprengel.ui.words import word
from structures.examples import example_text
from structures.files.documents import parse_document, to_toml
from structures.files.models import model_from_bytes
from structures.schema.document import Document

KINDS = ("box-crane", "underslung", "bridge", "space-bridge")


def starting_text(kind: str, language: Language) -> str:
    """The example without its comments, which would soon be untrue."""
    document = parse_document(example_text(kind).encode())
    return to_toml(document | {"title": word("kinds", kind, language), "units": document["units"]})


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


def _thumbnail(kind: str) -> str:
    scheme = scheme_of(model_from_bytes(example_text(kind).encode(), kind))
    return general_view(scheme, "en", elevation_only=True).svg()


def bridge_keys(bridge: Document) -> tuple[list[str], list[str], list[str]]:
    """The keys of [bridge] that this kind needs, those that it usually has, and those that it may have."""
    truss = bridge.get("type", "truss") == "truss"
    return (
        ["span", "material"] + ["depth"] * truss,
        ["panels", "web", "rail"] * truss + ["gauge", "carriage_wheelbase"],
        [],
    )
