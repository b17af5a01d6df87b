"""A space model taken apart into elevations, plans and end views, so that no member hides another."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from results.records.scheme import Scheme
from structures.arrays import Ints
from structures.phrase import Phrase

ELEVATION, PLAN, END_VIEW = 1, 2, 0
"""Each view is known by the axis along which it looks."""
SHOWN_AXES = {ELEVATION: [0, 2], PLAN: [0, 1], END_VIEW: [1, 2]}
"""The axes that run to the right and up."""
VIEW_NAMES = {ELEVATION: Phrase("Elevation"), PLAN: Phrase("Plan"), END_VIEW: Phrase("End view")}
_DECIMALS = 3
"""Coordinates that agree to a millimetre lie in one plane."""
_MOST_PLANES = 40
_PREFERENCE = {ELEVATION: 3, PLAN: 1, END_VIEW: 1}
"""A chord is looked for in its truss rather than in the bracing."""


@dataclass(frozen=True, eq=False)
class PlaneView:
    """`members` are labelled in this view and in no other; `beside` lie in its plane, but are labelled elsewhere."""

    along: int
    title: Phrase
    members: Ints
    beside: Ints


def plane_views(scheme: Scheme) -> list[PlaneView]:
    """Every member is in exactly one view. The plane that holds most of the members left is taken first."""
    ends = scheme.xyz[scheme.ends].round(_DECIMALS) + 0.0
    left = np.ones(len(ends), dtype=bool)
    found: list[tuple[int, float, PlaneView]] = []
    flat = ends[:, 0] == ends[:, 1]
    while (left[:, None] & flat).any() and len(found) < _MOST_PLANES:
        planes = [
            (count, along, level)
            for along in SHOWN_AXES
            for level, count in zip(*np.unique(ends[left & flat[:, along], 0, along], return_counts=True), strict=True)
        ]
        _, along, level = max(planes, key=lambda plane: plane[0] * _PREFERENCE[plane[1]])
        lying = flat[:, along] & (ends[:, 0, along] == level)
        title = Phrase("{view}, {axis} = {level:g} m", view=VIEW_NAMES[along], axis="xyz"[along], level=float(level))
        view = PlaneView(along, title, np.flatnonzero(lying & left), np.flatnonzero(lying & ~left))
        found.append((list(SHOWN_AXES).index(along), level, view))
        left &= ~lying
    return [view for *_, view in sorted(found, key=lambda entry: entry[:2])] + _skew_views(scheme, np.flatnonzero(left))


def _skew_views(scheme: Scheme, rows: Ints) -> list[PlaneView]:
    """Each member is seen from where it looks longest. One that would hide another goes to a further view."""
    views: dict[tuple[int, int], list[int]] = defaultdict(list)
    behind: dict[tuple[int, frozenset[tuple[float, ...]]], int] = defaultdict(int)
    for row in rows.tolist():
        ends = scheme.xyz[scheme.ends[row]].round(_DECIMALS)
        along = min(SHOWN_AXES, key=lambda axis: abs(ends[1, axis] - ends[0, axis]))
        place = along, frozenset(map(tuple, ends[:, SHOWN_AXES[along]].tolist()))
        views[along, behind[place]].append(row)
        behind[place] += 1
    found = []
    for (along, _), members in sorted(views.items()):
        levels = scheme.xyz[scheme.ends[members], along]
        values = {"axis": "xyz"[along], "low": float(levels.min()), "high": float(levels.max())}
        title = Phrase("{view}, {axis} = {low:g} … {high:g} m", view=VIEW_NAMES[along], **values)
        found.append(PlaneView(along, title, np.array(members), np.empty(0, dtype=np.intp)))
    return found
