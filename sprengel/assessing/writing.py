"""An assessment's files, written all or not at all."""

from collections.abc import Iterable
from pathlib import Path

from results.bundle import STALE, assessment_files
from results.language import Language
from results.records.assessment import Assessment
from structures.errors import InputError
from structures.files.output import write_files


def write_results(
    assessment: Assessment,
    folder: str | Path,
    *,
    language: Language = "en",
    figures: bool = True,
    protect: Iterable[Path] = (),
    docx: bool = False,
) -> tuple[str, ...]:
    """Write what `sprengel assess` writes, but never over a file in `protect`. Returns remarks on the figures."""
    if language not in ("en", "ru"):
        raise InputError(f'the language is "en" or "ru", not "{language}"')
    files, remarks = assessment_files(assessment, language, figures, docx)
    write_files(Path(folder), files, stale=STALE, protect=protect)
    return remarks
