"""An assessment in one row, for putting bridges side by side."""

from collections.abc import Iterable
from dataclasses import dataclass

from results.records.assessment import Assessment, Decision, NextInspection
from results.records.member import Verdict


@dataclass(frozen=True)
class Summary:
    """Each figure is that of the worst member, except `pf`, which is the whole bridge's."""

    title: str
    verdict: Verdict
    decision: Decision | None
    reasons: tuple[str, ...]
    mass: float
    hoist_load: float
    permitted_load: float | None
    members_not_passing: int
    worst_member: str
    stress: float | None
    utilization: float | None
    fatigue_utilization: float | None
    beta: float | None
    pf: float
    crack_life_years: float | None
    remaining_years: float | None
    deflection: float
    next_inspection: NextInspection


def summarise(assessment: Assessment) -> Summary:
    members = assessment.members

    def known(values: Iterable[float | None]) -> list[float]:
        return [value for value in values if value is not None]

    return Summary(
        title=assessment.analysis.header.title,
        verdict=assessment.verdict,
        decision=assessment.decision,
        reasons=assessment.reasons,
        mass=assessment.mass,
        hoist_load=assessment.hoist_load,
        permitted_load=assessment.permitted_load.load if assessment.permitted_load else None,
        members_not_passing=sum(member.verdict != "pass" for member in members),
        worst_member=assessment.worst(1)[0].id,
        stress=max(known(member.stress for member in members), key=abs, default=None),
        utilization=max(known(member.utilization for member in members), default=None),
        fatigue_utilization=max(known(member.fatigue_utilization for member in members), default=None),
        beta=min(known(member.reference_beta for member in members), default=None),
        pf=assessment.system.pf,
        crack_life_years=min(known(member.crack_life_years for member in members), default=None),
        remaining_years=assessment.remaining_years,
        deflection=assessment.deflection,
        next_inspection=assessment.next_inspection,
    )
