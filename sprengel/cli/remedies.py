"""Commands that change a bridge."""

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
)


def reinforce(
    model: ModelPath,
    out: Out = None,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
) -> None:
    """Rank remedies, and write the lightest that passes as best.toml."""
    from results.studies.reinforcement import BEST, STALE, print_reinforcement, reinforcement_files
    from sprengel.reinforcing.reinforce import reinforce
    from structures.files.models import load_model, model_files
    from structures.files.output import write_files

    bridge, folder = load_model(model), out_folder(out, f"{model.resolve().stem}-reinforced", model)
    with progress_bar("Trying remedies") as progress:
        result = reinforce(bridge, progress=progress)
    write_files(folder, reinforcement_files(result, lang.code, not no_figures), STALE, protect=model_files(model))
    if json:
        print_json(result.to_dict())
    else:
        print_reinforcement(result, console(), lang.code)
        print(f"→ {folder / 'options.html'}" + (f", {folder / BEST}" if result.best else ""))
    exit_if_strict(strict, ["pass" if result.best else "fail"])


def select(
    model: ModelPath,
    out: Out = None,
    family: Annotated[list[str] | None, typer.Option(help="A family to choose from; may be repeated.")] = None,
    json: Json = False,
    strict: Strict = False,
) -> None:
    """Choose the lightest section for each group of members, and write the model as selected.toml."""
    from results.exports.plain import FORMAT, plain
    from sprengel.models import load
    from sprengel.reinforcing.selection import select_sections
    from structures.files.documents import to_toml
    from structures.files.models import model_files
    from structures.files.output import write_file

    bridge, target = load(model), out_folder(out, f"{model.resolve().stem}-selected") / "selected.toml"
    selection = select_sections(bridge, family)
    write_file(target, to_toml(selection.model.written).encode(), protect=model_files(model))
    if json:
        print_json({"format": FORMAT, "mass": selection.model.mass, **plain(selection, without=("model",))})
    else:
        for group, section in selection.sections.items():
            print(f"{group:20} {'no section serves' if group in selection.unserved else section}")
        print(f"{selection.verdict}: {selection.model.mass:.0f} kg. Limit: {selection.limited_by}.\n→ {target}")
    exit_if_strict(strict, [selection.verdict])
