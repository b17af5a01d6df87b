"""Options and output that the commands share."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from sprengel.cli.help import russian_help
from sprengel.cli.language import asks_for_russian

if TYPE_CHECKING:
    from rich.console import Console

    from results.report.page import Block

NOT_PASSING = 3


class Lang(StrEnum):
    en = "en"
    ru = "ru"

    @property
    def code(self) -> Literal["en", "ru"]:
        return "ru" if self is Lang.ru else "en"


ModelPath = Annotated[
    Path,
    typer.Argument(metavar="MODEL", help="A .toml, .json or .xlsx file, or a folder of CSV files.", readable=False),
]
Out = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="Where to write. By default a folder under out/.", readable=False),
]
Json = Annotated[bool, typer.Option("--json", help="Print only JSON, in SI.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 3 for any verdict but pass.")]
Language = Annotated[Lang, typer.Option("--lang", case_sensitive=False, help="The language of the results.")]
NoFigures = Annotated[bool, typer.Option("--no-figures", help="Skip the pictures.")]


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def out_folder(out: Path | None, name: str, *models: Path) -> Path:
    """Checked before the work begins. Among a model's own CSV files, results would be read as part of it."""
    from structures.errors import InputError
    from structures.files.output import check_folder

    folder = Path("out", name) if out is None else out
    check_folder(folder)
    if any(folder.resolve() == model.resolve() for model in models):
        raise InputError(f"{folder}: holds the model's tables. Choose another folder for the results.")
    return folder


def print_json(content: dict[str, Any]) -> None:
    """In ASCII, which survives any shell's redirection."""
    print(json.dumps(content, allow_nan=False))


def tell(*lines: str) -> None:
    """Remarks go to stderr, so that stdout holds only results."""
    for line in lines:
        print(line, file=sys.stderr)


def exit_if_strict(strict: bool, verdicts: Iterable[str]) -> None:
    if strict and any(verdict != "pass" for verdict in verdicts):
        raise typer.Exit(NOT_PASSING)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A callback that takes the work done and the total. It draws only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    if asks_for_russian():
        label = russian_help()["progress"].get(label, label)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console(stderr=True), transient=True) as progress:
        task = progress.add_task(label, total=None)
        (state,) = progress.tasks

        def show(done: int, total: int) -> None:
            """Work may come in several passes. Between them the bar pulses, and never stands at 100 %."""
            state.total = total if done < total else None
            progress.update(task, completed=done)

        yield show


def deliver(
    name: str,
    content: dict[str, Any],
    report: tuple[str, Sequence["Block"]],
    folder: Path,
    inputs: Iterable[Path],
    json: bool,
    lang: Lang,
) -> None:
    """Write the JSON file and the report, and print the one, or the other as far as its first heading."""
    from results.exports.plain import json_bytes
    from results.report.console import print_blocks
    from results.report.page import Heading, page
    from structures.files.output import write_files

    title, blocks = report
    files = {f"{name}.json": json_bytes(content), "report.html": page(title, blocks, lang.code)}
    write_files(folder, files, protect=inputs)
    if json:
        print_json(content)
        return
    opening = takewhile(lambda block: not isinstance(block, Heading), blocks)
    print_blocks([Heading(title), *opening], console(), lang.code)
    print(f"→ {folder / 'report.html'}")
