"""Nodes and members as a generator lays them out."""

from dataclasses import dataclass, field
from typing import Any


@dataclass
class Sketch:
    """Coordinates are in metres; members and supports are rows of a model file."""

    nodes: dict[str, tuple[float, float, float]] = field(default_factory=dict)
    members: list[dict[str, Any]] = field(default_factory=list)
    supports: list[dict[str, Any]] = field(default_factory=list)
    rails: list[list[str]] = field(default_factory=list)
    braced: list[str] = field(default_factory=list)

    def join(self, first: str, second: str, group: str, role: str, *, beam: bool, **keys: Any) -> None:
        kind = "beam" if beam else "truss"
        row = {"id": len(self.members) + 1, "nodes": [first, second], "group": group, "type": kind, "role": role}
        self.members.append(row | keys)
