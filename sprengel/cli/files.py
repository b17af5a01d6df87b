"""Commands that make or convert model files."""

import os
from pathlib import Path
from typing import Annotated

import typer

from sprengel.cli.common import Lang, tell


def example(
    name: Annotated[str | None, typer.Argument(help="Leave it out for the list.")] = None,
    out: Annotated[
        Path | None, typer.Option("--out", metavar="FILE", help="Write it to this .toml file.", readable=False)
    ] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")] = False,
) -> None:
    """Print or save a bundled model, commented, to start from."""
    from structures.errors import InputError
    from structures.examples import EXAMPLES, example_text
    from structures.files.output import write_file

    if name is None and out is None:
        print("\n".join(f"{known:18} {description}" for known, description in EXAMPLES.items()))
    elif name is None:
        raise InputError(f"name the example to write: {', '.join(EXAMPLES)}")
    elif out is None:
        print(example_text(name), end="")
    else:
        content = example_text(name).encode()
        if out.suffix.lower() != ".toml":
            raise InputError(f'{out}: an example is written as .toml. "sprengel convert" then makes a workbook of it.')
        if os.path.lexists(out) and not overwrite:
            raise InputError(f"{out}: exists already. Choose another name, or ask to overwrite it.")
        write_file(out, content)
        print(f"→ {out}")


def convert(
    source: Annotated[Path, typer.Argument(help="A model, a .dxf drawing or a .msh mesh.", readable=False)],
    target: Annotated[
        Path, typer.Argument(help="A .toml, .json or .xlsx file, or a folder for CSV files.", readable=False)
    ],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the target if it exists.")] = False,
    lang: Annotated[Lang, typer.Option(case_sensitive=False, help="The language of sheets and headings.")] = Lang.en,
    unit: Annotated[str | None, typer.Option(help="The length unit of a drawing or mesh: m, cm or mm.")] = None,
    tolerance: Annotated[str | None, typer.Option(help='Join ends that lie this close; by default "1 mm".')] = None,
    base: Annotated[Path | None, typer.Option(help="A model that gives all but the geometry.", readable=False)] = None,
    layers: Annotated[
        list[str] | None,
        typer.Option("--layers", "--layer", metavar="NAMES", help="Read only these layers, parted by commas."),
    ] = None,
) -> None:
    """Convert a model between TOML, JSON, a workbook and CSV files, or take geometry from DXF or Gmsh."""
    from results.messages import translate_message
    from structures.files.convert import convert

    names = [name for given in layers or () for name in given.split(",") if name.strip()]
    notes = convert(
        source, target, overwrite=overwrite, language=lang.code, unit=unit, tolerance=tolerance, base=base, layers=names
    )
    tell(*(translate_message(note, lang.code) for note in notes))
    print(f"→ {target}")


def schema() -> None:
    """Print the model file's JSON Schema, for editors."""
    import json

    from structures.schema.document import json_schema

    print(json.dumps(json_schema(), indent=1))
