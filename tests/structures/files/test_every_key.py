"""Every key of the schema has a Russian name, and survives a workbook and CSV files."""

import datetime
import json
import re

import pytest

from structures.files.convert import convert
from structures.files.models import read_document
from structures.files.tables import storage, words
from structures.files.tables.layout import layouts
from structures.files.tables.notes import meaning
from structures.files.tables.shapes import model_shape
from structures.files.tables.writing import to_tables
from structures.units import RATIO, UnitSystem, to_si
from tests.models import example

SAMPLES = {"whole": 2, "id": "8.8", "text": "мост", "flag": True, "date": datetime.date(2026, 1, 15), "any": 2.5}


def sample(shape, short=False):
    """A value with every key in it. It has the right form, and need not make sense."""
    if short and shape.short:
        return "60x60"
    match shape.kind:
        case "table":
            return {key: sample(inner, short) for key, inner in shape.fields.items()}
        case "list":
            return [sample(shape.item, short)] * (1 if shape.holds_tables else 2)
        case "mapping":
            return {"first": sample(shape.item, short)}
        case "quantity":
            return shape.dimension.example if short and shape.dimension not in (None, RATIO) else 1.25
        case "choice":
            return shape.choices[-1]
    return SAMPLES[shape.kind]


def everything(short=False):
    return sample(model_shape(), short) | {"units": {"length": "m", "force": "tf"}}


def in_si(value, shape):
    """A unit may move into a heading, or be that of the model."""
    if isinstance(value, dict):
        return {key: in_si(inner, shape.fields.get(key, shape.item)) for key, inner in value.items()}
    if isinstance(value, list):
        return [in_si(inner, shape.item) for inner in value]
    return round(to_si(value, shape.dimension, UnitSystem.named("m", "tf")), 9) if shape.dimension else value


@pytest.mark.parametrize(("language", "short"), [("en", True), ("ru", False)])
def test_every_key_comes_back(language, short):
    document = everything(short)
    from_workbook = storage.from_workbook(storage.to_workbook(document, language))[0]
    from_csv = storage.from_csv_files(storage.to_csv_files(document, language))[0]
    for key, shape in model_shape().fields.items():
        assert in_si(from_workbook[key], shape) == in_si(from_csv[key], shape) == in_si(document[key], shape), key


def test_no_russian_heading_or_setting_holds_an_english_word():
    settings = to_tables(everything(), typed=True, language="ru")[0]
    columns = [words.written(key, words.KEYS, "ru") for layout in layouts().values() for key in layout.columns]
    sheets = [words.written(name, words.SHEETS, "ru") for name in layouts()]
    latin = {
        word
        for name in (*columns, *sheets, *(row[0] for row in settings.rows))
        for word in re.findall(r"[A-Za-z]\w*", name)
    }
    assert latin - words.SYMBOLS == set()


def test_a_row_that_changes_a_generated_member_converts_and_lacks_nothing(tmp_path):
    document = example("girder", members=[{"id": 4, "stiffener_spacing": 1.2}])
    (tmp_path / "a.json").write_text(json.dumps(document))
    assert convert(tmp_path / "a.json", tmp_path / "tables", language="ru") == []
    assert read_document(tmp_path / "tables").document["members"] == document["members"]


def test_every_setting_has_a_note():
    settings = to_tables(everything(), typed=True, language="en")[0]
    assert [row[0] for row in settings.rows[1:] if not (meaning(row[0], "en") and meaning(row[0], "ru"))] == []
    assert all(row[3] for row in settings.rows)
