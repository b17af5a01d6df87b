"""Text that is no Phrase and is not the user's own."""

from typing import Literal


class Translatable(str):
    """English text that finds its own translation."""

    def translated(self, language: Literal["en", "ru"]) -> str:
        raise NotImplementedError
