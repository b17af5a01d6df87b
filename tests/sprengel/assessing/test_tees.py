"""Tees in compression, from model file to verdict."""

import math

from pytest import approx, mark

from tests.models import (
    FY,
    RY,
    E,
    assert_limit,
    assessed,
    check,
    en1993_chi,
    factored_bar,
    factored_beam,
    sp16_phi,
    uniform_moment,
)

TEE = {"own": {"shape": "tee", "h": 0.2, "b": 0.2, "tw": 0.014, "tf": 0.014}}
AREA = (0.2 + 0.186) * 0.014
KEYS = {"section": "own", "sections": TEE, "assessment": {"code": "EN1993"}}


def test_a_short_tee_fails_by_twisting_alone():
    """Timoshenko and Gere (1961), 5.5, with no warping, and EN 1993-1-1, 6.3.1.4 on curve c."""
    offset = 0.186 * 0.014 * 0.1 / AREA
    Iy = 0.014 * 0.186**3 / 12 + 0.2 * 0.014**3 / 12 + 0.2 * 0.186 * 0.014**2 / AREA * 0.1**2
    Iz = (0.014 * 0.2**3 + 0.186 * 0.014**3) / 12
    polar = (Iy + Iz) / AREA + offset**2
    twist, flexure = E / 2.6 * AREA * 0.014**2 / 3 / polar, math.pi**2 * E * Iz / 1.5**2
    kept = 1 - offset**2 / polar
    critical = (twist + flexure - ((twist + flexure) ** 2 - 4 * kept * twist * flexure) ** 0.5) / (2 * kept)
    limit = en1993_chi(math.pi * (E * AREA / critical) ** 0.5, 0.49) * AREA * FY
    assert_limit("torsional-buckling", lambda share: factored_bar(-share * limit, length=1.5, **KEYS), margin=0.02)


def test_a_compressed_tee_bears_more_moment_on_its_flange_than_on_its_stem():
    def utilization(moment):
        loads = uniform_moment(moment)
        loads[2]["fx"] = -400e3
        return check(assessed(factored_beam(1.5, loads, **KEYS)).member(1), "buckling-in-plane").utilization

    axial, sagging, hogging = (utilization(moment) for moment in (1.0, 10e3, -10e3))
    # The stem's tip is 2.6 times as far from the centroid as the flange's face, and χLT differs by under a tenth.
    assert (hogging - axial) / (sagging - axial) == approx(2.62, rel=0.1)


@mark.parametrize("moment", [8e3, -8e3])
def test_under_sp16_a_tee_twists_by_the_fibre_that_its_moment_compresses(moment):
    """Formulas (111) and (112), with α = β = 1 by table 21 and m at the most compressed fibre by 9.2.5."""
    force, top = 200e3, 0.007 + 0.186 * 0.014 * 0.1 / AREA
    Iy = 0.014 * 0.186**3 / 12 + 0.2 * 0.014**3 / 12 + 0.2 * 0.186 * 0.014**2 / AREA * 0.1**2
    Iz = (0.014 * 0.2**3 + 0.186 * 0.014**3) / 12
    m = abs(moment) / force * AREA * (top if moment > 0 else 0.2 - top) / Iy
    loads = uniform_moment(moment)
    loads[2]["fx"] = -force
    member = assessed(factored_beam(3, loads, section="own", sections=TEE)).member(1)
    expected = force * (1 + m) / (sp16_phi(3 / (Iz / AREA) ** 0.5, "c") * AREA * RY)
    assert check(member, "buckling-out-of-plane").utilization == approx(expected, rel=2e-3)
