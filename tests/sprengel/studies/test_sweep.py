"""Sweeps and comparisons. Forces are those of Izvekov (2021), tables 3.13 to 3.18, solved exactly."""

import copy
import json

import numpy as np
import pytest
from typer.testing import CliRunner

from results.records.summary import summarise
from results.studies.sweep import sweep_files
from sprengel.assessing.assess import assess
from sprengel.cli.app import app
from sprengel.solving.solve import solve
from sprengel.studies.compare import compare
from sprengel.studies.sweep import sweep
from sprengel.studies.variants import parse_vary, variant_of
from structures.errors import InputError
from structures.examples import example_text
from structures.files.models import model_from_bytes
from structures.model.model import build_model
from tests.sprengel.studies.cranes import girder, model, write


@pytest.fixture(scope="module")
def study():
    return model_from_bytes(example_text("thesis-study").encode(), "thesis-study.toml")


@pytest.mark.parametrize("sprengels", [False, True])
@pytest.mark.parametrize(
    ("depth", "chord", "diagonal"), [(3, 1566.70, -803.17), (2, 2350.05, -1023.84), (1, 4700.10, -1795.94)]
)
def test_the_study_has_the_published_forces(study, depth, chord, diagonal, sprengels):
    """Members 8 and 22 of the source. The diagonal's force does not scale with 3/h, as the source has it."""
    analysis = solve(build_model(variant_of(study.written, {"depth": depth, "sprengels": sprengels})))
    scheme, envelope = analysis.scheme, analysis.envelopes["published"]
    rows = {frozenset(scheme.node_ids[node] for node in ends): row for row, ends in enumerate(scheme.ends)}
    assert envelope.greatest.value[rows[frozenset(("B3", "B4"))], 0] == pytest.approx(1e3 * chord, abs=10)
    first_diagonal = rows[frozenset(("B1", "S1" if sprengels else "T2"))]
    assert envelope.least.value[first_diagonal, 0] == pytest.approx(1e3 * diagonal, abs=10)


def test_the_bundled_study_runs_every_combination(study):
    found = sweep(study.changed("cracks", samples=256), workers=0)
    outcomes = {variant.values: variant.outcome for variant in found.variants}
    assert found.keys == ("span", "depth", "sprengels")
    assert list(outcomes) == [(s, d, added) for s in (24, 18) for d in (3, 2, 1) for added in (False, True)]
    for depth in (3, 2, 1):
        bare, braced = outcomes[24, depth, False], outcomes[24, depth, True]
        design = (1.1 * 540e3 + 1.34 * (1566.70e3 - 540e3)) * 3 / depth
        assert (bare.greatest_force, braced.greatest_force) == pytest.approx((design, design), rel=1e-5)
        assert braced.summary.mass > bare.summary.mass
        assert braced.summary.utilization == pytest.approx(bare.summary.utilization)
    assert (outcomes[24, 3, False].verdict, outcomes[24, 1, True].verdict) == ("pass", "fail")


def test_a_variant_is_the_model_with_those_values_or_a_row_with_its_message():
    base = model()
    before = copy.deepcopy(base.written)
    vary = {"span": np.array([12.0, -1]), "groups.girder": ["HEB600"], "load_cases.dead.self_weight": [1.2]}
    good, bad = sweep(base, vary, workers=0).variants
    by_hand = girder(groups={"girder": "HEB600"})
    by_hand["bridge"]["span"], by_hand["load_cases"][0]["self_weight"] = 12, 1.2
    assert good.outcome.summary == summarise(assess(build_model(by_hand), permitted_load=False))
    assert (bad.outcome.verdict, bad.outcome.error) == ("error", "bridge.span: must be greater than 0")
    assert base.written == before


