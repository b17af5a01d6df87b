import pytest

import sprengel
from tests.models import case, example, solved

GROUPS = dict.fromkeys(["top-chord", "bottom-chord", "diagonals", "posts"], "30Ш2")


def generated(groups=GROUPS, **bridge):
    return {"units": {"length": "m", "force": "kN"}, "bridge": {"material": "C255"} | bridge, "groups": groups}


def segments(model):
    geometry = sprengel.from_dict(model).geometry
    return {frozenset(map(tuple, geometry.xyz[ends].round(9).tolist())) for ends in geometry.ends}


@pytest.mark.parametrize("span", [24, 18])
@pytest.mark.parametrize("sprengels", [False, True])
def test_the_published_geometries_are_reproduced(span, sprengels):
    published = example(f"truss-{span}" + "-sprengel" * sprengels)
    assert segments(generated(span=span, depth=3, panel_length=3, sprengels=sprengels)) == segments(published)


def test_pratt_diagonals_are_all_in_tension_and_chords_carry_the_moment_over_the_depth():
    model = generated(span=12, depth=2, panels=6, web="pratt", ends="plain", joints="pinned")
    model["load_cases"] = [case(nodal=[{"node": "B3", "fz": -100}])]
    forces = solved(model)["cases"]["lift"]["members"]
    geometry = sprengel.from_dict(model).geometry
    by_group = {
        group: [forces[m]["N"][0] for m, g in zip(geometry.members.names, geometry.groups, strict=True) if g == group]
        for group in GROUPS
    }
    assert by_group["diagonals"] == pytest.approx([50e3 * 2**0.5] * 6)
    assert min(by_group["top-chord"]) == pytest.approx(-100e3 * 12 / 4 / 2)


def test_a_king_post_tie_takes_the_force_that_virtual_work_gives():
    span, depth, load, ea, ei = 10, 1, 100e3, 206e9 * 50e-4, 206e9 * 2e-4
    model = generated(
        dict.fromkeys(["girder", "tie", "tie-posts"], "s"),
        type="girder",
        span=span,
        panels=2,
        tie={"depth": depth, "posts": 1},
    )
    model |= {"sections": {"s": {"A": 50e-4, "Iy": 2e-4}}, "load_cases": [case(nodal=[{"node": "B1", "fz": -100}])]}
    slope, bending = (span**2 / 4 + depth**2) ** 0.5, span**3 / (48 * ei)
    axial = (depth + 2 * slope * (slope / (2 * depth)) ** 2 + span * (span / (4 * depth)) ** 2) / ea
    assert solved(model)["cases"]["lift"]["members"]["3"]["N"][0] == pytest.approx(-load * bending / (bending + axial))


@pytest.mark.parametrize("name", ["space-bridge", "girder", "bridge"])
def test_the_supports_carry_the_whole_weight(name):
    reactions = solved(example(name))["cases"]["self-weight"]["reactions"]
    assert sum(r["fz"] for r in reactions.values()) == pytest.approx(
        1.1 * 9.80665 * sprengel.from_dict(example(name)).mass
    )


@pytest.mark.parametrize(
    ("bridge", "message"),
    [
        ({"span": 24}, 'needs the key "depth"'),
        ({"span": 24, "type": "girder", "depth": 2}, '"depth" is for a truss'),
        ({"span": 24, "depth": 2, "panel_length": 5}, "whole panels"),
        ({"span": 24, "depth": 2, "gauge": 3}, "carriage_wheelbase"),
        ({"span": 24, "depth": 2, "tie": {"depth": 1}}, 'the group "tie" has no section'),
    ],
)
def test_a_bridge_that_cannot_be_generated_says_why(bridge, message):
    with pytest.raises(sprengel.InputError, match=f"bridge: .*{message}"):
        sprengel.from_dict(generated(**bridge))
