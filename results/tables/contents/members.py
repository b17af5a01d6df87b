"""Tables with a row for each member, and their common columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from results.language import Language
from results.records.assessment import Assessment
from results.records.member import CheckRecord, MemberResult
from results.tables.contents.analysis import MEMBER
from results.tables.contents.words import group_name, joined
from results.tables.measures import ForceUnit
from results.tables.table import Cell, Column, Missing, Table
from structures.phrase import Phrase


@dataclass(frozen=True)
class Field:
    """A column, how to read it from a member, and when it fails."""

    column: Column
    read: Callable[[MemberResult], Cell]
    fails: Callable[[MemberResult], bool] | None = None


def anchor(row: int) -> str:
    """By row, since an id may be any text."""
    return f"member-{row + 1}"


def member_table(
    title: str,
    assessment: Assessment,
    fields: Sequence[Field],
    members: Sequence[MemberResult] | None = None,
    note: str | None = None,
) -> Table:
    """Each row links to the member's calculation in the report."""
    members = assessment.members if members is None else members
    row_of = {member.id: row for row, member in enumerate(assessment.members)}
    return Table(
        title,
        (MEMBER, *(field.column for field in fields)),
        tuple((member.id, *(field.read(member) for field in fields)) for member in members),
        ForceUnit.of(assessment.analysis.header),
        frozenset(
            (row, field.column.key)
            for field in fields
            for row, member in enumerate(members)
            if field.fails and field.fails(member)
        ),
        note,
        tuple(f"#{anchor(row_of[member.id])}" for member in members),
    )


def or_missing(value: Cell, reason: str | None) -> Cell:
    return Missing(reason) if value is None else value


def governing_check(member: MemberResult) -> CheckRecord | None:
    return next((check for check in member.checks if check.key == member.governing), None)


def _unmade(member: MemberResult) -> str | None:
    return next((check.reason for check in member.checks if check.utilization is None), None)


def _governing_title(member: MemberResult) -> Cell:
    check = governing_check(member)
    return check.title if check else Missing(_unmade(member))


def _what_governs(assessment: Assessment) -> Field:
    under_wheels = assessment.wheel_fatigue_utilizations()

    def read(member: MemberResult) -> Cell:
        check = governing_check(member)
        if member.reasons and not (check and check.verdict == "fail"):
            return member.reasons[0]
        fatigue, under_wheel = member.fatigue_utilization or 0, under_wheels.get(member.id, 0)
        if max(fatigue, under_wheel) <= (member.utilization or 0):
            return _governing_title(member)
        if under_wheel > fatigue:
            return Phrase("Fatigue under the wheel, at {utilization:.2f}", utilization=under_wheel)
        return Phrase("Fatigue, at {utilization:.2f}", utilization=fatigue)

    return Field(Column("why", Phrase("What governs")), read)


def _fatigue(member: MemberResult) -> Cell:
    if member.fatigue is None:
        return Missing(Phrase("The stress does not change with the load."))
    return or_missing(member.fatigue.check.utilization, member.fatigue.check.reason)


def _index_fails(member: MemberResult) -> bool:
    return member.overload_verdict == "fail"


def cracks_fail(member: MemberResult) -> bool:
    return member.crack_verdict == "fail"


def _blanks(member: MemberResult) -> str:
    reasons = (member.beta_reason, member.crack_life_reason)
    labels = (Phrase("No index"), Phrase("No crack life"))
    return joined([Phrase("{a}: {b}", a=a, b=b) for a, b in zip(labels, reasons, strict=True) if b])


