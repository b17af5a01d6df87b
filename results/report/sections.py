"""The report's running text and tables, section by section."""

from dataclasses import replace

from results.language import Language
from results.records.assessment import Assessment
from results.report.page import Banner, Block, Bullets, Facts, Heading, Note
from results.tables.contents import risk
from results.tables.contents.analysis import buckling_table, combination_table, frequency_table
from results.tables.contents.checks import load_test_table, setting_table
from results.tables.contents.summary import UNKNOWN_RISK, load_text, span_text
from results.tables.contents.words import load_name, some_ids
from results.tables.measures import ForceUnit, quantity
from results.tables.table import DASH, Cell, Column, Missing, Table, date_text
from structures.phrase import Phrase

_MOST_IDS = 400


def identity(assessment: Assessment, language: Language) -> Facts:
    header, duty = assessment.analysis.header, assessment.duty
    facts = (
        (Phrase("Crane"), header.crane),
        (Phrase("Owner"), header.owner),
        (Phrase("Date of the assessment"), header.date and date_text(header.date, language)),
        (Phrase("Design code"), assessment.code),
        (Phrase("Present hoist load"), load_text(assessment.hoist_load, ForceUnit.of(header), language)),
        (Phrase("Duty group"), duty.group),
        (Phrase("In service for"), span_text(duty.age, language) if duty.age else None),
        (Phrase("Period covered"), span_text(duty.end - duty.age, language)),
    )
    return Facts(tuple((label, value) for label, value in facts if value))


def inputs(assessment: Assessment, language: Language) -> list[Block]:
    scheme = assessment.analysis.scheme
    counts = {"nodes": len(scheme.node_ids), "members": len(scheme.member_ids)}
    size = (
        Phrase("plane; nodes: {nodes}, members: {members}", **counts)
        if scheme.plane
        else Phrase("in space; nodes: {nodes}, members: {members}", **counts)
    )
    settings = setting_table(assessment, language)
    assumed = frozenset((row, "source") for row, setting in enumerate(assessment.settings) if setting.assumed)
    return [
        Facts(((Phrase("Model"), size), (Phrase("Mass of the members"), quantity(assessment.mass, "mass", language)))),
        Phrase("An input marked as assumed is a default of the program. Confirm it, or state it in the model."),
        replace(settings, title="", doubtful=assumed),
        Heading(Phrase("Assumptions"), 3),
        Bullets(assessment.assumptions),
    ]


def loads(assessment: Assessment, language: Language) -> list[Block]:
    duty, analysis = assessment.duty, assessment.analysis
    facts = (
        (Phrase("Lifts a year"), quantity(duty.cycles_per_year, "count", language)),
        (Phrase("Lifts counted for the class"), quantity(duty.cycles, "count", language)),
        (Phrase("Load spectrum factor"), quantity(duty.spectrum_factor, "ratio", language)),
        (Phrase("Characteristic number"), quantity(duty.characteristic_number, "count", language)),
        (Phrase("Class of utilization"), duty.utilization_class),
        (Phrase("State of loading"), duty.spectrum_class),
        (Phrase("Duty group"), duty.group),
    )
    return [
        Heading(Phrase("Duty class to ISO 4301-1"), 3),
        Facts(facts),
        *([_load_totals(assessment)] if analysis.cases or analysis.envelopes else []),
        combination_table(assessment.combinations),
    ]


def _load_totals(assessment: Assessment) -> Table:
    analysis = assessment.analysis
    combined = {combination.name for combination in (*analysis.combinations, *assessment.combinations)}
    columns = (
        Column("load", Phrase("Load")),
        Column("kind", Phrase("Kind")),
        Column("total", Phrase("Downward total"), "force"),
        Column("reaction", Phrase("Largest vertical reaction"), "force"),
    )
    rows: list[tuple[Cell, ...]] = [
        (load_name(name), Phrase("static"), float(case.reactions[:, 2].sum()), float(case.reactions[:, 2].max()))
        for name, case in analysis.cases.items()
        if name not in combined
    ]
    wheels = {w.load: float(w.forces.sum()) for w in assessment.drawings.loads.wheels} if assessment.drawings else {}
    rows += [
        (
            load_name(name),
            Phrase("moving"),
            wheels.get(name, Missing(Phrase("Found only when figures are drawn."))),
            float(envelope.greatest_reactions.value[:, 2].max()),
        )
        for name, envelope in analysis.envelopes.items()
        if name not in combined
    ]
    return Table(Phrase("Loads at nominal size"), columns, tuple(rows), ForceUnit.of(analysis.header))


