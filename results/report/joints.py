"""The report's account of the members' end connections."""

from dataclasses import replace

from results.records.assessment import Assessment
from results.report.page import Block, Heading, Note
from results.tables.contents.connections import connection_tables
from structures.phrase import Phrase

_LEVEL, _MOST_ROWS = 3, 60


def blocks(assessment: Assessment) -> list[Block]:
    found: list[Block] = []
    for table in connection_tables(assessment, together=True):
        found += [Heading(table.title, _LEVEL), replace(table, title="", rows=table.rows[:_MOST_ROWS])]
        if len(table.rows) > _MOST_ROWS:
            counts = {"some": _MOST_ROWS, "all": len(table.rows)}
            found.append(Note(Phrase("The first {some} of {all} are shown; the workbook has the rest.", **counts)))
    return found
