"""The standard normal law. SciPy is imported on first use, to keep start-up short."""

import math

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats

LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)


def pdf(u: ArrayLike) -> Floats:
    return np.exp(-0.5 * np.square(u) - LOG_ROOT_TWO_PI)


def cdf(u: ArrayLike) -> Floats:
    from scipy.special import ndtr

    return ndtr(u)


def log_cdf(u: ArrayLike) -> Floats:
    from scipy.special import log_ndtr

    return log_ndtr(u)


def ppf(p: ArrayLike) -> Floats:
    from scipy.special import ndtri

    return ndtri(p)


def ppf_of_log(log_p: ArrayLike) -> Floats:
    from scipy.special import ndtri_exp

    return ndtri_exp(log_p)


def reliability_index(pf: ArrayLike) -> Floats:
    """β = −Φ⁻¹(pf)."""
    return 0.0 - ppf(pf)
