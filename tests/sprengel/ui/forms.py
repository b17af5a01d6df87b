"""Filling in the form and reading it, without a browser."""

from sprengel.ui.edits import Edit, edited


def typed(text, place, value):
    return edited(text, Edit(place=place, value=value))


def fields_of(shown, by=dict):
    """By place, with a member's row by its id; or as a list."""
    items = [item for card in shown["cards"] for item in card["items"] + card["more"]]
    fields = [field for item in items for row in item.get("rows", [[item]]) for field in row]
    if by is list:
        return fields
    return {tuple(step["member"] if isinstance(step, dict) else step for step in f["place"]): f for f in fields}
