"""The worst section by branch and bound, where the worst placement is exact at each section tried.

This serves several independent trains, for which there is no closed form over both.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, chunks, ranges
from fem.moving.arrangement import Peak, TrainArrangement
from fem.moving.cells import just_inside
from fem.moving.work import in_blocks

# Evenly spaced sections from which the curvature along a stretch is estimated.
STATIONS = 9
# The search ends once no bracket can pass the best value by this share of the greatest effect.
TOLERANCE = 1e-11
# Each level cuts the most promising brackets of a stretch into quarters, or into sixteenths while that takes fewer
# numbers than SMALL_LEVEL, since such a level costs mostly its calls.
SMALL_LEVEL = 100_000
MAX_LEVELS = 12
MAX_BRACKETS = 6
# A bracket is short below this share of its stretch.
SHORT = 0.01
# Up to this many sections off the rails are not worth a call of their own.
FEW = 50
# Numbers in the histories of one block of sections.
BUDGET = 600_000


@dataclass(frozen=True, eq=False)
class Stretches:
    """Lengths of members to search, each for the row `goal` of the result.

    `curvature` bounds how much the effect is known to arch. Where it `bends`, it may arch in further ways
    that sampling has to find. `effect(arrangement, stretch, x)` gives the worst placement at each section,
    and the effect there if trains could overlap.
    """

    goal: Array
    member: Array
    start: Array
    end: Array
    curvature: Array
    bends: Array
    effect: Callable[[TrainArrangement, Array, Array], tuple[Peak, Array]]


def _record(
    arrangement: TrainArrangement, stretches: Stretches, best: Peak, stretch: Array, x: Array
) -> tuple[Array, Array]:
    """Raise `best` to the effect at these sections. Returns that effect, and what it would be with no buffers."""
    values, ceilings = np.empty((2, len(x)))
    on_rail = np.max([positions.influence.on_rail for positions in arrangement.trains], 0)[stretches.member[stretch]]
    # Sections off the rails are much cheaper by themselves, once they are many.
    groups = (~on_rail, on_rail) if np.count_nonzero(~on_rail) > FEW else (np.ones(len(x), bool),)
    for rows in map(np.flatnonzero, groups):
        for part in (rows[chunk] for chunk in in_blocks(chunks(len(rows), arrangement.cost, BUDGET))):
            found, ceilings[part] = stretches.effect(arrangement, stretch[part], x[part])
            values[part], goal = found.value, stretches.goal[stretch[part]]
            order = np.lexsort((-found.value, goal))
            leaders = order[np.diff(goal[order], prepend=-1) > 0]
            best.raise_to(goal[leaders], found[leaders])
    return values, ceilings


def _visit(
    arrangements: Sequence[TrainArrangement],
    stretches: Stretches,
    best: Peak,
    stretch: Array,
    x: Array,
    ceiling: Array | float = np.inf,
) -> Array:
    """Record the effect at these sections in `best`, and return it (sections,2) for trains that touch and for the rest.

    Where a value cannot lead, a bound stands for it. `ceiling` is one for trains that touch.
    """
    apart, unbuffered = _record(arrangements[-1], stretches, best, stretch, x)
    touching = np.full(len(x), -np.inf)
    if len(arrangements) > 1:
        touching = np.minimum(ceiling, unbuffered)
        apart = np.where(unbuffered > best.value[stretches.goal[stretch]], apart, unbuffered)
        rows = np.flatnonzero(touching > apart)
        touching[rows] = _record(arrangements[0], stretches, best, stretch[rows], x[rows])[0]
    return np.stack([touching, apart], 1)


def search(
    arrangements: Sequence[TrainArrangement], stretches: Stretches, best: Peak, touching_known: bool = False
) -> None:
    """Raise `best` to the greatest effect anywhere on the stretches, in any of these arrangements.

    If `best` already holds the exact peaks of two trains that touch, short brackets in which they touch at
    both ends are searched only for placements apart.
    """
    visit = partial(_visit, arrangements, stretches, best)
    stretch, x, values, curvature = _survey(arrangements, stretches, visit)
    scale = np.zeros(len(best.value))
    np.maximum.at(scale, stretches.goal[stretch], abs(values.max(1)))
    joined = stretch[1:] == stretch[:-1]
    stretch = stretch[1:][joined]
    x, values = (np.stack([each[:-1][joined], each[1:][joined]], 1) for each in (x, values))
    for _ in range(MAX_LEVELS):
        width, whole, apart = x[:, 1] - x[:, 0], values.max(2), values[..., 1]
        short = touching_known & (width < SHORT * (stretches.end - stretches.start)[stretch])
        ends = np.where((short & (whole > apart).all(1))[:, None], np.maximum(apart, -1e300), whole)
        rise = curvature[stretch] * width**2 / 8
        bound = poly.arch_bound(ends[:, 0], ends[:, 1], rise)
        live = np.flatnonzero(bound > (best.value + TOLERANCE * scale)[stretches.goal[stretch]])
        if not len(live):
            return
        live = live[np.lexsort((-bound[live], stretch[live]))]
        live = live[np.arange(len(live)) - np.searchsorted(stretch[live], stretch[live]) < MAX_BRACKETS]
        parts = 16 if 16 * len(live) * arrangements[-1].cost < SMALL_LEVEL else 4
        cuts = np.arange(1, parts) / parts
        x = np.column_stack([x[live, 0], x[live, :1] + width[live, None] * cuts, x[live, 1]])
        chord = values[live, :1, 0] * (1 - cuts) + values[live, 1:, 0] * cuts
        ceiling = chord + 4 * rise[live, None] * cuts * (1 - cuts)
        inner = visit(stretch[live].repeat(len(cuts)), x[:, 1:-1].ravel(), ceiling.ravel()).reshape(-1, len(cuts), 2)
        values = np.concatenate([values[live, :1], inner, values[live, 1:]], 1)
        stretch = stretch[live].repeat(parts)
        x, values = (np.stack([v[:, :-1], v[:, 1:]], 2).reshape(-1, 2, *v.shape[2:]) for v in (x, values))


def _survey(
    arrangements: Sequence[TrainArrangement], stretches: Stretches, visit: Callable[[Array, Array], Array]
) -> tuple[Array, Array, Array, Array]:
    """Stretch, x and effect at the first sections, in order, and each stretch's bound on the curvature."""
    influence = arrangements[0].trains[0].influence
    length, margin = influence.frame.length[stretches.member], 4 * influence.resolution
    lo, hi = (just_inside(x, stretches.start, stretches.end, length, margin) for x in (stretches.start, stretches.end))
    curved, straight = np.flatnonzero(stretches.bends), np.flatnonzero(~stretches.bends)
    # Sections just inside the ends also see a wheel that its travel limit stops over the node.
    inset = np.minimum(margin, (stretches.end - stretches.start) / 2)
    lo[curved], hi[curved] = (stretches.start + inset)[curved], (stretches.end - inset)[curved]
    even = np.linspace(lo[curved], hi[curved], STATIONS, axis=1)
    # The effect has a corner or a jump at the sections where a wheel stands as an interval begins or ends.
    stops = np.concatenate(
        [(each.intervals.member + 1j * each.intervals.x).ravel() for each in arrangements[-1].trains]
    )
    stops = np.unique(stops.real + 1j * np.round(stops.imag / influence.resolution) * influence.resolution)
    first = np.searchsorted(stops, stretches.member + 1j * (lo + 2 * margin))
    last = np.searchsorted(stops, stretches.member + 1j * (hi - 2 * margin))
    stopped, stop = ranges(first, np.where(stretches.bends, np.maximum(first, last), first))
    stretch = np.concatenate([curved.repeat(STATIONS), straight, straight, stopped, stopped])
    x = np.concatenate([even.ravel(), lo[straight], hi[straight], *(stops.imag[stop] + s * margin for s in (-1, 1))])
    values = visit(stretch, x)
    arching = -np.diff(values[: even.size].max(1).reshape(even.shape), 2).min(1, initial=0)
    curvature = stretches.curvature.copy()
    curvature[curved] += 2 * arching / np.maximum(even[:, 1] - even[:, 0], margin) ** 2
    order = np.lexsort((x, stretch))
    return stretch[order], x[order], values[order], curvature
