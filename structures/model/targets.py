"""The reliability that each member must have."""

from dataclasses import dataclass

from structures.schema.assessment import Assessment, Basis

CRACK_REFERENCE_YEARS = 15.0
"""The index against a crack is judged over this period, or over the one asked for if that is longer."""


@dataclass(frozen=True)
class Targets:
    """Least reliability indices. That against overload belongs to `overload_years`, whatever period is asked for."""

    overload: float
    overload_years: float
    cracks: float


_BY_BASIS: dict[Basis, Targets] = {
    # EN 1990, consequence class 2, over a crane's usual design life; ISO 13822, fatigue that cannot be inspected.
    "new": Targets(overload=3.8, overload_years=25.0, cracks=3.1),
    # NEN 8700, rejection where people are at risk; ISO 13822, fatigue that is inspected. Both are unconfirmed.
    "existing": Targets(overload=3.3, overload_years=15.0, cracks=2.3),
}


def targets_of(stated: Assessment, basis: Basis) -> Targets:
    """An index that the file states holds on either basis."""
    usual, given = _BY_BASIS[basis], stated.model_fields_set
    return Targets(
        overload=stated.target_beta if "target_beta" in given else usual.overload,
        overload_years=usual.overload_years,
        cracks=stated.target_beta_fatigue if "target_beta_fatigue" in given else usual.cracks,
    )
