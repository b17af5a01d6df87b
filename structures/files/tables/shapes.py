"""The form of every key of the model file, taken from the schema."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from structures import units
from structures.schema.document import json_schema

KeyPath = tuple[str | int, ...]
"""The way from a table to a value inside it. Items of lists count from 0."""

Kind = Literal["quantity", "whole", "id", "text", "choice", "flag", "date", "list", "mapping", "table", "any"]

_DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]
_KINDS: dict[str, Kind] = {"number": "quantity", "integer": "whole", "boolean": "flag", "string": "text"}


@dataclass(frozen=True, eq=False)
class Shape:
    kind: Kind
    dimension: units.Dimension | None = None
    choices: tuple[str, ...] = ()
    inner: "Shape | None" = None
    fields: dict[str, "Shape"] = field(default_factory=dict)
    required: tuple[str, ...] = ()

    @property
    def item(self) -> "Shape":
        """What a list or a mapping holds; anything else is its own item."""
        return self.inner or self

    @property
    def is_scalar(self) -> bool:
        return self.kind not in ("list", "mapping", "table", "any")

    @property
    def holds_tables(self) -> bool:
        return self.inner is not None and self.inner.kind == "table"

    def paths(self) -> Iterator[tuple[tuple[str, ...], "Shape"]]:
        """Every key of a table and of the tables within it."""
        for key, shape in self.fields.items():
            yield (key,), shape
            yield from (((key, *path), inner) for path, inner in shape.paths())


@cache
def model_shape() -> Shape:
    schema = json_schema()
    return _shape(schema, schema["$defs"])


def _shape(node: dict[str, Any], definitions: dict[str, Any]) -> Shape:
    if "$ref" in node:
        return _shape(definitions[node["$ref"].rpartition("/")[2]], definitions)
    if "anyOf" in node:
        if node["anyOf"][0].get("type") != "number":
            return _shape(node["anyOf"][0], definitions)
        described = node.get("description", "")
        return Shape("quantity", next((d for d in _DIMENSIONS if f'"{d.example}"' in described), None))
    kind = node.get("type")
    if kind is None:
        return Shape("any")
    if kind == "array":
        return Shape("list", inner=_shape(node.get("prefixItems", [node.get("items", {})])[0], definitions))
    if "properties" in node:
        fields = {key: _shape(inner, definitions) for key, inner in node["properties"].items()}
        return Shape("table", fields=fields, required=tuple(node.get("required", ())))
    if kind == "object":
        values = node.get("additionalProperties")
        return Shape("mapping", inner=_shape(values if isinstance(values, dict) else {}, definitions))
    if isinstance(kind, list):
        return Shape("id")
    if kind == "string" and "enum" in node:
        return Shape("choice", choices=tuple(node["enum"]))
    return Shape("date" if node.get("format") == "date" else _KINDS[kind])
