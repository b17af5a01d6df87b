"""The report's account of the survey, of found cracks and of the design working period."""

from results.language import Language
from results.records.assessment import Assessment
from results.records.service import FindingKind, FoundCrack, ServiceRecord, SurveyFinding, WheelFatigue, WorkingPeriod
from results.report.page import Block, Facts, Heading, Note
from results.tables.contents.summary import span_text
from results.tables.contents.words import id_ranges
from results.tables.measures import quantity
from results.tables.table import Column, Table
from structures.phrase import Phrase

_LEVEL = 3


def blocks(assessment: Assessment, language: Language) -> list[Block]:
    """Tables and facts, each only where there is something to tell."""
    service = assessment.service
    if service is None:
        return []
    found: list[Block] = []
    if service.cracks:
        found.append(cracks_table(service.cracks))
    if service.findings:
        found.append(findings_table(service.findings))
    if service.wheel_fatigue:
        found.append(wheel_fatigue_table(service.wheel_fatigue))
    if service.history or service.working_period.from_passport:
        found += [Heading(Phrase("Design working period"), _LEVEL), *_working_period(service.working_period, language)]
    if len(service.history) > 1:
        found.append(_history_table(service))
    return found


def finding_name(kind: FindingKind) -> Phrase:
    return {
        "sag": Phrase("Permanent sag"),
        "sweep": Phrase("Sweep in plan"),
        "twist": Phrase("Permanent twist"),
        "bow": Phrase("Bow of the member"),
        "corrosion": Phrase("Thickness lost to corrosion"),
    }[kind]


def records_name(records: str) -> Phrase:
    return {
        "recorder": Phrase("a recorder or counters"),
        "process": Phrase("a documented process"),
        "output": Phrase("the site's documented output"),
        "estimate": Phrase("an estimate without documents"),
        "unknown": Phrase("not known"),
    }[records]


def findings_table(findings: tuple[SurveyFinding, ...]) -> Table:
    states = {
        "within": Phrase("within the limit"),
        "watched": Phrase("measure every four months"),
        "exceeded": Phrase("beyond the limit"),
    }
    columns = (
        Column("finding", Phrase("Finding")),
        Column("member", Phrase("Member")),
        Column("measured", Phrase("As measured"), "size"),
        Column("at_period_end", Phrase("At the end of the period"), "size"),
        Column("limit", Phrase("Rejection limit"), "size"),
        Column("source", Phrase("Source of the limit")),
        Column("state", Phrase("Outcome of the survey")),
    )
    rows = tuple(
        (
            finding_name(each.kind),
            each.member or Phrase("whole bridge"),
            each.measured,
            each.at_period_end,
            each.limit,
            Phrase("default, unconfirmed") if each.unconfirmed else Phrase("stated in the model"),
            states[each.state],
        )
        for each in findings
    )

    def marked(state: str) -> frozenset[tuple[int, str]]:
        return frozenset((row, "state") for row, each in enumerate(findings) if each.state == state)

    note = Phrase(
        "The default limits follow RD 10-112-5-97 from memory and were not checked against its text. "
        "Set those that apply to this crane under survey.limits."
    )
    return Table(
        Phrase("The survey against its limits"),
        columns,
        rows,
        failing=marked("exceeded"),
        doubtful=marked("watched"),
        note=note if any(each.unconfirmed for each in findings) else None,
    )


def cracks_table(cracks: tuple[FoundCrack, ...]) -> Table:
    columns = (
        Column("member", Phrase("Member")),
        Column("size", Phrase("Size found"), "size"),
        Column("critical_size", Phrase("Median critical size"), "size"),
        Column("fracture_probability", Phrase("Probability of fracture at the next full lift"), "probability"),
        Column("repair_within", Phrase("Until the risk passes its target"), "years"),
        Column("median_life", Phrase("Median time to the critical size"), "years"),
    )
    rows = tuple(
        (
            each.member,
            each.size,
            each.critical_size,
            each.fracture_probability,
            each.repair_within_years,
            each.median_life_years,
        )
        for each in cracks
    )
    note = Phrase("These figures tell how urgent the repair is. None of them permits work with a crack.")
    failing = frozenset((row, "size") for row in range(len(rows)))
    return Table(Phrase("Cracks that were found"), columns, rows, failing=failing, note=note)


def wheel_fatigue_table(details: tuple[WheelFatigue, ...]) -> Table:
    """Members with the same figures share a row."""
    alike: dict[tuple[float | None, ...], list[str]] = {}
    for each in details:
        inputs = {given.symbol: given.value for given in each.check.inputs}
        figures = (inputs.get("ΔσC"), inputs.get("ΔσE"), each.check.utilization, each.life_used, each.remaining_years)
        alike.setdefault(tuple(value and float(f"{value:.6g}") for value in figures), []).append(each.member)
    columns = (
        Column("members", Phrase("Members")),
        Column("category", Phrase("Detail category ΔσC"), "stress"),
        Column("equivalent_range", Phrase("Equivalent range ΔσE"), "stress"),
        Column("utilization", Phrase("Utilization"), "utilization"),
        Column("life_used", Phrase("Miner's sum today"), "ratio"),
        Column("remaining_years", Phrase("Until it reaches 1"), "years"),
    )
    rows = tuple((id_ranges(members), *figures) for figures, members in alike.items())
    note = Phrase(
        "Every wheel gives one cycle of local stress going out, and one coming back. The utilization is γMf·ΔσE/ΔσC "
        "at the end of the period (EN 1993-6, 9.3.3)."
    )
    return Table(Phrase("Fatigue under the wheel"), columns, rows, note=note)


def _working_period(period: WorkingPeriod, language: Language) -> list[Block]:
    group = (
        Phrase("{group}, from the passport", group=period.group)
        if period.from_passport
        else Phrase("{group}, that of the stated duty over the design life", group=period.group)
    )
    left = Phrase("no limit") if period.remaining_years is None else span_text(period.remaining_years, language)
    facts = (
        (Phrase("Duty group"), group),
        (Phrase("Full-load cycles that the group allows"), quantity(period.allowed_cycles, "count", language)),
        (Phrase("Full-load cycles worked"), quantity(period.worked_cycles, "count", language)),
        (Phrase("How the past duty is known"), records_name(period.records)),
        (Phrase("Factor for that knowledge, f1"), quantity(period.records_factor, "ratio", language)),
        (Phrase("Design working period used"), Phrase("{share:.0f} %", share=100 * period.used)),
        (Phrase("Design working period left"), Phrase("used up") if period.used >= 1 else left),
    )
    note = Phrase(
        "The period is counted after ISO 12482, from the crane's class and not from its stresses. It tells when a "
        "special assessment is due, and decides no verdict."
    )
    return [Facts(facts), Note(note)]


def _history_table(service: ServiceRecord) -> Table:
    columns = (
        Column("start", Phrase("From the age of"), "years"),
        Column("end", Phrase("To the age of"), "years"),
        Column("cycles_per_year", Phrase("Lifts a year"), "count"),
        Column("spectrum_factor", Phrase("Load spectrum factor"), "ratio"),
    )
    rows = tuple((each.start, each.end, each.cycles_per_year, each.spectrum_factor) for each in service.history)
    return Table(Phrase("Past duty"), columns, rows)
