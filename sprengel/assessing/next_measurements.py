"""Which of the assumed inputs the surveyor should measure first.

The governing result is the greatest load ratio of any criterion. Each assumed input is moved to another ordinary
value, and the change of every criterion is estimated at its worst member, so that one which would take over counts
too. The bridge is not solved again, and no verdict rests on these figures.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from results.records.measurement import NextMeasurement
from sprengel.assessing.capacity.states import service_stresses
from sprengel.assessing.criteria.fatigue import cracks_criterion, wheel_fatigue_criterion
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import greatest
from sprengel.assessing.reporting.service import found_cracks
from sprengel.assessing.risk.crack_law import lowest_temperature
from sprengel.assessing.risk.cracks import MemberCracks, find_cracks, judged_years
from sprengel.assessing.risk.fatigue import Details, find_fatigue
from sprengel.assessing.risk.variables import overload_laws
from sprengel.assessing.risk.wheel_fatigue import rolled_rail
from structures import sections
from structures.arrays import Floats
from structures.codes import Check
from structures.codes.common.details import DETAILS
from structures.errors import InputError
from structures.model.crane import hoisting_factor
from structures.model.members import MemberType
from structures.model.model import Model, load_cases
from structures.phrase import Phrase

_LEAST_EFFECT = 0.005
_CORROSION = 1e-3  # metres
_EXTRA_WEIGHT = 0.3  # walkways, cab and drives, as a share of the bridge's weight
_WEAKER_STEEL = _SMALLER_JOINT = 0.9
_WIDER_LIFTS = 1.5  # on the variation of the largest lift
_MORE_LIFTS = 2.0
_LIGHTER_SPECTRUM = 0.25  # the spectrum factor of class Q2, ISO 4301-1
_YEARS_WORKED = 20.0
_COLDER = 20.0  # °C
_PLATE_POWER = 1.5  # a web's critical stress goes as its thickness squared, and its strength after buckling linearly
_FATIGUE_SLOPE = 3


@dataclass(frozen=True)
class _Worst:
    """One criterion's greatest load ratio, and the member at which it has it."""

    evaluation: Evaluation
    key: str
    row: int
    ratio: float
    checks: Sequence[tuple[Check, float]]
    """For capacity and overload, each of the member's checks with its share of the greatest utilization."""

    @property
    def at_a_joint(self) -> bool:
        return any(check.scope == "joint" and share == 1 for check, share in self.checks)

    @property
    def by_cycles(self) -> bool:
        return self.key in ("fatigue", "wheel-fatigue", "cracks")

    @property
    def member_type(self) -> MemberType:
        return self.evaluation.member_types[self.row]

    @property
    def member(self) -> str:
        return self.evaluation.model.geometry.members.names[self.row]

    @property
    def hoist_share(self) -> float:
        """Of the member's load effect, or of its stress range."""
        crane, limit_states = self.evaluation.model.spec.crane, self.evaluation.overload.limit_states
        permanent, variable = abs(limit_states.permanent[self.row]), abs(limit_states.variable[self.row])
        if self.by_cycles:
            permanent, variable = (crane.trolley_mass, crane.rated_load) if crane else (0.0, 1.0)
        return float(variable / (permanent + variable)) if permanent else 1.0


def next_measurements(evaluation: Evaluation) -> tuple[NextMeasurement, ...]:
    """The greatest effect first."""
    criteria = list(_worst_of_each(evaluation))
    now = max((worst.ratio for worst in criteria), default=0.0)
    moved: dict[str, dict[str, NextMeasurement]] = {}
    for worst in criteria:
        for estimate in _ESTIMATES[worst.key]:
            for found in estimate(worst):
                moved.setdefault(found.key, {})[worst.key] = found
    ranked = [*_of_a_found_crack(evaluation)]
    for of_input in (each for key, each in moved.items() if key not in {found.key for found in ranked}):
        then = {w.key: w.ratio * (1 + of_input[w.key].effect) if w.key in of_input else w.ratio for w in criteria}
        telling = of_input[max(of_input, key=then.__getitem__)]
        ranked.append(replace(telling, effect=max(then.values()) / now - 1))
    return tuple(sorted((each for each in ranked if abs(each.effect) >= _LEAST_EFFECT), key=lambda e: -abs(e.effect)))


