import csv
import io
import json
import math
import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from results.bundle import STALE, assessment_files
from results.records.assessment import PermittedLoad
from results.report.assessment import report_html
from results.report.formulas import substituted
from results.tables.contents.summary import permitted_text
from tests.results import bridges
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
    assert files["report.html"].count(b"data:image/png") == len(pictures)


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
    assert list(sheets) == ["Verdicts", "Checks", "Member forces", "Displacements", "Reactions"]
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


def _calculate(text, language):
    """As a reader would, from the printed text alone."""
    if language == "ru":
        text = text.replace(",", ".").replace(";", ",")
    for printed, typed in {"\u202f": "", "·": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt"}.items():
        text = text.replace(printed, typed)
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text)
    return eval(text, {"__builtins__": {}, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max})


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_printed_formula_can_be_redone_on_a_calculator(language):
    formulas = set()
    for assessment in (bridges.published(), bridges.crane(), bridges.crane("EN1993")):
        checks = [*assessment.bridge_checks, *(c for member in assessment.members for c in member.checks)]
        for check in checks + [member.fatigue.check for member in assessment.members if member.fatigue]:
            redone = _calculate(substituted(check.formula, check.inputs, language), language)
            # Five digits are printed of each of up to a dozen inputs.
            assert redone == pytest.approx(check.utilization, rel=5e-4, abs=1e-6), check
            formulas.add(check.formula)
    assert len(formulas) >= 18


def test_permitted_load_is_never_above_the_present_one_nor_rounded_up():
    crane = bridges.crane()

    def text(factor):
        permitted = PermittedLoad(factor * crane.hoist_load, factor, "why")
        return permitted_text(replace(crane, permitted_load=permitted), "en").replace("\xa0", " ")

    assert text(2.5).startswith("98.07 kN (10 t), the present hoist load")
    assert text(0.99999).startswith("98.06 kN (9.99 t), or 99.9 %")
    assert text(0.0).startswith("None")


def test_report_is_whole_and_names_no_host():
    assessment = bridges.crane()
    html = report_html(assessment, "en").decode()
    assert not re.search(r"https?:|www\.|(src|href)=\"(?!#|data:)", html)
    assert html.count("<article") == len(assessment.members)
    assert html.count(">assumed</td>") == sum(setting.assumed for setting in assessment.settings)
    captions = ("Load tests", "Natural frequencies", "Weibull laws", "Stress processes", "Bowed members")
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

    manual = (ROOT / "docs/results.md").read_text(encoding="utf-8")
    assert {key for key in keys(bridges.crane().to_dict()) if f"`{key}`" not in manual} == set()
