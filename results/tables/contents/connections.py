"""Tables of the members' end connections: those that were checked, and what the others must carry."""

from collections.abc import Iterable

from results.records.assessment import Assessment
from results.records.connections import END_CHECKS, EndRecord
from results.records.member import CheckRecord, MemberResult
from results.tables.contents.words import id_ranges
from results.tables.measures import ForceUnit
from results.tables.table import Cell, Column, Missing, Table
from structures.phrase import Phrase

_MEMBERS, _SECTION = Column("members", Phrase("Members")), Column("section", Phrase("Section"))
_FORCES = (Column("tension", Phrase("Tension"), "force"), Column("compression", Phrase("Compression"), "force"))
_WORST_FIRST = ("fail", "unchecked", "pass")
_SAME_FORCE = 10.0  # newtons


def worst_of(member: MemberResult, keys: Iterable[str] | None = None) -> CheckRecord | None:
    """Among its checks with these keys, or among all those of its joints."""
    wanted = None if keys is None else set(keys)
    own = [check for check in member.checks if (check.scope == "joint" if wanted is None else check.key in wanted)]
    return min(own, key=lambda check: (_WORST_FIRST.index(check.verdict), -(check.utilization or 0)), default=None)


def connection_table(assessment: Assessment) -> Table:
    """Members with the same figures share a row, and the worst come first."""
    members = {member.id: member for member in assessment.members}
    kinds = {
        Column("joint", Phrase("Welds or fasteners"), "utilization"): ("weld", "fasteners"),
        Column("gusset", Phrase("Gusset"), "utilization"): ("gusset",),
        Column("holes", Phrase("Member at its holes"), "utilization"): ("net-section", "block-tearing"),
    }
    rows = []
    for end in assessment.connections:
        member = members[end.member]
        if end.description and (worst := worst_of(member, END_CHECKS)):
            usage = (_utilization(worst_of(member, keys)) for keys in kinds.values())
            cells = (member.section, end.description, end.tension, end.compression, *usage, worst.title)
            rows.append(((_WORST_FIRST.index(worst.verdict), -(worst.utilization or 0)), end.member, cells))
    columns = (_MEMBERS, _SECTION, Column("connection", Phrase("Connection")), *_FORCES, *kinds)
    return Table(
        Phrase("End connections"),
        (*columns, Column("governing", Phrase("Governing check"))),
        _alike_together((name, cells) for _, name, cells in sorted(rows, key=lambda row: row[0])),
        ForceUnit.of(assessment.analysis.header),
        note=Phrase("Forces are design values. A weld is given as its leg and its length on each branch, in mm."),
    )


def end_force_table(assessment: Assessment) -> Table:
    """For the members whose connections are not described."""
    sections = {member.id: member.section for member in assessment.members}
    ends = [end for end in assessment.connections if end.description is None]
    bent = any(end.moment for end in ends)
    bending = (Column("shear", Phrase("Shear force"), "force"), Column("moment", Phrase("Bending moment"), "moment"))
    welds = (
        Column("branches", Phrase("Pairs of runs"), "count"),
        Column("heel_leg", Phrase("Leg at the heel"), "size", ".0f"),
        Column("heel", Phrase("Run at the heel"), "size", ".0f"),
        Column("toe_leg", Phrase("Leg at the toe"), "size", ".0f"),
        Column("toe", Phrase("Run at the toe"), "size", ".0f"),
    )

    def cells(end: EndRecord) -> tuple[Cell, ...]:
        weld = end.least_weld
        sizes = (weld.branches, weld.heel_leg, weld.heel, weld.toe_leg, weld.toe) if weld else (None,) * len(welds)
        return sections[end.member], end.tension, end.compression, *(end.shear, end.moment) * bent, *sizes

    note = Phrase(
        "These connections were not checked. Forces are the greatest design values in each member. The welds are the "
        "least side fillets that the code allows for them, laid by hand, for comparison on site. None is given for a "
        "continuous beam, or where side fillets would not do. Describe what is found, to have it checked."
    )
    return Table(
        Phrase("What each end must carry"),
        (_MEMBERS, _SECTION, *_FORCES, *bending * bent, *welds),
        _alike_together((end.member, cells(end)) for end in ends),
        ForceUnit.of(assessment.analysis.header),
        note=note,
    )


def connection_tables(assessment: Assessment) -> list[Table]:
    """Those that have rows."""
    return [table for table in (connection_table(assessment), end_force_table(assessment)) if table.rows]


def _utilization(check: CheckRecord | None) -> Cell:
    if check is None:
        return None
    return Missing(check.reason) if check.utilization is None else check.utilization


def _alike_together(rows: Iterable[tuple[str, tuple[Cell, ...]]]) -> tuple[tuple[Cell, ...], ...]:
    alike: dict[object, tuple[list[str], tuple[Cell, ...]]] = {}
    for name, cells in rows:
        key = tuple(round(cell, 0 if cell > _SAME_FORCE else 4) if isinstance(cell, float) else cell for cell in cells)
        alike.setdefault(key, ([], cells))[0].append(name)
    return tuple((id_ranges(names), *cells) for names, cells in alike.values())
