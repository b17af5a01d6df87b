"""A girder's plates, for the figures. They are sampled; verdicts never rest on them."""

from dataclasses import dataclass

from structures.arrays import Floats


@dataclass(frozen=True, eq=False)
class BuckledPanel:
    """The panel with the least critical factor. `part` is "web", "top-flange" or "bottom-flange"."""

    member: str
    part: str
    combination: str
    critical_factor: float
    length: float
    depth: float
    thickness: float
    ribs: tuple[float, ...]
    """Their depths below the top edge."""
    edge_stresses: tuple[float, float]
    """At the top and the bottom of the most stressed section, tension positive."""
    shear: float
    wheels: tuple[tuple[float, float], ...]
    """Each one's distance from the panel's start, and the force that it puts on this plate."""
    mode: Floats
    """(down, along) at the middles of equal cells, with a peak of 1."""


@dataclass(frozen=True, eq=False)
class PlateMosaic:
    """Equivalent stresses in the plates under one rail, the greatest as the trolley travels."""

    combination: str
    borders: Floats
    """(cells + 1,) along the rail."""
    widths: Floats
    """(3, cells) of the top flange, the web and the bottom flange."""
    stress: Floats
    """(3, across, cells)"""
    strength: float
    """The least design strength of these members."""
