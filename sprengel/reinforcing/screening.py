"""Which candidates serve each group under the present forces, found with as few trials as will do."""

from collections.abc import Sequence

import numpy as np

from sprengel.assessing.capacity.states import AXIAL_AND_MOMENTS, N
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.findings import MEMBER_CRITERIA
from sprengel.assessing.grouping import greatest
from sprengel.reinforcing.groups import Group
from sprengel.reinforcing.trials import GoverningStates, Trials
from structures.arrays import Flags, Floats, Ints
from structures.model.members import MemberType

Pools = dict[Group, Ints]

_FIRST_BATCH = 8
_PROBES = 3
_RANGE_MARGIN = 1.05
"""Sections of equal stress range differ in crack life by less than this much range."""


def screen(evaluation: Evaluation, groups: Sequence[Group]) -> Pools:
    """Each group's candidates, lightest first, less those that fail. The first rolled or welded one is proven.

    Heavier ones stay untested: should deflection call for one, the next round tests it.
    """
    # An added member is first sized for its own forces, since what buckles with it may be no fault of its own.
    unsized = [row for group in groups if group.added and group.choice is None for row in group.rows.tolist()]
    governing_states = GoverningStates(evaluation, on_their_own=unsized)
    pools = {group: np.flatnonzero(group.allowed & _could_carry(evaluation, group)) for group in groups}
    _drop_wide_ranges(governing_states, pools)
    for welded in (False, True):
        _drop_failing_heads(
            governing_states, pools, {group: pools[group][group.welded[pools[group]] == welded] for group in groups}
        )
        groups = [group for group in groups if group.welded[pools[group]].all()]
    return pools


def _could_carry(evaluation: Evaluation, group: Group) -> Flags:
    """No section works an axial force at much more than its yield stress."""
    states = evaluation.capacity.states
    force = greatest(states.member, np.abs(states.forces[:, N]), evaluation.capacity.member_count)[group.rows]
    fy = np.array(
        [[member_type.material.strength(member_type.net).fy for member_type in made] for made in group.member_types]
    )
    return (1.25 * (fy * group.properties[..., 0])[:, group.type_of] - force).min(axis=1) >= 0


def _drop_wide_ranges(governing_states: GoverningStates, pools: Pools) -> None:
    """Fatigue and cracks follow the stress range, so a bisection finds the range that new steel can bear."""
    ranges = {group: _relative_ranges(governing_states, group) for group in pools}
    open_: Pools = {}
    for group, pool in pools.items():
        new = pool[group.replaces[pool] & (ranges[group][pool] > 0)]
        open_[group] = new[np.argsort(ranges[group][new])]
    while open_ := {g: s for g, s in open_.items() if len(s) and ranges[g][s[-1]] > _RANGE_MARGIN * ranges[g][s[0]]}:
        places = {group: np.unique(len(s) * np.arange(1, _PROBES + 1) // (_PROBES + 1)) for group, s in open_.items()}
        probes = {group: open_[group][at] for group, at in places.items()}
        for group, passes in _test(governing_states, probes, ("fatigue", "cracks")).items():
            first = places[group][passes].max(initial=-1) + 1
            last = places[group][places[group] >= first].min(initial=len(open_[group]))
            if last < len(open_[group]):
                too_wide = group.replaces & (ranges[group] > _RANGE_MARGIN * ranges[group][open_[group][last]])
                pools[group] = pools[group][~too_wide[pools[group]]]
            open_[group] = open_[group][first:last]


def _relative_ranges(governing_states: GoverningStates, group: Group) -> Floats:
    """For each candidate, a multiple of the stress range at the site that fatigue tries most."""
    evaluation = governing_states.evaluation
    place = int(evaluation.fatigue.utilization[group.rows].argmax())
    if not evaluation.fatigue.utilization[group.rows[place]]:
        return np.zeros(len(group.cost))
    swing = evaluation.cycles.swing[evaluation.fatigue.site[group.rows[place]], AXIAL_AND_MOMENTS]
    return np.nan_to_num(swing / group.properties[:, group.type_of[place]][:, [0, 3, 4]]).sum(axis=1)


def _drop_failing_heads(governing_states: GoverningStates, pools: Pools, queues: Pools) -> None:
    """Test each queue from its light end, in growing batches, until a candidate passes."""
    batch = _FIRST_BATCH
    while queues := {group: queue for group, queue in queues.items() if len(queue)}:
        heads = {group: queue[:batch] for group, queue in queues.items()}
        for group, passes in _test(governing_states, heads, tuple(MEMBER_CRITERIA)).items():
            pools[group] = np.setdiff1d(pools[group], heads[group][~passes])
            queues[group] = queues[group][:0] if passes.any() else queues[group][batch:]
        batch *= 2


def _test(governing_states: GoverningStates, chosen: Pools, criteria: Sequence[str]) -> dict[Group, Flags]:
    """Which of the chosen candidates pass on the members that are hardest pressed on these criteria."""
    member_types: list[MemberType] = []
    origin, type_of = [], []
    owners: list[Ints] = []
    for group, candidates in chosen.items():
        pressed = _hardest_pressed(governing_states.evaluation, group, criteria)
        for number in candidates:
            origin.append(group.rows[pressed])
            type_of.append(len(member_types) + group.type_of[pressed])
            owners.append(np.full(len(pressed), len(owners)))
            member_types += group.member_types[number]
    trials, owner = (
        Trials(governing_states, np.concatenate(origin), member_types, np.concatenate(type_of)),
        np.concatenate(owners),
    )
    passes = np.ones(len(owners), dtype=bool)
    for key in criteria:
        alive = np.flatnonzero(passes[owner])
        if not len(alive):
            break
        if len(alive) < len(owner):
            trials, owner = trials.take(alive), owner[alive]
        passes[owner[~MEMBER_CRITERIA[key](trials).passes]] = False
    return dict(zip(chosen, np.split(passes, np.cumsum([len(each) for each in chosen.values()])[:-1]), strict=True))


def _hardest_pressed(evaluation: Evaluation, group: Group, criteria: Sequence[str]) -> Ints:
    """Places in the group of the members that are worst on some criterion."""
    ranks: list[np.ndarray] = [evaluation.criteria[key].load_ratio for key in criteria]
    if "capacity" in criteria:
        states, members = evaluation.capacity.states, evaluation.capacity.members
        ranks += [greatest(states.member, sign * states.forces[:, N], len(ranks[0])) for sign in (1, -1)]
        ranks += [evaluation.member_status, members.length_z]
    # Ties go to the member that fatigue tries most, so that few are picked.
    tie_break = 1e-9 * evaluation.fatigue.utilization
    return np.unique((np.nan_to_num(ranks) + tie_break)[:, group.rows].argmax(axis=1))
