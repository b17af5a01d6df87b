import datetime
import re
import zipfile

import openpyxl
import pytest

from structures.errors import InputError
from structures.files.numbers import read_numbers


@pytest.fixture
def table(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        return read_numbers(tmp_path / "t.csv", **options)

    return read


def workbook(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def rewritten(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part], found = re.subn(old, new, parts[part])
    assert found
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "t,stress\n1,-2.5\n2,1200.25\n",
        "T;STRESS\r\n1;-2,5\r\n2;1 200,25\r\n",
        "t\tStress, MPa\n1\t- 2,5\n2\t1\xa0200,25",
        'sep=,\nt,stress\n1,"−2,5"\n2,"1,200.25"\n',
        "Crane 5, bay 2;;;\n;;;\n# gauge 3, left\nt;stress [MPa];;\n1;-2,5;;\n\n2;1.200,25;;\n;;;\n",
        "Rate;100\nt;stress\ns;MPa\n1;-25E-1\n2;+1200.25\n",
        "t,stress\n-,MPa\n1,-2.5\n2,1200.25\n",
        ",t,stress\n,1,-2.5\n,2,1200.25\n",
        ' "t" , "stress" \n 1 , -2.5 \n 2 , 1200.25 \n',
    ],
)
def test_one_table_however_it_is_saved(table, text):
    read = table(text)
    assert read.numbers("stress").tolist() == [-2.5, 1200.25]
    assert read.numbers(0).tolist() == [1, 2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings(table, encoding):
    read = table("Узел;Напряжение, МПа\nА1;1,125\n", encoding)
    assert (read.texts("узел"), read.unit(1), read.numbers("напряжение")[0]) == (("А1",), "МПа", 1.125)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("stress\n12,5\n13,7\n", [12.5, 13.7]),
        ("Напряжение, МПа\n12,5\n13,7\n", [12.5, 13.7]),
        ("12,5\n14\n", [12.5, 14]),
        ("12,50\n13,05\n", [12.5, 13.05]),
        ('"12,5"\n"13,7"\n', [12.5, 13.7]),
        ("sep=;\n12,5\n13,7\n", [12.5, 13.7]),
        ("12 500\n- 13.5\n", [12500, -13.5]),
    ],
)
def test_one_column(table, text, values):
    read = table(text)
    assert len(read.names) == 1
    assert read.numbers(0).tolist() == values


def test_two_columns_or_one(table):
    assert table("life,failed\n12,1\n13,0\n").numbers(0).tolist() == [12, 13]
    assert table("0,5\n1,-7\n").numbers(1).tolist() == [5, -7]
    with pytest.raises(InputError, match='"12,1" is ambiguous'):
        table("12,1\n13,0\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a;b\n\n1;2\n3;x\n", r't\.csv: row 4, column B \("b"\): "x" is not a number'),
        ("a;b\n1;2\n3\n", "row 3, column B.*empty"),
        ("1O0\n200\n", 'row 1, column A: "1O0"'),
        ("a\nabout 12.5\n2\n", 'row 2.*"about 12.5"'),
        ("a\n>1200\n2\n", 'row 2.*">1200"'),
        ("a\nnan\n2\n", 'row 2.*"nan"'),
        ("a\n1\n#N/A\n2\n", 'row 3.*"#N/A"'),
        ("a\n1\nbroken\n2\n", 'row 3.*"broken"'),
        ("a\n1e999\n", "not a finite number"),
        ("a\n1_0\n", "not a number"),
        ('a,b\n1,"1,250"\n', "ambiguous"),
        ("a;b\n1,5;1.250\n", "ambiguous"),
        ("a,b\n1,2.5\n2,3,5\n", "row 3: has more cells"),
        ('a,b\n1,2\n"3,4\n5,6\n', "row 3: a quotation mark"),
        ("a;b\n", "holds no numbers"),
        ("", "empty"),
        ("1;" * 2000, "limit of 1,000 columns"),
    ],
)
def test_faults_are_named(table, text, message):
    with pytest.raises(InputError, match=message):
        table(text).numbers(-1)


def test_columns_of_unequal_length_and_a_misspelt_name(table):
    read = table("failed;survived\n1;5\n2;\n")
    assert read.numbers("survived", skip_empty=True).tolist() == [5]
    with pytest.raises(InputError, match='Did you mean "failed"'):
        read.numbers("faild")


def test_workbook(tmp_path):
    path = workbook(tmp_path / "t.xlsx", [["Survey"], [], ["t", "Stress"], [1, 0.1], [2, "- 2,5"]])
    rewritten(path, "xl/worksheets/sheet1.xml", b'ref="A1:B5"', b'ref="A1:XFD1048576"')
    assert read_numbers(path).numbers("stress").tolist() == [0.1, -2.5]


@pytest.mark.parametrize(
    ("cell", "message"),
    [("=1+1", "no saved value"), (datetime.date(2024, 5, 1), "date 01.05.2024"), ("#DIV/0!", "error #DIV")],
)
def test_spoilt_cells(tmp_path, cell, message):
    read = read_numbers(workbook(tmp_path / "t.xlsx", [["a", "b"], [1, 2], [3, cell]]))
    assert read.numbers("a").tolist() == [1, 3]
    with pytest.raises(InputError, match=f'sheet "Sheet": row 3, column B.*{message}'):
        read.numbers("b")


def test_a_formula_gives_its_saved_value_unless_that_is_a_placeholder(tmp_path):
    path = workbook(tmp_path / "t.xlsx", [["a"], [1], ["=A2*2"]])
    # openpyxl spells an empty value in one way with lxml, and in another without.
    rewritten(path, "xl/worksheets/sheet1.xml", b"</f>(<v ?/>|<v></v>)", b"</f><v>2</v>")
    assert read_numbers(path).numbers("a").tolist() == [1, 2]
    rewritten(path, "xl/worksheets/sheet1.xml", b"<v>2</v>", b"<v>0</v>")
    with pytest.raises(InputError, match="no saved value"):
        read_numbers(path).numbers("a")


def test_merged_cells_fill_their_rows(tmp_path):
    book = openpyxl.load_workbook(workbook(tmp_path / "t.xlsx", [["a", "b"], [1, 7], [2], [3, 8]]))
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "t.xlsx")
    assert read_numbers(tmp_path / "t.xlsx").numbers("b").tolist() == [7, 7, 8]


def test_bombs_and_damage_are_refused(tmp_path):
    path = workbook(tmp_path / "t.xlsx", [[1]])
    whole = path.read_bytes()
    with pytest.raises(InputError, match="unpacks to"):
        read_numbers(rewritten(path, "xl/worksheets/sheet1.xml", b"<sheetData>", b" " * 2**24 + b"<sheetData>"))
    for content, message in ((whole[:900], "damaged"), (b"\xd0\xcf\x11\xe0", r"old \.xls")):
        path.write_bytes(content)
        with pytest.raises(InputError, match=message):
            read_numbers(path)
