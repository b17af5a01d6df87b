"""Tables of overload, fatigue and cracking."""

from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter

from results.records.assessment import Assessment
from results.records.member import MemberResult
from results.tables.contents import members as common
from results.tables.contents.members import Field, member_table, or_missing
from results.tables.contents.words import detail_name, joined
from results.tables.measures import Kind
from results.tables.table import Cell, Column, Missing, Table
from structures.phrase import Phrase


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


def overload_table(assessment: Assessment) -> Table:
    why = attrgetter("beta_reason")
    fields = [
        common.INDEX,
        common.PROBABILITY,
        _field("overload.mode", Phrase("Failure by"), "text", why),
        _field("overload.combination", Phrase("Combination"), "text", why),
        _field("overload.permanent_share", Phrase("Permanent load over resistance"), "percent", why),
        _field("overload.variable_share", Phrase("Variable load over resistance"), "percent", why),
    ]
    notes = [Phrase("The target index is {target:g}", target=float(assessment.target_beta))]
    if any(member.thesis_class for member in assessment.members):
        fields.append(_field("thesis_class", Phrase("Class by Izvekov (2021)"), "text", why))
        notes.append(Phrase("the classes are for comparison only, and are never grounds for a pass"))
    return member_table(Phrase("Risk of overload"), assessment, fields, note=Phrase("{a}.", a=joined(notes)))


def fatigue_table(assessment: Assessment) -> Table:
    def unmade(member: MemberResult) -> str | None:
        return member.fatigue.check.reason if member.fatigue else None

    def endless(member: MemberResult) -> str:
        return unmade(member) or Phrase("The stress range is below the cut-off limit, and does no damage.")

    used = _field("fatigue.life_used", Phrase("Life used"), "percent", unmade)
    fields = (
        Field(Column("detail", Phrase("Weld detail")), lambda m: detail_name(m.fatigue.detail) if m.fatigue else None),
        _field("fatigue.stress_range", Phrase("Largest stress range"), "stress", unmade),
        Field(Column("fatigue", Phrase("Utilization"), "utilization"), common.FATIGUE.read),
        Field(used.column, used.read, lambda m, _: bool(m.fatigue and (m.fatigue.life_used or 0) >= 1)),
        _field("fatigue.remaining_years", Phrase("Life left"), "years", endless),
    )
    note = Phrase(
        "The verdict rests on the utilization. Life used and life left, from today, come from Miner's sum "
        "on the EN 1993-1-9 curve."
    )
    return member_table(Phrase("Fatigue"), assessment, fields, [m for m in assessment.members if m.fatigue], note)


def crack_table(assessment: Assessment) -> Table:
    def no_index(member: MemberResult) -> Phrase:
        if member.crack and member.crack.pf > 0.5:
            return Phrase("Failure is certain.")
        return Phrase("No simulated crack became critical in the period.")

    index = _field("crack.beta", Phrase("Index β"), "index", no_index)
    fields = (
        common.CRACK_PROBABILITY,
        _field("crack.std_error", Phrase("Standard error"), "probability"),
        Field(index.column, index.read, common.cracks_fail),
        _field("crack.critical_size", Phrase("Critical crack size"), "size"),
        common.CRACK_LIFE,
        _field("crack_verdict", Phrase("Verdict"), "verdict"),
    )
    note = Phrase("The target index is {target:g}", target=float(assessment.target_beta_fatigue))
    return member_table(Phrase("Risk of cracking"), assessment, fields, _cracked(assessment), Phrase("{a}.", a=note))


def weibull_table(assessment: Assessment) -> Table:
    why = Phrase("Too few simulated cracks grow, or too few survive, to fit a law.")
    fields = (
        _field("crack.life_law.shape", Phrase("Life: shape"), "ratio", why),
        _field("crack.life_law.scale", Phrase("Life: scale"), "years", why),
        _field("crack.life_law.misfit", Phrase("Life: misfit"), "percent", why),
        _field("crack.size_law.shape", Phrase("Crack size: shape"), "ratio", why),
        _field("crack.size_law.scale", Phrase("Crack size: scale"), "size", why),
        _field("crack.size_law.misfit", Phrase("Crack size: misfit"), "percent", why),
    )
    note = Phrase(
        "Life counts from entry into service; the size is that at the end of the period. The misfit is the "
        "largest gap between the fitted and the simulated distribution. Verdicts rest on the simulation."
    )
    return member_table(Phrase("Weibull laws"), assessment, fields, _cracked(assessment), note)


def inspection_table(assessment: Assessment) -> Table:
    def plan(member: MemberResult) -> Cell:
        if member.crack and member.crack.inspection_plan_years:
            return joined([Phrase("{n:.3g}", n=float(step)) for step in member.crack.inspection_plan_years])
        if _due(member) >= assessment.duty.end - assessment.duty.age:
            return Phrase("none due")
        return Missing(Phrase("No plan: inspections cannot keep the target, or other members are more at risk."))

    never = Phrase("The risk of cracking never reaches its target.")
    fields = [
        _field("crack.inspect_within_years", Phrase("Inspect within"), "years", never),
        Field(Column("plan", Phrase("First inspections, years from today")), plan),
        Field(
            Column("fracture_critical", Phrase("Fracture-critical"), "flag"),
            lambda m: or_missing(m.fracture_critical, Phrase("Not studied in a model of this size.")),
        ),
    ]
    if assessment.next_inspection.by:
        far = Phrase("Too far ahead for a date.")
        fields.insert(1, _field("crack.inspect_by", Phrase("Inspect by"), "date", far))
    members = sorted(_cracked(assessment), key=_due)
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


def _cracked(assessment: Assessment) -> list[MemberResult]:
    return [member for member in assessment.members if member.crack]


def _due(member: MemberResult) -> float:
    years = member.crack.inspect_within_years if member.crack else None
    return float("inf") if years is None else years
