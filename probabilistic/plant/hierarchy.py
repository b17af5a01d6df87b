"""The risk of a whole from the risks of its parts (Izvekov, 2021, chapter 4)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.errors import broadcast, non_negative
from probabilistic.life.population import series_risk
from probabilistic.plant.shares import probabilities, shares

_VERY = 0.5325  # fitted to table 4.1
_CLASS_LIMITS = (0.159, 0.521)  # table 4.2


def additive_risk(weights: ArrayLike, risks: ArrayLike) -> float:
    """Σ a·R (4.11)."""
    a, r = broadcast(weights=shares("the weights", weights), risks=probabilities("a risk", risks))
    return min(float(np.sum(a * r)), 1.0)


def multiplicative_risk(weights: ArrayLike, risks: ArrayLike) -> float:
    """Π R^a (4.12)."""
    a, r = broadcast(weights=shares("the weights", weights), risks=probabilities("a risk", risks))
    return float(np.prod(r**a))


def grade_risk(grade: float) -> float:
    """The risk that the grade "very^x" stands for."""
    return 1 - _VERY ** float(non_negative("the grade", grade))


def qualimetric_risk(groups: Sequence[ArrayLike]) -> float:
    """1 − Π(means), each group's reliability being uniform between its worst and best element (4.3-4.6)."""
    checked = [probabilities("a risk", group) for group in groups]
    return series_risk([(risks.min() + risks.max()) / 2 for risks in checked])


def quality(risk: float) -> float:
    """K = 1/R (2.2); infinite where there is no risk."""
    value = float(probabilities("a risk", risk))
    return 1 / value if value else np.inf


def risk_class(risk: float) -> int:
    """0 is normal, 1 limit-admissible and 2 catastrophic."""
    return int(np.searchsorted(_CLASS_LIMITS, probabilities("a risk", risk)))
