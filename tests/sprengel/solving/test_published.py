"""The trusses of Izvekov (2021), against LIRA-SAPR's printed results and the thesis's moving-load case."""

import csv
from pathlib import Path

import pytest

from tests.models import TF, assessed, check, example, solved

TRUSSES = {
    "truss-24": ("8", 1067.5),
    "truss-24-sprengel": ("8", 1064.8),
    "truss-18": ("13", 950.5),
    "truss-18-sprengel": ("13", 952.2),
}


def printed(name, table):
    with (Path(__file__).parents[2] / "published" / f"{name}.{table}.csv").open() as file:
        return {row[0]: [float(cell) for cell in row[1:]] for row in list(csv.reader(file))[1:]}


@pytest.mark.parametrize("name", TRUSSES)
def test_forces_and_displacements_agree_with_lira(name):
    found = solved(example(name))["cases"]["published"]
    assert found["members"].keys() == printed(name, "forces").keys()
    for member, (force,) in printed(name, "forces").items():
        assert found["members"][member]["N"][0] / TF == pytest.approx(force, abs=0.001)
    for node, moved in printed(name, "displacements").items():
        assert [1e3 * found["displacements"][node][axis] for axis in ("ux", "uz")] == pytest.approx(moved, abs=0.02)


@pytest.mark.parametrize("name", TRUSSES)
def test_they_fail_with_the_printed_force_over_the_printed_area(name):
    result, (member, stress) = assessed(example(name)), TRUSSES[name]
    assert result.verdict == result.member(member).capacity_verdict == result.member(member).risk_verdict == "fail"
    assert result.member(member).stress / 1e6 == pytest.approx(stress, abs=0.06)
    assert max(abs(found.stress) for found in result.members) / 1e6 == pytest.approx(stress, abs=0.1)


@pytest.mark.parametrize(
    ("member", "least", "greatest"),
    [
        ("14", -706.68, -236.25),
        ("22", -803.17, -175.01),
        ("6", 405.00, 1203.35),
        ("15", -1490.03, -506.25),
        ("24", -18.28, 606.95),
        ("26", -410.72, 214.50),
        ("8", 540.00, 1566.70),
        ("33", 67.50, 427.50),
    ],
)
def test_the_moving_load_case_agrees_with_its_influence_lines(member, least, greatest):
    force = solved(example("crane-24"))["envelopes"]["published"]["members"][member]["N"]
    assert (force["min"] / 1e3, force["max"] / 1e3) == pytest.approx((least, greatest), abs=0.006)


def test_crane_24_is_sound():
    assert assessed(example("crane-24")).verdict == "pass"


def test_sprengels_leave_the_forces_and_raise_only_in_plane_buckling_capacity():
    plain, braced = assessed(example("truss-24")), assessed(example("truss-24-sprengel"))
    # The diagonal from node 9 to node 17; the two models' self-weights differ by 0.3 % of its force.
    whole, half = plain.member(26), braced.member(36)
    assert half.least_force == pytest.approx(whole.least_force, rel=0.003)
    out_of_plane = [check(member, "buckling-out-of-plane").utilization for member in (whole, half)]
    assert out_of_plane[1] == pytest.approx(out_of_plane[0], rel=0.003)
    assert check(half, "buckling-in-plane").utilization < 0.95 * check(whole, "buckling-in-plane").utilization
    assert all(abs(member.least_force) < 0.2 * TF for member in braced.members if member.group == "sprengels")
