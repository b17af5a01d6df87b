"""Assess steel crane bridges member by member. What this module exports is the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sprengel import installation as _installation
from sprengel.version import __version__ as __version__

if TYPE_CHECKING:
    from probabilistic.distributions import FisherTippett, Gumbel, Lognormal, Normal, Uniform, Weibull
    from probabilistic.errors import ProbabilityError
    from probabilistic.fatigue.cracks import CrackModel, CrackSites, Findings, simulate_cracks
    from probabilistic.fatigue.detection import CURVES, DetectionCurve
    from probabilistic.fatigue.fracture import critical_size, cycles_to_grow, paris_c_from_n_mm, survivability
    from probabilistic.fatigue.rainflow import count_cycles
    from probabilistic.life.population import correct_to_population
    from probabilistic.life.weibull import DegenerateFitWarning, fit_weibull
    from probabilistic.overload import (
        angular_frequency_from_correlation,
        angular_frequency_from_spectrum,
        angular_frequency_gaussian,
        conservative_index,
        cornell_index,
        crossing_rate,
        no_crossing_probability,
        resource_safety_index,
        strain_density,
        strain_exceedance,
        strain_moments,
        stress_exceedance,
    )
    from probabilistic.reliability.form import form, sorm
    from probabilistic.reliability.sampling import failure_probability, importance_sampling, monte_carlo
    from probabilistic.reliability.subset import subset_simulation
    from results.records.analysis import Analysis
    from results.records.assessment import Assessment
    from results.records.reinforcement import Reinforcement
    from sprengel.assessing.assess import assess
    from sprengel.assessing.writing import write_results
    from sprengel.models import Model, from_dict, load, save
    from sprengel.plant.risk import assess_plant
    from sprengel.refusals import UnstableModel
    from sprengel.reinforcing.reinforce import reinforce
    from sprengel.reinforcing.selection import select_sections
    from sprengel.solving.solve import solve
    from sprengel.studies.compare import compare
    from sprengel.studies.fleet import assess_fleet
    from sprengel.studies.sweep import sweep
    from structures.errors import InputError

# Each name is imported when it is first used, so that a program pays only for what it needs.
_EXPORTS = {
    "probabilistic.distributions": ("FisherTippett", "Gumbel", "Lognormal", "Normal", "Uniform", "Weibull"),
    "probabilistic.errors": ("ProbabilityError",),
    "probabilistic.fatigue.cracks": ("CrackModel", "CrackSites", "Findings", "simulate_cracks"),
    "probabilistic.fatigue.detection": ("CURVES", "DetectionCurve"),
    "probabilistic.fatigue.fracture": ("critical_size", "cycles_to_grow", "paris_c_from_n_mm", "survivability"),
    "probabilistic.fatigue.rainflow": ("count_cycles",),
    "probabilistic.life.population": ("correct_to_population",),
    "probabilistic.life.weibull": ("DegenerateFitWarning", "fit_weibull"),
    "probabilistic.overload": (
        "angular_frequency_from_correlation",
        "angular_frequency_from_spectrum",
        "angular_frequency_gaussian",
        "conservative_index",
        "cornell_index",
        "crossing_rate",
        "no_crossing_probability",
        "resource_safety_index",
        "strain_density",
        "strain_exceedance",
        "strain_moments",
        "stress_exceedance",
    ),
    "probabilistic.reliability.form": ("form", "sorm"),
    "probabilistic.reliability.sampling": ("failure_probability", "importance_sampling", "monte_carlo"),
    "probabilistic.reliability.subset": ("subset_simulation",),
    "results.records.analysis": ("Analysis",),
    "results.records.assessment": ("Assessment",),
    "results.records.reinforcement": ("Reinforcement",),
    "sprengel.assessing.assess": ("assess",),
    "sprengel.assessing.writing": ("write_results",),
    "sprengel.models": ("Model", "from_dict", "load", "save"),
    "sprengel.plant.risk": ("assess_plant",),
    "sprengel.reinforcing.reinforce": ("reinforce",),
    "sprengel.reinforcing.selection": ("select_sections",),
    "sprengel.refusals": ("UnstableModel",),
    "sprengel.solving.solve": ("solve",),
    "sprengel.studies.compare": ("compare",),
    "sprengel.studies.fleet": ("assess_fleet",),
    "sprengel.studies.sweep": ("sweep",),
    "structures.errors": ("InputError",),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'sprengel' has no attribute {name!r}")
    alone = _HOMES[name].startswith("probabilistic.")
    _installation.refuse_namesakes(["probabilistic"] if alone else _installation.PACKAGES)
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
