"""Page one: which crane this is, what it looks like, and the conclusion."""

import math

import numpy as np

from results.figures.drawing import general
from results.figures.drawing.sections import STEEL
from results.figures.scales import FAILING, UNCHECKED
from results.language import Language
from results.records.assessment import Assessment
from results.report.blocks import Drawing, ReportBlock
from results.report.page import Banner, Bullets, Facts, Heading, Note
from results.tables.contents import measurements
from results.tables.contents.crane import described, section_rows
from results.tables.contents.groups import LikeMembers
from results.tables.contents.members import worst_table
from results.tables.contents.summary import conclusion, decision_text, load_text, span_text
from results.tables.measures import ForceUnit, quantity
from results.tables.table import date_text
from structures.phrase import Phrase

MOST_REASONS = 7
"""So that page one stays one page."""
_WORST_MEMBERS, _MOST_MEASUREMENTS = 5, 3
_LETTERS_A_LINE, _MOST_LINES, _PIXELS_A_LINE = 85, 30, 34
"""What page one has room for in reasons, warnings and the drawing, whose height is counted in lines too."""
_COLOURS = {"pass": STEEL, "unchecked": UNCHECKED, "fail": FAILING[1]}


def identity(assessment: Assessment, language: Language) -> tuple[tuple[str, str], ...]:
    header, duty, scheme = assessment.analysis.header, assessment.duty, assessment.analysis.scheme
    span = float(np.ptp(scheme.xyz[scheme.bearings, 0])) if len(scheme.bearings) else 0.0
    rated, force = header.rated_load, ForceUnit.of(header)
    as_rated = rated is not None and math.isclose(rated, assessment.hoist_load)
    facts = (
        (Phrase("Crane"), header.crane),
        (Phrase("Owner"), header.owner),
        (Phrase("Rated capacity"), rated and load_text(rated, force, language)),
        (Phrase("Hoist load assessed"), None if as_rated else load_text(assessment.hoist_load, force, language)),
        (Phrase("Span"), quantity(span, "length", language) if span else None),
        (Phrase("Duty group"), duty.group),
        (Phrase("Design code"), assessment.code),
        (Phrase("Reliability targets"), Phrase("for an existing crane") if assessment.basis == "existing" else None),
        (Phrase("In service for"), span_text(duty.age, language) if duty.age else None),
        (Phrase("Period covered"), span_text(duty.end - duty.age, language)),
        (Phrase("Date of the assessment"), header.date and date_text(header.date, language)),
    )
    return tuple((label, value) for label, value in facts if value)


def summary_blocks(
    assessment: Assessment, groups: list[LikeMembers], language: Language, chapters: list[str]
) -> list[ReportBlock]:
    """`chapters` are the keys of the report's chapters, for the references to them."""
    reasons = assessment.reasons[:MOST_REASONS]
    if left := len(assessment.reasons) - len(reasons):
        reasons += (Phrase("{n} more reasons are in section {k}.", n=left, k=chapters.index("results") + 1),)
    if assessment.verdict == "pass" and not reasons:
        reasons = (Phrase("Every member passes in capacity and in risk, and the checks of the whole bridge pass."),)
    facts, lines, found = (
        identity(assessment, language),
        (*reasons, *assessment.warnings),
        conclusion(assessment, language),
    )
    to_measure = tuple(map(measurements.measurement_text, assessment.next_measurements[:_MOST_MEASUREMENTS]))
    advice: list[ReportBlock] = [Heading(measurements.TITLE, 3), Bullets(to_measure, small=True)]
    texts = (*lines, *to_measure, 3 * assessment.analysis.header.title, *(2 * value for _, value in facts[:2]))
    room = _MOST_LINES - sum(math.ceil(len(text) / _LETTERS_A_LINE) for text in texts) - 2 * len(found)
    scope = Phrase(
        "This conclusion holds under the assumptions of section {assumptions}. Section {limits} lists what was not "
        "checked; read it before relying on the conclusion.",
        assumptions=chapters.index("inputs") + 1,
        limits=chapters.index("record") + 1,
    )
    if not any(check.scope == "joint" for member in assessment.members for check in member.checks):
        scope = Phrase("{a} {b}", a=Phrase("The members' connections were not checked."), b=scope)
    return [
        Facts(facts, columns=2),
        *_elevation(assessment, language, room),
        Banner(assessment.verdict, decision_text(assessment)),
        Bullets(lines),
        Facts(found),
        worst_table(assessment, [group.leader for group in groups[:_WORST_MEMBERS]]),
        *(advice if to_measure else []),
        scope,
    ]


def _elevation(assessment: Assessment, language: Language, lines: int) -> list[ReportBlock]:
    """Nothing if it is taller than so many lines."""
    verdicts = [member.verdict for member in assessment.members]
    sheet = general.general_view(assessment.analysis.scheme, language, [_COLOURS[v] for v in verdicts], True)
    if sheet.height > lines * _PIXELS_A_LINE:
        return []
    note = Phrase("Dimensions are in mm.")
    if set(verdicts) != {"pass"}:
        note = Phrase(
            "Dimensions are in mm. Members that fail are red, and those that could not be checked are yellow."
        )
    if len(sections := section_rows(assessment.analysis.scheme)) == 1:
        kind = sections[0][0]
        note = Phrase(
            "{note} Section: {section}. Steel: {steel}.", note=note, section=described(kind), steel=kind.steel
        )
    return [Drawing(general.TITLE, sheet), Note(note)]
