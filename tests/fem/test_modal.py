"""Buckling and beam-columns after Timoshenko and Gere (1961); frequencies after Blevins (1979)."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fem import CriticalLoadExceeded, Frame, Loads, Mechanism, buckling, factorise, second_order, vibration
from fem.modal import eigen
from tests.fem.models import (
    CLAMP,
    PIN,
    ROLLER,
    beam,
    nodal,
    plane,
    point,
    pratt,
    random_frame,
    random_loads,
    solve,
    supports,
)

SIMPLE = {0: PIN, 1: ROLLER}
EULER = np.pi**2 * 1e6 / 9


def factors(frame, forces=None, modes=6, **loads):
    return buckling(frame, solve(frame, forces, **loads), 0, modes).factors


@pytest.mark.parametrize("copies", [1, 12])
@pytest.mark.parametrize(
    ("foot", "head", "ratio"), [(PIN, ROLLER, 1), (CLAMP, [], 0.25), (CLAMP, ROLLER, 2.045749), (CLAMP, [2, 4], 4)]
)
def test_euler_loads(foot, head, ratio, copies):
    points = [(x, z) for z in range(copies) for x in (0, 3)]
    held = {node: head if node % 2 else foot for node in range(2 * copies)}
    frame = plane(points, np.arange(2 * copies).reshape(-1, 2), held, is_beam=True, EIy=1e6)
    assert factors(frame, {(1, 0): -1.0})[0] == approx(ratio * EULER, rel=1e-3)


def test_higher_modes_and_both_planes():
    held = supports(2, {0: [0, 1, 2], 1: [1, 2]})  # nothing keeps the strut from spinning
    frame = Frame([[0, 0, 0], [3, 0, 0]], [(0, 1)], False, held, 1e9, True, 3e6, 1e6, 1e6)
    result = buckling(frame, solve(frame, {(1, 0): -EULER}), 0, 4)
    assert result.factors == approx([1, 3, 4, 9], rel=1e-5)
    assert abs(result.shapes[:2, 0]).max(axis=1) == approx(np.array([[0, 1, 0], [0, 0, 1]]), abs=1e-6)
    assert result.shapes[0, 0, :, 1] == approx(np.sin(np.linspace(0, np.pi, 17)), abs=1e-5)


def test_releases_shear_and_own_weight():
    hinged = beam([0, 3], {0: CLAMP, 1: [2, 4]}, releases=[[0, 1, 0]] * 2)
    assert factors(hinged, {(1, 0): -1.0})[0] == approx(EULER, rel=1e-6)
    engesser = EULER / (1 + EULER / 5e6)
    assert factors(beam([0, 3], SIMPLE, GAz=5e6), {(1, 0): -1.0})[0] == approx(engesser, rel=1e-4)
    assert factors(beam([0, 3], {0: CLAMP}), uniform=[[[-1, 0, 0]]])[0] == approx(7.83735e6 / 27, rel=1e-5)
    part_way = factors(beam([0, 3], {0: CLAMP}), points=point(0, 1.3, 0, -1))[0]
    assert part_way == approx(np.pi**2 * 1e6 / 2.6**2, rel=1e-5)


def test_bar_on_a_spring():
    frame = plane([(0, 0), (0, 2)], [(0, 1)], {0: PIN}, springs=[[0] * 6, [500, 0, 0, 0, 0, 0]])
    assert factors(frame, {(1, 2): -100}) == approx([10])
    leaning = second_order(frame, Loads(nodal(frame, {(1, 2): -500, (1, 0): 1})))
    assert leaning.displacements[0, 1, 0] == approx(1 / 250)
    assert leaning.reactions[0, :, 0] == approx([1, -2])


def test_no_factor_without_compression():
    frame = beam([0, 3], SIMPLE)
    for loads in ({"forces": {(1, 0): 1e3}}, {}, {"strain": [[1e-3]]}):
        result = buckling(frame, solve(frame, **loads), 0)
        assert (result.factors.shape, result.shapes.shape) == ((0,), (0, 1, 17, 3))


def test_slight_compression_beside_great_tension():
    points = [(x, z) for z in range(12) for x in (0, 3)]
    held = {node: ROLLER if node % 2 else PIN for node in range(24)}
    frame = plane(points, np.arange(24).reshape(-1, 2), held, is_beam=True, EIy=1e6)
    forces = {(node, 0): 1e5 for node in range(5, 24, 2)} | {(1, 0): -1, (3, 0): -1}
    assert factors(frame, forces, 4) / EULER == approx([1, 1, 4, 4], rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_sparse_and_dense_eigenvalues_agree(seed, monkeypatch):
    frame = [random_frame(0, True), random_frame(1, False, nodes=5), pratt(60)][seed]
    solution = factorise(frame).solve(random_loads(seed, frame))
    sparse = buckling(frame, solution, 0).factors, vibration(frame, 30.0).frequencies
    monkeypatch.setattr(eigen, "DENSE_LIMIT", 10_000)
    assert sparse[0] == approx(buckling(frame, solution, 0).factors, rel=1e-8)
    assert sparse[1] == approx(vibration(frame, 30.0).frequencies, rel=1e-8)


def test_cantilever_beam_column():
    frame, load, push = beam([0, 3], {0: CLAMP}, EA=1e12), 2e5, 1e3
    k = np.sqrt(load / 1e6)
    result = second_order(frame, Loads(nodal(frame, {(1, 0): -load, (1, 2): push})))
    x = np.linspace(0, 3, 8)
    moment = push * np.sin(k * (3 - x)) / (k * np.cos(3 * k))
    assert result.forces_at(0, 0, x)[:, 4] == approx(moment, rel=1e-7, abs=1e-6)
    assert result.forces_at(0, 0, x)[:, 2] == approx(-push * np.cos(k * (3 - x)) / np.cos(3 * k), rel=1e-5)
    assert result.displacements_at(0, 0, x)[:, 2] == approx((moment[0] - moment - push * x) / load, rel=1e-6)
    assert result.reactions[0, 0] == approx([load, 0, -push, 0, moment[0], 0])


@pytest.mark.parametrize("sign", [-1, 1])
def test_point_load_on_a_strut_or_a_tie(sign):
    frame, load = beam([0, 3], {0: CLAMP, 1: [2, 4]}, releases=[[0, 1, 0]] * 2), 8e5
    k, sin = np.sqrt(load / 1e6), np.sin if sign < 0 else np.sinh
    loads = Loads(nodal(frame, {(1, 0): sign * load}), points=point(0, 1.1, 2, -1e3)).combine([[0], [1]])
    result = second_order(frame, loads)
    assert result.forces_at(1, 0, 1.1)[4] == approx(1e3 * sin(1.1 * k) * sin(1.9 * k) / (k * sin(3 * k)), rel=1e-6)
    assert result.end_forces[1, 0, :, 4] == approx(0, abs=1e-8)
    assert not result.end_forces[0].any()


def test_uniform_load_on_a_strut():
    frame, u = beam([0, 3], SIMPLE), 1.5 * np.sqrt(0.8)
    result = second_order(frame, Loads(nodal(frame, {(1, 0): -8e5}), uniform=[[[0, 0, -1e3]]]))
    assert result.peaks(0)[1][0, 4] == approx(1e3 / 0.8 * (1 / np.cos(u) - 1), rel=1e-6)


def test_load_beyond_the_critical_one():
    frame = beam([0, 3], {0: CLAMP})
    with pytest.raises(CriticalLoadExceeded, match="critical load is exceeded") as refusal:
        second_order(frame, Loads(nodal(frame, {(1, 0): -3e5})))
    assert refusal.value.factor * 300 == approx(274.156, rel=1e-5)


@pytest.mark.parametrize("is_plane", [True, False])
def test_second_order_tends_to_first_order(is_plane):
    frame = random_frame(4, is_plane, shear=True)
    loads = random_loads(4, frame).combine([[1e-5]])
    first, second = factorise(frame).solve(loads), second_order(frame, loads)
    for name in ("displacements", "reactions", "end_forces"):
        assert abs(getattr(first, name) - getattr(second, name)).max() < 1e-6 * abs(getattr(first, name)).max()


@pytest.mark.parametrize(
    ("held", "roots"), [(SIMPLE, [np.pi, 2 * np.pi, 3 * np.pi]), ({0: CLAMP}, [1.8751041, 4.6940911, 7.8547574])]
)
def test_frequencies_of_beams(held, roots):
    result = vibration(beam([0, 10], held, EA=1e11), [50.0], modes=3)
    assert result.frequencies == approx(np.square(roots) * np.sqrt(1e6 / 50) / (200 * np.pi), rel=1e-5)


def test_lumped_masses():
    result = vibration(beam([0, 10], SIMPLE), 0.0, ([0], [3.0], [200.0]))
    stiffness = np.array([3e6 * 10 / (9 * 49), 2e8 / 3])
    assert result.frequencies == approx(np.sqrt(stiffness / 200) / (2 * np.pi), rel=1e-2)
    assert result.frequencies[0] == approx(np.sqrt(stiffness[0] / 200) / (2 * np.pi), rel=1e-5)
    bar = replace(beam([0, 10], SIMPLE), is_beam=False)
    assert vibration(bar, 3.0, nodal_masses=[7, 40]).frequencies == approx([np.sqrt(2e7 / 50) / (2 * np.pi)])
    assert len(vibration(bar, 0.0).frequencies) == 0


def test_a_mechanism_is_named_by_its_own_nodes():
    with pytest.raises(Mechanism) as refusal:
        vibration(beam([0, 10], {0: PIN}), 1.0)
    assert refusal.value.freedoms == [(1, 2), (0, 4), (1, 4)]
