"""Fatigue of welded details, to SP 16.13330 section 12 and EN 1993-1-9."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from structures.codes.records import Check, Members, make_check, no_steel, require_code
from structures.errors import InputError, suggestion
from structures.phrase import Phrase
from structures.sections.rows import Rows


@dataclass(frozen=True)
class Detail:
    name: str
    group: int  # SP 16, table K.1
    category: float  # EN 1993-1-9: the stress range that lasts two million cycles, in Pa

    def times_as_strong_as(self, other: "Detail", code: str) -> float:
        if code != "SP16" or self.group == other.group:
            return self.category / other.category
        return float((_RV[self.group - 1] / _RV[other.group - 1]).max())


DETAILS = (  # from worst to best
    Detail("side-fillet", 8, 36e6),
    Detail("square-gusset", 7, 40e6),
    Detail("lapped-gusset", 7, 45e6),
    Detail("transverse-fillet", 6, 56e6),
    Detail("stiffener", 5, 80e6),
    Detail("tapered-gusset", 4, 80e6),
    Detail("butt", 4, 80e6),
    Detail("ground-stepped-butt", 3, 90e6),
    Detail("ground-butt", 2, 112e6),
    Detail("rolled", 1, 160e6),
)
CATEGORIES = (36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160)

_SHEAR_CATEGORY = 80e6
_KNEE = (2 / 5) ** (1 / 3)  # the range at five million cycles, over the category
_CUT_OFF = _KNEE * (5 / 100) ** (1 / 5)

# Table 35: Rv in MPa, a row for each group and a column for each band of tensile strength.
_TENSILE_BANDS = np.array([420e6, 440e6, 520e6, 580e6])
_RV = np.array([[120, 128, 132, 136, 145], [100, 106, 108, 110, 116], *([r] * 5 for r in (90, 75, 60, 45, 36, 27))])


def find_detail(detail: str | float) -> Detail:
    """By name, SP 16 group or EN category in MPa. A number takes the other code's worst matching class."""
    word = f"{detail:g}" if isinstance(detail, float) else str(detail).strip()
    names = {known.name: known for known in DETAILS}
    name = "-".join(word.casefold().replace("_", " ").split())
    if name in names:
        return names[name]
    for known in DETAILS:
        if word == str(known.group):
            return Detail(f"group {word}", known.group, known.category)
    if word in map(str, CATEGORIES):
        category = int(word) * 1e6
        nearest = max((known for known in DETAILS if known.category <= category), key=lambda d: d.category)
        return Detail(f"category {word}", nearest.group, category)
    raise InputError(
        f'Unknown weld detail "{word[:80]}".{suggestion(name, names)} An SP 16 group from 1 to 8 serves too, '
        f"or an EN 1993-1-9 category: {', '.join(map(str, CATEGORIES))}."
    )


@dataclass(frozen=True, eq=False)
class Fatigue(Rows):
    check: Check
    damage_per_year: np.ndarray  # Miner's sum on the EN 1993-1-9 curve, under either code


def miner_damage(ranges: ArrayLike, counts: ArrayLike, category: ArrayLike, gamma_mf: float = 1.0) -> np.ndarray:
    """Miner's sum over the last axis of `ranges` and `counts`, on the curve of each row's category."""
    ranges, counts = np.asarray(ranges, dtype=float), np.asarray(counts, dtype=float)
    category = np.asarray(category, dtype=float)
    if (ranges < 0).any() or (counts < 0).any():
        raise InputError("Stress ranges and cycle counts cannot be negative.")
    if not ((category > 0).all() and gamma_mf > 0):
        raise InputError("The detail category and gamma_mf must be positive.")
    ratio = gamma_mf * ranges / (_KNEE * category[..., None])
    per_cycle = ratio * ratio * ratio * np.minimum(ratio * ratio, 1.0) / 5e6
    return np.sum(counts * np.where(ratio < _CUT_OFF / _KNEE, 0.0, per_cycle), axis=-1)


def check_fatigue(
    code: str,
    members: Members,
    group: np.ndarray,
    category: np.ndarray,
    stress_max: np.ndarray,
    stress_min: np.ndarray,
    ranges: np.ndarray,
    counts: np.ndarray,
    years: float,
    gamma_mf: float = 1.0,
) -> Fatigue:
    """`ranges` and `counts` are each row's spectrum, in cycles a year; the stresses bound its cycles."""
    require_code(code)
    if not 0 <= years < np.inf:
        raise InputError(f"The service life must be zero or more years, not {years:g}.")
    damage = miner_damage(ranges, counts, category, gamma_mf)
    largest = np.max(np.where(np.equal(counts, 0), 0.0, ranges), axis=-1, initial=0.0)
    with np.errstate(divide="ignore", invalid="ignore"):
        if code == "SP16":
            cycles = years * np.sum(counts * (ranges / largest[:, None]) ** 3, axis=-1)
            check = _sp16(members, np.asarray(group), stress_max, stress_min, largest, cycles)
        else:
            check = _en1993(members, category, largest, damage * years, gamma_mf)
    return Fatigue(check, damage)


