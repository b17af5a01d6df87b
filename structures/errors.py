"""The one error that users see, and help in wording it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Self

from structures.phrase import Phrase

KeyPath = tuple[str | int, ...]
"""The way from a table to a value inside it. Items of lists count from 0."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the cause and the remedy.

    `path` leads from the top of the model to the key at fault, such as ("sections", "box", "tw"), as far as that
    is known. `cause` is the message without the places before it.
    """

    def __init__(self, message: str = "", *, path: KeyPath = (), cause: str | None = None) -> None:
        super().__init__(message)
        self.path = path
        self.cause = message if cause is None else cause

    def reworded(self, message: str) -> Self:
        """The same error with another message. A subclass's own constructor is not called again."""
        error = type(self).__new__(type(self), message)
        vars(error).update(vars(self))
        return error

    def __reduce__(self) -> tuple[object, ...]:
        return type(self).__new__, (type(self), *self.args), vars(self)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or lists them all when none is near and they are few."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold()[:80], by_folded, n=1)
    if nearest:
        return f' Did you mean "{by_folded[nearest[0]]}"?'
    if 0 < len(by_folded) <= 30:
        return f" Choose from: {', '.join(by_folded.values())}."
    return ""


def listed(names: Iterable[object], most: int = 8) -> str:
    """The first few names, and a count of the rest."""
    words = [str(name) for name in names]
    first = ", ".join(words[:most])
    return Phrase("{ids} and {n} more", ids=first, n=len(words) - most) if len(words) > most else first


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put the place before the message of any input error raised inside, unless it is there already."""
    try:
        yield
    except InputError as error:
        if not str(place) or str(error).startswith(f"{place}:"):
            raise
        raise error.reworded(f"{place}: {error}") from None
