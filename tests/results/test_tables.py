import csv
import datetime
import io
import math

import openpyxl
import pytest
from rich.console import Console

from results.report.page import Banner, Bullets, Facts, Heading, Image, page
from results.tables.console import print_table
from results.tables.delimited import table_csv
from results.tables.markup import table_html
from results.tables.measures import ForceUnit, quantity
from results.tables.table import Column, Missing, Table
from results.tables.workbook import workbook_bytes
from structures.phrase import Phrase
from tests.results.bridges import HOSTILE

TABLE = Table(
    Phrase("Verdicts"),
    (
        Column("id", Phrase("Member")),
        Column("force", "N", "force"),
        Column("stress", Phrase("Stress"), "stress"),
        Column("utilization", Phrase("Utilization"), "utilization"),
        Column("date", Phrase("Inspect by"), "date"),
        Column("verdict", Phrase("Verdict"), "verdict"),
    ),
    (
        (HOSTILE, -2.5 * 9806.65, 123.4e6, 1.002, datetime.date(2030, 5, 31), "fail"),
        ("007\x1b[2J", math.nan, None, Missing("no shape"), None, "unchecked"),
    ),
    ForceUnit("tf", 9806.65),
)


@pytest.mark.parametrize(
    ("value", "kind", "language", "text"),
    [
        (1.002, "utilization", "en", "1.002"),
        (1 + 1e-12, "utilization", "ru", "1,001"),
        (1.0, "utilization", "en", "1.00"),
        (3.7999, "index", "en", "3.79"),
        (3.8, "index", "en", "3.80"),
        (-1e-3, "stress", "en", "0.0 MPa"),
        (-240e6, "stress", "ru", "−240,0 МПа"),
        (7.2e-5, "probability", "ru", "7,2·10⁻⁵"),
        (14.999, "years", "en", "14.9 years"),
        (1234.0, "years", "en", "1230 years"),
        (1.0, "years", "en", "1 year"),
        (21.0, "years", "ru", "21 год"),
        (3.0, "years", "ru", "3 года"),
        (2.5, "years", "ru", "2,5 года"),
        (11.0, "years", "ru", "11 лет"),
    ],
)
def test_rounding_never_hides_a_failure(value, kind, language, text):
    assert quantity(value, kind, language).replace("\xa0", " ") == text


def test_english_csv():
    content = table_csv(TABLE, "en")
    assert content.startswith(b"\xef\xbb\xbfid,")
    assert list(csv.reader(io.StringIO(content.decode("utf-8-sig")))) == [
        ["id", "force_tf", "stress_MPa", "utilization", "date", "verdict"],
        [f"'{HOSTILE}", "-2.5", "123.4", "1.002", "2030-05-31", "fail"],
        ["007\x1b[2J", "", "", "", "", "unchecked"],
    ]


def test_russian_csv():
    header, first, _ = csv.reader(io.StringIO(table_csv(TABLE, "ru").decode("utf-8-sig")), delimiter=";")
    assert header[:3] == ["Элемент", "N, тс", "Напряжение, МПа"]
    assert first[1:] == ["-2,5", "123,4", "1,002", "31.05.2030", "условие не выполнено"]


def test_workbook_keeps_numbers_as_numbers_and_text_as_text():
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes([TABLE, TABLE], "en")))
    assert book.sheetnames == ["Verdicts", "Verdicts 2"]
    sheet = book["Verdicts"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet["B1"].value) == ("B2", "A1:F3", "N, tf")
    assert [c.value for c in sheet[2]] == [HOSTILE, -2.5, 123.4, 1.002, datetime.datetime(2030, 5, 31), "fail"]
    assert sheet["A2"].data_type == "s"
    assert sheet["A3"].value.startswith("007")
    assert sheet["D2"].number_format == "General"
    plain, exceeded, failed, unchecked = (sheet[at].fill.fgColor.rgb for at in ("C2", "D2", "F2", "F3"))
    assert exceeded == failed
    assert len({plain, failed, unchecked}) == 3


@pytest.mark.parametrize("text", ["<r><t>x</t></r>", "{=1+1}", "http://host/", "_x0041_", "a & b &P"])
def test_no_text_is_taken_for_markup_or_a_formula_by_the_workbook(text):
    content = workbook_bytes([Table("t", (Column("a", "a"),), ((text,),))], "en", title=text)
    cell = openpyxl.load_workbook(io.BytesIO(content)).active["A2"]
    assert (cell.value.rstrip(), cell.data_type, cell.hyperlink) == (text, "s", None)


def test_a_printed_sheet_wraps_long_text_and_names_its_rows_on_every_page():
    columns = (Column("id", "id"), Column("check", "check"), Column("life", "life", "years"))
    rows = (("1", "word " * 20, 11933.9712345), ("1", "short", 14.9812345))
    sheet = openpyxl.load_workbook(io.BytesIO(workbook_bytes([Table("t", columns, rows)], "en"))).active
    assert [bool(sheet[at].alignment.wrap_text) for at in ("B2", "B3")] == [True, False]
    assert [sheet[at].number_format for at in ("C2", "C3")] == ["0", "0.00"]
    assert sheet.row_dimensions[2].height == 30
    assert sheet.print_title_cols == "$A:$B"


def test_html_escapes_and_explains_dashes():
    html = table_html(TABLE, "en")
    assert "<img" not in html
    assert 'title="no shape">—<sup>1</sup>' in html
    assert "<sup>1</sup> no shape" in html


@pytest.mark.parametrize("link", ["javascript:alert(1)", "//host/page", "\\\\host\\page"])
def test_a_link_stays_a_relative_path(link):
    html = table_html(Table("", (Column("file", "File"),), (("a",),), links=(link,)), "en")
    address = str(html).split('href="')[1].split('"')[0]
    assert not address.startswith("/")
    assert not set(address) & set(":\\")


@pytest.mark.parametrize("encoding", ["utf-8", "cp866", "cp1251", "ascii"])
def test_terminal_reads_no_markup_and_fits_its_encoding(encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    print_table(TABLE, Console(file=stream, width=200), "en")
    stream.seek(0)
    text = stream.read()
    assert HOSTILE in text
    assert "\x1b" not in text
    assert "-2.500" in text.replace("−", "-")


def test_page_translates_phrases_and_escapes_the_rest():
    blocks = [
        Heading(Phrase("Checks")),
        "Checks",
        Bullets((HOSTILE,)),
        Facts(((HOSTILE, HOSTILE),)),
        Banner("error", HOSTILE),
        Image(HOSTILE, b"png"),
        TABLE,
    ]
    html = page(HOSTILE, blocks, "ru").decode()
    assert "<h2>Проверки</h2>\n<p>Checks</p>" in html
    assert "<img src=x" not in html
    assert 'class="banner unchecked"' in html
    assert "data:image/png;base64,cG5n" in html
