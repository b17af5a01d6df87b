"""Equilibrium, reciprocity, superposition, and indifference to units, numbering and rotation."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fem import Loads, PointLoads, buckling, factorise, second_order
from fem.modal.mesh import subdivide
from tests.fem.models import nodal, random_frame, random_loads

pytestmark = pytest.mark.parametrize("seed", range(4))


def example(seed):
    frame = random_frame(seed, seed % 2 == 0, nodes=6, shear=True)
    loads = random_loads(seed, frame)
    return frame, loads, factorise(frame).solve(loads)


def assert_same(found, expected, tolerance=1e-10):
    assert abs(found - expected).max() <= tolerance * abs(expected).max()


def test_reactions_balance_the_loads(seed):
    frame, loads, _ = example(seed)
    points = loads.points
    reactions = factorise(frame).solve(Loads(loads.nodal, loads.uniform, loads.strain, points=points)).reactions
    first = frame.xyz[frame.ends[:, 0]]
    on_members = first[points.member] + points.x[:, None] * frame.axes[points.member, 0]
    where = np.vstack([frame.xyz, first + frame.chord / 2, on_members])
    spread = np.pad(loads.uniform[0] * frame.length[:, None], ((0, 0), (0, 3)))
    acting = np.vstack([loads.nodal[0] + reactions[0], spread, points.force])
    assert acting[:, :3].sum(0) == approx(0, abs=1e-7)
    assert (acting[:, 3:] + np.cross(where, acting[:, :3])).sum(0) == approx(0, abs=1e-6)


def test_reciprocity_between_points_on_members(seed):
    frame, rng = example(seed)[0], np.random.default_rng(seed)
    member = rng.integers(0, len(frame.ends), 10)
    x, force = (rng.random(10) * frame.length[member], rng.normal(size=(10, 6)) * [1, not frame.plane, 1, 0, 0, 0])
    loads = Loads(nodal(frame).repeat(10, 0), points=PointLoads(range(10), member, x, force))
    work = (factorise(frame).solve(loads).displacements_at(np.arange(10)[:, None], member, x) * force[:, :3]).sum(2)
    assert_same(work, work.T)


def test_superposition(seed):
    frame, loads, first = example(seed)
    other, system = random_loads(seed + 9, frame), factorise(frame)
    both = loads.combine([[1], [0]]) + other.combine([[0], [1]])
    member, x = np.arange(len(frame.ends)), 0.6 * frame.length
    summed = first.combine([[2]]) + system.solve(other).combine([[-0.5]])
    for result in (system.solve(both).combine([[2, -0.5]]), system.solve(both.combine([[2, -0.5]]))):
        assert_same(result.forces_at(0, member, x), summed.forces_at(0, member, x))
        assert_same(result.displacements_at(0, member, x), summed.displacements_at(0, member, x))
    assert_same(first.forces_at(0, member, frame.length), first.end_forces[0, :, 1])


def test_values_along_members_equal_those_at_added_nodes(seed):
    frame, loads, _ = example(seed)
    mesh = subdivide(frame)
    fine, member, x = mesh.system.frame, mesh.elements.key, mesh.elements.start
    element, t = mesh.locate(loads.points.member, loads.points.x)
    coarse = factorise(frame).solve(
        Loads(nodal(frame), loads.uniform, loads.strain, loads.curvature, points=loads.points)
    )
    points = replace(loads.points, member=element, x=t * fine.length[element])
    spread = (values[:, member] for values in (loads.uniform, loads.strain, loads.curvature))
    split = mesh.system.solve(Loads(nodal(fine), *spread, points=points))
    assert_same(coarse.displacements_at(0, member, x), split.displacements[0, fine.ends[:, 0], :3], 1e-9)
    assert_same(coarse.forces_at(0, member, x), split.end_forces[0, :, 0], 1e-9)


def test_units(seed):
    frame, loads, _ = example(seed)
    mm, moments = 1000.0, np.array([1, 1, 1, 1000, 1000, 1000])
    bending = {name: getattr(frame, name) * mm**2 for name in ("EIy", "EIz", "GIt")}
    scaled = replace(frame, xyz=frame.xyz * mm, springs=frame.springs * moments**2 / mm, **bending)
    ours = factorise(frame).solve(Loads(loads.nodal, loads.uniform))
    theirs = factorise(scaled).solve(Loads(loads.nodal, loads.uniform / mm))
    assert_same(theirs.end_forces / moments, ours.end_forces)
    assert_same(buckling(scaled, theirs, 0).factors, buckling(frame, ours, 0).factors, 1e-8)


def test_numbering(seed):
    frame, loads, expected = example(seed)
    order = np.random.default_rng(seed).permutation(len(frame.xyz))
    nodes = {name: getattr(frame, name)[order] for name in ("xyz", "fixed", "springs")}
    renumbered = replace(frame, ends=np.argsort(order)[frame.ends], **nodes)
    loads = replace(loads, nodal=loads.nodal[:, order], settlement=loads.settlement[:, order])
    assert_same(factorise(renumbered).solve(loads).end_forces, expected.end_forces)


def test_rotation_with_the_supports(seed):
    frame = random_frame(seed, False, beams=0.7 * (seed > 0), nodes=5)
    loads = replace(random_loads(seed, frame), points=None, patches=None)
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    turn *= np.linalg.det(turn)
    turned = replace(frame, xyz=frame.xyz @ turn.T, support_axes=turn.T, roll=0)
    _, y, z = np.einsum("mij,mj->im", turned.axes, frame.axes[:, 1] @ turn.T)
    turned, both = replace(turned, roll=np.arctan2(z, y)), np.kron(np.eye(2), turn.T)
    moved = replace(loads, nodal=loads.nodal @ both, uniform=loads.uniform @ turn.T)
    for analysis in (lambda f, case: factorise(f).solve(case), second_order):
        found, expected = analysis(turned, moved), analysis(frame, loads)
        assert_same(found.end_forces, expected.end_forces, 1e-9)
        assert_same(found.reactions, expected.reactions @ both, 1e-9)
        assert_same(found.displacements[..., :3], expected.displacements[..., :3] @ turn.T, 1e-9)
    # A beam of the frame with seed 2 is free to spin, and that arbitrary angle holds amplified rounding.
    assert_same(found.displacements, expected.displacements @ both, 1e-6)
