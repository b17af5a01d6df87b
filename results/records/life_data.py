"""The result of `weibull`. Lives are in the unit of the data."""

from dataclasses import dataclass
from typing import Any

from results.exports.plain import FORMAT, plain
from structures.arrays import Floats

Bounds = tuple[float, float]


@dataclass(frozen=True)
class GammaLife:
    """The life that `percent` of all items outlast."""

    percent: float
    life: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Trial:
    """How often the corrected least life did not exceed a simulated true one, and their median ratio."""

    conservative: float
    std_error: float
    median_ratio: float
    trials: int


@dataclass(frozen=True)
class Population:
    """Deryushev et al.'s law for `size` items, and how it fares under the paper's and the fitted law."""

    size: int
    shape: float
    scale: float
    least_life: float
    sample_least_life: float
    confidence: float
    gamma_life: float
    under_paper_law: Trial
    under_fitted_law: Trial


@dataclass(frozen=True, eq=False)
class Paper:
    """The probability plot: the failures at their median ranks, and the law's lives with their bounds."""

    times: Floats
    positions: Floats
    curve: tuple[GammaLife, ...]


@dataclass(frozen=True, eq=False)
class LifeData:
    """Bounds are two-sided. A `degenerate` fit has two parameters, in place of the three asked for."""

    title: str
    column: str
    unit: str
    failures: int
    censored: int
    parameters: int
    confidence: float
    shape: float
    scale: float
    location: float
    shape_bounds: Bounds
    scale_bounds: Bounds
    location_bounds: Bounds
    gamma_life: GammaLife
    lives: tuple[GammaLife, ...]
    log_likelihood: float
    r_squared: float
    p_value: float | None
    degenerate: bool
    warnings: tuple[str, ...]
    population: Population | None
    paper: Paper
    between_inspections: int = 0
    """How many of the failures are dated only between two inspections."""

    def to_dict(self) -> dict[str, Any]:
        """What weibull.json holds."""
        return {"format": FORMAT, **plain(self, without=("paper",))}
