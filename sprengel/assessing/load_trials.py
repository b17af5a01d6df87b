"""Another hoist load, tried quickly on what governed a full evaluation.

A trial makes the same checks as `evaluate`, but only in the governing combinations, and only for the criteria
that the load could bring to their limit. So a load that fails a trial fails the whole, and one that passes it
has yet to be evaluated.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from sprengel.assessing.capacity.checking import Capacity, check_capacity
from sprengel.assessing.capacity.stability import BucklingStudy
from sprengel.assessing.criteria.criterion import Criterion
from sprengel.assessing.evaluation import BRIDGE_CRITERIA, Evaluation
from sprengel.assessing.findings import MEMBER_CRITERIA
from structures.arrays import Floats, Ints

_NEAR_THE_LIMIT = 0.97


class LoadTrial(Evaluation):
    """At `share` of the hoist load of the `known` evaluation. `study` must not be one that passes a bridge."""

    def __init__(self, known: Evaluation, share: float, study: BucklingStudy) -> None:
        super().__init__(replace(known.prepared.with_hoist(share), buckling=study))
        self._known, self._share = known, share

    @cached_property
    def capacity(self) -> Capacity:
        prepared, numbers = self.prepared, _governing_combinations(self._known)
        found = check_capacity(prepared.linear, [prepared.combinations[n] for n in numbers], prepared.buckling)
        return replace(found, states=replace(found.states, combination=numbers[found.states.combination]))

    @cached_property
    def stiffness_cov(self) -> Floats:
        return self._known.stiffness_cov

    @cached_property
    def member_criteria(self) -> dict[str, Criterion]:
        return {key: self._judged(key, judge) for key, judge in MEMBER_CRITERIA.items()}

    @cached_property
    def bridge_criteria(self) -> dict[str, Criterion]:
        return {key: self._judged(key, judge) for key, judge in BRIDGE_CRITERIA.items()}

    def _judged(self, key: str, judge: Callable[[Self], Criterion]) -> Criterion:
        """A criterion that would stay clear of its limit even if it grew with the load is left as it was."""
        before = self._known.criteria[key]
        stays_clear = self._known.load_ratios[key] * max(self._share, 1.0) < _NEAR_THE_LIMIT
        return before if stays_clear and before.passes.all() else judge(self)


def _governing_combinations(known: Evaluation) -> Ints:
    """Those of the greatest utilization, of the least index against overload, and of the least critical load."""
    capacity, ratios = known.capacity, known.load_ratios
    utilization = np.fmax.reduce([check.utilization for check in capacity.checks], initial=0.0)
    least_reliable = known.criteria["overload"].load_ratio.argmax()
    rows = [utilization.argmax(), known.overload.limit_states.state[least_reliable]]
    if ratios["stability"] > ratios["capacity"]:
        rows.append(capacity.stability.state)
    return np.unique(capacity.states.combination[rows])
