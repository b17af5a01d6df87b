import math
import re

import pytest

import sprengel
from results.language import translate
from structures.examples import EXAMPLES
from structures.plausibility import findings
from structures.plausibility.quantities import numeric_fields
from structures.plausibility.ranges import range_of
from structures.schema.document import Spec
from structures.schema.fields import inner_tables
from tests.models import beam, document, example, five_bar
from tests.structures.plausibility.slips import changed


def found(model):
    return findings(sprengel.from_dict(model))


def numeric_keys(table, prefix=""):
    for name, dimensions in numeric_fields(table).items():
        yield from ((prefix + name, dimension) for dimension in dimensions)
        for inner in inner_tables(table.model_fields[name].annotation):
            yield from numeric_keys(inner, f"{prefix}{name}.")


def test_every_numeric_key_has_a_range_in_rising_order():
    ranges = {key: range_of(key, dimension) for key, dimension in numeric_keys(Spec)}
    assert {"crane.rated_load", "sections.tw", "random.strength.mean", "combinations.factors"} < ranges.keys()
    assert [key for key, r in ranges.items() if r is None or not r.least <= r.low < r.high <= r.most] == []


@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() - {"plant"}))
def test_no_example_is_doubted(name):
    assert found(example(name)) == ()


RAIL = ("sections", "rail")
BARE = {"A": "50 cm2", "Iy": "5000 cm4", "Iz": "400 cm4"}
HOIST = {"name": "lift", "kind": "hoist"}


@pytest.mark.parametrize(
    ("path", "value", "impossible", "said"),
    [
        (("crane", "rated_load"), 80, False, r'\(read as 8.16 t\) has no unit. Was "80 t" meant'),
        (("crane", "rated_load"), "32000 t", True, 'Was "32000 kg" meant'),
        (("crane", "wheelbase"), "2.4 mm", False, 'Was "2.4 m" meant'),
        (("crane", "hoisting_speed"), 8, False, 'Was "8 m/min" meant'),
        (("assessment", "span"), 22500, True, 'Was "22500 mm" meant'),
        (("assessment", "span"), 225, False, "does not fit a structure that is 22.5 m overall"),
        (("groups", "girder", "buckling_length_out"), "3 mm", True, 'Was "3 m" meant'),
        (("crane", "rated_load"), 160, False, 'Was "160 t" meant'),
        (("crane", "trolley_mass"), 8, False, 'Was "8 t" meant'),
        (("crane", "wheelbase"), 16, False, "does not fit a structure"),
        (("groups", "girder", "stiffener_spacing"), "150 mm", False, "close for a section 1400 mm deep"),
        (("duty", "cycles_per_day"), 0.1, False, "give its duty group"),
        (("random",), {"strength": {"mean": 245}}, True, "pure number"),
        (("materials",), {"own": {"E": 206000}}, True, 'Was "206000 MPa" meant'),
        (("defects",), [{"member": 1, "corrosion": "0.002 mm"}], False, 'Was "0.002 m" meant'),
        (("assessment", "temperature"), 40, False, "minus sign"),
        (("moving_loads",), [{"name": "a", "wheels": [{"offset": x, "load": 50} for x in (0, -1, 3)]}], False, "order"),
        (("survey",), {"sag": "-90 mm"}, False, "unusually large camber"),
        (RAIL, {"catalogue": "40Ш1", "Wy": 1771}, True, 'Was "1771 cm3" meant'),
        (RAIL, {"catalogue": "40Ш1", "Wy": "17710 cm3"}, True, "10 times what the section's shape gives"),
        (RAIL, {"catalogue": "40Ш1", "A": "200 cm2"}, False, "1.6. times what the section's shape gives"),
        (RAIL, BARE | {"Wy": "600 cm3"}, True, "more than any section"),  # √(50·5000) = 500
        (RAIL, BARE | {"Avz": "60 cm2"}, True, "more than any section"),
        (RAIL, BARE | {"Iz": "0.4 cm4"}, False, "does not fit the section's other properties"),
        (("load_cases",), [HOIST | {"point": [{"member": 1, "at": 1, "fz": 300}]}], True, "minus sign"),
        (("load_cases",), [HOIST | {"point": [{"member": 1, "at": 1, "fz": -0.3}]}], False, "own weight"),
    ],
)
def test_a_slip_is_named_with_the_unit_probably_meant(path, value, impossible, said):
    first = found(changed(example("girder"), path, value))[0]
    assert (first.path[: len(path)], first.impossible) == (path, impossible)
    assert re.search(said, first.message)
    assert not re.search(r"\b(is|the|meant|read)\b", translate(first.message, "ru"))


