import csv
import datetime
import io
import json
import tomllib

import openpyxl
import pytest

from structures.errors import InputError
from structures.files.convert import convert
from structures.files.documents import to_toml
from structures.files.models import load_model
from structures.files.tables import storage
from tests.structures.files.samples import AWKWARD_NAMES, TRIANGLE, random_document


@pytest.fixture
def saved(tmp_path):
    def save(document, name="model.toml"):
        (tmp_path / name).write_text(to_toml(document), encoding="utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize("seed", range(2))
def test_every_key_of_the_schema_reads_back_exactly(seed):
    document, language = random_document(seed), ("en", "ru")[seed % 2]
    assert tomllib.loads(to_toml(document)) == document
    assert storage.from_csv_files(storage.to_csv_files(document, language))[0] == document
    assert storage.from_workbook(storage.to_workbook(document, language))[0] == document


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_chain_of_all_forms_returns_the_same_toml(tmp_path, saved, language):
    document = TRIANGLE | {
        "title": "=Кран №5",
        "lateral_supports": [],
        "duty": {"as_of": datetime.date(2024, 5, 1), "spectrum": [{"load": 0.1 + 0.2, "share": 1}]},
    }
    path = saved(document)
    for name in ("a.xlsx", "tables", "b.json", "c.toml"):
        convert(path, tmp_path / name, language=language)
        path = tmp_path / name
        assert load_model(path).geometry.xyz[2].tolist() == [3, 0, 1.125]
    assert tomllib.loads(path.read_text("utf-8")) == document


def test_toml_is_laid_out_as_people_write_it():
    text = """units = { length = "m", force = "tf" }

nodes = [
  { id = 1, x = 0, z = 0.5 },
]

supports = [
  { node = 1, fix = ["ux", "uz"] },
]

[sections]
"30Ш2" = { A = "77.65 cm2" }

[[load_cases]]
name = "dead"
nodal = [{ node = 1, fz = -2.5 }]
"""
    assert to_toml(tomllib.loads(text)) == text


def test_text_never_becomes_a_formula():
    document = TRIANGLE | {"nodes": [{"id": name, "x": "-5 mm", "z": -1} for name in AWKWARD_NAMES]}
    page = openpyxl.load_workbook(io.BytesIO(storage.to_workbook(document, "en")))["nodes"]
    assert {cell.data_type for row in page for cell in row} == {"s", "n"}
    assert (page.freeze_panes, page["B1"].value, page["B2"].value) == ("A2", "x, mm", -5)
    text = storage.to_csv_files(document, "en")["nodes.csv"].decode("utf-8-sig")
    ids = [row[0] for row in csv.reader(io.StringIO(text))]
    assert [name for name in ids if name.startswith(tuple("=+-@"))] == ["-3"]


def test_a_group_in_short_form_stays_so(tmp_path, saved):
    convert(saved(TRIANGLE | {"groups": {"top": "30Ш2"}}), tmp_path / "tables")
    convert(tmp_path / "tables", tmp_path / "back.json")
    assert json.loads((tmp_path / "back.json").read_bytes())["groups"] == {"top": "30Ш2"}


def test_source_and_existing_target_are_safe(tmp_path, saved):
    source, other = saved(TRIANGLE), saved({}, "other.toml")
    convert(source, tmp_path / "tables")
    (tmp_path / "link.toml").symlink_to(source)
    for start, target in ((source, source), (source, tmp_path / "link.toml"), (tmp_path / "tables",) * 2):
        with pytest.raises(InputError, match="is an input"):
            convert(start, target, overwrite=True)
    for target in (other, tmp_path / "tables"):
        with pytest.raises(InputError, match="exists already"):
            convert(source, target)
    convert(source, other, overwrite=True)
    assert other.read_bytes() == source.read_bytes()


def test_no_stale_table_changes_the_model(tmp_path, saved):
    folder = tmp_path / "tables"
    convert(saved(TRIANGLE | {"inspections": [{"age": 0, "method": "visual"}]}), folder, language="ru")
    (folder / "notes.csv").write_text("mine")
    convert(saved(TRIANGLE), folder, overwrite=True)
    assert load_model(folder).written == TRIANGLE
    assert (folder / "notes.csv").read_text() == "mine"
    (folder / "prices.csv").write_text("mine")
    with pytest.raises(InputError, match=r"other tables \(prices.csv\)"):
        convert(saved(TRIANGLE), folder, overwrite=True)


@pytest.mark.parametrize(
    ("change", "target", "message"),
    [
        ({"load_cases": TRIANGLE["load_cases"] * 2}, "a.xlsx", "cannot hold load_cases unchanged"),
        ({"relese": 1}, "a.json", 'unknown key "relese"'),
        ({"lateral_supports": list(range(9000))}, "a.xlsx", "limit of 32,767"),
        ({}, "a.csv", "or a folder for CSV files"),
    ],
)
def test_refusals_write_nothing(tmp_path, saved, change, target, message):
    with pytest.raises(InputError, match=message):
        convert(saved(TRIANGLE | change), tmp_path / target)
    assert not (tmp_path / target).exists()


def test_notes_say_what_is_missing(tmp_path, saved):
    assert convert(saved(TRIANGLE), tmp_path / "a.json") == []
    assert convert(saved(TRIANGLE | {"supports": []}), tmp_path / "b.json") == ["Left to fill in: supports."]
    (note,) = convert(saved(TRIANGLE | {"supports": [{"node": 9}]}), tmp_path / "c.json")
    assert "node 9 does not exist" in note
