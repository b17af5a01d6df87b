"""What all pictures share: their width, their inks and their record."""

from dataclasses import dataclass

from structures.phrase import Phrase

WIDTH = 1400
"""Of every picture, in pixels. Sizes of type and lines are in pixels too."""
INK, MUTED, FAINT = "#1c2430", "#566070", "#d5d9df"
SERIES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
"""Okabe and Ito (2008)."""


@dataclass(frozen=True)
class Picture:
    """`name` is the file's stem. `note` says why the picture is not drawn the usual way."""

    name: str
    title: Phrase
    png: bytes
    note: Phrase | None = None
