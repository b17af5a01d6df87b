"""A page's blocks in the terminal."""

from collections.abc import Iterable

from rich.console import Console

from results.language import Language, translate
from results.report.page import Banner, Block, Bullets, Facts, Heading, Note
from results.tables.console import STYLES, print_table, say
from results.tables.table import Table


def print_blocks(blocks: Iterable[Block], console: Console, language: Language) -> None:
    """Pictures are left out."""
    for block in blocks:
        match block:
            case Heading(text):
                say(text, console, language, "bold")
            case Banner(verdict, text):
                say(text, console, language, STYLES[verdict])
            case Bullets(items):
                for item in items:
                    say(f"• {translate(item, language)}", console, language)
            case Facts(facts):
                for label, value in facts:
                    say(f"{translate(label, language)}: {translate(value, language)}", console, language)
            case Table():
                console.print()
                print_table(block, console, language)
            case Note(text):
                say(text, console, language, "dim")
            case str():
                say(block, console, language)
