"""How a trolley's wheels bear on the members that they run along."""

from dataclasses import dataclass
from typing import Literal

from structures.sections.rails import RailSection

WheelLevel = Literal["top", "bottom-flange", "either"]
"""A single I girder that does not say where its wheels run may carry them either way."""


@dataclass(frozen=True)
class RunningGear:
    """In SI. None stands for a key that the file leaves out."""

    wheels_on: WheelLevel
    rail: RailSection
    rail_stated: bool
    rail_welded: bool
    rail_at: Literal["centre", "web"] | None
    edge_distance: float
    web_weld: float | None
    weld_penetrates: bool
    """Whether the file says so."""
    diaphragm_thickness: float | None
    heaviest_wheel: float
    """Its nominal load."""
    wheel_spacing: float
    """The least distance between two wheels on one rail; infinite for a lone wheel."""
    trolley_ratio: float
    """All the wheels on one rail over the heaviest of them."""
    reaches_free_end: bool = False
    """Whether the wheels may come within a flange's width of the tip of an overhang."""
