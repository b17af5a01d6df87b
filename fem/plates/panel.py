"""A rectangular panel and the stresses in its plane. x runs along the girder, and z down from the loaded edge."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from fem.arrays import Array
from fem.errors import InvalidInput

POISSON = 0.3
Size = TypeVar("Size", float, Array)


@dataclass(frozen=True)
class Rib:
    """A longitudinal stiffener. `area` is its own, and `inertia` includes the plate that bends with it."""

    depth: float
    area: float
    inertia: float


@dataclass(frozen=True)
class Panel:
    """Hinged on all four edges. A wheel presses evenly on `patch` of the edge z = 0."""

    length: float
    depth: float
    thickness: float
    E: float
    ribs: tuple[Rib, ...] = ()
    patch: float = 0.0
    moment_share: float = 0.0
    """The panel's share of the girder's moment. That share of its shear is parabolic over the depth."""

    def __post_init__(self) -> None:
        if not all(0 < size < np.inf for size in (self.length, self.depth, self.thickness, self.E)):
            raise InvalidInput("a panel needs a positive length, depth, thickness and modulus")
        if not all(0 < rib.depth < self.depth for rib in self.ribs):
            raise InvalidInput("a rib lies outside its panel")

    @property
    def rigidity(self) -> float:
        return plate_rigidity(self.E, self.thickness)

    @property
    def strips(self) -> Array:
        """The depths of the edges and of the ribs between them, in order."""
        return np.unique([0.0, *(rib.depth for rib in self.ribs), self.depth])


@dataclass(frozen=True, eq=False)
class PanelStresses:
    """A row is one load state. `top`, `bottom` and `shear` (r,cells) act at the middles of equal cells along x.

    Normal stress is positive in compression, and linear between the two edges. Shear is positive where a
    sagging moment grows with x. `wheel_force` (r,w) presses on the edge at `wheel_at` (r,w), a share of the length.
    """

    top: Array
    bottom: Array
    shear: Array
    wheel_force: Array
    wheel_at: Array

    def take(self, rows: Array | slice) -> "PanelStresses":
        return PanelStresses(*(values[rows] for values in vars(self).values()))


def plate_rigidity(E: float, thickness: Size) -> Size:
    return E * thickness**3 / (12 * (1 - POISSON**2))


def patch_harmonics(panel: Panel, stresses: PanelStresses, count: int) -> Array:
    """(r,count) the sine series of the wheels' pressure on the edge. What falls beyond the panel is left out."""
    half = panel.patch / panel.length / 2
    start, end = (np.clip(stresses.wheel_at + side * half, 0, 1)[..., None] for side in (-1, 1))
    waves = np.pi * np.arange(1, count + 1)
    pressure = stresses.wheel_force[..., None] / (panel.patch * panel.thickness)
    return (2 * pressure * (np.cos(waves * start) - np.cos(waves * end)) / waves).sum(axis=1)


def strip_stresses(waves: Array, depth: Array) -> tuple[Array, Array, Array]:
    """σx, σz and τ (waves,depths) in a strip of unit depth under the edge pressure sin(wave·x), by Airy's function.

    σx and σz vary as that sine and τ as its cosine. The strip's own stresses as a beam are taken off σx and τ,
    since the girder's moment and shear already hold them.
    """

    def solutions(z: Array) -> Array:
        """(3,waves,depths,4) the four solutions, and their two derivatives by wave·z."""
        near, far = np.outer(waves, z), np.outer(waves, 1 - z)
        down, up = np.exp(-near), np.exp(-far)
        values = [down, near * down, up, far * up]
        slopes = [-down, (1 - near) * down, up, (far - 1) * up]
        curvatures = [down, (near - 2) * down, up, (far - 2) * up]
        return np.moveaxis(np.array([values, slopes, curvatures]), 1, -1)

    at_edges = solutions(np.array([0.0, 1.0]))
    conditions = np.concatenate([at_edges[0], at_edges[1]], axis=1)
    pressed_on_top = np.broadcast_to(np.eye(4)[:, :1], (len(waves), 4, 1))
    value, slope, curvature = (solutions(depth) @ np.linalg.solve(conditions, pressed_on_top))[..., 0]
    beam_slope = np.outer(1 / waves, 6 * depth * (depth - 1))
    beam_curvature = np.outer(1 / waves**2, 12 * depth - 6)
    return beam_curvature - curvature, value, beam_slope - slope
