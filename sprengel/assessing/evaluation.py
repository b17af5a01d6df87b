"""Everything that decides the verdict, as arrays. Searches call this many times; `assess` once more."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from probabilistic.fatigue.cracks import CrackModel
from probabilistic.reliability.members import RandomModel
from results.records.assessment import LoadTest
from results.records.member import Verdict
from sprengel.assessing.capacity.checking import Capacity, check_capacity
from sprengel.assessing.capacity.deflection import Deflection, compare_load_tests, find_deflection
from sprengel.assessing.capacity.resistance import require_steel
from sprengel.assessing.capacity.situations import design_situations
from sprengel.assessing.capacity.states import service_stresses
from sprengel.assessing.risk.cracks import MemberCracks, find_cracks
from sprengel.assessing.risk.cycles import StressCycles, find_cycles
from sprengel.assessing.risk.fatigue import Details, MemberFatigue, beside_plates, details_of, find_fatigue, with_shear
from sprengel.assessing.risk.overload import Overload, find_overload
from sprengel.assessing.risk.processes import Processes, find_processes
from sprengel.assessing.risk.redundancy import stiffness_scatter
from sprengel.assessing.risk.variables import crack_model, random_model
from sprengel.solving.linear import LinearAnalysis, prepare
from structures.arrays import Flags, Floats, Ints
from structures.errors import InputError
from structures.model.combinations import LoadCombination
from structures.model.model import Model
from structures.model.restraints import Restraints, find_restraints

MOST_MEMBERS = 20_000
PASS, UNCHECKED, FAIL = range(3)
VERDICTS: tuple[Verdict, ...] = ("pass", "unchecked", "fail")

# Roughly how fast each index falls with the logarithm of the load. They only guide searches.
_OVERLOAD_SLOPE, _CRACK_SLOPE = 8.0, 4.5


def grade(fails: Flags | bool, unchecked: Flags | bool = False) -> Ints:
    """The greater of two grades is the worse."""
    return np.where(fails, FAIL, np.where(unchecked, UNCHECKED, PASS))


@dataclass(frozen=True, eq=False)
class PreparedModel:
    """What does not change with the size of the hoist load."""

    linear: LinearAnalysis
    combinations: tuple[LoadCombination, ...]
    restraints: Restraints
    details: Details
    random: RandomModel
    crack_law: CrackModel
    load_tests: tuple[LoadTest, ...]

    def with_hoist(self, share: float) -> "PreparedModel":
        return replace(self, linear=self.linear.with_hoist(share))


def prepare_model(model: Model) -> PreparedModel:
    if len(model.geometry.members) > MOST_MEMBERS:
        raise InputError(f"an assessment takes at most {MOST_MEMBERS:,} members")
    linear = prepare(model)
    require_steel(model)
    if not (linear.parts.reactions.any() or linear.parts.end_forces.any() or model.tracks):
        raise InputError("the model has no loads. Add [crane], [[load_cases]] or [[moving_loads]].")
    return PreparedModel(
        linear=linear,
        combinations=design_situations(model),
        restraints=find_restraints(model, linear.system),
        details=details_of(model, model.steelwork.member_types, model.steelwork.type_of, beside_plates(model)),
        random=random_model(model.spec),
        crack_law=crack_model(model.spec),
        load_tests=compare_load_tests(linear),
    )


@dataclass(frozen=True, eq=False)
class Evaluation:
    prepared: PreparedModel
    capacity: Capacity
    deflection: Deflection
    overload: Overload
    cycles: StressCycles
    fatigue: MemberFatigue
    cracks: MemberCracks
    processes: Processes

    @property
    def model(self) -> Model:
        return self.prepared.linear.model

    @cached_property
    def grades(self) -> dict[str, Ints]:
        """Each member's grade on each of the four counts."""
        stated = self.model.spec.assessment
        return {
            "capacity": grade(self.capacity.utilization > 1, self.capacity.unchecked),
            "overload": grade(
                self.overload.beta < stated.target_beta, np.isnan(self.overload.beta) | self.processes.alarming
            ),
            "fatigue": grade(self.fatigue.utilization > 1, self.fatigue.unchecked),
            "cracks": grade(~(self.cracks.beta >= stated.target_beta_fatigue), self.cracks.unchecked),
        }

    @property
    def member_grade(self) -> Ints:
        return np.max(list(self.grades.values()), axis=0)

    @property
    def bridge_grade(self) -> int:
        """Of the checks that belong to no one member."""
        holds = self.deflection.utilization.max() <= 1 and self.capacity.stability.utilization <= 1
        return int(grade(not holds, any(test.verdict != "pass" for test in self.prepared.load_tests)))

    @property
    def verdict(self) -> Verdict:
        return VERDICTS[max(int(self.member_grade.max()), self.bridge_grade)]

    @property
    def all_checked(self) -> bool:
        members = self.capacity.unchecked | self.fatigue.unchecked | self.cracks.unchecked
        members |= np.isnan(self.overload.beta) | self.processes.alarming
        return not members.any() and all(test.verdict == "pass" for test in self.prepared.load_tests)

    @cached_property
    def demands(self) -> dict[str, Floats]:
        """Every count on one scale, which passes at 1 or less and grows roughly as the load does."""
        stated = self.model.spec.assessment
        return {
            "capacity": self.capacity.utilization,
            "overload": index_as_demand(self.overload.beta, stated.target_beta, _OVERLOAD_SLOPE),
            "fatigue": self.fatigue.utilization,
            "cracks": index_as_demand(self.cracks.beta, stated.target_beta_fatigue, _CRACK_SLOPE),
            "deflection": self.deflection.utilization,
            "stability": self.capacity.stability.utilization * (self.capacity.stability.share == 1),
        }

    @property
    def demand(self) -> float:
        return max(float(values.max()) for values in self.demands.values())


def index_as_demand(beta: Floats, target: float, slope: float) -> Floats:
    return np.exp((target - np.nan_to_num(beta, nan=40.0).clip(-5, 40)) / slope)


def evaluate(prepared: PreparedModel) -> Evaluation:
    linear, combinations, model = prepared.linear, prepared.combinations, prepared.linear.model
    capacity = check_capacity(linear, combinations, prepared.restraints)
    members, states, locked_stress_ratio = capacity.members, capacity.states, capacity.locked_stress_ratio
    scatter = stiffness_scatter(linear, combinations, capacity)
    cycles = find_cycles(linear, combinations)
    fatigue = find_fatigue(model, members, prepared.details, cycles)
    if model.frame.is_beam.any():
        fatigue = with_shear(model, fatigue, find_cycles(linear, combinations, shear=True))
    rows = np.arange(len(locked_stress_ratio))
    member_types = [model.steelwork.member_type(row) for row in rows]
    _, tension = service_stresses(members, states, locked_stress_ratio)
    return Evaluation(
        prepared=prepared,
        capacity=capacity,
        deflection=find_deflection(linear, combinations),
        overload=find_overload(
            model.spec, prepared.random, capacity.rules, members, states, locked_stress_ratio, capacity.checks, scatter
        ),
        cycles=cycles,
        fatigue=fatigue,
        cracks=find_cracks(model, prepared.crack_law, members, member_types, rows, prepared.details, cycles, tension),
        processes=find_processes(model, prepared.random, capacity),
    )
