"""A table in the terminal."""

import re

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from results.language import Language, translate
from results.tables.table import Table, cell_text

STYLES = {"": "", "pass": "green", "fail": "bold red", "unchecked": "bold yellow"}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# What a legacy code page lacks, in plain letters.
_PLAIN = str.maketrans(dict(zip("−—–·×→←•\xa0", "---*x><- ", strict=True)) | {"β": "beta", "…": "..."})
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def plain_text(text: str, console: Console, style: str = "") -> Text:
    """Text that is never read as markup, cannot steer the terminal and fits its encoding."""
    text = _CONTROLS.sub(" ", text)
    if not console.encoding.startswith("utf"):
        text = _POWER.sub(lambda power: "^" + power[0].translate(_LOWERED), text)
        text = text.replace("·10^", "e").translate(_PLAIN)
        text = text.encode(console.encoding, "replace").decode(console.encoding)
    return Text(text, style=style)


def say(text: str, console: Console, language: Language, style: str = "") -> None:
    console.print(plain_text(translate(text, language), console, style))


def print_table(table: Table, console: Console, language: Language) -> None:
    """Nothing is cut short: what does not fit goes on to the next line."""
    grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    rows = [
        [plain_text(cell_text(*cell[:3], language), console, STYLES[cell[3]]) for cell in row] for row in table.cells()
    ]
    for index, (column, header) in enumerate(zip(table.columns, table.headers(language), strict=True)):
        lines = [plain_text(line, console) for line in header.rsplit(", ", 1)]
        title = Text("\n").join(lines)
        words = [len(word) for line in lines for word in line.plain.split(None, -1 if len(line) > 8 else 0)]
        whole = [*(len(row[index]) for row in rows), *words, 1]
        grid.add_column(
            title,
            justify="right" if column.is_number else "left",
            overflow="fold",
            width=None if column.kind == "text" else max(whole),
        )
    for row in rows:
        grid.add_row(*row)
    if table.title:
        say(table.title, console, language, "bold")
    console.print(grid)
    if table.note:
        say(table.note, console, language, "dim")
