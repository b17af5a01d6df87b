"""Many analyses of one truss that differ only in the members' stiffness."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Array, chunks
from fem.errors import Inaccurate, InvalidInput
from fem.frame import Frame
from fem.loads import Loads
from fem.statics.stability import irregular
from fem.statics.system import ACCEPTABLE, System, factorise

# Up to this redundancy the samples are eliminated side by side; up to the next, one by one in LAPACK.
SIDE_BY_SIDE = 24
FORCE_METHOD = 100
MAX_PRODUCTS = 20_000_000
# So many stay in the processor's cache.
NUMBERS_AT_ONCE = 150_000


def _truss_system(frame: Frame) -> System:
    if frame.is_beam.any():
        raise InvalidInput("this analysis is for trusses, and it is a beam", member=int(frame.is_beam.argmax()))
    return factorise(frame)


def _redundancy(system: System) -> int:
    return len(system.frame.ends) + len(system.assembly.sprung) - len(system.assembly.free)


def redundancy(frame: Frame) -> int:
    """The degree of static indeterminacy of a stable truss; each spring counts as a bar."""
    return _redundancy(_truss_system(frame))


def reanalyse(frame: Frame, nodal: ArrayLike, EA: ArrayLike) -> Array:
    """Axial forces (samples,c,m) under `nodal` loads (c,n,6), for each row of `EA` (samples,m)."""
    system, loads, samples = _truss_system(frame), Loads(np.asarray(nodal)), np.asarray(EA, float)
    m, count = len(frame.ends), _redundancy(system)
    if samples.ndim != 2 or samples.shape[1] != m or not 0 < samples.min(initial=1) <= samples.max(initial=1) < np.inf:
        raise InvalidInput(f"EA must be positive and finite, with the shape (samples, {m})")
    solution = system.solve(loads)
    forces = np.empty((len(samples), len(loads.nodal), m))
    if count == 0:
        forces[:] = solution.end_forces[:, :, 0, 0]
        return forces
    doubtful = np.ones(len(samples), bool)
    if count <= FORCE_METHOD and count * count * m <= MAX_PRODUCTS:
        held = system.assembly.packed(frame.turned(solution.reactions, to_global=False))[system.assembly.sprung]
        method = _ForceMethod(system, np.concatenate([solution.end_forces[:, :, 0, 0].T, held]))
        for part in chunks(len(samples), count * count + m * len(loads.nodal), NUMBERS_AT_ONCE):
            doubtful[part] = method.solve(samples[part], forces[part])
    for sample in np.flatnonzero(doubtful):
        forces[sample] = factorise(replace(frame, EA=samples[sample])).solve(loads).end_forces[:, :, 0, 0]
    return forces


class _ForceMethod:
    """Forces are the nominal ones plus self-stress states, so equilibrium holds whatever the stiffness.

    Rows of `nominal` and `states` are the bars, and then the springs.
    """

    def __init__(self, system: System, nominal: Array) -> None:
        self.length, self.cases = system.frame.length, nominal.shape[1]
        self.spring_flexibility = 1 / system.assembly.springs[system.assembly.sprung]
        self.states = _self_stress_states(system)
        self.forces = np.hstack([self.states, nominal])
        self.upper = np.triu_indices(self.states.shape[1], 0, self.forces.shape[1])
        self.products = self.forces.T[self.upper[0]] * self.forces.T[self.upper[1]]

    def solve(self, EA: Array, out: Array) -> Array:
        """Fill `out` (samples,c,m), and tell which samples fail the check of compatibility."""
        states, count, m = self.states, self.states.shape[1], len(self.length)
        flexibility = self.length / EA
        if len(self.spring_flexibility):
            flexibility = np.hstack([flexibility, np.tile(self.spring_flexibility, (len(EA), 1))])
        # The flexibility of the states, and beside it the gaps that the nominal forces leave.
        equations = self.products @ flexibility.T
        doubtful, amounts = np.zeros(len(EA), bool), np.ones((count + 1, len(EA)))
        with np.errstate(all="ignore"):
            closing = _solve_each(equations, self.upper)
            for case in range(self.cases):
                np.negative(closing[:, case], out=amounts[:count])
                forces = amounts.T @ self.forces[:, [*range(count), count + case]].T
                out[:, case] = forces[:, :m]
                forces *= flexibility
                misfit = states.T @ forces.T
                size = abs(states.T) @ np.abs(forces, out=forces).T
                doubtful |= ~(abs(misfit).max(0) <= 1e-3 * ACCEPTABLE * size.max(0))
        return doubtful


def _self_stress_states(system: System) -> Array:
    """(bars and springs, redundancy) an orthonormal basis of the forces that balance no load."""
    assembly, count, m = system.assembly, _redundancy(system), len(system.frame.ends)
    rows = m + len(assembly.sprung)
    trials = irregular(rows * (count + 4)).reshape(rows, -1)
    # What remains of any forces once the nodes are let go is a state of self-stress.
    settlement = np.zeros((assembly.size, trials.shape[1]))
    settlement[assembly.sprung] = trials[m:] / assembly.springs[assembly.sprung, None]
    state = system.balance(np.zeros_like(settlement), trials[:m, None], settlement, target=1e-14)
    basis, strength, _ = np.linalg.svd(
        np.concatenate([state.basic[:, 0], state.reactions[assembly.sprung]]), full_matrices=False
    )
    if count < len(strength) and not strength[count] <= ACCEPTABLE * strength[count - 1]:
        raise Inaccurate(float(strength[count] / strength[count - 1]))
    return basis[:, :count]


def _solve_each(entries: Array, upper: tuple[Array, ...]) -> Array:
    """(r,c,samples) from the `entries` (k,samples) in the `upper` triangle of positive definite systems, which have
    their c right sides as further columns. The entries are overwritten.
    """
    row, column = upper
    count, samples = row[-1] + 1, entries.shape[1]
    if count > SIDE_BY_SIDE:
        systems = np.empty((samples, column[-1] + 1, column[-1] + 1))
        systems[:, row, column] = systems[:, column, row] = entries.T
        return np.linalg.solve(systems[:, :count, :count], systems[:, :count, count:]).transpose(1, 2, 0)
    # Each row runs from its diagonal to the last right side.
    rows = [entries[first:stop] for first, stop in pairwise(row.searchsorted(np.arange(count + 1)).tolist())]
    factors = []
    for j, pivots in enumerate(rows):
        factors.append(pivots[1:] / pivots[0])
        for below, later in enumerate(rows[j + 1 :]):
            later -= pivots[1 + below] * factors[j][below:]
    solved = np.empty((count, len(factors[-1]), samples))
    for j in reversed(range(count)):
        known = count - 1 - j
        solved[j] = factors[j][known:] - np.einsum("ks,kcs->cs", factors[j][:known], solved[j + 1 :])
    return solved
