"""Mechanisms are refused and named; sound frames are solved accurately, however awkward."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fem import Frame, Inaccurate, Loads, Mechanism, factorise
from fem.statics import assembly, cholesky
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


def moving(frame, *forces, **loads):
    with pytest.raises(Mechanism) as refusal:
        solve(frame, *forces, **loads)
    return refusal.value.freedoms


def test_hinge_in_a_simple_span():
    frame = beam([0, 1, 2], {0: PIN, 2: ROLLER}, releases=[[[0, 0, 0], [0, 1, 0]], [[0, 0, 0]] * 2])
    assert moving(frame, uniform=[[[0, 0, -1e4]] * 2])[0] == (1, 2)


def test_turned_square_without_a_diagonal():
    cos, sin = np.cos(np.pi / 6), np.sin(np.pi / 6)
    points = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) @ [[cos, sin], [-sin, cos]]
    frame = plane(points, [(0, 1), (1, 2), (2, 3), (3, 0)], {0: PIN, 1: ROLLER})
    assert moving(frame) == [(2, 0), (3, 0), (2, 2), (3, 2)]


def test_no_supports_and_a_stray_node():
    assert {node for node, _ in moving(beam([0, 1], {}))} == {0, 1}
    assert {node for node, _ in moving(plane([(0, 0), (1, 0), (5, 5)], [(0, 1)], {0: PIN, 1: PIN}))} == {2}


@pytest.mark.parametrize("unit", [1e-3, 1, 1e3])
def test_pinned_cantilever_in_any_units(unit):
    assert moving(beam([0, 10 * unit], {0: PIN}, 1e6 * unit**2), {(1, 2): 1e3})[0] == (1, 2)


@pytest.mark.parametrize("offset", [0, 1e-16, 1e-9])
def test_node_on_a_straight_tie(offset):
    assert moving(plane([(0, 0), (1, offset), (2, 0)], [(0, 1), (1, 2)], {0: PIN, 2: PIN})) == [(1, 2)]


@pytest.mark.parametrize("panels", [4, 20, 100, 2500])
def test_missing_diagonal_off_the_grid(panels):
    sound = pratt(panels)
    for seed in range(12 if panels < 1000 else 2):
        rng = np.random.default_rng(seed)
        frame = replace(sound, xyz=sound.xyz + rng.normal(0, 10.0 ** -rng.integers(2, 9), sound.xyz.shape) * [1, 0, 1])
        factorise(frame)
        ends = np.delete(frame.ends, -rng.integers(1, panels + 1), 0)
        assert moving(Frame(frame.xyz, ends, True, frame.fixed, 2e8))


def test_moment_on_a_hinge_is_refused():
    bars = pratt(2)
    hinged = replace(bars, is_beam=True, EIy=1e6, releases=True)
    assert moving(bars, {(3, 4): 1.0}) == moving(hinged, {(3, 4): 1.0, (2, 2): 1e4}) == [(3, 4)]
    clamped = replace(bars, fixed=supports(6, {0: CLAMP, 4: ROLLER}))
    assert solve(clamped, {(0, 4): 5.0}).reactions[0, 0, 4] == -5


def skew_span(held, **more):
    xyz = np.outer([0, 1, 2], [2, 1, 2])
    return Frame(xyz, [(0, 1), (1, 2)], False, supports(3, held), 1e9, True, 1e6, 1e6, 1e6, **more)


def test_beam_free_to_spin():
    frame, across = skew_span({0: PIN, 2: PIN}), np.array([1, -2, 0]) / np.sqrt(5)
    result = solve(frame, {(1, 0): 1e3 * across[0], (1, 1): 1e3 * across[1]})
    assert result.displacements[0, 1, :3] == approx(across * 1e3 * 6**3 / 48e6)
    assert {freedom for _, freedom in moving(frame, {(1, 3): 1.0})} == {3, 4, 5}
    assert moving(replace(frame, releases=[[1, 0, 0]] * 2), points=point(0, 1, 3, 1.0))


def test_skew_hinge_axes():
    releases = [[[0, 0, 0], [0, 1, 0]], [[0, 1, 0], [0, 0, 0]]]
    frame = skew_span({0: CLAMP, 2: CLAMP}, releases=releases, roll=0.4)
    loads = nodal(frame)
    loads[0, 1, :3] = 1e3 * frame.axes[0, 2]
    assert factorise(frame).solve(Loads(loads)).displacements[0, 1, :3] == approx(frame.axes[0, 2] * 27e3 / 6e6)


def test_a_spin_that_moves_a_node_is_a_mechanism():
    held = supports(3, {0: PIN, 1: PIN})
    frame = Frame([[0, 0, 0], [2, 0, 0], [2, 1, 0]], [(0, 1), (1, 2)], False, held, 1e9, True, 1e6, 1e6, 1e6)
    assert moving(frame)[0] == (2, 2)


def test_space_truss_of_hinged_beams():
    bars = random_frame(3, False, beams=0)
    loads = Loads(random_loads(3, bars).nodal)
    hinged = replace(bars, is_beam=True, releases=[[0, 1, 1]] * 2, fixed=bars.fixed * [1, 1, 1, 0, 0, 0])
    expected = factorise(bars).solve(loads).end_forces
    assert factorise(hinged).solve(loads).end_forces == approx(expected, abs=1e-6)


def midspan_chord_error(frame):
    """Against the method of sections, with 10 kN on every bottom node."""
    panels = len(frame.xyz) // 2 - 1
    loads = nodal(frame)
    loads[0, 2:-2:2, 2] = -1e4
    forces = factorise(frame).solve(Loads(loads)).end_forces[0, :, 0, 0]
    return abs(forces[panels + panels // 2] / (-1e4 * 2 * panels**2 / 8 / 1.5) - 1)


def test_long_truss_keeps_its_accuracy():
    assert midspan_chord_error(pratt(2500)) < 1e-11


def test_absurdly_long_truss_is_right_or_refused():
    try:
        assert midspan_chord_error(pratt(25_000)) < 1e-9
    except Inaccurate as refusal:
        assert refusal.residual > 1e-9


@pytest.mark.parametrize("panels", [8, 60])
@pytest.mark.parametrize("seed", range(4))
def test_stiffness_contrast(panels, seed):
    EA = np.random.default_rng(seed).choice([2e5, 2e12], 4 * panels + 1)
    assert midspan_chord_error(pratt(panels, EA=EA)) < 1e-10


@pytest.mark.parametrize("seed", range(8))
def test_stiffness_contrast_in_frames(seed):
    frame = random_frame(seed, seed % 2 == 0)
    stiffer = np.random.default_rng(seed).choice([1, 1e7], len(frame.ends))
    frame = replace(frame, **{name: getattr(frame, name) * stiffer for name in ("EA", "EIy", "EIz", "GIt")})
    assert factorise(frame).solve(random_loads(seed, frame)).residual < 1e-10


@pytest.mark.parametrize("band", [200, 0])
def test_dense_banded_and_sparse_solvers_agree(band, monkeypatch):
    frame = random_frame(5, False, nodes=12)
    loads = random_loads(5, frame)
    dense = factorise(frame).solve(loads)
    for module in (assembly, cholesky):
        monkeypatch.setattr(module, "DENSE_LIMIT", 0)
    monkeypatch.setattr(cholesky, "NARROW_BAND", band)
    monkeypatch.setattr(cholesky, "MAX_BULKY_ENTRIES", 0)
    assert factorise(frame).solve(loads).end_forces == approx(dense.end_forces, abs=1e-6)
    assert moving(replace(frame, fixed=supports(12, {0: PIN}), springs=0))


@pytest.mark.parametrize("contrast", [1e7, 1e10, 1e12, 1e13, 1e14, 1e16])
def test_a_stiff_closed_loop_is_right_or_refused(contrast):
    """A braced panel on soft springs. They are determinate, so its forces do not depend on them."""
    panel = pratt(1, crossed=True)
    xyz = panel.xyz + np.random.default_rng(0).normal(0, 0.1, (4, 3)) * [1, 0, 1]
    panel, loads = replace(panel, xyz=xyz), {(1, 0): 1e3, (3, 2): -2e3}
    try:
        soft = solve(replace(panel, fixed=False, springs=panel.fixed * 1e8 / contrast), loads)
    except Inaccurate:
        assert contrast > 1e10
    else:
        assert soft.end_forces == approx(solve(panel, loads).end_forces, abs=2e3 * min(5e-4, 1e-14 * contrast))
