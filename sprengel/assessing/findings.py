"""From members' forces and stress cycles to the criteria that they must meet.

The bridge's own members and the trials of a reinforcement are both judged here, and so by the same rules.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.states import service_stresses
from sprengel.assessing.criteria.capacity import capacity_criterion
from sprengel.assessing.criteria.criterion import Criterion
from sprengel.assessing.criteria.fatigue import cracks_criterion, fatigue_criterion, wheel_fatigue_criterion
from sprengel.assessing.criteria.overload import overload_criterion
from sprengel.assessing.criteria.survey import found_crack_criterion, survey_criterion
from sprengel.assessing.criteria.wheel_level import WheelAlternatives
from sprengel.assessing.prepared import PreparedModel
from sprengel.assessing.risk.cracks import MemberCracks, find_cracks
from sprengel.assessing.risk.cycles import StressCycles
from sprengel.assessing.risk.fatigue import Details, MemberFatigue, find_fatigue, with_shear
from sprengel.assessing.risk.overload import Overload, find_overload
from sprengel.assessing.risk.processes import Processes, find_processes
from sprengel.assessing.risk.wheel_fatigue import PassingWheels
from structures import codes
from structures.arrays import Floats, Ints
from structures.model.members import MemberType
from structures.model.model import Model
from structures.model.targets import Targets


class MemberFindings(ABC):
    """A row is the member `origin` of the model, made as `member_types` says. Each finding is made when first read."""

    prepared: PreparedModel
    origin: Ints
    member_types: Sequence[MemberType]

    @property
    @abstractmethod
    def capacity(self) -> Capacity: ...

    @property
    @abstractmethod
    def stiffness_cov(self) -> Floats: ...

    @property
    @abstractmethod
    def details(self) -> Details: ...

    @property
    @abstractmethod
    def cycles(self) -> StressCycles: ...

    @property
    @abstractmethod
    def shear_cycles(self) -> StressCycles | None:
        """None in a model without beams."""

    @property
    def model(self) -> Model:
        return self.prepared.linear.model

    @property
    def members(self) -> codes.Members:
        return self.capacity.members

    @cached_property
    def targets(self) -> Targets:
        return self.model.targets

    @cached_property
    def overload(self) -> Overload:
        return find_overload(self.prepared, self.capacity, self.member_types, self.origin, self.stiffness_cov)

    @cached_property
    def processes(self) -> Processes:
        return find_processes(self.model, self.prepared.random, self.capacity, self.origin)

    @cached_property
    def wheels(self) -> PassingWheels:
        linear, combinations = self.prepared.linear, self.prepared.combinations
        return PassingWheels(linear, combinations, self.members, self.member_types, self.origin)

    @cached_property
    def whole_cycles(self) -> StressCycles:
        """With what the wheels add locally."""
        return self.wheels.added_to(self.cycles)

    @cached_property
    def fatigue(self) -> MemberFatigue:
        fatigue = find_fatigue(self.model, self.members, self.details, self.whole_cycles)
        return fatigue if self.shear_cycles is None else with_shear(self.model, fatigue, self.shear_cycles)

    @property
    def wheel_alternatives(self) -> WheelAlternatives:
        members = self.members
        return WheelAlternatives(self.prepared, members, self.member_types, self.origin, self.details, self.cycles)

    @cached_property
    def cracks(self) -> MemberCracks:
        members, law = self.members, self.prepared.crack_law
        # A wheel's local bending grows a crack, but it is no part of the load that breaks the cracked section.
        cycles = replace(self.whole_cycles, high=self.cycles.high)
        _, tension = service_stresses(members, self.capacity.states, self.capacity.locked_stress_ratio)
        return find_cracks(self.model, law, members, self.member_types, self.origin, self.details, cycles, tension)


MEMBER_CRITERIA: dict[str, Callable[[MemberFindings], Criterion]] = {
    "found-crack": lambda found: found_crack_criterion(found.member_types),
    "survey": lambda found: survey_criterion(found.model, found.capacity, found.member_types, found.origin),
    "capacity": lambda found: capacity_criterion(found.capacity),
    "overload": lambda found: overload_criterion(found.capacity, found.overload, found.processes, found.targets),
    "fatigue": lambda found: fatigue_criterion(found.fatigue),
    "wheel-fatigue": lambda found: found.wheel_alternatives.applied_to(
        wheel_fatigue_criterion(found.wheels.fatigue, len(found.origin))
    ),
    "cracks": lambda found: cracks_criterion(found.cracks, found.targets.cracks),
}
"""Everything that a member must meet, in the order in which reasons are given."""
