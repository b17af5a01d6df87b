"""The columns and cells of a Summary, for every table that puts bridges side by side."""

from collections.abc import Iterable

from results.messages import Message
from results.records.summary import Summary
from results.tables.contents.words import DECISION_WORDS
from results.tables.table import Cell, Column, Missing
from structures.phrase import Phrase

_COLUMNS = {
    column.key: column
    for column in (
        Column("title", Phrase("Title")),
        Column("verdict", Phrase("Verdict"), "verdict"),
        Column("decision", Phrase("Decision")),
        Column("mass", Phrase("Mass"), "mass"),
        Column("hoist_load", Phrase("Hoist load"), "force"),
        Column("permitted_load", Phrase("Permitted load"), "force", round_down=True),
        Column("members_not_passing", Phrase("Members not passing"), "count"),
        Column("worst_member", Phrase("Worst member")),
        Column("stress", Phrase("Stress"), "stress"),
        Column("utilization", Phrase("Utilization"), "utilization"),
        Column("fatigue_utilization", Phrase("Fatigue"), "utilization"),
        Column("beta", Phrase("Least index β"), "index"),
        Column("pf", Phrase("Failure probability"), "probability"),
        Column("crack_life", Phrase("Median crack life"), "years"),
        Column("remaining_life", Phrase("Remaining life"), "years"),
        Column("deflection", Phrase("Deflection"), "size", ".1f"),
        Column("inspect_within", Phrase("Inspect within"), "years"),
        Column("inspect_by", Phrase("Inspect by"), "date"),
        Column("reason", Phrase("Main reason")),
    )
}
SUMMARY_KEYS = tuple(_COLUMNS)


def summary_columns(keys: Iterable[str] = SUMMARY_KEYS) -> tuple[Column, ...]:
    return tuple(_COLUMNS[key] for key in keys)


def summary_cells(
    summary: Summary | None, keys: Iterable[str] = SUMMARY_KEYS, error: str | None = None
) -> tuple[Cell, ...]:
    """None stands for a model that could not be assessed, and `error` says why."""
    if error and not isinstance(error, Phrase):
        error = Message(error)
    cells = _cells(summary) if summary else dict.fromkeys(_COLUMNS) | {"verdict": "error", "reason": error}
    return tuple(cells[key] for key in keys)


def _cells(summary: Summary) -> dict[str, Cell]:
    def known(value: float | None, reason: Phrase) -> Cell:
        # Where a check could not be made, the usual reason may not be the true one.
        return Missing(reason if summary.verdict == "pass" else None) if value is None else value

    permitted = summary.permitted_load
    return vars(summary) | {
        # A reserve in the bridge is no licence to lift more: the rest of the crane was not checked.
        "permitted_load": None if permitted is None else min(permitted, summary.hoist_load),
        "decision": DECISION_WORDS[summary.decision] if summary.decision else None,
        "crack_life": known(summary.crack_life_years, Phrase("no crack grows")),
        "remaining_life": known(summary.remaining_years, Phrase("neither fatigue nor cracks limit the life")),
        "inspect_within": summary.next_inspection.within_years,
        "inspect_by": summary.next_inspection.by,
        "reason": summary.reasons[0] if summary.reasons else "",
    }
