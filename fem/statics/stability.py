"""Telling a sound frame from a mechanism, and both from one that rounding makes unsolvable.

A Cholesky factorisation often succeeds on a mechanism, with rounding error as its stiffness. So every
factorisation is tried on a probe load that pushes all freedoms: the members of a sound frame store the work
that the probe does, and those of a mechanism do not.
"""

import numpy as np

from fem.arrays import Array
from fem.errors import Inaccurate, Mechanism
from fem.statics.assembly import Assembly
from fem.statics.cholesky import Factor

SMALL_PIVOT = 1e-12
CERTAINLY_SOUND = 1e-9
WORST_CONTRACTION = 0.25


def checked_factor(assembly: Assembly) -> tuple[Factor, float]:
    """The factorised stiffness and the relative error of one solve with it; or Mechanism, or Inaccurate."""
    scale = assembly.scale(assembly.stiffness, assembly.springs)
    factor = assembly.factor(assembly.groups(assembly.stiffness, assembly.springs, scale))
    error, softest = (1.0, 0.0) if factor is None else _probe_error(assembly, factor, scale)
    if factor is None or not error < WORST_CONTRACTION:
        _refuse_mechanism(assembly)
        raise Inaccurate(min(1.0, error))
    if factor.pivots is not None:
        softest = (factor.pivots / scale[assembly.free]).min(initial=1)
    if softest < SMALL_PIVOT:
        _refuse_mechanism(assembly)
    return factor, error


def irregular(size: int) -> Array:
    """A fixed sequence in [-0.5, 0.5) that shares no pattern with any structure."""
    sequence = np.arange(1.0, size + 1) ** 2 * 0.6180339887498949
    return sequence - np.floor(sequence) - 0.5


def _probe(assembly: Assembly, scale: Array) -> Array:
    load = irregular(assembly.size) * np.sqrt(scale)
    numbers, projectors = assembly.loose
    if len(numbers):
        load[numbers] -= np.einsum("kij,kj->ki", projectors, load[numbers])
    load[assembly.fixed] = 0
    return load[:, None]


def _probe_error(assembly: Assembly, factor: Factor, scale: Array) -> tuple[float, float]:
    """The relative error in the probe's work, and the relative stiffness that it met."""
    load, error, softest = _probe(assembly, scale), 0.0, 1.0
    # The second probe is what the first left unbalanced, in which a faint mechanism stands out.
    for _ in range(2):
        displacements = assembly.displace(factor, load)
        deformations = assembly.deformations(displacements)
        basic, sprung = assembly.elastic(deformations), assembly.springs[:, None] * displacements
        work = np.vdot(load, displacements)
        if work == 0:
            break
        softest = min(softest, float(work / (scale @ displacements[:, 0] ** 2)))
        stored = np.vdot(basic, deformations) + np.vdot(sprung, displacements)
        error = max(float(abs(stored / work - 1)), error)
        if not CERTAINLY_SOUND < error < WORST_CONTRACTION:
            break
        load = load - assembly.resisting(basic) - sprung
    return error, softest


def _refuse_mechanism(assembly: Assembly) -> None:
    """Look for a motion that strains nothing, with all members equally stiff: only geometry counts."""
    carried = np.einsum("mii->mi", assembly.stiffness) > 0
    arm = carried * np.where(np.array(assembly.basics) == 0, 1, assembly.frame.length[:, None])
    springs = (assembly.springs > 0) * assembly.arm**2
    stiffness = arm[:, :, None] ** 2 * np.eye(arm.shape[1])
    scale = assembly.scale(stiffness, springs)
    groups, everywhere = assembly.groups(stiffness, springs, scale), np.arange(assembly.size)[:, None]
    shifted = ([*groups, (everywhere, shift * scale[:, None, None])] for shift in (1e-15, 1e-13, 1e-10, 1e-6))
    factor = next(filter(None, map(assembly.factor, shifted)))
    motion = assembly.displace(factor, _probe(assembly, scale))
    for _ in range(25):
        if not motion.any():
            return
        motion /= abs(motion).max()
        strain = arm[..., None] * assembly.deformations(motion)
        moves = assembly.unpacked(motion)
        travel = assembly.frame.turned(moves, to_global=True)[0, :, :3]
        sway = abs(np.diff(travel[assembly.frame.ends], axis=1)).max()
        strained = max(abs(strain).max(), abs(np.sqrt(springs) * motion[:, 0]).max())
        if strained < 1e-7 * sway + 1e-12 * abs(travel).max():
            raise mechanism(assembly, moves[0])
        resisted = assembly.resisting(arm[..., None] * strain) + springs[:, None] * motion
        motion -= assembly.displace(factor, resisted)


def mechanism(assembly: Assembly, motion: Array) -> Mechanism:
    """The error for a motion (n,6) in the supports' axes. Rotations count over a short arm."""
    size = abs(assembly.frame.turned(motion[None], to_global=True)[0])
    size[:, 3:] *= assembly.frame.length.min() / 4
    size = np.round(size.ravel() / size.max(), 6)
    order = np.argsort(-size, kind="stable")[: np.count_nonzero(size > 1e-4)]
    return Mechanism([(index // 6, index % 6) for index in order.tolist()])
