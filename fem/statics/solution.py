"""Results of static analyses."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Array, combined
from fem.errors import InvalidInput
from fem.frame import Frame
from fem.statics.diagrams import Diagrams, Pieces, Stage


class Curves(Protocol):
    """Section forces (4,pieces,6) and global displacements (6,pieces,3) as polynomials on pieces."""

    @property
    def pieces(self) -> Pieces: ...
    @property
    def forces(self) -> Array: ...
    @property
    def shape(self) -> Array: ...


def on_member(frame: Frame, member: Array, x: Array) -> Array:
    """The sections `x`, refused if they lie off their members by more than rounding."""
    length = frame.length[member]
    within = np.minimum(np.maximum(x, 0), length)
    near = abs(x - within) <= 1e-9 * length
    if np.count_nonzero(near) < near.size:
        raise InvalidInput("a section lies outside it", member=int(np.broadcast_to(member, near.shape)[~near][0]))
    return within


@dataclass(frozen=True, eq=False)
class Response(ABC):
    """`displacements` and `reactions` (c,n,6) in global axes, section forces `end_forces` (c,m,2,6) just
    inside both ends of each member, and the relative equilibrium `residual` (c,).
    """

    frame: Frame
    displacements: Array
    reactions: Array
    end_forces: Array
    residual: Array

    @property
    @abstractmethod
    def diagrams(self) -> Curves: ...

    @property
    def is_loaded_evenly(self) -> bool:
        """Whether each member is known to be one piece, along which N changes evenly."""
        return False

    def _at(self, polynomials: Array, case: ArrayLike, member: ArrayLike, x: ArrayLike) -> Array:
        cases, members, sections = np.asarray(case, int), np.asarray(member, int), np.asarray(x, float)
        keys = np.arange(self.end_forces.size // 12).reshape(self.end_forces.shape[:2])[cases, members]
        return self.diagrams.pieces.evaluate(polynomials, keys, on_member(self.frame, members, sections))

    def forces_at(self, case: ArrayLike, member: ArrayLike, x: ArrayLike) -> Array:
        """(...,6) N Vy Vz T My Mz. Under a point load, the forces just beyond it."""
        return self._at(self.diagrams.forces, case, member, x)

    def displacements_at(self, case: ArrayLike, member: ArrayLike, x: ArrayLike) -> Array:
        """(...,3) global displacements of the member's axis."""
        return self._at(self.diagrams.shape, case, member, x)

    def pieces_of(self, case: int) -> tuple[Pieces, slice]:
        """The pieces of one case, keyed by member, and their place in the arrays of `diagrams`."""
        m = len(self.frame.ends)
        return self.diagrams.pieces.of_keys(range(len(self.residual))[case] * m, m)

    def peaks(self, case: int) -> tuple[Array, Array]:
        """The least and greatest (m,6) of each section force along each member."""
        pieces, rows = self.pieces_of(case)
        return pieces.peaks(self.diagrams.forces[:, rows])


@dataclass(frozen=True, eq=False)
class Solution(Response):
    """A linear response, so cases can be combined and stages of construction added."""

    stages: tuple[Stage, ...]

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.stages, self.displacements)

    @property
    def is_loaded_evenly(self) -> bool:
        return not any(len(stage.loads.points.member) or len(stage.loads.patches.member) for stage in self.stages)

    def combine(self, factors: ArrayLike) -> "Solution":
        """k new cases, each the sum of these c cases times one row of `factors` (k,c)."""
        matrix = np.array(factors, float, ndmin=2)
        if not np.isfinite(matrix).all():
            raise InvalidInput("a combination factor is not finite")
        return Solution(
            self.frame,
            combined(matrix, self.displacements),
            combined(matrix, self.reactions),
            combined(matrix, self.end_forces),
            ((matrix != 0) * self.residual).max(1, initial=0),
            tuple(stage.combine(matrix) for stage in self.stages),
        )

    def __add__(self, other: "Solution") -> "Solution":
        """Case by case. The other frame may differ in stiffness; the sum keeps this one."""
        same_members = np.array_equal(self.frame.ends, other.frame.ends)
        if not same_members or self.displacements.shape != other.displacements.shape:
            raise InvalidInput("solutions can be added only if they have the same nodes, members and cases")
        return Solution(
            self.frame,
            self.displacements + other.displacements,
            self.reactions + other.reactions,
            self.end_forces + other.end_forces,
            np.maximum(self.residual, other.residual),
            self.stages + other.stages,
        )
