"""What an assessment works out once, since it does not change with the size of the hoist load."""

from dataclasses import dataclass, field, replace

from probabilistic.fatigue.cracks import CrackModel
from probabilistic.reliability.members import RandomModel
from results.records.assessment import LoadTest
from sprengel.assessing.capacity.deflection import compare_load_tests
from sprengel.assessing.capacity.resistance import require_steel
from sprengel.assessing.capacity.situations import design_situations
from sprengel.assessing.capacity.stability import BucklingStudy
from sprengel.assessing.risk.crack_law import crack_model
from sprengel.assessing.risk.cycles import CycleMemory
from sprengel.assessing.risk.fatigue import Details, beside_plates, details_of
from sprengel.assessing.risk.variables import random_model
from sprengel.solving.linear import LinearAnalysis, prepare
from structures.errors import InputError
from structures.model.combinations import LoadCombination
from structures.model.model import Model, build_model
from structures.model.restraints import Restraints, find_restraints

MOST_MEMBERS = 20_000


@dataclass(frozen=True, eq=False)
class PreparedModel:
    linear: LinearAnalysis
    combinations: tuple[LoadCombination, ...]
    buckling: BucklingStudy
    details: Details
    random: RandomModel
    crack_law: CrackModel
    load_tests: tuple[LoadTest, ...]
    alternatives: dict[str, "PreparedModel | None"] = field(default_factory=dict)
    """Other ways in which the bridge may be built, prepared when first tried and kept for every hoist load."""
    as_given: "PreparedModel | None" = None
    """Where the verdict hangs on what the file leaves unstated: the model before that was found."""
    cycle_memory: CycleMemory = field(default_factory=CycleMemory)

    @property
    def restraints(self) -> Restraints:
        return self.buckling.restraints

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
        buckling=BucklingStudy(linear, find_restraints(model)),
        details=details_of(model, model.steelwork.member_types, model.steelwork.type_of, beside_plates(model)),
        random=random_model(model.spec),
        crack_law=crack_model(model.spec),
        load_tests=compare_load_tests(_as_tested(linear)),
    )


def _as_tested(linear: LinearAnalysis) -> LinearAnalysis:
    """A load test met the bridge before the corrosion that is still to come."""
    model = linear.model
    if not (model.spec.load_tests and any(defect.corrosion_rate for defect in model.spec.defects)):
        return linear
    defects = [defect | {"corrosion_rate": 0} for defect in model.document["defects"]]
    return prepare(build_model(model.document | {"defects": defects}, model.source))
