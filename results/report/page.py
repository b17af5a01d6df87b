"""A page made of blocks. A plain string is a paragraph; only a Phrase is translated."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

from jinja2 import Environment, PackageLoader, StrictUndefined

from results.language import Language, translate
from results.tables.markup import table_html
from results.tables.table import VERDICT_WORDS, Table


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


@dataclass(frozen=True)
class Facts:
    """Labels, each with its value."""

    items: tuple[tuple[str, str], ...]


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
    return render("page.html", language, title=title, blocks=blocks)


def render(template: str, language: Language, **values: object) -> bytes:
    return _environment(language).get_template(template).render(values).encode(errors="replace")


@cache
def _environment(language: Language) -> Environment:
    environment = Environment(
        loader=PackageLoader("results.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["t"] = partial(translate, language=language)
    environment.filters["table"] = lambda table, **options: table_html(table, language, **options)
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.globals.update(language=language, verdict_words=VERDICT_WORDS)
    return environment
