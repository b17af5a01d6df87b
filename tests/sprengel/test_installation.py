"""Commands that spare the user's files, and know which code they are."""

import os
import shutil
import subprocess
import sys

import pytest

import sprengel
from sprengel import installation
from structures.errors import InputError
from structures.files.output import write_files
from tests.sprengel.shell import ROOT, run


def test_an_example_is_written_in_utf_8_and_replaces_nothing_unasked(tmp_path, capsys):
    path = tmp_path / "мост.toml"
    assert run("example", "bridge", "--out", path) == 0
    assert "40Ш1".encode() in path.read_bytes()
    assert sprengel.load(path).mass > 0
    assert run("example", "girder", "--out", path) == 2
    assert "exists already" in capsys.readouterr().err
    assert run("example", "girder", "--out", path, "--overwrite") == 0
    assert run("example", "girder", "--out", tmp_path / "a.xlsx") == 2


@pytest.mark.parametrize(
    ("model", "language", "result"),
    [("tables", "en", "members.csv"), ("tables", "ru", "fleet.csv"), ("tables/results.xlsx", "ru", "results.xlsx")],
)
def test_results_stay_out_of_any_models_tables(tmp_path, model, language, result):
    run("convert", ROOT / "structures/examples/truss-18.toml", tmp_path / model, "--lang", language)
    folder = tmp_path / "tables"
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with pytest.raises(InputError, match="Choose another folder"):
        write_files(folder, {"report.html": b"", result: b""})
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_a_lone_table_of_members_is_kept_and_earlier_results_are_replaced(tmp_path):
    (tmp_path / "members.csv").write_text("Member,Group,Section\n1,a,b\n")
    write_files(tmp_path, {"members.csv": b"id,node_i,node_j\n1,1,2\n"})
    with pytest.raises(InputError, match="a model's tables"):
        write_files(tmp_path, {"members.csv": b""})


def test_the_fingerprint_follows_code_and_tables_but_not_line_ends(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "structures", tmp_path / "structures", ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(installation, "ROOT", tmp_path)
    fingerprint, steels = installation.fingerprint.__wrapped__, tmp_path / "structures/steels.toml"
    first = fingerprint()
    steels.write_bytes(steels.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert fingerprint() == first
    steels.write_bytes(steels.read_bytes().replace(b"5", b"6", 1))
    assert fingerprint() != first


def python(folder, *arguments):
    (folder / "results.py").write_text("raise SystemExit('the user script ran')")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)


def test_a_users_results_py_is_named_and_not_run(tmp_path):
    said = python(tmp_path, "-c", "import sprengel.cli; sprengel.cli.main()").stderr
    assert said.startswith(f'Error: {tmp_path / "results.py"} hides the package "results"')


def test_python_m_works_beside_a_users_results_py(tmp_path):
    assert "truss-24" in python(tmp_path, "-m", "sprengel", "example").stdout
