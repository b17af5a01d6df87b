"""What an assessment says of the crane's past: the survey's findings, found cracks, and the design working period."""

from dataclasses import dataclass
from typing import Literal

from results.records.member import CheckRecord

FindingKind = Literal["sag", "sweep", "twist", "bow", "corrosion"]
FindingState = Literal["within", "watched", "exceeded"]


@dataclass(frozen=True)
class SurveyFinding:
    """A measured size against its rejection limit, both in metres. `member` is None for the whole bridge."""

    kind: FindingKind
    member: str | None
    measured: float
    at_period_end: float
    """Greater than `measured` only for corrosion that goes on. This is what the limit holds."""
    limit: float
    state: FindingState
    """A watched finding is within its limit, but must be measured again every few months."""
    unconfirmed: bool
    """Whether the limit is the default, which was not checked against the text of any rule."""


@dataclass(frozen=True)
class FoundCrack:
    """A crack that is not repaired. The figures tell how urgent the repair is; they are None with no forecast."""

    member: str
    size: float
    critical_size: float | None
    """The median."""
    fracture_probability: float | None
    """By the end of the next full lift."""
    median_life_years: float | None
    repair_within_years: float | None
    """Until the probability of fracture reaches its target; 0 if it has."""


@dataclass(frozen=True)
class WorkingPeriod:
    """The design working period after ISO 12482, counted in full-load cycles: Kp times the number of lifts."""

    group: str
    from_passport: bool
    """If not, the group is that of the stated duty over the design life."""
    allowed_cycles: float
    worked_cycles: float
    """Without the factor."""
    records: str
    records_factor: float
    """f1, for how well the past is known."""
    used: float
    """The share of the period, with the factor. If a class of utilization is stated, its lifts may govern."""
    remaining_years: float | None
    """None if the years ahead use none of it."""


@dataclass(frozen=True)
class PastPeriodRecord:
    """The lifts between two ages of the crane."""

    start: float
    end: float
    cycles_per_year: float
    spectrum_factor: float


@dataclass(frozen=True)
class WheelFatigue:
    """Miner's sum at the detail of a member that each passing wheel stresses."""

    member: str
    check: CheckRecord
    life_used: float | None
    remaining_years: float | None


@dataclass(frozen=True)
class ServiceRecord:
    findings: tuple[SurveyFinding, ...]
    cracks: tuple[FoundCrack, ...]
    repaired: tuple[str, ...]
    """The members in which a crack was repaired."""
    wheel_fatigue: tuple[WheelFatigue, ...]
    history: tuple[PastPeriodRecord, ...]
    working_period: WorkingPeriod
    crack_reference_years: float
    """The period over which the index against a crack is held to its target."""
