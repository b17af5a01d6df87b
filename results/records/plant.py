"""The result of `risk`. Money is in the file's currency, and time in years unless the name says hours."""

from dataclasses import dataclass
from typing import Any, Literal

from results.exports.plain import FORMAT, plain
from results.records.member import Verdict

Numbers = tuple[float, ...]
Policy = Literal["retire", "accept", "monitor"]


@dataclass(frozen=True)
class AssessedBridge:
    """`pf` is None for a bridge that could not be checked in full; `known_pf` counts what could be."""

    model: str
    is_example: bool
    verdict: Verdict
    reasons: tuple[str, ...]
    pf: float | None
    known_pf: float
    age: float
    end: float


@dataclass(frozen=True)
class Element:
    name: str
    weight: float
    source: Literal["bridge", "given", "grade"]
    risk: float | None
    expected_loss: float | None


@dataclass(frozen=True)
class Risks:
    """`any_failure` takes the elements as independent. All are None where an element's risk is not known.

    The class is the thesis's, of the qualimetric risk, and the quality is 1 over `any_failure`. Both are
    None, for the `reason` given, if the elements include a bridge that does not pass.
    """

    any_failure: float | None
    additive: float | None
    multiplicative: float | None
    qualimetric: float | None
    quality: float | None
    thesis_class: str | None
    reason: str | None


@dataclass(frozen=True)
class Subsystem:
    name: str
    weight: float
    elements: tuple[Element, ...]
    risks: Risks


@dataclass(frozen=True)
class Hierarchy:
    subsystems: tuple[Subsystem, ...]
    crane: Risks
    expected_loss: float | None
    acceptable_loss: float | None
    loss_exceeded: bool
    """Also true where the known elements alone exceed it."""


@dataclass(frozen=True)
class AccidentRate:
    """Accidents a crane a year, with one-sided bounds."""

    name: str
    crane_years: float
    accidents: int
    rate: float
    lower: float
    upper: float


@dataclass(frozen=True)
class FleetLoss:
    """`upper` is at the records' upper bound, and None where the rate is the file's own."""

    cranes: int
    years: float
    rate: float
    expected: float
    upper: float | None


@dataclass(frozen=True)
class Accidents:
    confidence: float
    records: tuple[AccidentRate, ...]
    total: AccidentRate
    loss: FleetLoss | None


@dataclass(frozen=True)
class Extension:
    """`survival` and `quality` are for each whole year past warranty, from 0."""

    rate: float
    rate_from_records: bool
    growth: float
    survival: Numbers
    quality: tuple[float | None, ...]
    least_quality: float
    years_to_least_quality: float | None
    """By the statistics alone; None if the quality never falls so far."""
    barred: bool
    """The bridge does not pass, which rules out any extension."""
    accident_free_years: float


@dataclass(frozen=True)
class Condition:
    """`steps` begins with the start; `limit` is the long-run share of each state under the last matrix."""

    states: tuple[str, ...]
    steps: tuple[Numbers, ...]
    limit: Numbers


@dataclass(frozen=True)
class PolicyOutcome:
    """Expected figures. `value` is the earnings less the cost of an accident times its risk."""

    policy: Policy
    years: float
    risk: float
    earnings: float
    value: float
    acceptable: bool
    values: Numbers
    """For each horizon from 0 years."""


@dataclass(frozen=True)
class Decision:
    years: int
    acceptable_risk: float | None
    outcomes: tuple[PolicyOutcome, ...]
    best: Policy
    """Of the acceptable ones, by value."""
    barred: bool
    """The bridge does not pass, which overrules every policy."""


@dataclass(frozen=True)
class SimulatedMean:
    value: float
    std_error: float


@dataclass(frozen=True)
class PartRisk:
    """`risk` is the price times the part's share of all failures."""

    name: str
    price: float
    failures: SimulatedMean
    share: float
    risk: float


@dataclass(frozen=True)
class Machine:
    """Means over the runs. `parts` are ranked by risk, and `steady_availability` is the closed form."""

    name: str
    availability: SimulatedMean
    steady_availability: float
    downtime_hours: SimulatedMean
    stops: SimulatedMean
    failures: SimulatedMean
    parts_cost: SimulatedMean
    lost_output: SimulatedMean
    total_loss: SimulatedMean
    first_cost: float
    parts: tuple[PartRisk, ...]


@dataclass(frozen=True)
class Repairs:
    """`saving` is the second machine's against the first, net of the difference in first cost."""

    hours: float
    runs: int
    seed: int
    overhead: float
    machines: tuple[Machine, ...]
    saving: SimulatedMean | None


@dataclass(frozen=True)
class Indicators:
    """Columns are components. `loadings` has a row an indicator, and `scores` a row an observation."""

    names: tuple[str, ...]
    label: str | None
    rows: tuple[str, ...]
    eigenvalues: Numbers
    shares: Numbers
    loadings: tuple[Numbers, ...]
    scores: tuple[Numbers, ...]


@dataclass(frozen=True)
class PlantRisk:
    """A part whose inputs were not given is None. Only the bridge has a verdict: the rest is not checked."""

    title: str
    currency: str
    bridge: AssessedBridge | None
    hierarchy: Hierarchy | None
    accidents: Accidents | None
    extension: Extension | None
    condition: Condition | None
    decision: Decision | None
    repairs: Repairs | None
    indicators: Indicators | None

    def to_dict(self) -> dict[str, Any]:
        """What risk.json holds."""
        return {"format": FORMAT, **plain(self)}
