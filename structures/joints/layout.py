"""Where a connection's holes are."""

from dataclasses import dataclass
from functools import cached_property
from math import hypot, inf

import numpy as np

from structures.arrays import Floats
from structures.joints.laps import Lap
from structures.schema.connections import Connection

_BOLT_CLEARANCE, _SMALL_BOLT_CLEARANCE, _LARGE_BOLT_CLEARANCE, _RIVET_CLEARANCE = 0.002, 0.001, 0.003, 0.001
_SMALL_BOLT, _LARGE_BOLT = 0.0141, 0.0269
"""Normal round holes (EN 1090-2): up to M14, and from M27."""


@dataclass(frozen=True)
class HoleLayout:
    """Rows run along the member. A spacing that does not exist is infinite."""

    stated: Connection
    lap: Lap

    @property
    def diameter(self) -> float:
        return self.stated.diameter or 0.0

    @property
    def hole(self) -> float:
        stated, diameter = self.stated, self.diameter
        if stated.hole or stated.rivets:
            return stated.hole or diameter + _RIVET_CLEARANCE
        if stated.fitted:
            return diameter
        if diameter < _SMALL_BOLT:
            return diameter + _SMALL_BOLT_CLEARANCE
        return diameter + (_LARGE_BOLT_CLEARANCE if diameter > _LARGE_BOLT else _BOLT_CLEARANCE)

    @property
    def shank(self) -> float:
        """A driven rivet fills its hole, which counts if its size is stated."""
        return (self.stated.rivets and self.stated.hole) or self.diameter

    @property
    def pitch(self) -> float:
        return (self.stated.pitch or inf) if self.stated.fasteners > self.stated.rows else inf

    @property
    def row_distance(self) -> float:
        """Between the nearest holes of neighbouring rows."""
        return hypot(self.stated.row_spacing or inf, self._stagger)

    @property
    def breadth(self) -> float:
        """Between the outer rows."""
        return (self.stated.rows - 1) * (self.stated.row_spacing or 0.0)

    @property
    def edge_distance(self) -> float:
        """From the toe to the nearest row. Unless it is stated, the rows are centred on the flat of the plate."""
        start, end = self.lap.flat
        return self.stated.edge_distance or self.lap.width - (start + end + self.breadth) / 2

    @property
    def least_edge_distance(self) -> float:
        """To a free edge; a channel's web has none."""
        if self.lap.form == "web":
            return inf
        return self.edge_distance if self.lap.is_one_sided else min(self.edge_distance, float(self.row_places[0]))

    @cached_property
    def row_places(self) -> Floats:
        """From the heel."""
        last = self.lap.width - self.edge_distance
        return np.linspace(last - self.breadth, last, self.stated.rows)

    @property
    def eccentricity(self) -> float:
        """From the member's axis to the middle of the rows."""
        return float(self.row_places.mean()) - self.lap.centroid

    @property
    def width_lost(self) -> float:
        """To the holes of the weakest section across the plate, straight or zigzag (EN 1993-1-1, 6.2.2.2)."""
        rows, hole = self.stated.rows, self.hole
        if not self.stated.staggered:
            return rows * hole
        regained = (rows - 1) * self._stagger**2 / (4 * (self.stated.row_spacing or inf))
        return max((rows + 1) // 2 * hole, rows * hole - regained)

    def points(self, count: int) -> Floats:
        """(count, 2) the first so many fasteners from the member's end. Any that are missing are the last."""
        station, row = np.divmod(np.arange(self.stated.fasteners), self.stated.rows)
        along = station * (self.stated.pitch or 0.0) + row % 2 * self._stagger
        order = np.argsort(along, kind="stable")[:count]
        return np.column_stack([along, self.row_places[row]])[order]

    @property
    def _stagger(self) -> float:
        return (self.stated.pitch or 0.0) / 2 if self.stated.staggered else 0.0
