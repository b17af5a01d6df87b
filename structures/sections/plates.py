"""The flat parts of a section. Points are (y, z) from the centroid: y across, z up."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import dist
from typing import Literal

Point = tuple[float, float]
Part = Literal["top-flange", "bottom-flange", "web", "stem", "leg", "stiffener", "cover-plate"]


@dataclass(frozen=True)
class Stiffener:
    """A longitudinal stiffener on one side of a web: a flat, or an angle welded by its toe with its lip downwards."""

    depth: float  # from the top flange's underside to the mid-plane of the leg that stands on the web
    width: float  # how far it stands out from the web's face
    thickness: float
    lip: float = 0.0  # the overall length of an angle's other leg

    @property
    def lip_area(self) -> float:
        return max(self.lip - self.thickness, 0.0) * self.thickness

    @property
    def area(self) -> float:
        return self.width * self.thickness + self.lip_area

    @property
    def offset(self) -> float:
        """From the web's face to the stiffener's centroid."""
        return (self.thickness * self.width**2 / 2 + self.lip_area * (self.width - self.thickness / 2)) / self.area

    @property
    def inertia(self) -> float:
        """About its own centroidal axis parallel to the web."""
        lip = self.lip_area * ((self.width - self.thickness / 2) ** 2 + self.thickness**2 / 12)
        return self.thickness * self.width**3 / 3 + lip - self.area * self.offset**2


@dataclass(frozen=True)
class Plate:
    """The clear width of a flat part, along its mid-plane. A web starts at its top, and an outstand at its root."""

    part: Part
    start: Point
    end: Point
    thickness: float
    edges_held: Literal[1, 2]
    stiffeners: tuple[Stiffener, ...] = ()

    @property
    def width(self) -> float:
        return dist(self.start, self.end)

    @property
    def area(self) -> float:
        return self.width * self.thickness

    @property
    def subpanels(self) -> tuple[float, ...]:
        """The widths into which the stiffeners divide it, from its start."""
        edges = (0.0, *(stiffener.depth for stiffener in self.stiffeners), self.width)
        return tuple(far - near for near, far in pairwise(edges))

    def point(self, distance: float) -> Point:
        """The point on the mid-plane at this distance from the start."""
        share = distance / self.width
        (y, z), (y_end, z_end) = self.start, self.end
        return y + share * (y_end - y), z + share * (z_end - z)

    def seen_from(self, origin: Point) -> "Plate":
        start, end = seen_from(origin, self.start), seen_from(origin, self.end)
        return Plate(self.part, start, end, self.thickness, self.edges_held, self.stiffeners)

    def mirrored(self) -> "Plate":
        """Its twin on the other side of the z axis."""
        return replace(self, start=(-self.start[0], self.start[1]), end=(-self.end[0], self.end[1]))


def seen_from(origin: Point, point: Point) -> Point:
    return point[0] - origin[0], point[1] - origin[1]
