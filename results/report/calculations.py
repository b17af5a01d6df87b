"""Checks written out: clause, formula, numbers and the state that governs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from results.language import Language, translate, typeset
from results.records.assessment import Assessment
from results.records.member import CheckRecord, MemberResult
from results.records.scheme import FORCES
from results.report.blocks import Brief, Calculation, Equation, MemberSheet
from results.report.formulas import parsed, value_text, with_numbers
from results.tables.contents import words
from results.tables.contents.analysis import force_kind
from results.tables.contents.groups import LikeMembers, all_checks, severity
from results.tables.contents.members import anchor, governing_check
from results.tables.measures import ForceUnit, Kind, digits, measure, quantity
from structures.phrase import Phrase

_MOST_FAILURES = 2
"""Of a group's failing checks, so many are written out; the others are given by their utilization."""
_SAME_FORCE = 0.01
"""A share of the force in a formula, within which it is the section's own."""
_LEAST_FORCE = 1.0  # newtons, or newton metres


@dataclass(frozen=True)
class Calculator:
    assessment: Assessment
    language: Language

    def calculation(self, check: CheckRecord, member: MemberResult | None = None) -> Calculation:
        """`member` is named where the check is shown for its group."""
        language, formula = self.language, parsed(check.formula, self.language)
        equation = Equation((formula,), "")
        if check.utilization is not None:
            fine = replace(measure("utilization"), format=".3f")
            value = typeset(digits(check.utilization, "utilization", fine), language)
            result = f"{value}\xa0{'≤' if check.utilization <= 1 else '>'}\xa01"
            equation = Equation((formula, with_numbers(formula, check.inputs, language)), result)
        steps, given = [], []
        for known in check.inputs:
            symbol, value = parsed(known.symbol, language), value_text(known, language)
            if known.formula:
                step = parsed(known.formula, language)
                steps.append(Equation((symbol, step, with_numbers(step, check.inputs, language)), value))
            else:
                given.append((symbol, value))
        state = [Phrase("Member {id}", id=member.id) if member else "", *self._state(check)]
        return Calculation(
            title=check.title,
            clause=words.clause_text(check.clause, language),
            verdict=check.verdict,
            equation=equation,
            steps=tuple(steps),
            given=tuple(given),
            remarks=tuple(filter(None, (self._list(state), self._other_forces(check)))),
            reason=check.reason,
        )

    def group_sheet(self, group: LikeMembers, in_full: bool) -> MemberSheet:
        """Each check at the member where it is worst: all of them `in_full`, or else those that decide."""
        worst = group.worst_checks()
        leader, several = group.leader, len(group.members) > 1
        deciding = {check.key for check in _deciding(leader)}
        failing = sorted((check for _, check in worst if check.verdict == "fail"), key=severity)
        wanted = deciding | {check.key for check in failing[-_MOST_FAILURES:]}
        whole = [(m, c) for m, c in worst if c.key in wanted or c.verdict == "unchecked" or (in_full and c.utilization)]
        shown = {check.key for _, check in whole}
        ids = words.id_ranges([member.id for member in group.members])
        title = Phrase("Members {ids}", ids=ids) if several else Phrase("Member {id}", id=leader.id)
        return MemberSheet(
            anchor="",
            title=title,
            about=self._list([words.group_name(leader.group), leader.section, leader.material], " · "),
            verdict=leader.verdict,
            reasons=tuple(dict.fromkeys(leader.reasons)),
            calculations=tuple(self.calculation(check, member if several else None) for member, check in whole),
            others=tuple(self._brief(check) for _, check in worst if check.key not in shown),
        )

    def member_sheets(self) -> Iterator[MemberSheet]:
        scheme = self.assessment.analysis.scheme
        for row, member in enumerate(self.assessment.members):
            first, second = (scheme.node_ids[node] for node in scheme.ends[row])
            about = [
                words.group_name(member.group),
                member.section,
                member.material,
                self._shown(member.length, "length"),
                Phrase("from node {first} to {second}", first=first, second=second),
            ]
            whole = _deciding(member)
            yield MemberSheet(
                anchor=anchor(row),
                title=Phrase("Member {id}", id=member.id),
                about=self._list(about, " · "),
                verdict=member.verdict,
                reasons=member.reasons,
                calculations=tuple(map(self.calculation, whole)),
                others=tuple(self._brief(c) for c in all_checks(member) if not any(c is shown for shown in whole)),
            )

    def _shown(self, value: float, kind: Kind) -> str:
        return quantity(value, kind, self.language, ForceUnit.of(self.assessment.analysis.header))

    def _list(self, parts: Sequence[str], separator: str = "; ") -> str:
        return separator.join(translate(part, self.language) for part in parts if part)

    def _state(self, check: CheckRecord) -> Iterator[str]:
        if check.combination:
            yield Phrase("combination “{name}”", name=check.combination)
        if check.x is not None:
            yield Phrase("section at x = {x}", x=self._shown(check.x, "length"))
        yield words.trolleys_text(check.trolleys)
        if check.forces:
            # A plane girder also bends sideways and twists, which its tables of forces do not show.
            in_tables = self.assessment.analysis.scheme.forces
            present = [k for k, force in enumerate(check.forces) if k in in_tables or abs(force) >= _LEAST_FORCE]
            forces = (f"{FORCES[k]}\xa0=\xa0{self._shown(check.forces[k], force_kind(k))}" for k in present)
            yield Phrase("forces acting together there: {forces}", forces="; ".join(forces))

    def _other_forces(self, check: CheckRecord) -> str:
        """A buckling check takes the greatest force between restraints, which the named section may not carry."""
        there = dict(zip(FORCES, check.forces, strict=False))
        greater = [
            given.symbol
            for given in check.inputs
            if given.symbol in there and abs(there[given.symbol]) + 1 < (1 - _SAME_FORCE) * abs(given.value)
        ]
        text = Phrase(
            "In the formula {forces} is the greatest between the restraints, not the value at that section.",
            forces=", ".join(greater),
        )
        return text if greater and check.scope != "section" else ""

    def _brief(self, check: CheckRecord) -> Brief:
        if check.utilization is None:
            return Brief(check.title, Phrase("unchecked"), check.verdict)
        return Brief(check.title, self._shown(check.utilization, "utilization"), check.verdict)


def _deciding(member: MemberResult) -> list[CheckRecord]:
    """The governing check, the worst of the first group, and fatigue if it fails or is higher still."""
    governing = governing_check(member) or next(iter(member.checks), None)
    found = [governing] if governing else []
    if governing and governing.group != 1:
        found += [c for c in member.checks if c.group == 1 and c.utilization is not None][:1]
    fatigue = member.fatigue.check if member.fatigue else None
    if fatigue and (fatigue.verdict != "pass" or not governing or severity(fatigue) > severity(governing)):
        found.append(fatigue)
    return found
