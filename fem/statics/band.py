"""Solving with the Cholesky factor of a band matrix."""

from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dpbtrs, dtrtri

from fem.arrays import Array

# LAPACK takes the cases one by one. From this many on, products of blocks are up to five times quicker.
MANY_CASES = 24
SMALLEST_BLOCK = 24
LARGEST_BLOCK = 100


class Band:
    """`root` (width, equations) is the lower factor L as LAPACK stores it, with zeros beyond the matrix."""

    def __init__(self, root: Array) -> None:
        self.root = root

    def solve(self, loads: Array) -> Array:
        width, size = self.root.shape
        cases = loads.size // size
        if cases < MANY_CASES or width > LARGEST_BLOCK:
            return dpbtrs(self.root, loads, lower=1)[0]
        forward, backward = self._sweeps
        block, reach = forward.shape[1], width - 1
        rows = np.zeros((len(forward) * block + 2 * reach, cases))
        rows[reach : reach + size] = loads
        firsts = range(reach, reach + size, block)
        for first, step in zip(firsts, forward, strict=True):
            rows[first : first + block] = step.dot(rows[first - reach : first + block])
        for first, step in zip(firsts[::-1], backward[::-1], strict=True):
            rows[first : first + block] = step.dot(rows[first : first + block + reach])
        return rows[reach : reach + size]

    @cached_property
    def _sweeps(self) -> tuple[Array, Array]:
        """For each block of equations, what solves it with L from its loads and the rows before it, and then with L'
        from that and the rows after it.
        """
        width, size = self.root.shape
        block, reach = max(width, SMALLEST_BLOCK), width - 1
        count = -(-size // block)
        rows = np.zeros((count * block, block + width))
        rows[:size, :width], rows[size:, 0] = self.root.T, 1
        # Read with rows one shorter, each row of the band moves one place further right than the last.
        upper = rows.reshape(count, -1)[:, : block * (block + reach)].reshape(count, block, block + reach)
        inverses = np.array([dtrtri(diagonal.T, 1)[0].T for diagonal in upper[:, :, :block]])
        corners = -upper[:, block - reach :, block:]
        before = np.zeros((count, reach, block))
        np.matmul(corners[:-1], inverses[1:, :reach], out=before[1:])
        forward = np.concatenate([before, inverses], 1).transpose(0, 2, 1)
        return forward, np.concatenate([inverses, inverses[:, :, block - reach :] @ corners], 2)
