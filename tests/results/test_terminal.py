import io
import re

import pytest
from rich.console import Console

from results.tables.contents.analysis import force_table
from results.tables.notebook import analysis_html, assessment_html, model_html
from results.terminal import print_analysis, print_assessment
from tests.results import bridges


def printed(show, result, language="en"):
    console = Console(file=io.StringIO(), width=80)
    show(result, console, language)
    return console.file.getvalue()


def test_analysis_of_a_triangle():
    text = printed(print_analysis, bridges.hostile().analysis)
    assert bridges.HOSTILE in text
    assert "Tension is positive" in text
    assert re.search(r"left +throughout +−50\.00", text)
    assert re.search(r"2 +0\.00 +30\.00", text)


def test_envelopes_show_positions_and_say_when_they_are_cut():
    text = printed(print_analysis, bridges.crane().analysis)
    assert f"largest of {len(bridges.crane().members)} are shown" in text
    # Half of 13 t on two wheels 1.5 m apart, the first over the support: 63.74 kN · (1 − 0.75/12).
    assert re.search(r"B0 .* 59\.76 +(0\.00 +→|1\.50 +←)", text)


def test_a_cut_table_keeps_the_largest_rows():
    table = force_table(bridges.hostile().analysis, "lift", most=2)
    assert [row[0] for row in table.rows] == ["left", "right"]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_assessment_is_brief_and_loses_nothing_in_80_columns(language):
    assessment = bridges.published()
    text = printed(print_assessment, assessment, language)
    assert text.startswith({"en": "truss-24: FAIL", "ru": "truss-24: УСЛОВИЕ НЕ ВЫПОЛНЕНО"}[language])
    assert len(text.splitlines()) <= 36
    for member in assessment.worst(5):
        assert re.search(rf"^{member.id} .*{member.utilization:.2f}", text.replace(",", "."), re.M)


def test_unchecked_is_named():
    assert printed(print_assessment, bridges.unchecked()).startswith("tie: UNCHECKED")


def test_notebook_fragments_escape_users_text():
    assessment = bridges.hostile()
    for html in (model_html(bridges.triangle_model()), analysis_html(assessment.analysis), assessment_html(assessment)):
        assert "<td>left</td>" in html
        assert "&lt;img" in html
        assert "<img" not in html
