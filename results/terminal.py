"""Results in the terminal."""

from typing import TYPE_CHECKING

from rich.console import Console
from rich.table import Table as Grid

from results.language import Language, translate
from results.records.analysis import Analysis
from results.tables.console import STYLES, plain_text, print_table, say
from results.tables.contents.analysis import CONVENTION, analysis_parts
from results.tables.contents.words import POSITION_NOTE
from results.tables.measures import quantity
from results.tables.table import VERDICT_WORDS, Table
from structures.phrase import Phrase

if TYPE_CHECKING:
    from results.records.assessment import Assessment

_MOST_ROWS = 60
_WORST_MEMBERS = 5


def print_analysis(analysis: Analysis, console: Console, language: Language) -> None:
    say(analysis.header.title, console, language, "bold")
    say(CONVENTION, console, language, "dim")
    if analysis.envelopes:
        say(POSITION_NOTE, console, language, "dim")
    for heading, parts in analysis_parts(analysis, _MOST_ROWS):
        console.print()
        if heading:
            console.rule(plain_text(translate(heading, language), console, "bold"), align="left")
        for index, part in enumerate(parts):
            if isinstance(part, Table):
                print_table(part, console, language)
                console.print(end="\n" * (index + 1 < len(parts)))
            else:
                say(part, console, language)


def print_assessment(assessment: "Assessment", console: Console, language: Language) -> None:
    # Imported here, so that `solve` does not wait for them.
    from results.tables.contents.members import worst_table
    from results.tables.contents.summary import conclusion, decision_text

    def hanging(rows: list[tuple[str, str]]) -> None:
        grid = Grid.grid(padding=(0, 1))
        grid.add_column(no_wrap=True)
        grid.add_column(overflow="fold")
        for row in rows:
            grid.add_row(*(plain_text(translate(text, language), console) for text in row))
        console.print(grid)

    style = STYLES[assessment.verdict]
    verdict = translate(VERDICT_WORDS[assessment.verdict], language).upper()
    title = plain_text(f"{assessment.analysis.header.title}: ", console, "bold")
    console.print(title + plain_text(verdict, console, style))
    say(decision_text(assessment), console, language, style)
    if lines := [("•", reason) for reason in assessment.reasons] + [("!", line) for line in assessment.warnings]:
        hanging(lines)
    hanging([(Phrase("{a}:", a=label), value) for label, value in conclusion(assessment, language)])
    if stressed := max(
        (m for m in assessment.members if m.stress), key=lambda m: round(abs(m.stress or 0)), default=None
    ):
        stress = quantity(stressed.stress or 0, "stress", language)
        largest = Phrase("The largest stress is {stress}, in member {member}.", stress=stress, member=stressed.id)
        say(largest, console, language)
    print_table(worst_table(assessment, assessment.worst(_WORST_MEMBERS), narrow=True), console, language)
    limits = Phrase(
        "The report lists the assumptions, {n} assumed defaults and what was not checked.",
        n=sum(setting.assumed for setting in assessment.settings),
    )
    say(limits, console, language, "dim")
