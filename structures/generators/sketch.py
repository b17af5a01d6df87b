"""Nodes and members as a generator lays them out."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any


@dataclass
class Sketch:
    """Coordinates are in metres; members and supports are rows of a model file.

    `running_gear` holds the keys that a trolley on these rails has unless the file gives others, and `crane`
    those of [crane] alone.
    """

    nodes: dict[str, tuple[float, float, float]] = field(default_factory=dict)
    members: list[dict[str, Any]] = field(default_factory=list)
    supports: list[dict[str, Any]] = field(default_factory=list)
    rails: list[list[str]] = field(default_factory=list)
    braced: list[str] = field(default_factory=list)
    plane: bool = False
    running_gear: dict[str, Any] = field(default_factory=dict)
    crane: dict[str, Any] = field(default_factory=dict)

    def join(self, first: str, second: str, group: str, role: str, *, beam: bool, **keys: Any) -> None:
        kind = "beam" if beam else "truss"
        row = {"id": len(self.members) + 1, "nodes": [first, second], "group": group, "type": kind, "role": role}
        # A crane's truss is welded or riveted: its web bars are pin-ended only in its plane.
        gusset = {"gusseted": True} if role in ("web", "support-web") and not beam else {}
        self.members.append(row | gusset | keys)

    def join_in_turn(self, nodes: Sequence[str], group: str, role: str, *, beam: bool) -> None:
        for first, second in pairwise(nodes):
            self.join(first, second, group, role, beam=beam)
