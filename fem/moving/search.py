"""The worst section by branch and bound, where the worst placement is exact at each section tried.

This serves the cases with no closed form over both: several independent trains, and deflection.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array, best_of_groups, chunks, ranges
from fem.moving.regions import just_inside
from fem.moving.traffic import Peak, Traffic

STATIONS = 9
TOLERANCE = 1e-11
MAX_LEVELS = 12
MAX_BRACKETS = 6


@dataclass(frozen=True, eq=False)
class Stretches:
    """Lengths of members to search, each for the row `goal` of the result.

    `curvature` bounds how much the effect is known to arch. Where it `bends`, it may arch in further ways
    that sampling has to find. `effect(stretch, x)` gives the worst placement at each section.
    """

    goal: Array
    member: Array
    start: Array
    end: Array
    curvature: Array
    bends: Array
    effect: Callable[[Array, Array], Peak]


def search(traffic: Traffic, stretches: Stretches, best: Peak) -> None:
    """Raise `best` to the greatest effect anywhere on the stretches."""
    on_rail = np.max([course.influence.on_rail[stretches.member] for course in traffic.courses], 0)

    def visit(stretch: Array, x: Array) -> Array:
        values = np.empty(len(x))
        # Sections off the rails are much cheaper when they are not mixed with the others.
        groups = (np.flatnonzero(on_rail[stretch] == kind) for kind in (False, True))
        for part in (rows[chunk] for rows in groups for chunk in chunks(len(rows), traffic.cost, 200_000)):
            found = stretches.effect(stretch[part], x[part])
            goals, group = np.unique(stretches.goal[stretch[part]], return_inverse=True)
            best.raise_to(goals, found[best_of_groups(group, found.value, len(goals))])
            values[part] = found.value
        # Two trolleys may have no pair of peaks that keeps their clearance; they then touch.
        return np.where(values > -np.inf, values, best.value[stretches.goal[stretch]])

    stretch, x, values, curvature = _survey(traffic, stretches, visit)
    scale = np.zeros(len(best.value))
    np.maximum.at(scale, stretches.goal[stretch], abs(values))
    joined = stretch[1:] == stretch[:-1]
    stretch = stretch[1:][joined]
    x, values = (np.stack([each[:-1][joined], each[1:][joined]], 1) for each in (x, values))
    for _ in range(MAX_LEVELS):
        goal = stretches.goal[stretch]
        bound = poly.arch_bound(values[:, 0], values[:, 1], curvature[stretch] * (x[:, 1] - x[:, 0]) ** 2 / 8)
        live = np.flatnonzero(bound > (best.value + TOLERANCE * scale)[goal])
        if not len(live):
            return
        live = live[np.lexsort((-bound[live], stretch[live]))]
        live = live[np.arange(len(live)) - np.searchsorted(stretch[live], stretch[live]) < MAX_BRACKETS]
        x, ends = np.linspace(x[live, 0], x[live, 1], 5, axis=1), values[live]
        inner = visit(stretch[live].repeat(3), x[:, 1:-1].ravel()).reshape(-1, 3)
        values = np.concatenate([ends[:, :1], inner, ends[:, 1:]], 1)
        stretch = stretch[live].repeat(4)
        x, values = (np.stack([each[:, :-1].ravel(), each[:, 1:].ravel()], 1) for each in (x, values))


def _survey(
    traffic: Traffic, stretches: Stretches, visit: Callable[[Array, Array], Array]
) -> tuple[Array, Array, Array, Array]:
    """Stretch, x and effect at the first sections, in order, and each stretch's bound on the curvature."""
    influence = traffic.courses[0].influence
    length, margin = influence.frame.length[stretches.member], 4 * influence.resolution
    lo, hi = (
        just_inside(x, stretches.start, stretches.end, length, margin)
        for x in (stretches.start, stretches.end)
    )
    curved, straight = np.flatnonzero(stretches.bends), np.flatnonzero(~stretches.bends)
    even = np.linspace(lo[curved], hi[curved], STATIONS, axis=1)
    # The effect has a corner or a jump at the sections where a wheel stands as an interval begins or ends.
    stops = np.concatenate([(c.member + 1j * x).ravel() for c in traffic.courses for x in (c.x0, c.x1)])
    stops = np.unique(stops.real + 1j * np.round(stops.imag / influence.resolution) * influence.resolution)
    first = np.searchsorted(stops, stretches.member + 1j * (lo + 2 * margin))
    last = np.searchsorted(stops, stretches.member + 1j * (hi - 2 * margin))
    stopped, stop = ranges(first, np.where(stretches.bends, np.maximum(first, last), first))
    stretch = np.concatenate([curved.repeat(STATIONS), straight, straight, stopped, stopped])
    x = np.concatenate(
        [even.ravel(), lo[straight], hi[straight], *(stops.imag[stop] + s * margin for s in (-1, 1))]
    )
    values = visit(stretch, x)
    arching = -np.diff(values[: even.size].reshape(even.shape), 2).min(1, initial=0)
    curvature = stretches.curvature.copy()
    curvature[curved] += 2 * arching / np.maximum(even[:, 1] - even[:, 0], margin) ** 2
    order = np.lexsort((x, stretch))
    return stretch[order], x[order], values[order], curvature
