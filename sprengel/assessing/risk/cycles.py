"""Stress ranges over the working cycle: lift, travel, set down and return, for each step of the load spectrum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from operator import attrgetter

import numpy as np

import fem
from probabilistic.fatigue.rainflow import repeating_ranges
from sprengel.assessing.capacity.resistance import locked_stress_ratios
from sprengel.assessing.capacity.states import MY, MZ, VY, VZ, N, T
from sprengel.solving.linear import LinearAnalysis, as_it_worked
from structures.arrays import Flags, Floats, Ints
from structures.errors import InputError
from structures.model.combinations import FactoredLoads, LoadCombination
from structures.model.members import MemberType
from structures.model.model import Model
from structures.sections import Section
from structures.sections.rows import Rows

_LEAST_RANGE, _LEAST_TENSION = 100.0, 1000.0
"""In Pa; anything smaller is rounding."""

Work = Sequence[tuple[FactoredLoads, LoadCombination]]
"""What is lifted in each of the combinations that one cycle passes through."""


@dataclass(frozen=True, eq=False)
class StressCycles(Rows):
    """A row is one fibre at one section. Stresses are NaN where the section has no moduli.

    `counts` are cycles a year, for the `ranges` of the years ahead, the `past_ranges` of those before any
    reinforcement or derating, and the `since_ranges` of those between.
    """

    member: Ints
    x: Floats
    ranges: Floats
    since_ranges: Floats
    past_ranges: Floats
    counts: Floats
    high: Floats
    low: Floats
    past_high: Floats
    past_low: Floats
    swing: Floats
    """(sites, 6) how far the forces that stress the site swing, which tells what another section would do."""

    def periods(self, past_ratio: Floats) -> tuple[Floats, Floats, Floats]:
        """The three in order of time, the first raised by each member's `past_ratio`."""
        return self.past_ranges * past_ratio[self.member, None], self.since_ranges, self.ranges

    @property
    def stays_compressed(self) -> Flags:
        return np.maximum(self.high, self.past_high) <= _LEAST_TENSION


def find_cycles(
    linear: LinearAnalysis, combinations: Sequence[LoadCombination], *, shear: bool = False
) -> StressCycles:
    """Of normal stress, or of shear stress."""
    model = linear.model
    nominal = [(combination.nominal, combination) for combination in combinations if combination.nominal]
    lifts = [
        (FactoredLoads(factored.static * model.static.are("hoist"), factored.running), combination)
        for factored, combination in nominal
    ]
    # Of combinations that lift the same, the last has the crane's own dynamic factor if any has.
    work = list(
        {factored.key: (factored, of) for factored, of in sorted(lifts, key=lambda lift: lift[1].impact)}.values()
    )
    member, x, signs, swing = _sites(linear, work, shear)
    weights = signs * _moduli(model, lambda member_type: member_type.net, shear)[member]
    unknown = np.isnan(weights).any(axis=1)
    weights = np.nan_to_num(weights)
    ranges, high, low = _spectrum(linear, work, member, x, weights)
    past_ranges, past_high, past_low = ranges, high, low
    if past := as_it_worked(linear):
        past_weights = signs * np.nan_to_num(
            _moduli(model, lambda member_type: member_type.former or member_type.unplated, shear)[member]
        )
        past_ranges, past_high, past_low = _spectrum(past, work, member, x, past_weights)
    # A search for the permitted load changes only the years ahead.
    so_far, since_ranges = replace(linear, hoist=model.spec.assessment.derating), ranges
    if model.duty.changed_at < model.duty.age and so_far.hoist != linear.hoist:
        since_ranges, since_high, since_low = _spectrum(so_far, work, member, x, weights)
        high, low = np.maximum(high, since_high), np.minimum(low, since_low)
    periods = (past_ranges, since_ranges, ranges)
    width = max(each.shape[2] for each in periods)
    past_ranges, since_ranges, ranges = (np.pad(r, ((0, 0), (0, 0), (0, width - r.shape[2]))) for r in periods)
    counts = np.broadcast_to(model.duty.cycles_per_year * model.duty.shares[:, None], ranges.shape)
    has_past = model.steelwork.column(
        lambda member_type: not (member_type.stated.added or member_type.stated.renewed), bool
    )[member]
    has_past &= model.duty.changed_at > 0
    ranges[unknown], high[unknown], low[unknown] = np.nan, np.nan, np.nan
    rest, lowest = _at_rest(linear, [factored for factored, _ in nominal], member, x, weights)
    return StressCycles(
        member=member,
        x=x,
        ranges=ranges.reshape(len(x), -1),
        since_ranges=since_ranges.reshape(len(x), -1),
        past_ranges=past_ranges.reshape(len(x), -1) * has_past[:, None],
        counts=counts.reshape(len(x), -1),
        high=rest + high,
        low=lowest + low,
        past_high=np.where(has_past, rest + past_high, -np.inf),
        past_low=np.where(has_past, lowest + past_low, np.inf),
        swing=swing,
    )


