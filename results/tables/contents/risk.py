"""Tables of overload, fatigue and cracking."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import attrgetter

from results.records.assessment import Assessment
from results.records.member import MemberResult
from results.tables.contents import members as common
from results.tables.contents.groups import LikeMembers, group_table
from results.tables.contents.members import Field, member_table
from results.tables.contents.words import detail_name, joined
from results.tables.measures import Kind
from results.tables.table import Cell, Column, Missing, Table
from structures.phrase import Phrase

LONGEST_LIFE = 100
"""Years. No crane works longer, so a report does not tell longer lives apart."""


def _part(path: str, reason: Callable[[MemberResult], str | None] | str | None) -> Callable[..., Cell]:
    """Reads a dotted attribute, any step of which may be None."""
    steps = [attrgetter(name) for name in path.split(".")]

    def read(member: MemberResult) -> Cell:
        value: object = member
        for step in steps:
            if (value := step(value)) is None:
                return Missing(reason(member) if callable(reason) else reason)
        return value  # type: ignore[return-value]

    return read


def _field(
    path: str, header: str, kind: Kind, reason: Callable[[MemberResult], str | None] | str | None = None
) -> Field:
    return Field(Column(path, header, kind, ".3g" if kind == "ratio" else None), _part(path, reason))


def _life(field: Field) -> Field:
    return replace(field, column=replace(field.column, most=LONGEST_LIFE))


def _unmade(member: MemberResult) -> str | None:
    return member.fatigue.check.reason if member.fatigue else None


def _endless(member: MemberResult) -> str:
    return _unmade(member) or Phrase("The stress range is below the cut-off limit, and does no damage.")


def _no_crack_index(member: MemberResult) -> Phrase:
    if member.crack and member.crack.pf > 0.5:
        return Phrase("Failure is certain.")
    return Phrase("No simulated crack became critical in the period.")


_NO_INDEX = attrgetter("beta_reason")
_NO_LAW = Phrase("Too few simulated cracks grow, or too few survive, to fit a law.")
_OVERLOAD = (
    _field("overload.mode", Phrase("Failure by"), "text", _NO_INDEX),
    _field("overload.combination", Phrase("Combination"), "text", _NO_INDEX),
    _field("overload.permanent_share", Phrase("Permanent load over resistance"), "percent", _NO_INDEX),
    _field("overload.variable_share", Phrase("Variable load over resistance"), "percent", _NO_INDEX),
)
_THESIS_CLASS = _field("thesis_class", Phrase("Class by Izvekov (2021)"), "text", _NO_INDEX)
_FATIGUE = (
    Field(Column("detail", Phrase("Weld detail")), lambda m: detail_name(m.fatigue.detail) if m.fatigue else None),
    _field("fatigue.stress_range", Phrase("Largest stress range"), "stress", _unmade),
    Field(Column("fatigue", Phrase("Utilization"), "utilization"), common.FATIGUE.read),
    replace(
        _field("fatigue.life_used", Phrase("Life used"), "percent", _unmade),
        fails=lambda m: bool(m.fatigue and m.fatigue.exhausted),
    ),
    _life(_field("fatigue.remaining_years", Phrase("Fatigue life left"), "years", _endless)),
)
_CRACK_INDEX = replace(_field("crack.beta", Phrase("Index β"), "index", _no_crack_index), fails=common.cracks_fail)
_CRITICAL_SIZE = _field("crack.critical_size", Phrase("Critical crack size"), "size")
_NEVER = Phrase("The risk of cracking never reaches its target.")
_TIME_TO_TARGET = _life(_field("crack.inspect_within_years", Phrase("Life at the target index"), "years", _NEVER))


def overload_table(assessment: Assessment, groups: Sequence[LikeMembers]) -> Table:
    fields = [common.INDEX, common.PERIOD_INDEX, common.PROBABILITY, *_OVERLOAD]
    target = Phrase(
        "The first index is over a reference period of {years:g} years, and its target is {target:g}; the second "
        "index and the probability are for the period covered",
        years=float(assessment.reference_years),
        target=float(assessment.target_beta),
    )
    notes = [target]
    if any(member.thesis_class for member in assessment.members):
        fields.append(_THESIS_CLASS)
        notes.append(Phrase("the classes are for comparison only, and are never grounds for a pass"))

    def risk(member: MemberResult) -> float:
        """One with no index is either unloaded, or worse than any that has one."""
        if member.reference_beta is not None:
            return -member.reference_beta
        return -math.inf if member.overload_verdict == "pass" else math.inf

    return group_table(Phrase("Risk of overload"), assessment, groups, fields, risk, Phrase("{a}.", a=joined(notes)))


def fatigue_table(assessment: Assessment, groups: Sequence[LikeMembers]) -> Table:
    def utilization(member: MemberResult) -> float | None:
        unknown = member.fatigue and member.fatigue_utilization is None
        return math.inf if unknown else member.fatigue_utilization

    note = Phrase(
        "The verdict rests on the utilization. Life used and life left, from today, come from Miner's sum "
        "on the EN 1993-1-9 curve."
    )
    return group_table(Phrase("Fatigue"), assessment, groups, _FATIGUE, utilization, note)


def crack_table(assessment: Assessment, groups: Sequence[LikeMembers]) -> Table:
    verdict = _field("crack_verdict", Phrase("Verdict"), "verdict")
    fields = (common.CRACK_PROBABILITY, _CRACK_INDEX, _CRITICAL_SIZE, _TIME_TO_TARGET, verdict)
    note = Phrase(
        "The target index is {target:g}. This life runs from today until the index falls to its target. It grows a "
        "crack from a flaw in the weld, so it differs from the fatigue life, which comes from tests of whole details.",
        target=float(assessment.target_beta_fatigue),
    )
    return group_table(
        Phrase("Risk of cracking"), assessment, groups, fields, lambda m: -_due(m) if m.crack else None, note
    )


def risk_sheet(assessment: Assessment) -> Table:
    """For the workbook: what the report gives for groups, of every member, and the fitted Weibull laws."""
    fields = (
        *_OVERLOAD,
        *([_THESIS_CLASS] if any(member.thesis_class for member in assessment.members) else []),
        *_FATIGUE,
        _CRACK_INDEX,
        _field("crack.std_error", Phrase("Standard error"), "probability"),
        _CRITICAL_SIZE,
        _field("crack.life_law.shape", Phrase("Weibull law of life: shape"), "ratio", _NO_LAW),
        _field("crack.life_law.scale", Phrase("Weibull law of life: scale"), "years", _NO_LAW),
        _field("crack.life_law.misfit", Phrase("Weibull law of life: misfit"), "percent", _NO_LAW),
        _field("crack.size_law.shape", Phrase("Weibull law of crack size: shape"), "ratio", _NO_LAW),
        _field("crack.size_law.scale", Phrase("Weibull law of crack size: scale"), "size", _NO_LAW),
        _field("crack.size_law.misfit", Phrase("Weibull law of crack size: misfit"), "percent", _NO_LAW),
    )
    return member_table(Phrase("Risk and life"), assessment, fields)


def inspection_table(assessment: Assessment) -> Table:
    """The members whose own risk of cracking asks for inspections within the period."""

    def plan(member: MemberResult) -> Cell:
        steps = member.crack.inspection_plan_years if member.crack else ()
        return joined([Phrase("{n:.3g}", n=float(step)) for step in steps])

    fields = [Field(Column("plan", Phrase("First inspections, years from today")), plan)]
    if assessment.next_inspection.by:
        fields.append(_field("crack.inspect_by", Phrase("Inspect by"), "date", Phrase("Too far ahead for a date.")))
    members = sorted((m for m in assessment.members if m.crack and m.crack.inspection_plan_years), key=_due)
    note = Phrase(
        "Each inspection keeps the target only if it finds nothing. The longest allowed interval applies too."
    )
    return member_table(Phrase("Inspections"), assessment, fields, members, note)


def process_tables(assessment: Assessment) -> list[Table]:
    def field(name: str, header: str, kind: Kind) -> Field:
        return _field(f"stress_process.{name}", header, kind, Phrase("The model gives no data for this figure."))

    clear = field("no_crossing_probability", Phrase("Probability of no crossing"), "ratio")
    crossings = (
        field("mean", Phrase("Mean"), "stress"),
        field("std", Phrase("Standard deviation"), "stress"),
        field("duration", Phrase("Duration"), "seconds"),
        field("crossing_rate", Phrase("Crossings a second"), "ratio"),
        Field(replace(clear.column, format=".6f", round_down=True), clear.read),
        field("exceedance_probability", Phrase("Probability of exceedance"), "probability"),
    )
    indices = (
        field("cornell_index", Phrase("Cornell index"), "index"),
        field("conservative_index", Phrase("Conservative index"), "index"),
        field("resource_safety_index", Phrase("Resource safety index"), "index"),
        field("strain_exceedance_probability", Phrase("Probability of excess strain"), "probability"),
    )
    members = [member for member in assessment.members if member.stress_process]
    return [
        member_table(Phrase("Stress processes"), assessment, crossings, members),
        member_table(Phrase("Safety under those processes"), assessment, indices, members),
    ]


def imperfection_table(assessment: Assessment) -> Table:
    fields = (_field("imperfection_factor", Phrase("Share of the perfect buckling load left"), "percent"),)
    members = [member for member in assessment.members if member.imperfection_factor is not None]
    note = Phrase("An estimate for comparison. The buckling checks allow for the measured bow themselves.")
    return member_table(Phrase("Bowed members"), assessment, fields, members, note)


def _due(member: MemberResult) -> float:
    years = member.crack.inspect_within_years if member.crack else None
    return float("inf") if years is None else years
