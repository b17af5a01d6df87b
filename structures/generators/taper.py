"""A girder's tapering ends, as short members of constant depth."""

from dataclasses import replace
from itertools import pairwise

from structures.errors import InputError
from structures.generators.sketch import Sketch
from structures.model.library import Library
from structures.schema.bridge import Bridge
from structures.schema.document import Spec
from structures.schema.sections import Taper

_STEPS = 4
_SHORTEST_MEMBER = 0.25  # of a step: a node that would leave a shorter one is left out


def with_tapered_ends(sketch: Sketch, spec: Spec, bridge: Bridge) -> Sketch:
    """Each member of a taper has the depth of its shallow end, which errs on the safe side in stress and deflection.

    A panel's member nearest midspan keeps its id, and those split from it add a letter.
    """
    taper, group = bridge.taper, spec.groups.get("girder")
    if taper is None:
        return sketch
    if bridge.type != "girder" or bridge.tie:
        raise InputError('"taper" is for a girder without a tie')
    if group is None or group.section is None:
        return sketch  # which is refused for its missing section
    full_depth = Library(spec).section(group.section).h
    _require_fit(taper, bridge.span, full_depth)
    tapered = replace(sketch, nodes=dict(sketch.nodes), members=[])
    lines: dict[str, list[str]] = {}
    for row in sketch.members:
        if row["group"] != "girder":
            tapered.members.append(row)
            continue
        line = lines[row["nodes"][0]] = _divided(tapered, row["nodes"], taper, bridge.span)
        reaches = [min(x, bridge.span - x) for x in (tapered.nodes[node][0] for node in line)]
        pieces = list(zip(pairwise(line), map(min, pairwise(reaches)), strict=True))
        innermost, letters = max(pieces, key=lambda piece: piece[1])[0], iter("abcdefghi")
        for ends, reach in pieces:
            piece = row | {"nodes": list(ends), "id": row["id"] if ends == innermost else f"{row['id']}{next(letters)}"}
            if reach < taper.length * (1 - 1e-9):
                depth = taper.depth + (full_depth - taper.depth) * reach / taper.length
                piece["section_depth"] = f"{depth * 1e3:.1f} mm"
            tapered.members.append(piece)
    tapered.rails = [[node for first in rail[:-1] for node in lines[first][:-1]] + rail[-1:] for rail in sketch.rails]
    return tapered


def _require_fit(taper: Taper, span: float, full_depth: float) -> None:
    if not taper.depth < full_depth:
        raise InputError(
            f"taper: the depth at the ends, {taper.depth * 1e3:g} mm, must be less than that of the girder's "
            "section, which must have a shape"
        )
    if not span / 1000 <= taper.length <= span / 2:
        raise InputError(f"taper: its length, {taper.length:g} m, must be from 1/1000 to half of the span")


def _divided(sketch: Sketch, ends: list[str], taper: Taper, span: float) -> list[str]:
    """A panel's nodes, with new ones where the taper steps within it."""
    (_, y, z), (end, _, _) = (sketch.nodes[node] for node in ends)
    step = taper.length / _STEPS
    line = [ends[0]]
    for x in sorted(x for count in range(1, _STEPS + 1) for x in (count * step, span - count * step)):
        if min(x - sketch.nodes[line[-1]][0], end - x) > _SHORTEST_MEMBER * step:
            line.append(f"{ends[0]}-{len(line)}")
            sketch.nodes[line[-1]] = (x, y, z)
    return [*line, ends[1]]
