"""A page's blocks in the terminal."""

from collections.abc import Iterable

from rich.console import Console

from results.language import Language, translate
from results.report.page import Banner, Block, Bullets, Facts, Note
from results.tables.console import STYLES, plain_text, print_table
from results.tables.table import Table


def print_blocks(title: str, blocks: Iterable[Block], console: Console, language: Language) -> None:
    """Pictures are left out."""

    def say(*parts: str, style: str = "") -> None:
        console.print(plain_text("".join(translate(part, language) for part in parts), console, style))

    say(title, style="bold")
    for block in blocks:
        if isinstance(block, Banner):
            say(block.text, style=STYLES[block.verdict])
        elif isinstance(block, Bullets):
            for item in block.items:
                say("• ", item)
        elif isinstance(block, Facts):
            for label, value in block.items:
                say(label, ": ", value)
        elif isinstance(block, Table):
            console.print()
            print_table(block, console, language)
        elif isinstance(block, Note):
            say(block.text, style="dim")
        elif isinstance(block, str):
            say(block)
