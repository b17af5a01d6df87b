"""Models as a Python program loads, makes and saves them."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any

from structures.errors import InputError
from structures.files.documents import DEEPEST_NESTING, to_json, to_toml
from structures.files.models import load_model
from structures.model import model as built
from structures.schema.key_paths import keyed


class Model(built.Model):
    """A checked, frozen model. Its public parts are `title`, `mass` and `to_dict()`."""

    @classmethod
    def of(cls, model: built.Model) -> "Model":
        return cls(**vars(model))

    def to_dict(self) -> dict[str, Any]:
        """A copy of the model as it was written, to change and pass to `from_dict`."""
        return deepcopy(self.written)

    def _repr_html_(self) -> str:
        from results.tables.notebook import model_html

        return model_html(self)


def load(path: str | Path) -> Model:
    """Read a .toml, .json or .xlsx file, or a folder of CSV files. Raises InputError if it cannot be used."""
    return Model.of(load_model(path))


def from_dict(document: Mapping[str, Any]) -> Model:
    """A model from the keys of a model file."""
    written = _without_nulls(dict(document))
    with keyed(written):
        return Model.of(built.build_model(written))


def _without_nulls(value: Any, depth: int = 0) -> Any:
    """A copy in which a key set to None is left out, as it is in a JSON file."""
    if depth > DEEPEST_NESTING:
        raise InputError(f"tables or lists are nested deeper than the limit of {DEEPEST_NESTING}")
    if isinstance(value, Mapping):
        return {key: _without_nulls(inner, depth + 1) for key, inner in value.items() if inner is not None}
    if isinstance(value, list | tuple):
        return [_without_nulls(inner, depth + 1) for inner in value]
    return value if isinstance(value, str | int | float) else deepcopy(value)


def save(model: Model, path: str | Path) -> None:
    """Write a model as a .toml or .json file."""
    from structures.files.output import write_file

    writers = {".toml": to_toml, ".json": to_json}
    path = Path(path)
    if path.suffix.lower() not in writers:
        raise InputError(f"{path}: a model is saved as .toml or .json")
    write_file(path, writers[path.suffix.lower()](model.written).encode())
