"""The files that `assess` writes."""

from results.exports.plain import json_bytes
from results.exports.vtu import vtu_bytes
from results.figures.canvas import Picture
from results.figures.names import PICTURE_NAMES
from results.language import Language, translate
from results.records.assessment import Assessment
from results.report import runway, service
from results.report.html import outline_html
from results.report.outline import outline_of
from results.tables.contents import crane
from results.tables.contents.analysis import analysis_sheets, buckling_table, combination_table, frequency_table
from results.tables.contents.checks import check_table, setting_table
from results.tables.contents.connections import connection_tables
from results.tables.contents.measurements import measurement_table
from results.tables.contents.members import verdict_table
from results.tables.contents.risk import risk_sheet
from results.tables.delimited import table_csv
from results.tables.table import Table
from results.tables.workbook import workbook_bytes
from structures.schema.collector import collector_paused

WORD_FILE = "report.docx"
STALE = tuple(f"mosaics/{name}.png" for name in PICTURE_NAMES)
"""What an earlier run may have left that this one might not write. A Word file may hold edits, so it stays."""


@collector_paused()
def assessment_files(
    assessment: Assessment, language: Language, figures: bool, docx: bool = False
) -> tuple[dict[str, bytes], tuple[str, ...]]:
    """The files by name, and the pictures' notes in that language."""
    pictures: tuple[Picture, ...] = ()
    if figures:
        from results.figures.gallery import draw_assessment

        pictures = draw_assessment(assessment, language)
    verdicts, outline = verdict_table(assessment, language), outline_of(assessment, language, pictures)
    files = {
        "verdicts.json": json_bytes(assessment.to_dict()),
        "members.csv": table_csv(verdicts, language),
        "results.xlsx": workbook_bytes([verdicts, *_further_sheets(assessment, language)], language, outline.title),
        "report.html": outline_html(outline, language),
        "model.vtu": vtu_bytes(assessment),
    }
    if docx:
        from results.report.word.document import outline_docx

        files[WORD_FILE] = outline_docx(outline, language)
    files |= {f"mosaics/{picture.name}.png": picture.png for picture in pictures}
    return files, tuple(dict.fromkeys(translate(p.note, language) for p in pictures if p.note))


def _further_sheets(assessment: Assessment, language: Language) -> list[Table]:
    scheme = assessment.analysis.scheme
    described = (
        crane.section_table,
        crane.steel_table,
        crane.support_table,
        crane.node_table,
        crane.connectivity_table,
    )
    return [
        check_table(assessment, language),
        *analysis_sheets(assessment.analysis),
        *filter(None, [runway.wheel_load_table(assessment)]),
        risk_sheet(assessment),
        *connection_tables(assessment),
        *(titled for titled in _service_sheets(assessment) if titled.rows),
        *([measurement_table(assessment)] if assessment.next_measurements else []),
        *([buckling_table([assessment.buckling])] if assessment.buckling else []),
        *([frequency_table(assessment.vibration)] if assessment.vibration else []),
        setting_table(assessment, language),
        combination_table(assessment.combinations),
        *(table(scheme) for table in described),
    ]


def _service_sheets(assessment: Assessment) -> list[Table]:
    if assessment.service is None:
        return []
    return [
        service.cracks_table(assessment.service.cracks),
        service.findings_table(assessment.service.findings),
        service.wheel_fatigue_table(assessment.service.wheel_fatigue),
    ]
