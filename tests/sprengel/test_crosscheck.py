"""The cross-check agrees where both programs are right, and says so where one is not."""

import io
import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from rich.console import Console

from results.exports.plain import plain
from results.studies.crosscheck import print_crosscheck
from sprengel.solving import crosscheck
from sprengel.solving.crosscheck import compare_with_anastruct
from sprengel.solving.describe import header_of
from structures.errors import InputError
from structures.examples import example_text
from structures.files.models import model_from_bytes
from structures.model.model import build_model

PROPPED = [{"node": 1, "fix": ["ux", "uz", "ry"]}, {"node": 2, "fix": ["uz"]}]


def example(name):
    return model_from_bytes(example_text(name).encode(), f"{name}.toml")


def frame(nodes, members, supports, cases, **more):
    return build_model(
        {
            "units": {"length": "m", "force": "kN"},
            "nodes": [{"id": i, "x": float(x), "z": float(z)} for i, (x, z) in enumerate(nodes, 1)],
            "members": [
                {"id": i, "type": "beam", "section": "30Ш2", "material": "C255"} | member
                for i, member in enumerate(members, 1)
            ],
            "supports": supports,
            "load_cases": cases,
        }
        | more
    )


def beam(cases, supports=PROPPED, member=None, **more):
    return frame([(0, 0), (6, 0)], [{"nodes": [1, 2]} | (member or {})], supports, cases, **more)


def random_frame(seed):
    """Two bays and two storeys, with every feature that anaStruct can take."""
    rng = np.random.default_rng(seed)
    xz = np.array([(4 * i, 3 * j) for j in range(3) for i in range(3)]) + rng.uniform(-0.8, 0.8, (9, 2))
    columns, beams = [(k, k + 3) for k in range(1, 7)], [(4, 5), (5, 6), (7, 8), (8, 9)]
    members = [{"nodes": rng.permutation(ends).tolist(), "roll": 90 * int(rng.integers(4))} for ends in columns]
    members += [
        {"nodes": rng.permutation(ends).tolist()}
        | {end: ["ry"] for end in ("release_i", "release_j") if rng.random() < 0.4}
        for ends in beams
    ]
    members += [{"nodes": ends, "type": "truss"} for ends in ([1, 5], [9, 5])]
    lengths = [np.linalg.norm(np.subtract(*xz[np.array(member["nodes"]) - 1])) for member in members]
    supports = [
        {"node": 1, "fix": ["ux", "uz", "ry"]},
        {"node": 2, "fix": ["uz"], "springs": {"ux": 2e3, "ry": 5e3}},
        {"node": 3, "fix": ["uz"], "angle": rng.uniform(-60, 60), "springs": {"ux": 500 * (seed % 2)}},
    ]

    def sizes(*keys):
        return {key: rng.uniform(-20, 20) for key in keys}

    def patch(member, length):
        start, end = np.sort(rng.uniform(0, length, 2)).tolist()
        return {"members": [member], "start": start, "end": end} | sizes("qx", "qz", "qx_end", "qz_end")

    on = list(enumerate(lengths, 1))
    cases = [
        {"name": "nodal", "nodal": [{"node": node} | sizes("fx", "fz", "my") for node in range(1, 10)]},
        {"name": "line", "self_weight": 1, "distributed": [patch(*member) for member in on]},
        {
            "name": "point",
            "point": [
                {"member": i, "at": rng.uniform(0.01, 0.99) * L} | sizes("fx", "fz", *["my"] * (i <= 10)) for i, L in on
            ],
        },
    ]
    wheels = [{"offset": 0, "load": 50}, {"offset": 1.3, "load": 30}]
    return frame(
        xz,
        members,
        supports,
        cases,
        moving_loads=[{"name": "trolley", "path": [7, 8, 9], "wheels": wheels}],
        combinations=[{"name": "all", "factors": {"nodal": 1.2, "line": -0.7, "point": 1, "trolley": 1.3}}],
    )


def printed(model, language="en"):
    console = Console(file=io.StringIO(), width=200)
    print_crosscheck(compare_with_anastruct(model), header_of(model), console, language)
    return console.file.getvalue()


@pytest.mark.parametrize("name", ["truss-24", "truss-18-sprengel", "crane-24", "bridge", "girder"])
def test_the_examples_agree(name):
    model = example(name)
    check = compare_with_anastruct(model)
    assert check.agrees
    assert check.not_compared == ()
    assert {case.name for case in check.cases} >= {named.name for named in (*model.combinations, *model.tracks)}
    assert {"displacement", "reaction", "force"} <= {found.quantity for found in check.differences}
    json.dumps(plain(check), allow_nan=False)


