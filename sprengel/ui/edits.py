"""What the user does in the form, as changes to the model's text."""

from contextlib import suppress
from typing import Literal

from pydantic import BaseModel, Field

from sprengel.ui.editing import with_value
from sprengel.ui.fields import key_at
from sprengel.ui.paths import Place, rows_at, table_at
from structures.errors import InputError
from structures.files.documents import DEEPEST_NESTING, parse_document
from structures.model.stated_sections import shape_keys
from structures.schema.document import Spec, parse
from structures.sections import find_section

CATALOGUE = "catalogue"
_NEW_ROWS = {"load_tests": {"load": "trolley"}, "inspections": {"method": "visual"}}


class Edit(BaseModel):
    """`value` is as the user typed it. The place of a change of shape is its group."""

    action: Literal["set", "add", "remove", "shape"] = "set"
    place: Place = Field(min_length=1, max_length=DEEPEST_NESTING)
    value: str = ""


def edited(text: str, edit: Edit) -> str:
    place = edit.place
    try:
        key = key_at(place)
        if edit.action == "shape":
            return _with_shape(text, str(place[1]), edit.value)
    except LookupError:
        raise InputError("the form has no such field") from None
    if edit.action == "add":
        count = len(rows_at(parse_document(text.encode()), *place))
        return with_value(text, (*place, count), _NEW_ROWS.get(key.dotted, {}))
    value = key.written(edit.value) if edit.action == "set" else None
    if key.is_pair:
        pair = [*rows_at(parse_document(text.encode()), *place[:-1]), 0, 0][:2]
        pair[place[-1] == 1] = value or 0
        return with_value(text, place[:-1], pair if any(pair) else None)
    changed = with_value(text, place, value)
    if place[0] == "units" and _in_si(changed) != _in_si(text):
        raise InputError("the model has bare numbers in its unit of force. Write their units in its text first.")
    return changed


def _in_si(text: str) -> Spec:
    return parse(parse_document(text.encode()))[0].model_copy(update={"units": None})


def _plates_of(name: str) -> dict[str, str]:
    """Of a welded section that is written as a name, such as BOX1200x600x8x12."""
    with suppress(InputError):
        if (section := find_section(name)).welded:
            return {key: f"{1e3 * getattr(section, key):g} mm" for key in ("h", "b", "tw", "tf")}
    return {}


def _with_shape(text: str, group: str, shape: str) -> str:
    """Sizes that the new shape shares with the old one stay. A section that others use is left to them."""
    document = parse_document(text.encode())
    sections, name = table_at(document, "sections"), str(table_at(document, "groups", group).get("section"))
    old = table_at(document, "sections", name) or _plates_of(name)
    users = [table_at(document, "groups", other) for other in table_at(document, "groups") if other != group]
    users += [member for member in rows_at(document, "members") if isinstance(member, dict)]
    is_own = name in sections and all(name not in map(str, user.values()) for user in users)
    if shape == CATALOGUE:
        text = with_value(text, ("groups", group, "section"), None)
        return with_value(text, ("sections", name), None) if is_own else text
    needed, optional = shape_keys(shape)
    if not is_own:
        name = next(new for new in (group, *(f"{group}-{n + 2}" for n in range(len(sections)))) if new not in sections)
        text = with_value(text, ("groups", group, "section"), name)
    kept = {key: value for key, value in old.items() if key in (*needed, *optional)}
    if not is_own:
        return with_value(text, ("sections", name), {"shape": shape} | kept)
    text = with_value(text, ("sections", name, "shape"), shape)
    for key in old.keys() - kept.keys() - {"shape"}:
        text = with_value(text, ("sections", name, key), None)
    return text
