"""FORM in OpenTURNS, with a symbolic limit state and so exact gradients. The setting is its optimiser."""

import numpy as np
import openturns as ot

from benchmarks.problems import FACTORS, Array


def form(states: Array, optimiser: str) -> Array:
    laws = {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}
    marginals = [
        laws[law](1, deviation).getDistribution() if law in laws else ot.Normal(1, deviation)
        for law, deviation in FACTORS.values()
    ]
    factors = ot.RandomVector(ot.JointDistribution(marginals))
    margin = ot.SymbolicFunction([*FACTORS, "G", "Q"], ["f * a * r - e * (g * G + q * Q)"])
    search = getattr(ot, optimiser)()
    search.setStartingPoint([1.0] * len(FACTORS))
    indices = []
    for loads in (states[:, 1:] / states[:, :1]).tolist():
        own = ot.CompositeRandomVector(ot.ParametricFunction(margin, [6, 7], loads), factors)
        analysis = ot.FORM(search, ot.ThresholdEvent(own, ot.Less(), 0.0))
        analysis.run()
        indices.append(analysis.getResult().getHasoferReliabilityIndex())
    return np.array(indices)
