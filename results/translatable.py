"""Text that is no Phrase and is not the user's own."""

from structures.phrase import Language


class Translatable(str):
    """English text that finds its own translation."""

    def translated(self, language: Language) -> str:
        raise NotImplementedError
