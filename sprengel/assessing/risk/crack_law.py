"""The random model of a crack: defaults from the JCSS Probabilistic Model Code, with the file's changes."""

from dataclasses import replace
from typing import Any

from probabilistic.fatigue.cracks import CrackModel
from probabilistic.fatigue.fracture import N_PER_MM_1_5, paris_c_from_n_mm
from sprengel.assessing.risk.variables import Law, distribution_of, law_of
from sprengel.refusals import refused_at
from structures.errors import InputError
from structures.schema.document import Spec

CRACKS = {
    "initial_size": Law("lognormal", 0.15e-3, 0.66),
    "paris_c": Law("lognormal", 5.86e-13, 0.60),
    "stress_model": Law("lognormal", 1.0, 0.10),
    "toughness": Law("lognormal", 80e6, 0.20),
    "threshold": Law("lognormal", 140 * N_PER_MM_1_5, 0.40),
}


def crack_model(spec: Spec) -> CrackModel:
    stated = spec.cracks
    if "paris_m" in stated.model_fields_set and not (stated.paris_c and stated.paris_c.mean):
        raise InputError('cracks: "paris_c" and "paris_m" belong together: give the mean of "paris_c" too')
    laws = {name: law_of(default, getattr(stated, name)) for name, default in CRACKS.items()}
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
