"""The result of `assess`."""

import datetime
from dataclasses import dataclass
from typing import Any, Literal

from results.exports.plain import plain, provenance
from results.records.analysis import Analysis, CombinationRecord, Modes
from results.records.connections import EndRecord
from results.records.display import ShownInNotebook
from results.records.drawings import Drawings
from results.records.measurement import NextMeasurement
from results.records.member import VERDICTS, CheckRecord, MemberResult, Verdict
from results.records.runway import RunwayLoads
from results.records.service import ServiceRecord

Decision = Literal["continue", "derate", "repair", "stop"]


@dataclass(frozen=True)
class Setting:
    """An input as the report lists it. `value` is text with its unit; `assumed` marks a default."""

    key: str
    label: str
    value: str
    assumed: bool


@dataclass(frozen=True)
class DutyRecord:
    """The verdict holds from `age` to `end` years of service. Classes are those of ISO 4301-1."""

    cycles_per_year: float
    cycles: float
    spectrum_factor: float
    characteristic_number: float
    utilization_class: str
    spectrum_class: str
    group: str
    age: float
    end: float


@dataclass(frozen=True)
class PermittedLoad:
    """The largest hoist load at which everything passes, as a force and as a share of the model's own."""

    load: float | None
    factor: float | None
    limited_by: str


@dataclass(frozen=True)
class SystemRisk:
    """Any member failing over the period: by overload, with bounds, by cracking, and by either."""

    overload_pf: float
    std_error: float
    lower_bound: float
    upper_bound: float
    crack_pf: float
    pf: float
    beta: float | None
    complete: bool
    """False if some member's risk could not be found, which makes these figures too low."""


@dataclass(frozen=True)
class NextInspection:
    within_years: float
    by: datetime.date | None
    method: str
    members: tuple[str, ...]
    """Those that set the date; none if the longest allowed interval does."""


@dataclass(frozen=True)
class LoadTest:
    load: str
    node: str
    measured: float
    calculated: float
    verdict: Verdict
    remark: str


@dataclass(frozen=True, eq=False, repr=False)
class Assessment(ShownInNotebook):
    analysis: Analysis
    code: str
    verdict: Verdict
    decision: Decision | None
    """None where the permitted load, on which it rests, was not asked for."""
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    """What this verdict rests on that the engineer must look at, whatever it is."""
    mass: float
    hoist_load: float
    permitted_load: PermittedLoad | None
    members: tuple[MemberResult, ...]
    """In the order of the scheme's rows."""
    bridge_checks: tuple[CheckRecord, ...]
    """Deflection and overall stability."""
    deflection: float
    target_beta: float
    target_beta_fatigue: float
    system: SystemRisk
    duty: DutyRecord
    remaining_years: float | None
    """Until the first member uses up its fatigue life or misses its crack target; None if none ever does."""
    next_inspection: NextInspection
    load_tests: tuple[LoadTest, ...]
    combinations: tuple[CombinationRecord, ...]
    """All that were checked."""
    residual: float
    """The largest relative error of equilibrium."""
    buckling: Modes | None
    vibration: Modes | None
    settings: tuple[Setting, ...]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    drawings: Drawings | None
    service: ServiceRecord | None = None
    """The survey's findings, found cracks, and the design working period."""
    next_measurements: tuple[NextMeasurement, ...] = ()
    """The assumed inputs that could move the result most, the weightiest first."""
    runway: RunwayLoads | None = None
    """The wheel loads of a model with [crane]."""
    basis: str = "new"
    """Whether the targets are those of a "new" or an "existing" crane."""
    reference_years: float = 25
    """The period over which an index against overload is held to its target."""
    connections: tuple[EndRecord, ...] = ()
    """What the ends of each member of a lattice must carry, with its connection or else the least weld."""

    def member(self, member_id: int | str) -> MemberResult:
        for member in self.members:
            if member.id == str(member_id):
                return member
        raise KeyError(f"there is no working member {member_id}")

    def wheel_fatigue_utilizations(self) -> dict[str, float]:
        """By the id of each member that has one."""
        details = self.service.wheel_fatigue if self.service else ()
        return {each.member: each.check.utilization for each in details if each.check.utilization is not None}

    def worst(self, count: int) -> list[MemberResult]:
        """Failing members before unchecked ones before passing ones, and then by utilization, in fatigue too."""

        under_wheels = self.wheel_fatigue_utilizations()

        def rank(member: MemberResult) -> tuple[int, float]:
            utilizations = member.utilization or 0, member.fatigue_utilization or 0, under_wheels.get(member.id, 0)
            return -VERDICTS.index(member.verdict), -round(max(utilizations), 9)

        return sorted(self.members, key=rank)[:count]

    def to_dict(self) -> dict[str, Any]:
        """What verdicts.json holds."""
        body = plain(self, without=("analysis", "drawings", "buckling", "vibration", "combinations", "members"))
        return {
            **provenance(self.analysis.header),
            **body,
            "combinations": plain({combination.name: dict(combination.terms) for combination in self.combinations}),
            "critical_load_factors": plain(self.buckling.values) if self.buckling else [],
            "frequencies": plain(self.vibration.values) if self.vibration else [],
            "members": plain(self.members),
        }

    def __repr__(self) -> str:
        return f"<Assessment {self.analysis.header.title!r}: {self.verdict}>"
