"""Bad input gets one message that names the place and the cause."""

import copy

import pytest

import sprengel
from tests.models import beam, case, five_bar

TROLLEY = {"name": "t", "path": [1, 3, 2], "wheels": [{"offset": 0, "load": 1}, {"offset": 2, "load": 1}]}


def changed(path, value, model=None):
    model = copy.deepcopy(model or five_bar())
    *steps, last = [int(step) if step.isdigit() else step for step in path.split(".")]
    table = model
    for step in steps:
        table = table.setdefault(step, {}) if isinstance(table, dict) else table[step]
    table[last] = value
    return model


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("members.1.relese", ["ry"], r'members \(id 2\): unknown key "relese". Did you mean "release_'),
        ("members.1.nodes", [2, 9], "member 2: node 9 does not exist"),
        ("members.1.nodes", [2, 2], "member 2 has zero length"),
        ("members.1.nodes", [2], r"members \(id 2\).nodes: too few"),
        ("members.1.id", "1", "member 1 is defined twice"),
        ("members.1.section", "30Ш9", "member 2: .*30Ш9"),
        ("members.1.material", "stel", "member 2: .*stel"),
        ("members.1.type", "trus", 'Did you mean "truss"'),
        ("members.1.roll", 30, "member 2: in a plane model"),
        ("members.2.z_axis", [1, 0, 0], 'member 3: "z_axis" must point across'),
        ("nodes.1.id", 1, "node 1 is defined twice"),
        ("nodes.1.x", float("nan"), r"nodes \(id 2\).x: must be a finite"),
        ("nodes.1.x", "8 kN", r"nodes \(id 2\).x: .*expected a length"),
        ("nodes.1.y", 0, 'nodes 1, 3, 4 have no "y"'),
        ("units.force", "lbf", 'units: unknown force unit "lbf"'),
        ("format", 2, "reads format 1, not 2"),
        ("load_cases.0.nodal.0.fy", 1, r'load_cases \(name lift\): nodal \(node 4\): "fy" acts out of'),
        ("load_cases.0.settlements", [{"node": 4, "uz": 1}], "no support fixes uz"),
        ("load_cases.0.point", [{"member": 1, "at": 6, "fz": 1}], "beyond the end"),
        ("load_cases.0.distributed", [{"qz": 1}], 'say which "members"'),
        ("materials.s", {"E": 0}, "materials.s.E: must be greater than 0"),
        ("materials.s", {"E": "-206 GPa"}, "materials.s.E: must be greater than 0"),
        ("materials.s", {"E": float("inf")}, "materials.s.E: must be a finite"),
        ("materials.s", {"grade": "C255", "nodes": []}, "belongs at the top"),
        ("sections.s", {"A": 1, "h": 1}, 'sections.s: "h" has no meaning'),
        ("sections.s", {"shape": "box", "h": 1}, "needs h, b, tw, tf"),
        ("groups.chords", "30Ш2", "groups.chords: no member is in this group"),
        ("combinations", [{"name": "c", "factors": {"lfit": 1}}], 'no load called "lfit". Did you mean "lift"'),
        ("combinations", [{"name": "lift", "factors": {"lift": 1}}], "lift is defined twice"),
        ("moving_loads", [TROLLEY | {"path": [1, 2]}], "not connected: no working member joins nodes 1 and 2"),
        ("moving_loads", [TROLLEY | {"travel": [1, 2]}], "do not fit"),
        ("moving_loads", [TROLLEY | {"trolleys": 2}], "clearance"),
        ("defects", [{"member": 9, "bow": 0.01}], "defects: member 9 does not exist"),
        ("defects", [{"member": 2, "corrosion": "9 mm"}], "member 2: corrosion: .*8.5 mm plate"),
        ("defects", [{"member": 2, "crack": "300 mm"}], "member 2: the crack is as long"),
        ("inspections", [{"age": 5, "method": "visual"}], "set duty.age"),
        ("duty.spectrum", [{"load": 1, "share": 0.7}], "shares sum to 0.7"),
        ("random.variable", {"cov": -0.1}, "random.variable.cov: must not be negative"),
    ],
)
def test_a_fault_is_named(path, value, message):
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.from_dict(changed(path, value))


def test_a_beam_needs_its_inertia():
    with pytest.raises(sprengel.InputError, match='member 1 is a beam, but its section has no "Iy"'):
        sprengel.from_dict(beam(4, section="bare", sections={"bare": {"A": "10 cm2"}}))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("materials.C255", {"E": "206 GPa"}, "materials.C255: an assessment needs the steel's strength"),
        ("materials.C255", {"E": 206000, "fy": "240 MPa"}, "materials.C255.E: 206 MPa is no steel's"),
        ("load_cases", [], "has no loads"),
        ("load_cases", [case()], "has no loads"),
        ("assessment.detail", "lap", 'Unknown weld detail "lap"'),
        ("cracks.paris_m", 3, "belong together"),
        (
            "random.correlations",
            [
                {"between": pair, "rho": rho}
                for pair, rho in (
                    (["strength", "area"], 0.9),
                    (["area", "permanent"], 0.9),
                    (["strength", "permanent"], -0.9),
                )
            ],
            "random.correlations: .*positive definite",
        ),
    ],
)
def test_what_only_an_assessment_needs_is_named_too(path, value, message):
    model = sprengel.from_dict(changed(path, value))
    with pytest.raises(sprengel.InputError, match=message):
        sprengel.assess(model)
