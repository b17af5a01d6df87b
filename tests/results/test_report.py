"""What the report says, read from the Word file, which has no detail beyond that of paper."""

import io
import re
import zipfile
from dataclasses import replace
from functools import cache
from html import unescape

import docx
import pytest
from typer.testing import CliRunner

import sprengel
from results.report.outline import outline_of
from results.report.word.document import outline_docx
from results.tables.contents.groups import like_members
from results.tables.contents.words import id_ranges
from sprengel.cli.app import app
from tests.results import bridges
from tests.results.phrases import ROOT

_GIRDER = {
    "format": 1,
    "title": "girder",
    "units": {"length": "m", "force": "kN"},
    "bridge": {"type": "girder", "span": 22.5, "material": "S355"},
    "groups": {"girder": {"section": "box", "stiffener_spacing": 1.5, "detail": "stiffener"}},
    "sections": {"box": {"shape": "box", "h": "1400 mm", "b": "500 mm", "tw": "8 mm", "tf": "14 mm"}},
    "crane": {"rated_load": "20 t", "trolley_mass": "6 t", "wheelbase": 2.4, "hoisting_speed": 0.15, "girders": 2},
    "assessment": {"code": "EN1993"},
    "duty": {"cycles_per_day": 10, "years": 25},
}


@cache
def girder():
    return sprengel.assess(sprengel.from_dict(_GIRDER), permitted_load=False)


@cache
def word_bytes(assessment, language="en"):
    return outline_docx(outline_of(assessment, language), language)


def word(assessment, language="en"):
    return docx.Document(io.BytesIO(word_bytes(assessment, language)))


def table_under(document, header):
    rows = ([[cell.text for cell in row.cells] for row in table.rows] for table in document.tables)
    head, *body = next(table for table in rows if header in table[0])
    return [dict(zip(head, row, strict=True)) for row in body]


def test_the_report_describes_the_crane():
    """A = 2·50·1.4 + 2·137.2·0.8 = 359.5 cm²; S355 has 355 MPa up to 40 mm in EN 1993-1-1, table 3.1."""
    document = word(girder())
    (section,) = table_under(document, "A, cm²")
    assert section["A, cm²"] == "359.5" and section["Members"] == "girder: 1–8"
    assert re.findall(r"\d+", section["Shape, and dimensions in mm"]) == ["1400", "500", "14", "8", "1500"]
    assert table_under(document, "Yield strength fy, MPa")[0]["Yield strength fy, MPa"] == "355"
    assert [row["x, m"] for row in table_under(document, "Restraints")] == ["0.000", "22.500"]
    cover = " ".join(cell.text for row in document.tables[0].rows for cell in row.cells)
    assert "Span 22.50\xa0m" in cover and "Rated capacity 20 t" in cover
    assert "EN 1993-1-9. Design of steel structures: fatigue." in [paragraph.text for paragraph in document.paragraphs]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_word_and_html_have_the_same_chapters_and_the_same_equations(language):
    document, html = word(girder(), language), bridges.report_html(girder(), language).decode()
    on_paper = re.sub("<details>.*?</details>", "", html, flags=re.S)
    chapters = [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == "Heading 1"]
    assert chapters[1:] == [unescape(title) for title in re.findall("<h2[^>]*>(.*?)</h2>", html)]
    assert len(document.element.xpath("//m:f")) >= on_paper.count('class="frac"') > 10
    assert sum(p.style.name == "Check" for p in document.paragraphs) == on_paper.count('class="check"')
    assert len(document.inline_shapes) == on_paper.count("<svg")


def test_the_word_file_repeats_and_keeps_users_text_as_text():
    assessment = bridges.hostile()
    header = replace(assessment.analysis.header, owner="a\x00b\x1b")
    assessment = replace(assessment, analysis=replace(assessment.analysis, header=header))
    content = word_bytes(assessment)
    assert content == outline_docx(outline_of(assessment, "en"), "en")
    assert {part.date_time[0] for part in zipfile.ZipFile(io.BytesIO(content)).infolist()} == {1980}
    assert [p.text for p in word(assessment).paragraphs if p.style.name == "Title"] == [bridges.HOSTILE]


