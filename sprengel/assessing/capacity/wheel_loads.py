"""Where the wheels stand, seen from sections of the members that they run on."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import fem
from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Flags, Floats, Ints
from structures.model.combinations import FactoredLoads
from structures.model.tracks import Track
from structures.sections.rows import Rows

_UNDER_THE_WHEEL = 0.02
"""In metres. A wheel this near to a section stands on it."""
_UPRIGHT = 0.7
"""The least upward part of a section's own z."""


@dataclass(frozen=True, eq=False)
class Stations(Rows):
    """Sections of members, each with a placement (rows, trolleys) of the trolleys."""

    member: Ints
    x: Floats
    position: Floats
    facing: Floats


@dataclass(frozen=True, eq=False)
class RailRun:
    """One rail of the trolley in one `column` of a placement."""

    column: int
    track: Track
    train: fem.Train
    wheels: Ints
    """Of the train, those on this rail."""
    start: Floats
    """(members,) the distance along the rail of each beam's first node; NaN for any other member."""
    sense: Floats
    """(members,) +1 where the member's x runs with the rail, and −1 where against it."""

    @property
    def loads(self) -> Floats:
        return np.maximum(-self.train.forces[self.wheels, 2], 0.0)

    def distance(self, member: Ints, x: Floats) -> Floats:
        return self.start[member] + self.sense[member] * x

    def wheel_distances(self, at: Stations) -> Floats:
        """(rows, wheels)"""
        return at.position[:, [self.column]] + at.facing[:, [self.column]] * self.train.offsets[self.wheels]

    def limits(self, facing: int) -> tuple[float, float]:
        return self.train.positions(facing, self.track.length, 0.0)


def rail_runs(linear: LinearAnalysis, factored: FactoredLoads) -> Iterator[RailRun]:
    """Those with a beam in them. On bars the wheels reach the nodes through a separate beam."""
    frame = linear.model.frame
    tracks = [running.track for running in factored.running for _ in range(running.track.trolleys)]
    for column, (track, (influence, train)) in enumerate(zip(tracks, linear.trains(factored), strict=True)):
        for number, (rail, knots) in enumerate(zip(influence.rails, influence.knots, strict=True)):
            if frame.is_beam[rail.members].any():
                start, sense = np.full((2, len(frame.ends)), np.nan)
                start[rail.members] = np.where(rail.reversed, knots[1:], knots[:-1])
                sense[rail.members] = np.where(rail.reversed, -1, 1)
                start[~frame.is_beam] = np.nan
                yield RailRun(column, track, train, np.flatnonzero(train.wheel_rail == number), start, sense)


def is_upright(frame: fem.Frame) -> Flags:
    return frame.axes[:, 2, 2] > _UPRIGHT


def wheels_at(linear: LinearAnalysis, factored: FactoredLoads, at: Stations) -> tuple[NDArray[np.object_], Floats]:
    """For each station, the running gear on its member, or None; and the heaviest wheel that stands on it."""
    gear, load = np.full(len(at.member), None), np.zeros(len(at.member))
    for run in rail_runs(linear, factored):
        distance = run.distance(at.member, at.x)
        here = (run.loads * (np.abs(run.wheel_distances(at) - distance[:, None]) <= _UNDER_THE_WHEEL)).max(axis=1)
        gear[(here > load) | (~np.isnan(distance) & ~gear.astype(bool))] = run.track.gear
        load = np.maximum(load, here)
    return gear, load


def stations_under_wheels(linear: LinearAnalysis, factored: FactoredLoads, found: Stations) -> Iterator[Stations]:
    """Further stations, so that each trolley's heaviest wheel stands on every beam that it reaches.

    The extremes of the forces, `found`, nearly always lie under it already. The other trolleys stay as in one of them.
    """
    length = linear.model.frame.length
    for run in rail_runs(linear, factored):
        heaviest = run.loads >= run.loads.max()
        gaps = np.abs(run.wheel_distances(found)[:, heaviest] - run.distance(found.member, found.x)[:, None])
        lacking = ~np.isnan(run.start) & (run.loads.max() > 0)
        lacking[found.member[(gaps <= _UNDER_THE_WHEEL).any(axis=1)]] = False
        if not lacking.any():
            continue
        members, first = np.unique(found.member, return_index=True)
        at = found.take(first[lacking[members]])
        offset = run.train.offsets[run.wheels[heaviest.argmax()]]
        for facing in run.train.facings:
            middle = run.distance(at.member, length[at.member] / 2)
            position, facings = at.position.copy(), at.facing.copy()
            position[:, run.column] = np.clip(middle - facing * offset, *run.limits(facing))
            facings[:, run.column] = facing
            x = (position[:, run.column] + facing * offset - run.start[at.member]) * run.sense[at.member]
            reached = (x >= 0) & (x <= length[at.member]) & keeps_clear(factored, position, facings)
            yield Stations(at.member, x, position, facings).take(reached)


def keeps_clear(factored: FactoredLoads, position: Floats, facing: Floats) -> Flags:
    """Whether a pair of trolleys stands no closer than its buffers allow."""
    track = factored.running[0].track
    if len(factored.running) > 1 or track.clearance is None:
        return np.ones(len(position), dtype=bool)
    wheels = position[..., None] + facing[..., None] * track.offsets
    rear, front = wheels.min(axis=2), wheels.max(axis=2)
    return rear.max(axis=1) - front.min(axis=1) >= track.clearance - 1e-9
