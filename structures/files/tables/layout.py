"""Which sheets and columns hold which keys.

Each list or mapping of tables at the top of the model has a sheet, and the settings sheet has the rest.
"""

from dataclasses import dataclass, field
from functools import cache, cached_property

from structures.errors import KeyPath
from structures.files.sheets.grid import split_heading
from structures.files.tables import words
from structures.files.tables.shapes import FieldType, model_shape

SETTINGS = "settings"
NOTE = "note"
ID = FieldType("id")
_LEADING = ("case", "name", "id", "node", "node_i", "node_j", "member", "members")
_PLACES = ("at", "start", "end")
_OWN_NAME_FOR_ID = {"nodes": "node", "members": "member"}


@dataclass(frozen=True)
class KeyColumn:
    key: str
    path: KeyPath
    shape: FieldType
    parts: tuple[str, ...] = ()
    """The row's inner lists that have this key; none if the key is the row's own."""
    ticks: bool = False
    """A yes in this column adds its name to the list at `path`."""


@dataclass(frozen=True, eq=False)
class SheetLayout:
    """An entry with `parts`, such as a load case, takes a row for each item of them, and repeats its name."""

    name: str
    key: str = ""
    shape: FieldType = ID
    columns: dict[str, KeyColumn] = field(default_factory=dict)
    parts: dict[str, FieldType] = field(default_factory=dict)

    @property
    def is_keyed(self) -> bool:
        return self.shape.kind == "mapping"

    @cached_property
    def _spellings(self) -> dict[str, str]:
        known = words.index([*self.columns, NOTE], words.KEYS)
        # Where a table has one such key, people call it by either name.
        for key, other in (("id", _OWN_NAME_FOR_ID.get(self.name)), ("name", "id"), ("members", "member")):
            if key in self.columns and other:
                known = dict.fromkeys(map(words.folded, words.spellings(other, words.KEYS)), key) | known
        if "name" in self.columns:
            known.setdefault(words.folded(self.name.removesuffix("s")), "name")
            for spelling in words.spellings(self.name.removesuffix("s"), words.KEYS):
                known.setdefault(words.folded(spelling), "name")
        return known

    def column_key(self, heading: str) -> str | None:
        name = split_heading(heading[:200])[0]
        return name if name in self.columns else self._spellings.get(words.folded(name))

    def has_amount(self, keys: list[str]) -> bool:
        """Whether these keys say how much, and not only where."""
        return any(self.columns[key].shape.kind == "quantity" and key not in _PLACES for key in keys)

    def part_for(self, keys: list[str]) -> str | None:
        """The first inner list whose items have all these keys."""
        return next((p for p in self.parts if all(p in self.columns[key].parts for key in keys)), None)


@cache
def layouts() -> dict[str, SheetLayout]:
    """By the sheet's English name."""
    text = FieldType("text")
    found = [SheetLayout(SETTINGS, columns={key: KeyColumn(key, (key,), text) for key in ("key", "value", "unit")})]
    found += [_layout(key, shape) for key, shape in model_shape().fields.items() if shape.holds_tables]
    return {layout.name: layout for layout in found}


def sheet_key(name: str) -> str | None:
    """The English name of a sheet, or NOTE for one that is left unread."""
    return words.index([*layouts(), NOTE], words.SHEETS).get(words.folded(name))


def _layout(key: str, shape: FieldType) -> SheetLayout:
    row = shape.item
    columns = {"name": KeyColumn("name", ("name",), ID)} if shape.kind == "mapping" else {}
    columns |= {".".join(path): KeyColumn(".".join(path), path, inner) for path, inner in row.paths()}
    parts = _parts(row) if "name" in row.fields else {}
    for part, item in parts.items():
        for path, inner in item.paths():
            name = ".".join(path)
            if name not in columns or columns[name].parts:
                holders = columns[name].parts if name in columns else ()
                columns[name] = KeyColumn(name, path, inner, (*holders, part))
    if key == "load_cases":
        columns["case"] = KeyColumn("case", columns.pop("name").path, ID)
    if key == "members":
        columns |= {name: KeyColumn(name, ("nodes", end), ID) for end, name in enumerate(("node_i", "node_j"))}
    if key == "supports":
        freedoms = row.fields["fix"].item.choices
        columns |= {name: KeyColumn(name, ("fix",), FieldType("flag"), ticks=True) for name in freedoms}
    ordered = {name: columns[name] for name in (*_LEADING, *columns) if name in columns}
    return SheetLayout("loads" if key == "load_cases" else key, key, shape, ordered, parts)


def _parts(row: FieldType) -> dict[str, FieldType]:
    parts = {key: shape.item for key, shape in row.fields.items() if shape.kind == "list" and shape.holds_tables}
    if "factors" in row.fields:
        fields = {"load": ID, "factor": row.fields["factors"].item}
        parts["factors"] = FieldType("table", fields=fields, required=tuple(fields))
    return parts
