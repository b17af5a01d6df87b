"""The panel, combination and place of the trolleys in which each member's web is nearest to buckling.

Every panel is tried in every combination with each wheel at five places in it. Closed forms rank these, a rough
solution ranks the leaders, and the winner's wheel is then moved along its panel once more.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import log2
from weakref import WeakKeyDictionary

import numpy as np

from fem.plates.estimates import estimated_usage, together
from sprengel.assessing.capacity.panel_layout import Panels, lay_out_panels
from sprengel.assessing.capacity.wheel_loads import RailRun, Stations, keeps_clear, rail_runs, seats_of_track
from sprengel.assessing.grouping import governing, greatest
from sprengel.solving.linear import LinearAnalysis
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.local_loads import CELLS, PanelLoads
from structures.codes.common.panels import Problem, flange_problems, peak_stresses, solved, web_problems
from structures.codes.common.seats import NO_WHEEL, Seat
from structures.model.combinations import FactoredLoads, LoadCombination
from structures.sections.rows import Rows

_WHEEL_PLACES = 2 * CELLS * np.array([0, 3, 5, 7, 10]) // 10
"""Among the borders and middles of a panel's cells."""
_CONTENDER = 0.7
"""A state whose estimate is below this share of the leader's is not solved."""
_NEARLY_AS_BAD = 0.95
"""Another panel within this share of a member's worst is kept too, since a trial load may favour it."""
_LIGHTEST_HOIST = 1 / 16
_VZ, _MY = 2, 4
_AGAINST = np.array([1, 1, -1, 1, 1, -1])
"""The signs of the six forces seen from a member that runs the other way."""


@dataclass(frozen=True, eq=False)
class Places(Rows):
    """Panels of one combination, each with a placement of the trolleys."""

    panel: Ints
    position: Floats
    facing: Floats


@dataclass(frozen=True, eq=False)
class WorstPanels:
    """`places` has an entry for each combination."""

    panels: Panels
    places: Sequence[Places]

    def states(self, linear: LinearAnalysis, number: int, factored: FactoredLoads) -> tuple[Stations, PanelLoads]:
        """In one combination: the section nearest to the middle of each panel, and the panel's loads."""
        places = self.places[number]
        panels = self.panels.take(places.panel)
        x = np.clip(panels.start + panels.length / 2, 0, linear.model.frame.length[panels.member])
        return Stations(panels.member, x, places.position, places.facing), _loads(linear, factored, panels, places)


_FOUND: WeakKeyDictionary[object, dict[object, WorstPanels]] = WeakKeyDictionary()


def worst_panels(
    linear: LinearAnalysis, combinations: Sequence[LoadCombination], members: codes.Members, wanted: Flags
) -> WorstPanels:
    """Of the `wanted` beams. One search, at the nearest power of two of the hoist load, serves all loads near it."""
    hoist = 2.0 ** round(log2(max(linear.hoist, _LIGHTEST_HOIST)))
    known = _FOUND.setdefault(linear.parts, {})
    key = (hoist, wanted.tobytes(), *(combination.design.key for combination in combinations))
    if key not in known:
        known[key] = _search(replace(linear, hoist=hoist), combinations, members, wanted)
    return known[key]


def _search(
    linear: LinearAnalysis, combinations: Sequence[LoadCombination], members: codes.Members, wanted: Flags
) -> WorstPanels:
    panels = lay_out_panels(linear.model, members, wanted)
    places = [_placements(linear, each.design, panels) for each in combinations]
    loads = [
        _loads(linear, each.design, panels.take(at.panel), at) for each, at in zip(combinations, places, strict=True)
    ]
    candidates = _Candidates(linear, members, panels, np.concatenate([at.panel for at in places]), loads)
    combination = np.repeat(np.arange(len(places)), [len(at.panel) for at in places])
    in_service = np.array([each.characteristic is not None for each in combinations])[combination]
    kept = np.zeros(len(combination), dtype=bool)
    # One code judges by the critical factor alone, and another by its product with the stress.
    for weight in (np.ones(len(kept)), candidates.stress):
        kept |= _leaders(candidates, weight, panels.member, combination, in_service)
    return WorstPanels(panels, [at.take(kept[combination == number]) for number, at in enumerate(places)])


