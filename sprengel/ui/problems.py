"""Each error and doubt, put beside the field that caused it and said in the form's own words."""

import re
from collections.abc import Iterable, Iterator

from results.language import Language, translate
from results.messages import translate_message
from sprengel.ui.fields import PERCENT, Key, key_at
from sprengel.ui.form import Form, Shown
from sprengel.ui.paths import find
from sprengel.ui.words import word
from structures.errors import InputError, KeyPath
from structures.plausibility import Finding
from structures.plausibility.ranges import range_of
from structures.schema.validation import place_name
from structures.units import to_si

_PLACES = re.compile(r"^(?:(?:member [^ :]+|[\w.-]+(?: \([^:]*\)[\w.]*)?): )+")
"""What a message opens with, such as "crane: rail_section: "."""
_OF_MEMBER = re.compile(r"member ([^ :]+): (\w+): ")
_QUOTED_KEY = re.compile(r'(?<=["«])\w+(?=["»])')
_BETWEEN = re.compile(r"must be between (\S+) and (\S+), not (\S+)")


def errors(form: Form, refusal: InputError) -> list[Shown]:
    """The model's reader stops at its first error, so each field is first examined alone."""
    if own := [_beside(field, "error", message) for field, message in _own_faults(form)]:
        return own
    path, message = _narrowed(form, refusal), str(refusal)
    if path in form.fields or path in form.lists:
        message = _PLACES.sub("", message)
    elif _holder(form, path):
        message = message.removeprefix(f"{place_name(form.document, path)}: ")
    message = translate_message(message, form.language)
    if _holder(form, path):
        message = _QUOTED_KEY.sub(lambda key: _label(form, path, key[0]), message)
    return [_problem(form, path, "error", message)]


def doubts(form: Form, found: Iterable[Finding]) -> list[Shown]:
    problems = []
    for finding in found:
        message = translate(finding.message, form.language)
        for path, field in form.fields.items():
            message = message.replace(f"{place_name(form.document, path)} =", f"«{field['label']}» =")
        problems.append(_problem(form, finding.path, "impossible" if finding.impossible else "doubt", message))
    return problems


def unreadable(error: InputError, language: Language) -> Shown:
    """A fault that leaves no form to show, with its line in the text if that is known."""
    line = re.search(r"\bline (\d+)", str(error))
    message = translate_message(str(error), language)
    return {"level": "error", "text": message, "step": "text", "line": int(line[1]) if line else None}


def _own_faults(form: Form) -> Iterator[tuple[Shown, str]]:
    for path, field in form.fields.items():
        written = find(form.document, path)[1]
        if written is None:
            message = word("page", "fill_in", form.language) if field["needed"] else ""
        else:
            message = _fault(form, key_at(path), written)
        if message:
            yield field, message


def _fault(form: Form, key: Key, written: object) -> str:
    try:
        key.check(written, form.system)
    except InputError as error:
        cause = error.cause
        if key.dotted == "crane.rated_load" and re.search(r"\d ?/ ?\d", str(written)):  # a passport's "32/5"
            return word("page", "two_hooks", form.language)
        if key.unit == PERCENT and (limits := _BETWEEN.fullmatch(cause)):
            cause = "must be between {:g} and {:g}, not {:g}".format(*(100 * float(n) for n in limits.groups()))
        return translate_message(cause, form.language)
    usual = range_of(key.dotted, key.dimension) if key.dimension else None
    if key.dimension and usual and not usual.is_possible(to_si(written, key.dimension, form.system)):
        low, high = (translate(usual.shown(limit), form.language) for limit in (usual.low, usual.high))
        return word("page", "out_of_range", form.language).format(low=low, high=high)
    return ""


def _narrowed(form: Form, refusal: InputError) -> KeyPath:
    """The field that an error is about, where the error's own path leads only to a table or to generated members."""
    path, message = refusal.path, str(refusal)
    likely = [path]
    if of_member := _OF_MEMBER.match(message):
        defect, row = find(form.document, ("defects", {"member": of_member[1]}))
        likely += [(*defect, of_member[2])] if row else []
    likely += [at for at in form.lists if path and at[:-1] == path and f": {at[-1]} (" in message]
    likely += [at for key in _QUOTED_KEY.findall(message) for at in _fields_named(form, path, key)]
    likely += [at for at, field in form.fields.items() if field["kind"] == "text" and f'"{field["value"]}"' in message]
    unshown = [at for at in likely if at[:1] == ("defects",)]
    return next((at for at in likely if at in form.fields or at in form.lists), unshown[0] if unshown else path)


def _fields_named(form: Form, table: KeyPath, key: str) -> list[KeyPath]:
    """Within a table, those of its inner tables too that the model holds."""
    within = (at for at in form.fields if table and at[: len(table)] == table and at[-1] == key)
    return [at for at in within if find(form.document, at[:-1])[1] is not None]


def _label(form: Form, path: KeyPath, key: str) -> str:
    field = form.fields.get((*path, key)) or form.fields.get((*path[:-1], key))
    return field["label"] if field else key


def _holder(form: Form, path: KeyPath) -> Shown | None:
    """The field, or else the list or the card, that shows this key."""
    outwards = (path[:length] for length in range(len(path), 0, -1))
    holders = (form.fields.get(at) or form.lists.get(at) or form.subjects.get(at) for at in outwards)
    return next(filter(None, holders), None)


def _problem(form: Form, path: KeyPath, level: str, message: str) -> Shown:
    if holder := _holder(form, path):
        return _beside(holder, level, message)
    if path[:1] == ("defects",) and (member := find(form.document, (*path[:2], "member"))[1]) is not None:
        return {
            "level": level,
            "text": message,
            "step": "survey",
            "place": ("defects", {"member": str(member)}, *path[2:]),
        }
    return {"level": level, "text": message, "step": "text"}


def _beside(holder: Shown, level: str, message: str) -> Shown:
    holder["problem"] = problem = {"level": level, "text": message[:1].upper() + message[1:]}
    label = ": ".join(filter(None, (holder.get("of"), holder.get("label") or holder.get("title"))))
    return problem | {"step": holder["step"], "label": label, "place": holder.get("place")}
