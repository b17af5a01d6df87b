"""Loads found from the member forces that they are to cause."""

import numpy as np

from fem.arrays import Array
from fem.frame import Frame
from fem.loads import Loads
from fem.statics.solution import Solution
from fem.statics.system import System

_LEAST_RESTRAINT = 1e-6
"""The share of a member's free shortening that the structure must resist in order to hold a prestress."""


def prestressing_strains(system: System, frame: Frame, members: Array, forces: Array) -> Array | None:
    """(m,) the strains of `members` that give them these axial forces; None if statics fixes one of the forces."""
    unit_strains = np.zeros((len(members), len(frame.EA)))
    unit_strains[np.arange(len(members)), members] = -1 / frame.EA[members]
    unloaded = np.zeros((len(members), len(frame.xyz), 6))
    response = system.solve(Loads(unloaded, strain=unit_strains)).end_forces[:, members, 0, 0].T
    if np.linalg.svd(response, compute_uv=False).min() < _LEAST_RESTRAINT:
        return None
    return np.linalg.solve(response, forces) @ unit_strains


def balanced_nodal_loads(solution: Solution) -> Array:
    """(cases, n, 6) the nodal loads that the mean axial forces of a truss balance."""
    frame = solution.frame
    pull = solution.end_forces[..., 0].mean(axis=2)[..., None] * frame.axes[:, 0]
    nodal = -solution.reactions.copy()
    for end, sign in ((0, -1), (1, 1)):
        np.add.at(nodal[..., :3].swapaxes(0, 1), frame.ends[:, end], sign * pull.swapaxes(0, 1))
    nodal[..., 3:] = 0
    return nodal
