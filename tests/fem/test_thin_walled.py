"""Buckling in space against closed forms and tables of Timoshenko and Gere (1961)."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import fem
from fem.thin_walled.actions import rail_elements, static_actions, wheels_on
from fem.thin_walled.mesh import mesh_of
from fem.thin_walled.modes import space_buckling
from fem.thin_walled.structure import Links, ThinWalledFrame

E, G, L = 2e11, 8e10, 10.0
A, IY, IZ, IT, IW = 0.012, 7e-4, 3e-5, 6e-7, 2.8e-6
EULER = np.pi**2 * E * IZ / L**2
TWISTING = G * IT + np.pi**2 * E * IW / L**2
FORKS = [[1, 1, 1, 1, 0, 0], [0, 1, 1, 1, 0, 0]]


def beam(parts=1, supports=FORKS, **walls):
    xyz = np.outer(np.linspace(0, L, parts + 1), [1, 0, 0])
    fixed = np.zeros((parts + 1, 6), bool)
    fixed[[0, -1]] = supports
    ends = np.arange(parts)[:, None] + [0, 1]
    frame = fem.Frame(xyz, ends, False, fixed, E * A, True, E * IY, E * IZ, G * IT)
    return ThinWalledFrame(frame, **{"EIw": E * IW} | walls)


def at_nodes(structure, *forces, **others):
    nodal = np.zeros((1, len(structure.frame.xyz), 6))
    for node, freedom, value in forces:
        nodal[0, node, freedom] = value
    return fem.Loads(nodal, **others)


def modes_of(structure, loads, count=4):
    mesh = mesh_of(structure)
    actions = static_actions(mesh, fem.factorise(structure.frame).solve(loads), loads)
    return space_buckling(mesh, actions[0], count)


def weight(x, height=0.0, member=0):
    return fem.PointLoads([0], [member], [x], [[0, 0, -1e4, 0, 0, 0]], [height])


@pytest.mark.parametrize("parts", [1, 3])
@pytest.mark.parametrize("beta", [0.0, 0.4, -0.4])
def test_uniform_moment_with_wagners_term(beta, parts):
    structure = beam(parts, monosymmetry=[beta, 0], shear_centre=[0, beta / 2])
    found = modes_of(structure, at_nodes(structure, (0, 4, 1e4), (-1, 4, -1e4)))
    assert 1e4 * found.factors[0] == pytest.approx(EULER * (beta / 2 + np.sqrt(beta**2 / 4 + TWISTING / EULER)), 1e-3)


def test_a_section_on_its_side_buckles_as_it_does_upright():
    upright = beam(monosymmetry=[0.4, 0], shear_centre=[0, 0.15])
    rolled = replace(upright.frame, EIy=E * IZ, EIz=E * IY, roll=np.pi / 2)
    turned = ThinWalledFrame(rolled, EIw=E * IW, monosymmetry=[0, 0.4], shear_centre=[0.15, 0])
    loads = at_nodes(upright, (1, 0, -1e4), points=weight(3.0, 0.3))
    assert modes_of(turned, loads).factors == pytest.approx(modes_of(upright, loads).factors, 1e-3)


def test_a_strut_whose_shear_centre_is_offset_bends_and_twists():
    structure, offset = beam(shear_centre=[0, 0.2]), 0.2
    polar = (IY + IZ) / A + offset**2
    roots = np.roots([polar - offset**2, -(EULER * polar + TWISTING), EULER * TWISTING])
    assert 1e4 * modes_of(structure, at_nodes(structure, (1, 0, -1e4))).factors[0] == pytest.approx(roots.min(), 1e-3)


@pytest.mark.parametrize(("height", "gamma"), [(1, 20.1), (0, 31.9), (-1, 50.0)])
def test_the_height_of_a_central_load(height, gamma):
    """Timoshenko and Gere, table 6-5, at L²·GIt/EIw = 4; the flanges are at ±√(Iw/Iz). It has three digits."""
    warping = G * IT * L**2 / 4
    structure = beam(EIw=warping)
    found = modes_of(structure, at_nodes(structure, points=weight(L / 2, height * np.sqrt(warping / (E * IZ)))))
    assert 1e4 * found.factors[0] == pytest.approx(gamma * np.sqrt(E * IZ * G * IT) / L**2, 0.02)


def test_a_narrow_cantilever_has_prandtls_load():
    structure = beam(supports=[[1] * 6, [0] * 6], EIw=0.0, warping_held=[True, False])
    found = modes_of(structure, at_nodes(structure, (1, 2, -1e4)))
    assert 1e4 * found.factors[0] == pytest.approx(4.013 * np.sqrt(E * IZ * G * IT) / L**2, 1e-3)


def test_ends_held_in_plan_and_against_warping_halve_the_length():
    structure = beam(supports=[[1, 1, 1, 1, 0, 1], [0, 1, 1, 1, 0, 1]], warping_held=True)
    found = modes_of(structure, at_nodes(structure, (0, 4, 1e4), (1, 4, -1e4)))
    assert 1e4 * found.factors[0] == pytest.approx(np.sqrt(4 * EULER * (G * IT + 4 * (TWISTING - G * IT))), 1e-3)


def test_a_clamped_shaft_has_greenhills_torque():
    round_bar = replace(beam(supports=[[1] * 6, [0, 1, 1, 0, 1, 1]]).frame, EIy=E * IZ)
    structure = ThinWalledFrame(round_bar)
    found = modes_of(structure, at_nodes(structure, (1, 3, 1e5)))
    assert 1e5 * found.factors[0] == pytest.approx(2.861 * np.pi * E * IZ / L, 1e-3)


@pytest.mark.parametrize("height", [-0.3, -0.1])
def test_a_brace_along_the_tension_flange_fixes_the_axis_of_twist(height):
    """One sine wave about an axis a below the shear centre: M = (π²·EIz·a²/L² + GIt + π²·EIw/L²)/(2a)."""
    structure = beam(20, links=Links.to_ground(np.arange(21), [0, 1, 0, -height, 0, 0]))
    found = modes_of(structure, at_nodes(structure, (0, 4, 1e4), (-1, 4, -1e4)))
    assert 1e4 * found.factors[0] == pytest.approx((EULER * height**2 + TWISTING) / (-2 * height), 2e-3)


def test_a_member_in_tension_has_no_mode():
    structure = beam()
    assert not len(modes_of(structure, at_nodes(structure, (1, 0, 1e4))).factors)


def test_a_slender_tie_does_not_hide_the_strut_beside_it():
    frame = beam(2, supports=[[1, 1, 1, 1, 0, 0]] * 2).frame
    fixed = frame.fixed | np.array([[0] * 6, [0, 1, 1, 1, 0, 0], [0] * 6], bool)
    bending = E * IZ * np.array([1e-5, 1])
    structure = ThinWalledFrame(replace(frame, fixed=fixed, EIy=2 * bending, EIz=bending), EIw=[0, E * IW])
    structure = replace(structure, frame=replace(structure.frame, releases=[[[0] * 3, [0, 1, 1]], [[0] * 3] * 2]))
    assert 1e6 * modes_of(structure, at_nodes(structure, (1, 0, 2e6))).factors[0] == pytest.approx(4 * EULER, 1e-3)


def test_a_beam_without_forks_is_a_mechanism_and_no_freedom_is_fixed_to_hide_it():
    sound = beam()
    loads = at_nodes(sound, points=weight(L / 2, 0.3))
    mesh = mesh_of(beam(supports=[[1, 1, 1, 0, 0, 0], [0, 1, 1, 0, 0, 0]]))
    found = space_buckling(mesh, static_actions(mesh, fem.factorise(sound.frame).solve(loads), loads)[0])
    assert found.loose[0]
    assert found.factors[0] < 1e-3


def test_wheels_found_on_the_mesh_match_statics_and_their_influence_lines():
    structure, places = beam(2, shear_centre=[0, 0.1], monosymmetry=[0.2, 0]), np.array([4.9, 4.4, 1.0])
    mesh = mesh_of(structure)
    rail = rail_elements(mesh, [0])
    wheels = wheels_on(mesh, rail, fem.PointLoads(range(3), [0] * 3, places, [0, 0, -1e4, 0, 0, 0], 0.3), 3)
    exact = [modes_of(structure, at_nodes(structure, points=weight(x, 0.3))).factors[0] for x in places]
    found = space_buckling(mesh, wheels.actions(0))
    estimates = 1 / (wheels.matrix @ found.influence(rail)[:, 0]).sum(axis=1)
    assert [found.factors[0], estimates[0]] == pytest.approx([exact[0]] * 2, 1e-3)
    # Away from the state that was solved, Rayleigh's quotient errs upward, as the square of the distance.
    assert exact[1] < estimates[1] < 1.01 * exact[1]
    assert estimates[2] > exact[2]


@pytest.mark.parametrize("seed", range(3))
def test_factors_do_not_depend_on_how_the_frame_is_turned_or_its_members_run(seed):
    random = np.random.default_rng(seed)
    xyz, force = np.cumsum(random.uniform(1, 4, (4, 3)) * [1, -1, 1], 0), random.normal(0, 1e4, 3)
    fixed = np.outer([1, 0, 0, 0], np.ones(6))

    def factors(turn, ends):
        frame = fem.Frame(turn.apply(xyz), ends, False, fixed, E * A, True, E * IZ, E * IZ, G * IZ)
        nodal = np.zeros((1, 4, 6))
        nodal[0, 3, :3] = turn.apply(force)
        return modes_of(ThinWalledFrame(frame), fem.Loads(nodal), 2).factors

    plain = factors(Rotation.identity(), [[0, 1], [1, 2], [2, 3]])
    assert factors(Rotation.random(rng=random), [[2, 1], [3, 2], [0, 1]]) == pytest.approx(plain, 1e-3)


def test_a_beam_of_a_thousand_members_loses_no_digits():
    structure = beam(1000)
    found = modes_of(structure, at_nodes(structure, (0, 4, 1e4), (-1, 4, -1e4)), 1)
    assert 1e4 * found.factors[0] == pytest.approx(np.sqrt(EULER * TWISTING), 1e-3)
