"""The notes of every subject, in the order in which the report gives them."""

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes import (
    bracing,
    checks,
    fatigue,
    joints,
    loads,
    plausibility,
    risk,
    survey,
    wheels,
)
from sprengel.assessing.reporting.notes.listing import Notes

_SUBJECTS = (plausibility, survey, loads, bracing, wheels, joints, checks, fatigue, risk)


def notes_of(evaluation: Evaluation) -> Notes:
    found = [subject.notes(evaluation) for subject in _SUBJECTS]
    return Notes(
        settings=[setting for notes in found for setting in notes.settings],
        assumptions=[assumption for notes in found for assumption in notes.assumptions],
        warnings=[warning for notes in found for warning in notes.warnings],
        not_checked=[item for notes in found for item in notes.not_checked],
    )
