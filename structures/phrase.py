"""English text that a report can translate."""

from typing import Any, Literal

Language = Literal["en", "ru"]


class Phrase(str):
    """A string that remembers the template and values it was made from.

    The template is always a literal, so that a test can find it and demand a translation.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> "Phrase":
        phrase = super().__new__(cls, template.format(**values))
        phrase.template = template
        phrase.values = values
        return phrase

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values
