"""Static answers known in closed form (Timoshenko and Gere, Mechanics of Materials), in N and m."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fem import Frame, InvalidInput, Loads, PatchLoads, factorise
from tests.fem.models import CLAMP, PIN, ROLLER, beam, nodal, plane, point, solve, supports

SIMPLE = {0: PIN, 1: ROLLER}
HINGED = [[False, True, True]] * 2


@pytest.mark.parametrize("more", [{}, {"is_beam": True, "EIy": 1e6, "releases": HINGED}])
def test_hinged_nodes_need_no_rotational_restraint(more):
    ends = [(0, 3), (3, 1), (0, 2), (2, 1), (2, 3)]
    frame = plane([(0, 0), (8, 0), (4, 0), (4, 3)], ends, SIMPLE, **more)
    assert solve(frame, {(3, 2): -12e3}).end_forces[0, :, 0, 0] == approx([-1e4, -1e4, 8e3, 8e3, 0], abs=1e-8)


@pytest.mark.parametrize("is_beam", [False, True])
def test_inclined_roller(is_beam):
    s = np.sqrt(0.5)
    axes = [np.eye(3), [[s, 0, s], [0, 1, 0], [-s, 0, s]]]
    frame = replace(beam([0, 1], SIMPLE, support_axes=axes), is_beam=is_beam)
    result = solve(frame, {(1, 0): 1e4})
    assert result.reactions[0, :, :3] == approx(np.array([[-1e4, 0, 0], [0, 0, 0]]), abs=1e-8)
    assert result.end_forces[0, 0, :, 0] == approx(1e4)
    assert result.displacements[0, 1, :3] == approx([5e-5, 0, 5e-5])
    assert solve(frame, {(1, 2): -1e4}).reactions[0, 1, :3] == approx([-1e4, 0, 1e4])


def test_moment_on_a_member():
    result = solve(beam([0, 5], SIMPLE), points=point(0, 2.5, 4, -1e4))  # anticlockwise seen with z up
    assert result.reactions[0, :, 2] == approx([2e3, -2e3])
    assert [peak[0, 4] for peak in result.peaks(0)] == approx([-5e3, 5e3])


def test_deflection_between_nodes():
    result = solve(beam([0, 6], SIMPLE, 5e6), uniform=[[[0, 0, -2e3]]], points=point(0, 3, 2, -1e4))
    assert result.displacements_at(0, 0, [1.5, 3, 4.5])[:, 2] == approx([-0.010996875, -0.01575, -0.010996875])


def test_released_member_passes_its_load_by_the_lever_rule():
    result = solve(beam([0, 10], {0: CLAMP, 1: CLAMP}, releases=HINGED), points=point(0, 2, 2, -1e5))
    assert result.end_forces[0, 0, :, 2] == approx([8e4, -2e4])
    assert result.forces_at(0, 0, [0, 2, 10])[:, 4] == approx([0, 1.6e5, 0], abs=1e-8)


def test_heated_bar():
    held, free = (plane([(0, 0), (2, 0)], [(0, 1)], {0: PIN, 1: end}) for end in (PIN, ROLLER))
    half = Loads(nodal(held), strain=[[1.2e-5 * 25]])
    assert factorise(held).solve(half + half).end_forces[0, 0, :, 0] == approx(-1.2e5)
    result = solve(free, strain=[[1.2e-5 * 50]])
    assert result.displacements[0, 1, 0] == approx(1.2e-3)
    assert result.end_forces == approx(0, abs=1e-9)


def test_free_curvature():
    assert solve(beam([0, 4], SIMPLE), curvature=[[[1e-3, 0]]]).displacements_at(0, 0, 2)[2] == approx(-2e-3)
    assert solve(beam([0, 4], {0: CLAMP, 1: CLAMP}), curvature=[[[1e-3, 0]]]).forces_at(0, 0, 1)[4] == approx(-1e3)


def test_end_rotation_and_signs():
    result = solve(beam([0, 10], SIMPLE, 3e8), points=point(0, 5, 2, -1e5))
    assert result.displacements[0, :, 4] == approx([1 / 480, -1 / 480])
    result = solve(beam([0, 4], SIMPLE), points=point(0, 2, 2, -1e4))
    assert result.reactions[0, :, 2] == approx([5e3, 5e3])
    assert result.forces_at(0, 0, 2) == approx([0, 0, -5e3, 0, 1e4, 0])


def test_vertical_cantilever_has_default_axes():
    frame = Frame([[0, 0, 0], [0, 0, 3]], [(0, 1)], False, supports(2, {0: CLAMP}), 1e9, True, 1e6, 2e6, 1e6)
    assert frame.axes[0] == approx(np.array([[0, 0, 1], [0, 1, 0], [-1, 0, 0]]))
    result = solve(frame, {(1, 0): 1e3, (1, 1): 1e3, (1, 5): 500})
    assert result.displacements[0, 1, [0, 1, 5]] == approx([9e-3, 4.5e-3, 1.5e-3])
    assert result.end_forces[0, 0, 0] == approx([0, -1e3, 1e3, 500, -3e3, 3e3])


def test_rolled_plane_beam_bends_about_local_z():
    result = solve(beam([0, 4], SIMPLE, 0, EIz=2e6, roll=np.pi / 2), points=point(0, 2, 2, -1e4))
    assert result.forces_at(0, 0, 2) == approx([0, -5e3, 0, 0, 0, 1e4])
    assert result.displacements_at(0, 0, 2)[2] == approx(-1e4 * 4**3 / 48 / 2e6)


def test_shear_deformation():
    result = solve(beam([0, 3], {0: CLAMP}, GAz=2e6), points=point(0, 2, 2, 1e3))
    assert result.displacements_at(0, 0, 2)[2] == approx(1e3 * (8 / 3e6 + 2 / 2e6))
    propped = solve(beam([0, 3], {0: CLAMP, 1: ROLLER}, GAz=2e6), uniform=[[[0, 0, -1e3]]])
    assert propped.reactions[0, 1, 2] == approx(1e3 * (81 / 8e6 + 9 / 4e6) / (27 / 3e6 + 3 / 2e6))


def test_triangular_load():
    result = solve(beam([0, 6], SIMPLE), patches=PatchLoads([0], [0], [0], [6], [[0, 0, 0]], [[0, 0, -1e3]]))
    assert result.peaks(0)[1][0, 4] == approx(1e3 * 36 / (9 * np.sqrt(3)))


def test_spring_and_its_settlement():
    frame = beam([0, 3], {0: CLAMP}, springs=[[0] * 6, [0, 0, 3e6 / 27, 0, 0, 0]])
    assert solve(frame, {(1, 2): -1e3}).reactions[0, :, 2] == approx([500, 500])
    assert solve(frame, settlement=nodal(frame, {(1, 2): -0.01})).displacements[0, 1, 2] == approx(-0.005)


def test_load_on_a_bar_gives_only_axial_force():
    result = solve(plane([(0, 0), (4, 3)], [(0, 1)], SIMPLE), uniform=[[[0, 0, -1e3]]])
    assert result.reactions[0, :, 2] == approx([2500, 2500])
    assert result.forces_at(0, 0, [0, 2.5, 5]) == approx(np.outer([-1500, 0, 1500], np.eye(6)[0]), abs=1e-9)


@pytest.mark.parametrize(("x", "shear"), [(0, 0), (3, 1e3)])
def test_load_at_the_very_end_acts_as_on_the_node(x, shear):
    result = solve(beam([0, 3], {0: CLAMP}), points=point(0, x, 2, -1e3))
    assert result.end_forces[0, 0, :, 2] == approx(shear, abs=1e-9)
    assert [peak[0, 2] for peak in result.peaks(0)] == approx([shear, shear], abs=1e-9)


def test_stages_keep_their_own_stiffness():
    load = {"uniform": [[[0, 0, -1e3]]]}
    total = solve(beam([0, 4], SIMPLE, 1e6), **load) + solve(beam([0, 4], SIMPLE, 4e6), **load)
    assert total.combine([[2.0]]).displacements_at(0, 0, 2)[2] == approx(-2 * 5 * 256e3 / 384 * 1.25e-6)
    assert total.forces_at(0, 0, 2)[4] == approx(4e3)


def test_omitted_empty_and_zero_loads_agree():
    frame = beam([0, 3], {0: CLAMP})
    empty = {"patches": PatchLoads([], [], [], [], [], [])}
    zeros = {"uniform": np.zeros((1, 1, 3)), "strain": [[0]], "points": point(0, 1, 2, 0)}
    first, *others = (solve(frame, {(1, 2): 1e3}, **more) for more in ({}, empty, zeros))
    assert all(np.array_equal(first.end_forces, other.end_forces) for other in others)


@pytest.mark.parametrize("name", ["EA", "EIy"])
@pytest.mark.parametrize("value", [np.inf, np.nan, 0, -1])
def test_bad_stiffness_is_refused_by_name(name, value):
    with pytest.raises(InvalidInput, match=name) as refusal:
        factorise(replace(beam([0, 1, 2], {0: CLAMP}), **{name: [1e6, value]}))
    assert refusal.value.member == 1


@pytest.mark.parametrize(
    ("frame", "loads", "words"),
    [
        (beam([0, 0], SIMPLE), {}, "length is zero"),
        (beam([0, 1], SIMPLE, roll=0.3), {}, "multiple of 90"),
        (beam([0, 1], SIMPLE), {"points": point(0, 1.1, 2, 1)}, "outside"),
        (beam([0, 1], SIMPLE), {"uniform": [[[0, 1, 0]]]}, "plane"),
        (beam([0, 1], SIMPLE), {"strain": [[np.nan]]}, "finite"),
        (beam([0, 1], SIMPLE), {"settlement": [[[0] * 6, [1, 0, 0, 0, 0, 0]]]}, "no support"),
    ],
)
def test_bad_input_is_refused(frame, loads, words):
    with pytest.raises(InvalidInput, match=words):
        solve(frame, **loads)


def test_a_small_truss_needs_no_scipy():
    script = (
        "import sys; from tests.fem.models import *; solve(pratt(9), {(2, 2): 1.0}).peaks(0);"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
