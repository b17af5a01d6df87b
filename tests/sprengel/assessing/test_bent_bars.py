"""A pin-ended bar takes no bending in the analysis, so a load between its nodes must not pass unseen."""

import pytest

from tests.models import AREA, DEPTH, FY, IY, IZ, LARGE_FACTOR, RY, assessed, bar, case, check, factored_bar
from tests.sprengel.assessing.stages import evaluated

LENGTH, AXIAL_SHARE = 3.0, 0.4
STRONG, WEAK = IY / (DEPTH / 2), IZ / 0.1


def tie_under(load, axial_share=AXIAL_SHARE, own=None, **extent):
    """`load` is the design load in N/m."""
    model = factored_bar(axial_share * AREA * RY, own=own)
    model["load_cases"][0]["distributed"] = [{"members": [1], "qz": -load / 1e3 / LARGE_FACTOR} | extent]
    return model


@pytest.mark.parametrize(
    ("keys", "modulus", "moment_of_unit_load"),
    [
        ({}, STRONG, LENGTH**2 / 8),
        ({"own": {"roll": 90}}, WEAK, LENGTH**2 / 8),
        ({"start": 1, "end": 2}, STRONG, 0.5 * 1.5 - 0.5 * 0.25),
    ],
)
def test_a_line_load_leaves_a_bar_unchecked_once_its_bending_takes_the_reserve(keys, modulus, moment_of_unit_load):
    load = (1 - AXIAL_SHARE) * modulus * FY / moment_of_unit_load
    assert [evaluated(tie_under(share * load, **keys)).verdict for share in (0.99, 1.01)] == ["pass", "unchecked"]


def test_the_permitted_load_of_a_failing_bar_allows_for_its_line_load():
    """At the whole load its force uses 1.2 of it, and its bending 0.8."""
    result = assessed(tie_under(0.8 * STRONG * FY * 8 / LENGTH**2, 1.2), permitted_load=True)
    assert (result.verdict, result.permitted_load.factor) == ("fail", pytest.approx(0.5, rel=0.01))


def test_the_reason_says_what_to_do():
    assert "make it a beam" in check(assessed(tie_under(1e6)).member(1), "bending").reason


@pytest.mark.parametrize(
    ("point", "verdict"),
    [
        ({"at": 0.1, "fz": -1}, "unchecked"),
        ({"at": 2.9, "fz": -1}, "unchecked"),
        ({"at": 3, "fz": -1}, "pass"),
        ({"at": 1, "fx": 1}, "pass"),
    ],
)
def test_only_a_point_load_across_a_bar_and_between_its_nodes_bends_it(point, verdict):
    assert evaluated(bar(0, load_cases=[case(point=[{"member": 1} | point])])).verdict == verdict
