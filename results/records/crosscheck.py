"""The result of repeating a model in a second program."""

from dataclasses import dataclass
from typing import Literal

from results.records.scheme import TrolleyPosition

Compared = Literal["displacement", "rotation", "reaction", "reaction-moment", "force", "moment"]


@dataclass(frozen=True)
class ComparedCase:
    name: str
    trolleys: tuple[TrolleyPosition, ...]


@dataclass(frozen=True)
class Difference:
    """The largest in one quantity. `relative` is the gap over that quantity's largest value in the case."""

    quantity: Compared
    component: str
    case: str
    node: str
    member: str | None
    """For a force or a moment: the member, at its end by `node`."""
    ours: float
    theirs: float
    relative: float
    agrees: bool


@dataclass(frozen=True)
class Crosscheck:
    program: str
    tolerance: float
    agrees: bool | None
    """None if nothing could be compared."""
    cases: tuple[ComparedCase, ...]
    differences: tuple[Difference, ...]
    not_compared: tuple[str, ...]
