"""The random model: defaults from the JCSS Probabilistic Model Code, with the file's changes."""

from dataclasses import dataclass, replace
from functools import lru_cache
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
    "moment_model": Law("lognormal", 1.0, 0.10),
    "permanent": Law("normal", 1.0, 0.05),
    "variable": Law("gumbel", 1.0, 0.10),
}

# JCSS, static properties of structural steel: the mean yield is fy·exp(0.07·u) − 20 MPa, with u from 1.5 to 2.
_DEVIATIONS_ABOVE_NOMINAL = 1.5
MILL_TEST_EXCESS = 20e6
"""By how much a test at the usual rate of strain overstates the static yield stress."""
_TRIP_DEVIATIONS, _LEAST_LIFT_COV = 2.0, 0.05
"""An assumption: a load limiter trips two standard deviations above the mean largest lift."""


def law_of(default: Law, stated: Variable[Any] | None) -> Law:
    if stated is None:
        return default
    cov = default.cov if stated.cov is None else stated.cov
    return Law(stated.law or default.name, stated.mean or default.mean, cov, stated.bound)


def overload_laws(spec: Spec) -> dict[str, Law]:
    """The law of each key of OVERLOAD. A stated `load_model` serves moments too, unless they have their own."""
    stated, defaults = spec.random, dict(OVERLOAD)
    if limiter := spec.assessment.load_limiter:
        scatter = np.clip((limiter - 1) / _TRIP_DEVIATIONS, _LEAST_LIFT_COV, OVERLOAD["variable"].cov)
        defaults["variable"] = replace(OVERLOAD["variable"], cov=float(scatter))
    defaults["moment_model"] = law_of(OVERLOAD["moment_model"], stated.load_model)
    return {name: law_of(default, getattr(stated, name)) for name, default in defaults.items()}


def random_model(spec: Spec, bending_share: float = 0.0, strength_cov: float | None = None) -> RandomModel:
    """For a limit state that owes `bending_share` of its load effect to moments and shear."""
    correlations = tuple((pair.between, pair.rho) for pair in spec.random.correlations)
    return _random_model(tuple(overload_laws(spec).items()), correlations, bending_share, strength_cov)


@lru_cache(maxsize=32)
def _random_model(
    named_laws: tuple[tuple[str, Law], ...],
    correlations: tuple[tuple[tuple[str, str], float], ...],
    bending_share: float,
    strength_cov: float | None,
) -> RandomModel:
    """Trial loads, and most cranes of a fleet, share the few models that there are."""
    laws = dict(named_laws)
    axial, moment = laws["load_model"], laws.pop("moment_model")
    distribution_of("random.load_model", axial)
    distribution_of("random.moment_model", moment)
    laws["load_model"] = replace(
        moment if bending_share > 0.5 else axial,
        mean=axial.mean + bending_share * (moment.mean - axial.mean),
        cov=axial.cov + bending_share * (moment.cov - axial.cov),
    )
    if strength_cov is not None:
        laws["strength"] = Law("lognormal", 1.0, strength_cov)
    variables = {name: distribution_of(f"random.{name}", law) for name, law in laws.items()}
    with refused_at("random.correlations"):
        return RandomModel(**variables, correlation=dict(correlations) or None)


def mean_strength_ratio(spec: Spec, fy: Floats) -> Floats:
    """Mean over nominal yield strength of untested steel, unless the file gives its own mean."""
    stated = spec.random.strength
    if stated and stated.mean:
        return np.ones_like(fy)
    return np.exp(OVERLOAD["strength"].cov * _DEVIATIONS_ABOVE_NOMINAL) - MILL_TEST_EXCESS / fy


def distribution_of(place: str, law: Law) -> Distribution:
    with refused_at(place):
        return from_moments(law.name, law.mean, law.cov * law.mean, law.bound)
