"""Commands on many models."""

from pathlib import Path
from typing import Annotated

import typer

from sprengel.cli.common import (
    Json,
    Lang,
    Language,
    ModelPath,
    NoFigures,
    Out,
    Strict,
    console,
    exit_if_strict,
    out_folder,
    print_json,
    progress_bar,
    tell,
)

Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Work on the Dask cluster of this scheduler.")]
Workers = Annotated[
    int | None, typer.Option(metavar="N", min=1, help="Models to assess at once. By default one a core.")
]
PermittedLoad = Annotated[
    bool, typer.Option("--permitted-load", help="Also find the permitted load and the decision. Slower.")
]


def fleet(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="A .toml, .json or .xlsx file for each crane.", readable=False)
    ],
    out: Out = None,
    scheduler: Scheduler = None,
    workers: Workers = None,
    permitted_load: PermittedLoad = False,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
) -> None:
    """Assess every model in a folder and rank the cranes by risk. Run it again to resume."""
    from results.language import translate
    from results.studies.fleet import STALE, fleet_files, print_fleet
    from sprengel.studies.fleet import assess_fleet
    from structures.files.output import write_files
    from structures.phrase import Phrase

    target = out_folder(out, f"{folder.resolve().name}-fleet")
    with progress_bar(str(folder)) as progress:
        found = assess_fleet(
            folder,
            resume_in=target,
            workers=workers,
            scheduler=scheduler,
            permitted_load=permitted_load,
            progress=progress,
        )
    models = [folder / crane.file for crane in found.cranes]
    write_files(target, fleet_files(found, lang.code, not no_figures), stale=STALE, protect=models)
    if found.reused:
        reused = Phrase("Unchanged since the last run: {n} of {all}.", n=found.reused, all=len(models))
        tell(translate(reused, lang.code))
    if json:
        print_json(found.to_dict())
    else:
        print_fleet(found, console(), lang.code)
        print(f"→ {target / 'report.html'}")
    exit_if_strict(strict, (crane.verdict for crane in found.cranes))


def compare(
    models: Annotated[list[Path], typer.Argument(metavar="A B ...", help="The models.", readable=False)],
    out: Out = None,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
) -> None:
    """Put models side by side, with mosaics on one scale."""
    from results.studies.comparison import STALE, comparison_files, print_comparison
    from sprengel.studies.compare import check_count, compare
    from structures.files.models import load_model, model_files
    from structures.files.output import write_files

    check_count(len(models))
    target = out_folder(out, "compare", *models)
    with progress_bar("") as progress:
        found = compare(map(load_model, models), progress=progress)
    inputs = [file for model in models for file in model_files(model)]
    write_files(target, comparison_files(found, lang.code, not no_figures), stale=STALE, protect=inputs)
    if json:
        print_json(found.to_dict())
    else:
        print_comparison(found, console(), lang.code)
        print(f"→ {target / 'report.html'}")
    exit_if_strict(strict, (outcome.verdict for outcome in found.outcomes))


def sweep(
    model: ModelPath,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=V1,V2", help="In place of the model's [sweep] table. May be repeated."),
    ] = None,
    out: Out = None,
    scheduler: Scheduler = None,
    workers: Workers = None,
    permitted_load: PermittedLoad = False,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
) -> None:
    """Assess a model for every combination of some values."""
    from results.studies.sweep import STALE, print_sweep, sweep_files
    from sprengel.studies.sweep import sweep
    from sprengel.studies.variants import parse_vary
    from structures.files.models import load_model, model_files
    from structures.files.output import write_files

    target = out_folder(out, f"{model.resolve().stem}-sweep", model)
    with progress_bar(str(model)) as progress:
        found = sweep(
            load_model(model),
            parse_vary(vary or ()),
            workers=workers,
            scheduler=scheduler,
            permitted_load=permitted_load,
            progress=progress,
        )
    write_files(target, sweep_files(found, lang.code, not no_figures), stale=STALE, protect=model_files(model))
    if json:
        print_json(found.to_dict())
    else:
        print_sweep(found, console(), lang.code)
        print(f"→ {target / 'report.html'}")
    exit_if_strict(strict, (variant.outcome.verdict for variant in found.variants))
