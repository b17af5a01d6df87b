"""A plane model repeated in anaStruct, and the largest differences."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version

import numpy as np

import fem
from results.records.crosscheck import Compared, ComparedCase, Crosscheck, Difference
from results.records.scheme import DISPLACEMENTS, FORCES, REACTIONS
from sprengel.refusals import explained
from sprengel.solving.linear import LinearAnalysis, prepare, trolley_positions
from sprengel.solving.modes import most_deflecting
from sprengel.solving.replica import SHORTEST_PIECE, Figures, Replica, hinged_ends, turning_nodes
from sprengel.solving.solve import named_mixes
from structures.arrays import Flags
from structures.errors import InputError, listed
from structures.model.model import Model
from structures.phrase import Phrase

TOLERANCE = 1e-4
"""anaStruct keeps coordinates in single precision, and finds fixed-end forces with springs for clamps."""
MOST_NODES = 1000
"""Its matrix is dense."""


def compare_with_anastruct(model: Model) -> Crosscheck:
    """Each case and combination in first order, with trolleys where they deflect the bridge most."""
    with explained(model):
        if not model.frame.plane:
            raise InputError("anaStruct solves only plane models, and this one is in space. Drop --crosscheck.")
        if len(model.frame.xyz) > MOST_NODES:
            raise InputError(f"a cross-check in anaStruct is limited to {MOST_NODES:,} nodes")
        try:
            from anastruct import SystemElements
        except ImportError:
            raise InputError(
                'a cross-check needs anaStruct. In the folder of Sprengel, run: pip install ".[crosscheck]"'
            ) from None
        return _crosscheck(prepare(model), SystemElements)


def _crosscheck(linear: LinearAnalysis, new_system: type) -> Crosscheck:
    model, frame = linear.model, linear.model.frame
    shears = bool(frame.shear_compliance.any())
    unsheared = np.full(len(frame.ends), np.inf)
    system = fem.factorise(replace(frame, GAy=unsheared, GAz=unsheared)) if shears else linear.system
    cases, omitted = [], defaultdict(list)
    largest: dict[Compared, Difference] = {}
    for name, factored in named_mixes(model).items():
        place = most_deflecting(linear, factored)
        loads, left_out = _within_reach(frame, linear.loads_at(factored, *place))
        for what in left_out:
            omitted[what].append(name)
        if left_out and not _has_load(loads):
            continue
        ours = system.solve(loads) if left_out or shears or model.staged else linear.solution_at(factored, *place)
        # A new system each time: anaStruct locks a freedom that came out as zero in its previous solution.
        theirs = Replica(new_system(), frame, loads).solve()
        cases.append(ComparedCase(name, trolley_positions(factored, place[0][0], place[1][0])))
        figures = Figures(ours.displacements[0], ours.reactions[0], ours.end_forces[0])
        for found in _differences(model, name, figures, theirs):
            if found.quantity not in largest or found.relative > largest[found.quantity].relative:
                largest[found.quantity] = found
    return Crosscheck(
        program=f"anaStruct {version('anastruct')}",
        tolerance=TOLERANCE,
        agrees=all(found.agrees for found in largest.values()) if cases else None,
        cases=tuple(cases),
        differences=tuple(largest.values()),
        not_compared=tuple(_omissions(model, omitted, shears)),
    )


def _within_reach(frame: fem.Frame, loads: fem.Loads) -> tuple[fem.Loads, list[Phrase]]:
    """The loads that anaStruct can take, and the kinds that it cannot."""
    points = loads.points
    share = points.x / frame.length[points.member]
    at_ends = np.stack([share, 1 - share], 1) < SHORTEST_PIECE
    on_hinge = (at_ends & hinged_ends(frame)[points.member]).any(1) & (points.force[:, 4] != 0)
    kinds = (
        (Phrase("temperature or prestress"), (loads.strain, loads.curvature)),
        (Phrase("settlement"), (loads.settlement,)),
        (Phrase("a moment at a member's hinged end"), (on_hinge,)),
    )
    force = points.force * np.where(on_hinge[:, None] & (np.arange(6) == 4), 0, 1)
    return (
        fem.Loads(loads.nodal, loads.uniform, points=replace(points, force=force), patches=loads.patches),
        [kind for kind, arrays in kinds if any(array is not None and array.any() for array in arrays)],
    )


def _has_load(loads: fem.Loads) -> bool:
    arrays = (loads.nodal, loads.uniform, loads.points.force, loads.patches.q_start, loads.patches.q_end)
    return any(array is not None and array.any() for array in arrays)


def _omissions(model: Model, omitted: dict[Phrase, list[str]], shears: bool) -> Iterator[Phrase]:
    for what, cases in omitted.items():
        yield Phrase("{what} in {cases}; both programs left it out.", what=what, cases=listed(cases, 1000))
    if shears:
        yield Phrase("shear deformation; both programs left it out.")
    if model.staged:
        yield Phrase("construction in stages; both programs put every load on the finished bridge.")
    if model.spec.analysis.second_order:
        yield Phrase("second-order effects; both programs worked in first order.")


def _differences(model: Model, case: str, ours: Figures, theirs: Figures) -> Iterator[Difference]:
    frame, nodes = model.frame, model.geometry.nodes.names
    column = np.arange(6)
    translational, supported = column < 3, np.isin(np.arange(len(nodes)), model.geometry.supported)[:, None]
    carried = (frame.is_beam[:, None, None] | (column == 0)).repeat(2, axis=1)
    scales = _scales(frame, ours)
    quantities: tuple[tuple[Compared, str, tuple[str, ...], Flags], ...] = (
        ("displacement", "displacements", DISPLACEMENTS, np.isin(column, (0, 2))),
        ("rotation", "displacements", DISPLACEMENTS, turning_nodes(frame)[:, None] & (column == 4)),
        ("reaction", "reactions", REACTIONS, supported & np.isin(column, (0, 2))),
        ("reaction-moment", "reactions", REACTIONS, (frame.fixed | (frame.springs > 0)) & (column == 4)),
        ("force", "end_forces", FORCES, carried & translational),
        ("moment", "end_forces", FORCES, carried & (column > 3)),
    )
    for quantity, field, components, counted in quantities:
        if not counted.any():
            continue
        mine, other = getattr(ours, field), getattr(theirs, field)
        gaps = np.where(counted, np.nan_to_num(np.abs(mine - other), nan=np.inf), -1)
        at = np.unravel_index(gaps.argmax(), gaps.shape)
        relative = float(gaps[at] / scales[quantity]) if gaps[at] else 0.0
        of_member = field == "end_forces"
        yield Difference(
            quantity=quantity,
            component=components[at[-1]],
            case=case,
            node=nodes[frame.ends[at[:2]] if of_member else at[0]],
            member=model.geometry.members.names[at[0]] if of_member else None,
            ours=float(mine[at]),
            theirs=float(other[at]),
            relative=relative,
            agrees=relative <= TOLERANCE,
        )


def _scales(frame: fem.Frame, ours: Figures) -> dict[Compared, float]:
    """The largest value of each kind. Where that is next to nothing, a related kind sets the scale."""
    arm = 0.1 * float(frame.length.mean())
    shift, turn = (np.abs(part).max() for part in np.split(ours.displacements, 2, -1))
    support, clamp = (np.abs(part).max() for part in np.split(ours.reactions, 2, -1))
    force, moment = (np.abs(part).max() for part in np.split(ours.end_forces, 2, -1))
    force = max(force, 0.01 * moment / arm, 0.1 * support, 0.01 * clamp / arm, 1e-9)
    shift = max(shift, turn * arm, force * (frame.length / frame.EA).min())
    return {
        "displacement": shift,
        "rotation": max(turn, 0.01 * shift / arm),
        "reaction": max(support, 0.1 * force),
        "reaction-moment": max(clamp, force * arm),
        "force": force,
        "moment": max(moment, force * arm),
    }