def test_the_command_writes_a_word_file(tmp_path):
    model = ROOT / "structures/examples/girder.toml"
    run = CliRunner().invoke(app, ["assess", str(model), "--docx", "--no-figures", "--out", str(tmp_path)])
    assert run.exit_code == 0 and "report.docx" in run.stdout
    assert docx.Document(tmp_path / "report.docx").core_properties.title == "girder"


def test_like_members_never_hide_a_failure():
    assessment = bridges.published()
    groups = like_members(assessment)
    assert sorted(member.id for group in groups for member in group.members) == sorted(m.id for m in assessment.members)
    assert len(groups) < len(assessment.members) / 2 and groups[0].leader is assessment.worst(1)[0]
    for group in groups:
        assert {(m.verdict, m.section) for m in group.members} == {(group.leader.verdict, group.leader.section)}
        worst = {check.key: check.utilization for _, check in group.worst_checks()}
        assert all(check.utilization <= worst[check.key] + 1e-9 for m in group.members for check in m.checks)


def test_a_damaged_member_stands_apart_from_its_sound_twins():
    assert ("6",) in [tuple(member.id for member in group.members) for group in like_members(bridges.crane())]


def test_page_one_names_fatigue_where_fatigue_governs():
    member = girder().worst(1)[0]
    fatigue = replace(member.fatigue, check=replace(member.fatigue.check, utilization=0.94))
    members = tuple(replace(m, fatigue=fatigue, verdict="pass", reasons=()) for m in girder().members)
    assert (
        table_under(word(replace(girder(), members=members)), "What governs")[0]["What governs"] == "Fatigue, at 0.94"
    )


def test_page_one_names_the_fatigue_under_the_wheel_where_that_governs():
    service = girder().service
    detail = service.wheel_fatigue[-1]
    worn = replace(service, wheel_fatigue=(replace(detail, check=replace(detail.check, utilization=0.99)),))
    members = tuple(replace(m, verdict="pass", reasons=()) for m in girder().members)
    (row,) = table_under(word(replace(girder(), service=worn, members=members)), "What governs")
    assert (row["Member"], row["What governs"]) == (detail.member, "Fatigue under the wheel, at 0.99")


def test_lives_beyond_any_crane_are_not_told_apart():
    assert girder().worst(1)[0].crack.inspect_within_years > 100
    assert (
        table_under(word(girder()), "Life at the target index, years")[0]["Life at the target index, years"]
        == ">\xa0100"
    )


def test_a_stiffened_box_is_described_and_its_governing_deflection_is_on_page_one():
    """Two wheels P at a from the supports deflect a span by P·a·(3L² − 4a²)/(24·E·I); the limit is L/700."""
    box = _GIRDER["sections"]["box"] | {"longitudinal_stiffeners": [{"depth": "300 mm", "section": "L75x6"}]}
    model = _GIRDER | {
        "units": {"length": "m", "force": "tf"},
        "sections": {"box": box},
        "groups": {"girder": _GIRDER["groups"]["girder"] | {"short_stiffener_spacing": 0.5}},
    }
    found = sprengel.assess(sprengel.from_dict(model), permitted_load=False, drawings=False)
    words = "".join(word(found).element.itertext()).replace("\xa0", " ")
    kind, wheel, a = found.analysis.scheme.kinds[0], 26 / 4 * 9806.65, (22.5 - 2.4) / 2
    deflection = wheel * a * (3 * 22.5**2 - 4 * a**2) / (24 * kind.E * kind.section.Iy)
    assert f"{1e3 * deflection:.1f} mm against a limit of 32.1 mm" in words
    assert "longitudinal stiffener L75 × 75 × 6 at 300" in words and "short diaphragms every 500" in words
    assert re.search(r"(Rated capacity)+20 t(?!f)", words)
    assert re.search(r"forces acting together there: [^“]*Mz = ", words)


def test_runs_of_ids():
    assert id_ranges(["1", "2", "3", "5", "6", "B1", "8", "9", "10"]) == "1–3, 5, 6, B1, 8–10"
    assert id_ranges(["1", "3", "5", "6", "7"], most=2) == "1, 3 and 3 more"
