"""Like members taken together, so that a report says each thing once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from results.records.assessment import Assessment
from results.records.member import VERDICTS, CheckRecord, MemberResult
from results.tables.contents.members import PLATE_FACTOR, WHEEL_STRESS, Field, member_table
from results.tables.contents.words import group_name, id_ranges
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase

_EQUAL = 9
"""Decimals to which twins agree, so that the first of them is named."""


def all_checks(member: MemberResult) -> list[CheckRecord]:
    return [*member.checks, *([member.fatigue.check] if member.fatigue else [])]


def severity(check: CheckRecord) -> tuple[int, float]:
    return VERDICTS.index(check.verdict), round(check.utilization or 0, _EQUAL)


@dataclass(frozen=True)
class LikeMembers:
    """They share a group, a section, a steel and a verdict. `leader` is the most utilized of them."""

    members: tuple[MemberResult, ...]
    leader: MemberResult

    @property
    def name(self) -> str:
        ids = id_ranges([member.id for member in self.members])
        return Phrase("{a}: {b}", a=group_name(self.leader.group), b=ids) if self.leader.group else ids

    def worst_checks(self) -> list[tuple[MemberResult, CheckRecord]]:
        """Each kind of check once, at the member where it is worst, and in the leader's order."""
        worst: dict[str, tuple[MemberResult, CheckRecord]] = {}
        for member in (self.leader, *self.members):
            for check in all_checks(member):
                if check.key not in worst or severity(check) > severity(worst[check.key][1]):
                    worst[check.key] = member, check
        return list(worst.values())


def like_members(assessment: Assessment) -> list[LikeMembers]:
    """The worst group first. Members in which the survey found something are apart from sound ones."""
    scheme = assessment.analysis.scheme
    place = {member.id: rank for rank, member in enumerate(assessment.worst(len(assessment.members)))}
    alike: dict[tuple[object, ...], list[MemberResult]] = {}
    for member, kind in zip(assessment.members, scheme.kind_of.tolist(), strict=True):
        key = member.group, member.section, member.material, member.verdict, scheme.kinds[kind].damaged
        alike.setdefault(key, []).append(member)
    groups = (LikeMembers(tuple(members), min(members, key=lambda m: place[m.id])) for members in alike.values())
    return sorted(groups, key=lambda group: place[group.leader.id])


def group_table(
    title: str,
    assessment: Assessment,
    groups: Sequence[LikeMembers],
    fields: Sequence[Field],
    badness: Callable[[MemberResult], float | None] | None = None,
    note: str | None = None,
) -> Table:
    """A row for each group, of its leader or else of its member of greatest `badness`, if any has one."""
    rows = []
    for group in groups:
        rated = [(bad, m) for m in group.members if (bad := badness(m)) is not None] if badness else [(0, group.leader)]
        if rated:
            rows.append((group, max(rated, key=lambda pair: float(f"{pair[0]:.{_EQUAL}g}"))[1]))
    name_of = {member.id: group.name for group, member in rows}
    stands_for = Field(Column("like", Phrase("Members")), lambda member: name_of[member.id])
    table = member_table(title, assessment, [stands_for, *fields], [member for _, member in rows], note)
    return replace(table, columns=(replace(table.columns[0], header=Phrase("Worst one")), *table.columns[1:]))


def local_table(groups: Sequence[LikeMembers]) -> Table:
    """Each group's least critical factor of a plate panel and its largest stress under a wheel, where it has them."""
    rows: list[tuple[Cell, ...]] = []
    for group in groups:
        factors = [m.plate_critical_factor for m in group.members if m.plate_critical_factor is not None]
        stresses = [m.wheel_stress for m in group.members if m.wheel_stress is not None]
        if stresses or min(factors, default=math.inf) <= PLATE_FACTOR.column.most:
            rows.append((group.name, min(factors, default=None), max(stresses, key=abs, default=None)))
    columns = (Column("members", Phrase("Members")), PLATE_FACTOR.column, WHEEL_STRESS.column)
    shown = 3 if any(row[2] is not None for row in rows) else 2
    return Table(Phrase("Plates and wheels, under design loads"), columns[:shown], tuple(row[:shown] for row in rows))
