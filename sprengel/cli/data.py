"""Commands on measured data."""

from pathlib import Path
from typing import Annotated, Any

import typer

from sprengel.cli.common import (
    Json,
    Lang,
    Language,
    NoFigures,
    Out,
    Strict,
    deliver,
    exit_if_strict,
    out_folder,
)

Data = Annotated[Path, typer.Argument(metavar="DATA", help="A .csv or .xlsx file.", readable=False)]
DataColumn = Annotated[
    str | None, typer.Option("--column", metavar="NAME", help="The column to read, by name or number.")
]


def weibull(
    data: Data,
    out: Out = None,
    json: Json = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
    column: DataColumn = None,
    parameters: Annotated[int, typer.Option(metavar="2|3", help="3 adds a threshold, the least life.")] = 2,
    confidence: Annotated[float, typer.Option(help="Of the two-sided bounds.")] = 0.9,
    gamma: Annotated[float, typer.Option(help="Report the life that this percentage outlasts.")] = 90,
    population: Annotated[
        int | None, typer.Option(metavar="N", help="Correct the least life to a population of N.")
    ] = None,
    one_means: Annotated[
        str | None, typer.Option(metavar="failed|censored", help="What a status of 1, or yes, means.")
    ] = None,
    count_column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The column that says how many items a row stands for.")
    ] = None,
    last_sound_column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The column of the age at which an item was last seen sound.")
    ] = None,
) -> None:
    """Fit a Weibull law to lives, with survivors and confidence bounds."""
    from results.studies.life_data import life_report
    from sprengel.data.weibull import analyse_lives

    result = analyse_lives(
        data,
        column=column,
        parameters=parameters,
        confidence=confidence,
        gamma=gamma,
        population=population,
        one_means=one_means,
        count_column=count_column,
        last_sound_column=last_sound_column,
    )
    report = life_report(result, lang.code, not no_figures)
    deliver("weibull", result.to_dict(), report, out_folder(out, data.stem), [data], json, lang)


def _text(metavar: str, description: str) -> Any:
    return typer.Option(metavar=metavar, help=description)


def rainflow(
    record: Data,
    out: Out = None,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
    column: DataColumn = None,
    unit: Annotated[str | None, _text("TEXT", "If the header has none: MPa, kgf/cm2, microstrain, m/m.")] = None,
    gauge: Annotated[str | None, _text("NAME", "The gauge to read, where several share one column.")] = None,
    detail: Annotated[str | None, _text("CLASS", "A detail's name, SP 16 group or EN 1993-1-9 category.")] = None,
    records_per_year: Annotated[str | None, _text("N", "How many such records a year of work holds.")] = None,
    age: Annotated[str | None, _text("YEARS", "The years already worked.")] = None,
    design_life: Annotated[str | None, _text("YEARS", "The age to which the crane is to work.")] = None,
    code: Annotated[str | None, _text("EN1993|SP16", "The check to make. By default EN1993.")] = None,
    gamma_mf: Annotated[str | None, _text("FACTOR", "On the ranges in Miner's sum. By default 1.35.")] = None,
    dead_stress: Annotated[str | None, _text("MPA", "The stress when the gauge read zero, for SP 16.")] = None,
    steel: Annotated[str | None, _text("GRADE", "By default the weakest listed.")] = None,
    modulus: Annotated[str | None, _text("E", 'For a record of strain. By default "206 GPa".')] = None,
) -> None:
    """Count the cycles of a strain-gauge record, and find the fatigue life used and left."""
    from results.studies.strain_record import record_report
    from sprengel.data.rainflow import analyse_record
    from sprengel.data.service import service_of

    service = service_of(
        detail=detail,
        code=code,
        gamma_mf=gamma_mf,
        steel=steel,
        modulus=modulus,
        dead_stress=dead_stress,
        records_per_year=records_per_year,
        age=age,
        design_life=design_life,
    )
    result = analyse_record(record, service, column=column, unit=unit, gauge_name=gauge)
    report = record_report(result, lang.code, not no_figures)
    deliver("rainflow", result.to_dict(), report, out_folder(out, record.stem), [record], json, lang)
    exit_if_strict(strict, [result.verdict])
