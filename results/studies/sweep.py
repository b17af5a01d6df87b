"""A sweep as files and in the terminal."""

from collections.abc import Sequence
from dataclasses import replace

from rich.console import Console

from results.exports.plain import json_bytes
from results.language import Language
from results.records.studies import Sweep, Variant
from results.report.console import print_blocks
from results.report.page import Block, Heading, Image, Note, page
from results.studies.outcomes import (
    CAPACITY_KEYS,
    DECISION_KEYS,
    FORCE_KEYS,
    RISK_KEYS,
    decided,
    outcome_table,
    scope,
    tally,
)
from results.studies.summaries import SUMMARY_KEYS
from results.studies.values import key_name, value_text
from results.tables.console import print_table
from results.tables.delimited import table_csv
from results.tables.table import Column, Table
from structures.phrase import Phrase

STALE = ("sweep.png",)
_TERMINAL_ROWS = 60


def sweep_files(sweep: Sweep, language: Language, figures: bool) -> dict[str, bytes]:
    files, outcomes = {}, [variant.outcome for variant in sweep.variants]
    blocks: list[Block] = [tally(outcomes), Note(Phrase("The varied values are in the model's own units."))]
    if figures and any(outcome.summary for outcome in outcomes):
        from results.figures.studies.sweep import draw_sweep

        picture = draw_sweep(sweep, language)
        files["sweep.png"] = picture.png
        blocks.append(Image(picture.title, picture.png))
    tables = {
        Phrase("Capacity and stiffness"): (*CAPACITY_KEYS, *FORCE_KEYS),
        Phrase("Risk and life"): ("verdict", *RISK_KEYS),
    } | ({Phrase("What to do"): DECISION_KEYS} if decided(outcomes) else {})
    blocks.append(Heading(Phrase("Variants")))
    blocks += [_table(sweep, title, sweep.variants, keys, language) for title, keys in tables.items()]
    if others := [variant for variant in sweep.variants if variant.outcome.verdict != "pass"]:
        blocks.append(_table(sweep, Phrase("Why they do not pass"), others, ("verdict", "reason"), language))
    title = Phrase("Variants of “{title}”", title=sweep.header.title)
    every = _table(sweep, "", sweep.variants, [*SUMMARY_KEYS[1:-1], *FORCE_KEYS, "reason"], language)
    return files | {
        "sweep.json": json_bytes(sweep.to_dict()),
        "sweep.csv": table_csv(every, language),
        "report.html": page(title, [*blocks, *scope(sweep.header.version)], language),
    }


def print_sweep(sweep: Sweep, console: Console, language: Language) -> None:
    broken = [variant for variant in sweep.variants if variant.outcome.verdict == "error"]
    for title, variants, keys in (
        (sweep.header.title, sweep.variants, ("verdict", "mass", "utilization", "deflection")),
        (Phrase("Not assessed"), broken, ("reason",)),
    ):
        if variants:
            table = _table(sweep, title, variants[:_TERMINAL_ROWS], keys, language)
            more = len(variants) - _TERMINAL_ROWS
            note = Phrase("The report lists {n} more.", n=more) if more > 0 else None
            print_table(replace(table, note=note), console, language)
            console.print()
    print_blocks([tally([variant.outcome for variant in sweep.variants])], console, language)


def _table(sweep: Sweep, title: str, variants: Sequence[Variant], keys: Sequence[str], language: Language) -> Table:
    columns = [
        Column(key, key_name(key), "ratio", ".10g")
        if all(type(variant.values[place]) in (int, float) for variant in sweep.variants)
        else Column(key, key_name(key))
        for place, key in enumerate(sweep.keys)
    ]
    rows = (
        (
            [
                value if column.is_number else value_text(value, language)
                for value, column in zip(variant.values, columns, strict=True)
            ],
            variant.outcome,
        )
        for variant in variants
    )
    return outcome_table(title, columns, rows, keys)
