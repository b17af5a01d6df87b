"""Seeded random structures against Pynite and anaStruct."""

from dataclasses import replace

import numpy as np
import pytest

from fem import Loads, factorise, second_order
from tests.fem.models import CLAMP, PIN, ROLLER, nodal, plane, random_frame, random_loads, supports

MOVES, FORCES = ("DX", "DY", "DZ", "RX", "RY", "RZ"), ("FX", "FY", "FZ", "MX", "MY", "MZ")


def difference(ours, theirs):
    return abs(ours - theirs).max() / abs(theirs).max()


def pynite_model(frame, loads):
    """With E = G = 1. Bars become hinged beams, and what nothing holds is fixed."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for node, xyz in enumerate(frame.xyz):
        name = model.add_node(f"n{node}", *xyz)
        held = frame.fixed[node] | (frame.plane & (np.arange(6) % 2 == 1))
        held[3:] |= not frame.is_beam.any()
        model.def_support(name, *held.tolist())
        for freedom in range(6):
            model.add_node_load(name, FORCES[freedom], loads.nodal[0, node, freedom])
            if frame.springs[node, freedom] and not held[freedom]:
                model.def_support_spring(name, MOVES[freedom], frame.springs[node, freedom])
            if loads.settlement is not None and loads.settlement[0, node, freedom]:
                model.def_node_disp(name, MOVES[freedom], loads.settlement[0, node, freedom])
    for index, (first, second) in enumerate(frame.ends):
        name = f"m{index}"
        model.add_section(name, frame.EA[index], frame.EIy[index], frame.EIz[index], frame.GIt[index])
        model.add_member(name, f"n{first}", f"n{second}", "unit", name)
        _, y, z = model.members[name].T()[:3, :3] @ frame.axes[index, 1]
        model.members[name].rotation = np.degrees(np.arctan2(z, y))
        freed = frame.releases[index] if frame.is_beam[index] else np.array([[1, 1, 1], [0, 1, 1]], bool)
        model.def_releases(name, *np.c_[np.zeros((2, 3), bool), freed].ravel().tolist())
        for axis in range(3 * (loads.uniform is not None)):
            model.add_member_dist_load(name, FORCES[axis], *[loads.uniform[0, index, axis]] * 2)
    for member, x, force in zip(loads.points.member, loads.points.x, loads.points.force, strict=True):
        for freedom in range(6):
            model.add_member_pt_load(f"m{member}", FORCES[freedom], force[freedom], x)
    for row, member in enumerate(loads.patches.member):
        for axis in range(3):
            q, patch = (loads.patches.q_start[row, axis], loads.patches.q_end[row, axis]), loads.patches
            model.add_member_dist_load(f"m{member}", FORCES[axis], *q, patch.start[row], patch.end[row])
    return model


def at_nodes(model, names):
    return np.array([[getattr(node, name)["Combo 1"] for name in names] for node in model.nodes.values()])


def pynite_differences(seed, is_plane, beams):
    frame = random_frame(seed, is_plane, beams, nodes=6)
    # Pynite cannot leave a rotation unheld, so the chain of members is rigid.
    chain = np.arange(len(frame.ends)) < 5 * beams / (beams or 1)
    frame = replace(frame, is_beam=frame.is_beam | chain, releases=frame.releases & ~chain[:, None, None])
    loads = random_loads(seed, frame, imposed=False)
    ours, model = factorise(frame).solve(loads), pynite_model(frame, loads)
    model.analyze_linear(check_stability=False, sparse=False)
    members = list(model.members.values())
    ends = np.array([member.f().reshape(2, 6) for member in members]) * [[1], [-1]] * [-1, 1, 1, -1, 1, -1]
    ends[~frame.is_beam, :, 1:] = 0
    found = [
        difference(ours.displacements[0], at_nodes(model, MOVES)),
        difference(ours.reactions[0, :, :3], at_nodes(model, [f"Rxn{name}" for name in FORCES[:3]])),
        difference(ours.end_forces[0], ends),
    ]
    if len(bent := np.flatnonzero(frame.is_beam)):
        x = 0.37 * frame.length
        moments = [[members[i].moment(name, x[i]) for name in ("My", "Mz")] for i in bent]
        moved = [[members[i].deflection(name, x[i]) for name in ("dx", "dy", "dz")] for i in bent]
        local = np.einsum("mij,mj->mi", frame.axes[bent], ours.displacements_at(0, bent, x[bent]))
        found += [difference(-ours.forces_at(0, bent, x[bent])[:, 4:], np.array(moments))]
        found += [difference(local, np.array(moved))]
    return found


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("beams", [0, 0.7])
@pytest.mark.parametrize("is_plane", [True, False])
def test_against_pynite(seed, is_plane, beams):
    assert max(pynite_differences(seed, is_plane, beams)) < 1e-8


def anastruct_difference(seed):
    from anastruct import SystemElements

    frame = random_frame(seed, True, beams=0)
    # anaStruct keeps coordinates in single precision, which holds these exactly.
    xyz = np.round(frame.xyz * 64) / 64
    frame = replace(frame, xyz=xyz, springs=0, fixed=supports(8, {0: PIN, 3: PIN, 7: ROLLER}))
    loads, points = random_loads(seed, frame).nodal, xyz[:, ::2].tolist()
    model = SystemElements()
    for (first, second), EA in zip(frame.ends, frame.EA, strict=True):
        model.add_truss_element([points[first], points[second]], EA=EA)
    ids = [model.find_node_id(point) for point in points]
    model.add_support_hinged([ids[0], ids[3]])
    model.add_support_roll(ids[7])
    for node, force in zip(ids, loads[0], strict=True):
        model.point_load(node, Fx=force[0], Fy=force[2])
    model.solve()
    theirs = np.array([result["Nmax"] for result in model.get_element_results()])
    return difference(factorise(frame).solve(Loads(loads)).end_forces[0, :, 0, 0], theirs)


@pytest.mark.parametrize("seed", range(4))
def test_against_anastruct(seed):
    assert anastruct_difference(seed) < 1e-6  # its lengths and angles are in single precision too


def p_delta_difference():
    """A portal under heavy column loads and a side load. Pynite gets six elements a member."""
    corners, stiffness = np.array([(0, 0), (0, 4), (6, 4), (6, 0)]), {"EIy": 4e6, "EIz": 4e6, "GIt": 1e6}
    results = []
    for parts in (1, 6):
        count = 3 * parts + 1
        points = np.transpose([np.interp(np.linspace(0, 3, count), range(4), axis) for axis in corners.T])
        ends = [(i, i + 1) for i in range(count - 1)]
        frame = plane(points, ends, {0: CLAMP, count - 1: CLAMP}, 2e10, is_beam=True, **stiffness)
        results.append((frame, Loads(nodal(frame, {(parts, 2): -7e5, (2 * parts, 2): -7e5, (parts, 0): 1e3}))))
    model = pynite_model(*results[1])
    model.analyze_PDelta(check_stability=False)
    return difference(second_order(*results[0]).displacements[0], at_nodes(model, MOVES)[::6])


def test_second_order_against_pynite():
    assert p_delta_difference() < 1e-4  # Pynite does not iterate on the axial forces