@pytest.mark.parametrize("seed", range(6))
def test_random_frames_agree(seed):
    check = compare_with_anastruct(random_frame(seed))
    assert [case.name for case in check.cases] == ["nodal", "line", "point", "trolley", "all"]
    assert len(check.differences) == 6
    assert check.agrees, check.differences


def test_a_hinged_end_gives_the_closed_form_in_anastruct():
    """A propped cantilever under a uniform load is clamped by qL²/8."""
    clamped = [{"node": node, "fix": ["ux", "uz", "ry"]} for node in (1, 2)]
    loads = [{"name": "q", "distributed": [{"members": [1], "qz": -10}]}]
    check = compare_with_anastruct(beam(loads, clamped, {"release_j": ["ry"]}))
    (moment,) = (found for found in check.differences if found.quantity == "reaction-moment")
    assert abs(moment.theirs) == pytest.approx(45e3, rel=1e-5)
    assert check.agrees


@pytest.mark.parametrize("at", [0, 1e-7, 0.004, 0.013, 3, 5.9999, 6])
@pytest.mark.parametrize("member", [{}, {"release_j": ["ry"]}])
def test_loads_at_and_near_ends_and_each_other(at, member):
    point = [{"member": 1, "at": at, "fz": -10, "fx": 3}, {"member": 1, "at": 3.001, "fz": -5}]
    patch = [{"members": [1], "start": 0.002, "end": 3.004, "qz": -4, "qz_end": -9}]
    assert compare_with_anastruct(beam([{"name": "P", "point": point, "distributed": patch}], member=member)).agrees


def test_members_that_cross_are_not_joined():
    """Each diagonal is cut under its load, at the same point."""
    members = [{"nodes": ends} for ends in ([1, 3], [2, 4], [1, 4], [2, 3], [3, 4])]
    supports = [{"node": node, "fix": ["ux", "uz"]} for node in (1, 2)]
    point = [{"member": 1, "at": 2.5, "fz": -10}, {"member": 2, "at": 2.5, "fx": 7}]
    model = frame([(0, 0), (4, 0), (4, 3), (0, 3)], members, supports, [{"name": "P", "point": point}])
    assert compare_with_anastruct(model).agrees


def test_an_error_of_a_thousandth_is_caught_and_placed(monkeypatch):
    def with_an_error(model):
        mechanics = prepare(model)
        forces = mechanics.parts.end_forces.copy()
        forces[:, 7, 1] *= 1.001
        return replace(mechanics, parts=replace(mechanics.parts, end_forces=forces))

    prepare = crosscheck.prepare
    monkeypatch.setattr(crosscheck, "prepare", with_an_error)
    check = compare_with_anastruct(example("truss-24"))
    (wrong,) = (found for found in check.differences if not found.agrees)
    assert check.agrees is False
    assert (wrong.quantity, wrong.component, wrong.member, wrong.node) == ("force", "N", "8", "10")
    assert "differs" in printed(example("truss-24"))


def test_what_anastruct_lacks_is_named():
    cases = [
        {"name": "hot", "thermal": [{"members": [1], "dT": 30, "dTz": 10}]},
        {"name": "sunk", "settlements": [{"node": 2, "uz": -0.005}], "self_weight": 1},
    ]
    model = beam(cases, analysis={"shear_deformation": True, "second_order": True})
    check = compare_with_anastruct(model)
    assert [case.name for case in check.cases] == ["sunk"]
    assert check.agrees
    for words in ("temperature or prestress in hot", "settlement in sunk", "shear", "second-order"):
        assert f"Not compared: {words}" in printed(model)
    assert "осадка" in printed(model, "ru")


def test_stages_and_a_moment_on_a_hinge_are_named():
    case = {"name": "dead", "self_weight": 1, "point": [{"member": 1, "at": 6, "my": 5}]}
    plated = {"release_j": ["ry"], "cover_plates": {"width": 0.16, "thickness": 0.01}}
    check = compare_with_anastruct(beam([case], member=plated))
    assert check.agrees
    assert [omission.split()[1] for omission in check.not_compared] == ["moment", "in"]


def test_nothing_compared_is_not_agreement():
    model = beam([{"name": "hot", "thermal": [{"members": [1], "dT": 30}]}])
    assert compare_with_anastruct(model).agrees is None
    assert "Nothing could be repeated" in printed(model)


def test_a_space_model_and_a_missing_extra_get_plain_messages(monkeypatch):
    with pytest.raises(InputError, match="only plane models"):
        compare_with_anastruct(example("space-bridge"))
    monkeypatch.setitem(sys.modules, "anastruct", None)
    with pytest.raises(InputError, match=r"\.\[crosscheck\]"):
        compare_with_anastruct(example("truss-18"))


def test_anastruct_is_not_imported_until_it_is_asked_for():
    code = "import sys, sprengel.solving.crosscheck; sys.exit('anastruct' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
