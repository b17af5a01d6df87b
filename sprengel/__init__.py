"""Assess steel crane bridges member by member. What this module exports is the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sprengel import installation as _installation
from sprengel.version import __version__ as __version__

if TYPE_CHECKING:
    from probabilistic.distributions import (
        FisherTippett as FisherTippett,
        Gumbel as Gumbel,
        Lognormal as Lognormal,
        Normal as Normal,
        Uniform as Uniform,
        Weibull as Weibull,
    )
    from probabilistic.errors import ProbabilityError as ProbabilityError
    from probabilistic.fatigue.cracks import (
        CrackModel as CrackModel,
        CrackSites as CrackSites,
        Findings as Findings,
        simulate_cracks as simulate_cracks,
    )
    from probabilistic.fatigue.detection import CURVES as CURVES, DetectionCurve as DetectionCurve
    from probabilistic.fatigue.fracture import (
        critical_size as critical_size,
        cycles_to_grow as cycles_to_grow,
        paris_c_from_n_mm as paris_c_from_n_mm,
        survivability as survivability,
    )
    from probabilistic.fatigue.rainflow import count_cycles as count_cycles
    from probabilistic.life.population import correct_to_population as correct_to_population
    from probabilistic.life.weibull import DegenerateFitWarning as DegenerateFitWarning, fit_weibull as fit_weibull
    from probabilistic.overload import (
        angular_frequency_from_correlation as angular_frequency_from_correlation,
        angular_frequency_from_spectrum as angular_frequency_from_spectrum,
        angular_frequency_gaussian as angular_frequency_gaussian,
        conservative_index as conservative_index,
        cornell_index as cornell_index,
        crossing_rate as crossing_rate,
        no_crossing_probability as no_crossing_probability,
        resource_safety_index as resource_safety_index,
        strain_density as strain_density,
        strain_exceedance as strain_exceedance,
        strain_moments as strain_moments,
        stress_exceedance as stress_exceedance,
    )
    from probabilistic.reliability.form import form as form, sorm as sorm
    from probabilistic.reliability.sampling import (
        failure_probability as failure_probability,
        importance_sampling as importance_sampling,
        monte_carlo as monte_carlo,
    )
    from probabilistic.reliability.subset import subset_simulation as subset_simulation
    from results.records.analysis import Analysis as Analysis
    from results.records.assessment import Assessment as Assessment
    from results.records.reinforcement import Reinforcement as Reinforcement
    from sprengel.assessing.assess import assess as assess
    from sprengel.assessing.writing import write_results as write_results
    from sprengel.models import Model as Model, from_dict as from_dict, load as load, save as save
    from sprengel.plant.risk import assess_plant as assess_plant
    from sprengel.refusals import UnstableModel as UnstableModel
    from sprengel.reinforcing.reinforce import reinforce as reinforce
    from sprengel.reinforcing.selection import select_sections as select_sections
    from sprengel.solving.solve import solve as solve
    from sprengel.studies.compare import compare as compare
    from sprengel.studies.fleet import assess_fleet as assess_fleet
    from sprengel.studies.sweep import sweep as sweep
    from structures.errors import InputError as InputError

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