@pytest.mark.parametrize(("rated", "trolley"), [("80 kN", "2 t"), (98.1, 19.62), ("32000 kg", "8 t"), (320, 80)])
def test_weights_that_cannot_be_meant_as_masses_are_not_doubted(rated, trolley):
    """320 t would put 595 MPa in this girder of S355: PL/4W, with half the load and W = 14,800 cm³."""
    model = example("girder")
    model["crane"] |= {"rated_load": rated, "trolley_mass": trolley}
    assert found(model) == ()


def test_tonnes_among_kilonewtons():
    model = example("girder")
    model["crane"] |= {"rated_load": 320, "trolley_mass": 8}
    assert [finding.path for finding in found(model)] == [("crane", "trolley_mass")]


@pytest.mark.parametrize("duty", [{"group": "A1", "cycles_per_day": 0.1}, {"cycles_per_day": 2, "days_per_year": 3}])
def test_a_powerhouse_crane_is_not_doubted(duty):
    assert found(example("girder") | {"duty": duty}) == ()


def test_a_measured_weld_far_above_that_of_the_drawing():
    def measured(weld):
        model = five_bar(defects=[{"member": 1, "connection": {"weld": weld}}])
        return found(changed(model, ("members", 0, "connection"), {"weld": "6 mm", "heel": 0.2, "toe": 0.1}))

    assert measured("7 mm") == ()
    assert "far more than the 6 mm" in measured("4 cm")[0].message


def test_coordinates_in_millimetres_in_a_model_in_metres():
    assert [(f.path, f.impossible) for f in found(beam(6000))] == [(("units", "length"), True)]


def test_a_column_of_slips_is_one_finding():
    loads = [{"node": node, "fz": 10} for node in (1, 2, 3)]
    (only,) = found(beam(6, 2, load_cases=[{"name": "dead", "nodal": loads}]))
    assert only.message.endswith("the same fault: 2 more.")


def with_members(model, nodes, *members):
    first = model["members"][0]
    model["nodes"] += [{"id": 5 + n, "x": x, "z": z} for n, (x, z) in enumerate(nodes)]
    model["members"] += [first | {"id": 6 + n, "nodes": ends} for n, ends in enumerate(members)]
    return model


@pytest.mark.parametrize(
    ("nodes", "members", "said"),
    [
        ([], [[3, 1]], "Members 3 and 6 join the same two nodes"),
        ([], [[1, 2]], "Member 6 lies on top of another from one end as far as node 3"),
        ([(2, 0.002)], [[5, 4]], "Node 5 is 2 mm from the axis of member 3"),
        ([(2, 0)], [[5, 4]], "Node 5 is 0 mm from the axis of member 3"),
        ([(8.001, 0)], [[5, 4]], "Nodes . and . are 1 mm apart"),
        ([(8.001, 0)], [[5, 2]], "Member 6 is only 1 mm long"),
    ],
)
def test_geometry(nodes, members, said):
    (only,) = found(with_members(five_bar(), nodes, *members))
    assert not only.impossible and re.match(said, only.message)


def test_a_mechanism_is_told_of_the_node_that_misses():
    with pytest.raises(sprengel.UnstableModel, match="Node 5 is 2 mm from the axis of member 3"):
        sprengel.solve(sprengel.from_dict(with_members(five_bar(), [(2, 0.002)], [5, 4])))


def post(lean):
    push = [{"name": "side", "kind": "variable", "nodal": [{"node": 2, "fy": 45}]}]
    return document([(0, 0, 0), (0, lean, 1.5)], [(1, 2)], {1: "ux uy uz rx ry rz"}, kind="beam", load_cases=push)


def test_a_post_keeps_its_axes_or_is_warned_of_as_it_leans():
    def sway(lean):
        return sprengel.solve(sprengel.from_dict(post(lean))).to_dict()["cases"]["side"]["displacements"]["2"]["uy"]

    for lean in (1e-8, 1e-4, -0.01, 0.028):
        assert math.isclose(sway(lean), 45e3 * 1.5**3 / (3 * 206e9 * 1737e-8), rel_tol=3e-3)  # PL³/3EIz
    assert 'State its "z_axis"' in found(post(0.032))[0].message
