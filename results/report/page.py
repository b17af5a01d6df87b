"""A page made of blocks. A plain string is a paragraph; only a Phrase is translated."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from importlib.resources import files
from typing import Literal

from results.language import Language, translate
from results.tables.markup import table_html
from results.tables.table import Table

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Note:
    """A paragraph in small print."""

    text: str


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]
    small: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels, each with its value."""

    items: tuple[tuple[str, str], ...]
    columns: Literal[1, 2] = 1
    small: bool = False


@dataclass(frozen=True)
class Banner:
    """The page's conclusion, in the colour of a verdict."""

    verdict: str
    text: str


@dataclass(frozen=True)
class Image:
    """The picture shows its own title; `title` is for those who cannot see it."""

    title: str
    png: bytes

    @property
    def address(self) -> str:
        return "data:image/png;base64," + base64.b64encode(self.png).decode()


Block = str | Heading | Note | Bullets | Facts | Banner | Image | Table


def page(title: str, blocks: Sequence[Block], language: Language) -> bytes:
    heading = f"<h1>{escape(translate(title, language))}</h1>"
    return document(title, "\n".join([heading, *(block_html(block, language) for block in blocks)]), language)


def document(title: str, body: str, language: Language, style: str = "", script: str = "") -> bytes:
    """One file that asks for nothing over the network. `body` is HTML."""
    return (
        f'<!DOCTYPE html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{escape(translate(title, language))}</title>\n"
        f"<style>\n{asset('page.css')}{style}\n</style>\n</head>\n<body>\n<main>\n{body}\n</main>\n"
        f"<script>\n{asset('tables.js')}{script}</script>\n</body>\n</html>\n"
    ).encode(errors="replace")


@cache
def asset(name: str) -> str:
    return (files("results.report") / "assets" / name).read_text(encoding="utf-8")


def block_html(block: Block, language: Language) -> str:
    def say(text: str) -> str:
        return escape(translate(text, language))

    match block:
        case Heading(text, level):
            return f"<h{level}>{say(text)}</h{level}>"
        case Note(text):
            return f'<p class="note">{say(text)}</p>'
        case Bullets(items, small):
            listed = "".join(f"<li>{say(item)}</li>" for item in items)
            return f'<ul class="small">{listed}</ul>' if small else f"<ul>{listed}</ul>"
        case Facts(facts, columns, small):
            listed = "".join(f"<div><dt>{say(label)}</dt><dd>{say(value)}</dd></div>" for label, value in facts)
            return f'<dl class="{"facts" if columns == 1 else "paired"}{" small" * small}">{listed}</dl>'
        case Banner(verdict, text):
            return f'<p class="banner {verdict if verdict in ("pass", "fail") else "unchecked"}">{say(text)}</p>'
        case Image(title):
            return f'<figure><img src="{block.address}" alt="{say(title)}"></figure>'
        case Table():
            return table_html(block, language, sortable=len(block.rows) > 2, caption=block.title != "")
    return f"<p>{say(block)}</p>"
