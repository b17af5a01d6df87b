"""Fatigue under the wheel, where a file does not say which flange the wheels run on, or how the web is welded."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sprengel.assessing.capacity.wheel_loads import seats_of_track
from sprengel.assessing.criteria.criterion import Criterion
from sprengel.assessing.prepared import PreparedModel
from sprengel.assessing.risk.cycles import StressCycles
from sprengel.assessing.risk.fatigue import Details, MemberFatigue, find_fatigue
from sprengel.assessing.risk.wheel_fatigue import PassingWheels, rolled_rail
from structures import codes
from structures.arrays import Floats, Ints
from structures.codes.common.wheel_checks import USUAL_FILLET, weld_decides
from structures.codes.common.wheel_levels import wheel_level_decides
from structures.model.combinations import FactoredLoads
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.running_gear import RunningGear


@dataclass(frozen=True, eq=False)
class WheelAlternatives:
    """Each row of `members` stands for the model's member `origin`. `cycles` are those of the beam alone."""

    prepared: PreparedModel
    members: codes.Members
    member_types: Sequence[MemberType]
    origin: Ints
    details: Details
    cycles: StressCycles

    def applied_to(self, criterion: Criterion) -> Criterion:
        """Rows that pass as assumed, and would not in another ordinary build, become unchecked."""
        criterion = left_open(criterion, self._under_a_hoist(), wheel_level_decides())
        return left_open(criterion, self._with_fillets(), weld_decides())

    def _under_a_hoist(self) -> Floats:
        if all(track.gear.wheels_on != "either" for track in self.prepared.linear.model.tracks):
            return np.zeros(len(self.origin))
        model, wheels = self._with(
            lambda gear: replace(gear, wheels_on="bottom-flange") if gear.wheels_on == "either" else gear
        )
        of_the_beam = find_fatigue(model, self.members, self.details, wheels.added_to(self.cycles))
        return np.maximum(self._utilization(of_the_beam), self._utilization(wheels.fatigue))

    def _with_fillets(self) -> Floats:
        """A rail that is not stated is taken as a rolled one here, so that two doubts are not piled up."""
        model, unstated = self.prepared.linear.model, np.zeros(len(self.origin), dtype=bool)
        for track in model.tracks:
            unstated |= seats_of_track(model, track, self.members, self.origin).weld_unstated > 0
        if not unstated.any():
            return np.zeros(len(self.origin))

        def filleted(gear: RunningGear) -> RunningGear:
            rail = gear.rail if gear.rail_stated else rolled_rail(gear)
            return replace(gear, rail=rail, web_weld=gear.web_weld or USUAL_FILLET)

        return np.where(unstated, self._utilization(self._with(filleted)[1].fatigue), 0.0)

    def _utilization(self, fatigue: MemberFatigue | None) -> Floats:
        """NaN where it cannot be found."""
        return np.where(fatigue.unchecked, np.nan, fatigue.utilization) if fatigue else np.zeros(len(self.origin))

    def _with(self, changed: Callable[[RunningGear], RunningGear]) -> tuple[Model, PassingWheels]:
        linear = self.prepared.linear
        tracks = {track: replace(track, gear=changed(track.gear)) for track in linear.model.tracks}

        def on_those_tracks(loads: FactoredLoads | None) -> FactoredLoads | None:
            if loads is None:
                return None
            return replace(loads, running=tuple(replace(each, track=tracks[each.track]) for each in loads.running))

        model = replace(linear.model, tracks=tuple(tracks.values()))
        combinations = [replace(each, nominal=on_those_tracks(each.nominal)) for each in self.prepared.combinations]
        return model, PassingWheels(
            replace(linear, model=model), combinations, self.members, self.member_types, self.origin
        )


def left_open(criterion: Criterion, otherwise: Floats, why: Phrase) -> Criterion:
    """`otherwise` is the utilization in the other build. It limits the permitted load, so it guides that search."""
    undecided = ~(otherwise <= 1) & criterion.passes
    ratio = np.where(criterion.passes, np.fmax(criterion.load_ratio, otherwise), criterion.load_ratio)
    if not undecided.any():
        return replace(criterion, load_ratio=ratio)

    def title_at(row: int) -> Phrase:
        if not undecided[row]:
            return criterion.title_at(row) if criterion.title_at else criterion.title
        return Phrase("{check}, with the worst of what the file leaves unstated", check=criterion.title)

    def reason(row: int) -> Phrase:
        if criterion.reason and not undecided[row]:
            return criterion.reason(row)
        return Phrase("{check}: not checked. {reason}", check=criterion.title, reason=why)

    return replace(
        criterion, unchecked=criterion.unchecked | undecided, load_ratio=ratio, reason=reason, title_at=title_at
    )
