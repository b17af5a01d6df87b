"""Notes on the members' connections."""

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    return Notes(not_checked=[Phrase("Joints, gussets, bolts and the static strength of welds.")])
