"""Published figures are those of Izvekov (2021), recomputed where it is wrong."""

import json
import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

from results.studies.plant.report import plant_report
from sprengel.assessing import assess as assessing
from sprengel.cli.app import app
from sprengel.plant.risk import assess_plant
from structures.errors import InputError
from structures.examples import example_text
from structures.files.models import model_from_bytes

EXAMPLE = example_text("plant")
CRANE = """
bridge = "girder"
[[subsystems]]
name = "Bridge"
weight = 0.25
elements = [{ name = "Girder", bridge = true, loss = 1000 }]
[[subsystems]]
name = "Hoist"
weight = 0.75
elements = [
  { name = "Hook", weight = 0.5, risk = 0.01, loss = 100 },
  { name = "Rope", weight = 0.5, risk = 0.04, loss = 10 },
]
[extension]
initial = 0.992
rate = 0.005
growth = 0.003
least_quality = 20
[decision]
income = 10
upkeep = 0
condition = 2
improvement = 0.9
years = 30
accident_cost = 1
monitoring_cost = 5
"""


@pytest.fixture
def assessed(tmp_path):
    def run(text):
        (tmp_path / "plant.toml").write_text(text, encoding="utf-8")
        return assess_plant(tmp_path / "plant.toml")

    return run


@pytest.fixture(scope="module")
def girder():
    model = model_from_bytes(example_text("girder").encode(), "girder")
    return assessing.assess(model, permitted_load=False, drawings=False)


@pytest.fixture
def bridge_is(girder, monkeypatch):
    def stand_in(verdict="pass", **system):
        found = replace(girder, verdict=verdict, system=replace(girder.system, **system))
        monkeypatch.setattr(assessing, "assess_briefly", lambda *_, **__: found)

    return stand_in


def test_the_example_runs_from_any_folder_and_gives_the_published_figures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plant.toml").write_text(EXAMPLE, encoding="utf-8")
    run = CliRunner().invoke(app, ["risk", "plant.toml", "--json", "--lang", "ru"], catch_exceptions=False)
    found = json.loads(run.stdout)
    assert found == json.loads((tmp_path / "out/plant/risk.json").read_text(encoding="utf-8"))
    assert found["format"] == 1 and found["bridge"]["is_example"]
    assert found["accidents"]["loss"]["expected"] == approx(204.75)
    assert found["extension"]["years_to_least_quality"] == approx(3.956, abs=5e-4)
    assert found["condition"]["limit"] == approx([0.6792, 0.2296, 0.0912], abs=5e-5)
    assert found["decision"]["outcomes"][0]["earnings"] == approx(1_142_790)
    assert found["indicators"]["eigenvalues"][:2] == approx([5.451, 4.374], abs=5e-4)
    first = np.abs(found["indicators"]["loadings"])[:, 0]
    assert (np.argsort(-first)[:5] + 1).tolist() == [5, 3, 11, 4, 7]
    before, after = found["repairs"]["machines"]
    saved = before["total_loss"]["value"] - after["total_loss"]["value"] - (1600 - 960)
    assert found["repairs"]["saving"]["value"] == approx(saved)
    page = (tmp_path / "out/plant/report.html").read_text(encoding="utf-8")
    assert page.count("<img") == 7 and "Коэффициент готовности" in page


def test_the_bridge_is_found_beside_the_plant_file(assessed, girder, tmp_path):
    (tmp_path / "models").mkdir()
    (tmp_path / "models/own.toml").write_text(example_text("girder"), encoding="utf-8")
    found = assessed(CRANE.replace('"girder"', r"'models\own.toml'"))
    assert not found.bridge.is_example
    assert found.hierarchy.subsystems[0].elements[0].risk == girder.system.pf


def test_the_hierarchy_by_its_formulas(assessed, bridge_is):
    bridge_is(pf=1e-4)
    tree = assessed(CRANE + "[acceptable_loss]\ncritical = 2\nsafety_factor = 2").hierarchy
    assert tree.crane.additive == approx(0.25e-4 + 0.75 * 0.025)
    assert tree.crane.multiplicative == approx(1e-4**0.25 * 0.02**0.75)
    assert tree.crane.qualimetric == approx(1 - 0.9999 * 0.975)
    assert 1 / tree.crane.quality == tree.crane.any_failure == approx(1 - 0.9999 * 0.99 * 0.96)
    assert (tree.expected_loss, tree.acceptable_loss, tree.loss_exceeded) == (approx(1.5), 1, True)
    assert tree.crane.thesis_class == "normal risk"


