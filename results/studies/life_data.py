"""The report on a Weibull fit."""

from results.figures.studies.life_data import probability_plot
from results.language import Language
from results.records.life_data import LifeData, Population
from results.report.page import Banner, Block, Bullets, Facts, Heading, Image, Note
from results.tables.measures import amount, figure, labelled
from results.tables.table import Column, Table
from structures.phrase import Phrase

_METHOD = Phrase(
    "The law is F(t) = 1 − exp(−((t − threshold)/scale)^shape), fitted by maximum likelihood. The bounds are "
    "two-sided likelihood-ratio bounds. A γ % life is the life that γ % of all items outlast."
)


def life_report(data: LifeData, language: Language, figures: bool) -> tuple[str, list[Block]]:
    gamma = data.gamma_life
    life = Phrase(
        "{life}, from {lower} to {upper} at {percent:g} % confidence",
        life=amount(gamma.life, data.unit, language),
        lower=figure(gamma.lower, language),
        upper=figure(gamma.upper, language),
        percent=100 * data.confidence,
    )
    facts = [
        *([(Phrase("Column read"), data.column)] if data.column else []),
        (Phrase("Failures seen"), str(data.failures)),
        *[(Phrase("Of them, dated only between inspections"), str(data.between_inspections))]
        * bool(data.between_inspections),
        (Phrase("Survivors (censored)"), str(data.censored)),
        (Phrase("{percent:g} % life", percent=float(gamma.percent)), life),
        (Phrase("R² of the probability plot"), figure(data.r_squared, language, 3)),
    ]
    if data.p_value is not None:
        facts.append((Phrase("Anderson-Darling p-value"), figure(data.p_value, language, 2)))
    blocks: list[Block] = [Banner("unchecked", Phrase("Three parameters could not be fitted"))] * data.degenerate
    blocks += [Facts(tuple(facts)), Bullets(data.warnings), _estimates(data, language)]
    if data.population:
        blocks += _population(data, data.population, language)
    blocks += [Heading(Phrase("The fitted law")), Note(_METHOD)]
    if figures:
        plot = probability_plot(data, language)
        blocks.append(Image(plot.title, plot.sheet.png()))
    return Phrase("Weibull analysis: {title}", title=data.title), blocks


def _estimates(data: LifeData, language: Language) -> Table:
    rows = [
        (Phrase("Shape parameter"), data.shape, *data.shape_bounds),
        (labelled(Phrase("Scale parameter"), data.unit), data.scale, *data.scale_bounds),
    ]
    if data.parameters == 3:
        rows.append((labelled(Phrase("Threshold of life"), data.unit), data.location, *data.location_bounds))
    for each in data.lives:
        name = labelled(Phrase("{percent:g} % life", percent=float(each.percent)), data.unit)
        rows.append((name, each.life, each.lower, each.upper))
    columns = (
        Column("figure", Phrase("Indicator")),
        Column("estimate", Phrase("Point estimate"), "ratio"),
        Column("lower", Phrase("Lower bound"), "ratio"),
        Column("upper", Phrase("Upper bound"), "ratio"),
    )
    return Table("", columns, tuple((name, *(figure(v, language) for v in values)) for name, *values in rows))


def _population(data: LifeData, found: Population, language: Language) -> list[Block]:
    gamma = Phrase("{percent:g} % life", percent=float(data.gamma_life.percent))
    rows = (
        (labelled(Phrase("Least life in the sample"), data.unit), found.sample_least_life),
        (labelled(Phrase("Corrected least life"), data.unit), found.least_life),
        (Phrase("Shape parameter"), found.shape),
        (labelled(Phrase("Scale parameter"), data.unit), found.scale),
        (labelled(gamma, data.unit), found.gamma_life),
    )
    paper, fitted = found.under_paper_law, found.under_fitted_law
    return [
        Table(
            Phrase("Deryushev's correction to {n} items", n=found.size),
            (Column("figure", Phrase("Indicator")), Column("estimate", Phrase("Point estimate"), "ratio")),
            tuple((name, figure(value, language)) for name, value in rows),
        ),
        Phrase(
            "The corrected least life is no confidence bound. In {trials} simulated populations and "
            "samples of these sizes it was on the safe side in {fitted:.1f} % if lives follow the law "
            "fitted here, and in {paper:.1f} % if they follow the paper's law, which has a true threshold. "
            "Its median was {fitted_ratio} and {paper_ratio} times the true least life.",
            trials=paper.trials,
            fitted=100 * fitted.conservative,
            paper=100 * paper.conservative,
            fitted_ratio=figure(fitted.median_ratio, language, 2),
            paper_ratio=figure(paper.median_ratio, language, 2),
        ),
    ]
