import re
import tomllib
from collections import defaultdict
from dataclasses import replace

import pytest

from probabilistic.fatigue.detection import CURVES
from results.language import translate
from results.tables.contents import words
from structures.codes.common.details import DETAILS
from tests.results import bridges
from tests.results.phrases import ROOT, fields, has_words, phrase_calls

# It reads back phrases that were first made from literals.
REBUILDS_PHRASES = "sprengel/studies/journal.py"


def test_every_phrase_has_one_translation_with_the_same_fields():
    calls = list(phrase_calls())
    translations = defaultdict(set)
    for path in (ROOT / "results/locale/ru").iterdir():
        for template, translation in tomllib.loads(path.read_text(encoding="utf-8")).items():
            translations[template].add(translation)
    templates = {template for _, template in calls if template is not None}
    faults = {
        "not a literal": [at for at, text in calls if text is None and not at.startswith(REBUILDS_PHRASES)],
        "missing": [(at, text) for at, text in calls if text and has_words(text) and text not in translations],
        "unused": sorted(translations.keys() - templates),
        "conflicting": [text for text, found in translations.items() if len(found) > 1],
        "other fields": [t for t, found in translations.items() if any(fields(f) != fields(t) for f in found)],
    }
    assert {kind: found for kind, found in faults.items() if found} == {}


def test_keys_have_russian_words():
    members = [*bridges.crane().members, *bridges.crane("EN1993").members]
    named = [
        *(words.detail_name(name) for name in ("group 4", "category 71", *(d.name for d in DETAILS))),
        *map(words.method_name, CURVES),
        *(words.group_name(member.group) for member in members),
    ]
    assert [name for name in named if re.search("[a-z]", translate(name, "ru"))] == []


def test_clauses():
    assert words.clause_text("SP 16.13330, 10.4.1, tables 32, 33", "ru") == "СП 16.13330, 10.4.1, табл. 32, 33"


@pytest.mark.parametrize("code", ["SP16", "EN1993"])
def test_no_english_is_left_in_a_russian_report(code):
    assessment = bridges.crane(code)
    analysis = replace(assessment.analysis, header=replace(assessment.analysis.header, title="кран"))
    html = bridges.report_html(replace(assessment, analysis=analysis, drawings=None), "ru").decode()
    html = html.replace("<wbr>", "")
    text = re.sub(r"<(script|style)>.*?</\1>|<[^>]*>|&\w+;", " ", html, flags=re.S)
    for own in (analysis.header.sha256, *(setting.key for setting in assessment.settings)):
        text = re.sub(rf" {re.escape(own)} ", " ", text)
    text = re.sub(r"\b[a-z]+([._][a-z]+)+\b", " ", text)  # A key that the reader is asked to state.
    assert set(re.findall("[A-Za-z][a-z]{3,}", text)) == {"Sprengel", "Excel"}
