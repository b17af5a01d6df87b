"""Page one: which crane this is, what it looks like, and the conclusion."""

import math
from collections.abc import Sequence

import numpy as np

from results.figures.drawing import general
from results.figures.drawing.sections import STEEL
from results.figures.scales import FAILING, UNCHECKED
from results.language import Language, translate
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
from structures.codes.check import END_PARTS
from structures.phrase import Phrase

MOST_REASONS = 7
"""So that page one stays one page."""
_FEWEST_MEMBERS, _WORST_MEMBERS = 2, 5
_MOST_MEASUREMENTS = 3
_LINES_A_PAGE, _FIXED_LINES = 60, 16
"""Lines of type on page one, and those that its headings, its banner and its spaces take."""
_PIXELS_A_LINE, _LINES_A_ROW = 35, 2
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
    room = _LINES_A_PAGE - _FIXED_LINES - 1.6 * _lines([assessment.analysis.header.title], 45, language)
    room -= _lines([*lines, *to_measure], 88, language) + _lines([value for _, value in found], 58, language)
    room -= sum(max(_lines([label], 22, language), _lines([value], 23, language)) for label, value in facts) / 2
    drawing = _elevation(assessment, language, room - _LINES_A_ROW * min(len(groups), _FEWEST_MEMBERS))
    room -= sum(block.sheet.height / _PIXELS_A_LINE for block in drawing if isinstance(block, Drawing))
    leaders = [group.leader for group in groups[: int(np.clip(room / _LINES_A_ROW, _FEWEST_MEMBERS, _WORST_MEMBERS))]]
    scope = Phrase(
        "This conclusion holds under the assumptions of section {assumptions}. Section {limits} lists what was not "
        "checked; read it before relying on the conclusion.",
        assumptions=chapters.index("inputs") + 1,
        limits=chapters.index("record") + 1,
    )
    if not any(check.part in END_PARTS for member in assessment.members for check in member.checks):
        scope = Phrase("{a} {b}", a=Phrase("The members' connections were not checked."), b=scope)
    return [
        Facts(facts, columns=2),
        *drawing,
        Banner(assessment.verdict, decision_text(assessment)),
        Bullets(lines),
        Facts(found),
        worst_table(assessment, leaders),
        *(advice if to_measure else []),
        scope,
    ]


def _lines(texts: Sequence[str], letters: int, language: Language) -> int:
    """In a column of so many letters."""
    return sum(math.ceil(len(translate(text, language)) / letters) for text in texts)


def _elevation(assessment: Assessment, language: Language, lines: float) -> list[ReportBlock]:
    """Nothing if it is taller than so many lines."""
    drawing, note = general_drawing(assessment, language, elevation_only=True)
    return [drawing, note] if drawing.sheet.height <= lines * _PIXELS_A_LINE else []


def general_drawing(assessment: Assessment, language: Language, elevation_only: bool) -> tuple[Drawing, Note]:
    """The members that do not pass stand out in colour."""
    verdicts = [member.verdict for member in assessment.members]
    sheet = general.general_view(assessment.analysis.scheme, language, [_COLOURS[v] for v in verdicts], elevation_only)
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
    return Drawing(general.TITLE, sheet), Note(note)
