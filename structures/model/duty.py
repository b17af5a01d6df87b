"""How hard the crane works, and its class after ISO 4301-1:1986."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Floats
from structures.errors import InputError
from structures.schema import duty as keys

YEARS_PAST_DESIGN_LIFE = 5.0
_MOST_CYCLES = (1.6e4, 3.15e4, 6.3e4, 1.25e5, 2.5e5, 5e5, 1e6, 2e6, 4e6)  # of U0 to U8
_MOST_SPECTRUM_FACTOR = (0.125, 0.25, 0.5)  # of Q1 to Q3


@dataclass(frozen=True, eq=False)
class ServiceDuty:
    """`shares` of the lifts carry `loads` times the rated load. The verdict holds from `age` to `end` years.

    Any reinforcement or derating dates from the age `changed_at`.
    """

    cycles_per_year: float
    design_years: float
    changed_at: float
    age: float
    end: float
    loads: Floats
    shares: Floats

    @property
    def cycles(self) -> float:
        return self.cycles_per_year * self.design_years

    @property
    def spectrum_factor(self) -> float:
        """Kp: cubic, with no cube root."""
        return float(self.shares @ self.loads**3)

    @property
    def utilization_class(self) -> int:
        return int(np.searchsorted(_MOST_CYCLES, self.cycles))

    @property
    def spectrum_class(self) -> int:
        return 1 + int(np.searchsorted(_MOST_SPECTRUM_FACTOR, self.spectrum_factor))

    @property
    def group(self) -> int:
        return int(np.clip(self.utilization_class + self.spectrum_class - 2, 1, 8))


def build_duty(stated: keys.Duty) -> ServiceDuty:
    steps = [(step.load, step.share) for step in stated.spectrum] or [(1.0, 1.0)]
    loads, shares = np.array(steps).T
    if abs(shares.sum() - 1) > 0.005:
        raise InputError(f"duty.spectrum: the shares sum to {shares.sum():g}, not to 1")
    if loads.max() > 1:
        raise InputError(
            "duty.spectrum: a load above 1 would escape the checks of capacity. Give the heaviest lift as the "
            "model's hoist load, and the steps as shares of it."
        )
    if (stated.changed_at or 0) > stated.age:
        raise InputError(f'duty: "changed_at" is later than the crane\'s "age", {stated.age:g}')
    left = stated.years - stated.age
    further = stated.further_years or (left if left >= 1 or not stated.age else YEARS_PAST_DESIGN_LIFE)
    return ServiceDuty(
        cycles_per_year=stated.cycles_per_day * stated.days_per_year,
        design_years=stated.years,
        changed_at=stated.age if stated.changed_at is None else stated.changed_at,
        age=stated.age,
        end=stated.age + further,
        loads=loads[shares > 0],
        shares=shares[shares > 0] / shares.sum(),
    )
