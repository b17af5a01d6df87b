"""What the report says of each check and each member, ready for its template."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from markupsafe import Markup

from results.language import Language, translate, typeset
from results.records.assessment import Assessment
from results.records.member import CheckRecord, MemberResult, Verdict
from results.records.scheme import FORCES
from results.report.formulas import formula_html, inputs_html, substituted
from results.tables.contents import words
from results.tables.contents.analysis import force_kind
from results.tables.contents.members import anchor, governing_check
from results.tables.measures import ForceUnit, Kind, digits, measure, quantity
from results.tables.table import DASH
from structures.phrase import Phrase


@dataclass(frozen=True)
class Calculation:
    title: str
    clause: str
    verdict: Verdict
    formula: Markup
    numbers: str | None
    result: str
    inputs: Markup
    state: str
    reason: str | None


@dataclass(frozen=True)
class Brief:
    title: str
    result: str
    verdict: Verdict


@dataclass(frozen=True)
class MemberSheet:
    anchor: str
    title: str
    about: str
    verdict: Verdict
    reasons: tuple[str, ...]
    calculations: tuple[Calculation, ...]
    others: tuple[Brief, ...]
    risk: str


@dataclass(frozen=True)
class Calculator:
    assessment: Assessment
    language: Language

    def _shown(self, value: float, kind: Kind) -> str:
        return quantity(value, kind, self.language, ForceUnit.of(self.assessment.analysis.header))

    def _list(self, parts: list[str], separator: str = "; ") -> str:
        return separator.join(translate(part, self.language) for part in parts if part)

    def calculation(self, check: CheckRecord) -> Calculation:
        result, numbers = DASH, None
        if check.utilization is not None:
            fine = replace(measure("utilization"), format=".3f")
            value = typeset(digits(check.utilization, "utilization", fine), self.language)
            result = f"{value}\xa0{'≤' if check.verdict == 'pass' else '>'}\xa01"
            numbers = substituted(check.formula, check.inputs, self.language)
        return Calculation(
            title=check.title,
            clause=words.clause_text(check.clause, self.language),
            verdict=check.verdict,
            formula=formula_html(check.formula, self.language),
            numbers=numbers,
            result=result,
            inputs=inputs_html(check.inputs, self.language),
            state=self._list(list(self._state(check))),
            reason=check.reason,
        )

    def _state(self, check: CheckRecord) -> Iterator[str]:
        if check.combination:
            yield Phrase("Combination “{name}”", name=check.combination)
        if check.x is not None:
            yield Phrase("section at x = {x}", x=self._shown(check.x, "length"))
        yield words.trolleys_text(check.trolleys)
        if check.forces:
            present = self.assessment.analysis.scheme.forces
            forces = (f"{FORCES[k]}\xa0=\xa0{self._shown(check.forces[k], force_kind(k))}" for k in present)
            yield Phrase("concurrent forces {forces}", forces="; ".join(forces))

    def sheets(self) -> Iterator[MemberSheet]:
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
            checks = [*member.checks, *([member.fatigue.check] if member.fatigue else [])]
            whole = _shown_in_full(member)
            yield MemberSheet(
                anchor=anchor(row),
                title=Phrase("Member {id}", id=member.id),
                about=self._list(about, " · "),
                verdict=member.verdict,
                reasons=member.reasons,
                calculations=tuple(map(self.calculation, whole)),
                others=tuple(self._brief(c) for c in checks if not any(c is shown for shown in whole)),
                risk=self._list(list(self._risk(member)), " "),
            )

    def _brief(self, check: CheckRecord) -> Brief:
        if check.utilization is None:
            return Brief(check.title, Phrase("unchecked"), check.verdict)
        return Brief(check.title, self._shown(check.utilization, "utilization"), check.verdict)

    def _risk(self, member: MemberResult) -> Iterator[str]:
        if member.beta is None or member.pf is None:
            yield Phrase("Overload: {dash} {why}", dash=DASH, why=member.beta_reason or "")
        else:
            beta, pf = self._shown(member.beta, "index"), self._shown(member.pf, "probability")
            yield Phrase("Overload: β = {beta}, probability {pf}.", beta=beta, pf=pf)
        if member.crack:
            yield Phrase("Critical crack: probability {pf}.", pf=self._shown(member.crack.pf, "probability"))
        if member.crack_life_years is None:
            yield Phrase("Crack life: {dash} {why}", dash=DASH, why=member.crack_life_reason or "")
        else:
            yield Phrase("Median crack life: {time}.", time=self._shown(member.crack_life_years, "years"))
        if member.fracture_critical:
            yield Phrase("The member is fracture-critical.")


def _shown_in_full(member: MemberResult) -> list[CheckRecord]:
    """The governing check, the worst of the first group, and fatigue if it fails or is higher still."""
    governing = governing_check(member) or next(iter(member.checks), None)
    found = [governing] if governing else []
    if governing and governing.group != 1:
        found += [c for c in member.checks if c.group == 1 and c.utilization is not None][:1]
    fatigue = member.fatigue.check if member.fatigue else None
    if fatigue and (fatigue.utilization or 0) > min(member.utilization or 0, 1):
        found.append(fatigue)
    return found