def _moduli(model: Model, section: Callable[[MemberType], Section], shear: bool) -> Floats:
    """(m, 6) normal or shear stress for a unit of each force; zero for one that the member does not carry."""
    frame, read = model.frame, attrgetter("A", "Aqy", "Aqz", "Wt", "Wy", "Wz")
    carried = np.zeros((len(frame.ends), 6), dtype=bool)
    if shear:
        carried[:, [VZ, VY]], carried[:, T] = frame.bends, frame.is_beam & (not frame.plane)
    else:
        carried[:, [MY, MZ]], carried[:, N] = frame.bends, True
    return np.where(carried, 1 / model.steelwork.column(lambda member_type: read(section(member_type))), 0)


def _sites(linear: LinearAnalysis, work: Work, shear: bool) -> tuple[Ints, Floats, Floats, Floats]:
    """A bar has one site. A beam has, at each corner, its ends, its middle and where lifting stresses it most."""
    model, frame = linear.model, linear.model.frame
    turns = [(1, 1), (-1, -1)] if frame.plane else list(product((1, -1), repeat=2))
    corners = np.array([[0, turn[0], 1, turn[1], 0, 0] if shear else [1, 0, 0, 0, *turn] for turn in turns], float)
    if not frame.is_beam.any():
        count = len(frame.ends)
        return (np.arange(count), frame.length / 2, np.tile(corners[0], (count, 1)), np.tile(np.eye(6)[N], (count, 1)))
    weights = np.nan_to_num(_moduli(model, lambda member_type: member_type.net, shear))[:, None] * corners
    found = [linear.loading(factored).extremes(np.concatenate([weights, -weights], axis=1)) for factored, _ in work]
    worst = np.argmax([extremes.value for extremes in found], axis=0)[None]
    x = np.take_along_axis(np.array([extremes.x for extremes in found]), worst, 0)[0]
    forces = np.take_along_axis(np.array([extremes.forces for extremes in found]), worst[..., None], 0)[0]
    at_peak, at_trough = np.split(forces, 2, axis=1)
    length = np.broadcast_to(frame.length[:, None], at_peak.shape[:2])
    stations = np.stack([length / 2, 0 * length, length, *np.split(x, 2, axis=1)], axis=2)
    keep = ~np.tril(np.abs(stations[..., None] - stations[..., None, :]) < 1e-6, -1).any(axis=3)
    keep[~frame.is_beam, 1:], keep[~frame.is_beam, :, 1:] = False, False
    member, corner, _ = keep.nonzero()
    swing = np.abs(at_peak - at_trough)[member, corner] * np.abs(corners[corner])
    return member, stations[keep], corners[corner], swing


def _static_stresses(linear: LinearAnalysis, member: Ints, x: Floats, weights: Floats) -> Floats:
    """(parts, sites)"""
    parts = np.arange(len(linear.model.static.parts))[:, None]
    return (linear.parts.forces_at(parts, member, x) * weights).sum(axis=2)


def _at_rest(
    linear: LinearAnalysis, nominal: Sequence[FactoredLoads], member: Ints, x: Floats, weights: Floats
) -> tuple[Floats, Floats]:
    """The greatest and the least stress with the hook empty, which lifting adds to."""
    model = linear.model
    by_part = _static_stresses(linear, member, x, weights)
    if model.staged:
        locked_stress_ratio = locked_stress_ratios(model.steelwork.member_types)[model.steelwork.type_of[member]]
        locked = np.array([part.locked_in for part in model.static.parts])
        by_part += locked[:, None] * _static_stresses(linear, member, x, weights * locked_stress_ratio)
    stays = ~model.static.are("hoist")
    stresses = np.array([(factored.static * stays) @ by_part for factored in nominal])
    return stresses.max(axis=0), stresses.min(axis=0)


