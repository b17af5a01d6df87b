"""Miner's sum on the curves of EN 1993-1-9, which measures fatigue life under either code."""

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Floats
from structures.codes.check import (
    Check,
    make_check,
)
from structures.codes.interface import Members, StressSpectrum
from structures.errors import InputError
from structures.phrase import Phrase

# EN 1993-1-9, figures 7.1 and 7.2.
_CATEGORY_CYCLES, _KNEE_CYCLES, _CUT_OFF_CYCLES = 2e6, 5e6, 1e8
_KNEE = (_CATEGORY_CYCLES / _KNEE_CYCLES) ** (1 / 3)  # the range where the slope turns from 3 to 5, over the category
_CUT_OFF = (_KNEE_CYCLES / _CUT_OFF_CYCLES) ** (1 / 5)  # the range below which there is no damage, over the knee
_SHEAR_CATEGORY = 80e6  # table 8.5, a web's fillet welds
_SHEAR_CUT_OFF = 0.457  # over the category
_MOST_RANGE = 1.5  # 8 (8.1), over the yield stress

MINER_ASSUMPTION = Phrase("Fatigue damage is Miner's sum on the EN 1993-1-9 curve, with compression counted in full.")
NO_STRESS = Phrase("The stresses are not known: give the section's shape, or its section moduli.")


def miner_damage(ranges: ArrayLike, counts: ArrayLike, category: ArrayLike, gamma_mf: float = 1.0) -> Floats:
    """Miner's sum over the last axis of `ranges` and `counts`, on the curve of each row's category."""
    ranges, counts = np.asarray(ranges, dtype=float), np.asarray(counts, dtype=float)
    category = np.asarray(category, dtype=float)
    if (ranges < 0).any() or (counts < 0).any():
        raise InputError("Stress ranges and cycle counts cannot be negative.")
    if not ((category > 0).all() and gamma_mf > 0):
        raise InputError("The detail category and gamma_mf must be positive.")
    ratio = gamma_mf * ranges / (_KNEE * category[..., None])
    per_cycle = ratio * ratio * ratio * np.minimum(ratio * ratio, 1.0) / _KNEE_CYCLES
    return np.sum(counts * np.where(ratio < _CUT_OFF, 0.0, per_cycle), axis=-1)


def check_miner(members: Members, spectrum: StressSpectrum, gamma_mf: float) -> Check:
    """The utilization is the cube root of the sum, so that it grows as the stress does."""
    damage = spectrum.years * miner_damage(spectrum.ranges, spectrum.counts, spectrum.category, gamma_mf)
    utilization = np.cbrt(damage)
    low_cycle = (spectrum.largest_range > _MOST_RANGE * members.fy) & (damage <= 1)
    beyond = Phrase("The stress range exceeds 1.5 times the yield stress, where the fatigue curves end.")
    return make_check(
        "fatigue",
        Phrase("Fatigue"),
        "EN 1993-1-9, 8 (8.2), annex A",
        "γMf·ΔσE/ΔσC",
        scope="fatigue",
        forces=(),
        applies=spectrum.largest_range != 0,
        utilization=np.where(low_cycle, np.nan, utilization),
        inputs={
            "ΔσE": utilization * spectrum.category / gamma_mf,
            "ΔσC": spectrum.category,
            "γMf": gamma_mf,
            "D": damage,
        },
        unchecked_reasons=[(low_cycle, beyond), (np.isnan(damage), NO_STRESS)],
    )


def shear_damage(ranges: Floats, counts: Floats, gamma_mf: float) -> Floats:
    """Miner's sum over the last axis. The curve for shear has a slope of 5 throughout."""
    ratio = gamma_mf * ranges / _SHEAR_CATEGORY
    return np.sum(counts * np.where(ratio < _SHEAR_CUT_OFF, 0.0, ratio**5), axis=-1) / _CATEGORY_CYCLES


def check_shear_fatigue(ranges: Floats, counts: Floats, years: float, gamma_mf: float) -> Check:
    damage = years * shear_damage(ranges, counts, gamma_mf)
    utilization = damage**0.2
    return make_check(
        "fatigue",
        Phrase("Fatigue in shear"),
        "EN 1993-1-9, 8 (8.2), annex A",
        "γMf·ΔτE/ΔτC",
        scope="fatigue",
        forces=(),
        applies=damage != 0,
        utilization=utilization,
        inputs={"ΔτE": utilization * _SHEAR_CATEGORY / gamma_mf, "ΔτC": _SHEAR_CATEGORY, "γMf": gamma_mf, "D": damage},
        unchecked_reasons=[(np.isnan(damage), NO_STRESS)],
    )
