"""What the tables, pages and JSON files of a fleet, a sweep and a comparison share."""

from collections import Counter
from collections.abc import Iterable, Sequence

from results.records.studies import Outcome
from results.report.page import Banner, Block, Heading, Note
from results.studies.summaries import summary_cells, summary_columns
from results.tables.measures import KILONEWTON, ForceUnit
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase

CAPACITY_KEYS = ("verdict", "mass", "utilization", "stress", "deflection")
RISK_KEYS = ("fatigue_utilization", "beta", "pf", "remaining_life", "inspect_within")
DECISION_KEYS = ("decision", "hoist_load", "permitted_load")
_FORCES = {
    "least_force": Column("least_force", Phrase("Least N"), "force"),
    "greatest_force": Column("greatest_force", Phrase("Greatest N"), "force"),
}
FORCE_KEYS = tuple(_FORCES)
_TOO_LOW = Phrase("Figures marked in yellow may be on the unsafe side: some check could not be made.")


def outcome_table(
    title: str, leading: Sequence[Column], rows: Iterable[tuple[Sequence[Cell], Outcome]], keys: Sequence[str]
) -> Table:
    """Each row begins with its own cells, under `leading`. `keys` are a summary's, or FORCE_KEYS."""
    rows = list(rows)
    columns = (*leading, *(_FORCES.get(key) or summary_columns([key])[0] for key in keys))
    units = {ForceUnit.of(outcome.header) for _, outcome in rows if outcome.header}
    doubtful = frozenset(
        (number, column.key)
        for number, (_, outcome) in enumerate(rows)
        if outcome.summary and not outcome.pf_complete
        for column in columns
        if column.key in ("pf", "risk", "remaining_life", "inspect_within", "inspect_by")
    )
    return Table(
        title,
        columns,
        tuple((*own, *_cells(outcome, keys)) for own, outcome in rows),
        force=units.pop() if len(units) == 1 else KILONEWTON,
        doubtful=doubtful,
        note=_TOO_LOW if doubtful else None,
    )


def _cells(outcome: Outcome, keys: Sequence[str]) -> list[Cell]:
    own = iter(summary_cells(outcome.summary, [key for key in keys if key not in _FORCES], outcome.error))
    return [getattr(outcome, key) if key in _FORCES else next(own) for key in keys]


def decided(outcomes: Iterable[Outcome]) -> bool:
    return any(outcome.summary and outcome.summary.decision for outcome in outcomes)


def tally(outcomes: Sequence[Outcome]) -> Banner:
    counts: Counter[str] = Counter(outcome.verdict for outcome in outcomes)
    text = Phrase(
        "{all} in all: {passing} pass, {failing} fail, {unchecked} unchecked, {broken} not assessed",
        all=len(outcomes),
        passing=counts["pass"],
        failing=counts["fail"],
        unchecked=counts["unchecked"],
        broken=counts["error"],
    )
    return Banner("fail" if counts["fail"] else "pass" if counts["pass"] == len(outcomes) else "unchecked", text)


def scope(version: str) -> list[Block]:
    return [
        Heading(Phrase("Scope")),
        Phrase(
            "Utilization, stress and the index β are those of the worst member. The failure probability is "
            "that of any member failing, by overload or by cracking, in the period for which the model is "
            "assessed. The remaining life ends when a member uses up its fatigue life or misses its target "
            "against cracks; it does not permit a failing bridge to work."
        ),
        Phrase(
            "Connections are checked only where a model describes them, and the runway and the mechanisms not at "
            "all. SP 16.13330 and EN 1993 are building codes, applied to a crane bridge by analogy. Before "
            "deciding on a bridge, run “sprengel assess” on it: that report lists every check, assumption and default."
        ),
        Note(f"Sprengel {version}"),
    ]
