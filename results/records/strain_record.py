"""The result of `rainflow`. Stresses are in pascals; counts and damage are those of one record."""

from dataclasses import dataclass
from typing import Any

from results.exports.plain import FORMAT, plain
from results.records.member import CheckRecord, Verdict


@dataclass(frozen=True)
class RangeBand:
    """Cycles whose range is above `lower` and up to `upper`. Each does the damage of its own range."""

    lower: float
    upper: float
    cycles: float
    damage: float | None


@dataclass(frozen=True)
class Damage:
    """Miner's sum `per_record` if it repeats, and if it happened `once`, with its residue as half cycles."""

    detail: str
    group: int
    category: float
    gamma_mf: float
    per_record: float
    once: float
    records_to_failure: float | None


@dataclass(frozen=True)
class DetailLife:
    """`used` is Miner's sum at `age`. The years are None where no range does damage."""

    records_per_year: float
    age: float
    design_life: float
    used: float
    total_years: float | None
    remaining_years: float | None
    check: CheckRecord


@dataclass(frozen=True)
class StrainRecord:
    """`modulus` is None for a record of stress. `equivalent_range` is the cubic mean of the ranges."""

    title: str
    column: str
    unit: str
    modulus: float | None
    samples: int
    stress_min: float
    stress_max: float
    cycles: float
    largest_range: float
    equivalent_range: float
    bands: tuple[RangeBand, ...]
    damage: Damage | None
    life: DetailLife | None
    verdict: Verdict
    reasons: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What rainflow.json holds."""
        return {"format": FORMAT, **plain(self)}
