"""The fall of a critical load with imperfection (Izvekov, 2021, formula 5.18).

Loads are shares of the perfect structure's critical load Fp. These are estimates: no verdict rests on them.
"""

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Floats
from structures.errors import InputError

# The potential (1 − F)·x²/2 − x⁴/4 − ε·x loses its minimum at F = 1 − 3·(ε/2)^(2/3).
_CUSP = 3 / 2 ** (2 / 3)


def imperfection_sensitivity(imperfection: ArrayLike) -> Floats:
    """Fc/Fp = 1 − k·|ε|^(2/3), and not below 0. For a bowed member ε is the bow over the length."""
    size = np.abs(np.asarray(imperfection, dtype=float))
    if not np.isfinite(size).all():
        raise InputError("Imperfection sensitivity needs a finite imperfection.")
    return np.maximum(1 - _CUSP * size ** (2 / 3), 0.0)
