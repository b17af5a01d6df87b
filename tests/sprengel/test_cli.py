"""The commands as a user runs them."""

import csv
import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from structures.examples import EXAMPLES, example_text
from tests.sprengel.shell import ROOT, run


@pytest.fixture
def truss(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ферма.toml").write_text(example_text("truss-24"), encoding="utf-8")
    return tmp_path / "ферма.toml"


def test_assess_writes_its_files_and_exits_by_the_verdict_only_if_strict(truss, capsys):
    assert run("assess", truss, "--out", "out", "--no-figures") == 0
    assert "1067.5 MPa, in member 8" in " ".join(capsys.readouterr().out.split())
    assert {path.name for path in (truss.parent / "out").iterdir()} == {
        "verdicts.json",
        "members.csv",
        "results.xlsx",
        "report.html",
        "model.vtu",
    }
    with (truss.parent / "out/members.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == 37
    assert run("assess", truss, "--out", "out", "--no-figures", "--strict", "--json") == 3
    printed = json.loads(capsys.readouterr().out)
    assert printed == json.loads((truss.parent / "out/verdicts.json").read_bytes())
    assert (printed["format"], printed["verdict"]) == (1, "fail")
    promised = {
        "id",
        "stress",
        "utilization",
        "governing",
        "beta",
        "pf",
        "crack_life_years",
        "capacity_verdict",
        "risk_verdict",
        "verdict",
    }
    assert promised <= printed["members"][0].keys()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_every_encoding_gives_the_same_forces(truss, capsys, encoding):
    run("solve", truss, "--json")
    clean = capsys.readouterr().out
    truss.write_bytes(example_text("truss-24").replace("\n", "\r\n").encode(encoding))
    assert run("solve", truss, "--json") == 0
    assert capsys.readouterr().out == clean


@pytest.mark.parametrize("command", ["solve", "assess", "reinforce", "select"])
def test_bad_input_is_one_line_that_names_the_file_and_leaves_earlier_results(truss, capsys, command):
    truss.write_text(example_text("truss-24").replace('{ node = 1, fix = ["uz"] }, ', ""), encoding="utf-8")
    assert run(command, truss) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert err.startswith(f"Error: {truss}: the structure is a mechanism: nothing holds node")
    assert not (truss.parent / "out").exists()


def test_switches_reach_the_analysis(truss, capsys):
    assert run("solve", truss, "--json", "--rigid-joints", "--modes", "2") == 0
    printed = json.loads(capsys.readouterr().out)
    assert "My" in printed["cases"]["published"]["members"]["8"] and len(printed["frequencies"]) == 2


def test_reinforce_never_overwrites_the_model(tmp_path, capsys):
    model = tmp_path / "best.toml"
    model.write_text(example_text("crane-24"), encoding="utf-8")
    assert run("reinforce", model, "--out", tmp_path, "--no-figures") == 2
    assert "best.toml" in capsys.readouterr().err
    assert model.read_text(encoding="utf-8") == example_text("crane-24")


def test_an_earlier_best_does_not_outlive_a_search_that_finds_none(truss, capsys):
    (truss.parent / "out").mkdir()
    (truss.parent / "out/best.toml").write_text("# from another run")
    with truss.open("a", encoding="utf-8") as file:
        file.write('[[reinforcement.options]]\nname = "=1+1"\nsprengels = {}\n')
    assert run("reinforce", truss, "--out", "out", "--no-figures", "--strict", "--lang", "ru") == 3
    assert not (truss.parent / "out/best.toml").exists()
    assert "'=1+1" in (truss.parent / "out/options.csv").read_text(encoding="utf-8-sig")


def test_the_demo_shows_four_failing_trusses_and_a_sound_one(tmp_path, capsys):
    assert run("demo", "--out", tmp_path, "--no-figures", "--json") == 0
    verdicts = {name: found["verdict"] for name, found in json.loads(capsys.readouterr().out)["examples"].items()}
    assert list(verdicts.values()) == ["fail"] * 4 + ["pass"]
    assert all((tmp_path / name / "report.html").exists() for name in verdicts)


def test_every_example_is_listed_and_prints(capsys):
    assert {path.stem for path in (ROOT / "structures/examples").glob("*.toml")} == EXAMPLES.keys()
    for name in EXAMPLES:
        assert run("example", name.upper()) == 0
        assert tomllib.loads(capsys.readouterr().out)
    assert run("example", "trus-24") == 2
    assert 'Did you mean "truss-24"' in capsys.readouterr().err


def test_the_schema_closes_every_table(capsys):
    assert run("schema") == 0
    schema = json.loads(capsys.readouterr().out)
    assert schema["required"] == ["units"]
    assert all(table["additionalProperties"] is False for table in [schema, *schema["$defs"].values()])


def test_solve_starts_without_the_heavy_libraries(truss):
    script = "import sys, sprengel; sprengel.solve(sprengel.load(sys.argv[1])); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", script, truss], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout.split()
    assert "numpy" in modules and not {"scipy", "matplotlib", "openpyxl", "anastruct"} & set(modules)


@pytest.mark.parametrize("command", ["assess", "reinforce", "sweep"])
def test_results_are_not_written_among_the_tables_of_a_model(truss, capsys, command):
    assert run("convert", truss, "tables/") == 0
    before = sorted(truss.with_name("tables").iterdir())
    assert run(command, "tables", "--out", "tables") == 2
    assert "holds the model's tables" in capsys.readouterr().err
    assert sorted(truss.with_name("tables").iterdir()) == before


def test_an_output_folder_that_cannot_be_made_is_refused_before_the_work(truss, capsys, monkeypatch):
    monkeypatch.setattr("sprengel.reinforcing.reinforce.reinforce", None)
    assert run("reinforce", truss, "--out", truss / "out") == 2
    assert "is a file, where a folder is needed" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_under_redirected_output_gets_one_line():
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "sprengel", "example", "truss-24"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, cwd=ROOT, check=False)
    assert (done.returncode, done.stderr) == (2, "Error: input or output failed: No space left on device.\n")
