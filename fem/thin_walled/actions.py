"""The forces under which a mesh may buckle, sampled along its elements as arrays (E,5,8)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fem import polynomials as poly
from fem.arrays import Array
from fem.loads import Loads, PointLoads
from fem.statics.solution import Response
from fem.thin_walled import element
from fem.thin_walled.element import ACTIONS, AT_ENDS, COLUMNS, COORDINATES, INSIDE, MY, MZ, RAISED, SAMPLES
from fem.thin_walled.mesh import Mesh

_FROM_SECTION_FORCES = [0, 4, 5, 3, 1, 2, 0, 0]
"""The columns of N Vy Vz T My Mz in the order of the actions."""
_PATCH_PARTS = 16
_JUST_INSIDE = 1e-9
WIDTH = COORDINATES + len(SAMPLES) * ACTIONS
"""What wheels do to one element: loads on its coordinates, then actions that arise in it directly."""


def static_actions(mesh: Mesh, solution: Response, loads: Loads) -> Array:
    """(c,E,5,8) for each case of a solution, with the heights of its `loads`."""
    frame, cases = mesh.structure.frame, len(loads.nodal)
    index = np.arange(len(mesh.member)) - mesh.first[mesh.member]
    x = (index[:, None] + SAMPLES.clip(_JUST_INSIDE, 1 - _JUST_INSIDE)) * mesh.elements.length[:, None]
    actions = solution.forces_at(np.arange(cases)[:, None, None], mesh.member[:, None], x)[..., _FROM_SECTION_FORCES]
    raised = np.zeros(actions.shape[:3])
    if loads.raised is not None:
        along = loads.raised[:, mesh.member]
        raised += along[..., 1:2] * np.outer(mesh.elements.length, INSIDE)
        raised[..., AT_ENDS] += along[..., ::2] * mesh.elements.outer
    points = loads.points + _patches_as_points(loads)
    under, t = mesh.locate(points.member, points.x)
    np.add.at(raised, (points.case, under), _raised(frame.upward, points)[:, None] * element.sample_shares(t))
    actions[..., RAISED] = raised
    return actions


def _raised(upward: Array, points: PointLoads) -> Array:
    return np.einsum("ki,ki->k", points.force[:, :3], upward[points.member]) * points.height


def _patches_as_points(loads: Loads) -> PointLoads:
    patches = loads.patches
    t = ((np.arange(_PATCH_PARTS)[:, None] + poly.GAUSS_POINTS) / _PATCH_PARTS).ravel()
    width = (patches.end - patches.start)[:, None]
    intensity = patches.q_start[:, None] + (patches.q_end - patches.q_start)[:, None] * t[:, None]
    force = intensity * (width * np.tile(poly.GAUSS_WEIGHTS, _PATCH_PARTS) / _PATCH_PARTS)[..., None]
    case, member, height = (each.repeat(len(t)) for each in (patches.case, patches.member, patches.height))
    x = (patches.start[:, None] + width * t).ravel()
    return PointLoads(case, member, x, np.pad(force.reshape(-1, 3), ((0, 0), (0, 3))), height)


@dataclass(frozen=True, eq=False)
class Wheels:
    """Point forces in many states, as the sparse `matrix` (states, len(rail) * WIDTH) of what they do to the mesh.

    `rail` lists the elements on which they may stand. The mesh finds their forces itself, so that a state costs
    one back-substitution, and their work in a known mode costs none.
    """

    mesh: Mesh
    rail: Array
    matrix: Any

    def actions(self, state: int) -> Array:
        """(E,5,8) in one state."""
        mesh = self.mesh
        effects = np.zeros((len(mesh.member), WIDTH))
        effects[self.rail] = self.matrix[[state]].toarray().reshape(-1, WIDTH)
        actions = effects[:, COORDINATES:].reshape(len(effects), len(SAMPLES), ACTIONS).copy()
        if effects.any():
            moved = mesh.displaced_by(effects[None, :, :COORDINATES])[0]
            for action, name, stiffness in mesh.elements.force_terms():
                actions[..., action] += stiffness[:, None] * (moved @ element.sampled(name).T)
        return actions


def influence(mesh: Mesh, rail: Array, density: Array) -> Array:
    """(len(rail) * WIDTH, k) which `Wheels.matrix` turns into the sums of their actions times `density` (k,E,5,8).

    By reciprocity it is the displacement of the mesh when `density` is imposed on it as a strain.
    """
    if not len(rail):
        return np.zeros((0, len(density)))
    loads = np.zeros((*density.shape[:2], COORDINATES))
    for action, name, stiffness in mesh.elements.force_terms():
        if stiffness.any():
            loads += (density[..., action] * stiffness[:, None]) @ element.sampled(name)
    direct = density[:, rail].reshape(len(density), len(rail), WIDTH - COORDINATES)
    return np.concatenate([mesh.displaced_by(loads)[:, rail], direct], 2).reshape(len(density), len(rail) * WIDTH).T


def rail_elements(mesh: Mesh, members: Array) -> Array:
    return np.flatnonzero(np.isin(mesh.member, members))


def wheels_on(mesh: Mesh, rail: Array, points: PointLoads, states: int) -> Wheels:
    """The forces of `points`, whose cases are the states. Their moments are left out."""
    from scipy.sparse import csr_array

    frame, points = mesh.structure.frame, _to_the_nodes_of_bars(mesh, points)
    under, t = mesh.locate(points.member, points.x)
    local = np.einsum("kij,kj->ki", frame.axes[points.member], points.force[:, :3])
    # An element's own moments under a wheel average to nothing along it, but not at its ends.
    clamped = (mesh.elements.length[under] * t * (1 - t))[:, None] * np.stack([1 - t, t], 1)
    direct = COORDINATES + np.arange(len(SAMPLES) * ACTIONS).reshape(len(SAMPLES), ACTIONS)
    parts = [
        *(
            (np.arange(COORDINATES)[COLUMNS[name]], force * element.own_shape(name, t))
            for name, force in zip("uvw", local.T[..., None], strict=True)
        ),
        (direct[:, RAISED], _raised(frame.upward, points)[:, None] * element.sample_shares(t)),
        (direct[AT_ENDS, MY], clamped * local[:, 2:]),
        (direct[AT_ENDS, MZ], clamped * local[:, 1:2]),
    ]
    columns, effects = (np.concatenate(each, -1) for each in zip(*parts, strict=True))
    order = np.argsort(points.case, kind="stable")
    columns = np.searchsorted(rail, under[order])[:, None] * WIDTH + columns
    starts = np.searchsorted(points.case[order], np.arange(states + 1)) * effects.shape[1]
    matrix = csr_array((effects[order].ravel(), columns.ravel(), starts), (states, len(rail) * WIDTH))
    matrix.eliminate_zeros()
    return Wheels(mesh, rail, matrix)


def _to_the_nodes_of_bars(mesh: Mesh, points: PointLoads) -> PointLoads:
    frame = mesh.structure.frame
    on_bar = (mesh.structure.pinned | ~frame.is_beam)[points.member]
    length = frame.length[points.member]
    far = (on_bar * points.x / length)[:, None]
    near = PointLoads(points.case, points.member, points.x * ~on_bar, points.force * (1 - far), points.height * ~on_bar)
    return near + PointLoads(points.case[on_bar], points.member[on_bar], length[on_bar], (points.force * far)[on_bar])
