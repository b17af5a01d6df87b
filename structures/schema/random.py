"""Keys of the random model."""

from typing import Annotated, Generic, Literal, TypeVar

from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    PositiveRatio,
    PositiveStress,
    Rate,
    Ratio,
    Size,
    Stress,
    Table,
    Time,
    Toughness,
    count,
    within,
)
from structures.schema.loads import OnMembers

Quantity = TypeVar("Quantity")
LawName = Literal["normal", "lognormal", "gumbel", "uniform", "weibull", "fisher-tippett"]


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
    """Factors in g = resistance_model·area·strength·R − load_model·(permanent·G + variable·Q).

    `moment_model` is the load model for moments and shear; `variable` the largest lift of `variable_years`.
    """

    strength: FactorVariable | None = None
    area: FactorVariable | None = None
    resistance_model: FactorVariable | None = None
    load_model: FactorVariable | None = None
    moment_model: FactorVariable | None = None
    permanent: FactorVariable | None = None
    variable: FactorVariable | None = None
    variable_years: Annotated[Ratio, within(1, 200)] = 25
    correlations: tuple[Correlation, ...] = ()
    stiffness_cov: Annotated[Ratio, within(0, 0.5)] = 0.044
    seed: Annotated[int, count(0, 2**32)] = 1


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
