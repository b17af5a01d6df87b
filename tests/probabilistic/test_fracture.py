import math

import numpy as np
import pytest
from scipy.integrate import quad

from probabilistic.errors import ProbabilityError
from probabilistic.fatigue.detection import CURVES
from probabilistic.fatigue.fracture import (
    N_PER_MM_1_5,
    assessment_line,
    critical_size,
    cycles_to_grow,
    geometry_factor,
    paris_c_from_n_mm,
    survivability,
)
from tests.probabilistic.crack_cases import STEEL

C = paris_c_from_n_mm(5.21e-13, 3)


def test_units_of_paris_constant():
    assert paris_c_from_n_mm(5.21e-13, 3) * 1e6**3 == pytest.approx(1.65e-11, rel=2e-3, abs=0)


def test_geometry_factors():
    assert geometry_factor("edge", [0.1, 0.3, 0.5], 1) == pytest.approx([1.184, 1.660, 2.826], abs=5e-4)
    assert geometry_factor("centre", 0.25, 1) == pytest.approx(1.189, abs=5e-4)
    # A shallow semicircular crack is a penny crack, 2/π, raised 4 % by the free surface.
    assert geometry_factor("surface", 1e-4, 1, 0.1, aspect=1) == pytest.approx(1.04 * 2 / math.pi, rel=1e-3)
    # Finite elements of Raju and Newman (1979), not verified against the paper: F = 1.230, Q = 1.629.
    assert geometry_factor("surface", 0.006, 9, 0.01, aspect=0.6) == pytest.approx(1.230 / 1.629**0.5, rel=0.03)


def test_failure_assessment_diagram():
    line = assessment_line([0, 0.5, 1, 1.2, 1.256], **STEEL)
    assert line == pytest.approx([1, 0.9367, 0.5586, 0.2489, 0], abs=5e-5)


def test_critical_size_at_its_extremes():
    brittle = critical_size("edge", 100, 1, 5e6, 2e6, **STEEL, geometry_factor=1.12)
    assert brittle == pytest.approx((2 / (1.12 * 5)) ** 2 / math.pi, rel=1e-3)
    ductile = critical_size("centre", 0.2, 0.01, 200e6, 1e12, **STEEL)
    assert ductile == pytest.approx(0.1 * (1 - 200 / 307.5))  # the net section at the flow stress
    limits = critical_size(["edge", "centre", "surface"], 0.2, 0.01, -50e6, 60e6, **STEEL)
    assert limits == pytest.approx([0.12, 0.08, 0.01])
    assert critical_size("edge", 0.2, 0.01, 310e6, 60e6, **STEEL) == 0


def test_growth_with_a_constant_factor():
    thesis = cycles_to_grow(0.1, 1, [50e6, 100e6], C, 3, geometry_factor=1.12)
    assert thesis == pytest.approx([268_420, 33_552], abs=1)
    assert cycles_to_grow(1e-3, 20e-3, 80e6, C, 3) == pytest.approx(7.441e5, rel=1e-4)
    square = cycles_to_grow(1e-3, 1e-2, 1e8, 1e-22, 2, kind="centre")
    assert square == pytest.approx(math.log(10) / (1e-22 * math.pi * 1e16))


def test_virkler_panels():
    """Virkler, Hillberry and Goel (1979): mean life 257,164 cycles. C and m are fitted to their rates."""
    m, stress, width = 2.877, 48.28e6, 0.1524
    c = 8.676e-11 / 1e6**m
    life = cycles_to_grow(0.009, 0.0498, stress, c, m, kind="centre", width=width)
    exact = quad(
        lambda a: 1 / (c * (stress**2 * math.pi * a / math.cos(math.pi * a / width)) ** (m / 2)), 0.009, 0.0498
    )
    assert life == pytest.approx(exact[0])
    assert life == pytest.approx(257_164, rel=0.02)


def test_threshold_and_cracks_that_are_there_already():
    # At 1 mm, ΔK = 63 N/mm^1.5 needs 31.7 MPa.
    lives = cycles_to_grow(1e-3, 2e-2, [0, 31e6, 32e6], C, 3, threshold=63 * N_PER_MM_1_5)
    assert np.isinf(lives).tolist() == [True, True, False]
    assert cycles_to_grow(0.02, 0.01, 0, C, 3) == 0


def test_survivability():
    assert survivability([[0.01, 0.02], [0, 0]], 3, 2) == pytest.approx([math.exp(-0.045), 1])


@pytest.mark.parametrize(
    ("name", "at_2_mm", "size_at_90"),
    [("magnetic-good", 0.909, 1.86e-3), ("magnetic", 0.793, 5.17e-3), ("magnetic-poor", 0.620, 13.3e-3)],
)
def test_detection_curves(name, at_2_mm, size_at_90):
    assert CURVES[name].probability([0, 2e-3]) == pytest.approx([0, at_2_mm], abs=5e-4)
    assert CURVES[name].size_detected(0.9) == pytest.approx(size_at_90, rel=3e-3)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: geometry_factor("corner", 0.01, 1), "choose from edge"),
        (lambda: geometry_factor("edge", 0.7, 1), "within the range"),
        (lambda: cycles_to_grow(0.1, 1, 50e6, C, 3, width=0.3), "within the range"),
        (lambda: cycles_to_grow(0, 1, 50e6, C, 3), "initial size must be positive"),
        (lambda: assessment_line(1, 300e6, 200e6, 2e11), "below the yield"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ProbabilityError, match=words):
        call()
