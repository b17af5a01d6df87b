"""The risk that any member of the bridge fails."""

from dataclasses import replace

import numpy as np

from probabilistic import normal
from probabilistic.arrays import take
from probabilistic.reliability.system import series_system
from results.exports.plain import finite
from results.records.assessment import SystemRisk
from sprengel.assessing.evaluation import Evaluation


def system_risk(evaluation: Evaluation) -> SystemRisk:
    """Overload and cracking are added as if independent, which is on the safe side."""
    model, overload, forecast = evaluation.model, evaluation.overload, evaluation.cracks.forecast
    found = take(replace(overload.reliability, correlation=None), ~np.isnan(overload.beta))
    series = series_system(replace(found, correlation=overload.reliability.correlation), seed=model.spec.random.seed)
    cracking = float(forecast.any_failure_probability(model.duty.end)) if forecast else 0.0
    either = series.pf + cracking - series.pf * cracking
    return SystemRisk(
        overload_pf=series.pf,
        std_error=series.std_error,
        lower_bound=series.lower,
        upper_bound=series.upper,
        crack_pf=cracking,
        pf=either,
        beta=finite(normal.reliability_index(either)),
        complete=not (np.isnan(overload.beta) | evaluation.cracks.unchecked).any(),
    )
