import pytest

from structures.errors import InputError
from structures.files.documents import parse_document
from structures.files.models import load_model
from structures.files.text import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251"])
@pytest.mark.parametrize("name", ["30Ш2", "Её пояс №1 — «ВСт3»", "Cт3"])
def test_encodings(encoding, name):
    for text in (f'title = "{name}"\r\n', f'{{"title": "{name}"}}'):
        assert parse_document(text.encode(encoding)) == {"title": name}


@pytest.mark.parametrize(
    "content",
    [
        "a\nTräger".encode("cp1252"),
        "a\nNoë".encode("cp1252"),
        "a\nНижний пояс фермы".encode("cp866"),
        "Пояс\n".encode() + b"\xff",
    ],
)
def test_other_code_pages_are_not_taken_for_cyrillic(content):
    with pytest.raises(InputError, match=r"line 2: .*UTF-8"):
        decode(content)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1,5", "decimals with a point"),
        ("x =\xa01", "no-break"),
        ('{"x": 1,\n}', "comma"),
        ('// crane\n{"x": 1}', "no comments"),
        ('{"x": 1, "x": 2}', "given twice"),
        ("x = " + "[" * 5000, "nested deeper"),
        ("a" + ".a" * 50_000 + " = 1", "nested deeper"),
        (" \n", "empty"),
    ],
    ids=lambda value: value[:20],
)
def test_faults_come_with_a_remedy(text, message):
    with pytest.raises(InputError, match=message):
        parse_document(text.encode())


@pytest.mark.parametrize(
    ("name", "message"), [("nodes.csv", "Give the folder"), ("a.dxf", "Convert it"), ("a.xlsx", "damaged")]
)
def test_files_that_are_no_model(tmp_path, name, message):
    (tmp_path / name).write_text("1,2")
    with pytest.raises(InputError, match=message):
        load_model(tmp_path / name)
