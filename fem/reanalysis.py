"""Many analyses of one truss that differ only in the members' stiffness."""

from dataclasses import replace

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
        for part in chunks(len(samples), count * count + m * len(loads.nodal), 150_000):
            doubtful[part] = method.solve(samples[part], forces[part])
    for sample in np.flatnonzero(doubtful):
        forces[sample] = factorise(replace(frame, EA=samples[sample])).solve(loads).end_forces[:, :, 0, 0]
    return forces


class _ForceMethod:
    """Forces are the nominal ones plus self-stress states, so equilibrium holds whatever the stiffness.

    Rows of `nominal` and `states` are the bars, and then the springs.
    """

    def __init__(self, system: System, nominal: Array) -> None:
        self.length, self.nominal = system.frame.length, nominal
        self.spring_flexibility = 1 / system.assembly.springs[system.assembly.sprung]
        self.states = _self_stress_states(system)
        self.products = (self.states[:, :, None] * self.states[:, None]).reshape(len(nominal), -1).T.copy()

    def solve(self, EA: Array, out: Array) -> Array:
        """Fill `out` (samples,c,m), and tell which samples fail the check of compatibility."""
        states, count, m = self.states, self.states.shape[1], len(self.length)
        flexibility = np.empty((len(EA), len(states)))
        np.divide(self.length, EA, out=flexibility[:, :m])
        flexibility[:, m:] = self.spring_flexibility
        matrix = (self.products @ flexibility.T).reshape(count, count, -1)
        gaps = np.stack([(states.T * case) @ flexibility.T for case in self.nominal.T], 1)
        with np.errstate(all="ignore"):
            redundants = _solve_each(matrix, -gaps)
            doubtful = np.zeros(len(EA), bool)
            for case, nominal in enumerate(self.nominal.T):
                forces = redundants[:, case].T @ states.T + nominal
                out[:, case] = forces[:, :m]
                forces *= flexibility
                misfit, size = states.T @ forces.T, abs(states.T) @ abs(forces).T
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


def _solve_each(matrix: Array, right: Array) -> Array:
    """Solve positive definite systems (r,r,samples) for (r,c,samples). Both are overwritten."""
    count = len(matrix)
    if count > SIDE_BY_SIDE:
        return np.linalg.solve(matrix.transpose(2, 0, 1), right.transpose(2, 0, 1)).transpose(1, 2, 0)
    for j in range(count):
        matrix[j, j:] -= np.einsum("ks,kis->is", matrix[:j, j], matrix[:j, j:])
        right[j] -= np.einsum("ks,kcs->cs", matrix[:j, j], right[:j])
        root = np.sqrt(matrix[j, j])
        matrix[j, j:] /= root
        right[j] /= root
    for j in reversed(range(count)):
        right[j] -= np.einsum("ks,kcs->cs", matrix[j, j + 1 :], right[j + 1 :])
        right[j] /= matrix[j, j]
    return right
