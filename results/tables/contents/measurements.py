"""The assumed inputs that are most worth measuring."""

from results.records.assessment import Assessment
from results.records.measurement import NextMeasurement
from results.tables.table import Column, Table
from structures.phrase import Phrase

TITLE = Phrase("What to measure next")


def measurement_text(found: NextMeasurement) -> Phrase:
    values = {"what": found.what, "alternative": found.alternative, "percent": 100 * abs(found.effect)}
    if found.effect > 0:
        return Phrase("{what}: {alternative} would raise the governing result by about {percent:.0f} %.", **values)
    return Phrase("{what}: {alternative} would lower the governing result by about {percent:.0f} %.", **values)


def measurement_table(assessment: Assessment) -> Table:
    columns = (
        Column("what", Phrase("Input")),
        Column("alternative", Phrase("If it were")),
        Column("effect", Phrase("Change in the governing result"), "percent"),
        Column("key", Phrase("Key in the model")),
    )
    return Table(TITLE, columns, tuple((m.what, m.alternative, m.effect, m.key) for m in assessment.next_measurements))
