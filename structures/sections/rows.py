"""Records whose fields are arrays with one entry a row."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np


@dataclass(frozen=True, eq=False)
class Rows:
    def take(self, indices: Any) -> Self:
        """The same record for the chosen rows: an array of indices, a mask or a slice."""
        return type(self)(**{f.name: _taken(getattr(self, f.name), indices) for f in fields(self) if f.init})

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """The rows of all the parts, for a record that holds only arrays."""
        return cls(**{f.name: np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(cls)})


def _taken(value: Any, indices: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value[indices]
    if isinstance(value, Rows):
        return value.take(indices)
    if isinstance(value, dict):
        return {key: _taken(item, indices) for key, item in value.items()}
    return value
