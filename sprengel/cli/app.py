"""The list of commands."""

from typing import Annotated

import typer

from sprengel.cli import bridge, data, files, plant, remedies, studies, workbench
from sprengel.cli.common import Lang
from sprengel.cli.help import Command, Program
from sprengel.version import __version__

app = typer.Typer(
    cls=Program, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"sprengel {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
    lang: Annotated[
        Lang | None,
        typer.Option(
            case_sensitive=False, help="The language of the help and the results. Справка по-русски: --lang ru --help"
        ),
    ] = None,
) -> None:
    """Tell whether a steel crane bridge may keep working, member by member, and what to do if not."""
    if lang:
        context.default_map = {context.invoked_subcommand or "": {"lang": lang.value}}


for command in (
    workbench.ui,
    bridge.demo,
    files.example,
    bridge.solve,
    bridge.assess,
    remedies.reinforce,
    remedies.select,
    studies.compare,
    studies.sweep,
    studies.fleet,
    bridge.view,
    plant.risk,
    data.weibull,
    data.rainflow,
    files.convert,
    files.schema,
):
    app.command(cls=Command)(command)
