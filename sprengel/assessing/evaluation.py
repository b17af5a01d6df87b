"""Everything that decides the verdict, as arrays. This is the only place where a bridge is passed."""

from collections.abc import Callable
from copy import copy
from functools import cached_property

import numpy as np

from results.records.member import Verdict
from sprengel.assessing.alternatives import whatever_is_unstated
from sprengel.assessing.capacity.checking import Capacity, check_capacity
from sprengel.assessing.capacity.deflection import Deflection, find_deflection
from sprengel.assessing.capacity.unapplied import unapplied_loads
from sprengel.assessing.criteria.bridge import (
    doubt_criterion,
    load_test_criterion,
    stability_criterion,
    utilization_criterion,
)
from sprengel.assessing.criteria.criterion import PASS, VERDICTS, Criterion, worst_status
from sprengel.assessing.criteria.overturning import overturning_criterion
from sprengel.assessing.criteria.survey import lost_crack_criterion, shape_criterion
from sprengel.assessing.findings import MEMBER_CRITERIA, MemberFindings
from sprengel.assessing.prepared import PreparedModel
from sprengel.assessing.risk.coupons import weak_coupons
from sprengel.assessing.risk.cycles import StressCycles, normal_and_shear_cycles, rail_nodes
from sprengel.assessing.risk.fatigue import Details
from sprengel.assessing.risk.redundancy import stiffness_scatter
from structures.arrays import Floats, Ints
from structures.errors import InputError
from structures.model.targets import Targets
from structures.phrase import Phrase
from structures.plausibility import findings

MOST_MEMBERS_TIMES_RAIL_NODES = 5_000_000
"""The time grows with this product. A large crane has about 50,000."""


class Evaluation(MemberFindings):
    """The model's own members and the bridge as a whole, at one hoist load. Make one with `evaluate`."""

    def __init__(self, prepared: PreparedModel) -> None:
        steelwork = prepared.linear.model.steelwork
        self.prepared = prepared
        self.origin = np.arange(len(steelwork.type_of))
        self.member_types = [steelwork.member_types[number] for number in steelwork.type_of]

    @cached_property
    def capacity(self) -> Capacity:
        return check_capacity(self.prepared.linear, self.prepared.combinations, self.prepared.buckling)

    @cached_property
    def stiffness_cov(self) -> Floats:
        return stiffness_scatter(self.prepared.linear, self.prepared.combinations, self.capacity)

    @property
    def details(self) -> Details:
        return self.prepared.details

    @cached_property
    def _cycles(self) -> tuple[StressCycles, StressCycles | None]:
        return normal_and_shear_cycles(self.prepared.linear, self.prepared.combinations, self.prepared.cycle_memory)

    @property
    def cycles(self) -> StressCycles:
        return self._cycles[0]

    @property
    def shear_cycles(self) -> StressCycles | None:
        return self._cycles[1]

    @cached_property
    def deflection(self) -> Deflection:
        return find_deflection(self.prepared.linear, self.prepared.combinations)

    @cached_property
    def overload_index(self) -> Floats:
        """(members,) for the period asked, given that the bridge stands today."""
        return self.overload.index_from_today(self.model.duty.end - self.model.duty.age)

    def verdict_with(self, targets: Targets) -> Verdict:
        """What the same findings would give against other targets."""
        other = copy(self)
        other.targets = targets
        of_members = worst_status(judge(other) for judge in MEMBER_CRITERIA.values())
        return VERDICTS[max(int(of_members.max()), self._bridge_status)]

    @cached_property
    def member_criteria(self) -> dict[str, Criterion]:
        return {key: judge(self) for key, judge in MEMBER_CRITERIA.items()}

    @cached_property
    def bridge_criteria(self) -> dict[str, Criterion]:
        return {key: judge(self) for key, judge in BRIDGE_CRITERIA.items()}

    @property
    def criteria(self) -> dict[str, Criterion]:
        return self.member_criteria | self.bridge_criteria

    @cached_property
    def member_status(self) -> Ints:
        return worst_status(self.member_criteria.values())

    @cached_property
    def verdict(self) -> Verdict:
        return VERDICTS[max(int(self.member_status.max()), self._bridge_status)]

    @property
    def _bridge_status(self) -> int:
        return max(int(criterion.status.max(initial=PASS)) for criterion in self.bridge_criteria.values())

    @property
    def all_checked(self) -> bool:
        """A row that is past its limit and yet does not fail would fail in another build, which is no gap."""
        return not any(
            (each.unchecked & (each.fails | ~(each.load_ratio > 1))).any() for each in self.criteria.values()
        )

    @cached_property
    def load_ratios(self) -> dict[str, float]:
        """Each criterion's greatest."""
        return {key: float(criterion.load_ratio.max(initial=0.0)) for key, criterion in self.criteria.items()}

    @property
    def load_ratio(self) -> float:
        return max(self.load_ratios.values())

    @property
    def incurable(self) -> str | None:
        """The key of a criterion that fails at any hoist load, if one does."""
        return next((key for key, each in self.criteria.items() if not each.depends_on_load and each.fails.any()), None)

    @property
    def governing(self) -> str:
        """The key of the criterion that the hoist load takes furthest past its limit, or else nearest to it."""
        criteria = {key: each for key, each in self.criteria.items() if each.depends_on_load}
        return max(criteria, key=lambda key: (not criteria[key].passes.all(), self.load_ratios[key]))


BRIDGE_CRITERIA: dict[str, Callable[[Evaluation], Criterion]] = {
    "lost-crack": lambda found: lost_crack_criterion(found.model),
    "shape": lambda found: shape_criterion(found.model),
    "deflection": lambda found: utilization_criterion(Phrase("Deflection"), found.deflection.utilization),
    "stability": lambda found: stability_criterion(found.capacity.stability),
    "overturning": lambda found: overturning_criterion(found.prepared.linear),
    "coupons": lambda found: doubt_criterion(Phrase("Tests of the steel"), weak_coupons(found.model)),
    "loads": lambda found: doubt_criterion(Phrase("Loads"), unapplied_loads(found.prepared.linear)),
    "unstated": lambda found: doubt_criterion(
        Phrase("How the bridge is built"), [reason for _, reason in found.prepared.buckling.undecided]
    ),
    "load-tests": lambda found: load_test_criterion(found.prepared.load_tests),
    "plausibility": lambda found: doubt_criterion(
        Phrase("Plausibility of the input"), [each.message for each in findings(found.model) if each.impossible]
    ),
}
"""Everything that the bridge must meet beside the criteria of its members."""


def evaluate(prepared: PreparedModel, *, worst: bool = False) -> Evaluation:
    """With `worst`, whatever the file leaves unstated is taken at its worst, and not left open."""
    members, nodes = len(prepared.linear.model.frame.ends), rail_nodes(prepared.linear.model)
    if members * nodes > MOST_MEMBERS_TIMES_RAIL_NODES:
        raise InputError(
            f"the model is too large to assess: its {members:,} members times the {nodes:,} nodes under a rail may be "
            f"at most {MOST_MEMBERS_TIMES_RAIL_NODES:,}. Divide the bridge into fewer members."
        )
    return whatever_is_unstated(prepared, _judged, worst=worst)


def _judged(prepared: PreparedModel) -> Evaluation:
    """Every criterion is judged now, so that a fault of the model is raised here and not where a figure is read."""
    evaluation = Evaluation(prepared)
    _ = evaluation.verdict
    return evaluation
