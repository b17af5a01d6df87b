"""Tables of checks, load tests and inputs."""

from results.language import Language, decimal, translate
from results.records.assessment import Assessment, Setting
from results.records.scheme import FORCES, Header
from results.tables.contents import words
from results.tables.contents.analysis import MEMBER, NODE, force_kind
from results.tables.contents.groups import all_checks
from results.tables.contents.members import VERDICT, or_missing
from results.tables.measures import ForceUnit
from results.tables.table import Cell, Column, Missing, Table, date_text
from structures.phrase import Phrase


def check_table(assessment: Assessment, language: Language) -> Table:
    """Every check of the bridge and of each member."""
    present = assessment.analysis.scheme.forces
    columns = (
        MEMBER,
        Column("check", Phrase("Check")),
        Column("utilization", Phrase("Utilization"), "utilization", ".3f"),
        VERDICT.column,
        Column("clause", Phrase("Clause")),
        Column("formula", Phrase("Formula")),
        Column("combination", Phrase("Combination")),
        Column("x", "x", "length"),
        Column("trolleys", Phrase("Trolley position")),
        *(Column(FORCES[k], FORCES[k], force_kind(k)) for k in present),
        Column("reason", Phrase("Remark")),
    )
    owned = [(str(translate(Phrase("bridge"), language)), check) for check in assessment.bridge_checks]
    owned += [(member.id, check) for member in assessment.members for check in all_checks(member)]
    clauses = {clause: words.clause_text(clause, language) for clause in {check.clause for _, check in owned}}
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            owner,
            check.title,
            or_missing(check.utilization, check.reason),
            check.verdict,
            clauses[check.clause],
            check.formula,
            check.combination,
            check.x,
            words.trolleys_text(check.trolleys) or None,
            *(check.forces[k] if check.forces else None for k in present),
            check.reason,
        )
        for owner, check in owned
    )
    return Table(Phrase("Checks"), columns, rows, ForceUnit.of(assessment.analysis.header))


def load_table(assessment: Assessment) -> Table:
    analysis = assessment.analysis
    combined = {combination.name for combination in (*analysis.combinations, *assessment.combinations)}
    columns = (
        Column("load", Phrase("Load")),
        Column("kind", Phrase("Kind")),
        Column("total", Phrase("Downward total"), "force"),
        Column("reaction", Phrase("Largest vertical reaction"), "force"),
    )
    rows: list[tuple[Cell, ...]] = [
        (words.load_name(name), Phrase("static"), float(case.reactions[:, 2].sum()), float(case.reactions[:, 2].max()))
        for name, case in analysis.cases.items()
        if name not in combined
    ]
    wheels = {w.load: float(w.forces.sum()) for w in assessment.drawings.loads.wheels} if assessment.drawings else {}
    rows += [
        (
            words.load_name(name),
            Phrase("moving"),
            wheels.get(name, Missing(Phrase("Found only when figures are drawn."))),
            float(envelope.greatest_reactions.value[:, 2].max()),
        )
        for name, envelope in analysis.envelopes.items()
        if name not in combined
    ]
    return Table(Phrase("Loads at nominal size"), columns, tuple(rows), ForceUnit.of(analysis.header))


def load_test_table(assessment: Assessment) -> Table:
    columns = (
        Column("load", Phrase("Load")),
        NODE,
        Column("measured", Phrase("Measured"), "size"),
        Column("calculated", Phrase("Calculated"), "size"),
        VERDICT.column,
        Column("remark", Phrase("Remark")),
    )
    rows = tuple(
        (words.load_name(test.load), test.node, test.measured, test.calculated, test.verdict, test.remark)
        for test in assessment.load_tests
    )
    return Table(Phrase("Load tests"), columns, rows)


def setting_text(setting: Setting, header: Header, language: Language) -> str:
    if setting.key == "duty.as_of" and header.date:
        return date_text(header.date, language)
    named = {"assessment.detail": words.detail_name, "cracks.inspection_method": words.method_name}
    text = translate(named[setting.key](setting.value) if setting.key in named else setting.value, language)
    return text if setting.key == "assessment.code" else decimal(text, language)


def setting_table(assessment: Assessment, language: Language) -> Table:
    columns = (
        Column("input", Phrase("Input")),
        Column("value", Phrase("Value")),
        Column("source", Phrase("Source")),
        Column("key", Phrase("Key in the model")),
    )
    header = assessment.analysis.header
    rows = tuple(
        (s.label, setting_text(s, header, language), Phrase("default") if s.assumed else Phrase("stated"), s.key)
        for s in assessment.settings
    )
    defaults = frozenset((row, "source") for row, setting in enumerate(assessment.settings) if setting.assumed)
    return Table(Phrase("Inputs"), columns, rows, doubtful=defaults)
