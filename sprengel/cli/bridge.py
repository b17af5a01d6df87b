"""Commands on one bridge."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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

if TYPE_CHECKING:
    from results.records.assessment import Assessment
    from structures.model.model import Model

RigidJoints = Annotated[
    bool, typer.Option("--rigid-joints", help="Make every joint rigid, to show secondary stresses.")
]
SecondOrder = Annotated[bool, typer.Option("--second-order", help="Take equilibrium on the deformed structure.")]
Docx = Annotated[bool, typer.Option("--docx", help="Also write the report as a Word file, report.docx.")]


def solve(
    model: ModelPath,
    json: Json = False,
    rigid_joints: RigidJoints = False,
    second_order: SecondOrder = False,
    modes: Annotated[int, typer.Option(help="Also find this many buckling and vibration modes.")] = 0,
    crosscheck: Annotated[bool, typer.Option("--crosscheck", help="Repeat a plane model in anaStruct.")] = False,
    lang: Language = Lang.en,
) -> None:
    """Forces, displacements, reactions and envelopes."""
    from fem.moving.work import envelope_progress
    from results.language import translate
    from sprengel.solving.solve import solve
    from structures.plausibility import findings

    bridge = _load(model, rigid_joints=rigid_joints, second_order=second_order)
    with progress_bar("Solving") as progress, envelope_progress(progress):
        analysis = solve(bridge, modes=modes)
    tell(*(translate(finding.message, lang.code) for finding in findings(bridge)))
    differences = None
    if crosscheck:
        from sprengel.solving.crosscheck import compare_with_anastruct

        differences = compare_with_anastruct(bridge)
    if json:
        from results.exports.plain import plain

        print_json(analysis.to_dict() | ({} if differences is None else {"crosscheck": plain(differences)}))
        return
    from results.terminal import print_analysis

    print_analysis(analysis, console(), lang.code)
    if differences is not None:
        from results.studies.crosscheck import print_crosscheck

        print_crosscheck(differences, analysis.header, console(), lang.code)


def assess(
    model: ModelPath,
    out: Out = None,
    json: Json = False,
    strict: Strict = False,
    lang: Language = Lang.en,
    no_figures: NoFigures = False,
    docx: Docx = False,
    rigid_joints: RigidJoints = False,
    second_order: SecondOrder = False,
) -> None:
    """A verdict on every member, with the report, tables and mosaics."""
    bridge = _load(model, rigid_joints=rigid_joints, second_order=second_order)
    assessment = _assess_into(
        bridge, out_folder(out, model.resolve().stem, model), lang, not no_figures, quiet=json, docx=docx
    )
    if json:
        print_json(assessment.to_dict())
    exit_if_strict(strict, [assessment.verdict])


def demo(
    out: Out = None, json: Json = False, strict: Strict = False, lang: Language = Lang.en, no_figures: NoFigures = False
) -> None:
    """Assess the published trusses, and one bridge that is sound."""
    from results.exports.plain import FORMAT, plain
    from results.records.summary import summarise
    from structures.examples import DEMO, example_text
    from structures.files.models import model_from_bytes

    folder = out_folder(out, "")
    summaries = {}
    for name in DEMO:
        model = model_from_bytes(example_text(name).encode(), f"{name}.toml")
        summaries[name] = summarise(_assess_into(model, folder / name, lang, not no_figures, quiet=json))
    if json:
        print_json({"format": FORMAT, "examples": plain(summaries)})
    exit_if_strict(strict, (summary.verdict for summary in summaries.values()))


def view(
    model: ModelPath,
    show: Annotated[str, typer.Option(help="The mosaic, named as in mosaics/.")] = "utilization-1",
    out: Out = None,
    lang: Language = Lang.en,
) -> None:
    """Turn a mosaic in a window, on the deformed shape."""
    from results.figures.window import show as show_window
    from sprengel.assessing.assess import assess

    assessment = assess(_load(model), permitted_load=False)
    fallback = out_folder(out, model.resolve().stem) / "view.png"
    if remark := show_window(assessment, show, lang.code, fallback):
        tell(remark)


def _load(path: Path, **switches: bool) -> "Model":
    from sprengel.cli.deferred import defer_unused_imports
    from structures.files.models import load_model

    defer_unused_imports()
    model = load_model(path)
    turned_on = {key: True for key, on in switches.items() if on}
    return model.changed("analysis", **turned_on) if turned_on else model


def _assess_into(
    model: "Model", folder: Path, lang: Lang, figures: bool, *, quiet: bool, docx: bool = False
) -> "Assessment":
    from fem.moving.work import envelope_progress
    from results.terminal import print_assessment
    from sprengel.assessing.assess import assess
    from sprengel.assessing.writing import write_results
    from structures.files.models import model_files

    with progress_bar("Assessing") as progress, envelope_progress(progress):
        assessment = assess(model, curves=figures)
    inputs = model_files(Path(model.source))
    tell(*write_results(assessment, folder, language=lang.code, figures=figures, protect=inputs, docx=docx))
    if not quiet:
        print_assessment(assessment, console(), lang.code)
        for name in ("report.html", *["report.docx"] * docx):
            print(f"→ {folder / name}")
        print()
    return assessment