def _worst_of_each(evaluation: Evaluation) -> Iterator[_Worst]:
    """Limits on shape are left out, since they do not follow the stress; so is the growth of a crack that was found."""
    capacity = evaluation.capacity
    checks = [check for check in capacity.checks if not check.limits_shape]
    of_states = np.nan_to_num([check.utilization for check in checks])
    strength = greatest(capacity.states.member, of_states.max(axis=0), capacity.member_count, 0.0)
    for key in _ESTIMATES:
        ratios = strength if key == "capacity" else np.nan_to_num(evaluation.criteria[key].load_ratio, posinf=0.0)
        if key == "wheel-fatigue":
            # As the report assumes it, and not in the other builds that the criterion also tries.
            ratios = np.nan_to_num(wheel_fatigue_criterion(evaluation.wheels.fatigue, len(ratios)).load_ratio)
        if key == "cracks":
            ratios = ratios * evaluation.criteria["found-crack"].passes
        row = int((ratios if len(ratios) == len(strength) else strength).round(9).argmax())
        own = of_states[:, capacity.states.member == row].max(axis=1, initial=0.0)
        shares = [*zip(checks, own / own.max(), strict=True)] if key in ("capacity", "overload") and own.any() else []
        if ratios.max(initial=0.0) > 0:
            yield _Worst(evaluation, key, row, float(ratios.max()), shares)


def _of_the_section(worst: _Worst) -> Iterator[NextMeasurement]:
    member_type = worst.member_type
    if worst.at_a_joint and member_type.defect.connection is None:
        what = Phrase("The welds, fasteners and gusset of member {member}", member=worst.member)
        yield NextMeasurement("defects.connection", what, Phrase("10 % less than drawn"), 1 / _SMALLER_JOINT - 1)
    if worst.at_a_joint or member_type.defect.corrodes or member_type.stated.renewed or member_type.stated.added:
        return
    section = member_type.section
    try:
        thinned = sections.corroded(section, _CORROSION)
    except InputError:
        return  # a section with no plates, or none that thick
    bending = worst.evaluation.overload.limit_states.bending_share[worst.row]
    effect = (1 - bending) * section.A / thinned.A + bending * section.Wy / thinned.Wy - 1
    web = np.nan_to_num(section.tw / thinned.tw, nan=1.0)
    if worst.key == "wheel-fatigue":
        effect = max(effect, web ** (2 / 3) - 1)  # a thinner web spreads the wheel over a greater length
    buckling = [share * web**_PLATE_POWER for check, share in worst.checks if check.of_a_panel]
    effect = (1 + effect) * max([1.0, *buckling]) - 1
    what = Phrase("The thickness of the plates of member {member}", member=worst.member)
    yield NextMeasurement("defects.corrosion", what, Phrase("1 mm lost to corrosion"), float(effect))


def _of_the_hoist(worst: _Worst) -> Iterator[NextMeasurement]:
    crane = worst.evaluation.model.spec.crane
    if crane is None or crane.phi2 or "hoisting_class" in crane.model_fields_set:
        return
    now, stiffer = hoisting_factor(crane), hoisting_factor(crane.model_copy(update={"hoisting_class": "HC4"}))
    growth = (1 + stiffer) / (1 + now) if worst.by_cycles else stiffer / now
    what = Phrase("The dynamic factor of hoisting")
    yield NextMeasurement("crane.phi2", what, Phrase("hoisting class HC4"), worst.hoist_share * (growth - 1))


def _of_the_weight(worst: _Worst) -> Iterator[NextMeasurement]:
    """The trolley's weight, which is stated, is left out."""
    evaluation, row, model = worst.evaluation, worst.row, worst.evaluation.model
    limit_states = evaluation.overload.limit_states
    total = limit_states.permanent[row] + limit_states.variable[row]
    if len(load_cases(model.spec)) > len(model.spec.load_cases) and total > 0:
        weight = evaluation.prepared.linear.parts.combine(model.static.are("permanent").astype(float))
        forces = weight.forces_at(0, row, evaluation.capacity.states.x[limit_states.state[row]])
        effect = _EXTRA_WEIGHT * float(forces @ limit_states.weights[row] / total)
        what = Phrase("The weight of the bridge with its walkways, cab and drives")
        yield NextMeasurement("load_cases.self_weight", what, Phrase("30 % more weight"), effect)


