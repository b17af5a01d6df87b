"""Fatigue of a single girder that does not say where its wheels run, were they on its bottom flange."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sprengel.assessing.criteria.criterion import Criterion
from sprengel.assessing.prepared import PreparedModel
from sprengel.assessing.risk.cycles import StressCycles
from sprengel.assessing.risk.fatigue import Details, find_fatigue
from sprengel.assessing.risk.wheel_fatigue import PassingWheels
from structures import codes
from structures.arrays import Flags, Ints
from structures.codes.common.wheel_levels import wheel_level_decides
from structures.model.combinations import FactoredLoads
from structures.model.members import MemberType
from structures.phrase import Phrase


def tires_under_a_hoist(
    prepared: PreparedModel,
    members: codes.Members,
    member_types: Sequence[MemberType],
    origin: Ints,
    details: Details,
    cycles: StressCycles,
) -> Flags:
    """The members that would then not pass; none if the level is known. `cycles` are those of the beam alone."""
    model = prepared.linear.model
    if all(track.gear.wheels_on != "either" for track in model.tracks):
        return np.zeros(len(origin), dtype=bool)
    below = {
        track: replace(track, gear=replace(track.gear, wheels_on="bottom-flange"))
        for track in model.tracks
        if track.gear.wheels_on == "either"
    }

    def underslung(loads: FactoredLoads | None) -> FactoredLoads | None:
        if loads is None:
            return None
        return replace(loads, running=tuple(replace(r, track=below.get(r.track, r.track)) for r in loads.running))

    other = replace(model, tracks=tuple(below.get(track, track) for track in model.tracks))
    combinations = [replace(each, nominal=underslung(each.nominal)) for each in prepared.combinations]
    wheels = PassingWheels(replace(prepared.linear, model=other), combinations, members, member_types, origin)
    found = [find_fatigue(other, members, details, wheels.added_to(cycles)), wheels.fatigue]
    return np.any([(each.utilization > 1) | each.unchecked for each in found if each], axis=0)


def left_open(criterion: Criterion, fails_below: Flags) -> Criterion:
    """Rows that pass with the wheels on top, and would not under a hoist, become unchecked."""
    undecided = fails_below & criterion.passes
    if not undecided.any():
        return criterion

    def reason(row: int) -> Phrase:
        if criterion.reason and not undecided[row]:
            return criterion.reason(row)
        return Phrase("{check}: not checked. {reason}", check=criterion.title, reason=wheel_level_decides())

    return replace(criterion, unchecked=criterion.unchecked | undecided, reason=reason)
