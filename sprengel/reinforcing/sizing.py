"""Choose a change for each group of members, and repeat as weight and forces follow, until everything holds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sprengel.assessing.criteria.criterion import PASS
from sprengel.assessing.evaluation import Evaluation
from sprengel.reinforcing.connections import evaluate_with_joints_sized
from sprengel.reinforcing.draft import Draft
from sprengel.reinforcing.groups import Group, stiffness_and_moduli
from sprengel.reinforcing.screening import screen
from sprengel.reinforcing.stiffening import deflection_shares, lightest_within
from structures.arrays import Floats
from structures.model.model import Model

_MOST_ROUNDS = 20
_FREE_ROUNDS = 4
"""After these a group may only grow, which ends any see-saw of redistribution."""
_LEAST_GAIN = 0.1
"""A round must cure this share of what is wrong with the members that are not being sized, or they are past help."""


@dataclass(frozen=True, eq=False)
class Sizing:
    draft: Draft
    evaluation: Evaluation
    groups: Sequence[Group]


def size(draft: Draft, evaluation: Evaluation, groups: Sequence[Group]) -> Sizing:
    """`evaluation` is of the draft as it stands. The result passes, or is the last that was tried."""
    found = Sizing(draft, evaluation, groups)
    best: tuple[float, Sizing, list[int | None]] | None = None
    for number in range(_MOST_ROUNDS if groups else 0):
        before = [group.choice for group in groups]
        hopeless = [group.hopeless for group in groups]
        _rule_out(found.evaluation, groups, only_grow=number >= _FREE_ROUNDS)
        _choose(found.evaluation, groups)
        if [group.choice for group in groups] == before:
            if not _rule_out_failed(found.evaluation, groups):
                break
            continue
        changed = _changed(draft, evaluation.model, groups)
        last, found = found, Sizing(changed, evaluate_with_joints_sized(changed), groups)
        if number and best is None and _is_in_vain(last.evaluation, found.evaluation, groups):
            for group, choice, was_hopeless in zip(groups, before, hopeless, strict=True):
                group.choice, group.hopeless = choice, was_hopeless
            return last
        cost = sum(group.cost[group.choice or 0] for group in groups)
        if found.evaluation.verdict == "pass" and (best is None or cost < best[0]):
            best = cost, found, [group.choice for group in groups]
        if any(group.hopeless and (found.evaluation.member_status[group.rows] != PASS).any() for group in groups):
            break
    if best is None:
        return found
    for group, choice in zip(groups, best[2], strict=True):
        group.choice, group.hopeless = choice, False
    return best[1]


def ratio_of_the_rest(evaluation: Evaluation, groups: Sequence[Group]) -> float:
    """The greatest load ratio among the members that are in no group."""
    ratios = np.max([criterion.load_ratio for criterion in evaluation.member_criteria.values()], axis=0)
    for group in groups:
        ratios[group.rows] = 0.0
    return float(ratios.max())


def _is_in_vain(before: Evaluation, after: Evaluation, groups: Sequence[Group]) -> bool:
    """A member that props a buckling one fails with it, and would grow without end if its size were not the cause."""
    excess_before, excess = (ratio_of_the_rest(each, groups) - 1 for each in (before, after))
    return excess_before > 0 and excess > (1 - _LEAST_GAIN) * excess_before


def _changed(draft: Draft, model: Model, groups: Sequence[Group]) -> Draft:
    changed = draft.copy()
    for group in groups:
        change = group.change
        for name in model.geometry.members.at(group.rows):
            if change.section is not None:
                changed.replace(name, section=change.name, **({"material": change.material} if change.material else {}))
            elif change.plates:
                changed.plate(name, change.plates)
    return changed


def _rule_out(evaluation: Evaluation, groups: Sequence[Group], *, only_grow: bool) -> None:
    stability = evaluation.capacity.stability
    for group in groups:
        if group.choice is None:
            continue
        if group.replaces[group.choice]:
            # The history of the old steel is no longer in the evaluation, so there is no way back to it.
            group.allowed &= group.replaces
        if only_grow:
            group.allowed[: group.choice] = False
        if stability.utilization > 1 and stability.share[group.rows].max() > 0.5:
            stiffness = np.nan_to_num(group.properties[:, 0, :3])
            group.allowed &= (stiffness >= min(stability.utilization, 1.5) ** 0.5 * stiffness[group.choice]).all(axis=1)


def _rule_out_failed(evaluation: Evaluation, groups: Sequence[Group]) -> bool:
    """Trials see only a few states, so the full evaluation has the last word. True if it ruled anything out."""
    failed = [g for g in groups if not g.hopeless and (evaluation.member_status[g.rows] != PASS).any()]
    for group in failed:
        group.allowed[group.choice] = False
    return bool(failed)


def _choose(evaluation: Evaluation, groups: Sequence[Group]) -> None:
    pools = screen(evaluation, groups)
    for group in groups:
        group.hopeless = not len(pools[group])
        if group.hopeless:
            pools[group] = np.array([_strongest(group)])
    shares = deflection_shares(evaluation)
    growth = {group: _deflection_growth(evaluation, group, shares) for group in groups}
    allowance = 1 - evaluation.deflection.utilization.max() - 1e-6
    rolled = {group: pool if group.welded[pool].all() else pool[~group.welded[pool]] for group, pool in pools.items()}
    for offer in (rolled, pools):
        picks = lightest_within([g.cost[offer[g]] for g in groups], [growth[g][offer[g]] for g in groups], allowance)
        if picks is not None:
            break
    else:
        offer, picks = rolled, [0] * len(groups)
    for group, pick in zip(groups, picks, strict=True):
        group.choice = int(offer[group][pick])


def _strongest(group: Group) -> int:
    """The heaviest candidate whose steel's strength is known."""
    known = (
        n
        for n in reversed(range(len(group.member_types)))
        if all(k.material.strength(k.net).fy > 0 for k in group.member_types[n])
    )
    return next(known, 0)


def _deflection_growth(evaluation: Evaluation, group: Group, shares: Floats) -> Floats:
    """For each candidate, what it would add to the deflection utilization."""
    now = evaluation.model.steelwork.column(stiffness_and_moduli)[group.rows, :3]
    softer = np.nan_to_num(now / group.properties[:, group.type_of, :3] - 1)
    return (shares[group.rows] * softer).sum(axis=(1, 2))