def _leaders(candidates: "_Candidates", weight: Floats, of_panel: Ints, combination: Ints, in_service: Flags) -> Flags:
    """The candidates with each member's greatest `weight` times the share of the critical load."""
    panel, member, count = candidates.panel, of_panel[candidates.panel], of_panel.max() + 1
    estimates = weight * candidates.estimates.T
    # Each row is one way of buckling. The leader of every panel in each is solved, if it is near the member's.
    contends = np.array([each >= _CONTENDER * greatest(member, each, count)[member] for each in estimates])
    contends &= estimates >= _CONTENDER**2 * greatest(member, estimates[1:].max(axis=0), count)[member]
    ranks = np.where(contends, estimates, -np.inf)
    first = [governing(panel, each, len(of_panel)) for each in ranks]
    first += [governing(member, np.where(in_service, each, -np.inf), count) for each in ranks]
    worst = governing(member, candidates.solved(np.concatenate(first), weight), count)[member]
    along = (panel == panel[worst]) & (combination == combination[worst]) & contends.any(axis=0)
    usage = candidates.solved(np.flatnonzero(along), weight)

    near = usage >= _NEARLY_AS_BAD * greatest(member, usage, count)[member]
    of_panels = governing(panel, np.where(near, usage, -np.inf), len(of_panel))
    of_service = governing(member, np.where(in_service, usage, -np.inf), count)
    return np.isin(np.arange(len(panel)), [*of_panels, *of_service])


class _Candidates:
    """Load states of panels, in groups that share their plates."""

    def __init__(
        self,
        linear: LinearAnalysis,
        members: codes.Members,
        panels: Panels,
        panel: Ints,
        loads: Sequence[PanelLoads],
    ) -> None:
        self.panel = panel
        joined = PanelLoads.joined(loads)
        self._problems = list(problems_of(linear, members, panels.member[panel], joined))
        self._usage = np.full(len(panel), np.nan)

    @cached_property
    def stress(self) -> Floats:
        """The greatest equivalent stress in each row's webs."""
        found = np.zeros(len(self.panel))
        for rows, (_, panel, stresses) in self._problems:
            found[rows] = np.fmax(found[rows], peak_stresses(panel, stresses)[-1])
        return found

    @cached_property
    def estimates(self) -> Floats:
        """(rows, k) shares of the critical load: of the web without its ribs, then of each strip between them."""
        found = np.zeros((len(self.panel), 2 + max(len(panel.ribs) for _, (_, panel, _) in self._problems)))
        for rows, (_, panel, stresses) in self._problems:
            usage = np.hstack([together(estimated_usage(each, stresses)) for each in (replace(panel, ribs=()), panel)])
            found[rows, : usage.shape[1]] = np.fmax(found[rows, : usage.shape[1]], usage)
        return found

    def solved(self, wanted: Ints, weight: Floats) -> Floats:
        """`weight` times the rough share of the critical load, for these rows and those solved before; else −∞."""
        new = np.isin(np.arange(len(weight)), wanted) & np.isnan(self._usage)
        for rows, (_, panel, stresses) in self._problems:
            if (own := new[rows]).any():
                found = np.nan_to_num(1 / solved(panel, stresses.take(own), rough=True))
                self._usage[rows[own]] = np.fmax(self._usage[rows[own]], found)
        return np.nan_to_num(weight * self._usage, nan=-np.inf)


def problems_of(
    linear: LinearAnalysis, members: codes.Members, member: Ints, loads: PanelLoads, *, flanges: bool = False
) -> Iterator[tuple[Ints, Problem]]:
    """The webs of these rows' members, and their `flanges` if asked, with the rows that each stands for."""
    seats = np.transpose(member_seats(linear, members))
    alike: dict[tuple[int, float, bytes], list[int]] = {}
    for one in np.unique(member).tolist():
        alike.setdefault((members.section.index[one], members.E[one], seats[one].tobytes()), []).append(one)
    for (index, E, _), group in alike.items():
        within = np.isin(member, group)
        for length in np.unique(loads.length[within]):
            rows = np.flatnonzero(within & (loads.length == length))
            section, seat, own = members.section.sections[index], Seat(*seats[group[0]]), loads.take(rows)
            yield from ((rows, problem) for problem in web_problems(section, E, seat, own))
            if flanges:
                yield from ((rows, problem) for problem in flange_problems(section, E, own, seat.lever))


def member_seats(linear: LinearAnalysis, members: codes.Members) -> Seat:
    """For each beam, under the heaviest trolley that runs on top of it, or else under its heaviest hoist."""
    model, every = linear.model, np.arange(len(members.E))
    found = np.tile(np.array(Seat(), dtype=float)[:, None], len(every))
    by_weight = sorted(model.tracks, key=lambda track: (track.tare + track.payload).max())
    for track in sorted(by_weight, key=lambda track: track.gear.wheels_on != "bottom-flange"):
        seats = seats_of_track(model, track, members, every)
        found = np.where(seats.kind != NO_WHEEL, seats, found)
    return Seat(*found)


