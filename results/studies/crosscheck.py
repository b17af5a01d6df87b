"""A cross-check in the terminal."""

from rich.console import Console

from results.language import Language, translate, typeset
from results.records.crosscheck import Compared, Crosscheck, Difference
from results.records.scheme import Header
from results.report.console import print_blocks
from results.report.page import Banner, Block
from results.tables.contents.words import joined, load_name, trolleys_text
from results.tables.measures import ForceUnit, Kind, measure, quantity
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase

_QUANTITIES: dict[Compared, tuple[Phrase, Kind]] = {
    "displacement": (Phrase("Displacement"), "size"),
    "rotation": (Phrase("Rotation"), "angle"),
    "reaction": (Phrase("Reaction"), "force"),
    "reaction-moment": (Phrase("Reaction"), "moment"),
    "force": (Phrase("Member force"), "force"),
    "moment": (Phrase("Member force"), "moment"),
}


def print_crosscheck(check: Crosscheck, header: Header, console: Console, language: Language) -> None:
    blocks: list[Block] = [_table(check, ForceUnit.of(header), language) if check.differences else ""]
    for case in check.cases:
        name = load_name(case.name)
        placed = joined([name, trolleys_text(case.trolleys)])
        blocks.append(Phrase("Compared: {case}", case=placed if case.trolleys else name))
    blocks += [Banner("unchecked", Phrase("Not compared: {what}", what=omission)) for omission in check.not_compared]
    print_blocks([*blocks, _conclusion(check, language)], console, language)


def _conclusion(check: Crosscheck, language: Language) -> Banner:
    if check.agrees is None:
        return Banner("unchecked", Phrase("Nothing could be repeated in {program}.", program=check.program))
    values = {"program": check.program, "tolerance": quantity(check.tolerance, "probability", language)}
    if check.agrees:
        return Banner("pass", Phrase("{program} agrees within {tolerance} in all that was compared.", **values))
    return Banner("fail", Phrase("{program} differs by more than {tolerance}. Find out why before going on.", **values))


def _table(check: Crosscheck, force: ForceUnit, language: Language) -> Table:
    columns = (
        Column("quantity", Phrase("Largest difference in")),
        Column("place", Phrase("Where")),
        Column("ours", "Sprengel", "ratio"),
        Column("theirs", check.program.split()[0], "ratio"),
        Column("relative", Phrase("Relative"), "probability"),
    )
    return Table(
        Phrase("Cross-check in {program}", program=check.program),
        columns,
        tuple(_row(difference, force, language) for difference in check.differences),
        failing=frozenset((row, "relative") for row, found in enumerate(check.differences) if not found.agrees),
        note=Phrase("A relative difference is measured against the largest value of its kind in that case."),
    )


def _row(difference: Difference, force: ForceUnit, language: Language) -> tuple[Cell, ...]:
    name, kind = _QUANTITIES[difference.quantity]
    shown = measure(kind, force)
    place = Phrase("node {node}", node=difference.node)
    if difference.member is not None:
        place = Phrase("member {member} at node {node}", member=difference.member, node=difference.node)
    return (
        f"{translate(name, language)} {difference.component}, {translate(shown.unit, language)}",
        joined([load_name(difference.case), place]),
        *(
            typeset(f"{round(value / shown.size, 5) + 0.0:.5f}", language)
            for value in (difference.ours, difference.theirs)
        ),
        difference.relative,
    )
