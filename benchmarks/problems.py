"""The problems that every program is given, as plain arrays in SI."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

E, G, AREA, INERTIA, TORSION = 210e9, 81e9, 3e-3, 4e-6, 8e-6
PANEL, DEPTH, LOAD = 2.0, 1.5, -1e4
WHEEL, WHEELBASE = -5e4, 2.5
# A member fails if f·a·r·R < e·(g·G + q·Q). Each factor has a mean of one, and this law and deviation.
FACTORS = {
    "f": ("lognormal", 0.07),
    "a": ("normal", 0.03),
    "r": ("lognormal", 0.05),
    "e": ("lognormal", 0.05),
    "g": ("normal", 0.08),
    "q": ("gumbel", 0.2),
}


@dataclass(frozen=True)
class Structure:
    """A plane truss, with two coordinates and two freedoms a node, or a space frame, with three and six."""

    points: Array
    ends: Array
    fixed: Array
    loads: Array

    @property
    def is_truss(self) -> bool:
        return self.points.shape[1] == 2


def pratt(panels: int, crossed: bool = False) -> Structure:
    """Simply supported and loaded along the bottom chord, whose nodes are the even ones and whose bars come first."""
    bottom = 2 * np.arange(panels + 1)
    top = bottom + 1
    falling, rising = np.c_[top[:-1], bottom[1:]], np.c_[bottom[:-1], top[1:]]
    diagonals = [falling, rising] if crossed else [falling[: panels // 2], rising[panels // 2 :]]
    ends = np.vstack([np.c_[bottom[:-1], bottom[1:]], np.c_[top[:-1], top[1:]], np.c_[bottom, top], *diagonals])
    points = np.indices((panels + 1, 2)).reshape(2, -1).T * [PANEL, DEPTH]
    fixed, loads = np.zeros(points.shape, bool), np.zeros(points.shape)
    fixed[0], fixed[bottom[-1], 1], loads[bottom[1:-1], 1] = True, True, LOAD
    return Structure(points, ends, fixed, loads)


def lattice(*nodes: int) -> Structure:
    """A block of rigidly jointed tubes with so many nodes each way, clamped at both ends and loaded along one edge."""
    number = np.arange(np.prod(nodes)).reshape(nodes)
    ends = [np.c_[np.delete(number, -1, axis).ravel(), np.delete(number, 0, axis).ravel()] for axis in range(3)]
    fixed, loads = np.zeros((number.size, 6), bool), np.zeros((number.size, 6))
    fixed[number[[0, -1]]] = True
    loads[number[1:-1, 0, -1], :3] = -0.1 * LOAD, -0.2 * LOAD, LOAD
    return Structure(np.indices(nodes).reshape(3, -1).T * PANEL, np.vstack(ends), fixed, loads)


def random_truss(panels: int, samples: int) -> tuple[Structure, Array]:
    """A truss with one redundant bar in each panel, and its areas (samples, members)."""
    truss = pratt(panels, crossed=True)
    return truss, AREA * np.random.default_rng(1).lognormal(0, 0.1, (samples, len(truss.ends)))


def limit_states(count: int) -> Array:
    """Rows of resistance R, permanent load G and variable load Q."""
    rng = np.random.default_rng(2)
    return rng.uniform(1e3, 5e3, (count, 1)) * rng.uniform([400, 50, 70], [400, 90, 130], (count, 3))


def unit_loads(truss: Structure) -> Array:
    """For a peer: one load case for each node of the bottom chord."""
    return np.eye(len(truss.points))[::2, :, None] * [0, 1]


def envelope_of(truss: Structure, influence: Array) -> Array:
    """For a peer: the least and greatest forces, from those (bottom nodes, members) under unit loads.

    The extremes occur with a wheel over a node, so no other position is tried.
    """
    x = truss.points[::2, 0]
    first = np.clip(np.r_[x, x - WHEELBASE], 0, x[-1] - WHEELBASE)[:, None]
    shares = sum(np.maximum(1 - abs(wheel - x) / PANEL, 0) for wheel in (first, first + WHEELBASE))
    forces = WHEEL * shares @ influence
    return np.array([forces.min(0), forces.max(0)])
