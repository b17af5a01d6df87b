"""The files and the terminal text of `reinforce`."""

from typing import TYPE_CHECKING

from results.exports.plain import json_bytes
from results.language import Language, translate
from results.records.reinforcement import Reinforcement
from results.records.summary import Summary, summarise
from results.studies.summaries import summary_cells, summary_columns
from results.tables.contents.summary import load_text
from results.tables.measures import ForceUnit, quantity
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase

if TYPE_CHECKING:
    from rich.console import Console

    from results.figures.canvas import Picture

BEST = "best.toml"
_COMPARED = ("utilization-1", "reliability", "crack-life")
STALE = (BEST, "cost-risk.png", *(f"mosaics/before-after-{layer}.png" for layer in _COMPARED))
_FIGURES = ("verdict", "utilization", "beta", "fatigue_utilization", "crack_life", "deflection", "pf")


def reinforcement_files(result: Reinforcement, language: Language, figures: bool) -> dict[str, bytes]:
    from results.report.page import Banner, Block, Bullets, Heading, Image, Note, page
    from results.tables.delimited import table_csv

    pictures = _pictures(result, language) if figures else {}
    blocks: list[Block] = [Banner("pass" if result.best else "fail", recommendation_text(result, language))]
    if result.best:
        blocks += [*(Banner("unchecked", remark) for remark in result.best.remarks), Bullets(result.best.changes)]
    blocks += [derating_text(result, language), options_table(result, _FIGURES, brief=True)]
    blocks += [Image(picture.title, picture.png) for picture in pictures.values()]
    for number, option in enumerate(result.options, 1):
        limit = Phrase("Limit: {limit}.", limit=option.limited_by)
        blocks.append(Heading(Phrase("{number}. {name}", number=number, name=option.name), 3))
        blocks.append(Bullets((*option.remarks, *option.changes, limit, *option.after.reasons)))
    if result.skipped:
        untried = (Phrase("{name}: {reason}", name=found.name, reason=found.reason) for found in result.skipped)
        blocks += [Heading(Phrase("Not tried")), Bullets(tuple(untried))]
    blocks.append(Note(Phrase("Only connections that the model describes are sized. Assess best.toml for a report.")))
    title = Phrase("Reinforcement of {title}", title=result.before.analysis.header.title)
    return {
        "options.json": json_bytes(result.to_dict()),
        "options.csv": table_csv(options_table(result, _FIGURES), language),
        "options.html": page(title, blocks, language),
        **({BEST: result.best_toml.encode()} if result.best_toml else {}),
        **{name: picture.png for name, picture in pictures.items()},
    }


def print_reinforcement(result: Reinforcement, console: "Console", language: Language) -> None:
    from results.tables.console import print_table, say

    print_table(options_table(result, _FIGURES[:4], brief=True), console, language)
    say(recommendation_text(result, language), console, language, "bold")
    for line in (*result.best.changes, *result.best.remarks) if result.best else ():
        say(f"  {translate(line, language)}", console, language)
    say(derating_text(result, language), console, language)


def options_table(result: Reinforcement, figures: tuple[str, ...], *, brief: bool = False) -> Table:
    """The bridge as found, then each option in its rank."""
    columns = [Column("rank", Phrase("No."), "count"), Column("option", Phrase("Option"))]
    columns.append(Column("added_steel", Phrase("Added steel"), "mass"))
    columns += [Column("cost", Phrase("Cost"), "ratio", ".0f")] if result.priced else []
    columns += summary_columns(figures)
    columns += [] if brief else [Column("limited_by", Phrase("Limited by")), Column("remark", Phrase("Remark"))]

    def row(rank: int, name: str, mass: float, cost: float, after: Summary, *words: Cell) -> tuple[Cell, ...]:
        priced = (cost,) if result.priced else ()
        return (rank, name, mass, *priced, *summary_cells(after, figures), *(() if brief else words))

    rows = [row(0, Phrase("as found"), 0.0, 0.0, summarise(result.before), None, None)]
    rows += [
        row(rank, o.name, o.added_mass, o.cost, o.after, o.limited_by, o.remarks[0] if o.remarks else None)
        for rank, o in enumerate(result.options, 1)
    ]
    return Table(Phrase("Options"), tuple(columns), tuple(rows), ForceUnit.of(result.before.analysis.header))


def recommendation_text(result: Reinforcement, language: Language) -> Phrase:
    if result.best is None:
        return Phrase("No option passes at the full load, so there is no best.toml.")
    if not result.best.changes:
        return Phrase("The bridge passes as it stands.")
    mass = quantity(result.best.added_mass, "mass", language)
    return Phrase("Recommended: {name}, with {mass} of added steel.", name=result.best.name, mass=mass)


def derating_text(result: Reinforcement, language: Language) -> Phrase:
    permitted = result.before.permitted_load
    if result.before.verdict == "pass":
        return Phrase("No derating is needed.")
    if permitted is None or not permitted.load:
        return Phrase("Derating alone does not help. Limit: {limit}.", limit=permitted.limited_by if permitted else "")
    return Phrase(
        "With no work at all, the bridge passes if its hoist load is cut from {full} to {load}. Limit: {limit}.",
        full=load_text(result.before.hoist_load, ForceUnit.of(result.before.analysis.header), language),
        load=load_text(permitted.load, ForceUnit.of(result.before.analysis.header), language, round_down=True),
        limit=permitted.limited_by,
    )


def _pictures(result: Reinforcement, language: Language) -> dict[str, "Picture"]:
    from results.figures.gallery import draw_comparison
    from results.figures.studies.remedies import draw_cost_against_risk

    pictures = {"cost-risk.png": draw_cost_against_risk(result, language)}
    if result.best and result.best_assessment:
        pair, titles = (result.before, result.best_assessment), (Phrase("as found"), result.best.name)
        for layer in _COMPARED:
            pictures[f"mosaics/before-after-{layer}.png"] = draw_comparison(pair, titles, layer, language)
    return pictures