def _of_the_steel(worst: _Worst) -> Iterator[NextMeasurement]:
    if not worst.member_type.material.stated.coupons:
        effect = float(_WEAKER_STEEL ** -worst.evaluation.overload.limit_states.yield_share[worst.row]) - 1
        what = Phrase("The yield stress of member {member}, by coupon tests", member=worst.member)
        yield NextMeasurement("materials.coupons", what, Phrase("steel 10 % weaker"), effect)


def _of_the_heaviest_lift(worst: _Worst) -> Iterator[NextMeasurement]:
    evaluation, spec = worst.evaluation, worst.evaluation.model.spec
    reliability, lift = evaluation.overload.reliability, evaluation.overload.lift
    if spec.random.variable or spec.assessment.load_limiter or not evaluation.overload.found[worst.row]:
        return
    sensitivity = reliability.alpha[worst.row, reliability.names.index("variable")]
    design_lift = float(lift.from_standard(evaluation.targets.overload * sensitivity))
    growth = (_WIDER_LIFTS - 1) * (1 - overload_laws(spec)["variable"].mean / design_lift)
    what = Phrase("The heaviest lifts, or the setting of a load limiter")
    alternative = Phrase("half as much scatter again")
    yield NextMeasurement("assessment.load_limiter", what, alternative, worst.hoist_share * growth)


def _of_the_duty(worst: _Worst) -> Iterator[NextMeasurement]:
    model = worst.evaluation.model
    duty, given = model.duty, model.spec.duty.model_fields_set

    def of_lifts(times: float) -> float:
        if worst.key != "fatigue":
            return times ** (1 / _FATIGUE_SLOPE) - 1
        past = tuple(replace(period, lifts=times * period.lifts) for period in duty.past)
        busier = replace(duty, cycles_per_year=times * duty.cycles_per_year, past=past)
        return _fatigue_growth(worst, replace(model, duty=busier), worst.evaluation.details)

    if not given & {"cycles_per_day", "group"}:
        what = Phrase("The number of lifts a day")
        yield NextMeasurement("duty.cycles_per_day", what, Phrase("twice as many"), of_lifts(_MORE_LIFTS))
    # A limit on the peak stress is the same for any spectrum that holds a full lift.
    by_peak = worst.key == "fatigue" and worst.evaluation.fatigue.by_peak_stress[worst.row]
    if not given & {"spectrum", "group"} and not by_peak:
        what, effect = Phrase("The weights that are really lifted"), _LIGHTER_SPECTRUM ** (1 / _FATIGUE_SLOPE) - 1
        yield NextMeasurement("duty.spectrum", what, Phrase("a moderate spectrum"), effect)
    if not given & {"age", "history"}:
        times = 1 + _YEARS_WORKED / (judged_years(duty) if worst.key == "cracks" else duty.end)
        yield NextMeasurement("duty.age", Phrase("The years already worked"), Phrase("20 years"), of_lifts(times))


def _of_the_detail(worst: _Worst) -> Iterator[NextMeasurement]:
    model, details, poorest = worst.evaluation.model, worst.evaluation.details, DETAILS[0]
    if worst.member_type.stated.detail or "detail" in model.spec.assessment.model_fields_set:
        return
    effect = float(details.category[worst.row] / poorest.category - 1)
    if worst.key == "fatigue":
        group, category = np.full_like(details.group, poorest.group), np.full_like(details.category, poorest.category)
        effect = _fatigue_growth(worst, model, replace(details, group=group, category=category))
    what = Phrase("The weld detail of member {member}", member=worst.member)
    yield NextMeasurement("detail", what, Phrase("the poorest detail"), effect)


def _fatigue_growth(worst: _Worst, model: Model, details: Details) -> float:
    """The code's own check is made again, since not every code's goes as the cube root of the lifts."""
    evaluation = worst.evaluation
    other = find_fatigue(model, evaluation.capacity.members, details, evaluation.whole_cycles)
    return max(float(other.utilization[worst.row]) / worst.ratio - 1, 0.0)


