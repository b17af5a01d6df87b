"""Lines as a file holds them, before they are joined."""

from collections import Counter
from dataclasses import dataclass

from structures.arrays import Floats, Ints
from structures.errors import listed


@dataclass(frozen=True, eq=False)
class Drawing:
    """`lines` and `marks` refer to rows of `points`, which are in the file's own unit."""

    points: Floats
    lines: Ints
    groups: list[str]
    """One for each line; "" for none."""
    marks: list[tuple[int, str]]
    """Named points."""
    unit: str | None
    numbered: bool
    """The order of the points means something to the user, and is kept."""
    notes: list[str]


def left_out(counts: Counter[str]) -> list[str]:
    """A note on what could not become a member, if anything."""
    things = [f"{count} × {what}" for what, count in counts.most_common()]
    return [f"Left out: {listed(things, 40)}."] if things else []
