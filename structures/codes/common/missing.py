"""What a section given by its properties still needs."""

import numpy as np

from structures.arrays import Flags
from structures.codes.check import UncheckedReasons
from structures.phrase import Phrase
from structures.sections import SectionTable


def no_shape() -> Phrase:
    return Phrase(
        "Local buckling depends on the section's plates: give a catalogue name, or a shape and its dimensions. "
        "Properties stated beside them still hold."
    )


def missing_properties(section: SectionTable, needed: dict[str, Flags]) -> UncheckedReasons:
    """One reason for each set of keys that some rows need and their sections lack."""
    if not section.is_family("generic").any():
        return []
    lacking = np.column_stack([rows & np.isnan(getattr(section, key)) for key, rows in needed.items()])
    reasons = []
    for pattern in np.unique(lacking[lacking.any(axis=1)], axis=0):
        keys = ", ".join(key for key, lacks in zip(needed, pattern, strict=True) if lacks)
        reason = Phrase("The section lacks {keys}: give them too, or a catalogue name or a shape.", keys=keys)
        reasons.append(((lacking == pattern).all(axis=1), reason))
    return reasons
