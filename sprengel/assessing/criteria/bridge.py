"""Criteria that belong to no one member."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from results.records.assessment import LoadTest
from sprengel.assessing.capacity.stability import Stability
from sprengel.assessing.criteria.criterion import Criterion
from structures.arrays import Floats
from structures.phrase import Phrase


def utilization_criterion(title: Phrase, utilization: Floats) -> Criterion:
    """A utilization that is not a number fails."""
    return Criterion(
        title=title,
        side="capacity",
        fails=~(utilization <= 1),
        unchecked=np.zeros(len(utilization), dtype=bool),
        load_ratio=utilization,
    )


def stability_criterion(stability: Stability) -> Criterion:
    criterion = utilization_criterion(Phrase("Overall stability"), np.array([stability.utilization]))
    return replace(criterion, dangerous=np.array([stability.factor < 1]))


def doubt_criterion(title: Phrase, doubts: Sequence[Phrase]) -> Criterion:
    """Each doubt about the model itself leaves the bridge unchecked, at any load."""
    return Criterion(
        title=title,
        side="capacity",
        fails=np.zeros(len(doubts), dtype=bool),
        unchecked=np.ones(len(doubts), dtype=bool),
        load_ratio=np.zeros(len(doubts)),
        depends_on_load=False,
        reason=doubts.__getitem__,
    )


def load_test_criterion(tests: Sequence[LoadTest]) -> Criterion:
    doubts = [Phrase("{text}", text=test.remark) for test in tests if test.verdict != "pass"]
    return doubt_criterion(Phrase("Load tests"), doubts)
