"""The fall of a critical load with imperfection (Izvekov, 2021, formula 5.18).

Loads are shares of the perfect structure's critical load Fp. These are estimates: no verdict rests on them.
"""

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Floats
from structures.errors import InputError

# The potential (1 − F)·x²/2 − x⁴/4 − ε·x loses its minimum at F = 1 − 3·(ε/2)^(2/3).
_CUSP = 3 / 2 ** (2 / 3)


def imperfection_sensitivity(imperfection: ArrayLike, k: float = _CUSP, p: float = 2 / 3) -> Floats:
    """Fc/Fp = 1 − k·|ε|^p, and not below 0. For a bowed member ε is the bow over the length."""
    size = np.abs(np.asarray(imperfection, dtype=float))
    if not (np.isfinite(size).all() and 0 < k < np.inf and 0 < p < np.inf):
        raise InputError("Imperfection sensitivity needs a finite imperfection, and positive k and p.")
    return np.maximum(1 - k * size**p, 0.0)
