import base64
import csv
import io
import json
import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from results.bundle import STALE, assessment_files
from results.records.assessment import PermittedLoad
from results.tables.contents.summary import permitted_text
from tests.results import bridges
from tests.results.bridges import report_html
from tests.results.phrases import ROOT


def test_files_repeat_byte_for_byte():
    files, notes = assessment_files(bridges.hostile(), "en", figures=False)
    assert set(files) == {"verdicts.json", "members.csv", "results.xlsx", "report.html", "model.vtu"}
    assert (files, notes) == assessment_files(bridges.hostile(), "en", figures=False)
    with zipfile.ZipFile(io.BytesIO(files["results.xlsx"])) as book:
        assert {part.date_time[0] for part in book.infolist()} == {1980}
        assert set(re.findall(rb">(\d{4})-\d\d-\d\dT", book.read("docProps/core.xml"))) == {b"1980"}


def test_pictures_are_written_embedded_and_known_as_stale():
    files, _ = assessment_files(bridges.hostile(), "en", figures=True)
    pictures = {name for name in files if name.endswith(".png")}
    assert {"mosaics/stress.png"} <= pictures <= set(STALE)
    embedded = re.findall(rb'data:image/png;base64,([^"]*)', files["report.html"])
    assert len(set(embedded)) == len(embedded) > 0
    assert {base64.b64decode(picture) for picture in embedded} <= {files[name] for name in pictures}


def test_csv_agrees_with_the_json_and_the_published_stress():
    files, _ = assessment_files(bridges.published(), "en", figures=False)
    rows = list(csv.DictReader(io.StringIO(files["members.csv"].decode("utf-8-sig"))))
    members = json.loads(files["verdicts.json"])["members"]
    assert all(re.fullmatch(r"[a-z_]+(MPa)?", name) for name in rows[0])
    for key in ("id", "governing", "verdict"):
        assert [row[key] for row in rows] == [member[key] for member in members]
    # Izvekov (2021) gives 1067 MPa for member 8, to the nearest megapascal.
    assert float(next(row for row in rows if row["id"] == "8")["stress_MPa"]) == pytest.approx(1067, abs=1)


def _sheets(assessment, language="en"):
    content = assessment_files(assessment, language, figures=False)[0]["results.xlsx"]
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content))}


def test_workbook_holds_the_statics_of_a_triangle():
    sheets = _sheets(bridges.hostile())
    assert list(sheets)[:5] == ["Verdicts", "Checks", "Member forces", "Displacements", "Reactions"]
    forces = {row[0]: row[-1] for row in sheets["Member forces"][1:]}
    assert forces == pytest.approx({bridges.HOSTILE: 40, "left": -50, "right": -50})
    assert sheets["Reactions"][0][-1] == "fz, kN"
    assert [row[-1] for row in sheets["Reactions"][1:]] == pytest.approx([30, 30])


def test_workbook_holds_envelopes():
    sheets = _sheets(bridges.crane(), "ru")
    header, *rows = sheets["Огибающие реакций"]
    greatest = max(row[header.index("fz max, кН")] for row in rows if row[1] == "тележка")
    # Half of 13 t on two wheels 1.5 m apart, one of them over the support of a 12 m span.
    assert greatest == pytest.approx(6.5 * 9.80665 * (1 - 0.75 / 12))
    assert "Огибающие усилий" in sheets
    assert any(row[4].startswith("СП 16.13330") for row in sheets["Проверки"])


def test_workbook_holds_the_inputs_and_is_set_up_for_printing():
    assessment = bridges.crane()
    content = assessment_files(assessment, "en", figures=False)[0]["results.xlsx"]
    book = openpyxl.load_workbook(io.BytesIO(content))
    inputs = {key: (value, source) for _, value, source, key in list(book["Inputs"].values)[1:]}
    assert inputs["crane.wheelbase"] == ("1.5 m", "stated") and inputs["assessment.deflection_limit"][1] == "default"
    assert ("B4", 12, 0) in book["Nodes"].values
    assert "Weibull law of life: shape" in next(book["Risk and life"].values)
    for sheet in book:
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight, sheet.print_title_rows) == (9, 0, "$1:$1")
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert book["Verdicts"].page_setup.orientation == "landscape"


def test_permitted_load_is_never_above_the_present_one_nor_rounded_up():
    crane = bridges.crane()

    def text(factor):
        permitted = PermittedLoad(factor * crane.hoist_load, factor, "why")
        return permitted_text(replace(crane, permitted_load=permitted), "en").replace("\xa0", " ")

    assert text(2.5).startswith("10 t (98.07 kN), the present hoist load")
    assert text(0.99999).startswith("9.99 t (98.06 kN), or 99.9 %")
    assert text(0.0).startswith("None")


def test_report_is_whole_and_names_no_host():
    assessment = bridges.crane()
    html = report_html(assessment, "en").decode()
    assert not re.search(r"https?:|www\.|(src|href)=\"(?!#|data:)", html)
    assert html.count("<article id=") == len(assessment.members)
    assert html.count(">default</td>") == sum(setting.assumed for setting in assessment.settings)
    captions = ("Load tests", "natural frequency", "Stress processes", "Bowed members")
    for wanted in (*captions, "Class by Izvekov", "trolley at ", assessment.analysis.header.sha256):
        assert wanted in html


def test_members_that_never_see_tension_are_listed_apart():
    html = report_html(bridges.hostile(), "en").decode()
    assert "left, right: The member never sees tension." in html


def test_unchecked_never_reads_as_a_pass():
    assessment = bridges.unchecked()
    first_page = report_html(assessment, "en").decode().split('id="summary"')[1].split("</section>")[0]
    assert assessment.verdict == "unchecked"
    assert "cannot be shown to be safe" in first_page
    assert "— (the risk of some members could not be found)" in first_page
    assert not re.search(r'class="[^"]*\bpass\b', first_page)


def test_the_manual_names_every_json_key():
    def keys(value):
        if isinstance(value, dict):
            for key, inner in value.items():
                yield key
                yield from keys(inner) if key != "combinations" else ()
        elif isinstance(value, list):
            for inner in value:
                yield from keys(inner)

    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").rglob("*.md"))
    assert {key for key in keys(bridges.crane().to_dict()) if f"`{key}`" not in manual} == set()
