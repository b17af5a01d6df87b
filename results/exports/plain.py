"""Records as plain JSON values."""

import datetime
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np
from pydantic_core import to_json

from results.records.scheme import Header

FORMAT = 1
_ARRAYS, _SEQUENCES = (np.ndarray, np.generic), (tuple, list)


def finite(value: Any) -> float | None:
    """A number for a record: None in place of NaN or infinity, and no negative zero."""
    return float(value) + 0.0 if math.isfinite(value) else None


def plain(value: Any, without: tuple[str, ...] = ()) -> Any:
    """Dataclasses become objects, less the fields named; a number that is not finite becomes null."""
    if isinstance(value, float):
        return finite(value)
    if isinstance(value, str):
        return str(value)
    if value is None:
        return None
    if isinstance(value, _ARRAYS):
        return plain(value.tolist())
    if isinstance(value, _SEQUENCES):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if is_dataclass(value):
        record: Any = type(value)
        return {name: plain(getattr(value, name)) for name in _saved_fields(record) if name not in without}
    return value.isoformat() if isinstance(value, datetime.date) else value


@cache
def _saved_fields(record: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(record) if "not in files" not in field.metadata)


def provenance(header: Header) -> dict[str, Any]:
    """The keys that open a result file of one model."""
    return {"format": FORMAT, "title": header.title, "version": header.version, "sha256": header.sha256, "units": "SI"}


def json_bytes(content: dict[str, Any]) -> bytes:
    # The standard library writes indented JSON in pure Python, some twenty times slower.
    return to_json(content, indent=1, inf_nan_mode="null") + b"\n"
