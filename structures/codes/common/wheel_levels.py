"""A code's plate and wheel checks, for wheels that may run on top of a girder or under it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check
from structures.codes.common.local_loads import LocalLoads
from structures.codes.common.plate_states import PlateStates, seats_under
from structures.codes.common.seats import as_underslung
from structures.codes.interface import Actions, DesignForces, Members, Rules
from structures.phrase import Phrase


def check_plates(
    checks_of: Callable[[Rules, PlateStates], list[Check]],
    rules: Rules,
    members: Members,
    actions: Actions,
    forces: DesignForces,
    strength: Floats,
) -> list[Check]:
    """Where the wheels' level is not stated, both are tried. A state that fails one way only is unchecked."""
    local = actions.local or LocalLoads.none(len(strength))
    states = PlateStates(members, actions, forces, local, seats_under(members, local), strength)
    on_top = checks_of(rules, states)
    gear, loaded = states.local.gear.copy(), np.flatnonzero(states.local.wheel > 0)
    either = np.zeros(len(gear), dtype=bool)
    either[loaded] = [each.wheels_on == "either" for each in gear[loaded]]
    if not either.any():
        return on_top
    gear[either] = [as_underslung(each) for each in gear[either]]
    local = replace(states.local, gear=gear, panel=np.full(len(gear), None), searched=np.ones_like(either))
    below = checks_of(rules, replace(states, local=local, seats=seats_under(states.members, local)))
    undecided = either & (_fails(on_top) != _fails(below))
    hoist_checks = [_only(check, either) for check in below if check.scope == "wheel"]
    return [_left_open(check, undecided) for check in (*on_top, *hoist_checks)]


def _fails(checks: list[Check]) -> Flags:
    return np.any([check.utilization > 1 for check in checks], axis=0)


def _only(check: Check, rows: Flags) -> Check:
    """An alternative that may not be the real one has no reliability index."""
    return replace(
        check,
        applies=check.applies & rows,
        utilization=np.where(rows, check.utilization, 0.0),
        material_factor=np.full(len(rows), np.nan),
    )


def _left_open(check: Check, undecided: Flags) -> Check:
    rows = undecided & (check.utilization > 1)
    reason = check.reason.copy()
    reason[rows] = [wheel_level_decides()] * rows.sum()
    return replace(check, utilization=np.where(rows, np.nan, check.utilization), reason=reason)


def wheel_level_decides() -> Phrase:
    return Phrase('The verdict depends on where the wheels run: give wheels_on = "top" or "bottom-flange".')