def _spectrum(
    linear: LinearAnalysis, work: Work, member: Ints, x: Floats, weights: Floats
) -> tuple[Floats, Floats, Floats]:
    """Ranges (sites, steps, k), and the greatest and least stress that working adds."""
    model = linear.model
    by_part = _static_stresses(linear, member, x, weights)
    passages = _Passages(model, member, x, weights)
    empty = linear.with_hoist(0)
    histories, shaken = [], np.zeros((len(x), len(model.duty.loads), 1))
    for step, load in enumerate(model.duty.loads):
        legs = [] if any(factored.running for factored, _ in work) else [np.zeros((len(x), 1))]
        for factored, combination in work:
            laden = linear.with_hoist(load * combination.impact)
            lifted = (laden.factors(factored) @ by_part)[:, None]
            out = [passages.of(*train) for train in laden.trains(factored)]
            legs += [lifted + leg for leg in out] or [lifted]
            if len(out) > 1:
                legs.append(lifted + _together(laden, factored, out, member, weights))
            legs += [passages.of(*train)[:, ::-1] for train in empty.trains(factored)]
            for inertia in combination.inertia_loads:
                of_trolleys = sum(np.abs(passages.of(*train)).max(axis=1) for train in laden.trains(inertia))
                shaken[:, step, 0] += np.abs((inertia.static * model.static.are("inertia")) @ by_part) + of_trolleys
        histories.append(np.concatenate(legs, axis=1))
    width = max(history.shape[1] for history in histories)
    history = np.stack([np.pad(h, ((0, 0), (0, width - h.shape[1])), "edge") for h in histories], axis=1)
    ranges = repeating_ranges(history.reshape(-1, width)).reshape(*history.shape[:2], -1)
    # Starting and braking widen the main cycle at both ends, and add one of their own.
    ranges = np.concatenate([np.ptp(history, axis=2, keepdims=True) + 2 * shaken, ranges[..., 1:], 2 * shaken], axis=2)
    return ranges * (ranges > _LEAST_RANGE), (history + shaken).max(axis=(1, 2)), (history - shaken).min(axis=(1, 2))


def _together(
    laden: LinearAnalysis, factored: FactoredLoads, passages: Sequence[Floats], member: Ints, weights: Floats
) -> Floats:
    """(sites, 2) the peak and the trough when trolleys all stand at their worst, as far as their buffers allow."""
    corner = np.unique((weights < 0) @ 2 ** np.arange(6), return_inverse=True)[1]
    fibres = np.zeros((len(laden.model.frame.ends), corner.max() + 1, 6))
    fibres[member, corner] = weights
    loading = laden.loading(FactoredLoads(0 * factored.static, factored.running))
    peak, trough = np.split(loading.extremes(np.concatenate([fibres, -fibres], axis=1)).value, 2, axis=1)
    high = np.minimum(sum(passage.max(axis=1) for passage in passages), peak[member, corner])
    low = np.maximum(sum(passage.min(axis=1) for passage in passages), -trough[member, corner])
    return np.column_stack([high, low])


class _Passages:
    """Stress histories of a trolley's run. Trains that differ only in scale share one."""

    def __init__(self, model: Model, member: Ints, x: Floats, weights: Floats) -> None:
        self._duty, self._sites = model.spec.duty, (member, x, weights)
        self._length = {track.rails: track.length for track in model.tracks}
        self._known: dict[object, Floats] = {}

    def of(self, influence: fem.Influence, train: fem.Train) -> Floats:
        size = np.abs(train.forces).sum()
        if not size:
            return np.zeros((len(self._sites[0]), 1))
        key = (train.rails, train.travel, train.offsets.tobytes(), (train.forces / size).round(12).tobytes())
        if key not in self._known:
            self._known[key] = self._passage(influence, replace(train, travel=self._travel(train))) / size
        return size * self._known[key]

    def _passage(self, influence: fem.Influence, train: fem.Train) -> Floats:
        """Facing whichever way swings the stress more."""
        ways = [
            fem.passage(influence, replace(train, offsets=way * train.offsets), *self._sites) for way in train.facings
        ]
        width = max(way.shape[1] for way in ways)
        both = np.array([np.pad(way, ((0, 0), (0, width - way.shape[1])), "edge") for way in ways])
        return both[np.ptp(both, axis=2).argmax(axis=0), np.arange(both.shape[1])]

    def _travel(self, train: fem.Train) -> tuple[float, float] | None:
        ends = [self._duty.pick_up, self._duty.set_down]
        if ends == [None, None]:
            return train.travel
        start, end = train.travel or (0.0, self._length[train.rails])
        if not all(at is not None and start <= at <= end for at in ends):
            raise InputError(f'duty: give both "pick_up" and "set_down", within the travel from {start:g} to {end:g} m')
        near, far = np.clip(np.sort(np.array(ends, dtype=float)), start + train.base / 2, end - train.base / 2)
        return near - train.base / 2, far + train.base / 2