def check_shear_fatigue(ranges: np.ndarray, counts: np.ndarray, years: float, gamma_mf: float) -> Check:
    """Shear category 80, that of a web's fillet welds: slope 5, and no damage below 0.457 of it."""
    ratio = gamma_mf * ranges / _SHEAR_CATEGORY
    damage = years * np.sum(counts * np.where(ratio < 0.457, 0.0, ratio**5), axis=-1) / 2e6
    utilization = damage**0.2
    return make_check(
        "fatigue",
        Phrase("Fatigue in shear"),
        "EN 1993-1-9, 8 (8.2), annex A",
        "γMf·ΔτE/ΔτC",
        applies=damage != 0,
        utilization=utilization,
        inputs={"ΔτE": utilization * _SHEAR_CATEGORY / gamma_mf, "ΔτC": _SHEAR_CATEGORY, "γMf": gamma_mf, "D": damage},
        unchecked_reasons=[(np.isnan(damage), _no_stress())],
    )


def cycle_factor(group: np.ndarray, cycles: np.ndarray) -> np.ndarray:
    """α of formulas (171) and (172). Fewer than 100,000 cycles count as 100,000."""
    x = np.maximum(cycles / 1e6, 0.1)
    alpha = np.where(group <= 2, 0.064 * x**2 - 0.5 * x + 1.75, 0.07 * x**2 - 0.64 * x + 2.2)
    return np.where(x >= 3.9, 0.77, np.maximum(alpha, 0.77))


def asymmetry_factor(peak: np.ndarray, other: np.ndarray) -> np.ndarray:
    """γv of table 36, from the stress of largest size and the cycle's other extreme."""
    rho = np.minimum(other / peak, 1 - 1e-9)
    return np.select(
        [peak < 0, rho <= 0, rho <= 0.8], [2 / (1 - rho), 2.5 / (1.5 - rho), 2 / (1.2 - rho)], 1 / (1 - rho)
    )


def _no_stress() -> Phrase:
    return Phrase("The stresses are not known: give the section's shape, or its section moduli.")


def _sp16(
    members: Members, group: np.ndarray, high: np.ndarray, low: np.ndarray, largest: np.ndarray, cycles: np.ndarray
) -> Check:
    if not np.isin(group, range(1, 9)).all():
        raise InputError("An SP 16 detail group is a whole number from 1 to 8.")
    low = np.minimum(low, high - largest)  # the extremes must span the largest range
    tensile = np.abs(high) >= np.abs(low)
    peak, other = np.where(tensile, high, low), np.where(tensile, low, high)
    Rv = 1e6 * _RV[group.astype(int) - 1, np.searchsorted(_TENSILE_BANDS, np.fmax(members.fu, 0.0))]
    alpha, gamma_v = cycle_factor(group, cycles), asymmetry_factor(peak, other)
    return make_check(
        "fatigue",
        Phrase("Fatigue"),
        "SP 16.13330, 12.1.2 (170)",
        "|σmax|/min(α·Rv·γv, Ru/1.3)",
        applies=largest != 0,
        utilization=np.abs(peak) / np.minimum(alpha * Rv * gamma_v, members.Ru / 1.3),
        inputs={"σmax": peak, "σmin": other, "n": cycles, "α": alpha, "Rv": Rv, "γv": gamma_v, "Ru": members.Ru},
        unchecked_reasons=[(np.isnan(peak + cycles), _no_stress()), (np.isnan(members.Ru), no_steel())],
    )


def _en1993(members: Members, category: np.ndarray, largest: np.ndarray, damage: np.ndarray, gamma_mf: float) -> Check:
    utilization = np.cbrt(damage)
    low_cycle = (largest > 1.5 * members.fy) & (damage <= 1)
    beyond = Phrase("The stress range exceeds 1.5 times the yield stress, where the fatigue curves end.")
    return make_check(
        "fatigue",
        Phrase("Fatigue"),
        "EN 1993-1-9, 8 (8.2), annex A",
        "γMf·ΔσE/ΔσC",
        applies=largest != 0,
        utilization=np.where(low_cycle, np.nan, utilization),
        inputs={"ΔσE": utilization * category / gamma_mf, "ΔσC": category, "γMf": gamma_mf, "D": damage},
        unchecked_reasons=[(low_cycle, beyond), (np.isnan(damage), _no_stress())],
    )


def fatigue_assumptions(code: str) -> tuple[Phrase, ...]:
    """What the fatigue check takes for granted, for the report."""
    miner = Phrase("Fatigue damage is Miner's sum on the EN 1993-1-9 curve, with compression counted in full.")
    if code != "SP16":
        return (miner,)
    equivalent = Phrase(
        "SP 16 has no rule for a spectrum: it is turned into cycles of its largest range by the cubic rule, "
        "and fewer than 100,000 cycles count as 100,000."
    )
    return equivalent, miner
