"""The random model of a crack: defaults from the JCSS Probabilistic Model Code, with the file's changes."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

from probabilistic.fatigue.cracks import CrackModel
from probabilistic.fatigue.fracture import N_PER_MM_1_5, paris_c_from_n_mm
from sprengel.assessing.risk.variables import Law, distribution_of, law_of
from sprengel.refusals import refused_at
from structures.errors import InputError
from structures.model.library import Material
from structures.schema.document import Spec
from structures.steels import transition_temperature

CRACKS = {
    "initial_size": Law("lognormal", 0.15e-3, 0.66),
    "paris_c": Law("lognormal", 5.86e-13, 0.60),
    "stress_model": Law("lognormal", 1.0, 0.10),
    "toughness": Law("lognormal", 80e6, 0.20),
    "threshold": Law("lognormal", 140 * N_PER_MM_1_5, 0.40),
    "residual_stress": Law("lognormal", 300e6, 0.20),
}
"""The toughness here only completes one that the file states in part; otherwise it follows the steel and the cold."""

USUAL_TEMPERATURE = -20.0
"""In °C, the lowest in service where the file gives none: an unheated shop."""
_of_grade = lru_cache(maxsize=64)(transition_temperature)


def crack_laws(spec: Spec) -> dict[str, Law]:
    laws = {name: law_of(default, getattr(spec.cracks, name)) for name, default in CRACKS.items()}
    if spec.cracks.residual_stress and spec.cracks.residual_stress.mean == 0:
        laws["residual_stress"] = Law("normal", 0.0, 0.0)
    return laws


def crack_model(spec: Spec) -> CrackModel:
    stated = spec.cracks
    if "paris_m" in stated.model_fields_set and not (stated.paris_c and stated.paris_c.mean):
        raise InputError('cracks: "paris_c" and "paris_m" belong together: give the mean of "paris_c" too')
    laws = crack_laws(spec)
    to_si = paris_c_from_n_mm(1.0, stated.paris_m)
    paris = laws["paris_c"]
    laws["paris_c"] = replace(paris, mean=paris.mean * to_si, bound=paris.bound and paris.bound * to_si)
    variables: dict[str, Any] = {name: distribution_of(f"cracks.{name}", law) for name, law in laws.items()}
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


def lowest_temperature(spec: Spec) -> float:
    return USUAL_TEMPERATURE if spec.assessment.temperature is None else spec.assessment.temperature


def steel_transition(spec: Spec, material: Material) -> float:
    """The temperature in °C at which the steel's Charpy V energy is 27 J."""
    stated = spec.cracks.transition_temperature
    return _of_grade(material.stated.grade) if stated is None else stated


def above_transition(spec: Spec, material: Material) -> float:
    """By how many degrees the lowest temperature exceeds that; NaN where the file states the toughness itself."""
    return math.nan if spec.cracks.toughness else lowest_temperature(spec) - steel_transition(spec, material)
