"""Keys that say how the bridge is used, inspected and judged."""

import datetime
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import Field

from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    POSITIVE,
    UPPER_CASE,
    Distance,
    Flag,
    Id,
    PositiveRatio,
    PositiveStress,
    Rate,
    Ratio,
    Share,
    Size,
    Stress,
    Table,
    Text,
    Time,
    Toughness,
    Years,
    count,
    within,
)
from structures.schema.loads import OnMembers
from structures.schema.structure import CrackKind

Quantity = TypeVar("Quantity")
LawName = Literal["normal", "lognormal", "gumbel", "uniform", "weibull", "fisher-tippett"]
SafetyFactor = Annotated[Ratio, within(0.8, 2)]
Index = Annotated[Ratio, within(0.5, 6)]
Method = Annotated[
    Literal[
        "magnetic",
        "magnetic-good",
        "magnetic-poor",
        "eddy-current",
        "ultrasonic",
        "visual",
        "visual-easy",
        "visual-difficult",
    ],
    LOWER_CASE,
]


class Assessment(Table):
    """`deflection_limit` divides the span; `derating` multiplies every hoist load; `loss` ranks a fleet."""

    code: Annotated[Literal["SP16", "EN1993"], UPPER_CASE] = "SP16"
    gamma_n: SafetyFactor = 1.0
    gamma_c: Annotated[Ratio, within(0.3, 1.2)] = 1.0
    gamma_m0: SafetyFactor = 1.0
    gamma_m1: SafetyFactor = 1.0
    gamma_mf: SafetyFactor = 1.35
    stress_limit: PositiveStress | None = None
    deflection_limit: Annotated[Ratio, within(50, 5000)] = 700
    span: Size | None = None
    target_beta: Index = 3.8
    target_beta_fatigue: Index = 3.1
    detail: Id = "lapped-gusset"
    derating: Annotated[Ratio, POSITIVE, within(0, 1)] = 1
    loss: PositiveRatio | None = None
    thesis_classes: Flag = False


class SpectrumStep(Table):
    """`share` of the lifts carry `load` times the rated load."""

    load: Annotated[Ratio, within(0, 2)]
    share: Share


class Duty(Table):
    """`years` is the design life and `age` the years already worked on the date `as_of`."""

    cycles_per_day: Annotated[Ratio, within(0.001, 1e5)] = 600
    days_per_year: Annotated[Ratio, within(1, 366)] = 260
    years: Annotated[Ratio, within(0.01, 200)] = 15
    age: Years = 0
    changed_at: Years | None = None
    further_years: Annotated[Ratio, within(0.01, 200)] | None = None
    as_of: Annotated[datetime.date, Field(ge=datetime.date(1900, 1, 1), le=datetime.date(2500, 1, 1))] | None = None
    spectrum: Annotated[tuple[SpectrumStep, ...], Field(max_length=32)] = ()
    pick_up: Distance | None = None
    set_down: Distance | None = None


class Variable(Table, Generic[Quantity]):
    """A random variable; what is left out keeps its default. `bound` serves the two bounded laws."""

    law: Annotated[LawName, LOWER_CASE] | None = None
    mean: Quantity | None = None
    cov: Annotated[Ratio, NOT_NEGATIVE, within(0, 5)] | None = None
    bound: Quantity | None = None


class FactorVariable(Variable[PositiveRatio]):
    pass


class SizeVariable(Variable[Size]):
    pass


class ToughnessVariable(Variable[Toughness]):
    pass


VariableName = Annotated[
    Literal["strength", "area", "resistance_model", "load_model", "permanent", "variable"], LOWER_CASE
]


class Correlation(Table):
    between: tuple[VariableName, VariableName]
    rho: Annotated[Ratio, within(-1, 1)]


class Random(Table):
    """Factors in g = resistance_model·area·strength·R − load_model·(permanent·G + variable·Q)."""

    strength: FactorVariable | None = None
    area: FactorVariable | None = None
    resistance_model: FactorVariable | None = None
    load_model: FactorVariable | None = None
    permanent: FactorVariable | None = None
    variable: FactorVariable | None = None
    correlations: tuple[Correlation, ...] = ()
    stiffness_cov: Annotated[Ratio, within(0, 0.5)] = 0.044
    seed: Annotated[int, count(0, 2**32)] = 1


class Cracks(Table):
    """`paris_c` is always in mm a cycle for a stress intensity in N/mm^1.5, whatever the model's units."""

    kind: CrackKind = "edge"
    initial_size: SizeVariable | None = None
    paris_c: FactorVariable | None = None
    paris_m: Annotated[Ratio, within(2.1, 6)] = 2.88
    stress_model: FactorVariable | None = None
    toughness: ToughnessVariable | None = None
    threshold: ToughnessVariable | None = None
    critical_size: Size | None = None
    geometry_factor: PositiveRatio | None = None
    concentration: PositiveRatio | None = None
    aspect: Annotated[Ratio, within(0.05, 1)] = 0.62
    samples: Annotated[int, count(256, 100_000)] | None = None
    inspection_method: Method = "magnetic"
    longest_interval: Annotated[Ratio, within(0.01, 200)] = 3


class Inspection(OnMembers):
    """At the crane's `age`, of the given members or else of all; `crack` is the size found, if any."""

    age: Years
    method: Method
    crack: Size | None = None
    sizing_error: Distance = 0.0005


class Strain(Table):
    """The strain law (σ/E)^exponent and its limit."""

    exponent: PositiveRatio
    limit: PositiveRatio


class StressProcess(OnMembers):
    """A stationary Gaussian stress: give `alpha` of exp(−α²τ²), a mean `frequency`, or a `spectrum`.

    The spectrum is pairs of frequency and density; only its shape matters.
    """

    mean: Stress | None = None
    std: PositiveStress
    alpha: Rate | None = None
    frequency: Rate | None = None
    spectrum: tuple[tuple[Rate, Annotated[Ratio, NOT_NEGATIVE]], ...] | None = None
    duration: Time
    lower: Stress | None = None
    upper: Stress | None = None
    strain: Strain | None = None


class Identity(Table):
    """For the report's first page."""

    crane: Text = ""
    owner: Text = ""
    engineer: Text = ""
