"""report.html."""

import math
from collections.abc import Sequence

from results.figures.canvas import Picture
from results.figures.layers import layers
from results.language import Language
from results.records.assessment import Assessment
from results.report import mosaic, sections
from results.report.calculations import Calculator
from results.report.page import Banner, Block, Bullets, Facts, Image, Note, render
from results.tables.contents.members import anchor, utilization_table, worst_table
from results.tables.contents.summary import conclusion, decision_text
from results.tables.contents.words import POSITION_NOTE
from structures.phrase import Phrase

_WORST_MEMBERS = 5
_MOST_REASONS = 7
"""So that page one stays one page."""
_LETTERS_A_LINE, _MOST_LINES = 70, 10
_FIRST_LAYER = "utilization-1"

_SECTIONS = {
    "inputs": Phrase("Inputs and assumptions"),
    "loads": Phrase("Duty, loads and combinations"),
    "mosaics": Phrase("Mosaics"),
    "utilization": Phrase("Utilization of the members"),
    "bridge": Phrase("The bridge as a whole"),
    "risk": Phrase("Risk and remaining life"),
    "calculations": Phrase("Calculation of each member"),
    "record": Phrase("Limits and signatures"),
}
_WORDS = {
    "kind": Phrase("Assessment of a crane bridge"),
    "scope": Phrase(
        "This holds only under the assumptions of section 1, and leaves out what section 8 lists, joints and "
        "welds among it."
    ),
    "quantity": Phrase("Quantity"),
    "numbers": Phrase("Member numbers"),
    "zoom": Phrase("Zoom"),
    "hint": Phrase("Point at a member for its figures; click it for its calculation."),
    "find": Phrase("Find"),
    "find_what": Phrase("member, group, section or check"),
    "verdict": Phrase("Verdict"),
    "all": Phrase("all"),
    "not_passing": Phrase("not passing"),
    "shown": Phrase("Rows shown"),
    "utilization": Phrase(
        "Utilization is the greatest of the code checks that could be made, and fails above 1. "
        "Slenderness and local stability count in it only when they fail. A member passes only if both its "
        "capacity and its risk do. Risk covers overload, fatigue and cracking."
    ),
    "units": Phrase("Numbers in formulas are in newtons, millimetres and megapascals (N/mm²)."),
    "positions": POSITION_NOTE,
    "others": Phrase("Other checks"),
    "back": Phrase("to the mosaic"),
    "signers": (Phrase("Calculated by"), Phrase("Checked by"), Phrase("Approved by")),
    "fields": (Phrase("name and position"), Phrase("signature"), Phrase("date")),
}


def report_html(assessment: Assessment, language: Language, pictures: Sequence[Picture] = ()) -> bytes:
    header, scheme = assessment.analysis.header, assessment.analysis.scheme
    calculator = Calculator(assessment, language)
    paintings = {layer.name: mosaic.painting(layer, language) for layer in layers(assessment)}
    more = assessment.reasons[_MOST_REASONS:]
    return render(
        "report.html",
        language,
        title=header.title,
        engineer=header.engineer,
        sha256=header.sha256,
        words=_WORDS,
        sections=_SECTIONS,
        verdict=assessment.verdict,
        summary=_summary(assessment, language),
        sketched=_leaves_room(assessment),
        worst=worst_table(assessment, _WORST_MEMBERS),
        inputs=sections.inputs(assessment, language),
        loads=sections.loads(assessment, language),
        layout=mosaic.lay_out(scheme, language),
        width=mosaic.WIDTH,
        paintings=paintings,
        first=paintings[_FIRST_LAYER],
        ids=scheme.member_ids,
        anchors=[anchor(row) for row in range(len(scheme.member_ids))],
        pictures=[block for picture in pictures for block in _picture(picture)],
        utilization=utilization_table(assessment),
        bridge_checks=[calculator.calculation(check) for check in assessment.bridge_checks],
        bridge=[*([Bullets(more)] if more else []), *sections.bridge_tables(assessment)],
        risks=sections.risks(assessment, language),
        sheets=calculator.sheets(),
        record=sections.record(assessment, language),
    )


def _summary(assessment: Assessment, language: Language) -> list[Block]:
    reasons = assessment.reasons[:_MOST_REASONS]
    if left := len(assessment.reasons) - len(reasons):
        reasons += (Phrase("More reasons are in section 5: {n}.", n=left),)
    if assessment.verdict == "pass" and not reasons:
        reasons = (Phrase("Every member passes in capacity and in risk, and the checks of the whole bridge pass."),)
    return [
        sections.identity(assessment, language),
        Banner(assessment.verdict, decision_text(assessment)),
        Bullets((*reasons, *assessment.warnings)),
        Facts(conclusion(assessment, language)),
    ]


def _leaves_room(assessment: Assessment) -> bool:
    """Whether page one has room for the scheme."""
    header = assessment.analysis.header
    texts = (*assessment.reasons[:_MOST_REASONS], *assessment.warnings, 2 * header.title, header.crane, header.owner)
    return sum(math.ceil(len(text) / _LETTERS_A_LINE) for text in texts) <= _MOST_LINES


def _picture(picture: Picture) -> list[Block]:
    return [Image(picture.title, picture.png), *([Note(picture.note)] if picture.note else [])]
