"""Lines as a file holds them, before they are joined."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from structures.arrays import Floats, Ints
from structures.errors import InputError, listed, suggestion


@dataclass(frozen=True, eq=False)
class Linework:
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


def on_layers(drawing: Linework, layers: Sequence[str]) -> Linework:
    """Only the lines of these layers or physical groups, in any letter case; * stands for any text. Points stay."""
    known, chosen = list(dict.fromkeys(drawing.groups)), set()
    for layer in layers:
        pattern = re.compile(".*".join(map(re.escape, layer.strip().split("*"))), re.I)
        found = set(filter(pattern.fullmatch, known))
        if not found:
            raise InputError(f'has no visible lines on the layer "{layer.strip()}".{suggestion(layer.strip(), known)}')
        chosen |= found
    kept = np.array([group in chosen for group in drawing.groups], dtype=bool)
    others = Counter(f'line on layer "{group}"' for group in drawing.groups if group not in chosen)
    groups = [group for group in drawing.groups if group in chosen]
    return replace(drawing, lines=drawing.lines[kept], groups=groups, notes=drawing.notes + left_out(others))


def left_out(counts: Counter[str]) -> list[str]:
    """A note on what could not become a member, if anything."""
    things = [f"{count} × {what}" for what, count in counts.most_common()]
    return [f"Left out: {listed(things, 40)}."] if things else []
