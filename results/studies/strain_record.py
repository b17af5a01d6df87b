"""The report on a strain-gauge record."""

from collections.abc import Iterator

from results.figures.studies.strain_record import cycle_histogram, damage_histogram
from results.language import Language
from results.records.member import CheckRecord
from results.records.strain_record import StrainRecord
from results.report.page import Banner, Block, Bullets, Facts, Heading, Image
from results.tables.contents.words import clause_text, detail_name
from results.tables.measures import figure, quantity
from results.tables.table import Column, Table
from structures.phrase import Phrase

_CONCLUSIONS = {
    "pass": Phrase("The detail passes the fatigue check"),
    "fail": Phrase("The detail fails in fatigue"),
    "unchecked": Phrase("The detail's fatigue life is not verified"),
}


def record_report(record: StrainRecord, language: Language, figures: bool) -> tuple[str, list[Block]]:
    blocks: list[Block] = [
        Banner(record.verdict, _CONCLUSIONS[record.verdict]),
        Bullets((*record.reasons, *record.warnings)),
        Facts((*_counted(record, language), *_life(record, language))),
        _bands(record),
        Heading(Phrase("Basis of the calculation")),
        Bullets(record.assumptions),
    ]
    if record.life:
        blocks.append(_check(record.life.check, language))
    if figures:
        plots = [cycle_histogram(record, language)]
        if record.damage and record.damage.per_record:
            plots.append(damage_histogram(record, language))
        blocks += [Image(plot.title, plot.sheet.png()) for plot in plots]
    return Phrase("Rainflow count: {title}", title=record.title), blocks


def _counted(record: StrainRecord, language: Language) -> Iterator[tuple[str, str]]:
    yield (Phrase("Column read"), record.column if record.unit in record.column else f"{record.column} [{record.unit}]")
    yield Phrase("Readings"), figure(record.samples, language)
    yield Phrase("Cycles in the record"), figure(record.cycles, language)
    yield Phrase("Largest stress range"), quantity(record.largest_range, "stress", language)
    yield Phrase("Cubic mean of the ranges"), quantity(record.equivalent_range, "stress", language)


def _life(record: StrainRecord, language: Language) -> Iterator[tuple[str, str]]:
    damage, life = record.damage, record.life
    if damage is None:
        return
    unlimited = Phrase("not limited: every range is below the cut-off")
    yield (
        Phrase("Class of the detail"),
        Phrase(
            "{name} (SP 16 group {group}, EN category {category:g}), γMf = {gamma:g}",
            name=detail_name(damage.detail),
            group=damage.group,
            category=damage.category / 1e6,
            gamma=damage.gamma_mf,
        ),
    )
    yield Phrase("Miner's sum of one record"), figure(damage.per_record, language, 4)
    records = damage.records_to_failure
    yield (Phrase("Records until Miner's sum is 1"), unlimited if records is None else figure(records, language, 3))
    if life is None:
        return
    yield Phrase("Records a year"), figure(life.records_per_year, language)
    yield Phrase("Life used at age {age:g}", age=life.age), quantity(life.used, "percent", language)
    left = unlimited if life.remaining_years is None else quantity(life.remaining_years, "years", language)
    yield Phrase("Life left, by Miner's sum"), left
    if life.check.utilization is not None:
        yield (
            Phrase(
                "Utilization at age {age:g} ({clause})",
                age=max(life.age, life.design_life),
                clause=clause_text(life.check.clause, language),
            ),
            quantity(life.check.utilization, "utilization", language),
        )


def _bands(record: StrainRecord) -> Table:
    total = record.damage.per_record if record.damage else 0.0
    columns = (
        Column("lower", Phrase("Range over"), "stress", ".4g"),
        Column("upper", Phrase("Range up to"), "stress", ".4g"),
        Column("cycles", Phrase("Cycles in the record"), "count"),
        Column("share", Phrase("Share of damage"), "percent"),
    )[: 4 if total else 3]
    rows = ((b.lower, b.upper, b.cycles, (b.damage or 0) / (total or 1)) for b in record.bands if b.cycles)
    return Table("", columns, tuple(row[: len(columns)] for row in rows))


def _check(check: CheckRecord, language: Language) -> Facts:
    inputs = (
        (
            each.symbol,
            quantity(each.value, "stress", language) if each.dimension == "stress" else figure(each.value, language),
        )
        for each in check.inputs
    )
    return Facts(((clause_text(check.clause, language), check.formula), *inputs))
