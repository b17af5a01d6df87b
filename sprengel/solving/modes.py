"""Buckling and vibration modes of a model."""

import numpy as np

import fem
from results.records.analysis import Modes
from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Floats
from structures.model.combinations import FactoredLoads
from structures.model.tracks import FactoredTrolley
from structures.phrase import Phrase
from structures.units import GRAVITY


def most_deflecting(linear: LinearAnalysis, factored: FactoredLoads) -> tuple[Floats, Floats]:
    """The position and facing (1, trolleys) at which the bridge deflects most."""
    deflection = linear.loading(factored).deflection()
    row = [np.abs(deflection.value).argmax()]
    return deflection.position[row], deflection.facing[row]


def buckling_modes(
    linear: LinearAnalysis, name: str, factored: FactoredLoads, position: Floats, facing: Floats, count: int
) -> Modes:
    found = fem.buckling(linear.model.frame, linear.solution_at(factored, position, facing), 0, modes=count)
    return Modes(name, found.factors, found.shapes)


def vibration_modes(linear: LinearAnalysis, count: int) -> Modes | None:
    """With the permanent loads as mass, and the trolley where it deflects the bridge most.

    The load on the hook hangs from ropes and is left out, unless the file does not tell it from the trolley.
    """
    model = linear.model
    running = tuple(FactoredTrolley(track, 1.0, 0.0 if track.tare.any() else 1.0) for track in model.tracks[-1:])
    factored = FactoredLoads(model.static.are("permanent").astype(float), running)
    loads = linear.loads_at(factored, *most_deflecting(linear, factored))
    weight = model.steelwork.column(lambda member_type: member_type.weight_per_length)
    if loads.uniform is not None:
        weight = np.maximum(weight, -loads.uniform[0, :, 2])
    points, patches = loads.points, loads.patches
    patch_weight = -(patches.q_start + patches.q_end)[:, 2] / 2 * (patches.end - patches.start)
    masses = fem.PointMasses(
        np.concatenate([points.member, patches.member]),
        np.concatenate([points.x, (patches.start + patches.end) / 2]),
        np.maximum(np.concatenate([-points.force[:, 2], patch_weight]), 0) / GRAVITY,
    )
    nodal = np.maximum(-loads.nodal[0, :, 2], 0) / GRAVITY
    if not (weight.any() or nodal.any() or np.any(masses.mass)):
        return None
    found = fem.vibration(model.frame, weight / GRAVITY, masses, nodal, modes=count)
    label = Phrase("permanent loads and the trolley") if running else Phrase("permanent loads")
    return Modes(label, found.frequencies, found.shapes)
