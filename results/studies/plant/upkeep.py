"""The sections on decision models, and on failures and repairs."""

import math

from results.language import Language
from results.records.plant import Decision, Machine, Repairs, SimulatedMean
from results.report.page import Block, Note
from results.studies.plant.words import POLICIES
from results.tables.measures import figure, labelled
from results.tables.table import Column, Table
from structures.phrase import Phrase


def decision(found: Decision, currency: str, language: Language) -> list[Block]:
    columns = (
        Column("policy", Phrase("Policy")),
        Column("years", Phrase("Mean time in service"), "years"),
        Column("risk", Phrase("Risk of an accident"), "probability"),
        Column("earnings", Phrase("Earnings"), "ratio", unit=currency),
        Column("value", Phrase("Expected value"), "ratio", unit=currency),
        Column("best", Phrase("Best policy"), "flag"),
    )
    best = None if found.barred else found.best
    rows = tuple(
        (POLICIES[o.policy], o.years, o.risk, figure(o.earnings, language), figure(o.value, language), o.policy == best)
        for o in found.outcomes
    )
    refused = frozenset((row, "risk") for row, outcome in enumerate(found.outcomes) if not outcome.acceptable)
    rule = (
        Phrase("The best policy is chosen by money alone, since the file gives no acceptable_risk.")
        if found.acceptable_risk is None
        else Phrase("A policy whose risk is over {risk:g} is ruled out.", risk=float(found.acceptable_risk))
    )
    note = Phrase(
        "The expected value up to year {years} is the earnings less the cost of an accident times its risk. "
        "Monitoring is taken to be perfect, which no real monitoring is.",
        years=found.years,
    )
    return [rule, Table("", columns, rows, failing=refused, note=note)]


def with_error(estimate: SimulatedMean, language: Language) -> str:
    """The value to the digits that its error leaves it."""
    value, error = estimate.value, estimate.std_error
    if error <= 1e-12 * abs(value):
        return figure(value, language, 6)
    places = 1 - math.floor(math.log10(error))
    return f"{figure(round(value, places), language, 14)} ± {figure(round(error, places), language, 2)}"


def repairs(found: Repairs, currency: str, language: Language) -> list[Block]:
    def row(label: str, key: str) -> tuple[str, ...]:
        values = (getattr(machine, key) for machine in found.machines)
        return label, *(
            with_error(v, language) if isinstance(v, SimulatedMean) else figure(v, language, 6) for v in values
        )

    rows = (
        row(Phrase("Availability"), "availability"),
        row(Phrase("Availability in the long run, by formula"), "steady_availability"),
        row(Phrase("Downtime, h"), "downtime_hours"),
        row(Phrase("Failures of parts"), "failures"),
        row(Phrase("Stops of the machine"), "stops"),
        row(labelled(Phrase("Parts and labour"), currency), "parts_cost"),
        row(labelled(Phrase("Lost output"), currency), "lost_output"),
        row(labelled(Phrase("Total loss"), currency), "total_loss"),
        row(labelled(Phrase("First cost of the parts"), currency), "first_cost"),
    )
    machines = (Column(f"machine{index}", each.name, "ratio") for index, each in enumerate(found.machines))
    note = Phrase(
        "Means over {hours:g} h, with their standard errors (runs: {runs}; seed: {seed}). A repair costs "
        "{overhead:g} times the part's price. Parts start new, age even while the machine stands, and are "
        "repaired independently.",
        hours=found.hours,
        runs=found.runs,
        seed=found.seed,
        overhead=float(found.overhead),
    )
    blocks: list[Block] = [Table("", (Column("figure", Phrase("Indicator")), *machines), rows, note=note)]
    if any(machine.stops.value * found.runs < 30 for machine in found.machines):
        blocks.append(
            Phrase("Too few stops were simulated to measure the downtime. Make more runs, or use the formula.")
        )
    if saving := found.saving:
        text = f"{with_error(saving, language)} {currency}".strip()
        blocks.append(Phrase("The variant saves {saving}, net of its first cost.", saving=text))
        if abs(saving.value) <= 2 * saving.std_error:
            blocks.append(Phrase("That is within the simulation's error."))
    ranking = Note(Phrase("A part's risk is its price times its share of all failures."))
    return [*blocks, *(_parts(machine, currency, language) for machine in found.machines), ranking]


def _parts(machine: Machine, currency: str, language: Language) -> Table:
    columns = (
        Column("part", Phrase("Machine part")),
        Column("price", Phrase("Price"), "ratio", ".6g", currency),
        Column("failures", Phrase("Failures of parts"), "ratio"),
        Column("share", Phrase("Share of failures"), "percent"),
        Column("risk", Phrase("Part's risk"), "ratio", ".2f", currency),
    )
    rows = tuple((p.name, p.price, with_error(p.failures, language), p.share, p.risk) for p in machine.parts)
    return Table(Phrase("Parts by risk: {name}", name=machine.name), columns, rows)
