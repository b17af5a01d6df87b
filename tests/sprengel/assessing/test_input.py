"""Input that must be refused or warned of, and input whose form must not change the verdict."""

import math

import numpy as np
import pytest

import sprengel
from tests.models import assessed, bar, beam, case, example, solved


def figures(result):
    members = sorted(result.members, key=lambda member: member.id)
    return [value or 0 for m in members for value in (m.stress / 1e6, m.utilization, m.beta, m.crack and m.crack.pf)]


def test_the_verdict_does_not_depend_on_units_numbering_or_direction():
    model, chance = example("crane-24"), np.random.default_rng(1)
    other = example("crane-24", units={"length": "mm", "force": "N"})
    other["nodes"] = [n | {"x": 1e3 * (5 - n["x"]), "z": 1e3 * n["z"]} for n in chance.permutation(model["nodes"])]
    other["members"] = [m | {"nodes": m["nodes"][::-1]} for m in chance.permutation(model["members"])]
    other["moving_loads"][0]["wheels"] = [
        {k: 1e3 * v for k, v in w.items()} for w in model["moving_loads"][0]["wheels"]
    ]
    assert figures(assessed(other)) == pytest.approx(figures(assessed(model)), rel=1e-4, abs=1e-9)


def test_a_space_bridge_turned_about_the_vertical_gets_the_same_verdicts():
    bridge = {"type": "girder", "span": 10, "panels": 2, "gauge": 2, "carriage_wheelbase": 3, "material": "C255"}
    model = sprengel.from_dict(
        example("space-bridge", bridge=bridge, groups={"girder": "50Ш1", "end-carriages": "carriage"})
    ).document
    model["supports"] = [support | {"fix": ["ux", "uy", "uz"]} for support in model["supports"]]
    cos, sin = math.cos(0.7), math.sin(0.7)
    turned = model | {
        "nodes": [n | {"x": cos * n["x"] - sin * n["y"], "y": sin * n["x"] + cos * n["y"]} for n in model["nodes"]]
    }
    first, second = assessed(model), assessed(turned)
    # Where a force is the same all along a member, rounding picks the section, which moves an index slightly.
    assert figures(second) == pytest.approx(figures(first), rel=5e-3, abs=1e-9)
    assert second.bridge_checks[0].utilization == pytest.approx(first.bridge_checks[0].utilization)


def test_a_hinge_in_a_plane_model_is_ry_however_the_section_is_rolled():
    def end_moment(**keys):
        model = beam(4, load_cases=[case(distributed=[{"members": [1], "qz": -10}])])
        model["supports"][0]["fix"].append("ry")
        model["members"][0] |= keys
        return solved(model)["cases"]["lift"]["reactions"]["1"]["my"]

    assert (abs(end_moment(roll=90)), end_moment(roll=90, release_i=["ry"])) == pytest.approx((20e3, 0), abs=1e-6)
    with pytest.raises(sprengel.InputError, match="member 1: its release frees nothing"):
        end_moment(release_i=["rz"])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"duty": {"spectrum": [{"load": 1.5, "share": 1}]}}, "a load above 1"),
        ({"assessment": {"code": "EN1993", "gamma_n": 1.2}}, '"gamma_n" has no effect under EN1993'),
        ({"assessment": {"code": "EN1993"}, "own": {"gamma_c": 0.8}}, '"gamma_c" has no effect'),
        ({"assessment": {"gamma_m0": 1.1}}, '"gamma_m0" has no effect under SP16'),
        ({"duty": {"age": 5}, "own": {"renewed": True}}, 'give its "former_section"'),
    ],
)
def test_an_input_that_would_be_ignored_is_refused(keys, message):
    with pytest.raises(sprengel.InputError, match=message):
        assessed(bar(10, **keys))


def test_a_bar_too_deep_for_its_length_is_warned_of():
    # 30Ш2 is 295 mm deep.
    assert assessed(bar(100, length=1.2)).warnings == ()
    assert assessed(bar(100, length=1.1)).warnings[0].startswith("Too deep to act as pin-ended bars: 1.")


def test_derating_to_nothing_is_refused():
    with pytest.raises(sprengel.InputError, match="derating"):
        assessed(bar(5000, assessment={"derating": 0}))
