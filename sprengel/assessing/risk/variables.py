"""The random model: defaults from the JCSS Probabilistic Model Code, with the file's changes."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from probabilistic.distributions import Distribution, from_moments
from probabilistic.reliability.members import RandomModel
from sprengel.refusals import refused_at
from structures.arrays import Floats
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


def law_of(default: Law, stated: Variable[Any] | None) -> Law:
    if stated is None:
        return default
    cov = default.cov if stated.cov is None else stated.cov
    return Law(stated.law or default.name, stated.mean or default.mean, cov, stated.bound)


def random_model(spec: Spec) -> RandomModel:
    laws = {name: law_of(default, getattr(spec.random, name)) for name, default in OVERLOAD.items()}
    correlation: dict[tuple[str, str], float] = {pair.between: pair.rho for pair in spec.random.correlations}
    variables = {name: distribution_of(f"random.{name}", law) for name, law in laws.items()}
    with refused_at("random.correlations"):
        return RandomModel(**variables, correlation=correlation or None)


def mean_strength_ratio(spec: Spec, fy: Floats) -> Floats:
    """Mean over nominal yield strength: fy·exp(0.07·1.5) − 20 MPa, unless the file gives its own mean."""
    stated = spec.random.strength
    return np.ones_like(fy) if stated and stated.mean else np.exp(0.07 * 1.5) - 20e6 / fy


def distribution_of(place: str, law: Law) -> Distribution:
    with refused_at(place):
        return from_moments(law.name, law.mean, law.cov * law.mean, law.bound)
