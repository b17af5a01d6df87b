"""Tables of the members' end connections: those that were checked, and what the others must carry."""

from collections.abc import Iterable
from operator import itemgetter

from results.records.assessment import Assessment
from results.records.connections import EndRecord
from results.records.member import CheckRecord
from results.tables.contents.groups import severity
from results.tables.contents.words import id_ranges
from results.tables.measures import ForceUnit
from results.tables.table import Cell, Column, Missing, Table
from structures.codes.check import END_PARTS
from structures.phrase import Phrase

_MEMBERS, _SECTION = Column("members", Phrase("Members")), Column("section", Phrase("Section"))
_FORCES = (Column("tension", Phrase("Tension"), "force"), Column("compression", Phrase("Compression"), "force"))
_USAGES = {
    Column("joint", Phrase("Welds or fasteners"), "utilization"): "fastening",
    Column("gusset", Phrase("Gusset"), "utilization"): "gusset",
    Column("holes", Phrase("Member at its holes"), "utilization"): "holes",
}


def worst_of(checks: Iterable[CheckRecord], *parts: str) -> CheckRecord | None:
    return max((check for check in checks if check.part in parts), key=severity, default=None)


def connection_table(assessment: Assessment, together: bool) -> Table:
    """The worst first. Taken `together`, members of one section, connection and verdict share a row."""
    members, alike = {member.id: member for member in assessment.members}, dict[object, list[EndRecord]]()
    for end in assessment.connections:
        if end.description and (worst := worst_of(members[end.member].checks, *END_PARTS)):
            likeness = members[end.member].section, end.description, worst.verdict
            alike.setdefault(likeness if together else end.member, []).append(end)
    rows = []
    for ends in alike.values():
        checks = [check for end in ends for check in members[end.member].checks]
        worst = max((check for check in checks if check.part in END_PARTS), key=severity)
        names, section = id_ranges([end.member for end in ends]), members[ends[0].member].section
        usage = (_utilization(worst_of(checks, part)) for part in _USAGES.values())
        rows.append((severity(worst), (names, section, ends[0].description, *_peaks(ends)[:2], *usage, worst.title)))
    connection, governing = Column("connection", Phrase("Connection")), Column("governing", Phrase("Governing check"))
    return Table(
        Phrase("End connections"),
        (_MEMBERS, _SECTION, connection, *_FORCES, *_USAGES, governing),
        tuple(cells for _, cells in sorted(rows, key=itemgetter(0), reverse=True)),
        ForceUnit.of(assessment.analysis.header),
        note=Phrase("Forces are design values. A weld is given as its leg and its length on each branch, in mm."),
    )


def end_force_table(assessment: Assessment, together: bool) -> Table:
    """Where no connection is described. Taken `together`, members of one section and one least weld share a row."""
    sections = {member.id: member.section for member in assessment.members}
    ends = [end for end in assessment.connections if end.description is None]
    alike: dict[object, list[EndRecord]] = {}
    for end in ends:
        likeness = sections[end.member], end.least_weld, end.least_leg_all_round
        alike.setdefault(likeness if together else end.member, []).append(end)
    all_round = (Column("all_round", Phrase("Or a leg all round"), "size", ".0f"),)
    butted = any(end.least_leg_all_round for end in ends)
    bent = any(end.moment for end in ends)
    bending = (Column("shear", Phrase("Shear force"), "force"), Column("moment", Phrase("Bending moment"), "moment"))
    welds = (
        Column("branches", Phrase("Pairs of runs"), "count"),
        Column("heel_leg", Phrase("Leg at the heel"), "size", ".0f"),
        Column("heel", Phrase("Run at the heel"), "size", ".0f"),
        Column("toe_leg", Phrase("Leg at the toe"), "size", ".0f"),
        Column("toe", Phrase("Run at the toe"), "size", ".0f"),
    )

    def cells(own: list[EndRecord]) -> tuple[Cell, ...]:
        weld, names = own[0].least_weld, id_ranges([end.member for end in own])
        sizes = (weld.branches, weld.heel_leg, weld.heel, weld.toe_leg, weld.toe) if weld else (None,) * len(welds)
        return (
            names,
            sections[own[0].member],
            *_peaks(own)[: 4 if bent else 2],
            *sizes,
            *[own[0].least_leg_all_round] * butted,
        )

    note = Phrase(
        "These connections were not checked. Forces are the greatest design values in each member. The welds are the "
        "least side fillets that the code allows for them, laid by hand, for comparison on site. A continuous beam "
        "has none. Where side fillets would not do, the leg is that of a weld round the whole section; above 1.2 "
        "thicknesses it takes a butt weld. Describe what is found, to have it checked."
    )
    return Table(
        Phrase("What each end must carry"),
        (_MEMBERS, _SECTION, *_FORCES, *bending * bent, *welds, *all_round * butted),
        tuple(map(cells, alike.values())),
        ForceUnit.of(assessment.analysis.header),
        note=note,
    )


def connection_tables(assessment: Assessment, *, together: bool = False) -> list[Table]:
    """Those that have rows."""
    tables = connection_table(assessment, together), end_force_table(assessment, together)
    return [table for table in tables if table.rows]


def _utilization(check: CheckRecord | None) -> Cell:
    if check is None:
        return None
    return Missing(check.reason) if check.utilization is None else check.utilization


def _peaks(ends: list[EndRecord]) -> list[float]:
    figures = [(end.tension, end.compression, end.shear, end.moment) for end in ends]
    return [max(column) for column in zip(*figures, strict=True)]
