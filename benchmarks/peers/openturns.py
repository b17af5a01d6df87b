"""FORM in OpenTURNS, with a symbolic limit state and so exact gradients. The setting is its optimiser."""

import numpy as np
import openturns as ot

from benchmarks.problems import SCATTER, Array


def form(states: Array, optimiser: str) -> Array:
    strength, area, permanent, variable = SCATTER
    laws = [
        ot.LogNormalMuSigma(1, strength).getDistribution(),
        ot.Normal(1, area),
        ot.Normal(1, permanent),
        ot.GumbelMuSigma(1, variable).getDistribution(),
    ]
    factors = ot.RandomVector(ot.JointDistribution(laws))
    margin = ot.SymbolicFunction(["f", "a", "g", "q", "G", "Q"], ["f * a - G * g - Q * q"])
    search = getattr(ot, optimiser)()
    search.setStartingPoint([1.0] * 4)
    indices = []
    for loads in (states[:, 1:] / states[:, :1]).tolist():
        own = ot.CompositeRandomVector(ot.ParametricFunction(margin, [4, 5], loads), factors)
        analysis = ot.FORM(search, ot.ThresholdEvent(own, ot.Less(), 0.0))
        analysis.run()
        indices.append(analysis.getResult().getHasoferReliabilityIndex())
    return np.array(indices)
