"""What tensile tests of a batch of steel tell of its yield strength."""

from collections.abc import Sequence

import numpy as np

from sprengel.assessing.risk.variables import MILL_TEST_EXCESS, mean_strength_ratio, overload_laws
from structures.arrays import Floats
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.document import Spec

_WITHIN_BATCH = 0.25
"""JCSS: the variation within one batch, as a share of that over all batches."""
_TESTING_COV = 0.03
"""An assumption, for the test's own error and the place from which the coupon was cut."""


def strength_of_members(spec: Spec, member_types: Sequence[MemberType], fy: Floats) -> tuple[Floats, Floats]:
    """(members,) the mean over the nominal yield strength, and its variation; that is NaN for untested steel."""
    ratio = np.nan_to_num(mean_strength_ratio(spec, fy), nan=1.0)
    cov = np.full(len(fy), np.nan)
    law = overload_laws(spec)["strength"]
    for row, member_type in enumerate(member_types):
        # A member that replaces another is of another batch, though it keeps the material's name.
        coupons = () if member_type.stated.renewed else member_type.material.stated.coupons
        if coupons and law.cov and np.isfinite(fy[row]):
            mean, cov[row] = _updated(ratio[row] * law.mean * fy[row], law.cov, np.array(coupons))
            ratio[row] = mean / fy[row]
    return ratio, cov


def _updated(prior_mean: float, prior_cov: float, coupons: Floats) -> tuple[float, float]:
    """The mean and variation of a member's yield stress, by Bayes's rule for the batch's mean logarithm."""
    readings = np.log(np.maximum(coupons - MILL_TEST_EXCESS, 1.0))
    between = prior_cov**2 * (1 - _WITHIN_BATCH**2)
    within = max((prior_cov * _WITHIN_BATCH) ** 2, float(readings.var(ddof=1)) if len(readings) > 1 else 0.0)
    of_mean_reading = (within + _TESTING_COV**2) / len(readings)
    trust = between / (between + of_mean_reading)
    batch_mean = trust * readings.mean() + (1 - trust) * np.log(prior_mean)
    return float(np.exp(batch_mean)), float(np.sqrt((1 - trust) * between + within))


def weak_coupons(model: Model) -> list[Phrase]:
    """A coupon below the nominal yield stress shows that the code's checks rest on the wrong steel."""
    found: dict[str, Phrase] = {}
    for member_type in model.steelwork.member_types:
        material, name = member_type.material, str(member_type.stated.material)
        weakest, fy = min(material.stated.coupons, default=np.inf), material.strength(member_type.net).fy
        if weakest < fy and not member_type.stated.renewed:
            found[name] = Phrase(
                "A coupon of {material} yielded at {tested:g} MPa, below the nominal {fy:g} MPa: state a lower fy.",
                material=name,
                tested=weakest / 1e6,
                fy=fy / 1e6,
            )
    return list(found.values())
