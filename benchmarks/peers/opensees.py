"""The problems in OpenSeesPy. The settings are its system of equations and its numberer."""

import numpy as np
import openseespy.opensees as ops

from benchmarks.problems import AREA, INERTIA, TORSION, Array, E, G, Structure, envelope_of


def _build(given: Structure, system: str, numberer: str, *algorithm: str) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", given.points.shape[1], "-ndf", given.fixed.shape[1])
    for tag, point in enumerate(given.points.tolist()):
        ops.node(tag, *point)
    for tag in np.flatnonzero(given.fixed.any(1)).tolist():
        ops.fix(tag, *given.fixed[tag].astype(int).tolist())
    if given.is_truss:
        ops.uniaxialMaterial("Elastic", 1, E)
        kind, properties = "Truss", [AREA, 1]
    else:
        ops.geomTransf("Linear", 1, 1.0, 1.0, 1.0)
        kind, properties = "elasticBeamColumn", [AREA, E, G, TORSION, INERTIA, INERTIA, 1]
    for tag, (first, second) in enumerate(given.ends.tolist()):
        ops.element(kind, tag, first, second, *properties)
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer(numberer)
    ops.system(system)
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", *algorithm)
    ops.analysis("Static")


def _load(given: Structure) -> None:
    ops.pattern("Plain", 1, 1)
    loaded = np.flatnonzero(given.loads.any(1))
    for tag, load in zip(loaded.tolist(), given.loads[loaded].tolist(), strict=True):
        ops.load(tag, *load)


def _solve(given: Structure) -> list[float] | list[list[float]]:
    if ops.analyze(1):
        raise RuntimeError("the analysis failed")
    if given.is_truss:
        return [ops.basicForce(tag)[0] for tag in range(len(given.ends))]
    return [ops.basicForce(tag) for tag in range(len(given.ends))]


def static(given: Structure, *settings: str) -> Array:
    _build(given, *settings)
    _load(given)
    forces = np.array(_solve(given))
    return forces if given.is_truss else np.c_[forces[:, 0], np.hypot(forces[:, 2], forces[:, 4])]


def envelope(truss: Structure, *settings: str) -> Array:
    """Influence lines from one factorisation."""
    _build(truss, *settings, "-factorOnce")
    lines = []
    for node in range(0, len(truss.points), 2):
        ops.pattern("Plain", 1, 1)
        ops.load(node, 0.0, 1.0)
        lines.append(_solve(truss))
        ops.remove("loadPattern", 1)
    return envelope_of(truss, np.array(lines))


def monte_carlo(truss: Structure, areas: Array, *settings: str) -> Array:
    """One model, whose areas are updated as parameters."""
    _build(truss, *settings)
    _load(truss)
    for tag in range(len(truss.ends)):
        ops.parameter(tag + 1, "element", tag, "A")
    forces = []
    for sample in areas.tolist():
        for tag, area in enumerate(sample, 1):
            ops.updateParameter(tag, area)
        forces.append(_solve(truss))
    return np.array(forces)
