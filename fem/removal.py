"""What the loss of each member in turn does, from the intact frame's one factorisation.

A member is removed by giving it the misfit that cancels its basic forces.
"""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Array
from fem.statics.solution import Solution
from fem.statics.system import System

# A member's stiffness share that the rest of the frame resists. Below this, the rest is a mechanism.
UNRESISTED = 1e-11


@dataclass(frozen=True, eq=False)
class Removal:
    """`end_forces` (c, removed member, m, 2, 6). They are zero in the removed member, whose own loads stay on
    its nodes, and in all members where `mechanism` (m,) says that the rest cannot stand.
    """

    mechanism: Array
    end_forces: Array

    @property
    def N(self) -> Array:
        """(c, removed member, m) axial forces at the first node."""
        return self.end_forces[..., 0, 0]


def removal(system: System, solution: Solution) -> Removal:
    assembly = system.assembly
    (m, basics, _), every = assembly.rows.shape, np.arange(len(system.frame.ends))
    # Misfits are scaled to unit energy, so that the shares below lie between 0 and 1 in any units.
    carried = np.einsum("mii->mi", assembly.stiffness) > 0
    root = np.linalg.cholesky(assembly.stiffness + ~carried[:, None] * np.eye(basics))
    locked = np.zeros((m, basics, m, basics))
    locked[every, :, every] = root * carried[:, None]
    state = system.balance(np.zeros((assembly.size, m * basics)), locked.reshape(m, basics, -1), target=1e-14)
    response = state.basic.reshape(m, basics, m, basics)
    resisted = np.linalg.solve(root, response[every, :, every]) + ~carried[:, None] * np.eye(basics)
    share, misfits = np.linalg.eigh((resisted + resisted.swapaxes(1, 2)) / 2)
    free = share < UNRESISTED
    basic = np.sum([stage.basic for stage in solution.stages], 0)[..., assembly.basics].transpose(1, 2, 0)
    wanted = misfits.swapaxes(1, 2) @ np.linalg.solve(root, basic * carried[..., None])
    # A free misfit that only turns an unloaded node leaves a hinge there, which is no mechanism.
    motion = abs(state.displacements.reshape(-1, m, basics).swapaxes(0, 1) @ misfits) * assembly.arm[:, None]
    translation = np.tile(np.array(assembly.freedoms) < 3, len(system.frame.xyz))
    moves = motion[:, translation].max(1) > 1e-6 * motion.max(1)
    loaded = (abs(wanted) > 1e-7 * abs(wanted).max((0, 1))).any(2)
    mechanism = (free & (moves | loaded)).any(1)
    amounts = misfits @ (-wanted / np.where(free, np.inf, share)[..., None])
    change = np.einsum("mbej,ejc->mbce", response, amounts).reshape(m, basics, -1)
    end_forces = system.end_forces(change).reshape(-1, m, m, 2, 6)
    end_forces += solution.end_forces[:, None]
    end_forces[:, every, every] = end_forces[:, mechanism] = 0
    return Removal(mechanism, end_forces)