def _of_the_rail(worst: _Worst) -> Iterator[NextMeasurement]:
    model, wheels = worst.evaluation.model, worst.evaluation.wheels
    table = "crane" if model.spec.crane else "moving_loads"

    def growth(utilization: Floats) -> float:
        return float(utilization.max()) / worst.ratio - 1

    if rolled := wheels.fatigue_on_a_rolled_rail:
        rail = rolled_rail(next(track.gear for track in model.tracks if not track.gear.rail_stated))
        what, alternative = Phrase("The trolley's rail"), Phrase("a rail {rail}", rail=rail.name)
        yield NextMeasurement(f"{table}.rail_section", what, alternative, growth(rolled.utilization))
    if filleted := wheels.fatigue_on_fillet_welds:
        what, alternative = Phrase("The weld of the web under the rail"), Phrase("fillet welds of 6 mm")
        yield NextMeasurement(f"{table}.web_weld", what, alternative, growth(filleted.utilization))


def _of_the_cold(worst: _Worst) -> Iterator[NextMeasurement]:
    found = worst.evaluation
    if found.model.spec.assessment.temperature is None and (cracks := _in_the_cold(found, worst.row)):
        effect = float(cracks_criterion(cracks, found.targets.cracks).load_ratio[0]) / worst.ratio - 1
        what = Phrase("The lowest temperature in service")
        yield NextMeasurement("assessment.temperature", what, Phrase("20 °C colder"), effect)


def _of_a_found_crack(found: Evaluation) -> Iterator[NextMeasurement]:
    """Here the result that governs is the probability of fracture at the next lift, in the most urgent member."""
    spec = found.model.spec
    for crack in found_cracks(found)[:1]:
        cracks = crack.fracture_probability and _in_the_cold(found, found.model.geometry.members.row(crack.member))
        if not (cracks and cracks.forecast and crack.fracture_probability):
            return
        effect = float(cracks.forecast.probability_at(cracks.clock.in_years(0))[0, 0]) / crack.fracture_probability - 1
        if spec.assessment.temperature is None:
            what = Phrase("The lowest temperature, for the chance that member {member} breaks", member=crack.member)
            yield NextMeasurement("assessment.temperature", what, Phrase("20 °C colder"), effect)
        if spec.cracks.transition_temperature is None:
            what = Phrase("Impact tests, for the chance that member {member} breaks", member=crack.member)
            alternative = Phrase("a transition 20 °C warmer")
            yield NextMeasurement("cracks.transition_temperature", what, alternative, effect)


def _in_the_cold(found: Evaluation, row: int) -> MemberCracks | None:
    """This one member's crack forecast again; None if it has none, or the cold does not enter it."""
    spec, rows = found.model.spec, np.array([row])
    if spec.cracks.toughness or row not in found.cracks.simulated:
        return None
    colder = spec.assessment.model_copy(update={"temperature": lowest_temperature(spec) - _COLDER})
    capacity, cycles = found.capacity, found.whole_cycles.take(found.whole_cycles.member == row)
    _, tension = service_stresses(capacity.members, capacity.states, capacity.locked_stress_ratio)
    return find_cracks(
        replace(found.model, spec=spec.model_copy(update={"assessment": colder})),
        found.prepared.crack_law,
        capacity.members.take(rows),
        [found.member_types[row]],
        rows,
        found.details.take(rows),
        replace(cycles, member=np.zeros_like(cycles.member)),
        tension[rows],
    )


_OF_STRESS = (_of_the_section, _of_the_hoist)
_ESTIMATES: dict[str, tuple[Callable[[_Worst], Iterator[NextMeasurement]], ...]] = {
    "capacity": (*_OF_STRESS, _of_the_weight, _of_the_steel),
    "overload": (*_OF_STRESS, _of_the_weight, _of_the_steel, _of_the_heaviest_lift),
    "stability": (*_OF_STRESS, _of_the_weight),
    "deflection": (_of_the_section,),
    "fatigue": (*_OF_STRESS, _of_the_duty, _of_the_detail),
    "cracks": (*_OF_STRESS, _of_the_duty, _of_the_detail, _of_the_cold),
    "wheel-fatigue": (*_OF_STRESS, _of_the_duty, _of_the_rail),
}
"""By criterion, the inputs that move it. Each gives its effect on that criterion alone."""
