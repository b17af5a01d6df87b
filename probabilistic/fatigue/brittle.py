"""The chance that a crack of a given size breaks a welded plate (JCSS Probabilistic Model Code, part 3, fatigue).

It breaks when √(Kr² + Lr²) > R. Kr = (K + Kres)/Kmat + ρ holds the residual stress and the toughness, which follows
the temperature and the thickness; Lr is the net stress over the yield stress.
"""

from functools import lru_cache

import numpy as np

from probabilistic import normal
from probabilistic.arrays import Floats
from probabilistic.distributions import Lognormal, Normal
from probabilistic.fatigue.draws import log_value
from probabilistic.fatigue.fracture import CrackGeometry
from probabilistic.fatigue.inputs import CrackModel, CrackSites

_RESISTANCE = Lognormal(1.7, cov=0.18)  # R
_LEAST_TOUGHNESS, _WEIBULL_SHAPE = 20e6, 4
_REFERENCE_THICKNESS = 0.025
_SHIFT_MEAN, _SHIFT_DEVIATION = 18.0, 15.0  # T0 in °C: by how much the real transition lies below the guaranteed one
_MOST_CHI = 4.0  # where the formula for ρ ends

_NODES = np.arange(-5.6, 4.3, 0.7)
"""Standard normal values at which the toughness is taken."""
_WEIGHTS = normal.pdf(_NODES) / normal.pdf(_NODES).sum()
_HIGH_RESIDUAL = 2.0
"""The total stress is taken as lognormal, matched at its median and at this many deviations."""


def geometry_of(model: CrackModel, sites: CrackSites) -> CrackGeometry:
    """With a row for each site, to broadcast over sizes."""
    plates = (sites.kind[:, None], sites.width[:, None], sites.thickness[:, None])
    return CrackGeometry(*plates, model.aspect, model.geometry_factor)


def fracture_probability(model: CrackModel, sites: CrackSites, sizes: Floats) -> Floats:
    """(sites, sizes) under one application of the peak stress.

    The toughness is integrated by quadrature. At each of its nodes the margin is linear in ln R and in the logarithm
    of the total stress, to first order, and so normal.
    """
    geometry, residual = geometry_of(model, sites), model.residual_stress or Normal(0, 0)
    stress = np.maximum(sites.peak_stress, 1.0)[:, None]
    load_ratio = stress / (sites.fy[:, None] * geometry.net_share(sizes))
    usual, high = np.maximum(residual.from_standard([0, _HIGH_RESIDUAL]), 0)
    total_spread = np.log((stress + high) / (stress + usual)) / _HIGH_RESIDUAL
    rho, high_rho = (_plasticity_correction(load_ratio, each / stress) for each in (usual, high))

    elastic = ((stress + usual) * geometry.intensity(sizes))[..., None] / _toughness(model, sites)[:, None]
    fracture_ratio = elastic + rho[..., None]
    radius_squared = fracture_ratio**2 + load_ratio[..., None] ** 2
    ratio_spread = elastic * total_spread[..., None] + ((high_rho - rho) / _HIGH_RESIDUAL)[..., None]
    variance = _RESISTANCE.log_std**2 + (fracture_ratio * ratio_spread / radius_squared) ** 2
    return normal.cdf((0.5 * np.log(radius_squared) - log_value(_RESISTANCE, 0.0)) / np.sqrt(variance)) @ _WEIGHTS


def yielding_size(model: CrackModel, sites: CrackSites) -> Floats:
    """(sites, 1) the size at which the net section collapses: its stress reaches the mean of fy and fu."""
    geometry = geometry_of(model, sites)
    needed = (np.maximum(sites.peak_stress, 0) / ((sites.fy + sites.fu) / 2))[:, None]
    shares = np.linspace(0, 1, 17)
    left = geometry.net_share(geometry.limit * shares)
    # The share that is left falls with the size, so each step adds the part of itself that still holds.
    held = np.clip((left[:, :-1] - needed) / (left[:, :-1] - left[:, 1:]), 0, 1)
    return geometry.limit * held.mean(axis=1, keepdims=True)


def _plasticity_correction(load_ratio: Floats, residual_over_applied: Floats) -> Floats:
    """ρ of the code's formulas (3.13) and (3.14)."""
    chi = np.minimum(load_ratio * residual_over_applied, _MOST_CHI)
    return (0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5) * np.clip(4 * (1.05 - load_ratio), 0, 1)


def _toughness(model: CrackModel, sites: CrackSites) -> Floats:
    """(sites, nodes)"""
    stated = np.exp(log_value(model.toughness, _NODES))
    pairs = zip(sites.above_transition.tolist(), sites.thickness.tolist(), strict=True)
    return np.array([stated if np.isnan(above) else _toughness_nodes(above, thickness) for above, thickness in pairs])


@lru_cache(maxsize=1024)
def _toughness_nodes(above_transition: float, thickness: float) -> Floats:
    """Quantiles at `_NODES` of the Weibull law (4.1) and (4.2), mixed over T0."""
    excess = np.geomspace(1e4, 1e11, 400)
    shifted = above_transition + _SHIFT_MEAN + _SHIFT_DEVIATION * _NODES
    scale = 1e6 * (11 + 77 * np.exp(shifted / 52)) * (_REFERENCE_THICKNESS / thickness) ** 0.25
    below = -np.expm1(-((excess[:, None] / scale) ** _WEIBULL_SHAPE)) @ _WEIGHTS
    levels = normal.ppf(np.clip(below, 1e-300, 1 - 1e-12))
    return _LEAST_TOUGHNESS + np.exp(np.interp(_NODES, levels, np.log(excess)))
