"""Loads that the model asks for and that could not be applied. No bridge passes without them."""

from sprengel.solving.linear import LinearAnalysis
from structures.phrase import Phrase


def unapplied_loads(linear: LinearAnalysis) -> list[Phrase]:
    if (loads := linear.model.crane_loads) is None:
        return []
    found = list(loads.horizontal.lacking)
    if loads.sideways is not None and linear.twin is None:
        found.append(Phrase("Nothing carries the loads across the bridge to its supports. Give its lateral_supports."))
    return found
