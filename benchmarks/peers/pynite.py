"""The problems in Pynite, without its stability check. Bars are axial springs, its quickest element."""

import numpy as np
from Pynite import FEModel3D

from benchmarks.problems import AREA, INERTIA, TORSION, Array, E, G, Structure, envelope_of, unit_loads


def _forces(given: Structure, cases: Array, matrix: str) -> Array:
    """(cases, members, 12) local end forces."""
    model = FEModel3D()
    for node, (point, fixed) in enumerate(zip(given.points.tolist(), given.fixed.tolist(), strict=True)):
        model.add_node(f"N{node}", *[*point, 0][:3])
        model.def_support(f"N{node}", *(fixed + [True] * 4)[:6])
    model.add_material("steel", E, G, 0.3, 0)
    model.add_section("tube", AREA, INERTIA, INERTIA, TORSION)
    lengths = np.linalg.norm(np.diff(given.points[given.ends], axis=1)[:, 0], axis=1)
    for member, (first, second) in enumerate(given.ends.tolist()):
        names = f"M{member}", f"N{first}", f"N{second}"
        if given.is_truss:
            model.add_spring(*names, E * AREA / lengths[member])
        else:
            model.add_member(*names, "steel", "tube")
    for case, node, axis in np.argwhere(cases).tolist():
        model.add_node_load(f"N{node}", f"F{'XYZ'[axis]}", cases[case, node, axis], str(case))
    for name in map(str, range(len(cases))):
        model.add_load_combo(name, {name: 1})
    model.analyze_linear(check_stability=False, sparse=matrix == "sparse")
    members = (model.springs if given.is_truss else model.members).values()
    return np.array([[member.f(case).ravel() for member in members] for case in model.load_combos])


def static(given: Structure, matrix: str) -> Array:
    forces = _forces(given, given.loads[None], matrix)[0]
    return forces[:, 6] if given.is_truss else np.c_[forces[:, 6], np.hypot(forces[:, 10], forces[:, 11])]


def envelope(truss: Structure, matrix: str) -> Array:
    return envelope_of(truss, _forces(truss, unit_loads(truss), matrix)[..., 6])
