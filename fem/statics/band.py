"""Solving with the Cholesky factor of a band matrix."""

from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs, dtrtri

from fem.arrays import Array

# LAPACK takes the cases one by one. From this many on, products of blocks are up to five times quicker.
MANY_CASES = 24
SMALLEST_BLOCK = 16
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
        backward = np.zeros((count, block, block + reach))
        # With rows one longer, the diagonals of each block's part of L' stand in columns.
        steps = backward.strides[0], backward.strides[1] + backward.strides[2], backward.strides[2]
        diagonals = np.zeros((count * block, width))
        diagonals[:size], diagonals[size:, 0] = self.root.T, 1
        np.ndarray((count, block, width), float, backward, 0, steps)[:] = diagonals.reshape(count, block, width)
        inverses, corners = backward[..., :block].copy(), -backward[:, block - reach :, block:]
        for each in inverses.transpose(0, 2, 1):
            dtrtri(each, lower=1, overwrite_c=1)
        forward = np.zeros((count, reach + block, block))
        np.matmul(corners[:-1], inverses[1:, :reach], out=forward[1:, :reach])
        np.matmul(inverses[..., block - reach :], corners, out=backward[..., block:])
        forward[:, reach:] = backward[..., :block] = inverses
        return forward.transpose(0, 2, 1), backward


def factorised(lower: Array) -> Band | None:
    """From the lower triangle, which is overwritten. None if a pivot is not positive."""
    root, failed = dpbtrf(lower, lower=1, overwrite_ab=1)
    return None if failed else Band(root)
