"""Plane trusses in anaStruct, without its stability check and its data for plots."""

import numpy as np
from anastruct import SystemElements

from benchmarks.problems import AREA, Array, E, Structure, envelope_of, unit_loads


def _forces(truss: Structure, cases: Array) -> Array:
    model = SystemElements(EA=E * AREA, mesh=3, invert_y_loads=False)
    ids: dict[int, int] = {}
    for ends in truss.ends.tolist():
        bar = model.element_map[model.add_truss_element(truss.points[ends].tolist())]
        turned = not np.allclose(bar.vertex_1.coordinates, truss.points[ends[0]])
        ids.update(zip(ends[::-1] if turned else ends, (bar.node_id1, bar.node_id2), strict=True))
    pinned, rolling = np.flatnonzero(truss.fixed.any(1)).tolist()
    model.add_support_hinged(ids[pinned])
    model.add_support_roll(ids[rolling])
    forces = []
    for loads in cases:
        model.remove_loads()
        # It would otherwise take a displacement that was zero in the last case for a support.
        model.system_displacement_vector = None
        for node in np.flatnonzero(loads[:, 1]).tolist():
            model.point_load(ids[node], Fy=loads[node, 1])
        model.solve(naked=True)
        x, z, angle = np.array([(*bar.element_force_vector[:2], bar.angle) for bar in model.element_map.values()]).T
        forces.append(x * np.cos(angle) - z * np.sin(angle))
    return np.array(forces)


def static(truss: Structure) -> Array:
    return _forces(truss, truss.loads[None])[0]


def envelope(truss: Structure) -> Array:
    return envelope_of(truss, _forces(truss, unit_loads(truss)))
