"""Elastic groups against published figures. SSB05 is Steel Buildings in Europe, single-storey buildings, part 5."""

import numpy as np
import pytest

from fem.joints import fastener_forces, weld_stresses


def resultants(response, loads):
    return np.linalg.norm(response @ loads, axis=-1)


@pytest.mark.parametrize(
    ("upper", "lower", "force", "printed"),
    [
        ((-81.25, -16.25, 48.75), (-48.75, 16.25, 81.25), 609.4, (164.03, 136.88, 146.49, 87.30, 69.98, 114.31)),
        ((-48.75, 16.25), (-16.25, 48.75), 406.9, (190.82, 166.22, 107.35, 52.37)),
    ],
)
def test_staggered_bolts_of_ssb05_tables_b3_and_b14(upper, lower, force, printed):
    points = [(x, 30) for x in upper] + [(x, -30) for x in lower]
    found = resultants(fastener_forces(points), [force, 0, 0, 0, 0, -44.5 * force])
    assert sorted(found) == pytest.approx(sorted(printed), abs=0.02)


def test_eight_bolts_of_ezbolts_hand_calculation():
    points = [(x, y) for x in (0, 3) for y in (0, 3, 6, 9)]
    assert resultants(fastener_forces(points), [80, -80, 0, 0, 0, -160]).max() == pytest.approx(20.67, abs=0.005)


def test_weld_groups_of_ezwelds_hand_calculations():
    two_lines = [[(0, 0), (0, 8)], [(4, 0), (4, 8)]]
    assert resultants(weld_stresses(two_lines), [0, -50, 0, 120, 0, 0]).max() == pytest.approx(6.435, abs=5e-4)
    channel = [[(0, 0), (0, 10)], [(0, 0), (3, 0)], [(0, 10), (3, 10)]]
    assert resultants(weld_stresses(channel), [0, -50, 0, 0, 0, 200])[0].max() == pytest.approx(5.4, abs=0.05)


@pytest.mark.parametrize("seed", range(5))
def test_any_group_of_fasteners_is_in_equilibrium(seed):
    random = np.random.default_rng(seed)
    points, loads = random.normal(size=(3 + seed, 2)), random.normal(size=6)
    forces = fastener_forces(points) @ loads
    arms = np.column_stack([points - points.mean(axis=0), np.zeros(len(points))])
    assert np.r_[forces.sum(axis=0), np.cross(arms, forces).sum(axis=0)] == pytest.approx(loads)
