"""Warnings about input that is possible but unlikely."""

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes
from structures.plausibility import findings


def notes(evaluation: Evaluation) -> Notes:
    return Notes(warnings=[finding.message for finding in findings(evaluation.model) if not finding.impossible])