@pytest.mark.parametrize("complete", [True, False])
@pytest.mark.parametrize("verdict", ["pass", "fail", "unchecked"])
def test_a_failing_or_unchecked_bridge_never_reads_as_low_risk(assessed, bridge_is, verdict, complete):
    bridge_is(verdict, pf=1e-9, complete=complete)
    found = assessed(CRANE)
    sound, crane = verdict == "pass" and complete, found.hierarchy.crane
    assert (found.bridge.verdict == "pass") == sound
    assert (crane.thesis_class is not None) == (crane.quality is not None) == sound
    assert found.extension.barred == found.decision.barred == (not sound)
    assert (crane.any_failure is None) == (found.bridge.pf is None) == (verdict == "unchecked" or not complete)
    banner, *_, facts, _ = plant_report(replace(found, extension=None), "en", False)[1][: 3 if sound else 4]
    shown = next(value for label, value in facts.items if label.startswith("Bridge's failure"))
    assert sound or (banner.verdict != "pass" and re.search("not known|the bridge fails", shown))


def test_a_risky_policy_is_ruled_out_only_where_a_limit_is_given(assessed, bridge_is):
    bridge_is()
    # Accepting accidents has the risk (0.1/0.9)², and retiring 0.1².
    assert assessed(CRANE).decision.best == "accept"
    assert assessed(CRANE + "acceptable_risk = 0.011").decision.best == "monitor"


def test_extension_takes_the_worst_records_bound(assessed):
    found = assessed("""
        extension = { initial = 1, growth = 0, least_quality = 20 }
        [accidents]
        records = [
          { name = "new", cranes = 900, years = 1, accidents = 0 },
          { name = "old", cranes = 20, years = 5, accidents = 0 },
        ]
    """)
    assert found.extension.rate == approx(2.996 / 100, rel=1e-3)
    assert found.bridge is found.hierarchy is found.repairs is None


def test_indicators_from_a_russian_spreadsheet(assessed, tmp_path):
    table = tomllib.loads(EXAMPLE)["indicators"]
    rows = [["Год", *table["columns"][1:]], *([f"{value},0" for value in row] for row in table["rows"])]
    text = "Показатели\r\n" + "".join(";".join(row) + "\r\n" for row in rows)
    (tmp_path / "i.csv").write_text(text, encoding="cp1251")
    found = assessed('indicators = { file = "i.csv" }').indicators
    assert found.label == "Год" and sum(found.shares[:2]) == approx(0.655, abs=5e-4)
    (tmp_path / "i.csv").write_text(text + "Итого" + ";5" * 15, encoding="cp1251")
    with pytest.raises(InputError, match=r"row 18.*Delete this row"):
        assessed('indicators = { file = "i.csv" }')


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("weight = 0.4\n", "weight = 0.5\n", "subsystems: the weights must sum to 1, not 1.1"),
        ('"Hooks", weight = 0.6', '"Hooks", weight = 0.5', "(name Lifting beam): the weights of its elements"),
        ("risk = 0.0002", "risk = 2", "elements (name Hooks).risk: must be between 0 and 1"),
        ("risk = 0.0002", "risk = 0.1, grade = 1", "(name Hooks): give exactly one"),
        ("risk = 0.0002, loss = 500000", "risk = 0.0002", '"Hooks" has no loss'),
        ("bridge = true", "risk = 0", "mark exactly one element"),
        ('bridge = "bridge"', "", "no model is named"),
        ('bridge = "bridge"', 'bridge = "bridge.toml"', "bridge.toml: no such file"),
        ("0.479, 0.15]", "0.479, 0.25]", "condition: row 2 of matrix 1 must sum to 1, not 1.1"),
        ("0.479, 0.15]", "0.629]", "matrix 1 must have 3 rows of 3 numbers"),
        ("initial = [1, 0, 0]", "initial = [1, 0, 1]", "the initial probabilities must sum to 1"),
        ("improvement = 0.107", "improvment = 0.107", 'Did you mean "improvement"?'),
        ("mean = 540, std = 135", "mean = 540, std = 540", 'part "Hammers": by this law the life is negative'),
        ('2"\nprice = 480\nparallel = "capacitors"', '2"\nprice = 480\nparallel = "x"', "has only one part"),
        ('changed]]\nname = "Hammers"', 'changed]]\nname = "Hamers"', 'Did you mean "Hammers"?'),
        ("mean = 540, std = 135", "mean = 0.01, std = 0", "repairs: the simulation would pass its limit"),
        ("[1, 15, 18000,", "[1, 15,", "indicators: row 1 has 15 numbers for 16 columns"),
    ],
)
def test_bad_input_is_refused_by_name(assessed, bridge_is, old, new, message):
    bridge_is()
    assert EXAMPLE.count(old) == 1
    with pytest.raises(InputError, match=r"plant\.toml: .*" + re.escape(message)):
        assessed(EXAMPLE.replace(old, new))


@pytest.mark.parametrize(("text", "message"), [("format = 1", "nothing to"), (example_text("girder"), "a bridge's")])
def test_other_files_are_refused(assessed, text, message):
    with pytest.raises(InputError, match=message):
        assessed(text)
