"""The wheel loads on the runway, as a report shows them."""

from dataclasses import astuple

from results.language import Language
from results.records.assessment import Assessment
from results.report.page import Block, Note
from results.tables.measures import ForceUnit, quantity
from results.tables.table import Column, Table
from structures.phrase import Phrase

_COLUMNS = (
    Column("node", Phrase("Wheel or support")),
    Column("greatest", Phrase("Greatest static"), "force"),
    Column("least", Phrase("Least static"), "force"),
    Column("design_greatest", Phrase("Greatest design"), "force"),
    Column("design_least", Phrase("Least design"), "force"),
    Column("design_along_bridge", Phrase("Design, across the runway"), "force"),
    Column("design_along_runway", Phrase("Design, along the runway"), "force"),
)


def wheel_load_table(assessment: Assessment) -> Table | None:
    if assessment.runway is None:
        return None
    if assessment.analysis.scheme.plane:
        note = Phrase(
            "Each row is one end of the modelled girder. Share it among the wheels under it, and add their part of "
            "the end carriage. Static loads have no dynamic or partial factor."
        )
    else:
        note = Phrase(
            "Static loads have no dynamic or partial factor. The horizontal forces stand at the wheels that the "
            "model holds, and may act at the others instead."
        )
    rows = tuple(astuple(wheel) for wheel in assessment.runway.wheels)
    return Table(Phrase("Loads on the runway"), _COLUMNS, rows, ForceUnit.of(assessment.analysis.header), note=note)


def blocks(assessment: Assessment, language: Language) -> list[Block]:
    table, runway = wheel_load_table(assessment), assessment.runway
    if table is None or runway is None:
        return []
    if runway.skewing_force is None:
        return [table]
    force = quantity(runway.skewing_force, "force", language, table.force)
    remark = Phrase(
        "In skewing a wheel's flange presses on the rail with up to {force}, with no partial factor.", force=force
    )
    return [table, Note(remark)]
