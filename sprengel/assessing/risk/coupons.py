"""What tensile tests of a batch of steel tell of its yield strength."""

from collections.abc import Sequence

import numpy as np

from sprengel.assessing.risk.variables import MILL_TEST_EXCESS, mean_strength_ratio, overload_laws
from structures.arrays import Floats, Ints
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.document import Spec

_WITHIN_BATCH = 0.25
"""JCSS: the variation within one batch, as a share of that over all batches."""
_TESTING_COV = 0.03
"""An assumption, for the test's own error and the place from which the coupon was cut."""
_SHARE_STEPS, _NEARLY_A_STEP = 4, 0.2
"""For the variation, the share is rounded down to a quarter, so that few random models serve all members."""


def strength_of_states(
    spec: Spec, member_types: Sequence[MemberType], fy: Floats, member: Ints, yield_share: Floats
) -> tuple[Floats, Floats, Floats]:
    """For limit states: the mean over the nominal strength, its variation, and what the coupons add to that mean.

    Coupons count only as far as the resistance follows the yield stress. Where they do not, the variation is NaN.
    """
    ratio, law = np.nan_to_num(mean_strength_ratio(spec, fy), nan=1.0), overload_laws(spec)["strength"]
    tested_ratio, tested_cov = np.ones(len(fy)), np.full(len(fy), np.nan)
    for row, member_type in enumerate(member_types):
        # A member that replaces another is of another batch, though it keeps the material's name.
        coupons = () if member_type.stated.renewed else member_type.material.stated.coupons
        if coupons and law.cov and np.isfinite(fy[row]):
            prior = ratio[row] * law.mean * fy[row]
            mean, tested_cov[row] = _updated(prior, law.cov, np.array(coupons))
            tested_ratio[row] = mean / prior
    share = np.floor(yield_share * _SHARE_STEPS + _NEARLY_A_STEP) / _SHARE_STEPS
    cov = np.where(share > 0, np.sqrt(law.cov**2 + share**2 * (tested_cov[member] ** 2 - law.cov**2)), np.nan)
    tested_ratio = tested_ratio[member] ** yield_share
    # A tested steel's law has the mean 1, so the file's own mean goes into the ratio.
    return ratio[member] * tested_ratio * np.where(np.isnan(cov), 1.0, law.mean), cov, tested_ratio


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
