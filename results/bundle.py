"""The files that `assess` writes."""

from results.exports.plain import json_bytes
from results.exports.vtu import vtu_bytes
from results.figures.gallery import PICTURE_NAMES, draw_assessment
from results.language import Language, translate
from results.records.assessment import Assessment
from results.report.assessment import report_html
from results.tables.contents.analysis import analysis_sheets
from results.tables.contents.checks import check_table
from results.tables.contents.members import verdict_table
from results.tables.delimited import table_csv
from results.tables.workbook import workbook_bytes

STALE = tuple(f"mosaics/{name}.png" for name in PICTURE_NAMES)
"""What an earlier run may have left that this one might not write."""


def assessment_files(
    assessment: Assessment, language: Language, figures: bool
) -> tuple[dict[str, bytes], tuple[str, ...]]:
    """The files by name, and the pictures' notes in that language."""
    pictures = draw_assessment(assessment, language) if figures else ()
    verdicts = verdict_table(assessment)
    sheets = [verdicts, check_table(assessment, language), *analysis_sheets(assessment.analysis)]
    files = {
        "verdicts.json": json_bytes(assessment.to_dict()),
        "members.csv": table_csv(verdicts, language),
        "results.xlsx": workbook_bytes(sheets, language),
        "report.html": report_html(assessment, language, pictures),
        "model.vtu": vtu_bytes(assessment),
    }
    files |= {f"mosaics/{picture.name}.png": picture.png for picture in pictures}
    return files, tuple(dict.fromkeys(translate(p.note, language) for p in pictures if p.note))
