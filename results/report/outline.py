"""What an assessment's report says, and in what order. HTML and Word are both made from this."""

from collections.abc import Sequence

from results.figures.canvas import Picture
from results.language import Language
from results.records.assessment import Assessment
from results.report.blocks import Chapter, ReportOutline
from results.report.chapters import Report, has_past
from results.report.summary import identity, summary_blocks
from results.tables.contents.groups import like_members
from structures.phrase import Phrase

_CHAPTERS = {
    "crane": (Phrase("The crane"), Report.crane),
    "inputs": (Phrase("Standards, inputs and assumptions"), Report.inputs),
    "loads": (Phrase("Duty, loads and forces"), Report.loads),
    "service": (Phrase("Survey and past service"), Report.service),
    "results": (Phrase("Results of the checks"), Report.results),
    "calculations": (Phrase("Calculations"), Report.calculations),
    "risk": (Phrase("Risk and remaining life"), Report.risk),
    "record": (Phrase("Scope, limits and signatures"), Report.record),
}
_HASH_LETTERS = 16


def outline_of(assessment: Assessment, language: Language, pictures: Sequence[Picture] = ()) -> ReportOutline:
    header, groups = assessment.analysis.header, like_members(assessment)
    chapters = dict(_CHAPTERS)
    if not has_past(assessment):
        del chapters["service"]
    summary = summary_blocks(assessment, groups, language, list(chapters))
    report = Report(assessment, language, groups, {picture.name: picture for picture in pictures}, summary)
    return ReportOutline(
        kind=Phrase("Assessment of a crane bridge"),
        title=header.title,
        verdict=assessment.verdict,
        cover=identity(assessment, language),
        footer=f"Sprengel {header.version} · SHA-256 {header.sha256[:_HASH_LETTERS]}…",
        summary=summary,
        chapters=tuple(Chapter(key, title, write(report)) for key, (title, write) in chapters.items()),
    )
