"""What the crane puts on its runway."""

from dataclasses import dataclass


@dataclass(frozen=True)
class WheelLoad:
    """At one support, over all places of the trolley. A downward load on the runway is positive.

    `greatest` and `least` have no dynamic or partial factor. The others are the extremes of the design combinations.
    """

    node: str
    greatest: float
    least: float
    design_greatest: float
    design_least: float
    design_along_bridge: float
    design_along_runway: float | None
    """None where the model takes no loads across the bridge."""


@dataclass(frozen=True)
class RunwayLoads:
    wheels: tuple[WheelLoad, ...]
    skewing_force: float | None
    """The greatest on a wheel's flange or a guide roller, with no partial factor; None if skewing is not checked."""
