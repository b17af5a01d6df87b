"""The tables of elements and subsystems."""

from results.records.plant import Hierarchy, Risks
from results.report.page import Block, Note
from results.tables.table import Cell, Column, Missing, Table
from structures.phrase import Phrase

_SOURCES = {
    "bridge": Phrase("the bridge's assessment"),
    "given": Phrase("the plant file"),
    "grade": Phrase("a qualimetric grade"),
}
_SUBSYSTEM = Column("subsystem", Phrase("Subsystem"))
_WEIGHT = Column("weight", Phrase("Weighting factor"), "ratio")


def blocks(tree: Hierarchy, currency: str) -> list[Block]:
    return [
        _elements(tree, currency),
        _subsystems(tree),
        Note(
            Phrase(
                "Any failure is 1 − Π(1 − R), for independent elements, and quality is its inverse. The "
                "additive risk Σ a·R and the multiplicative risk Π R^a are weighted means, which lie below "
                "the worst element's risk: use them to compare cranes, not as probabilities of failure."
            )
        ),
        Note(
            Phrase(
                "The qualimetric risk and its class are those of Izvekov (2021), who calls up to 0.159 "
                "normal and up to 0.521 limit-admissible. These are thousands of times what design codes "
                "accept, so a class is no grounds for a pass."
            )
        ),
    ]


def _elements(tree: Hierarchy, currency: str) -> Table:
    pairs = [(subsystem, element) for subsystem in tree.subsystems for element in subsystem.elements]
    columns = (
        _SUBSYSTEM,
        Column("element", Phrase("Element of the crane")),
        Column("source", Phrase("Risk taken from")),
        _WEIGHT,
        Column("risk", Phrase("Failure probability"), "probability"),
        Column("loss", Phrase("Expected loss"), "ratio", unit=currency),
    )
    shown = len(columns) - all(element.expected_loss is None for _, element in pairs)
    rows = tuple(
        (s.name, e.name, _SOURCES[e.source], e.weight, _or_why(e.risk, s.risks), e.expected_loss)[:shown]
        for s, e in pairs
    )
    failing = frozenset((row, "risk") for row, (s, e) in enumerate(pairs) if e.source == "bridge" and s.risks.reason)
    return Table(Phrase("Elements of the crane"), columns[:shown], rows, failing=failing)


def _subsystems(tree: Hierarchy) -> Table:
    def row(name: str, weight: float, risks: Risks) -> tuple[Cell, ...]:
        means = (risks.additive, risks.multiplicative, risks.qualimetric)
        figures = (risks.any_failure, risks.quality, *means, risks.thesis_class)
        return name, weight, *(_or_why(value, risks) for value in figures)

    columns = (
        _SUBSYSTEM,
        _WEIGHT,
        Column("any_failure", Phrase("Any failure"), "probability"),
        Column("quality", Phrase("Quality"), "ratio", ".3g"),
        Column("additive", Phrase("Additive risk"), "probability"),
        Column("multiplicative", Phrase("Multiplicative risk"), "probability"),
        Column("qualimetric", Phrase("Qualimetric risk"), "probability"),
        Column("class", Phrase("Class after Izvekov")),
    )
    rows = [row(subsystem.name, subsystem.weight, subsystem.risks) for subsystem in tree.subsystems]
    rows.append(row(Phrase("Whole crane"), 1.0, tree.crane))
    every = [*(subsystem.risks for subsystem in tree.subsystems), tree.crane]
    failing = frozenset((at, column.key) for at, risks in enumerate(every) if risks.reason for column in columns)
    return Table(Phrase("Subsystems"), columns, tuple(rows), failing=failing)


def _or_why(value: float | str | None, risks: Risks) -> Cell:
    return Missing(risks.reason) if value is None else value
