"""The form of every key of the model file, taken from the schema."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal

from structures import units
from structures.schema.document import json_schema

Kind = Literal["quantity", "whole", "id", "text", "choice", "flag", "date", "list", "mapping", "table", "any"]

_DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]
_KINDS: dict[str, Kind] = {"number": "quantity", "integer": "whole", "boolean": "flag", "string": "text"}


@dataclass(frozen=True, eq=False)
class FieldType:
    kind: Kind
    dimension: units.Dimension | None = None
    choices: tuple[str, ...] = ()
    inner: "FieldType | None" = None
    fields: dict[str, "FieldType"] = field(default_factory=dict)
    required: tuple[str, ...] = ()
    short: "FieldType | None" = None
    """What may stand in place of a table, as a rail's name does."""

    @property
    def item(self) -> "FieldType":
        """What a list or a mapping holds; anything else is its own item."""
        return self.inner or self

    @property
    def is_scalar(self) -> bool:
        return self.kind not in ("list", "mapping", "table", "any")

    @property
    def holds_tables(self) -> bool:
        return self.inner is not None and self.inner.kind == "table"

    def paths(self) -> Iterator[tuple[tuple[str, ...], "FieldType"]]:
        """Every key of a table and of the tables within it."""
        for key, shape in self.fields.items():
            yield (key,), shape
            yield from (((key, *path), inner) for path, inner in shape.paths())


@cache
def model_shape() -> FieldType:
    schema = json_schema()
    return _shape(schema, schema["$defs"])


def _shape(node: dict[str, Any], definitions: dict[str, Any]) -> FieldType:
    if "$ref" in node:
        return _shape(definitions[node["$ref"].rpartition("/")[2]], definitions)
    if "anyOf" in node:
        if node["anyOf"][0].get("type") != "number":
            first, *others = (_shape(each, definitions) for each in node["anyOf"] if each.get("type") != "null")
            return replace(first, short=others[0]) if first.kind == "table" and others else first
        described = node.get("description", "")
        return FieldType("quantity", next((d for d in _DIMENSIONS if f'"{d.example}"' in described), None))
    kind = node.get("type")
    if kind is None:
        return FieldType("any")
    if kind == "array":
        return FieldType("list", inner=_shape(node.get("prefixItems", [node.get("items", {})])[0], definitions))
    if "properties" in node:
        fields = {key: _shape(inner, definitions) for key, inner in node["properties"].items()}
        return FieldType("table", fields=fields, required=tuple(node.get("required", ())))
    if kind == "object":
        values = node.get("additionalProperties")
        return FieldType("mapping", inner=_shape(values if isinstance(values, dict) else {}, definitions))
    if isinstance(kind, list):
        return FieldType("id")
    if kind == "string" and "enum" in node:
        return FieldType("choice", choices=tuple(node["enum"]))
    return FieldType("date" if node.get("format") == "date" else _KINDS[kind])
