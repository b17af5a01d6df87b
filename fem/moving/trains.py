"""Rails and the wheel trains that run on them."""

from dataclasses import dataclass
from functools import cached_property
from math import isfinite

import numpy as np

from fem.arrays import OMITTED, Array, fill
from fem.errors import InvalidInput
from fem.frame import Frame

# Wheels mirror each other if they do so to one part in this many of the train's length.
_MIRROR_STEPS = 1e14


@dataclass(frozen=True, eq=False)
class Rail:
    """Consecutive members. One that is `reversed` is entered at its second node."""

    members: Array
    reversed: Array = OMITTED

    def __post_init__(self) -> None:
        fill(self, "members", (len(self.members),), dtype=np.intp)
        fill(self, "reversed", (len(self.members),), dtype=bool)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rail) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> tuple[bytes, bytes]:
        return self.members.tobytes(), self.reversed.tobytes()

    def knots(self, frame: Frame) -> Array:
        """The distance of each node from the rail's start. Refuses a rail that is not connected."""
        if not len(self.members) or np.count_nonzero((self.members < 0) | (self.members >= len(frame.ends))):
            raise InvalidInput("a rail needs at least one member, and its members must exist")
        entry = 2 * self.members + self.reversed
        if len(gaps := (frame.ends.take(entry[1:]) != frame.ends.take(entry[:-1] ^ 1)).nonzero()[0]):
            raise InvalidInput("the rail breaks before it", member=int(self.members[gaps[0] + 1]))
        knots = np.zeros(len(entry) + 1)
        frame.length[self.members].cumsum(out=knots[1:])
        return knots


@dataclass(frozen=True, eq=False)
class Train:
    """Wheels with global `forces` (w,3). A placement (position, facing) puts wheel i at the distance
    position + facing * offsets[i] along rail `wheel_rail[i]`.

    Every wheel stays within `travel`; without it, the train may run off the ends.
    """

    rails: tuple[Rail, ...]
    offsets: Array
    forces: Array
    wheel_rail: Array = OMITTED
    travel: tuple[float, float] | None = None
    reversible: bool = True

    def __post_init__(self) -> None:
        count = len(self.offsets)
        object.__setattr__(self, "rails", tuple(self.rails))
        fill(self, "offsets", (count,))
        fill(self, "forces", (count, 3))
        fill(self, "wheel_rail", (count,), dtype=np.intp)
        if not count or not all(map(isfinite, self.offsets.tolist() + self.forces.ravel().tolist())):
            raise InvalidInput("a train needs at least one wheel, with finite offsets and forces")
        if not set(self.wheel_rail.tolist()).issubset(range(len(self.rails))):
            raise InvalidInput("a wheel runs on a rail that the train does not have")
        if self.travel is not None and not self.base * (1 - 1e-12) <= self.travel[1] - self.travel[0] < np.inf:
            raise InvalidInput("the travel must be finite and no shorter than the train")

    def is_like(self, other: "Train") -> bool:
        return all(np.array_equal(value, getattr(other, name)) for name, value in vars(self).items())

    @property
    def base(self) -> float:
        """The distance between the outer wheels."""
        offsets: list[float] = self.offsets.tolist()
        return max(offsets) - min(offsets)

    @property
    def stops(self) -> int:
        """How many times a wheel passes over a node as the train runs the length of its rails."""
        return sum(len(self.rails[rail].members) + 1 for rail in self.wheel_rail.tolist())

    @property
    def facings(self) -> tuple[int, ...]:
        """The facings that load the rails differently: only one, if the train is its own mirror image."""
        if not self.reversible:
            return (1,)
        offsets, base = self.offsets.tolist(), self.base or 1.0
        rear, front, ahead, behind = min(offsets), max(offsets), [], []
        for offset, rail, force in zip(offsets, self.wheel_rail.tolist(), self.forces.tolist(), strict=True):
            ahead.append((round((offset - rear) / base * _MIRROR_STEPS), rail, force))
            behind.append((round((front - offset) / base * _MIRROR_STEPS), rail, force))
        return (1,) if sorted(ahead) == sorted(behind) else (1, -1)

    def positions(self, facing: int, rail_length: float, run_off: float) -> tuple[float, float]:
        """The least and greatest position. With no travel limits it ends `run_off` clear of the rails."""
        offsets = [facing * offset for offset in self.offsets.tolist()]
        rear, front = min(offsets), max(offsets)
        if self.travel is None:
            return -front - run_off, rail_length - rear + run_off
        return self.travel[0] - rear, max(self.travel[1] - front, self.travel[0] - rear)
