"""Each problem in Sprengel, through the functions that its commands call, with every check."""

import numpy as np

import fem
from benchmarks.problems import AREA, FACTORS, INERTIA, TORSION, WHEEL, WHEELBASE, Array, E, G, Structure
from probabilistic.distributions import Gumbel, Lognormal, Normal
from probabilistic.reliability.members import RandomModel, member_reliability


def frame_of(given: Structure) -> tuple[fem.Frame, Array]:
    each = np.ones(len(given.ends))
    if not given.is_truss:
        beams = {"is_beam": each, "EIy": E * INERTIA * each, "EIz": E * INERTIA * each, "GIt": G * TORSION * each}
        return fem.Frame(given.points, given.ends, False, given.fixed, E * AREA * each, **beams), given.loads[None]
    count = len(given.points)
    xyz, fixed, loads = np.zeros((count, 3)), np.zeros((count, 6), bool), np.zeros((1, count, 6))
    xyz[:, ::2], fixed[:, :3:2], loads[0, :, :3:2] = given.points, given.fixed, given.loads
    return fem.Frame(xyz, given.ends, True, fixed, E * AREA * each), loads


def static(given: Structure) -> Array:
    """Axial forces; in a frame, also the resultant bending moment at each member's second end."""
    frame, loads = frame_of(given)
    forces = fem.factorise(frame).solve(fem.Loads(loads)).end_forces[0, :, 1]
    return forces[:, 0] if given.is_truss else np.c_[forces[:, 0], np.hypot(forces[:, 4], forces[:, 5])]


def envelope(truss: Structure) -> Array:
    """The least and greatest axial forces as a two-wheel trolley runs along the bottom chord."""
    frame, loads = frame_of(truss)
    system, rails = fem.factorise(frame), (fem.Rail(np.arange(len(truss.points) // 2 - 1)),)
    trolley = fem.Train(rails, np.array([0, WHEELBASE]), np.array([[0, 0, WHEEL]] * 2), travel=(0, truss.points[-1, 0]))
    loading = fem.Loading(system.solve(fem.Loads(0 * loads)), 0, [(fem.Influence(system, rails), trolley)])
    signs = np.array([[-1], [1]])
    return signs * loading.extremes(signs * np.eye(6)[0]).value.T


def monte_carlo(truss: Structure, areas: Array) -> Array:
    return fem.reanalyse(*frame_of(truss), E * areas)[:, 0]


def form(states: Array) -> Array:
    """Reliability indices."""
    laws = {"lognormal": Lognormal, "normal": Normal, "gumbel": Gumbel}
    f, a, r, e, g, q = (laws[law](1, deviation) for law, deviation in FACTORS.values())
    return member_reliability(RandomModel(f, a, r, e, g, q), *states.T).beta
