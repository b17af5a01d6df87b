"""The sections on accidents, life extension, condition and indicators."""

from itertools import accumulate

from results.language import Language
from results.records.plant import Accidents, Condition, Extension, Indicators
from results.report.page import Block
from results.studies.plant.words import BARRED
from results.tables.measures import amount, figure, quantity
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase

_MOST_COMPONENTS = 5


def accidents(found: Accidents, currency: str, language: Language) -> list[Block]:
    columns = (
        Column("record", Phrase("Group of cranes")),
        Column("crane_years", Phrase("Crane-years"), "ratio", ".6g"),
        Column("accidents", Phrase("Accidents"), "count"),
        Column("rate", Phrase("Accidents a crane a year"), "probability", ".2e"),
        Column("lower", Phrase("Lower bound"), "probability", ".2e"),
        Column("upper", Phrase("Upper bound"), "probability", ".2e"),
    )
    records = (*found.records, found.total) if len(found.records) > 1 else found.records
    rows = tuple((r.name, r.crane_years, r.accidents, r.rate, r.lower, r.upper) for r in records)
    note = Phrase(
        "Each bound is one-sided, at {percent:g} % confidence, for accidents that come independently at a "
        "constant rate.",
        percent=100 * found.confidence,
    )
    blocks: list[Block] = [Table("", columns, rows, note=note)]
    if loss := found.loss:
        blocks.append(
            Phrase(
                "Expected loss of the fleet: {loss} (cranes: {cranes}; period: {years}; yearly rate: {rate}).",
                loss=amount(loss.expected, currency, language),
                cranes=loss.cranes,
                years=quantity(loss.years, "years", language),
                rate=figure(loss.rate, language, 3),
            )
        )
        if loss.upper is not None:
            blocks.append(Phrase("At the upper bound it is {loss}.", loss=amount(loss.upper, currency, language)))
    return blocks


def extension_text(found: Extension, language: Language) -> str:
    if found.barred:
        return BARRED
    if found.years_to_least_quality is None:
        return Phrase("not limited by the accident rate")
    years = quantity(found.years_to_least_quality, "years", language)
    return Phrase("at most {years}, by the accident rate", years=years)


def extension(found: Extension, language: Language) -> list[Block]:
    columns = (
        Column("year", Phrase("Years past warranty"), "count"),
        Column("survival", Phrase("Probability of no accident"), "ratio", ".4f"),
        Column("risk", Phrase("Risk of an accident"), "probability"),
        Column("quality", Phrase("Quality"), "ratio", ".1f", round_down=True),
    )
    rows = tuple((year, p, 1 - p, k) for year, (p, k) in enumerate(zip(found.survival, found.quality, strict=True)))
    low = frozenset((year, "quality") for year, k in enumerate(found.quality) if k and k < found.least_quality)
    note = Phrase(
        "The yearly accident rate is {rate:.3g} + {growth:.3g}·t, and quality, the inverse of risk, may "
        "fall to {least:g}. The mean time without an accident within this table is {years}.",
        rate=float(found.rate),
        growth=float(found.growth),
        least=found.least_quality,
        years=quantity(found.accident_free_years, "years", language),
    )
    said = Phrase(
        "Extension: {extension}. Fleet statistics cannot extend one crane's life on their own: its bridge "
        "must also pass an assessment that covers those years.",
        extension=extension_text(found, language),
    )
    source = (
        [Phrase("The initial rate is the highest upper bound among the records.")] if found.rate_from_records else []
    )
    return [said, *source, Table("", columns, rows, failing=low, note=note)]


def condition(found: Condition) -> list[Block]:
    states = (Column(f"state{index}", name, "ratio", ".4f") for index, name in enumerate(found.states))
    rows: list[tuple[Cell, ...]] = [(step, *row) for step, row in enumerate(found.steps)]
    rows.append((Phrase("In the long run"), *found.limit))
    note = Phrase("The probability of each state, by a Markov chain. The last matrix serves every later step.")
    return [Table("", (Column("step", Phrase("Step of the chain"), "count"), *states), tuple(rows), note=note)]


def indicators(found: Indicators) -> list[Block]:
    count = min(max(sum(value > 1 for value in found.eigenvalues), 2), _MOST_COMPONENTS, len(found.shares))
    columns = (
        Column("indicator", Phrase("Indicator")),
        *(Column(f"pc{n}", Phrase("Component {n}", n=n), "ratio", ".3f") for n in range(1, count + 1)),
    )
    totals: tuple[tuple[Cell, ...], ...] = (
        (Phrase("Eigenvalue"), *found.eigenvalues[:count]),
        (Phrase("Share of variance"), *found.shares[:count]),
        (Phrase("Cumulative share"), *accumulate(found.shares[:count])),
    )
    loadings: tuple[tuple[Cell, ...], ...] = tuple(
        (name, *row[:count]) for name, row in zip(found.names, found.loadings, strict=True)
    )
    note = Phrase(
        "A loading is the indicator's correlation with the component. Indicators: {columns}; observations: {rows}.",
        columns=len(found.names),
        rows=len(found.rows),
    )
    blocks: list[Block] = [Table("", columns, totals), Table(Phrase("Loadings"), columns, loadings, note=note)]
    if found.label:
        blocks.append(Phrase("The column “{name}” names the rows, and is not counted.", name=found.label))
    if len(found.rows) < 3 * len(found.names):
        blocks.append(Phrase("With fewer than three observations for each indicator, the loadings are uncertain."))
    return blocks
