"""Notes on the wheels and their rails."""

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    return Notes(not_checked=[Phrase("Local effects of the wheels on rails, flanges and webs.")])
