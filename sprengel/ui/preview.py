"""All that the page shows of a model before any analysis: the form, the drawings and the problems."""

import re
from typing import Any

from results.figures.drawing.general import TITLE, general_view
from results.figures.drawing.sections import STEEL, section_sketch
from results.figures.drawing.views import numbers_sheet
from results.language import Language, translate
from results.messages import translate_message
from results.records.scheme import Scheme
from results.tables.contents.crane import described, section_rows
from results.tables.contents.words import group_name
from results.tables.measures import quantity
from sprengel.solving.describe import scheme_of
from sprengel.ui.form import Form, Shown
from sprengel.ui.layout import cards
from sprengel.ui.paths import rows_at, table_at
from sprengel.ui.words import word
from structures.errors import InputError, KeyPath
from structures.files.documents import parse_document
from structures.model.model import Model, build_model
from structures.plausibility import findings
from structures.schema.key_paths import keyed

MOST_DRAWN = 5000
"""Members. A larger model is checked and assessed, but not redrawn at every key."""
_MOST_SKETCHES = 24
_SURVEYED = "#e9a23b"
_LACKING_GROUP = re.compile(r'the group "(.+?)" has no section')
_QUOTED_KEY = re.compile(r'"(\w+)"|^(\w+):')


def preview(text: str, language: Language, member: str = "", numbered: bool = False) -> Shown:
    """`numbered` adds the drawing with every member's number. A model with an error has no `drawings`."""
    try:
        form = Form.of(parse_document(text.encode()), language)
    except InputError as error:
        message = translate_message(str(error), language)
        return {"cards": [], "problems": [{"level": "error", "text": message, "step": "text"}], "surveyed": []}
    model, refusal = None, None
    try:
        with keyed(form.document):
            model = build_model(form.document)
            doubts = findings(model)
    except InputError as error:
        model, refusal = None, error
    lacking = _LACKING_GROUP.search(str(refusal))
    shown: Shown = {"cards": [form.card(card) for card in cards(form.document, member, lacking[1] if lacking else "")]}
    defects = rows_at(form.document, "defects")
    shown["surveyed"] = [str(row["member"]).strip() for row in defects if isinstance(row, dict) and "member" in row]
    if model is None:
        assert refusal is not None
        return shown | {"problems": _errors(form, refusal)}
    shown["problems"] = [
        _problem(form, doubt.path, "impossible" if doubt.impossible else "doubt", translate(doubt.message, language))
        for doubt in doubts
    ]
    return shown | {"drawings": _drawings(model, language, set(shown["surveyed"]), numbered)}


def _errors(form: Form, refusal: InputError) -> list[Shown]:
    if own := [_beside(field, "error", message) for field, message in form.own_faults()]:
        return own
    path, message = _narrowed(form, refusal), str(refusal)
    if _holder(form, path) is not None:
        message = _without_place(message, path)
    return [_problem(form, path, "error", translate_message(message, form.language))]


def _narrowed(form: Form, refusal: InputError) -> KeyPath:
    """The field that an error is about, where the error's own path leads only to a table or to generated members."""
    path, message = refusal.path, str(refusal)
    if path in form.fields:
        return path
    named = [(*path, quoted or opening) for quoted, opening in _QUOTED_KEY.findall(_without_place(message, path))]
    named += [at for at, field in form.fields.items() if field["kind"] == "text" and f'"{field["value"]}"' in message]
    if path[:1] == ("groups",) or path == ("crane", "rail_section"):
        named += [
            at
            for at in form.fields
            if at[:-1] == path and isinstance(table_at(form.document, *path[:-1]).get(str(path[-1])), str)
        ][:1]
    return next((at for at in named if at in form.fields), path)


def _without_place(message: str, path: KeyPath) -> str:
    place, _, cause = message.partition(": ")
    return (
        cause if path and cause and re.match(rf"{re.escape(str(path[0]))}\b[^ ]*( \(.*\)[^ ]*)?$", place) else message
    )


def _holder(form: Form, path: KeyPath) -> Shown | None:
    """The field, or else the card, that shows this key."""
    around = (form.subjects.get(path[:length]) for length in range(len(path), 0, -1))
    return form.fields.get(path) or next(filter(None, around), None)


def _problem(form: Form, path: KeyPath, level: str, message: str) -> Shown:
    holder = _holder(form, path)
    return _beside(holder, level, message) if holder else {"level": level, "text": message, "step": "text"}


def _beside(holder: Shown, level: str, message: str) -> Shown:
    holder["problem"] = problem = {"level": level, "text": message[:1].upper() + message[1:]}
    label = holder.get("label") or holder["title"]
    return problem | {"step": holder["step"], "label": label, "place": holder.get("place")}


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
        "sections": _sketches(scheme, language),
        "members": [
            (name, translate(group_name(group), language))
            for name, group in zip(scheme.member_ids, scheme.groups, strict=True)
        ],
    }


def _sketches(scheme: Scheme, language: Language) -> list[dict[str, Any]]:
    sketches = []
    for kind, rows in section_rows(scheme)[:_MOST_SKETCHES]:
        groups = dict.fromkeys(translate(group_name(scheme.groups[row]), language) for row in rows)
        sketches.append(
            {
                "title": ", ".join(filter(None, groups)) or kind.section_name,
                "about": translate(described(kind), language),
                "steel": kind.steel,
                "drawing": section_sketch(kind.section, language).svg(kind.section_name),
                "members": [scheme.member_ids[row] for row in rows],
            }
        )
    return sketches