def test_keys_that_a_variant_puts_out_of_use_are_dropped(study):
    braced = variant_of(study.written, {"sprengels": True})
    braced["groups"] = braced["groups"] | {"sprengels": "20Ш1"}
    plain = build_model(variant_of(braced, {"sprengels": False, "panels": 6}))
    assert len(plain.geometry.members) == 29


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "nothing to vary"),
        ({"spam": [1]}, 'Did you mean "span"'),
        ({"duty.yeers": [1]}, 'Did you mean "years"'),
        ({"dutty.years": [1]}, 'Did you mean "duty"'),
        ({"groups.girders": ["HEB300"]}, 'Did you mean "girder"'),
        ({"load_cases.deed.self_weight": [1]}, 'Did you mean "dead"'),
        ({"crane.rated_load": [1]}, r"no \[crane\] table"),
        ({"span.x": [1]}, 'unknown key "span"'),
        ({"bridge.span.x": [1]}, "is a value"),
        ({"span": [1], "bridge.span": [2]}, "the same thing"),
        ({"span": []}, "no values"),
        ({"span": "12"}, "a list"),
        ({"span": range(101), "duty.years": range(100)}, "10,100 variants"),
    ],
)
def test_a_wrong_key_is_refused_before_any_work(vary, message):
    with pytest.raises(InputError, match=message):
        sweep(model(), vary)


def test_values_are_read_as_people_type_them():
    typed = ["depth = 2, 2.5", "span=18,5;24", "sprengels=TRUE,false", "crane.rated_load=32 t,'50 t'"]
    assert parse_vary(typed) == {
        "depth": [2, 2.5],
        "span": [18.5, 24],
        "sprengels": [True, False],
        "crane.rated_load": ["32 t", "50 t"],
    }
    for wrong in (["depth"], ["depth=1,,2"], ["=1"], ["depth=1", "depth=2"]):
        with pytest.raises(InputError, match="--vary"):
            parse_vary(wrong)


def test_odd_values_reach_every_file():
    found = sweep(model(), {"span": ["8 m", float("nan"), {"a": 1}]}, workers=0)
    files = sweep_files(found, "ru", True)
    variants = json.loads(files["sweep.json"])["variants"]
    assert [(v["values"]["span"], v["verdict"]) for v in variants] == [
        ("8 m", "pass"),
        ("nan", "error"),
        ("{ a = 1 }", "error"),
    ]
    assert files["sweep.png"].startswith(b"\x89PNG")


def test_the_sweep_command_prefers_vary_to_the_table(tmp_path):
    write(tmp_path, {"m.toml": girder(sweep={"panels": [2, 4]})})
    words = ["sweep", str(tmp_path / "m.toml"), "--vary", "span=8,30", "--workers", "1", "--no-figures"]
    result = CliRunner().invoke(app, [*words, "--out", str(tmp_path / "out")], catch_exceptions=False)
    assert result.exit_code == 0
    assert "2 in all: 1 pass, 1 fail" in result.stdout
    assert json.loads((tmp_path / "out" / "sweep.json").read_bytes())["keys"] == ["span"]
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"sweep.json", "sweep.csv", "report.html"}


def test_compare_tells_namesakes_apart_and_repeats_each_assessment(tmp_path):
    paths = [str(write(tmp_path / str(load), {"m.toml": girder(load)}) / "m.toml") for load in (10, 50)]
    words = ["compare", *paths, "--out", str(tmp_path), "--json"]
    result = CliRunner().invoke(app, words, catch_exceptions=False)
    light, heavy = json.loads(result.stdout)["models"]
    assert [(row["file"], row["verdict"]) for row in (light, heavy)] == [(paths[0], "pass"), (paths[1], "fail")]
    assert heavy["permitted_load"] == assess(model(load=50)).permitted_load.load
    assert (tmp_path / "report.html").read_text("utf-8").count("<img") == 7
    assert (tmp_path / "compare.csv").read_text("utf-8-sig").startswith("file,title,verdict,decision,mass_kg")
    with pytest.raises(InputError, match="at least two"):
        compare([model()])
