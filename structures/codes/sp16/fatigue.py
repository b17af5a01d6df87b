"""Fatigue, section 12: a limit on the peak stress of the cycle."""

import numpy as np

from structures.arrays import Floats, Ints
from structures.codes.check import Check, make_check, no_steel
from structures.codes.common.details import Detail
from structures.codes.common.miner import NO_STRESS
from structures.codes.interface import Members, PeakStressFatigue, StressSpectrum
from structures.errors import InputError
from structures.phrase import Phrase

_LEAST_CYCLES = 1e5  # 12.1.1
_GAMMA_U = 1.3  # 4.3.2, on the tensile strength
# Table 35: Rv in MPa, a row for each group and a column for each band of tensile strength.
_TENSILE_BANDS = np.array([420e6, 440e6, 520e6, 580e6])
_RV = np.array([[120, 128, 132, 136, 145], [100, 106, 108, 110, 116], *([r] * 5 for r in (90, 75, 60, 45, 36, 27))])


def cycle_factor(group: Ints, cycles: Floats) -> Floats:
    """α of formulas (171) and (172). Fewer than 100,000 cycles count as 100,000."""
    x = np.maximum(cycles / 1e6, 0.1)
    alpha = np.where(group <= 2, 0.064 * x**2 - 0.5 * x + 1.75, 0.07 * x**2 - 0.64 * x + 2.2)
    return np.where(x >= 3.9, 0.77, np.maximum(alpha, 0.77))


def asymmetry_factor(peak: Floats, other: Floats) -> Floats:
    """γv of table 36, from the stress of largest size and the cycle's other extreme."""
    rho = np.minimum(other / peak, 1 - 1e-9)
    return np.select(
        [peak < 0, rho <= 0, rho <= 0.8], [2 / (1 - rho), 2.5 / (1.5 - rho), 2 / (1.2 - rho)], 1 / (1 - rho)
    )


def check_peak_stress(members: Members, spectrum: StressSpectrum, gamma_n: float) -> Check:
    group, largest = spectrum.group, spectrum.largest_range
    if not np.isin(group, range(1, len(_RV) + 1)).all():
        raise InputError("An SP 16 detail group is a whole number from 1 to 8.")
    high = spectrum.stress_max
    low = np.minimum(spectrum.stress_min, high - largest)  # the extremes must span the largest range
    tensile = np.abs(high) >= np.abs(low)
    peak, other = np.where(tensile, high, low), np.where(tensile, low, high)
    Rv = 1e6 * _RV[group.astype(int) - 1, np.searchsorted(_TENSILE_BANDS, np.fmax(members.fu, 0.0))]
    with np.errstate(divide="ignore", invalid="ignore"):
        cycles = spectrum.years * np.sum(spectrum.counts * (spectrum.ranges / largest[:, None]) ** 3, axis=-1)
        alpha, gamma_v = cycle_factor(group, cycles), asymmetry_factor(peak, other)
        utilization = gamma_n * np.abs(peak) / np.minimum(alpha * Rv * gamma_v, members.Ru / _GAMMA_U)
    return make_check(
        "fatigue",
        Phrase("Fatigue"),
        "SP 16.13330, 12.1.2 (170)",
        "γn·|σmax|/min(α·Rv·γv, Ru/1.3)",
        scope="fatigue",
        forces=(),
        applies=largest != 0,
        utilization=utilization,
        inputs={"σmax": peak, "σmin": other, "n": cycles, "α": alpha, "Rv": Rv, "γv": gamma_v}
        | {"Ru": members.Ru, "γn": gamma_n},
        unchecked_reasons=[(np.isnan(peak + cycles), NO_STRESS), (np.isnan(members.Ru), no_steel())],
    )


def _strength_ratio(detail: Detail, other: Detail) -> float:
    if detail.group == other.group:
        return detail.category / other.category
    return float((_RV[detail.group - 1] / _RV[other.group - 1]).max())


FATIGUE = PeakStressFatigue(
    check=check_peak_stress,
    least_cycles=_LEAST_CYCLES,
    strength_ratio=_strength_ratio,
    spectrum_assumption=Phrase(
        "SP 16 has no rule for a spectrum: it is turned into cycles of its largest range by the cubic rule, "
        "and fewer than 100,000 cycles count as 100,000."
    ),
    miner_assumption=Phrase(
        "Beside the fatigue check of SP 16, Miner's sum must stay within 1 wherever there is tension."
    ),
)
