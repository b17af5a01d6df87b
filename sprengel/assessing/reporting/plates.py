"""Each member's least critical factor of a plate and its stress under a wheel, and the panel that governs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fem.plates.buckling import buckling_mode
from fem.plates.estimates import estimated_usage, together
from fem.plates.panel import PanelStresses
from results.records.plates import BuckledPanel
from sprengel.assessing.capacity.panel_search import problems_of, worst_panels
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import greatest
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.local_loads import CELLS, PanelLoads
from structures.codes.common.panels import Problem, even_loads, panel_length, solved
from structures.codes.common.plate_states import seats_under

_ALWAYS_SOLVED, _NEAR_THE_LEAST, _NEVER_SOLVED = 5.0, 1.5, 50.0
"""A plain web is solved if its estimated factor is below the first, or near the least of all and below the last."""
_MOST_SOLVED = 64
_NO_RISK = 1000.0
"""A greater factor comes of a trace of compression, and is not reported."""
_MODE_CELLS = (36, 72)


@dataclass(frozen=True, eq=False)
class _Tried:
    """One plate in several load states, with the share of its critical load that each reaches."""

    member: Ints
    combination: Ints
    problem: Problem
    usage: Floats


@dataclass(frozen=True, eq=False)
class PlateResults:
    evaluation: Evaluation

    @cached_property
    def critical_factor(self) -> Floats:
        """(members,) infinite where a member has no panel that could buckle."""
        usage = self._greatest(self._tried)
        return np.divide(1, usage, out=np.full(len(usage), np.inf), where=usage > 1 / _NO_RISK)

    @cached_property
    def wheel_stress(self) -> Floats:
        """(members,) NaN where no wheel bears on a member."""
        capacity = self.evaluation.capacity
        states = capacity.states.take(capacity.states.local.wheel > 0)
        stress = seats_under(capacity.members.take(states.member), states.local).reported_stress * states.local.wheel
        return greatest(states.member, stress, capacity.member_count, np.nan)

    def governing_panel(self) -> BuckledPanel | None:
        """None if no panel is near enough to buckling to be worth a figure."""
        if self.critical_factor.min() > _NEVER_SOLVED:
            return None
        tried = max(self._tried, key=lambda each: each.usage.max())
        row, (plate, panel, stresses) = int(tried.usage.argmax()), tried.problem
        top, bottom, shear, force, at = (values[[row]] for values in vars(stresses).values())
        top, bottom, shear = (each.repeat(CELLS // each.shape[1], axis=1) for each in (top, bottom, shear))
        z, x = ((np.arange(count) + 0.5) / count for count in _MODE_CELLS)
        peak = np.maximum(top, bottom).argmax()
        return BuckledPanel(
            member=self.evaluation.model.geometry.members.names[tried.member[row]],
            part=plate.part,
            combination=self.evaluation.prepared.combinations[tried.combination[row]].name,
            critical_factor=float(1 / tried.usage[row]),
            length=panel.length,
            depth=panel.depth,
            thickness=panel.thickness,
            ribs=tuple(rib.depth for rib in panel.ribs),
            edge_stresses=(-float(top[0, peak]), -float(bottom[0, peak])),
            shear=float(np.abs(shear).max()),
            wheels=tuple(zip((panel.length * at[force > 0]).tolist(), force[force > 0].tolist(), strict=True)),
            mode=buckling_mode(panel, PanelStresses(top, bottom, shear, force, at), x, z),
        )

    @cached_property
    def _tried(self) -> list[_Tried]:
        """Flanges and stocky webs in closed form, with each section's forces all along a panel; the others solved."""
        members = self.evaluation.capacity.members
        webs, flanges = self._at_sections()
        estimate = self._greatest(webs)
        ribbed = members.is_beam & members.section.each(lambda section: bool(section.stiffeners), bool)
        least = max(min(estimate.max() / _NEAR_THE_LEAST, 1 / _ALWAYS_SOLVED), 1 / _NEVER_SOLVED)
        plain = members.is_beam & ~ribbed & (estimate >= least)
        plain[np.argsort(-estimate * plain, kind="stable")[_MOST_SOLVED:]] = False
        left = [_Tried(t.member, t.combination, t.problem, t.usage * ~(plain | ribbed)[t.member]) for t in webs]
        return [*flanges, *left, *self._searched(ribbed), *self._searched(plain)]

    def _greatest(self, tried: list[_Tried]) -> Floats:
        count = self.evaluation.capacity.member_count
        return np.max([np.zeros(count), *(greatest(each.member, each.usage, count, 0.0) for each in tried)], axis=0)

    def _at_sections(self) -> tuple[list[_Tried], list[_Tried]]:
        """Webs, and flanges."""
        capacity, linear = self.evaluation.capacity, self.evaluation.prepared.linear.in_space
        members, states, sections = capacity.members, capacity.states, capacity.members.section
        own = zip(sections.index.tolist(), members.stiffener_spacing.tolist(), strict=True)
        length = np.array([panel_length(sections.sections[index], spacing) for index, spacing in own])
        rows = np.flatnonzero(sections.each(lambda section: bool(section.webs), bool)[states.member])
        member, combination, local = states.member[rows], states.combination[rows], states.local.take(rows)
        loads = even_loads(length[member], capacity.equivalent_forces[rows], local.wheel_shear, local.wheel, cells=1)
        found: tuple[list[_Tried], list[_Tried]] = [], []
        for own_rows, problem in problems_of(linear, members, member, loads, flanges=True):
            plate, panel, stresses = problem
            if panel.ribs and not members.is_beam[member[own_rows]].all():
                usage = 1 / solved(panel, stresses)
            else:
                usage = together(estimated_usage(panel, stresses)).max(axis=1)
            found[plate.part != "web"].append(
                _Tried(member[own_rows], combination[own_rows], problem, np.nan_to_num(usage))
            )
        return found

    def _searched(self, wanted: Flags) -> Iterator[_Tried]:
        if not wanted.any():
            return
        prepared, members = self.evaluation.prepared, self.evaluation.capacity.members
        linear = prepared.linear.in_space
        worst = worst_panels(linear, prepared.combinations, members, wanted)
        numbers = [number for number, places in enumerate(worst.places) if len(places.panel)]
        if not numbers:
            return
        found = [worst.states(linear, number, prepared.combinations[number].design) for number in numbers]
        member = np.concatenate([at.member for at, _ in found])
        combination = np.repeat(numbers, [len(at.member) for at, _ in found])
        loads = PanelLoads.joined([each for _, each in found])
        for rows, problem in problems_of(linear, members, member, loads):
            yield _Tried(member[rows], combination[rows], problem, np.nan_to_num(1 / solved(*problem[1:])))


@lru_cache(maxsize=1)
def plate_results(evaluation: Evaluation) -> PlateResults:
    """The members' records and the figures of one assessment share them."""
    return PlateResults(evaluation)
