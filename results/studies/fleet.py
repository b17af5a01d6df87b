"""A fleet as files and in the terminal."""

from collections.abc import Sequence
from dataclasses import replace

from rich.console import Console

from results.exports.plain import json_bytes
from results.language import Language
from results.records.studies import Fleet, FleetCrane
from results.report.console import print_blocks
from results.report.page import Block, Heading, Image, page
from results.studies.outcomes import DECISION_KEYS, decided, outcome_table, scope, tally
from results.studies.summaries import SUMMARY_KEYS
from results.tables.console import print_table
from results.tables.delimited import table_csv
from results.tables.table import Cell, Column, Table
from structures.errors import listed
from structures.phrase import Phrase

STALE = ("fleet.png",)
_TERMINAL_ROWS = 20
_UNRANKED = Phrase("Look at these first: their risk is not known in full")
_RANKED = Phrase("Ranked by risk")
_OWN = {
    column.key: column
    for column in (
        Column("rank", Phrase("Rank"), "count"),
        Column("file", Phrase("File")),
        Column("crane", Phrase("Crane")),
        Column("risk", Phrase("Risk"), "ratio", ".3g"),
        Column("loss", Phrase("Loss"), "ratio"),
        Column("loss_assumed", Phrase("Loss assumed"), "flag"),
    )
}


def fleet_files(fleet: Fleet, language: Language, figures: bool) -> dict[str, bytes]:
    files, images = {}, []
    if figures and any(crane.outcome.summary for crane in fleet.cranes):
        from results.figures.studies.fleet import draw_fleet

        picture = draw_fleet(fleet, language)
        files["fleet.png"] = picture.png
        images.append(Image(picture.title, picture.png))
    return files | {
        "fleet.json": json_bytes(fleet.to_dict()),
        "fleet.csv": table_csv(_table("", fleet.cranes, list(_OWN), SUMMARY_KEYS), language),
        "report.html": page(Phrase("Crane fleet"), _blocks(fleet, images), language),
    }


def print_fleet(fleet: Fleet, console: Console, language: Language) -> None:
    unranked, ranked = _groups(fleet)
    lives = ("verdict", "remaining_life", "inspect_within")
    for table in (
        _table(_UNRANKED, unranked, ["file"], ("verdict", "reason")),
        _table(_RANKED, ranked, ["rank", "file", "risk"], lives),
    ):
        if (more := len(table.rows) - _TERMINAL_ROWS) > 0:
            note = Phrase("The report lists {n} more.", n=more)
            table = replace(table, rows=table.rows[:_TERMINAL_ROWS], note=note)
        if table.rows:
            print_table(table, console, language)
            console.print()
    print_blocks([*_remarks(fleet, most=8), tally([crane.outcome for crane in fleet.cranes])], console, language)


def _groups(fleet: Fleet) -> tuple[list[FleetCrane], list[FleetCrane]]:
    return [c for c in fleet.cranes if c.rank is None], [c for c in fleet.cranes if c.rank is not None]


def _table(title: str, cranes: Sequence[FleetCrane], own: Sequence[str], keys: Sequence[str]) -> Table:
    def cells(crane: FleetCrane) -> list[Cell]:
        header = crane.outcome.header
        known = vars(crane) | {"crane": header.crane if header else ""}
        return [known[key] for key in own]

    return outcome_table(title, [_OWN[key] for key in own], ((cells(c), c.outcome) for c in cranes), keys)


def _blocks(fleet: Fleet, images: Sequence[Image]) -> list[Block]:
    unranked, ranked = _groups(fleet)
    outcomes = [crane.outcome for crane in fleet.cranes]
    own = ["file", "crane", "risk"] if any(o.header and o.header.crane for o in outcomes) else ["file", "risk"]
    if any(outcome.loss for outcome in outcomes):
        own += ["loss", "loss_assumed"] if any(crane.loss_assumed for crane in fleet.cranes) else ["loss"]
    keys = ["pf", "verdict", "utilization", "remaining_life", "inspect_within"]
    if any(outcome.summary and outcome.summary.next_inspection.by for outcome in outcomes):
        keys.append("inspect_by")
    broken = [crane for crane in unranked if crane.verdict == "error"]
    partly = [crane for crane in unranked if crane.verdict != "error"]
    assessed = [*partly, *ranked]
    sections = {
        _UNRANKED: [
            _table(Phrase("Not assessed"), broken, ["file"], ("verdict", "reason")),
            _table(Phrase("Not checked in full"), partly, own, keys),
        ],
        _RANKED: [_table("", ranked, ["rank", *own], keys)],
        Phrase("What to do"): [_table("", assessed if decided(outcomes) else [], ["file"], DECISION_KEYS)],
        Phrase("Why they do not pass"): [
            _table("", [crane for crane in assessed if crane.verdict != "pass"], ["file"], ("verdict", "reason"))
        ],
    }
    blocks: list[Block] = [tally(outcomes), *_remarks(fleet, most=200), *images]
    for heading, tables in sections.items():
        if filled := [table for table in tables if table.rows]:
            blocks += [Heading(heading), *filled]
    return [*blocks, *scope(fleet.version)]


def _remarks(fleet: Fleet, most: int) -> list[str]:
    assumed = sum(crane.loss_assumed for crane in fleet.cranes)
    remarks: list[str] = [Phrase("Risk is the failure probability times the loss that a failure would cause.")]
    if not any(crane.outcome.loss for crane in fleet.cranes):
        remarks.append(
            Phrase("No model states assessment.loss, so every loss is taken as 1 and risk equals probability.")
        )
    elif assumed:
        remarks.append(
            Phrase(
                "Models that state no loss ({n} of them) are given the greatest in the fleet, {loss:.12g}.",
                n=assumed,
                loss=float(fleet.assumed_loss),
            )
        )
    if fleet.not_read:
        remarks.append(
            Phrase(
                "Not read, being folders or files other than .toml, .json and .xlsx: {names}.",
                names=listed(fleet.not_read, most),
            )
        )
    return remarks
