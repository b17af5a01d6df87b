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
        inverses, forward, backward = self._blocks
        padded = np.zeros((*inverses.shape[:2], cases))
        padded.reshape(-1, cases)[:size] = loads
        halfway = inverses.transpose(0, 2, 1) @ padded
        for coupling, known, block in zip(forward, halfway[:-1, -width:], halfway[1:], strict=True):
            block -= coupling @ known
        result = np.matmul(inverses, halfway, out=padded)
        for coupling, known, block in zip(backward[::-1], result[:0:-1, :width], result[-2::-1], strict=True):
            block -= coupling @ known
        return result.reshape(-1, cases)[:size]

    @cached_property
    def _blocks(self) -> tuple[Array, Array, Array]:
        """The inverses of the diagonal blocks of L', and what each block takes from the one before and after it."""
        width, size = self.root.shape
        block = max(width, SMALLEST_BLOCK)
        count = -(-size // block)
        rows = np.zeros((count * block, 2 * block + 1))
        rows[:size, :width], rows[size:, 0] = self.root.T, 1
        # Read with rows one shorter, each row of the band moves one place further right than the last.
        upper = rows.reshape(count, -1)[:, : 2 * block * block].reshape(count, block, 2 * block)
        inverses = np.array([dtrtri(diagonal)[0] for diagonal in upper[:, :, :block]])
        corners = upper[:-1, -width:, block : block + width]
        forward = (corners @ inverses[1:, :width]).transpose(0, 2, 1)
        return inverses, forward, inverses[:-1, :, -width:] @ corners