GROUP = Field(Column("group", Phrase("Group")), lambda m: group_name(m.group))
SECTION = Field(Column("section", Phrase("Section")), lambda m: m.section)
STRESS = Field(Column("stress", Phrase("Stress"), "stress"), lambda m: or_missing(m.stress, _unmade(m)))
UTILIZATION = Field(
    Column("utilization", Phrase("Utilization"), "utilization"), lambda m: or_missing(m.utilization, _unmade(m))
)
_SIGMA = Field(replace(STRESS.column, header="σ"), STRESS.read)
GOVERNING = Field(Column("governing", Phrase("Governing check")), _governing_title)
FATIGUE = Field(Column("fatigue_utilization", Phrase("Fatigue"), "utilization"), _fatigue)
INDEX = Field(
    Column("reference_beta", Phrase("Index β"), "index"),
    lambda m: or_missing(m.reference_beta, m.beta_reason),
    _index_fails,
)
"""The one that is held to the target."""
PERIOD_INDEX = Field(
    Column("beta", Phrase("Index β for the period"), "index"), lambda m: or_missing(m.beta, m.beta_reason)
)
PLATE_FACTOR = Field(
    Column(
        "plate_critical_factor", Phrase("Critical factor of a plate panel"), "ratio", ".2f", round_down=True, most=100
    ),
    lambda m: m.plate_critical_factor,
)
WHEEL_STRESS = Field(Column("wheel_stress", Phrase("Local stress under a wheel"), "stress"), lambda m: m.wheel_stress)
PROBABILITY = Field(
    Column("pf", Phrase("Failure probability"), "probability"), lambda m: or_missing(m.pf, m.beta_reason), _index_fails
)
CRACK_PROBABILITY = Field(
    Column("crack_pf", Phrase("Probability of a critical crack"), "probability"),
    lambda m: m.crack.pf if m.crack else Missing(m.crack_life_reason),
    cracks_fail,
)
CRACK_LIFE = Field(
    Column("crack_life", Phrase("Median crack life"), "years"),
    lambda m: or_missing(m.crack_life_years, m.crack_life_reason),
    cracks_fail,
)
CAPACITY = Field(Column("capacity_verdict", Phrase("Capacity"), "verdict"), lambda m: m.capacity_verdict)
RISK = Field(Column("risk_verdict", Phrase("Risk"), "verdict"), lambda m: m.risk_verdict)
VERDICT = Field(Column("verdict", Phrase("Verdict"), "verdict"), lambda m: m.verdict)

_ALL = (
    GROUP,
    SECTION,
    Field(Column("material", Phrase("Steel")), lambda m: m.material),
    Field(Column("length", Phrase("Length"), "length"), lambda m: m.length),
    Field(Column("mass", Phrase("Mass"), "mass"), lambda m: m.mass),
    Field(Column("least_force", "N min", "force"), lambda m: m.least_force),
    Field(Column("greatest_force", "N max", "force"), lambda m: m.greatest_force),
    STRESS,
    UTILIZATION,
    GOVERNING,
    Field(
        Column("first_group_utilization", Phrase("First limit-state group"), "utilization"),
        lambda m: m.first_group_utilization,
    ),
    Field(
        Column("second_group_utilization", Phrase("Second limit-state group"), "utilization"),
        lambda m: m.second_group_utilization,
    ),
    PERIOD_INDEX,
    PROBABILITY,
    FATIGUE,
    CRACK_PROBABILITY,
    CRACK_LIFE,
    Field(
        Column("inspect_within", Phrase("Inspect within"), "years"),
        lambda m: m.crack.inspect_within_years if m.crack else None,
    ),
    Field(Column("fracture_critical", Phrase("Fracture-critical"), "flag"), lambda m: m.fracture_critical),
    CAPACITY,
    RISK,
    VERDICT,
    Field(Column("reasons", Phrase("Why it does not pass")), lambda m: joined(m.reasons)),
    Field(Column("notes", Phrase("Why a figure is missing")), _blanks),
    INDEX,
    PLATE_FACTOR,
    WHEEL_STRESS,
)


def verdict_table(assessment: Assessment, language: Language) -> Table:
    """members.csv, and the first sheet of the workbook. Programs read the English, so that names a check by its key."""
    by_key = Field(GOVERNING.column, lambda member: member.governing)
    fields = [by_key if field is GOVERNING and language == "en" else field for field in _ALL]
    return member_table(Phrase("Verdicts"), assessment, fields)


def result_fields(assessment: Assessment) -> tuple[Field, ...]:
    return SECTION, _SIGMA, UTILIZATION, FATIGUE, INDEX, _what_governs(assessment), VERDICT


def utilization_table(assessment: Assessment, members: Sequence[MemberResult] | None = None) -> Table:
    fields = (SECTION, _SIGMA, UTILIZATION, GOVERNING, FATIGUE, INDEX, CAPACITY, RISK, VERDICT)
    grouped = any(member.group for member in assessment.members)
    return member_table("", assessment, (GROUP, *fields) if grouped else fields, members)


def worst_table(assessment: Assessment, members: Sequence[MemberResult], narrow: bool = False) -> Table:
    fields = (*[GROUP] * any(member.group for member in members), *result_fields(assessment))
    if narrow:
        fields = (
            STRESS,
            Field(replace(UTILIZATION.column, header=Phrase("Util.")), UTILIZATION.read),
            Field(replace(INDEX.column, header="β"), INDEX.read, INDEX.fails),
            VERDICT,
            _what_governs(assessment),
        )
    return member_table(Phrase("Most utilized members"), assessment, fields, members)
