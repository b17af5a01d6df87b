from itertools import product

import pytest

import sprengel
from sprengel.assessing.evaluation import evaluate
from sprengel.assessing.prepared import prepare_model
from structures.sections import catalogue
from tests.models import LIGHT_DUTY, assessed, bar, case, document

HEAVY = {"cycles_per_day": 300, "days_per_year": 250, "years": 15}


def triangle(rafters, tie, **keys):
    members = [(1, 3, {"group": "rafters", "section": rafters}), (2, 3, {"group": "rafters", "section": rafters})]
    members.append((1, 2, {"group": "tie", "section": tie}))
    loads = [case("dead", self_weight=1.05), case(nodal=[{"node": 3, "fz": -400}])]
    return document([(0, 0), (4, 0), (2, 1.2)], members, {1: "ux uz", 2: "uz"}, load_cases=loads, **keys)


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({"duty": LIGHT_DUTY}, "overload"),
        ({"duty": HEAVY}, "cracking"),
        ({"duty": LIGHT_DUTY, "assessment": {"deflection_limit": 3000}}, "Deflection"),
    ],
)
def test_selection_equals_exhaustive_search(keys, limit):
    models = [
        sprengel.from_dict(triangle(a.name, b.name, **keys)) for a, b in product(catalogue("ipe")[5:16], repeat=2)
    ]
    lightest = next(m for m in sorted(models, key=lambda m: m.mass) if evaluate(prepare_model(m)).verdict == "pass")
    selection = sprengel.select_sections(sprengel.from_dict(triangle("IPE80", "IPE600", **keys)), ["ipe"])
    assert list(selection.sections.values()) == [row["section"] for row in lightest.to_dict()["members"][1:]]
    assert selection.verdict == "pass"
    assert limit in selection.limited_by


def test_welded_sections_come_only_where_no_rolled_one_serves():
    rolled = [section.name for section in catalogue("gost-i")]
    assert sprengel.select_sections(sprengel.from_dict(bar(-800))).sections["1"] in rolled
    selection = sprengel.select_sections(sprengel.from_dict(bar(9000)))
    assert selection.sections["1"].startswith(("I", "BOX"))
    assert sprengel.assess(selection.model).verdict == "pass"


def test_it_says_so_when_nothing_serves():
    selection = sprengel.select_sections(sprengel.from_dict(bar(9000)), ["ipe"])
    assert (selection.verdict, selection.unserved) == ("fail", ("1",))


def test_a_redundant_truss_is_sized_with_its_redistribution():
    nodes, members = [(0, 0), (3, 0), (3, 2), (0, 2)], [(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (2, 4)]
    loads = [case("dead", self_weight=1), case(nodal=[{"node": 3, "fx": 500, "fz": -300}])]
    model = document(nodes, members, {1: "ux uz", 2: "uz"}, section="10Б1", load_cases=loads, duty=LIGHT_DUTY)
    assert assessed(sprengel.select_sections(sprengel.from_dict(model)).model.to_dict()).verdict == "pass"
