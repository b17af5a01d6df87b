"""What loads a member's plates beyond the forces at one section: a wheel, and the forces along a whole panel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from structures.arrays import Flags, Floats
from structures.sections.rows import Rows

CELLS = 10
"""Along a panel. Wheels are tried on the borders between cells, where the shear may jump."""


@dataclass(frozen=True, eq=False)
class PanelLoads(Rows):
    """A row is a panel between two stiffeners, in one load state. Cells run along the member's own x."""

    length: Floats
    forces: Floats
    """(r, cells, 6)"""
    wheel_shear: Floats
    """(r, cells) the part of Vz that the trolleys cause."""
    wheel_force: Floats
    """(r, w) zero for a wheel that is elsewhere."""
    wheel_at: Floats
    """(r, w) as a share of the length."""

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Parts with fewer wheels are padded with wheels that carry nothing."""
        most = max(part.wheel_at.shape[1] for part in parts)

        def padded(values: Floats) -> Floats:
            return np.pad(values, ((0, 0), (0, most - values.shape[1])))

        return super().joined(
            [replace(part, wheel_force=padded(part.wheel_force), wheel_at=padded(part.wheel_at)) for part in parts]
        )


@dataclass(frozen=True, eq=False)
class LocalLoads(Rows):
    """A row for each state that is checked."""

    gear: NDArray[np.object_]
    """The RunningGear of a trolley that runs on this beam in this state, or None."""
    upright: Flags
    """Whether the section's own top is on top."""
    wheel: Floats
    """The design load of a wheel that stands at the section, and below its characteristic load."""
    service_wheel: Floats
    service_tare: Floats
    """The part of that which stays when the hook is empty."""
    mean_shear: Floats
    """The mean of the design Vz on the wheel's two sides."""
    service_forces: Floats
    """(r, 6) the characteristic forces; zero in a state that is not one of service."""
    wheel_shear: Floats
    """The part of the design Vz that the trolleys cause."""
    panel: NDArray[np.object_]
    """One row of PanelLoads, with forces counted from the section's own; or None."""
    searched: Flags
    """Whether the member's worst panels have states of their own."""

    @classmethod
    def none(cls, count: int) -> "LocalLoads":
        nothing, zero = np.full(count, None), np.zeros(count)
        return cls(nothing, zero == 0, zero, zero, zero, zero, np.zeros((count, 6)), zero, nothing, zero != 0)
