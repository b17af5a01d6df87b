"""Axial force with bending in a plastic section: EN 1993-1-1, 6.2.9.1.

Each rule is solved for the load factor, so that it stays finite past the squash load. It is then stated as the factor
k that a moment takes beside the axial force: n + k·m.
"""

import numpy as np

from structures.arrays import Floats
from structures.codes.common.plates import by_family, flange_area
from structures.sections import SectionTable

_TUBE_POWER = 1.7  # MN = Mpl·(1 − n^1.7)
_NEWTON_STEPS = 8  # enough for the last digit


def moment_factors(s: SectionTable, n: Floats, m_y: Floats, m_z: Floats) -> tuple[Floats, Floats]:
    """ky and kz, from each force over its plastic resistance. 1 is the linear sum of 6.2.1(7), which holds for all."""
    web_share = np.clip(1 - 2 * flange_area(s) / s.A, 0.0, 0.5)
    flange_share = np.clip(1 - 2 * s.h * s.tw / s.A, 0.0, 0.5)
    is_i, is_box, is_tube = (s.is_family(family) for family in ("i", "box", "tube"))
    of_tube = _tube_factor(n, m_y + m_z) if is_tube.any() else 1.0
    linear = by_family(s, {"paired-channels": 1.0, "solid": 1.0})
    ky = np.select([is_i | is_box, is_tube], [1 - 0.5 * web_share, of_tube], linear)  # (6.36), (6.39)
    # Some axial force goes with My at no cost, and the rest acts with Mz. The sum lies inside the surface (6.41).
    rest = np.maximum(n - (1 - ky) * m_y, 0.0)
    of_i = _weak_axis_factor(rest, m_z, web_share)
    return ky, np.select([is_i, is_box, is_tube], [of_i, 1 - 0.5 * flange_share, of_tube], linear)


def _weak_axis_factor(n: Floats, m: Floats, a: Floats) -> Floats:
    """(6.37) and (6.38): m = 1 − ((n − a)/(1 − a))² above n = a, which is a quadratic in the utilization."""
    b = 2 * a * n - m * (1 - a) ** 2
    utilization = np.where(n <= a * m, m, 2 * n**2 / (b + np.sqrt(b**2 + 4 * (1 - 2 * a) * n**2)))
    return np.where(m == 0, 1.0, (utilization - n) / m)


def _tube_factor(n: Floats, m: Floats) -> Floats:
    utilization = np.maximum(n, m)
    for _ in range(_NEWTON_STEPS):
        axial, bending = (n / utilization) ** _TUBE_POWER, m / utilization
        utilization = utilization * (1 + (axial + bending - 1) / (_TUBE_POWER * axial + bending))
    return np.where(m == 0, 1.0, (utilization - n) / m)
