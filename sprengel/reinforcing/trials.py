"""Other sections tried on members under the forces of the last evaluation, by the same checks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sprengel.assessing.capacity.checking import check_states, worst_of
from sprengel.assessing.capacity.resistance import locked_stress_ratios, strengths, unit_stresses
from sprengel.assessing.capacity.states import SPANNING, States, service_stresses
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import any_of, governing
from sprengel.assessing.risk.cracks import find_cracks
from sprengel.assessing.risk.cycles import StressCycles
from sprengel.assessing.risk.fatigue import Details, beside_plates, details_of, find_fatigue
from sprengel.assessing.risk.overload import find_overload
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.model.members import MemberType
from structures.sections import SectionTable


@dataclass(frozen=True, eq=False)
class GoverningStates:
    """The few states and fatigue sites that govern each member in an evaluation."""

    evaluation: Evaluation

    @cached_property
    def states(self) -> States:
        capacity = self.evaluation.capacity
        states, count = capacity.states, len(capacity.locked_stress_ratio)
        stress = (np.abs(states.forces) * unit_stresses(capacity.members.section)[states.member]).sum(axis=1)
        axial = states.forces[:, 0]
        characteristic = np.where(states.in_service, axial, np.nan)
        ranks = [stress, axial, -axial, characteristic, -characteristic]
        ranks += [np.where(check.applies, check.utilization, -np.inf) for check in capacity.checks]
        rows = np.unique(
            [self.evaluation.overload.limit_states.state, *(governing(states.member, r, count) for r in ranks)]
        )
        return states.take(rows[rows >= 0])

    @cached_property
    def at_plate_end(self) -> Flags:
        return beside_plates(self.evaluation.model)

    @cached_property
    def cycles(self) -> StressCycles:
        cycles, count = self.evaluation.cycles, len(self.evaluation.capacity.locked_stress_ratio)
        widest = np.nan_to_num(cycles.ranges.max(axis=1))
        opening = governing(cycles.member, np.where(cycles.high > 0, widest, -np.inf), count)
        rows = np.unique([self.evaluation.fatigue.site, opening])
        return cycles.take(rows[rows >= 0])


@dataclass(frozen=True, eq=False)
class Trials:
    """A trial is the member `origin` of the evaluated model, made as `kinds[kind_of]`."""

    demands: GoverningStates
    origin: Ints
    member_types: Sequence[MemberType]
    type_of: Ints

    def take(self, rows: Ints) -> "Trials":
        used, type_of = np.unique(self.type_of[rows], return_inverse=True)
        return Trials(self.demands, self.origin[rows], [self.member_types[number] for number in used], type_of)

    def passes_capacity(self) -> Flags:
        utilization, unchecked = worst_of(self._checks)
        return ~any_of(self._states.member, (utilization > 1) | unchecked, len(self.origin))

    def passes_fatigue(self) -> Flags:
        fatigue = find_fatigue(self.demands.evaluation.model, self._members, self._details, self._cycles)
        return ~fatigue.unchecked & (fatigue.utilization <= 1)

    def passes_overload(self) -> Flags:
        evaluation = self.demands.evaluation
        spec, scatter = evaluation.model.spec, evaluation.overload.stiffness_cov[self.origin]
        arguments = (
            evaluation.capacity.rules,
            self._members,
            self._states,
            self._locked_stress_ratio,
            self._checks,
            scatter,
        )
        return find_overload(spec, evaluation.prepared.random, *arguments).beta >= spec.assessment.target_beta

    def passes_cracks(self) -> Flags:
        evaluation = self.demands.evaluation
        _, tension = service_stresses(self._members, self._states, self._locked_stress_ratio)
        member_types = [self.member_types[number] for number in self.type_of]
        arguments = (self._members, member_types, self.origin, self._details, self._cycles, tension)
        cracks = find_cracks(evaluation.model, evaluation.prepared.crack_law, *arguments)
        return ~cracks.unchecked & (cracks.beta >= evaluation.model.spec.assessment.target_beta_fatigue)

    @cached_property
    def _members(self) -> codes.Members:
        now = self.demands.evaluation.capacity.members.take(self.origin)
        fy, fu, Ry, Ru = strengths(self.member_types)[self.type_of].T
        bowed = np.array([member_type.defect.bow > 0 for member_type in self.member_types])[self.type_of]
        return replace(
            now,
            section=SectionTable.of(member_type.net for member_type in self.member_types).take(self.type_of),
            fy=fy,
            fu=fu,
            Ry=Ry,
            Ru=Ru,
            bow_y=now.bow_y * bowed,
            bow_z=now.bow_z * bowed,
        )

    @cached_property
    def _locked_stress_ratio(self) -> Floats:
        return locked_stress_ratios(self.member_types)[self.type_of]

    @cached_property
    def _details(self) -> Details:
        return details_of(
            self.demands.evaluation.model, self.member_types, self.type_of, self.demands.at_plate_end[self.origin]
        )

    @cached_property
    def _states(self) -> States:
        trial, rows = _pairs(self.origin, self.demands.states.member)
        return replace(self.demands.states.take(rows), member=trial)

    @cached_property
    def _checks(self) -> tuple[codes.Check, ...]:
        return check_states(
            self.demands.evaluation.capacity.rules, self._members, self._states, self._locked_stress_ratio
        )

    @cached_property
    def _cycles(self) -> StressCycles:
        """Stresses scale with the section, except the dead-load stress under new cover plates."""
        trial, rows = _pairs(self.origin, self.demands.cycles.member)
        cycles = self.demands.cycles.take(rows)
        swing = np.where(cycles.swing.any(axis=1, keepdims=True), cycles.swing, [1, 0, 0])
        now, then = (
            (swing * unit_stresses(section)[:, SPANNING][of]).sum(axis=1)
            for section, of in (
                (self.demands.evaluation.capacity.members.section, cycles.member),
                (self._members.section, trial),
            )
        )
        scale = then / now
        renewed = np.array([bool(member_type.stated.renewed) for member_type in self.member_types])[self.type_of[trial]]
        staged = (self._locked_stress_ratio[trial, 0] > 0) & (not self.demands.evaluation.model.spec.analysis.jacked)
        rest = np.where(staged, np.clip(0, cycles.low, cycles.high), 0)
        return replace(
            cycles,
            member=trial,
            ranges=cycles.ranges * scale[:, None],
            high=rest + (cycles.high - rest) * scale,
            low=rest + (cycles.low - rest) * scale,
            past_ranges=cycles.past_ranges * ~renewed[:, None],
            past_high=np.where(renewed, -np.inf, cycles.past_high),
            past_low=np.where(renewed, np.inf, cycles.past_low),
        )


def _pairs(origin: Ints, owner: Ints) -> tuple[Ints, Ints]:
    """Each trial with each row that its member owns."""
    order = np.argsort(owner, kind="stable")
    first, last = (np.searchsorted(owner[order], origin, side) for side in ("left", "right"))
    trial = np.repeat(np.arange(len(origin)), last - first)
    return trial, order[np.arange(len(trial)) - (np.cumsum(last - first) - last)[trial]]
