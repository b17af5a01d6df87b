"""Finished jobs as the page shows them. Every figure and sentence is the report's own."""

import io
import threading
import zipfile
from collections.abc import Iterable
from dataclasses import replace

from results.bundle import assessment_files
from results.figures.drawing.views import layer_sheet
from results.figures.layers import layer_named, layers
from results.language import Language, translate
from results.records.assessment import Assessment
from results.records.reinforcement import Reinforcement
from results.report.page import Banner, Block, Bullets, Facts, Heading, Note, block_html
from results.studies.reinforcement import derating_text, options_table, recommendation_text, reinforcement_files
from results.tables.contents.checks import setting_table
from results.tables.contents.members import VERDICT, or_missing, utilization_table
from results.tables.contents.summary import conclusion, decision_text
from results.tables.contents.words import group_name
from results.tables.table import Column, Table
from sprengel.ui.form import Shown
from sprengel.ui.jobs import Job
from sprengel.ui.words import word
from structures.phrase import Phrase

MODEL_FILE, ARCHIVE = "model.toml", "results.zip"
_MOST_LISTED = 500
_OPTION_FIGURES = ("verdict", "utilization", "beta", "fatigue_utilization", "deflection")
_DRAWING = threading.Lock()
"""So that a job's files are made once, and no font is used by two threads at a time."""


def outcome(job: Job, language: Language) -> Shown:
    return _assessed(job.outcome, language) if job.task == "assess" else _reinforced(job.outcome, language)


def mosaic(assessment: Assessment, name: str, language: Language) -> str:
    layer = layer_named(assessment, name)
    return layer_sheet(assessment.analysis.scheme, layer, language).svg(layer.heading)


def member_html(assessment: Assessment, name: str, language: Language) -> str:
    """Empty if there is no such member."""
    member = next((member for member in assessment.members if member.id == name), None)
    if member is None:
        return ""
    columns = (
        Column("check", Phrase("Check")),
        Column("utilization", Phrase("Utilization"), "utilization"),
        VERDICT.column,
    )
    rows = tuple(
        (check.title, or_missing(check.utilization, check.reason), check.verdict)
        for check in (*member.checks, *([member.fatigue.check] if member.fatigue else []))
    )
    about = filter(None, (translate(group_name(member.group), language), member.section, member.material))
    title = word("cards", "member", language).format(name=name)
    return _html(
        [Heading(title, 3), Note(" · ".join(about)), Bullets(member.reasons), Table("", columns, rows)], language
    )


def job_file(job: Job, name: str, language: Language) -> bytes | None:
    """One of the files that the command would write, the model that they are of, or all in one archive."""
    with _DRAWING:
        if language not in job.files:
            if job.task == "assess":
                files = assessment_files(job.outcome, language, figures=True, docx=True)[0]
            else:
                files = reinforcement_files(job.outcome, language, figures=True)
            job.files[language] = files | {MODEL_FILE: job.text.encode()}
    if name != ARCHIVE:
        return job.files[language].get(name)
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for inner, content in job.files[language].items():
            packed.writestr(inner, content)
    return archive.getvalue()


def _assessed(assessment: Assessment, language: Language) -> Shown:
    worst = assessment.worst(_MOST_LISTED)
    head: list[Block] = [Banner(assessment.verdict, decision_text(assessment))]
    head += [Bullets((*assessment.reasons, *assessment.warnings)), Facts(conclusion(assessment, language))]
    return {
        "verdict": assessment.verdict,
        "conclusion": _html(head, language),
        "layers": [
            (layer.name, word("layers", layer.name, language) or translate(layer.title, language))
            for layer in sorted(layers(assessment), key=lambda layer: layer.scale.limit is None)
            if layer.tells
        ],
        "worst": worst[0].id,
        "members": _html([utilization_table(assessment, worst)], language),
        "assumed": _html([Bullets(assessment.assumptions), setting_table(assessment, language)], language),
        "not_checked": _html([Bullets(assessment.not_checked)], language),
    }


def _reinforced(result: Reinforcement, language: Language) -> Shown:
    best = result.best
    head: list[Block] = [Banner("pass" if best else "fail", recommendation_text(result, language))]
    if best:
        head += [*(Banner("unchecked", remark) for remark in best.remarks), Bullets(best.changes)]
    details: list[Block] = []
    for number, option in enumerate(result.options, 1):
        details.append(Heading(Phrase("{number}. {name}", number=number, name=option.name), 3))
        limit = Phrase("Limit: {limit}.", limit=option.limited_by)
        details.append(Bullets((*option.remarks, *option.changes, limit)))
    if result.skipped:
        untried = (Phrase("{name}: {reason}", name=found.name, reason=found.reason) for found in result.skipped)
        details += [Heading(Phrase("Not tried"), 3), Bullets(tuple(untried))]
    return {
        "conclusion": _html([*head, derating_text(result, language)], language),
        "options": _html([options_table(result, _OPTION_FIGURES, brief=True)], language),
        "details": _html(details, language),
        "best": result.best_toml if best and best.changes else None,
    }


def _html(blocks: Iterable[Block], language: Language) -> str:
    """A table's links lead into the report, so they are dropped here."""
    unlinked = (replace(block, links=()) if isinstance(block, Table) else block for block in blocks)
    return "".join(block_html(block, language) for block in unlinked)
