"""The design strengths Ry and Ru of SP 16, for a steel that no grade's table gives in full."""

from structures.steels import Strength

_MATERIAL_FACTOR = 1.05  # table 3, steel without statistical control
_HIGH_YIELD, _GAMMA_U = 440e6, 1.3  # 7.1.1: above this yield stress the tensile strength governs


def with_design_strengths(fy: float, fu: float, Ry: float | None, Ru: float | None) -> Strength:
    """Ry and Ru, where they are not known, follow from fy and fu."""
    Ry, Ru = Ry or fy / _MATERIAL_FACTOR, Ru or fu / _MATERIAL_FACTOR
    return Strength(fy, fu, min(Ry, fy if fy <= _HIGH_YIELD else Ru / _GAMMA_U), Ru)
