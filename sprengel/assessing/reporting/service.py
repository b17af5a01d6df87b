"""The record of the survey and of the crane's past."""

from itertools import groupby

import numpy as np

from probabilistic import normal
from results.exports.plain import finite
from results.records.service import FoundCrack, PastPeriodRecord, ServiceRecord, WheelFatigue
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.checks import record_of
from sprengel.assessing.risk.cracks import judged_years
from sprengel.assessing.survey import bridge_findings, member_findings
from sprengel.assessing.working_period import working_period
from structures.model.duty import ServiceDuty


def service_record(evaluation: Evaluation) -> ServiceRecord:
    model = evaluation.model
    of_members = member_findings(model, evaluation.capacity, evaluation.member_types, evaluation.origin)
    return ServiceRecord(
        findings=(*bridge_findings(model), *(finding for _, finding in of_members)),
        cracks=found_cracks(evaluation),
        repaired=tuple(defect.member for defect in model.spec.defects if defect.repaired),
        wheel_fatigue=_wheel_fatigue(evaluation),
        history=_history(model.duty),
        working_period=working_period(model),
        crack_reference_years=judged_years(model.duty),
    )


def found_cracks(evaluation: Evaluation) -> tuple[FoundCrack, ...]:
    """The most urgent first."""
    cracked = [row for row, member_type in enumerate(evaluation.member_types) if member_type.defect.crack]
    found = [_found_crack(evaluation, row) for row in cracked]
    lost = evaluation.model.steelwork.absent.items()
    found += [FoundCrack(name, each.defect.crack, None, None, None, None) for name, each in lost if each.defect.crack]
    return tuple(sorted(found, key=lambda crack: -(crack.fracture_probability or 0)))


def _found_crack(evaluation: Evaluation, row: int) -> FoundCrack:
    name, size = evaluation.model.geometry.members.names[row], evaluation.member_types[row].defect.crack
    cracks = evaluation.cracks.of_members(np.array([row]))
    forecast, clock = cracks.forecast, cracks.clock
    if forecast is None:
        return FoundCrack(name, size, None, None, None, None)
    target = float(normal.cdf(-evaluation.targets.cracks))
    median, due = (finite(clock.years_from_today(forecast.life_quantile(share))[0]) for share in (0.5, target))
    today = float(forecast.probability_at(clock.in_years(0))[0, 0])
    return FoundCrack(name, size, float(forecast.critical_size[0]), today, median, due)


def _wheel_fatigue(evaluation: Evaluation) -> tuple[WheelFatigue, ...]:
    fatigue, names = evaluation.wheels.fatigue, evaluation.model.geometry.members.names
    if fatigue is None:
        return ()
    return tuple(
        WheelFatigue(
            names[row],
            record_of(fatigue.checks[0], fatigue.row[row]),
            finite(fatigue.life_used[row]),
            finite(fatigue.remaining_years[row]),
        )
        for row in np.flatnonzero((fatigue.utilization > 0) | fatigue.unchecked)
    )


def _history(duty: ServiceDuty) -> tuple[PastPeriodRecord, ...]:
    """Periods that only `changed_at` parts are joined again."""
    periods = []
    for (lifts, cubed), alike in groupby(
        duty.past, key=lambda each: (round(float(each.lifts.sum()), 6), round(float(each.lifts @ each.loads**3), 6))
    ):
        parts = list(alike)
        periods.append(PastPeriodRecord(parts[0].start, parts[-1].end, lifts, cubed / lifts if lifts else 0.0))
    return tuple(periods)