def _placements(linear: LinearAnalysis, factored: FactoredLoads, panels: Panels) -> Places:
    """Each wheel at each place in every panel, from the placements that give its member the most moment and shear."""
    every, trolleys = np.arange(len(panels.member)), len(linear.trains(factored))
    runs = list(rail_runs(linear, factored))
    if not trolleys or (
        trolleys == 1 and runs and not np.isnan([run.start[panels.member] for run in runs]).all(0).any()
    ):
        bases = Places(every, np.zeros((len(every), trolleys)), np.ones((len(every), trolleys), dtype=int))
        found = [] if trolleys else [bases]
    else:
        extremes = linear.loading(factored).extremes([sign * np.eye(6)[k] for k in (0, _VZ, _MY) for sign in (1, -1)])
        position, facing = (each[panels.member].reshape(-1, trolleys) for each in (extremes.position, extremes.facing))
        bases = _distinct(Places(every.repeat(extremes.x.shape[1]), position, facing))
        found = [bases]
    if trolleys > 1 and factored.clearance is None:
        bases = _distinct(Places.joined([bases, _all_in_the_middle(runs, panels, bases)]))
    for run in runs:
        targets = run.distance(panels.cell_member[:, _WHEEL_PLACES], panels.cell_x[:, _WHEEL_PLACES])[bases.panel]
        base, place = np.nonzero(~np.isnan(targets))
        for facing, offset in product(run.train.facings, np.unique(run.train.offsets[run.wheels])):
            moved = bases.take(base)
            position = np.clip(targets[base, place] - facing * offset, *run.limits(facing))
            shift = position - moved.position[:, run.column]
            moved.position[:, run.column], moved.facing[:, run.column] = position, facing
            if factored.clearance is not None:
                moved = _with_its_pair(moved, 1 - run.column, shift, run.limits, factored)
            found.append(moved)
    return _distinct(Places.joined(found))


def _all_in_the_middle(runs: Sequence[RailRun], panels: Panels, bases: Places) -> Places:
    """Trolleys that do not hinder one another may all stand in one panel, each with its heaviest wheel."""
    met = bases.take(np.unique(bases.panel, return_index=True)[1])
    for run in runs:
        middle = run.distance(panels.cell_member[met.panel, CELLS], panels.cell_x[met.panel, CELLS])
        position = np.clip(middle - run.train.offsets[run.wheels[run.loads.argmax()]], *run.limits(1))
        on_rail = ~np.isnan(middle)
        met.position[on_rail, run.column], met.facing[on_rail, run.column] = position[on_rail], 1
    return met


def _with_its_pair(
    moved: Places, other: int, shift: Floats, limits: Callable[[int], tuple[float, float]], factored: FactoredLoads
) -> Places:
    """The other trolley of a pair goes along, as far as its travel and the buffers allow."""
    least, most = np.where(moved.facing[:, other, None] > 0, limits(1), limits(-1)).T
    moved.position[:, other] = np.clip(moved.position[:, other] + shift, least, most)
    return moved.take(keeps_clear(factored, moved.position, moved.facing))


def _distinct(places: Places) -> Places:
    keys = np.column_stack([places.panel, places.position.round(6), places.facing])
    return places.take(np.unique(keys, axis=0, return_index=True)[1])


def _loads(linear: LinearAnalysis, factored: FactoredLoads, panels: Panels, places: Places) -> PanelLoads:
    """`panels` has a row for each of `places`."""
    count = len(places.panel)
    member, x, sense = (each[:, 1::2].ravel() for each in (panels.cell_member, panels.cell_x, panels.cell_sense))
    position, facing = (each.repeat(CELLS, axis=0) for each in (places.position, places.facing))
    by_part = linear.parts.forces_at(np.arange(len(factored.static))[:, None], member, x)
    moving = np.zeros((len(x), 6))
    for column, (influence, train) in enumerate(linear.trains(factored)):
        moving += influence.forces_at(train, member, x, position[:, column], facing[:, column])
    turned = np.where(sense[:, None] > 0, 1, _AGAINST)
    forces = (np.tensordot(linear.factors(factored), by_part, 1) + moving) * turned

    wheel_force, wheel_at = [np.zeros((count, 1))], [np.zeros((count, 1))]
    at = Stations(panels.member, panels.start, places.position, places.facing)
    for run in (each for each in rail_runs(linear, factored) if not each.is_underslung):
        along = (run.wheel_distances(at) - run.distance(at.member, at.x)[:, None]) * run.sense[at.member, None]
        share = along / panels.length[:, None]
        within = np.abs(share - 0.5) <= 0.5 + 1e-9
        wheel_force.append(run.loads * within)
        wheel_at.append(np.where(within, share, 0.0))
    return PanelLoads(
        length=panels.length,
        forces=forces.reshape(count, CELLS, 6),
        wheel_shear=(moving[:, _VZ] * sense).reshape(count, CELLS),
        wheel_force=np.hstack(wheel_force),
        wheel_at=np.hstack(wheel_at),
    )
