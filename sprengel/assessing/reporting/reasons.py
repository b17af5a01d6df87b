"""Why a member or the bridge does not pass, in words."""

from collections.abc import Sequence

import numpy as np

from results.records.member import CheckRecord
from sprengel.assessing.criteria.criterion import UNCHECKED
from sprengel.assessing.evaluation import Evaluation
from structures.arrays import Ints
from structures.errors import listed
from structures.phrase import Phrase

_MOST_NAMED = 6


def check_reason(check: CheckRecord) -> Phrase:
    if check.utilization is None:
        return Phrase("{check}: not checked. {reason}", check=check.title, reason=check.reason)
    return Phrase("{check}: utilization {value:.2f}", check=check.title, value=_rounded_up(check.utilization))


def member_reasons(evaluation: Evaluation, row: int, checks: Sequence[CheckRecord]) -> tuple[Phrase, ...]:
    reasons = [check_reason(check) for check in checks if check.verdict != "pass"]
    for criterion in evaluation.member_criteria.values():
        if criterion.reason and (criterion.fails[row] or criterion.unchecked[row]):
            reasons.append(criterion.reason(row))
    return tuple(reasons)


def bridge_reasons(evaluation: Evaluation, checks: Sequence[CheckRecord]) -> tuple[str, ...]:
    criteria = evaluation.member_criteria.values()
    reasons: list[str] = []
    for criterion in criteria:
        worst_first = np.argsort(-criterion.load_ratio.round(9), kind="stable")
        failing = worst_first[criterion.fails[worst_first]]
        reasons += _in_members(evaluation, criterion.failure or criterion.title, failing)
    unchecked = np.any([criterion.status == UNCHECKED for criterion in criteria], axis=0)
    reasons += _in_members(evaluation, Phrase("Some checks could not be made"), np.flatnonzero(unchecked))
    reasons += [check_reason(check) for check in checks if check.verdict != "pass"]
    reasons += [check.reason for check in checks if check.reason]
    for criterion in evaluation.bridge_criteria.values():
        if criterion.reason:
            reasons += map(criterion.reason, np.flatnonzero(~criterion.passes).tolist())
    return tuple(reasons)


def _in_members(evaluation: Evaluation, what: Phrase, rows: Ints) -> list[Phrase]:
    if not len(rows):
        return []
    members = evaluation.model.geometry.members
    ids = listed(members.at(rows), _MOST_NAMED)
    return [Phrase("{what} in {some} of {all} members: {ids}", what=what, some=len(rows), all=len(members), ids=ids)]


def what_limits(evaluation: Evaluation) -> Phrase:
    """The criterion by name, and the member that is furthest past its limit, or nearest to it."""
    key = evaluation.incurable or evaluation.governing
    criterion = evaluation.criteria[key]
    if key in evaluation.bridge_criteria:
        return criterion.title
    row = int(np.where(criterion.passes & ~criterion.passes.all(), -1.0, criterion.load_ratio.round(9)).argmax())
    title = criterion.title_at(row) if criterion.title_at else criterion.title
    return Phrase("{check}, member {member}", check=title, member=evaluation.model.geometry.members.names[row])


def _rounded_up(utilization: float) -> float:
    """So that a failing 1.002 is never printed as 1.00."""
    return max(utilization, 1.01) if utilization > 1 else utilization
