"""What goes into a check and what comes out. Every array has one entry a row, in SI."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from math import inf, nan

import numpy as np
from numpy.typing import ArrayLike

from structures.errors import InputError, suggestion
from structures.phrase import Phrase
from structures.sections import SectionTable
from structures.sections.rows import Rows

CODES = ("SP16", "EN1993")
ROLES = ("chord", "support-web", "web", "bracing", "tie")


def require_code(code: str) -> None:
    if code not in CODES:
        raise InputError(f'Unknown design code "{code}".{suggestion(code, CODES)}')


@dataclass(frozen=True)
class Rules:
    code: str = "SP16"
    gamma_n: float = 1.0  # SP 16: the factor of responsibility, on the forces
    gamma_m0: float = 1.0
    gamma_m1: float = 1.0
    stress_limit: float | None = None  # the user's own, as an extra check
    heavy_duty: bool = False  # duty groups 7K and 8K

    def __post_init__(self) -> None:
        require_code(self.code)
        for name in ("gamma_n", "gamma_m0", "gamma_m1", "stress_limit"):
            value = getattr(self, name)
            if value is not None and not 0 < value < inf:
                raise InputError(f"{name} must be a positive number, not {value:g}.")


def _column(values: ArrayLike, count: int) -> np.ndarray:
    array = np.asarray(values)
    return array if array.shape == (count,) else np.broadcast_to(array, (count,))


@dataclass(frozen=True, eq=False)
class Members(Rows):
    """A strength or a length that is not known is NaN, and leaves the checks that need it unmade."""

    section: SectionTable
    E: np.ndarray
    G: np.ndarray
    fy: np.ndarray
    fu: np.ndarray
    Ry: np.ndarray
    Ru: np.ndarray
    gamma_c: np.ndarray
    role: np.ndarray
    length_y: np.ndarray  # effective, for buckling about y
    length_z: np.ndarray
    length_lt: np.ndarray  # between lateral restraints
    y_in_plane: np.ndarray  # whether buckling about y is in the plane of the truss
    bow_y: np.ndarray  # measured; bends about y
    bow_z: np.ndarray
    is_beam: np.ndarray
    stiffener_spacing: np.ndarray = field(default_factory=lambda: np.array(nan))

    def __post_init__(self) -> None:
        for f in fields(self)[1:]:
            object.__setattr__(self, f.name, _column(getattr(self, f.name), len(self.section)))


@dataclass(frozen=True, eq=False)
class Actions(Rows):
    """Concurrent forces at a section, tension positive, and their extremes along the unbraced length."""

    N: np.ndarray
    Vy: np.ndarray
    Vz: np.ndarray
    T: np.ndarray
    My: np.ndarray
    Mz: np.ndarray
    N_span: np.ndarray  # the greatest compression, as a negative number, or 0
    My_span: np.ndarray
    Mz_span: np.ndarray


@dataclass(frozen=True, eq=False)
class Input(Rows):
    values: np.ndarray
    dimension: str


@dataclass(frozen=True, eq=False)
class Check(Rows):
    """One formula on every row. Records that share a key apply to different rows."""

    key: str
    title: Phrase
    group: int  # 1: strength and stability; 2: slenderness
    clause: str
    formula: str  # gives the utilization from the inputs
    applies: np.ndarray
    utilization: np.ndarray  # 0 where the check does not apply, NaN where it applies but cannot be made
    reason: np.ndarray  # a Phrase where the utilization is NaN, else None
    inputs: dict[str, Input]
    material_factor: np.ndarray  # characteristic over design resistance; NaN unless load over resistance


_SYMBOLS = {
    "force": "N Vy Vz Ncr",
    "moment": "M My Mz T Mcr",
    "stress": "E Ry Ru Rv fy σ σN τ σlim σmax σmin ΔσE ΔσC ΔτE ΔτC",
    "length": "lef",
    "size": "i bef hef t tw d",
    "area": "A Aw Af Avy Avz",
    "modulus": "W Wy Wz Wt",
}
_DIMENSIONS = {symbol: dimension for dimension, symbols in _SYMBOLS.items() for symbol in symbols.split()}

UncheckedReasons = Sequence[tuple[np.ndarray, Phrase]]


def no_steel() -> Phrase:
    return Phrase("The steel's strength at this thickness is not known: give a grade that covers it.")


def make_check(
    key: str,
    title: Phrase,
    clause: str,
    formula: str,
    *,
    applies: np.ndarray,
    utilization: np.ndarray,
    inputs: Mapping[str, ArrayLike],
    unchecked_reasons: UncheckedReasons,
    material_factor: ArrayLike = nan,
    group: int = 1,
) -> Check:
    """A check whose rows without a finite result take the reason of the first gap that holds for them."""
    count = len(applies)
    utilization = np.where(applies, utilization, 0.0)
    unmade = ~np.isfinite(utilization)
    reason = np.empty(count, dtype=object)
    if unmade.any():
        utilization[unmade] = nan
        fallback = Phrase("A figure that this check needs is not known.")
        phrases = np.array([*(phrase for _, phrase in unchecked_reasons), fallback], dtype=object)
        holds = [*(where[unmade] for where, _ in unchecked_reasons), unmade[unmade]]
        reason[unmade] = phrases[np.argmax(holds, axis=0)]
    named = {s: Input(_column(values, count), _DIMENSIONS.get(s, "ratio")) for s, values in inputs.items()}
    factor = _column(material_factor, count)
    return Check(key, title, group, clause, formula, applies, utilization, reason, named, factor)
