"""The random model: defaults from the JCSS Probabilistic Model Code, with the file's changes."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from probabilistic.distributions import Distribution, from_moments
from probabilistic.fatigue.cracks import CrackModel
from probabilistic.fatigue.fracture import N_PER_MM_1_5, paris_c_from_n_mm
from probabilistic.reliability.members import RandomModel
from sprengel.refusals import refused_at
from structures.arrays import Floats
from structures.errors import InputError
from structures.schema.document import Spec
from structures.schema.random import LawName, Variable


@dataclass(frozen=True)
class Law:
    name: LawName
    mean: float
    cov: float
    bound: float | None = None


OVERLOAD = {
    "strength": Law("lognormal", 1.0, 0.07),
    "area": Law("normal", 1.0, 0.032),
    "resistance_model": Law("lognormal", 1.0, 0.05),
    "load_model": Law("lognormal", 1.0, 0.05),
    "permanent": Law("normal", 1.0, 0.05),
    "variable": Law("gumbel", 1.0, 0.10),
}
CRACKS = {
    "initial_size": Law("lognormal", 0.15e-3, 0.66),
    "paris_c": Law("lognormal", 5.86e-13, 0.60),
    "stress_model": Law("lognormal", 1.0, 0.10),
    "toughness": Law("lognormal", 80e6, 0.20),
    "threshold": Law("lognormal", 140 * N_PER_MM_1_5, 0.40),
}


def law_of(default: Law, stated: Variable[Any] | None) -> Law:
    if stated is None:
        return default
    cov = default.cov if stated.cov is None else stated.cov
    return Law(stated.law or default.name, stated.mean or default.mean, cov, stated.bound)


def random_model(spec: Spec) -> RandomModel:
    laws = {name: law_of(default, getattr(spec.random, name)) for name, default in OVERLOAD.items()}
    correlation: dict[tuple[str, str], float] = {pair.between: pair.rho for pair in spec.random.correlations}
    variables = {name: _distribution(f"random.{name}", law) for name, law in laws.items()}
    with refused_at("random.correlations"):
        return RandomModel(**variables, correlation=correlation or None)


def mean_strength_ratio(spec: Spec, fy: Floats) -> Floats:
    """Mean over nominal yield strength: fy·exp(0.07·1.5) − 20 MPa, unless the file gives its own mean."""
    stated = spec.random.strength
    return np.ones_like(fy) if stated and stated.mean else np.exp(0.07 * 1.5) - 20e6 / fy


def crack_model(spec: Spec) -> CrackModel:
    stated = spec.cracks
    if "paris_m" in stated.model_fields_set and not (stated.paris_c and stated.paris_c.mean):
        raise InputError('cracks: "paris_c" and "paris_m" belong together: give the mean of "paris_c" too')
    laws = {name: law_of(default, getattr(stated, name)) for name, default in CRACKS.items()}
    to_si = paris_c_from_n_mm(1.0, stated.paris_m)
    paris = laws["paris_c"]
    laws["paris_c"] = replace(paris, mean=paris.mean * to_si, bound=paris.bound and paris.bound * to_si)
    variables: dict[str, Any] = {name: _distribution(f"cracks.{name}", law) for name, law in laws.items()}
    threshold = variables.pop("threshold")
    variables |= {"samples": stated.samples} if stated.samples else {}
    with refused_at("cracks"):
        return CrackModel(
            **variables,
            paris_m=stated.paris_m,
            # Flaws this small would lie below any threshold, and never grow; so by default there is none.
            threshold=threshold if stated.threshold else None,
            critical_size=stated.critical_size,
            geometry_factor=stated.geometry_factor,
            aspect=stated.aspect,
            seed=spec.random.seed,
        )


def _distribution(place: str, law: Law) -> Distribution:
    with refused_at(place):
        return from_moments(law.name, law.mean, law.cov * law.mean, law.bound)
