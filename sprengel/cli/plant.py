"""The command on a whole crane."""

from pathlib import Path
from typing import Annotated

import typer

from sprengel.cli.common import Json, Lang, Language, NoFigures, Out, deliver, out_folder


def risk(
    plant: Annotated[
        Path, typer.Argument(metavar="PLANT", help="`sprengel example plant` prints one.", readable=False)
    ],
    out: Out = None,
    json: Json = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
) -> None:
    """A whole crane's risk, accident rates, life extension and upkeep."""
    from results.studies.plant.report import plant_report
    from sprengel.plant.risk import assess_read
    from structures.plant.reading import read_plant

    file, folder = read_plant(plant), out_folder(out, plant.stem)
    result = assess_read(file)
    report = plant_report(result, lang.code, not no_figures)
    deliver("risk", result.to_dict(), report, folder, file.files, json, lang)
