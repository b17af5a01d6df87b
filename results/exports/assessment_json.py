"""verdicts.json."""

from typing import Any

from results.exports.plain import plain, provenance
from results.records.assessment import Assessment


def assessment_to_dict(assessment: Assessment) -> dict[str, Any]:
    body = plain(assessment, without=("analysis", "drawings", "buckling", "vibration", "combinations", "members"))
    return {
        **provenance(assessment.analysis.header),
        **body,
        "combinations": plain({combination.name: dict(combination.terms) for combination in assessment.combinations}),
        "critical_load_factors": plain(assessment.buckling.values) if assessment.buckling else [],
        "frequencies": plain(assessment.vibration.values) if assessment.vibration else [],
        "members": plain(assessment.members),
    }
