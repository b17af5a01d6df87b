"""Every number that a model states, with its key and its dimension."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel

from structures.errors import KeyPath
from structures.model.model import Model
from structures.schema.document import parse
from structures.schema.fields import Measured, inner_tables, parts_of
from structures.schema.validation import place_name
from structures.units import Dimension

_UNEXAMINED = ("nodes", "sweep")
"""Coordinates are judged by the structure that they make, and a sweep's values in each of its variants."""


@dataclass(frozen=True, eq=False)
class StatedQuantity:
    """`key` is the path without names and rows, as "sections.tw". `value` is in SI."""

    key: str
    path: KeyPath
    dimension: Dimension
    value: float
    written: Any
    model: Model

    @property
    def name(self) -> str:
        return self.key.rpartition(".")[2]

    @property
    def stated(self) -> str:
        """As in `crane.rated_load = 80`."""
        shown = f'"{self.written}"' if isinstance(self.written, str) else f"{self.written:.6g}"
        return f"{place_name(self.model.written, self.path)} = {shown}"


def stated_quantities(model: Model) -> list[StatedQuantity]:
    """Those of the file itself: neither defaults nor what a generator adds."""
    spec = model.spec if model.document is model.written else parse(model.written)[0]
    return list(_of_table(model, spec, model.written, "", ()))


def _of_table(model: Model, table: BaseModel, written: Any, prefix: str, path: KeyPath) -> Iterator[StatedQuantity]:
    if not isinstance(written, dict):  # a table given by its short form
        return
    fields = numeric_fields(type(table))
    for name, inner in written.items():
        if name in fields and prefix + name not in _UNEXAMINED:
            yield from _of_value(model, getattr(table, name), inner, prefix + name, (*path, name), fields[name])


def _of_value(
    model: Model, value: Any, written: Any, key: str, path: KeyPath, dimensions: tuple[Dimension, ...]
) -> Iterator[StatedQuantity]:
    if isinstance(value, BaseModel):
        yield from _of_table(model, value, written, f"{key}.", path)
    elif isinstance(value, dict):
        for inner, (name, own) in zip(value.values(), written.items(), strict=False):
            yield from _of_value(model, inner, own, key, (*path, name), dimensions)
    elif isinstance(value, tuple) and isinstance(written, list | tuple):
        for index, (inner, own) in enumerate(zip(value, written, strict=False)):
            is_mixed = isinstance(inner, float) and len(dimensions) == len(value)
            yield from _of_value(model, inner, own, key, (*path, index), dimensions[index:] if is_mixed else dimensions)
    elif isinstance(value, float) and dimensions:
        yield StatedQuantity(key, path, dimensions[0], value, written, model)


@cache
def numeric_fields(table: type[BaseModel]) -> dict[str, tuple[Dimension, ...]]:
    """The keys of a table that hold numbers or further tables, with the dimensions of their own numbers in order."""
    fields = {}
    for name, field in table.model_fields.items():
        parts = [*parts_of(field.annotation), *field.metadata]
        dimensions = tuple(part.dimension for part in parts if isinstance(part, Measured))
        if dimensions or inner_tables(field.annotation):
            fields[name] = dimensions
    return fields
