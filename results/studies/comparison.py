"""Models side by side, as files and in the terminal."""

from collections.abc import Sequence

from rich.console import Console

from results.exports.plain import json_bytes
from results.figures.gallery import draw_comparison
from results.language import Language
from results.records.studies import Comparison
from results.report.page import Block, Bullets, Heading, Image, page
from results.studies.outcomes import (
    CAPACITY_KEYS,
    DECISION_KEYS,
    FORCE_KEYS,
    RISK_KEYS,
    outcome_table,
    scope,
    tally,
)
from results.studies.summaries import SUMMARY_KEYS
from results.tables.console import print_table
from results.tables.delimited import table_csv
from results.tables.table import Column, Table
from structures.phrase import Phrase

_LAYERS = ("verdict", "utilization-1", "stress", "displacement-z", "fatigue", "reliability", "crack-life")
STALE = tuple(f"comparison/{layer}.png" for layer in _LAYERS)


def comparison_files(comparison: Comparison, language: Language, figures: bool) -> dict[str, bytes]:
    names, assessments = comparison.names, comparison.assessments
    pictures = [draw_comparison(assessments, names, layer, language) for layer in _LAYERS if figures]
    blocks: list[Block] = [tally(comparison.outcomes), *_tables(comparison)]
    if failing := [(name, a.reasons) for name, a in zip(names, assessments, strict=True) if a.reasons]:
        blocks.append(Heading(Phrase("Why they do not pass")))
        blocks += [block for name, reasons in failing for block in (Heading(name, 3), Bullets(reasons))]
    if pictures:
        blocks += [Heading(Phrase("Mosaics on one scale")), *(Image(p.title, p.png) for p in pictures)]
    blocks += scope(assessments[0].analysis.header.version)
    return {
        "compare.json": json_bytes(comparison.to_dict()),
        "compare.csv": table_csv(_table(comparison, "", [*SUMMARY_KEYS[:-1], *FORCE_KEYS, "reason"]), language),
        "report.html": page(Phrase("Bridges side by side"), blocks, language),
    } | {f"comparison/{picture.name}.png": picture.png for picture in pictures}


def print_comparison(comparison: Comparison, console: Console, language: Language) -> None:
    for table in _tables(comparison):
        print_table(table, console, language)
        console.print()


def _tables(comparison: Comparison) -> list[Table]:
    return [
        _table(comparison, Phrase("Capacity and stiffness"), CAPACITY_KEYS),
        _table(comparison, Phrase("Risk and life"), RISK_KEYS[:-1]),
        _table(comparison, Phrase("What to do"), (*DECISION_KEYS, "inspect_within")),
    ]


def _table(comparison: Comparison, title: str, keys: Sequence[str]) -> Table:
    rows = (([name], outcome) for name, outcome in zip(comparison.names, comparison.outcomes, strict=True))
    return outcome_table(title, [Column("file", Phrase("Model"))], rows, keys)
