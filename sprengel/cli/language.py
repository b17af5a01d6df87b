"""The language of the command line's own messages."""

import sys
from itertools import pairwise


def asks_for_russian() -> bool:
    """From the words as typed, since a message may be needed before they are parsed."""
    words = [part.casefold() for word in sys.argv[1:] for part in word.split("=", 1)]
    return ("--lang", "ru") in pairwise(words)
