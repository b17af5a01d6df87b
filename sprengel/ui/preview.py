"""All that the page shows of a model before any analysis: the form, the drawings and the problems."""

import re
from collections.abc import Container
from typing import Any

from results.figures.drawing.general import TITLE, general_view
from results.figures.drawing.sections import STEEL, section_sketch
from results.figures.drawing.views import numbers_sheet
from results.language import Language, translate
from results.records.scheme import Scheme
from results.tables.contents.crane import described, section_rows
from results.tables.contents.words import group_name
from results.tables.measures import quantity
from sprengel.solving.describe import scheme_of
from sprengel.ui.form import Form, Shown
from sprengel.ui.layout import cards
from sprengel.ui.paths import rows_at
from sprengel.ui.problems import doubts, errors, unreadable
from sprengel.ui.words import plain_name, word
from structures.errors import InputError
from structures.files.documents import parse_document
from structures.model.model import Model, build_model
from structures.plausibility import findings
from structures.schema.key_paths import keyed

MOST_DRAWN = 5000
"""Members. A larger model is checked and assessed, but not redrawn at every key."""
_MOST_SKETCHES = 24
_SURVEYED = "#e9a23b"
_LACKING_GROUP = re.compile(r'the group "(.+?)" has no section')


def preview(text: str, language: Language, member: str = "", numbered: bool = False) -> Shown:
    """`numbered` adds the drawing with every member's number. A model with an error has no `drawings`."""
    try:
        form = Form.of(parse_document(text.encode()), language)
    except InputError as error:
        return {"cards": [], "surveyed": [], "problems": [unreadable(error, language)]}
    defects = rows_at(form.document, "defects")
    surveyed = [str(row["member"]).strip() for row in defects if isinstance(row, dict) and "member" in row]

    def with_cards(lacking_group: str = "") -> Shown:
        return {
            "cards": [form.card(card) for card in cards(form.document, member, lacking_group)],
            "surveyed": surveyed,
        }

    try:
        with keyed(form.document):
            model = build_model(form.document)
            found = findings(model)
    except InputError as refusal:
        lacking = _LACKING_GROUP.search(str(refusal))
        return with_cards(lacking[1] if lacking else "") | {"problems": errors(form, refusal)}
    shown = with_cards()
    _offer_assumed_bracing(form, model)
    return shown | {"problems": doubts(form, found), "drawings": _drawings(model, language, set(surveyed), numbered)}


def _offer_assumed_bracing(form: Form, model: Model) -> None:
    """The nodes that the generator takes as braced, which the report asks the engineer to confirm."""
    field = form.fields.get(("lateral_supports",))
    if field and "lateral_supports" not in form.document:
        field["offer"] = ", ".join(support.node for support in model.spec.lateral_supports or ())
        if field["offer"]:
            field["hint"] += " " + word("page", "assumed_nodes", form.language).format(nodes=field["offer"])


def _drawings(model: Model, language: Language, surveyed: set[str], numbered: bool) -> Shown:
    count = len(model.geometry.members)
    facts = word("page", "model_facts", language).format(members=count, mass=quantity(model.mass, "mass", language))
    if count > MOST_DRAWN:
        return {"facts": facts, "general": "", "numbers": "", "sections": [], "members": []}
    scheme = scheme_of(model)
    colours = [_SURVEYED if name in surveyed else STEEL for name in scheme.member_ids]
    return {
        "facts": facts,
        "general": general_view(scheme, language, colours).svg(TITLE),
        "numbers": numbers_sheet(scheme, language).svg(TITLE) if numbered else "",
        "sections": _sketches(scheme, model.spec.sections, language),
        "members": [
            (name, plain_name(group_name(group), language))
            for name, group in zip(scheme.member_ids, scheme.groups, strict=True)
        ],
    }


def _sketches(scheme: Scheme, own: Container[str], language: Language) -> list[dict[str, Any]]:
    """The file's `own` names for its sections say nothing to the reader, and are left out."""
    sketches = []
    for kind, rows in section_rows(scheme)[:_MOST_SKETCHES]:
        groups = dict.fromkeys(plain_name(group_name(scheme.groups[row]), language) for row in rows)
        sketches.append(
            {
                "title": ", ".join(filter(None, groups)) or kind.section_name,
                "about": translate(described(kind), language),
                "steel": kind.steel if kind.section_name in own else f"{kind.section_name} · {kind.steel}",
                "drawing": section_sketch(kind.section, language).svg(kind.section_name),
            }
        )
    return sketches
