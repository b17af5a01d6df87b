"""What an assessment says of one member. A figure that does not exist is None, with a reason beside it."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from results.records.scheme import TrolleyPosition

Verdict = Literal["pass", "fail", "unchecked"]
VERDICTS: tuple[Verdict, ...] = ("pass", "unchecked", "fail")
"""From the best to the worst."""


@dataclass(frozen=True)
class Quantity:
    """`dimension` is force, moment, stress, length, size, area, modulus, inertia or ratio."""

    symbol: str
    value: float
    dimension: str
    formula: str = ""
    """How it follows from the check's other inputs, where it is derived."""


@dataclass(frozen=True)
class CheckRecord:
    """One check in the state that governs it. `group` is the limit-state group, 1 or 2."""

    key: str
    title: str
    group: int
    clause: str
    formula: str
    inputs: tuple[Quantity, ...]
    utilization: float | None
    verdict: Verdict
    reason: str | None = None
    combination: str | None = None
    x: float | None = None
    """From the member's first node."""
    trolleys: tuple[TrolleyPosition, ...] = ()
    forces: tuple[float, ...] = ()
    """N Vy Vz T My Mz acting together at that section."""
    scope: str = "section"
    """section, length, wheel, proportions, slenderness, fatigue, joint or bridge."""
    part: str = field(default="", metadata={"not in files": True})
    """Of a joint: fastening, gusset, holes or web-weld. Of the bridge: deflection or stability."""


@dataclass(frozen=True)
class OverloadRecord:
    """The limit state behind a reliability index. The nominal loads are shares of the nominal resistance."""

    mode: str
    combination: str
    permanent_share: float
    variable_share: float
    stiffness_cov: float
    sensitivities: tuple[tuple[str, float], ...]
    proof_load: float = 0.0
    """The greatest load test that the member passed, as a multiple of its variable load."""


@dataclass(frozen=True)
class FatigueRecord:
    """`life_used` is Miner's sum at the crane's present age. Under SP 16 a member that stays compressed has none."""

    check: CheckRecord
    detail: str
    stress_range: float | None
    life_used: float | None
    remaining_years: float | None
    exhausted: bool = False
    """Whether that sum has reached 1."""


@dataclass(frozen=True)
class WeibullLaw:
    """`misfit` is the largest gap between the fitted and the simulated distribution."""

    shape: float
    scale: float
    misfit: float


@dataclass(frozen=True)
class Crack:
    """`pf` is the probability of a critical crack by the end of the period; years count from today."""

    pf: float
    std_error: float | None
    """Given for the dozen members nearest their target."""
    beta: float | None
    critical_size: float
    life_law: WeibullLaw | None
    """Of the years from entry into service."""
    size_law: WeibullLaw | None
    """Of the crack's size at the end of the period."""
    inspect_within_years: float | None
    inspect_by: datetime.date | None
    inspection_plan_years: tuple[float, ...]
    """The first few inspections that keep the target if each finds nothing, for the members most at risk.

    It is empty if none is due in the period, or if no inspection can keep the target.
    """


@dataclass(frozen=True)
class StressProcessRecord:
    """Overload in time, for a member whose stress process the model gives."""

    mean: float
    std: float
    duration: float
    crossing_rate: float
    no_crossing_probability: float
    exceedance_probability: float
    cornell_index: float
    conservative_index: float
    resource_safety_index: float | None
    strain_exceedance_probability: float | None


@dataclass(frozen=True)
class MemberResult:
    id: str
    group: str
    section: str
    material: str
    length: float
    mass: float
    least_force: float
    greatest_force: float
    stress: float | None
    """The signed normal stress of largest size under design loads."""
    utilization: float | None
    """The greatest of the checks that could be made. Slenderness and local stability count only above 1."""
    governing: str | None
    """The key of that check."""
    first_group_utilization: float | None
    second_group_utilization: float | None
    """Slenderness. Deflection is judged for the bridge as a whole."""
    deflection_utilization: float
    checks: tuple[CheckRecord, ...]
    beta: float | None
    pf: float | None
    beta_reason: str | None
    overload: OverloadRecord | None
    fatigue: FatigueRecord | None
    crack_life_years: float | None
    """The median number of years from today to a critical crack."""
    crack_life_reason: str | None
    crack: Crack | None
    crack_verdict: Verdict
    fracture_critical: bool | None
    imperfection_factor: float | None
    """For a bowed member, the estimated share of its perfect buckling load that is left."""
    stress_process: StressProcessRecord | None
    thesis_class: str | None
    capacity_verdict: Verdict
    risk_verdict: Verdict
    verdict: Verdict
    reasons: tuple[str, ...]
    """Why it does not pass, worst first."""
    criteria: Mapping[str, Verdict] = field(default_factory=dict)
    """The verdict on each criterion of members: capacity, overload, fatigue, cracks and so on."""
    reference_beta: float | None = None
    """The index against overload that is held to the target. `beta` and `pf` are for the period asked."""
    in_tension: bool = True
    plate_critical_factor: float | None = None
    """The least elastic critical factor of its plate panels under design loads."""
    wheel_stress: float | None = None
    """The largest local stress under a wheel, under design loads."""

    @property
    def overload_verdict(self) -> Verdict:
        return self.criteria["overload"]

    @property
    def fatigue_utilization(self) -> float | None:
        return self.fatigue.check.utilization if self.fatigue else None
