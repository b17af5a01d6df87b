"""Which of the assumed inputs the surveyor should measure first.

Each is moved to another ordinary value, and the change of the governing criterion's load ratio is estimated to first
order from the findings in hand. Nothing is solved again, and no verdict rests on these figures.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from results.records.measurement import NextMeasurement
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.risk.variables import overload_laws
from structures import sections
from structures.codes.common.details import DETAILS
from structures.errors import InputError
from structures.model.crane import hoisting_factor
from structures.model.members import MemberType
from structures.model.model import load_cases
from structures.phrase import Phrase

_LEAST_EFFECT = 0.005
_CORROSION = 1e-3  # metres
_EXTRA_WEIGHT = 0.3  # walkways, cab and drives, as a share of the bridge's weight
_WEAKER_STEEL = 0.9
_WIDER_LIFTS = 1.5  # on the variation of the largest lift
_MORE_LIFTS = 2.0
_LIGHTER_SPECTRUM = 0.25  # the spectrum factor of class Q2, ISO 4301-1
_YEARS_WORKED = 20.0
_FATIGUE_SLOPE = 3


@dataclass(frozen=True)
class _Governing:
    """The criterion that governs, and the member at which it does."""

    evaluation: Evaluation
    key: str
    row: int

    @property
    def by_cycles(self) -> bool:
        return self.key in ("fatigue", "cracks")

    @property
    def member_type(self) -> MemberType:
        return self.evaluation.member_types[self.row]

    @property
    def member(self) -> str:
        return self.evaluation.model.geometry.members.names[self.row]

    @property
    def hoist_share(self) -> float:
        """Of the member's load effect."""
        limit_states = self.evaluation.overload.limit_states
        permanent, variable = abs(limit_states.permanent[self.row]), abs(limit_states.variable[self.row])
        return 1.0 if self.by_cycles or not permanent else float(variable / (permanent + variable))


def next_measurements(evaluation: Evaluation) -> tuple[NextMeasurement, ...]:
    """The greatest effect first."""
    key = evaluation.governing
    ratios = evaluation.criteria[key].load_ratio
    if len(ratios) != evaluation.capacity.member_count:
        ratios = evaluation.capacity.utilization
    governing = _Governing(evaluation, key, int(ratios.round(9).argmax()))
    found = [*_of_the_section(governing)]
    if key != "deflection":
        found += _of_the_hoist(governing)
        found += _of_the_duty(governing) if governing.by_cycles else _of_the_strength(governing)
    telling = (each for each in found if abs(each.effect) >= _LEAST_EFFECT)
    return tuple(sorted(telling, key=lambda each: -abs(each.effect)))


def _of_the_section(governing: _Governing) -> Iterator[NextMeasurement]:
    member_type = governing.member_type
    if member_type.defect.corrosion or member_type.stated.renewed or member_type.stated.added:
        return
    try:
        thinned = sections.corroded(member_type.section, _CORROSION)
    except InputError:
        return  # a section with no plates, or none that thick
    section = member_type.section
    bending = governing.evaluation.overload.limit_states.bending_share[governing.row]
    effect = (1 - bending) * section.A / thinned.A + bending * section.Wy / thinned.Wy - 1
    what = Phrase("The thickness of the plates of member {member}", member=governing.member)
    yield NextMeasurement("defects.corrosion", what, Phrase("1 mm lost to corrosion"), float(effect))


def _of_the_hoist(governing: _Governing) -> Iterator[NextMeasurement]:
    crane = governing.evaluation.model.spec.crane
    if crane is None or crane.phi2 or "hoisting_class" in crane.model_fields_set:
        return
    now, stiffer = hoisting_factor(crane), hoisting_factor(crane.model_copy(update={"hoisting_class": "HC4"}))
    growth = (1 + stiffer) / (1 + now) if governing.by_cycles else stiffer / now
    what = Phrase("The dynamic factor of hoisting")
    yield NextMeasurement("crane.phi2", what, Phrase("hoisting class HC4"), governing.hoist_share * (growth - 1))


def _of_the_strength(governing: _Governing) -> Iterator[NextMeasurement]:
    evaluation, spec = governing.evaluation, governing.evaluation.model.spec
    if len(load_cases(spec)) > len(spec.load_cases):
        what = Phrase("The weight of the bridge with its walkways, cab and drives")
        effect = _EXTRA_WEIGHT * _bridge_weight_share(governing)
        yield NextMeasurement("load_cases.self_weight", what, Phrase("30 % more weight"), effect)
    if governing.key == "stability":
        return
    if not governing.member_type.material.stated.coupons:
        what = Phrase("The yield stress of member {member}, by coupon tests", member=governing.member)
        yield NextMeasurement("materials.coupons", what, Phrase("steel 10 % weaker"), 1 / _WEAKER_STEEL - 1)
    if governing.key == "overload" and not (spec.random.variable or spec.assessment.load_limiter):
        reliability, lift = evaluation.overload.reliability, evaluation.overload.lift
        sensitivity = reliability.alpha[governing.row, reliability.names.index("variable")]
        design_lift = float(lift.from_standard(evaluation.targets.overload * sensitivity))
        growth = (_WIDER_LIFTS - 1) * (1 - overload_laws(spec)["variable"].mean / design_lift)
        what = Phrase("The heaviest lifts, or the setting of a load limiter")
        alternative = Phrase("half as much scatter again")
        yield NextMeasurement("assessment.load_limiter", what, alternative, governing.hoist_share * growth)


def _bridge_weight_share(governing: _Governing) -> float:
    """Of the governing limit state's load effect. The trolley's weight, which is stated, is left out."""
    evaluation, row = governing.evaluation, governing.row
    limit_states, linear = evaluation.overload.limit_states, evaluation.prepared.linear
    weight = linear.parts.combine(evaluation.model.static.are("permanent").astype(float))
    forces = weight.forces_at(0, row, evaluation.capacity.states.x[limit_states.state[row]])
    total = limit_states.permanent[row] + limit_states.variable[row]
    return float(forces @ limit_states.weights[row] / total) if total > 0 else 0.0


def _of_the_duty(governing: _Governing) -> Iterator[NextMeasurement]:
    model = governing.evaluation.model
    given = model.spec.duty.model_fields_set

    def of_damage(growth: float) -> float:
        return growth ** (1 / _FATIGUE_SLOPE) - 1

    if not given & {"cycles_per_day", "group"}:
        what = Phrase("The number of lifts a day")
        yield NextMeasurement("duty.cycles_per_day", what, Phrase("twice as many"), of_damage(_MORE_LIFTS))
    if not given & {"spectrum", "group"}:
        what = Phrase("The weights that are really lifted")
        yield NextMeasurement("duty.spectrum", what, Phrase("a moderate spectrum"), of_damage(_LIGHTER_SPECTRUM))
    if not given & {"age", "history"}:
        growth = 1 + _YEARS_WORKED / model.duty.end
        yield NextMeasurement("duty.age", Phrase("The years already worked"), Phrase("20 years"), of_damage(growth))
    if governing.member_type.stated.detail is None and "detail" not in model.spec.assessment.model_fields_set:
        category = governing.evaluation.details.category[governing.row]
        what = Phrase("The weld detail of member {member}", member=governing.member)
        yield NextMeasurement("detail", what, Phrase("the poorest detail"), float(category / DETAILS[0].category - 1))
