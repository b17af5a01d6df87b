"""The design working period of ISO 12482: how much of its duty group the crane has used up."""

from results.records.service import WorkingPeriod
from structures.model.duty import MOST_CYCLES, DutyPeriod, full_load_cycles
from structures.model.model import Model
from structures.schema.duty import Records

RECORDS_FACTORS: dict[Records, float] = {
    "recorder": 1.0,
    "process": 1.1,
    "output": 1.2,
    "estimate": 1.3,
    "unknown": 1.5,
}
"""f1, as Depale and Bennebach (2019) give it in their table 3."""


def working_period(model: Model) -> WorkingPeriod:
    stated, duty = model.spec.duty, model.duty
    records = records_of(model)
    factor, group = RECORDS_FACTORS[records], duty.passport_group or duty.group
    allowed = full_load_cycles(group)
    if not duty.passport_group:
        # A8 has no upper limit, so a harder duty is its own.
        allowed = max(allowed, duty.spectrum_factor * duty.cycles)
    worked = sum(period.years * _yearly_full_load_cycles(model, period) for period in duty.past)
    used_and_yearly = [(factor * worked / allowed, _yearly_full_load_cycles(model, duty.periods[-1]) / allowed)]
    if stated.utilization_class:
        most = MOST_CYCLES[int(stated.utilization_class[1:])]
        lifts = sum(period.years * float(period.lifts.sum()) for period in duty.past)
        used_and_yearly.append((factor * lifts / most, duty.cycles_per_year / most))
    used = max(share for share, _ in used_and_yearly)
    left = [(1 - share) / yearly for share, yearly in used_and_yearly if yearly > 0]
    return WorkingPeriod(
        group=f"A{group}",
        from_passport=duty.passport_group is not None,
        allowed_cycles=allowed,
        worked_cycles=float(worked),
        records=records,
        records_factor=factor,
        used=used,
        remaining_years=0.0 if used >= 1 else min(left, default=None),
    )


def records_of(model: Model) -> Records:
    """Lifts that the file states are an estimate, unless it says more; with none stated the past is unknown."""
    stated = model.spec.duty
    return stated.records or (
        "estimate" if stated.history or "cycles_per_day" in stated.model_fields_set else "unknown"
    )


def _yearly_full_load_cycles(model: Model, period: DutyPeriod) -> float:
    derating = model.spec.assessment.derating
    return float(period.lifts @ model.duty.lifted(period.stage, derating, derating) ** 3)
