"""The help in the language of --lang."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from typer.core import TyperCommand, TyperGroup

if TYPE_CHECKING:
    _Base = TyperCommand
else:
    _Base = object

_IN_RUSSIAN = "sprengel.help_in_russian"


@cache
def russian_help() -> dict[str, dict[str, str]]:
    """`texts` are those of the commands and their options, and `frame` the words that Typer puts around them."""
    return tomllib.loads(files("sprengel.cli").joinpath("help-ru.toml").read_text(encoding="utf-8"))


class _Translated(_Base):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Help is printed before any option is read, and is also asked of commands that take no --lang."""
        words = [part for word in args for part in (word.split("=", 1) if word.startswith("--lang=") else [word])]
        if "--lang" in words[:-1]:
            at = words.index("--lang")
            rest = words[:at] + words[at + 2 :]
            if "--help" in rest or (not rest and ctx.parent is None):
                ctx.meta[_IN_RUSSIAN] = words[at + 1].casefold() == "ru"
                args = rest or ["--help"]
        return super().parse_args(ctx, args)

    def get_help(self, ctx: Any) -> str:
        if not ctx.meta.get(_IN_RUSSIAN):
            return super().get_help(ctx)
        with _in_russian([self, *self.get_params(ctx), *getattr(self, "commands", {}).values()]):
            text = super().get_help(ctx)
        for english, russian in russian_help()["frame"].items():
            text = re.sub(english, russian, text, flags=re.M)
        return text


@contextmanager
def _in_russian(described: list[Any]) -> Iterator[None]:
    originals = [part.help for part in described]
    for part in described:
        part.help = russian_help()["texts"].get(part.help, part.help)
    try:
        yield
    finally:
        for part, original in zip(described, originals, strict=True):
            part.help = original


class Command(_Translated, TyperCommand):
    pass


class Program(_Translated, TyperGroup):
    pass
