"""Each problem in Sprengel, through the functions that its commands call, with every check."""

import numpy as np

import fem
from benchmarks.problems import AREA, INERTIA, SCATTER, TORSION, WHEEL, WHEELBASE, Array, E, G, Structure
from probabilistic.distributions import Gumbel, Lognormal, Normal
from probabilistic.reliability.members import RandomModel, member_reliability


def _frame(given: Structure) -> tuple[fem.Frame, Array]:
    if not given.is_truss:
        beams = {"is_beam": True, "EIy": E * INERTIA, "EIz": E * INERTIA, "GIt": G * TORSION}
        return fem.Frame(given.points, given.ends, False, given.fixed, E * AREA, **beams), given.loads[None]
    count = len(given.points)
    xyz, fixed, loads = np.zeros((count, 3)), np.zeros((count, 6), bool), np.zeros((1, count, 6))
    xyz[:, ::2], fixed[:, :3:2], loads[0, :, :3:2] = given.points, given.fixed, given.loads
    return fem.Frame(xyz, given.ends, True, fixed, E * AREA), loads


def static(given: Structure) -> Array:
    """Axial forces; in a frame, also the resultant bending moment at each member's second end."""
    frame, loads = _frame(given)
    forces = fem.factorise(frame).solve(fem.Loads(loads)).end_forces[0, :, 1]
    return forces[:, 0] if given.is_truss else np.c_[forces[:, 0], np.hypot(forces[:, 4], forces[:, 5])]


def envelope(truss: Structure) -> Array:
    """The least and greatest axial forces as a two-wheel trolley runs along the bottom chord."""
    frame, loads = _frame(truss)
    system, rails = fem.factorise(frame), (fem.Rail(np.arange(len(truss.points) // 2 - 1)),)
    trolley = fem.Train(rails, [0, WHEELBASE], [[0, 0, WHEEL]] * 2, travel=(0, truss.points[-1, 0]))
    loading = fem.Loading(system.solve(fem.Loads(0 * loads)), 0, [(system.influence(rails), trolley)])
    return np.array([extremes.value[:, 0] for extremes in loading.envelope()])


def monte_carlo(truss: Structure, areas: Array) -> Array:
    return fem.reanalyse(*_frame(truss), E * areas)[:, 0]


def form(states: Array) -> Array:
    """Reliability indices."""
    strength, area, permanent, variable = (
        law(1, scatter) for law, scatter in zip((Lognormal, Normal, Normal, Gumbel), SCATTER, strict=True)
    )
    exact = Normal(1, 0)
    return member_reliability(RandomModel(strength, area, exact, exact, permanent, variable), *states.T).beta