def bridge_tables(assessment: Assessment) -> list[Block]:
    return [
        *([load_test_table(assessment)] if assessment.load_tests else []),
        *([buckling_table([assessment.buckling])] if assessment.buckling else []),
        *([frequency_table(assessment.vibration)] if assessment.vibration else []),
    ]


def risks(assessment: Assessment, language: Language) -> list[Block]:
    members = assessment.members
    builders = (risk.overload_table, risk.fatigue_table, risk.crack_table, risk.weibull_table, risk.inspection_table)
    blocks: list[Block] = [*_system(assessment, language)]
    blocks += [table for build in builders if (table := build(assessment)).rows]
    critical = _ids([member.id for member in members if member.fracture_critical])
    if all(member.fracture_critical is None for member in members):
        critical = Phrase("Not studied in a model of this size.")
    blocks += [
        Heading(Phrase("Fracture-critical members"), 3),
        Note(Phrase("Losing any one of them leaves a mechanism, or overloads another member in service.")),
        critical,
        Heading(Phrase("Members in which no crack growth is forecast"), 3),
        Note(Phrase("The fatigue check still applies to them.")),
        _without_cracks(assessment),
    ]
    return blocks + [t for t in (*risk.process_tables(assessment), risk.imperfection_table(assessment)) if t.rows]


def _without_cracks(assessment: Assessment) -> Block:
    """Each reason once, with the members that it holds for."""
    ids_by_reason: dict[str, list[str]] = {}
    for member in assessment.members:
        if member.crack is None:
            ids_by_reason.setdefault(member.crack_life_reason or DASH, []).append(member.id)
    lines = tuple(Phrase("{a}: {b}", a=_ids(ids), b=reason) for reason, ids in ids_by_reason.items())
    return Bullets(lines) if lines else Phrase("none")


def _ids(ids: list[str]) -> str:
    return some_ids(ids, _MOST_IDS) or Phrase("none")


def _system(assessment: Assessment, language: Language) -> list[Block]:
    system, left = assessment.system, assessment.remaining_years
    if not system.complete:
        return [Banner("unchecked", Phrase("No overall risk or life: {why}.", why=UNKNOWN_RISK))]

    def chance(probability: float) -> str:
        return quantity(probability, "probability", language)

    overload = Phrase(
        "{pf}; standard error {error}; bounds {low} to {high}",
        pf=chance(system.overload_pf),
        error=chance(system.std_error),
        low=chance(system.lower_bound),
        high=chance(system.upper_bound),
    )
    index = "" if system.beta is None else f" (β = {quantity(system.beta, 'index', language)})"
    endless = Phrase("{dash} ({why})", dash=DASH, why=Phrase("no member has a limited life"))
    facts = (
        (Phrase("Some member fails by overload"), overload),
        (Phrase("Some member has a critical crack"), chance(system.crack_pf)),
        (Phrase("Either"), chance(system.pf) + index),
        (Phrase("Life left in fatigue and cracking"), endless if left is None else span_text(left, language)),
    )
    note = Note(Phrase("Probabilities are for the whole period. The targets apply to each member, not to their sum."))
    return [Facts(facts), note]


def record(assessment: Assessment, language: Language) -> list[Block]:
    header = assessment.analysis.header
    return [
        Heading(Phrase("Equilibrium check"), 3),
        Phrase(
            "The largest relative error of equilibrium in the load cases is {error}.",
            error=quantity(assessment.residual, "probability", language),
        ),
        Heading(Phrase("What was not checked"), 3),
        Bullets(assessment.not_checked),
        Heading(Phrase("Program and input"), 3),
        Facts(
            (
                (Phrase("Program"), f"Sprengel {header.version}"),
                (Phrase("Input file"), header.source or DASH),
                (Phrase("SHA-256 of the input"), header.sha256),
            )
        ),
    ]
