"""An assumption that decides is no pass."""

from collections.abc import Callable
from typing import TypeVar

from sprengel.assessing.prepared import PreparedModel

Found = TypeVar("Found")


def whatever_is_unstated(prepared: PreparedModel, judge: Callable[[PreparedModel], Found]) -> Found:
    return judge(prepared)
