"""The panels into which transverse stiffeners divide girders.

A file gives the spacing only. Stiffeners are taken to stand at the supports, and to be set out from each of them.
"""

from collections import defaultdict
from dataclasses import dataclass
from math import ceil

import numpy as np

from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.local_loads import CELLS
from structures.codes.common.panels import panel_length
from structures.model.model import Model
from structures.sections.rows import Rows

_IN_LINE = 0.98
"""The least cosine between like axes of two members that one web runs through."""
_LEAST_OVERLAP = 0.2
"""Of the shorter of the two. A panel that shares less than this with a member is its neighbour's."""
_MOST_PANELS = 400
"""In one span. Stiffeners closer than that make panels so alike that a sample of them serves."""


@dataclass(frozen=True, eq=False)
class Panels(Rows):
    """A row is one panel as seen from one `member` that it overlaps, whose section it is given."""

    member: Ints
    start: Floats
    """Along the member's own x, so it may lie before the member."""
    length: Floats
    cell_member: Ints
    """(rows, 2·CELLS + 1) the members at the borders and the middles of the cells, with their x below."""
    cell_x: Floats
    cell_sense: Floats
    """−1 where that member runs against this one."""


def lay_out_panels(model: Model, members: codes.Members, wanted: Flags) -> Panels:
    """Of the `wanted` beams."""
    found, done, neighbours = [], ~wanted, _neighbours(model, members)
    for first in np.flatnonzero(wanted).tolist():
        if not done[first]:
            chain, sense = _chain(first, neighbours)
            done[chain] = True
            found += _panels_of_chain(model.frame.length[chain], chain, sense, members, wanted)
    return Panels.joined(found)


def _neighbours(model: Model, members: codes.Members) -> dict[tuple[int, int], tuple[int, int]]:
    """For a member's end, the end of the member into which its web runs on."""
    frame, spacing = model.frame, np.nan_to_num(members.stiffener_spacing)
    supported = set(model.geometry.nodes.rows([support.node for support in model.spec.supports]).tolist())
    ends_at = defaultdict(list)
    for member in np.flatnonzero(
        frame.is_beam & members.section.each(lambda section: bool(section.webs), bool)
    ).tolist():
        for end, node in enumerate(frame.ends[member].tolist()):
            if node not in supported:
                ends_at[node].append((member, end))
    found = {}
    for ends in ends_at.values():
        for one, own_end in ends:
            for other, other_end in ends:
                along, _, up = np.einsum("ij,ij->i", frame.axes[one], frame.axes[other])
                onward = along if own_end != other_end else -along
                if min(onward, up) > _IN_LINE and spacing[one] == spacing[other]:
                    found[one, own_end] = (other, other_end)
    return found


def _chain(first: int, neighbours: dict[tuple[int, int], tuple[int, int]]) -> tuple[Ints, Floats]:
    """The members in line with this one, in order, and +1 for each that runs its way."""
    senses, order = {first: 1.0}, [first]
    for way in (0, 1):
        leaving = (first, way)
        while leaving in neighbours and neighbours[leaving][0] not in senses:
            member, entered = neighbours[leaving]
            senses[member] = 1.0 if entered != way else -1.0
            order.insert(way * len(order), member)
            leaving = (member, 1 - entered)
    return np.array(order), np.array([senses[member] for member in order])


def _panels_of_chain(
    lengths: Floats, chain: Ints, sense: Floats, members: codes.Members, wanted: Flags
) -> list[Panels]:
    knots = np.concatenate([[0], lengths.cumsum()])
    origin = np.where(sense > 0, knots[:-1], knots[1:])
    found = []
    for number in np.flatnonzero(wanted[chain]):
        member, section = chain[number], members.section.sections[members.section.index[chain[number]]]
        spacing = members.stiffener_spacing[member]
        length = min(panel_length(section, spacing), knots[-1])
        starts = _starts(knots[-1], length, length if spacing <= length else length / 2)
        overlap = np.minimum(starts + length, knots[number + 1]) - np.maximum(starts, knots[number])
        starts = starts[overlap >= min(_LEAST_OVERLAP * min(length, lengths[number]), overlap.max())]
        along = starts[:, None] + length * np.linspace(0, 1, 2 * CELLS + 1)[:: int(sense[number])]
        within = np.searchsorted(knots[1:-1], along)
        found.append(
            Panels(
                member=np.full(len(starts), member),
                start=(along[:, 0] - origin[number]) * sense[number],
                length=np.full(len(starts), length),
                cell_member=chain[within],
                cell_x=((along - origin[within]) * sense[within]).clip(0, lengths[within]),
                cell_sense=sense[within] * sense[number],
            )
        )
    return found


def _starts(span: float, length: float, step: float) -> Floats:
    """From both ends towards the middle, where panels may overlap."""
    count = ceil(span / 2 / step - 1e-6)
    from_start = np.minimum(step * np.arange(0, count, ceil(2 * count / _MOST_PANELS)), span - length)
    return np.unique(np.concatenate([from_start, span - length - from_start]).round(9))
